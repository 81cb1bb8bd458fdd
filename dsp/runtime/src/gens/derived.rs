//! The GEN routines that make a table from the points of other tables.

use endop_units::fault::{Outcome, require};
use endop_units::wavetable::{Cycle, Interpolation, Linear};

use super::TableFill;

pub(super) fn normaliser(mut fill: TableFill) -> Outcome {
    let source = fill.table(fill.argument(0, 0.0))?;
    let (source, is_bipolar) = (source.read()?, fill.argument(1, 0.0) != 0.0);
    let (origin, reach) =
        if is_bipolar { (source.len() / 2, source.len() / 2) } else { (0, source.len()) };
    let (stride, source) = (reach / fill.len(), source.points());
    require!(stride > 0, "the table is larger than the part of its source that it scans");
    (fill.finish.normalises, fill.finish.wraps) = (false, false);
    let (mut peak, mut scanned) = (0.0f64, 0);
    for (index, point) in fill.points.iter_mut().enumerate() {
        for distance in scanned..=index * stride {
            let mirrored = if is_bipolar { source[origin - distance] } else { 0.0 };
            peak = peak.max(source[origin + distance].abs()).max(mirrored.abs());
        }
        (*point, scanned) = (if peak == 0.0 { 1.0 } else { 1.0 / peak }, index * stride + 1);
    }
    Ok(())
}

pub(super) fn composite(mut fill: TableFill) -> Outcome {
    let (parts, surplus) = fill.arguments.as_chunks();
    require!(surplus.is_empty(), "each part of GEN18 has a table, a strength, a start and an end");
    fill.expect_bounded(parts.len())?;
    for &[source, strength, start, end] in parts {
        let (source, start, end) = (fill.table(source)?, start as usize, end as usize);
        require!(start.max(end) <= fill.len(), "a part goes past the table's end");
        let source = source.read()?;
        let cycle = Cycle::new(source.points());
        for (index, point) in fill.points[..=end].iter_mut().skip(start).enumerate() {
            let position = index as f64 * (cycle.len() - 1) as f64 / (end - start).max(1) as f64;
            *point += strength * Linear::read(cycle, position as usize, position.fract());
        }
    }
    Ok(())
}

pub(super) fn rescaled(mut fill: TableFill) -> Outcome {
    require!(fill.arguments.len() >= 3, "GEN24 needs a table, a minimum and a maximum");
    let (source, len) = (fill.table(fill.arguments[0])?, fill.len());
    let (source, low, high) = (source.read()?, fill.arguments[1], fill.arguments[2]);
    require!(source.len() == len, "GEN24 needs a source of the same size");
    let source = &source.points()[..len];
    let (least, most) = source
        .iter()
        .fold((f64::MAX, f64::MIN), |(least, most), &point| (least.min(point), most.max(point)));
    let scale = if most > least { (high - low) / (most - least) } else { 0.0 };
    for (index, point) in fill.points.iter_mut().enumerate() {
        *point = (source[index.min(len - 1)] - least) * scale + low;
    }
    Ok(())
}

pub(super) fn interleaved(mut fill: TableFill) -> Outcome {
    let (channels, len) = (fill.argument(0, 0.0).round() as usize, fill.len());
    let (sources, surplus) = fill.arguments.get(1..).unwrap_or_default().as_chunks();
    require!(
        channels > 0 && sources.len() == channels && surplus.is_empty(),
        "each channel of GEN52 has a table, an offset and a stride"
    );
    for (channel, &[source, offset, stride]) in sources.iter().enumerate() {
        let source = fill.table(source)?;
        let source = source.read()?;
        for (frame, point) in
            fill.points[..len].iter_mut().skip(channel).step_by(channels).enumerate()
        {
            let index = offset.round() + frame as f64 * stride.round();
            *point = if (0.0..source.len() as f64).contains(&index) {
                source.points()[index as usize]
            } else {
                0.0
            };
        }
    }
    Ok(())
}
