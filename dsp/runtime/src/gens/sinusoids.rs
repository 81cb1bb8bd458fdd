//! GEN09, GEN10 and GEN19: sums of sine waves.

use std::f64::consts::TAU;

use endop_units::approximations::sin;
use endop_units::fault::Outcome;
use endop_units::memory::Buffer;
use endop_units::wide::wide;

use super::TableFill;

/// The strength of each harmonic.
pub(super) fn harmonics(fill: TableFill) -> Outcome {
    fill.expect_bounded(fill.arguments.len())?;
    let (len, mut sine) = (fill.len(), Buffer::new());
    sine.reset(fill.pool, len)?;
    sine.iter_mut()
        .enumerate()
        .for_each(|(index, point)| *point = (index as f64 * (TAU / len as f64)).sin());
    for (index, &strength) in
        fill.arguments.iter().enumerate().rev().filter(|(_, strength)| **strength != 0.0)
    {
        let (mut phase, step) = (0, (index + 1) % len);
        for point in fill.points.iter_mut() {
            *point += strength * sine[phase];
            phase = if phase + step >= len { phase + step - len } else { phase + step };
        }
    }
    Ok(())
}

/// For each partial: its number, its strength and its phase in degrees.
pub(super) fn partials(fill: TableFill) -> Outcome {
    add_partials(fill, 3)
}

/// The same, each with an offset to add.
pub(super) fn partials_with_offsets(fill: TableFill) -> Outcome {
    add_partials(fill, 4)
}

fn add_partials(fill: TableFill, arguments_each: usize) -> Outcome {
    fill.expect_bounded(fill.arguments.len())?;
    let radians_per_point = TAU / fill.len() as f64;
    for partial in fill.arguments.chunks_exact(arguments_each) {
        let (step, phase, offset) = (
            partial[0] * radians_per_point,
            partial[2].to_radians(),
            partial.get(3).copied().unwrap_or(0.0),
        );
        let (points, strength) = (&mut *fill.points, partial[1]);
        wide(
            #[inline(always)]
            move || {
                for (index, point) in (0..i32::MAX).zip(points) {
                    *point += strength * sin(phase + step * f64::from(index)) + offset;
                }
            },
        );
    }
    Ok(())
}
