//! `harmon`, `harmon2`, `harmon3` and `harmon4`: one cycle of a voice, repeated at other pitches.

use endop_runtime::pitch::hz_of_octave;
use endop_runtime::prelude::*;
use endop_units::approximations::cos;

use super::pitchamdf_pitchac::least_different_delay;

declare! {
    /// Two more voices from one, with its formants. The input is not in the result.
    ///
    /// Every `iseconds` it looks for the input's pitch within the share `krange` of `kguesshz`, and not below `iminhz`. The voices
    /// are at the ratios `kfirst` and `ksecond` to that pitch, or at those frequencies if `iinhz` is 1. A voice of 0 is silent, and so
    /// is everything while the guess is 0. It matches Csound in level, pitch and spectrum, but not sample for sample.
    opcode Harmon => ["ares = harmon(asig, kguesshz, krange, kfirst, ksecond, iinhz, iminhz, iseconds)"];
    /// Up to two, three or four voices from one whose pitch, `koct`, is known, as from `pitch`. They keep its formants.
    ///
    /// Each is at its ratio to that pitch, or at its frequency if `iinhz` is 1, and one of 0 is silent. While `koct` is below
    /// `ilowest`, as in a consonant, the input passes unchanged. `ipositive` says whether the input's pulses point up, where its
    /// shape leaves doubt. They match Csound in level, pitch and spectrum, but not sample for sample.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   aOut harmon3 poscil(0.2, 200), octcps(200), 0.5, 0.75, 1.25, 0, 6
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode HarmonOfKnownPitch => [
        "ares = harmon2(asig, koct, kfirst, ksecond, iinhz, ilowest, ipositive=1)",
        "ares = harmon3(asig, koct, kfirst, ksecond, kthird, iinhz, ilowest, ipositive=1)",
        "ares = harmon4(asig, koct, kfirst, ksecond, kthird, kfourth, iinhz, ilowest, ipositive=1)",
    ];
}

const MAX_VOICES: usize = 4;
const MAX_PERIOD_SAMPLES: usize = 1 << 14;
/// The history holds this many of the longest periods.
const KEPT_PERIODS: usize = 4;
/// `harmon` fades each pulse in and out over this share of it.
const RAMP_SHARE: f64 = 0.2;
/// The input and the voices take this long to change places.
const CROSSFADE_SECONDS: f64 = 0.1;
/// A peak of the other polarity must be this much higher to be taken for the pulse.
const POLARITY_MARGIN: f64 = 1.5;
/// A voice is at most this many times as high as the input.
const MAX_RATIO: f64 = 16.0;

/// Keeps the input, and adds up the pulses that the voices start.
#[derive(Default)]
struct PulseTrain {
    /// A ring, twice over, so that the latest samples are one slice.
    history: Buffer<f64>,
    /// The output to come, in a ring of the same length and place.
    future: Buffer<f64>,
    oldest: usize,
    pulse: Buffer<f64>,
    phases_cycles: [f64; MAX_VOICES],
}

impl PulseTrain {
    fn reset(&mut self, pool: &Pool, lowest_hz: f64, sample_rate_hz: f64) -> Outcome {
        self.future.clear();
        let longest = (sample_rate_hz / lowest_hz).ceil() as usize;
        require!(
            (2..=MAX_PERIOD_SAMPLES).contains(&longest),
            "the lowest pitch has a cycle of 2 to {MAX_PERIOD_SAMPLES} samples"
        );
        (self.oldest, self.phases_cycles) = (0, [0.0; MAX_VOICES]);
        self.history.reset(pool, 2 * KEPT_PERIODS * longest)?;
        self.pulse.reset(pool, 2 * longest)?;
        self.future.reset(pool, KEPT_PERIODS * longest)
    }

    /// The longest period, once there is one.
    fn longest_period(&self) -> Outcome<usize> {
        if self.future.is_empty() {
            Err(Fault::uninitialised())
        } else {
            Ok(self.future.len() / KEPT_PERIODS)
        }
    }

    fn latest(&self, count: usize) -> &[f64] {
        &self.history[self.oldest + self.future.len() - count..][..count]
    }

    /// `cut` makes a pulse from the last three periods, and gives its length.
    fn run(
        &mut self,
        out: &mut [f64],
        input: &[f64],
        period: usize,
        cycles_per_sample: &[f64],
        cut: impl Fn(&[f64], &mut [f64]) -> usize,
    ) {
        let len = self.future.len();
        for (out, &sample) in out.iter_mut().zip(input) {
            (self.history[self.oldest], self.history[self.oldest + len]) = (sample, sample);
            *out = std::mem::take(&mut self.future[self.oldest]);
            self.oldest = if self.oldest + 1 == len { 0 } else { self.oldest + 1 };
            for (phase, step) in self.phases_cycles.iter_mut().zip(cycles_per_sample) {
                *phase += step.max(0.0).min(MAX_RATIO / period as f64);
                if *phase >= 1.0 {
                    *phase = phase.fract();
                    let count = cut(
                        &self.history[self.oldest + len - 3 * period..][..3 * period],
                        &mut self.pulse,
                    );
                    let (wrapped, next) = self.future.split_at_mut(self.oldest);
                    let places = next.iter_mut().chain(wrapped);
                    places.zip(&self.pulse[..count]).for_each(|(sum, sample)| *sum += sample);
                }
            }
        }
    }
}

/// The place of the highest sample times `sign` in the second of three periods, and that of the crossing of zero before it.
fn peak_and_onset(periods: &[f64], sign: f64) -> [usize; 2] {
    let period = periods.len() / 3;
    let height = |&place: &usize| sign * periods[place];
    let peak = (period..2 * period)
        .max_by(|one, other| height(one).total_cmp(&height(other)))
        .unwrap_or(period);
    let earliest = peak - period / 2;
    [peak, (earliest..peak).rfind(|place| height(place) <= 0.0).unwrap_or(earliest)]
}

/// One period from its onset, with straight fades inside it.
fn cut_with_ramps(periods: &[f64], pulse: &mut [f64]) -> usize {
    let (period, [_, onset]) = (periods.len() / 3, peak_and_onset(periods, 1.0));
    let step = 1.0 / (RAMP_SHARE * period as f64);
    for (index, (out, sample)) in pulse[..period].iter_mut().zip(&periods[onset..]).enumerate() {
        *out = sample * (index.min(period - index) as f64 * step).min(1.0);
    }
    period
}

/// One period from its onset, with a smooth fade across each end. The first is over at the peak.
fn cut_with_margins(periods: &[f64], pulse: &mut [f64], preferred_sign: f64) -> usize {
    let [preferred, other] =
        [preferred_sign, -preferred_sign].map(|sign| peak_and_onset(periods, sign));
    let is_other = periods[other[0]].abs() > POLARITY_MARGIN * periods[preferred[0]].abs();
    let (period, [peak, onset]) = (periods.len() / 3, if is_other { other } else { preferred });
    let margin = peak - onset;
    let len = period + 2 * margin;
    pulse[..len].copy_from_slice(&periods[onset - margin..][..len]);
    for index in 0..2 * margin {
        let gain = 0.5 - 0.5 * cos(std::f64::consts::FRAC_PI_2 * index as f64 / margin as f64);
        pulse[index] *= gain;
        pulse[len - 1 - index] *= gain;
    }
    len
}

#[derive(Default)]
struct Harmon {
    train: PulseTrain,
    period: usize,
    waited_samples: f64,
    steps: usize,
}

impl Opcode for Harmon {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 7]);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn init(&mut self, (.., [.., min_hz, _]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.period, self.waited_samples) = (0, 0.0);
        self.train.reset(cx.pool(), min_hz, cx.sample_rate_hz())
    }

    fn perform(
        &mut self,
        (mut out, input, [guess_hz, range, first, second, in_hz, _, seconds]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (longest, rate_hz) = (self.train.longest_period()?, cx.sample_rate_hz());
        let [shortest, guessed, slowest] = [1.0 + range.abs(), 1.0, 1.0 / (1.0 + range.abs())]
            .map(|ratio| ((rate_hz / (guess_hz * ratio)).round() as usize).clamp(2, longest));
        self.steps = 100 * input.len();
        self.waited_samples += input.len() as f64;
        if self.waited_samples >= seconds * rate_hz {
            self.waited_samples = 0.0;
            self.period = least_different_delay(self.train.latest(3 * slowest), shortest..=slowest);
            self.steps += slowest * slowest;
        }
        let period =
            if (shortest..=slowest).contains(&self.period) { self.period } else { guessed };
        let unit = if in_hz == 0.0 { period as f64 } else { rate_hz };
        let voices = [first, second].map(|voice| if guess_hz > 0.0 { voice / unit } else { 0.0 });
        self.train.run(&mut out, input, period, &voices, cut_with_ramps);
        Ok(())
    }
}

#[derive(Default)]
struct HarmonOfKnownPitch {
    train: PulseTrain,
    /// The last pitch that was high enough.
    pitch_hz: f64,
    voices_gain: f64,
}

/// The voices, and the three settings after them.
fn voices_and_settings(rest: Rest) -> ([f64; MAX_VOICES], [f64; 3]) {
    let (mut numbers, count) = (rest.iter(), rest.iter().count() - 3);
    let voices = std::array::from_fn(|voice| if voice < count { numbers.next() } else { None });
    (voices.map(Option::unwrap_or_default), [(); 3].map(|()| numbers.next().unwrap_or_default()))
}

impl Opcode for HarmonOfKnownPitch {
    type Args<'a> = (Out<'a>, &'a [f64], f64, Rest<'a>);
    const COST: Cost<Self> = Cost::PerSample(|_| 200);

    fn init(&mut self, (.., rest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (_, [_, lowest, _]) = voices_and_settings(rest);
        self.voices_gain = 0.0;
        self.pitch_hz = hz_of_octave(lowest.clamp(2.0, 13.0), cx.header());
        self.train.reset(cx.pool(), self.pitch_hz, cx.sample_rate_hz())
    }

    fn perform(
        &mut self,
        (mut out, input, octave, rest): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (voices, [in_hz, lowest, positive]) = voices_and_settings(rest);
        let (longest, rate_hz, is_voiced) =
            (self.train.longest_period()?, cx.sample_rate_hz(), octave >= lowest);
        if is_voiced {
            self.pitch_hz = hz_of_octave(octave.min(20.0), cx.header());
        }
        let period = ((rate_hz / self.pitch_hz).round() as usize).clamp(2, longest);
        let steps =
            voices.map(|voice| voice * if in_hz == 0.0 { self.pitch_hz } else { 1.0 } / rate_hz);
        let sign = if positive == 0.0 { -1.0 } else { 1.0 };
        self.train.run(&mut out, input, period, &steps, |periods, pulse| {
            cut_with_margins(periods, pulse, sign)
        });
        let direct = if voices.iter().any(|&voice| voice != 0.0) { 1.0 } else { 0.0 };
        let change = if is_voiced { 1.0 } else { -1.0 } / (CROSSFADE_SECONDS * rate_hz);
        for (out, sample) in out.iter_mut().zip(input) {
            self.voices_gain = (self.voices_gain + change).clamp(0.0, 1.0);
            *out = direct * sample + self.voices_gain * (*out - direct * sample);
        }
        Ok(())
    }
}
