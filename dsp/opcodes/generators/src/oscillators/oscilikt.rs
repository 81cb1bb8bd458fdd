//! `oscilikt`, `osciliktp` and `oscilikts`: oscillators whose table can change while they sound.

use endop_runtime::prelude::*;
use endop_units::wavetable::{Cycle, Linear, Phase};

use crate::tables::tablekt::ChosenTable;

declare! {
    /// Like `oscili`, with a table number that can change. `ikeep` keeps the last note's phase.
    /// As in Csound, of a table whose size is no power of two it plays only the largest one that fits.
    opcode Oscilikt => [
        "ares = oscilikt(xamp, xhz, kfn, iphase=0, ikeep=0)", "kres = oscilikt(kamp, khz, kfn, iphase=0, ikeep=0)",
    ];
    /// Like `oscilikt` at full amplitude, shifted by `kphase` cycles. Each change of phase is
    /// spread over a period.
    opcode Osciliktp => ["ares = osciliktp(khz, kfn, kphase, ikeep=0)"];
    /// Like `oscilikt`, with hard sync: it starts at `kphase` cycles, and jumps back there on each sample at which
    /// `async` is above 0.
    ///
    /// ```csound
    /// instr 1
    ///   aRamp, aSync syncphasor 110, a(0)
    ///   aTone = oscilikts(0.2, expon:k(150, p3, 900), -1, aSync, 0)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Oscilikts => ["ares = oscilikts(xamp, xhz, kfn, async, kphase, ikeep=0)"];
}

pub(super) fn first_power_of_two(table: &Table) -> Cycle<'_> {
    Cycle::new(&table.points()[..=1 << table.len().max(1).ilog2()])
}

#[derive(Default)]
struct Oscilikt {
    table: ChosenTable,
    phase: Phase,
}

impl Opcode for Oscilikt {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, f64, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., phase, keeps, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        if keeps == 0.0 {
            *self = Self { phase: Phase::rounded(phase), ..Self::default() };
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, hz, table, .., tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.table.get(table, || tables.get(table, cx))?.read()?;
        let (cycle, mut phase, seconds) =
            (first_power_of_two(&table), self.phase, 1.0 / cx.output_rate_hz());
        match hz.constant().map(|hz| Phase::rounded(hz * seconds)) {
            Some(step) => {
                out.generate(|index| cycle.at::<Linear>(phase.advance(step)) * amp.at(index))
            }
            None => out.generate(|index| {
                cycle.at::<Linear>(phase.advance(Phase::rounded(hz.at(index) * seconds)))
                    * amp.at(index)
            }),
        }
        self.phase = phase;
        Ok(())
    }
}

#[derive(Default)]
struct Osciliktp {
    table: ChosenTable,
    phase: Phase,
    last_shift: f64,
    is_fresh: bool,
}

impl Opcode for Osciliktp {
    type Args<'a> = (Out<'a>, f64, f64, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., keeps, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        if keeps == 0.0 {
            *self = Self { is_fresh: true, ..Self::default() };
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, hz, table, shift, _, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.table.get(table, || tables.get(table, cx))?.read()?;
        if std::mem::take(&mut self.is_fresh) {
            (self.phase, self.last_shift) = (Phase::rounded(shift), shift);
        }
        let mut phase = self.phase;
        let glide = (shift - std::mem::replace(&mut self.last_shift, shift)) / cx.ksmps() as f64;
        let (cycle, step) =
            (first_power_of_two(&table), Phase::rounded(hz / cx.sample_rate_hz() + glide));
        out.generate(|_| cycle.at::<Linear>(phase.advance(step)));
        self.phase = phase;
        Ok(())
    }
}

arguments!(
    struct OsciliktsArgs<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        hz: Signal<'a>,
        table: f64,
        sync: &'a [f64],
        start_cycles: f64,
        keeps: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Oscilikts {
    table: ChosenTable,
    phase: Phase,
    is_fresh: bool,
}

impl Opcode for Oscilikts {
    type Args<'a> = OsciliktsArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: OsciliktsArgs, _: &mut Context) -> Outcome {
        if args.keeps == 0.0 {
            *self = Self { is_fresh: true, ..Self::default() };
        }
        Ok(())
    }

    fn perform(&mut self, mut args: OsciliktsArgs, cx: &mut Context) -> Outcome {
        let table = self.table.get(args.table, || args.tables.get(args.table, cx))?.read()?;
        let (cycle, seconds) = (first_power_of_two(&table), 1.0 / cx.sample_rate_hz());
        let start = Phase::rounded(args.start_cycles);
        let mut phase = if std::mem::take(&mut self.is_fresh) { start } else { self.phase };
        for (index, (out, &sync)) in args.out.iter_mut().zip(args.sync).enumerate() {
            phase = if sync > 0.0 { start } else { phase };
            let step = Phase::rounded(args.hz.at(index) * seconds);
            *out = cycle.at::<Linear>(phase.advance(step)) * args.amp.at(index);
        }
        self.phase = phase;
        Ok(())
    }
}
