//! `tablera`, `tablewa` and `tablegpw`: a period of audio at a time from a table or into one, and its guard point.

use endop_runtime::prelude::*;

use super::tablekt::ChosenTable;

declare! {
    /// A period's worth of points from table `kfn`, from point `kstart` plus `koffset` on, going round at its end.
    ///
    /// ```csound
    /// giLoop ftgen 0, 0, -12000, -2, 0
    /// instr 1
    ///   kPosition init 0
    ///   aEcho tablera giLoop, kPosition, 0
    ///   aPluck = oscili(expon(0.3, 0.2, 0.001), 330)
    ///   kPosition tablewa giLoop, aPluck + aEcho * 0.6, 0
    ///   tablegpw giLoop
    ///   out aPluck, aEcho
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tablera => ["ares = tablera(kfn, kstart, koffset)"];
    /// Records `asig` into table `kfn`, going round at its end, and gives the point after the last that it wrote.
    ///
    /// It starts `koffset` points after where the last note stopped, or after the table's start if `icontinues`
    /// is 0. As in Csound, `koffset` counts only at init.
    opcode Tablewa => ["kposition = tablewa(kfn, asig, koffset, icontinues=1)"];
    /// Copies the first point of table `kfn` to its guard point, so that interpolation goes round smoothly after the
    /// table has been written. `tableigpw` does it at init. A missing table is only a warning.
    opcode Tablegpw => ["tablegpw(kfn)", "tableigpw(ifn) @i"];
}

/// Any whole position as a point of a table. Most are inside already, and need no division.
#[inline(always)]
pub(super) fn wrapped(position: i64, len: usize) -> usize {
    if (position as usize) < len {
        position as usize
    } else {
        position.rem_euclid(len as i64) as usize
    }
}

#[derive(Default)]
struct Tablera(ChosenTable);

impl Opcode for Tablera {
    type Args<'a> = (Out<'a>, [f64; 3], Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [number, start, offset], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.0.get(number, || tables.get(number, cx))?.read()?;
        let first = (start + offset) as i64;
        require!(first >= 0, "position {first} is before the table's start");
        let points = &table.points()[..table.len()];
        let (mut source, mut rest) = (&points[wrapped(first, points.len())..], &mut out[..]);
        while !rest.is_empty() {
            let (part, after) = rest.split_at_mut(rest.len().min(source.len()));
            part.copy_from_slice(&source[..part.len()]);
            (source, rest) = (points, after);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Tablewa {
    table: ChosenTable<TableMut>,
    position: i64,
}

impl Opcode for Tablewa {
    type Args<'a> = (Out<'a>, f64, &'a [f64], [f64; 2], TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., [offset, continues], _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let from = if continues == 0.0 { 0 } else { self.position };
        *self = Self { position: from.saturating_add(offset as i64), ..Self::default() };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, number, mut signal, _, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut table = self.table.get(number, || tables.get(number, cx))?.write()?;
        require!(self.position >= 0, "position {} is before the table's start", self.position);
        let len = table.len();
        while !signal.is_empty() {
            let first = wrapped(self.position, len);
            let (part, after) = signal.split_at(signal.len().min(len - first));
            table.points_mut()[first..][..part.len()].copy_from_slice(part);
            (self.position, signal) = ((first + part.len()) as i64, after);
        }
        out.set(self.position as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Tablegpw {
    has_warned: bool,
}

impl Opcode for Tablegpw {
    type Args<'a> = (f64, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.has_warned = false;
        Ok(())
    }

    fn perform(&mut self, (number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match tables.get(number, cx) {
            Ok(table) => {
                let mut table = table.write()?;
                let (len, first) = (table.len(), table.points()[0]);
                // Writing would cost a sine table its fast path.
                if table.points()[len] != first {
                    table.points_mut()[len] = first;
                }
            }
            Err(fault) if !std::mem::replace(&mut self.has_warned, true) => {
                cx.warn(format_args!("{}", fault.message()));
            }
            Err(_) => {}
        }
        Ok(())
    }
}
