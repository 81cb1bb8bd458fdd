//! `tableseg` and `tablexseg`: a spectral envelope for `vpvoc` that moves from table to table.

use endop_runtime::prelude::*;

use crate::latest::Latest;
use crate::reading::between;

declare! {
    /// Moves in straight lines from table `ifn1` through others, each reached after the seconds before it, and stays on the last.
    ///
    /// A later `vpvoc` takes the points as the gains of its bins, so the tables have half the FFT size.
    ///
    /// ```csound
    /// giLows ftgen 0, 0, 128, -7, 1, 4, 0
    /// giAll ftgen 0, 0, 128, -7, 1, 128, 1
    /// instr 1
    ///   tableseg giLows, p3, giAll
    ///   aOpening vpvoc 0.1, 1, "voice.pvx"
    ///   outs aOpening, aOpening
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Tableseg<false> => ["tableseg|ktableseg(ifn1, iseconds, ifn2, imore...)"];
    /// Like `tableseg`, but each move starts slowly: it follows the square of the time.
    ///
    /// ```csound
    /// giLows ftgen 0, 0, 128, -7, 1, 4, 0
    /// giAll ftgen 0, 0, 128, -7, 1, 128, 1
    /// instr 1
    ///   tablexseg giAll, 0.3, giLows, 0.2, giAll
    ///   aWah vpvoc 0.1, 1, "voice.pvx"
    ///   outs aWah, aWah
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Tableseg<true> => ["tablexseg(ifn1, iseconds, ifn2, imore...)"];
}

#[derive(Default)]
pub(super) struct BinGains(pub Buffer<f64>);

#[derive(Default)]
struct Tableseg<const IS_CURVED: bool> {
    /// Each table, and the periods that it takes to get to it.
    stops: Buffer<(TableRef, f64)>,
    /// The index of the table that is being left.
    passed: usize,
    periods_left: f64,
    gains: Shared<BinGains>,
    points: usize,
}

impl<const IS_CURVED: bool> Opcode for Tableseg<IS_CURVED> {
    type Args<'a> = (f64, Rest<'a>, Tables, Writes<Latest<BinGains>>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.points);

    fn init(&mut self, (first, rest, tables, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.gains = Shared::default();
        require!(rest.len().is_multiple_of(2), "each duration needs a table after it");
        let (mut gains, first) = (BinGains::default(), tables.get(first, cx)?);
        gains.0.assign(cx.pool(), first.read()?.points())?;
        self.stops.clear();
        self.stops.push(cx.pool(), (first, 0.0))?;
        for (seconds, number) in rest.iter().step_by(2).zip(rest.iter().skip(1).step_by(2)) {
            let stop = (tables.get(number, cx)?, (seconds * cx.control_rate_hz()).max(0.0));
            self.stops.push(cx.pool(), stop)?;
        }
        (self.passed, self.periods_left, self.points) = (0, self.stops[1].1.round(), gains.0.len());
        self.gains = Latest::publish(gains, latest, cx)?;
        Ok(())
    }

    fn perform(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut gains = self.gains.write()?;
        while self.periods_left < 0.0 && self.passed + 1 < self.stops.len() {
            self.passed += 1;
            self.periods_left =
                self.stops.get(self.passed + 1).map_or(0.0, |next| next.1.round()) - 1.0;
        }
        let (from, (to, periods)) =
            (&self.stops[self.passed].0, &self.stops[(self.passed + 1).min(self.stops.len() - 1)]);
        // Csound counts down from the nearest whole number of periods, and measures from the one below.
        let moved = ((periods.trunc() - self.periods_left.max(0.0)) / periods).max(0.0);
        let moved = if IS_CURVED { moved * moved } else { moved };
        let (from, to) = (from.read()?, to.read()?);
        for ((gain, from), to) in gains.0.iter_mut().zip(from.points()).zip(to.points()) {
            *gain = between(*from, *to, moved);
        }
        self.periods_left -= 1.0;
        Ok(())
    }
}
