//! GEN21 and GEN40 to GEN42: random values, and tables to draw random values from.

use endop_units::distributions;
use endop_units::fault::{Outcome, fault, require};
use endop_units::random::Twister;

use super::TableFill;

pub(super) fn random_values(fill: TableFill) -> Outcome {
    let kind = fill.argument(0, 0.0) as usize;
    let draw = distributions::NUMBERED
        .get(kind.wrapping_sub(1))
        .ok_or_else(|| fault!("the distributions of GEN21 are 1 to 11"))?;
    let needed = match kind {
        9 => 4,
        10 => 3,
        _ => 1,
    };
    require!(fill.arguments.len() >= needed, "distribution {kind} needs {needed} arguments");
    fill.expect_bounded(if kind >= 9 { distributions::MAX_TRIES } else { 1 })?;
    let parameters = [fill.argument(1, 1.0), fill.argument(2, 0.0), fill.argument(3, 0.0)];
    let (source, len) =
        (fill.by_type.get::<Twister>(fill.pool)?, fill.len() + usize::from(!fill.finish.wraps));
    let mut source = source.write()?;
    fill.points[..len].fill_with(|| draw(&mut source, parameters));
    Ok(())
}

pub(super) fn from_histogram(mut fill: TableFill) -> Outcome {
    let (histogram, len) = (fill.table(fill.argument(0, 0.0))?, fill.len());
    let histogram = histogram.read()?;
    let weights = &histogram.points()[..histogram.len()];
    let (total, mut so_far, mut filled) = (weights.iter().sum::<f64>(), 0.0, 0);
    require!(total >= 0.0, "the histogram cannot be negative");
    if total == 0.0 {
        return Ok(());
    }
    for (bar, weight) in weights.iter().enumerate() {
        so_far += weight;
        let end = if bar + 1 == weights.len() {
            len
        } else {
            ((so_far / total * (len - 1) as f64).ceil() as usize).clamp(filled, len)
        };
        // As in Csound, each bar of the histogram gives the index before its own.
        fill.points[filled..end].fill(bar.saturating_sub(1) as f64);
        filled = end;
    }
    Ok(())
}

/// Gives each range, as its ends and its weight, a share of the table.
fn share_out(points: &mut [f64], ranges: impl Iterator<Item = [f64; 3]> + Clone) -> Outcome {
    let total: f64 = ranges.clone().map(|[.., weight]| weight).sum();
    require!(ranges.clone().all(|[.., weight]| weight >= 0.0), "a weight cannot be negative");
    let (len, mut points, mut last) = (points.len() - 1, points.iter_mut(), 0.0);
    for [low, high, weight] in ranges {
        let count = (weight / total * len as f64).round() as usize;
        for (index, point) in points.by_ref().take(count).enumerate() {
            last = low + (high - low) * index as f64 / (count - 1).max(1) as f64;
            *point = last;
        }
    }
    points.for_each(|point| *point = last);
    Ok(())
}

pub(super) fn weighted_values(fill: TableFill) -> Outcome {
    share_out(
        fill.points,
        fill.arguments.as_chunks().0.iter().map(|&[value, weight]| [value, value, weight]),
    )
}

pub(super) fn weighted_ranges(fill: TableFill) -> Outcome {
    share_out(fill.points, fill.arguments.as_chunks().0.iter().copied())
}
