//! `tablemix`, `ftslice`, `ftset` and `ftresize`: changing a stretch of a table, or its length.

use endop_runtime::prelude::*;
use endop_runtime::values::{MAX_TABLE_POINTS, Recording};

use super::tablera_tablewa::wrapped;

declare! {
    /// Writes the mix of two tables into a third: `kcount` points, backwards if that is negative. `tableimix` does it at init.
    ///
    /// Each table is given with the point at which to start, and each source with its gain too. All three go round
    /// at their ends. The destination may be a source, whose points are then read after the earlier ones are written.
    ///
    /// ```csound
    /// giSine ftgen 0, 0, 256, 10, 1
    /// giBright ftgen 0, 0, 256, 10, 0, 1, 1, 0, 1
    /// giMix ftgen 0, 0, 256, -2, 0
    /// instr 1
    ///   kShare = line(0, p3, 1)
    ///   tablemix giMix, 0, 256, giSine, 0, 1 - kShare, giBright, 0, kShare
    ///   tablegpw giMix
    ///   aTone = oscili(0.3, 220, giMix)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tablemix => [
        "tablemix(kdestination, kstart, kcount, kfirst, kfirst_start, kfirst_gain, ksecond, ksecond_start, ksecond_gain)",
        "tableimix(idestination, istart, icount, ifirst, ifirst_start, ifirst_gain, isecond, isecond_start, isecond_gain) @i",
    ];
    /// Copies every `kstep`th point of a table, from `kstart` up to but not including `kend`, to the start of another,
    /// as far as they fit. An end of 0 or less is the table's. `ftslicei` does it at init.
    ///
    /// ```csound
    /// giTune ftgen 0, 0, 8, -2, 60, 62, 64, 67, 69, 72, 74, 76
    /// giBar ftgen 0, 0, 4, -2, 0
    /// instr 1
    ///   ftslicei giTune, giBar, 1, 0, 2
    ///   ftset giBar, 48, 0, 1
    ///   aTone = oscili(0.2, mtof(table:k(phasor:k(2), giBar, 1)))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Ftslice => [
        "ftslice(ksource, kdestination, kstart=0, kend=0, kstep=1)",
        "ftslicei(isource, idestination, istart=0, iend=0, istep=1) @i",
    ];
    /// Sets every `kstep`th point of a table to `kvalue`, from `kstart` up to but not including `kend`. An end of 0 or
    /// less counts back from the table's. With only i-rate inputs it works at init.
    opcode Ftset => ["ftset(ifn, ivalue, istart=0, iend=0, istep=1) @i", "ftset(kfn, kvalue, kstart=0, kend=0, kstep=1)"];
    /// Gives a table `ksize` points and, as in Csound, one more. It keeps the points that fit, and new ones are 0.
    /// The result is always 0. An opcode that is already reading the table keeps the old one.
    opcode Ftresize => ["kres = ftresize(kfn, ksize)", "ires = ftresizei(ifn, isize)"];
}

arguments!(
    struct MixedSource {
        table: f64,
        start: f64,
        gain: f64,
    }
);

#[derive(Default)]
struct Tablemix {
    count: usize,
}

impl Opcode for Tablemix {
    type Args<'a> = ([f64; 3], [MixedSource; 2], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.count);

    fn perform(
        &mut self,
        ([destination, start, count], [first, second], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(
            count.abs() <= MAX_TABLE_POINTS as f64,
            "it mixes at most the limit of {MAX_TABLE_POINTS} points"
        );
        let destination = tables.get(destination, cx)?;
        let sources = [tables.get(first.table, cx)?, tables.get(second.table, cx)?];
        let mut destination = destination.write()?;
        // A source that is the destination cannot be borrowed a second time.
        let sources = sources.each_ref().map(|source| source.read().ok());
        let sources =
            sources.each_ref().map(|own| own.as_ref().map(|own| &own.points()[..own.len()]));
        let len = destination.len();
        let points = &mut destination.points_mut()[..len];
        let lens = [None, sources[0], sources[1]].map(|source| source.map_or(len, <[f64]>::len));
        let mut positions = [start, first.start, second.start].map(|start| start as i32 as i64);
        self.count = count.floor().abs() as usize;
        let mut left = self.count;
        while left > 0 {
            let at @ [to, x_at, y_at] =
                [0, 1, 2].map(|table| wrapped(positions[table], lens[table]));
            let done = match sources {
                [Some(x), Some(y)] if count > 0.0 => {
                    let inputs = x[x_at..].iter().zip(&y[y_at..]);
                    let run = points[to..].iter_mut().zip(inputs).take(left);
                    let done = run.len();
                    run.for_each(|(point, (x, y))| *point = x * first.gain + y * second.gain);
                    done
                }
                [x, y] => {
                    points[to] = x.unwrap_or(points)[x_at] * first.gain
                        + y.unwrap_or(points)[y_at] * second.gain;
                    1
                }
            };
            positions = at.map(|at| at as i64 + if count > 0.0 { done as i64 } else { -1 });
            left -= done;
        }
        Ok(())
    }
}

fn whole_step(step: f64) -> Outcome<usize> {
    require!(step >= 1.0, "the step must be 1 or more");
    Ok(step as usize)
}

#[derive(Default)]
struct Ftslice {
    count: usize,
}

impl Opcode for Ftslice {
    type Args<'a> = ([f64; 2], [f64; 3], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.count);

    fn perform(
        &mut self,
        ([source, destination], [start, end, step], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (source, destination) = (tables.get(source, cx)?, tables.get(destination, cx)?);
        let (source_len, step) = (source.read()?.len(), whole_step(step)?);
        require!(start > -1.0, "position {start} is before the table's start");
        let end = if end < 1.0 { source_len } else { (end as usize).min(source_len) };
        let (start, mut destination) = ((start as usize).min(end), destination.write()?);
        self.count = (end - start).div_ceil(step).min(destination.len());
        let points = destination.points_mut();
        match source.read() {
            Ok(source) if step == 1 => {
                points[..self.count].copy_from_slice(&source.points()[start..][..self.count]);
            }
            Ok(source) => {
                let picked = source.points()[start..].iter().step_by(step);
                points[..self.count].iter_mut().zip(picked).for_each(|(to, from)| *to = *from);
            }
            // It is the destination.
            Err(_) => {
                (0..self.count).for_each(|index| points[index] = points[start + index * step])
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Ftset {
    count: usize,
}

impl Opcode for Ftset {
    type Args<'a> = ([f64; 2], [f64; 3], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.count);

    fn perform(
        &mut self,
        ([number, value], [start, end, step], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (table, step) = (tables.get(number, cx)?, whole_step(step)?);
        let mut table = table.write()?;
        let len = table.len();
        let end = (if end < 1.0 { len as f64 + end.trunc() } else { end } as usize).min(len);
        let points = &mut table.points_mut()[(start as usize).min(end)..end];
        self.count = points.len() / step;
        match step {
            1 => points.fill(value),
            _ => points.iter_mut().step_by(step).for_each(|point| *point = value),
        }
        Ok(())
    }
}

#[derive(Default)]
struct Ftresize {
    copied: usize,
}

impl Opcode for Ftresize {
    type Args<'a> = (Out<'a>, [f64; 2], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.copied);

    fn perform(
        &mut self,
        (mut out, [number, size], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(number >= 1.0, "there can be no table {number}");
        require!(size >= 0.0, "a table's size cannot be negative");
        let (old, len) =
            (tables.get(number, cx)?, (size.round_ties_even() as usize).saturating_add(1));
        let old = old.read()?;
        out.set(0.0);
        self.copied = 0;
        if old.len() == len {
            return Ok(());
        }
        let mut new = Table::zeroed(cx.pool(), len)?;
        self.copied = old.len().min(len) + 1;
        new.points_mut()[..self.copied].copy_from_slice(&old.points()[..self.copied]);
        new.gen_arguments.assign(cx.pool(), &old.gen_arguments)?;
        let frames = old.recording.frames.min(len / old.recording.channels.max(1));
        new.recording = match frames == old.recording.frames {
            true => old.recording,
            false => Recording { frames, loops: Default::default(), ..old.recording },
        };
        tables.store(number.round_ties_even() as i32, new, cx)
    }
}
