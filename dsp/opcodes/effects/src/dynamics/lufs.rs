//! `lufs`: loudness as ITU-R BS.1770 measures it.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::filters::{direct_form_one, normalised};

declare! {
    /// The loudness of `aleft`, or of it and `aright`, in LUFS: over the last 0.4 s, since the start, and
    /// over the last 3 s.
    ///
    /// They change ten times a second, and are -200 while there is nothing to measure. `kreset` starts the
    /// integrated one afresh, which leaves out quiet passages. As in Csound, full scale is 1 whatever `0dbfs`
    /// is, and the integrated loudness of two channels is their mean, 3 dB below the standard's sum.
    ///
    /// ```csound
    /// instr 1
    ///   aSaw = vco2(linseg:k(0.1, p3, 0.5), 110)
    ///   kMomentary, kIntegrated, kShort lufs 0, aSaw
    ///   aLevelled = aSaw * port(ampdb(-20 - max(kMomentary, -26)), 0.05)
    ///   out aLevelled, aLevelled
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Lufs => ["kmomentary, kintegrated, kshort = lufs(kreset, aleft, aright?)"];
}

const SILENCE_LUFS: f64 = -200.0;
const ABSOLUTE_GATE_LUFS: f64 = -70.0;
/// The gate lies 10 dB below the mean power.
const RELATIVE_GATE: f64 = 0.1;
const MOMENTARY_BLOCKS: usize = 4;
const SHORT_TERM_BLOCKS: usize = 30;

fn loudness(power: f64) -> f64 {
    (10.0 * power.log10() - 0.691).max(SILENCE_LUFS)
}

/// The standard's shelf and high-pass filter, with the parameters that De Man found for any sample rate.
fn k_weighting(rate_hz: f64) -> [[f64; 5]; 2] {
    let section = |hz: f64, q: f64, [high, band]: [f64; 2]| {
        let warped = (PI * hz / rate_hz).tan();
        let (square, width) = (warped * warped, band * warped / q);
        [high + width + square, 2.0 * (square - high), high - width + square]
    };
    let shelf = |gains| section(1_681.974_450_955_533, 0.707_175_236_955_419_6, gains);
    let lift = 10f64.powf(3.999_843_853_973_347 / 20.0);
    let poles = section(38.135_470_876_024_44, 0.500_327_037_323_877_3, [1.0; 2]);
    [
        normalised(shelf([lift, lift.powf(0.499_666_774_154_541_6)]), shelf([1.0; 2])),
        normalised([1.0, -2.0, 1.0].map(|term| term * poles[0]), poles),
    ]
}

#[derive(Clone, Copy, Default)]
struct MeanPower {
    sum: f64,
    count: f64,
}

impl MeanPower {
    fn add(&mut self, power: f64) {
        (self.sum, self.count) = (self.sum + power, self.count + 1.0);
    }

    fn get(self) -> f64 {
        self.sum / self.count.max(1.0)
    }
}

#[derive(Default)]
struct Lufs {
    weighting: [[f64; 5]; 2],
    /// Of each channel's two filters.
    states: [[[f64; 4]; 2]; 2],
    block_samples: usize,
    filled_samples: usize,
    energy: f64,
    /// The newest first.
    block_powers: [f64; SHORT_TERM_BLOCKS],
    audible: MeanPower,
    gated: MeanPower,
    readings: [f64; 3],
}

impl Lufs {
    fn end_block(&mut self, channels: f64) {
        self.block_powers.rotate_right(1);
        self.block_powers[0] = std::mem::take(&mut self.energy) / self.block_samples as f64;
        self.filled_samples = 0;
        let [momentary, short_term] = [MOMENTARY_BLOCKS, SHORT_TERM_BLOCKS]
            .map(|blocks| self.block_powers[..blocks].iter().sum::<f64>() / blocks as f64);
        // Each block is judged once, by the mean so far, so that nothing need be stored.
        if loudness(momentary) >= ABSOLUTE_GATE_LUFS {
            self.audible.add(momentary / channels);
            if momentary >= RELATIVE_GATE * self.audible.get() {
                self.gated.add(momentary / channels);
            }
        }
        self.readings = [momentary, self.gated.get(), short_term].map(loudness);
    }
}

impl Opcode for Lufs {
    type Args<'a> = ([Out<'a>; 3], f64, &'a [f64], Option<&'a [f64]>);
    const COST: Cost<Self> = Cost::PerSample(|_| 8);

    fn init(&mut self, (mut outs, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self {
            weighting: k_weighting(cx.sample_rate_hz()),
            block_samples: ((cx.sample_rate_hz() / 10.0) as usize).max(1),
            readings: [SILENCE_LUFS; 3],
            ..Self::default()
        };
        outs.iter_mut().for_each(|out| out.set(SILENCE_LUFS));
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, reset, left, right): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        require!(self.block_samples > 0, "{}", Fault::uninitialised().message());
        if reset != 0.0 {
            (self.audible, self.gated) = Default::default();
            self.readings[1] = SILENCE_LUFS;
        }
        let mut done = 0;
        while done < left.len() {
            let count = (self.block_samples - self.filled_samples).min(left.len() - done);
            for (states, channel) in self.states.iter_mut().zip([left].into_iter().chain(right)) {
                let ([mut shelf, mut high_pass], mut energy) = (*states, self.energy);
                for &sample in &channel[done..][..count] {
                    let lifted = direct_form_one(&mut shelf, &self.weighting[0], sample);
                    let weighted = direct_form_one(&mut high_pass, &self.weighting[1], lifted);
                    energy += weighted * weighted;
                }
                (*states, self.energy) = ([shelf, high_pass], energy);
            }
            (done, self.filled_samples) = (done + count, self.filled_samples + count);
            if self.filled_samples == self.block_samples {
                self.end_block(if right.is_some() { 2.0 } else { 1.0 });
            }
        }
        outs.iter_mut().zip(self.readings).for_each(|(out, reading)| out.set(reading));
        Ok(())
    }
}
