//! GEN05 and GEN07: a value, and then pairs of a length in points and the next value.

use endop_units::fault::{Outcome, require};

use super::TableFill;

/// `stepper` gives, for a segment's two ends and length, the function from one point to the next.
fn draw<Step: Fn(f64) -> f64>(
    fill: TableFill,
    stepper: impl Fn(f64, f64, f64) -> Outcome<Step>,
) -> Outcome {
    let (mut points, mut value) = (fill.points.iter_mut(), 0.0);
    for segment in fill.arguments.windows(3).step_by(2) {
        let (from, length, to) = (segment[0], segment[1].trunc(), segment[2]);
        require!(length >= 0.0, "a segment's length cannot be negative");
        if length > 0.0 {
            let step = stepper(from, to, length)?;
            value = from;
            for point in points.by_ref().take(length as usize) {
                (*point, value) = (value, step(value));
            }
        }
    }
    if let [guard] = points.into_slice() {
        *guard = value;
    }
    Ok(())
}

pub(super) fn straight(fill: TableFill) -> Outcome {
    draw(fill, |from, to, length| Ok(move |value| value + (to - from) / length))
}

pub(super) fn exponential(fill: TableFill) -> Outcome {
    draw(fill, |from, to, length| {
        require!(from * to > 0.0, "the values of GEN05 must be of one sign, and not zero");
        let ratio = (to / from).powf(1.0 / length);
        Ok(move |value| value * ratio)
    })
}
