//! `compress`, `compress2` and `dam`: compressors and expanders.

use std::f64::consts::{LN_10, SQRT_2};

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::memo::Memo;

declare! {
    /// Scales `asig` by the level of `acontrol`, in dB with full scale at 90.3. It is silent below
    /// `kgate`, unchanged up to `klowknee`, and compressed by `kratio` from `khighknee` on. `kattack`
    /// and `krelease` are half-lives in seconds. It looks `ilook` seconds ahead, and delays by as much.
    opcode Compress<0> => ["ares = compress(asig, acontrol, kgate, klowknee, khighknee, kratio, kattack, krelease, ilook)"];
    /// `compress` with its levels counted 90 dB lower, so that full scale is near 0.
    opcode Compress<90> => ["ares = compress2(asig, acontrol, kgate, klowknee, khighknee, kratio, kattack, krelease, ilook)"];
    /// Moves its gain so that the mean level's excess over `kthreshold` is multiplied by `iabove`. Below
    /// the threshold, `ibelow` over 1 lifts the level. The gain moves by `irise` or `ifall` every millisecond.
    opcode Dam => ["ares = dam(asig, kthreshold, iabove, ibelow, irise, ifall)"];
}

const NEPERS_PER_DB: f64 = LN_10 / 20.0;

#[derive(Clone, Copy, Default)]
struct DelayedSample {
    signal: f64,
    level: f64,
    /// The highest level among the samples after this one, up to the end of the ring.
    later_peak: f64,
}

/// A delay with a running maximum of the levels in it, at a constant amortised cost a sample.
#[derive(Default)]
struct LookAhead {
    ring: Buffer<DelayedSample>,
    head: usize,
    lap_peak: f64,
}

impl LookAhead {
    /// Gives the oldest signal and level, and the highest level that is still to come.
    #[inline(always)]
    fn exchange(&mut self, signal: f64, level: f64) -> [f64; 3] {
        let Some(oldest) = self.ring.get_mut(self.head) else { return [0.0; 3] };
        let oldest = std::mem::replace(oldest, DelayedSample { signal, level, later_peak: 0.0 });
        self.lap_peak = self.lap_peak.max(level);
        let peak = self.lap_peak.max(oldest.later_peak);
        self.head += 1;
        if self.head == self.ring.len() {
            (self.head, self.lap_peak) = (0, 0.0);
            let mut peak = 0.0;
            for waiting in self.ring.iter_mut().rev() {
                (waiting.later_peak, peak) = (peak, waiting.level.max(peak));
            }
        }
        [oldest.signal, oldest.level, peak]
    }
}

/// The gain at a level, from the gate and the two knees in dB and the ratio.
fn compression(level: f64, [gate_db, low_db, high_db, ratio]: [f64; 4], offset_db: f64) -> f64 {
    let high_db = high_db.max(low_db);
    let db = level.ln() / NEPERS_PER_DB - offset_db;
    let slope = 1.0 / if ratio == 0.0 { 0.01 } else { ratio } - 1.0;
    let excess_db = match db {
        _ if db < gate_db => return 0.0,
        _ if db <= low_db => return 1.0,
        _ if db < high_db => (db - low_db).powi(2) / (2.0 * (high_db - low_db)),
        _ => db - (low_db + high_db) / 2.0,
    };
    (excess_db * slope * NEPERS_PER_DB).exp()
}

#[derive(Default)]
struct Compress<const OFFSET_DB: u8> {
    look_ahead: LookAhead,
    /// With full scale at 32768.
    envelope: f64,
    poles: Memo<2, [f64; 2]>,
    /// A change to the curve shows when the envelope next moves.
    gain: Memo<1, f64>,
}

impl<const OFFSET_DB: u8> Opcode for Compress<OFFSET_DB> {
    type Args<'a> = (Out<'a>, &'a [f64], &'a [f64], [f64; 4], [f64; 2], f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., look_seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(look_seconds <= 60.0, "it can look up to 60 s ahead, not {look_seconds} s");
        self.gain = Memo::default();
        (self.envelope, self.look_ahead.head, self.look_ahead.lap_peak) = (0.0, 0, 0.0);
        self.look_ahead.ring.reset(
            cx.pool(),
            ((look_seconds * cx.sample_rate_hz()).round_ties_even() as usize).max(1),
        )
    }

    fn perform(
        &mut self,
        (mut out, input, control, curve, seconds, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let rate_hz = cx.sample_rate_hz();
        let pole = |seconds: f64| {
            if seconds * rate_hz < 1.0 { 0.0 } else { 0.5f64.powf(1.0 / (seconds * rate_hz)) }
        };
        let [attack, release] = self.poles.get(seconds, |seconds| seconds.map(pole));
        let (mut envelope, scale) = (self.envelope, 32_768.0 / cx.zero_dbfs());
        for ((out, &input), control) in out.iter_mut().zip(input).zip(control) {
            let [signal, level, coming_peak] =
                self.look_ahead.exchange(input, control.abs() * scale);
            if level > envelope {
                envelope = level + (envelope - level) * attack;
            } else if coming_peak <= envelope {
                envelope = level + (envelope - level) * release;
            }
            *out = signal
                * self.gain.get([envelope], |_| compression(envelope, curve, OFFSET_DB.into()));
        }
        self.envelope = envelope;
        Ok(())
    }
}

const MEAN_SAMPLES: f64 = 1000.0;

#[derive(Default)]
struct Dam {
    /// Each recent sample's share of the mean level. One share of the starting level stays for good.
    parts: DelayLine,
    /// It starts at the first threshold.
    level: Option<f64>,
    gain: f64,
}

impl Opcode for Dam {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 5]);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.level, self.gain) = (None, 1.0);
        self.parts.reset(cx.pool(), MEAN_SAMPLES - 1.0)
    }

    fn perform(
        &mut self,
        (mut out, input, [threshold, above, below, rise, fall]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut level = self.level.unwrap_or_else(|| {
            self.parts
                .advance(self.parts.len(), |_, run| run.fill(threshold * (1.0 / MEAN_SAMPLES)));
            threshold
        });
        let ([rise, fall], mut gain) =
            ([rise, fall].map(|step| step * (1.0 / cx.sample_rate_hz()) * 1000.0), self.gain);
        // The gain can land on its target again and again, so this rounds as Csound does.
        for (out, input) in out.iter_mut().zip(input) {
            let part = input.abs() * (1.0 / (MEAN_SAMPLES * SQRT_2));
            level = (level + (part - self.parts.at(0))).max(0.0);
            self.parts.push(part);
            let share = level * (1.0 / threshold);
            let wanted = match level > threshold {
                true => (level - threshold) * above + threshold,
                false if below == 1.0 => threshold * share,
                false => threshold * share.powf(1.0 / below),
            };
            gain += if gain < wanted / level { rise } else { -fall };
            *out = input * gain;
        }
        (self.level, self.gain) = (Some(level), gain);
        Ok(())
    }
}
