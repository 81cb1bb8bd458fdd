//! The GEN routines, which fill function tables. They use only the pool, since `ftgen` can run
//! on the audio thread.

mod segments;
mod sinusoids;
mod windows;

use crate::fault::{Outcome, fault, require};
use crate::memory::Pool;
use crate::values::Table;

/// What a routine fills in.
struct Canvas<'a> {
    /// The table's points and its guard point, all zero.
    points: &'a mut [f64],
    arguments: &'a [f64],
    pool: &'a Pool,
}

impl Canvas<'_> {
    /// The number of points in one cycle.
    fn len(&self) -> usize {
        self.points.len() - 1
    }
}

type Routine = fn(Canvas) -> Outcome;

const ROUTINES: [(u32, Routine); 7] = [
    (2, copy_arguments),
    (5, segments::exponential),
    (7, segments::straight),
    (9, sinusoids::partials),
    (10, sinusoids::harmonics),
    (19, sinusoids::partials_with_offsets),
    (20, windows::window),
];

/// A negative `routine` leaves the table as computed; otherwise its peak is made 1.
pub fn generate(pool: &Pool, size: f64, routine: f64, arguments: &[f64]) -> Outcome<Table> {
    let number = routine.abs().round_ties_even() as u32;
    let (_, fill) = ROUTINES
        .iter()
        .find(|(own, _)| *own == number)
        .ok_or_else(|| fault!("Endop lacks GEN{number:02}"))?;
    let points = match size.abs().round_ties_even() as usize {
        0 if number == 2 => arguments.len(),
        points => points,
    };
    require!(points > 0, "GEN{number:02} cannot work out a table's size: give one");
    // A power of two wraps round into its guard point. One more than that is the same table with
    // its contour carried on, as it is for any other size.
    let wraps = size >= 0.0 && points.is_power_of_two() && points > 1;
    let has_own_guard = size > 0.0 && points > 2 && (points - 1).is_power_of_two();
    let mut table = Table::zeroed(pool, points - usize::from(has_own_guard))?;
    let points = table.points_mut();
    fill(Canvas { points, arguments, pool })?;
    if wraps {
        points[points.len() - 1] = points[0];
    }
    let peak = points.iter().fold(0.0, |peak, point| point.abs().max(peak));
    if routine > 0.0 && peak != 0.0 {
        points.iter_mut().for_each(|point| *point /= peak);
    }
    Ok(table)
}

fn copy_arguments(canvas: Canvas) -> Outcome {
    canvas.points.iter_mut().zip(canvas.arguments).for_each(|(point, value)| *point = *value);
    Ok(())
}
