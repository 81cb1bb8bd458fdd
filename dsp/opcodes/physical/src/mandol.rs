//! `mandol`: two strings that are fed a recording of the body, after Smith, "Efficient synthesis of
//! stringed musical instruments" (1993).

use endop_runtime::prelude::*;

use crate::parts::{AllpassDelay, Average, Countdown, LinearDelay, OneShotWave, ring_len};

declare! {
    /// A mandolin, plucked with table `ifn` at the `kposition` (0 to 1) of init time. Its two strings are at `khz` times
    /// and over `kdetune`, and keep `kgain` of their level each cycle. `ksize` is the speed at which the table is read,
    /// which sizes the body. `ilowesthz` is the lowest pitch: 0 takes the first `khz`.
    opcode Mandol => ["ares = mandol(kamp, khz, kposition, kdetune, kgain, ksize, ifn, ilowesthz=0)"];
}

const RING_ON_SECONDS: f64 = 0.1;
/// The delay of the comb that stands for plucking at position 1.
const COMB_SECONDS: f64 = 0.01;
/// The plectrum mutes the strings as it passes.
const MUTED_SECONDS: f64 = 0.02;
const MUTED_GAIN: f64 = 0.7;
const BODY_GAIN: f64 = 0.05;

arguments!(
    struct MandolArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        position: f64,
        detune: f64,
        gain: f64,
        size: f64,
        table: f64,
        lowest_hz: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Mandol {
    strings: [(AllpassDelay, Average); 2],
    comb: LinearDelay,
    body_table: TableRef,
    body: OneShotWave,
    muted_samples: u32,
    /// The hand touches the strings in the last period of the note.
    touch: Countdown,
    last_hz: f64,
}

impl Opcode for Mandol {
    type Args<'a> = MandolArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: MandolArgs, cx: &mut Context) -> Outcome {
        if args.lowest_hz >= 0.0 || !self.comb.is_made() {
            let len = ring_len(0.9 * args.lowest_hz, args.hz, cx)?;
            let string =
                || AllpassDelay::new(cx.pool(), len).map(|delay| (delay, Average::default()));
            (self.strings, self.comb) = ([string()?, string()?], LinearDelay::new(cx.pool(), len)?);
        }
        (self.body_table, self.body) = (args.tables.get(args.table, cx)?, OneShotWave::default());
        self.comb.set_delay(args.position * COMB_SECONDS * cx.sample_rate_hz());
        (self.touch, self.last_hz) = (Countdown::before_end(0.0, cx), args.hz);
        self.muted_samples = ((MUTED_SECONDS * cx.sample_rate_hz()) as u32).saturating_add(1);
        Countdown::ring_on(RING_ON_SECONDS, cx);
        Ok(())
    }

    fn perform(&mut self, mut args: MandolArgs, cx: &mut Context) -> Outcome {
        let amp = args.amp / cx.zero_dbfs();
        let cycle_samples = cx.sample_rate_hz() / args.hz;
        self.strings[0].0.set_delay(cycle_samples / args.detune - 1.5);
        self.strings[1].0.set_delay(cycle_samples * args.detune - 1.5);
        let last_hz = std::mem::replace(&mut self.last_hz, args.hz);
        let kept = if self.touch.is_due(cx) {
            (1.0 - amp) * 0.5
        } else {
            (args.gain + last_hz * 0.000_005).min(0.99999)
        };
        let (table, gain) = (self.body_table.read()?, 3.7 * cx.zero_dbfs());
        for out in args.out.iter_mut() {
            let mut pluck = 0.0;
            if !self.body.is_over {
                // Csound scales the two points unequally, which is part of the sound at any size
                // but 1 and 2.
                let ([here, next], fraction) = self.body.advance(&table, args.size);
                pluck = amp * BODY_GAIN * (here + (next - BODY_GAIN * here) * fraction);
                pluck -= self.comb.tick(pluck);
            }
            let kept = if self.muted_samples > 0 { MUTED_GAIN } else { kept };
            self.muted_samples = self.muted_samples.saturating_sub(1);
            let strings = self
                .strings
                .iter_mut()
                .map(|(delay, losses)| delay.tick(losses.tick(pluck + kept * delay.last)));
            *out = gain * strings.sum::<f64>();
        }
        Ok(())
    }
}
