//! `tab2array`: an array from a stretch of a table.

use endop_runtime::prelude::*;

declare! {
    /// Every `kstep`th point of table `ifn`, from `kstart` up to but not including `kend`. An end of 0 or less is the table's.
    ///
    /// ```csound
    /// giScale ftgen 0, 0, 8, -2, 60, 62, 64, 65, 67, 69, 71, 72
    /// instr 1
    ///   iChord[] tab2array giScale, 0, 5, 2
    ///   aTone = oscili(0.2, mtof(iChord[int(phasor:k(2) * 3)]))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tab2array => [
        "kres[] = tab2array(ifn, kstart=0, kend=0, kstep=1)", "ires[] = tab2array(ifn, istart=0, iend=0, istep=1)",
    ];
}

/// The points from the start to the end, and the step.
fn stretch(table: &Table, [start, end, step]: [f64; 3]) -> Outcome<(&[f64], usize)> {
    require!(step >= 1.0, "the step must be 1 or more");
    let end = if end < 1.0 { table.len() } else { (end as usize).min(table.len()) };
    let points = table.points().get(start as usize..end).filter(|_| start > -1.0);
    Ok((
        points.ok_or_else(|| fault!("the table has no points from {start} to {end}"))?,
        step as usize,
    ))
}

#[derive(Default)]
struct Tab2array(TableRef);

impl Opcode for Tab2array {
    type Args<'a> = (&'a mut Array, f64, [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (out, number, range, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = tables.get(number, cx)?;
        // Control values need not make sense before the first period.
        let len = stretch(&*self.0.read()?, range)
            .map_or(0, |(points, step)| points.len().div_ceil(step));
        out.resize(cx.pool(), len)
    }

    fn perform(&mut self, (out, _, range, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let table = self.0.read()?;
        let (points, step) = stretch(&table, range)?;
        out.resize(cx.pool(), points.len().div_ceil(step))?;
        match step {
            1 => out.copy_from_slice(points),
            _ => out.iter_mut().zip(points.iter().step_by(step)).for_each(|(to, from)| *to = *from),
        }
        Ok(())
    }
}
