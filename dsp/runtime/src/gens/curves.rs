//! The GEN routines that draw steps, lines and curves through given points.

use endop_units::fault::{Outcome, require};

use super::TableFill;

/// Writes one segment after another, and drops whatever is past the table's end.
struct SegmentWriter<'a>(std::slice::IterMut<'a, f64>);

impl SegmentWriter<'_> {
    fn draw(&mut self, count: f64, value: impl Fn(f64) -> f64) -> Outcome {
        require!(count >= 0.0, "a segment's length cannot be negative");
        self.0
            .by_ref()
            .take(count as usize)
            .enumerate()
            .for_each(|(index, point)| *point = value(index as f64));
        Ok(())
    }
}

pub(super) fn turning_points(fill: TableFill) -> Outcome {
    require!(fill.arguments.len() >= 3, "GEN06 needs two values and a length");
    let (mut writer, mut last) = (SegmentWriter(fill.points.iter_mut()), 0.0);
    // Flat at 0, and with no curvature at 1.
    let ease = |x: f64| x * x * (1.5 - 0.5 * x);
    for (index, segment) in fill.arguments.windows(3).step_by(2).enumerate() {
        let (from, length, to) = (segment[0], segment[1].trunc(), segment[2]);
        writer.draw(length, |point| match index % 2 {
            0 => from + (to - from) * ease(point / length),
            _ => to + (from - to) * ease(1.0 - point / length),
        })?;
        last = to;
    }
    // As in Csound, the last value is written even where the segments have been cut off.
    let left = writer.0.len();
    let end = fill.points.len() - left.max(1);
    fill.points[end] = last;
    Ok(())
}

pub(super) fn spline(fill: TableFill) -> Outcome {
    let arguments = fill.arguments;
    require!(arguments.len() >= 3, "GEN08 needs two values and a length");
    let (mut writer, mut start, mut slope, mut last) =
        (SegmentWriter(fill.points.iter_mut()), 0.0f64, 0.0, 0.0);
    for (index, segment) in arguments.windows(3).step_by(2).enumerate() {
        let (from, length, to) = (segment[0], segment[1], segment[2]);
        require!(length > 0.0, "the lengths of GEN08 must be above zero");
        let chord = (to - from) / length;
        // The slope of the parabola through this point and its neighbours.
        let end_slope = match arguments.get(2 * index + 3..2 * index + 5) {
            Some(&[next_length, next]) => {
                (chord * next_length + (next - to) / next_length * length) / (length + next_length)
            }
            _ => 0.0,
        };
        let (square, cube) = (
            (3.0 * chord - 2.0 * slope - end_slope) / length,
            (slope + end_slope - 2.0 * chord) / (length * length),
        );
        writer.draw((start + length).floor() - start.floor(), |point| {
            let x = point - start.fract();
            from + x * (slope + x * (square + x * cube))
        })?;
        (start, slope, last) = (start + length, end_slope, to);
    }
    writer.draw(f64::INFINITY, |_| last)
}

pub(super) fn bends(fill: TableFill) -> Outcome {
    // Csound draws nothing then.
    if fill.has_negative_size {
        return Ok(());
    }
    let (&first, rest) = fill.arguments.split_first().unwrap_or((&0.0, &[]));
    let (mut writer, mut from) = (SegmentWriter(fill.points.iter_mut()), first);
    // A last segment that lacks only its value goes to 0.
    for segment in rest.chunks(3).filter(|segment| segment.len() > 1) {
        let (length, bend, to) = (segment[0], segment[1], segment.get(2).copied().unwrap_or(0.0));
        // As in Csound, a segment of no length is left out, and makes no jump.
        if length <= 0.0 {
            continue;
        }
        let value = |point: f64| {
            from + (to - from)
                * if bend == 0.0 {
                    point / length
                } else {
                    (point * bend / length).exp_m1() / bend.exp_m1()
                }
        };
        writer.draw(length.round(), value)?;
        from = value(length.round());
    }
    writer.draw(1.0, |_| from)
}

pub(super) fn steps(fill: TableFill) -> Outcome {
    let pairs = fill.arguments.as_chunks().0;
    require!(matches!(pairs.first(), Some([0.0, _])), "the first position of GEN17 must be 0");
    let mut writer = SegmentWriter(fill.points.iter_mut());
    for (index, &[position, value]) in pairs.iter().enumerate() {
        let next = pairs.get(index + 1).map_or(f64::INFINITY, |pair| pair[0]);
        require!(next >= position, "the positions must be in rising order");
        writer.draw(next.trunc() - position.trunc(), |_| value)?;
    }
    Ok(())
}

/// As in Csound, only the distances between positions count, and the last value is not stored.
/// A guard point that the last segment reaches gets its value at `guard_part` of the way.
fn join(fill: TableFill, guard_part: f64, between: impl Fn(f64, f64, f64) -> f64) -> Outcome {
    let (len, mut writer, mut last) = (fill.len(), SegmentWriter(fill.points.iter_mut()), 0.0);
    for pair in fill.arguments.windows(4).step_by(2) {
        let (start, from, end, to) = (pair[0].trunc(), pair[1], pair[2].trunc(), pair[3]);
        require!(end >= start, "the positions must be in rising order");
        require!(end <= len as f64, "position {end} is past the table's end");
        writer.draw(end - start, |point| between(from, to, point / (end - start)))?;
        last = between(from, to, guard_part);
    }
    if let [guard] = writer.0.into_slice() {
        *guard = last;
    }
    Ok(())
}

pub(super) fn exponential_breakpoints(fill: TableFill) -> Outcome {
    let is_one_sign = fill.arguments.windows(4).step_by(2).all(|pair| pair[1] * pair[3] > 0.0);
    require!(is_one_sign, "the values of GEN25 must be of one sign, and not zero");
    join(fill, 1.0, |from, to, part| from * (to / from).powf(part))
}

pub(super) fn straight_breakpoints(fill: TableFill) -> Outcome {
    let segments = fill.arguments.windows(4).step_by(2);
    // In Csound, a segment whose length is not whole never ends.
    if let Some(last) = segments.clone().position(|pair| (pair[2] - pair[0]).fract() > 0.0) {
        let mut writer = SegmentWriter(fill.points.iter_mut());
        for (index, pair) in segments.enumerate().take(last + 1) {
            let (length, from, to) = (pair[2] - pair[0], pair[1], pair[3]);
            require!(length >= 0.0, "the positions must be in rising order");
            let count = if index == last { f64::INFINITY } else { length };
            writer.draw(count, |point| from + (to - from) * point / length)?;
        }
        return Ok(());
    }
    // Csound ends on the value before the last.
    join(fill, 0.0, |from, to, part| from + (to - from) * part)
}

pub(super) fn beziers(fill: TableFill) -> Outcome {
    let (curves, rest) = fill.arguments.get(1..).unwrap_or_default().as_chunks();
    require!(
        !curves.is_empty() && rest.is_empty(),
        "a first value is needed, and then four numbers for each curve"
    );
    let (mut start, mut first) = (0.0, fill.arguments[0]);
    for &[control, pull, end, last] in curves {
        require!(
            (start..=end).contains(&control),
            "a control point must lie between the ends of its curve"
        );
        let (lead, bend) = (control - start, start - 2.0 * control + end);
        let drawn = fill.points.iter_mut().enumerate().take((end as usize).saturating_add(1));
        for (index, point) in drawn.skip(start.ceil() as usize) {
            // How far along the curve is here, in the form of the root that holds without a bend too.
            let run = index as f64 - start;
            let root = (lead * lead + bend * run).max(0.0).sqrt();
            let along = if run == 0.0 { 0.0 } else { run / (lead + root) };
            let left = 1.0 - along;
            *point = left * left * first + 2.0 * left * along * pull + along * along * last;
        }
        (start, first) = (end, last);
    }
    Ok(())
}
