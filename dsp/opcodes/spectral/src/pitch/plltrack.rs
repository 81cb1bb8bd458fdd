//! `plltrack`, after Zölzer, Sankarababu and Möller, "PLL-based pitch detection and tracking for audio
//! signals" (2012).

use std::f64::consts::{PI, SQRT_2};

use endop_runtime::prelude::*;
use endop_units::approximations::{cos_sin_of_cycles, round};

declare! {
    /// Follows the pitch of one voice at every sample, with an oscillator that locks to it.
    ///
    /// `kgain`, from 0 to 1, sets how high and how fast it can follow. `alock` is the part of the input that is in step with the
    /// oscillator. The loop's lowpass has the cutoff `kloophz` and the resonance `kloopq`. It listens from `klowhz` to `khighhz`,
    /// and to levels above `kthreshold` times `0dbfs`. Zeros ask for 20 Hz, 1/3, 20 Hz, 1500 Hz and 0.001.
    /// Once locked it has Csound's pitch, but it does not match sample for sample.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   aHz, aLock plltrack poscil(0.3, 110), 0.1
    ///   aOut poscil linseg:a(0, 0.4, 0, 0.1, 0.2), 2 * aHz
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Plltrack => [
        "ahz, alock = plltrack(asig, kgain, kloophz=0, kloopq=0, klowhz=0, khighhz=0, kthreshold=0)",
    ];
}

/// For the loop's cutoff and resonance, the edges of the band, and the threshold.
const DEFAULTS: [f64; 5] = [20.0, 1.0 / 3.0, 20.0, 1500.0, 0.001];
/// How far a gain of 1 pulls the oscillator, for each unit of the phase detector's output.
const PULL_CYCLES_PER_SAMPLE: f64 = 0.5;
/// The share of the pull that goes round the loop's lowpass.
const DIRECT_SHARE: f64 = 0.35;
/// The input falls by 6 dB an octave above this, so that its fundamental is its strongest part.
const TILT_HZ: f64 = 65.0;
const LEVEL_HZ: f64 = 10.0;

/// A state-variable filter with trapezoidal integrators, which is stable at any setting.
#[derive(Clone, Copy, Default)]
struct TrackerFilter {
    gain: f64,
    damping: f64,
    scale: f64,
    states: [f64; 2],
}

impl TrackerFilter {
    fn tune(&mut self, cycles_per_sample: f64, damping: f64) {
        (self.gain, self.damping) = ((PI * cycles_per_sample.min(0.49)).tan(), damping);
        self.scale = 1.0 / (1.0 + self.gain * (self.gain + damping));
    }

    /// The lowpass and the highpass.
    #[inline]
    fn tick(&mut self, input: f64) -> [f64; 2] {
        let [first, second] = self.states;
        let high = (input - (self.damping + self.gain) * first - second) * self.scale;
        let band = self.gain * high + first;
        let low = self.gain * band + second;
        self.states = [self.gain * high + band, self.gain * band + low];
        [low, high]
    }
}

#[derive(Default)]
struct Plltrack {
    tuned_for: [f64; 5],
    below_band: TrackerFilter,
    above_band: TrackerFilter,
    in_loop: TrackerFilter,
    of_lock: TrackerFilter,
    heard_power: f64,
    tilted_power: f64,
    tilted: f64,
    phase_cycles: f64,
}

impl Opcode for Plltrack {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], f64, [f64; 5]);
    const COST: Cost<Self> = Cost::PerSample(|_| 40);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut pitch, mut lock, input, gain, asked): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let settings: [f64; 5] =
            std::array::from_fn(|at| if asked[at] > 0.0 { asked[at] } else { DEFAULTS[at] });
        let ([loop_hz, loop_q, low_hz, high_hz, threshold], seconds) =
            (settings, 1.0 / cx.sample_rate_hz());
        if std::mem::replace(&mut self.tuned_for, settings) != settings {
            self.below_band.tune(low_hz * seconds, SQRT_2);
            self.above_band.tune(high_hz * seconds, SQRT_2);
            self.in_loop.tune(loop_hz * seconds, 1.0 / loop_q);
            self.of_lock.tune(loop_hz * seconds, 1.0 / loop_q);
        }
        let [tilt, follow] = [TILT_HZ, LEVEL_HZ].map(|hz| (2.0 * PI * hz * seconds).min(1.0));
        let (pull_hz, threshold) =
            (PULL_CYCLES_PER_SAMPLE * gain / seconds, threshold * cx.zero_dbfs());
        for ((pitch, lock), &sample) in pitch.iter_mut().zip(lock.iter_mut()).zip(input) {
            let [heard, _] = self.above_band.tick(self.below_band.tick(sample)[1]);
            self.tilted += tilt * (heard - self.tilted);
            self.heard_power += follow * (heard * heard - self.heard_power);
            self.tilted_power += follow * (self.tilted * self.tilted - self.tilted_power);
            // With nothing to hear, the loop stands still and holds its pitch.
            if 2.0 * self.heard_power > threshold * threshold && self.tilted_power > 0.0 {
                let levelled = self.tilted / (2.0 * self.tilted_power).sqrt();
                let [cosine, sine] = cos_sin_of_cycles(self.phase_cycles);
                let error = levelled * cosine;
                let [smoothed, _] = self.in_loop.tick(error);
                let hz = pull_hz * (smoothed + DIRECT_SHARE * (error - smoothed));
                let cycles = self.phase_cycles + hz * seconds;
                self.phase_cycles = cycles - round(cycles);
                self.of_lock.tick(levelled * sine);
            }
            (*pitch, *lock) = ((pull_hz * self.in_loop.states[1]).abs(), self.of_lock.states[1]);
        }
        Ok(())
    }
}
