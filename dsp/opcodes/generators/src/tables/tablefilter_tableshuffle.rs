//! `tablefilter` and `tableshuffle`: picking among a table's points, and mixing up their order.

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

declare! {
    /// Copies the simple or the complicated fractions of table `ksource` to the start of table `kdestination`, and gives
    /// their number. `tablefilteri` does it at init.
    ///
    /// A fraction is as complicated as its denominator is by Clarence Barlow's indigestibility, in which 1, 2, 4, 3, 8,
    /// 6, 16, 12, 9 and 5 come in that order. A `kmode` of 1 passes those up to the denominator `klimit`, and 2 those from
    /// there on. 3 gives the steps between the points that are not 0, and any higher mode copies. It looks at as many points
    /// as the destination has, going round the source if that is shorter.
    ///
    /// ```csound
    /// giRatios ftgen 0, 0, 8, -2, 1, 8/7, 6/5, 5/4, 4/3, 7/5, 3/2, 5/3
    /// giSimple ftgen 0, 0, 8, -2, 0
    /// instr 1
    ///   iCount tablefilteri giSimple, giRatios, 1, 3
    ///   aTone = oscili(0.2, 220 * table:k(phasor:k(1) * iCount, giSimple))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tablefilter => [
        "kcount = tablefilter(kdestination, ksource, kmode, klimit)",
        "icount = tablefilteri(idestination, isource, imode, ilimit)",
    ];
    /// Puts the points of table `kfn` in a random order. `tableshufflei` does it at init.
    ///
    /// The order follows from `seed`. Csound's changes with the time of day, so the two do not agree.
    ///
    /// ```csound
    /// giKeys ftgen 0, 0, 4, -2, 60, 64, 67, 71
    /// instr 1
    ///   tableshufflei giKeys
    ///   aChord = oscili(0.1, mtof(table(0, giKeys))) + oscili(0.1, mtof(table(1, giKeys)))
    ///   aChord += oscili(0.1, mtof(table(2, giKeys))) + oscili(0.1, mtof(table(3, giKeys)))
    ///   out aChord, aChord
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tableshuffle => ["tableshuffle(kfn)", "tableshufflei(ifn) @i"];
}

/// That of the first convergent of the continued fraction which is close enough.
fn denominator(value: f64) -> u32 {
    const TOLERANCE: f64 = 1.000_001e-5;
    let share = value.abs().fract();
    let (mut rest, mut earlier, mut fraction) = (share, [1.0, 0.0], [0.0, 1.0]);
    while (share - fraction[0] / fraction[1]).abs() > TOLERANCE && rest > 0.0 {
        let term = rest.recip().floor();
        rest = rest.recip() - term;
        (earlier, fraction) = (fraction, [0, 1].map(|part| term * fraction[part] + earlier[part]));
    }
    fraction[1] as u32
}

/// Twice the sum of (p - 1)² / p over the prime factors.
fn indigestibility(mut number: u32) -> f64 {
    let (mut sum, mut factor) = (0.0, 2);
    while number > 1 {
        if factor > number / factor {
            factor = number;
        }
        if number.is_multiple_of(factor) {
            number /= factor;
            sum += 2.0 * f64::from(factor - 1).powi(2) / f64::from(factor);
        } else {
            factor += 1;
        }
    }
    sum
}

#[derive(Default)]
struct Tablefilter {
    examined: usize,
}

impl Opcode for Tablefilter {
    type Args<'a> = (Out<'a>, [f64; 4], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.examined * 200);

    fn perform(
        &mut self,
        (mut out, [destination, source, mode, limit], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(mode >= 1.0, "the mode must be 1 or more");
        let (destination, source) = (tables.get(destination, cx)?, tables.get(source, cx)?);
        let (mut destination, limit) = (destination.write()?, indigestibility(limit as u32));
        // It cannot be borrowed a second time if it is the destination.
        let source = source.read().ok();
        self.examined = destination.len();
        let (points, mut count, mut last) = (destination.points_mut(), 0, 0.0);
        for index in 0..self.examined {
            let value =
                source.as_ref().map_or(points[index], |own| own.points()[index % own.len()]);
            let passed = match mode as u32 {
                1 => (indigestibility(denominator(value)) <= limit).then_some(value),
                2 => (indigestibility(denominator(value)) >= limit).then_some(value),
                3 => (value != 0.0).then(|| value - std::mem::replace(&mut last, value)),
                _ => Some(value),
            };
            if let Some(passed) = passed {
                points[count] = passed;
                count += 1;
            }
        }
        out.set(count as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Tableshuffle {
    len: usize,
}

impl Opcode for Tableshuffle {
    type Args<'a> = (f64, TablesMut, Random);
    const COST: Cost<Self> = Cost::PerCall(|own| own.len * 5);

    fn perform(&mut self, (number, tables, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (table, source) = (tables.get(number, cx)?, random.get::<ShuffleSource>(cx)?);
        let (mut table, mut source) = (table.write()?, source.write()?);
        let seed = random.get::<Lehmer>(cx)?.read()?.0;
        let generator = source.0.get_or_insert(Lehmer(seed));
        self.len = table.len();
        let points = table.points_mut();
        for last in (1..self.len).rev() {
            points.swap(last, (generator.unit() * (last + 1) as f64) as usize);
        }
        Ok(())
    }
}

/// It only starts from the shared generator, so that the opcodes which draw from that get what they get in Csound.
#[derive(Default)]
struct ShuffleSource(Option<Lehmer>);

impl Generator for ShuffleSource {}
