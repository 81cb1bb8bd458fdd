//! `reverbsc`, Sean Costello's reverberator: eight randomly modulated delay lines that meet in one
//! scattering junction, after Smith, "A new approach to digital reverberation using closed
//! waveguide networks" (1985).

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::filters::pole;
use endop_units::lanes::Pack;
use endop_units::memo::Memo;
use endop_units::random::Short;
use endop_units::transposition::{Aligned, deinterleave, interleave};
use endop_units::wavetable::lagrange;

declare! {
    /// A smooth stereo reverberator. `kfeedback` below 1 sets its size, and `kcutoff` in Hz its
    /// damping. `irate` is the sample rate that it is tuned for, `iwander` scales the drift of its
    /// pitch, and `iskip` keeps the last note's tail.
    opcode Reverbsc => ["aleft, aright = reverbsc(ainleft, ainright, kfeedback, kcutoff, irate=-1, iwander=1, iskip=0)"];
}

/// Each line's length in samples at 44.1 kHz, its modulation's depth in seconds and rate in Hz, and
/// its seed.
const LINES: [(f64, f64, f64, i16); 8] = [
    (2473.0, 0.0010, 3.100, 1966),
    (2767.0, 0.0011, 3.500, 29491),
    (3217.0, 0.0017, 1.110, 22937),
    (3557.0, 0.0006, 3.973, 9830),
    (3907.0, 0.0010, 2.341, 20643),
    (4127.0, 0.0011, 1.897, 22937),
    (2143.0, 0.0017, 0.891, 29491),
    (1933.0, 0.0006, 3.221, 14417),
];
const FRACTION_BITS: u32 = 28;
const ONE: f64 = (1u64 << FRACTION_BITS) as f64;

/// Far less than any line's delay, so a stretch is read before it is written.
const STRETCH_SAMPLES: usize = 32;

#[derive(Default)]
struct ReverbscLine {
    samples: DelayLine,
    /// In fixed point, from the line's head.
    read_offset: i64,
    /// How much faster than the head the read position moves.
    drift: i64,
    samples_to_turn: usize,
    generator: Short,
    mean_samples: f64,
    wander_samples: f64,
    samples_between_turns: usize,
}

impl ReverbscLine {
    fn wanted_delay_samples(&self) -> f64 {
        self.mean_samples + f64::from(self.generator.0) / 32_768.0 * self.wander_samples
    }

    /// Starts a ramp to a new random delay.
    #[cold]
    fn turn(&mut self) {
        self.generator.step();
        self.samples_to_turn = self.samples_between_turns;
        let excess = -self.read_offset as f64 / ONE - self.wanted_delay_samples();
        self.drift = ((excess / self.samples_to_turn as f64 + 1.0) * ONE + 0.5) as i64 - ONE as i64;
    }

    #[inline(always)]
    fn read(&mut self, out: &mut [f64]) {
        let fraction = |offset: i64| f64::from(offset as i32 & ((1 << FRACTION_BITS) - 1)) / ONE;
        let (first, drift, len) = (self.read_offset, self.drift, out.len());
        let last = first + drift * len as i64;
        let is_steady =
            first >> FRACTION_BITS == last >> FRACTION_BITS && len < self.samples_to_turn;
        let run = self.samples.run((first >> FRACTION_BITS) as isize - 1, len + 3);
        if let Some(run) = run.filter(|_| is_steady) {
            for (index, (out, points)) in out.iter_mut().zip(run.array_windows()).enumerate() {
                *out = lagrange(
                    *points,
                    fraction(first) + f64::from(index as i32) * (drift as f64 / ONE),
                );
            }
            (self.read_offset, self.samples_to_turn) = (last, self.samples_to_turn - len);
            return;
        }
        for (now, out) in (0..).zip(out) {
            let points =
                self.samples.window(now + (self.read_offset >> FRACTION_BITS) as isize - 1);
            *out = lagrange(points, fraction(self.read_offset));
            self.read_offset += self.drift;
            self.samples_to_turn -= 1;
            if self.samples_to_turn == 0 {
                self.turn();
            }
        }
    }
}

arguments!(
    struct ReverbscArgs<'a> {
        outs: [Out<'a>; 2],
        inputs: [&'a [f64]; 2],
        feedback: f64,
        cutoff_hz: f64,
        rate_hz: f64,
        wander: f64,
        skip: f64,
    }
);

#[derive(Default)]
struct Reverbsc {
    lines: [ReverbscLine; 8],
    filtered: [f64; 8],
    /// Zero until it is initialised.
    rate_hz: f64,
    damping: Memo<1, f64>,
}

impl Opcode for Reverbsc {
    type Args<'a> = ReverbscArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: ReverbscArgs, cx: &mut Context) -> Outcome {
        if args.skip != 0.0 && self.rate_hz > 0.0 {
            return Ok(());
        }
        let rate_hz = if args.rate_hz > 0.0 { args.rate_hz } else { cx.sample_rate_hz() };
        require!(
            (5000.0..=1e6).contains(&rate_hz),
            "the sample rate must be from 5000 to 1000000 Hz"
        );
        require!((0.0..=20.0).contains(&args.wander), "the pitch modulation must be from 0 to 20");
        (self.rate_hz, self.damping, self.filtered) = (0.0, Memo::default(), [0.0; 8]);
        for (line, (samples, wander_seconds, turns_hz, seed)) in self.lines.iter_mut().zip(LINES) {
            (line.mean_samples, line.wander_samples) =
                (samples / 44_100.0 * rate_hz, wander_seconds * args.wander * rate_hz);
            line.samples
                .reset(cx.pool(), line.mean_samples + 1.125 * line.wander_samples + 16.5)?;
            line.generator = Short(seed);
            line.samples_between_turns = (rate_hz / turns_hz + 0.5) as usize;
            line.read_offset = (0.5 - line.wanted_delay_samples() * ONE).floor() as i64;
            line.turn();
        }
        self.rate_hz = rate_hz;
        Ok(())
    }

    fn perform(&mut self, mut args: ReverbscArgs, _: &mut Context) -> Outcome {
        if self.rate_hz == 0.0 {
            return Err(Fault::uninitialised());
        }
        let damping = self.damping.get([args.cutoff_hz], |[hz]| pole(hz, self.rate_hz));
        let ([left, right], [out_left, out_right]) = (args.inputs, &mut args.outs);
        for start in (0..left.len()).step_by(STRETCH_SAMPLES) {
            let span = start..left.len().min(start + STRETCH_SAMPLES);
            let inputs = [&left[span.clone()], &right[span.clone()]];
            let outs = [&mut out_left[span.clone()], &mut out_right[span]];
            wide(
                #[inline(always)]
                || self.stretch(inputs, outs, args.feedback, damping),
            );
        }
        Ok(())
    }
}

impl Reverbsc {
    #[inline(always)]
    fn stretch(&mut self, inputs: [&[f64]; 2], outs: [&mut [f64]; 2], feedback: f64, damping: f64) {
        let len = inputs[0].len().min(STRETCH_SAMPLES);
        let mut rows = const { Aligned([[0.0; STRETCH_SAMPLES]; 8]) };
        let mut signals = rows.0.each_mut().map(|row| &mut row[..len]);
        for (line, signal) in self.lines.iter_mut().zip(&mut signals) {
            line.read(signal);
        }
        let mut frames = const { Aligned([[0.0; 8]; STRETCH_SAMPLES]) };
        interleave(&signals.each_ref().map(|signal| &**signal), &mut frames.0[..len]);
        let mut filtered = Pack(self.filtered);
        for frame in &mut frames.0[..len] {
            // Each frame is replaced by the filters' output of the sample before.
            let delayed = Pack(std::mem::replace(frame, filtered.0)) * feedback;
            filtered = filtered * damping + delayed * (1.0 - damping);
        }
        self.filtered = filtered.0;
        deinterleave(&frames.0[..len], &mut signals);
        let mut sums = [[0.0; STRETCH_SAMPLES + 1]; 2];
        for (number, signal) in signals.iter().enumerate() {
            let sums = &mut sums[number % 2];
            sums.iter_mut().zip(&**signal).for_each(|(sum, sample)| *sum += sample);
            sums[len] += self.filtered[number];
        }
        for (number, (line, signal)) in self.lines.iter_mut().zip(signals).enumerate() {
            let input = &inputs[number % 2][..len];
            for index in 0..len {
                signal[index] =
                    0.25 * (sums[0][index] + sums[1][index]) + input[index] - signal[index];
            }
            line.samples.push_all(signal);
        }
        for (out, sums) in outs.into_iter().zip(&sums) {
            out.iter_mut().zip(&sums[1..]).for_each(|(out, sum)| *out = 0.35 * sum);
        }
    }
}
