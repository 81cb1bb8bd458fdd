//! Farey sequences: the fractions from 0 to 1, in order, up to a largest denominator.

use endop_units::fault::{Outcome, require};

use super::TableFill;

/// Each numerator with its denominator. A term follows from the two before it.
fn fractions(order: u64) -> impl Iterator<Item = [f64; 2]> {
    let neighbours = std::iter::successors(Some(([0, 1], [1, order])), move |&([a, b], [c, d])| {
        (a < b).then(|| {
            let times = (order + b) / d;
            ([c, d], [times * c - a, times * d - b])
        })
    });
    neighbours.map(|(fraction, _)| fraction.map(|part| part as f64))
}

pub(super) fn sequence(fill: TableFill) -> Outcome {
    require!(fill.arguments.len() >= 2, "a Farey sequence needs an order and a mode");
    let (order, mode, len) = (fill.arguments[0] as u32, fill.arguments[1] as i32, fill.len());
    require!(order >= 1, "the order of a Farey sequence is at least 1");
    fill.finish.normalises = false;
    let mut earlier = 0.0;
    let terms = fractions(order.into()).skip(usize::from(mode == 1));
    for (point, [numerator, denominator]) in fill.points[..len].iter_mut().zip(terms) {
        let value = numerator / denominator;
        *point = match mode {
            1 => value - std::mem::replace(&mut earlier, value),
            2 => denominator,
            3 => denominator / f64::from(order),
            4 => 1.0 + value,
            _ => value,
        };
    }
    Ok(())
}
