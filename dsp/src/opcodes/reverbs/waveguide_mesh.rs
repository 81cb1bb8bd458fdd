//! Sean Costello's reverberator: eight wandering delay lines that meet in one scattering junction,
//! after Smith, "A new approach to digital reverberation using closed waveguide networks" (1985).

use crate::opcode::prelude::*;
use crate::opcodes::filters::one_pole::pole;
use crate::units::generators::Short;
use crate::units::wavetable::lagrange;

declare! {
    /// A smooth stereo reverberator. `kfeedback` below 1 sets its size, and `kcutoff` in Hz its
    /// damping. `irate` is the sample rate that it is tuned for, `iwander` scales the drift of its
    /// pitch, and `iskip` keeps the last note's tail.
    opcode Mesh => ["aleft, aright = reverbsc(ainleft, ainright, kfeedback, kcutoff, irate=-1, iwander=1, iskip=0)"];
}

/// Each line's length in samples at 44.1 kHz, how far it wanders in seconds, how often it turns, and its seed.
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

#[derive(Default)]
struct Line {
    samples: Buffer<f64>,
    write_index: usize,
    /// In fixed point.
    read_position: u64,
    read_step: u64,
    samples_to_turn: usize,
    generator: Short,
    mean_samples: f64,
    wander_samples: f64,
    samples_between_turns: usize,
    filtered: f64,
}

impl Line {
    fn wanted_delay_samples(&self) -> f64 {
        self.mean_samples + f64::from(self.generator.0) / 32_768.0 * self.wander_samples
    }

    /// Heads for a new random delay.
    #[cold]
    fn turn(&mut self) {
        self.generator.step();
        self.samples_to_turn = self.samples_between_turns;
        let delay = (self.write_index as f64 - self.read_position as f64 / ONE)
            .rem_euclid(self.samples.len() as f64);
        self.read_step =
            (((delay - self.wanted_delay_samples()) / self.samples_to_turn as f64 + 1.0) * ONE
                + 0.5) as u64;
    }

    #[inline(always)]
    fn exchange(&mut self, input: f64) -> f64 {
        let len = self.samples.len();
        self.samples[self.write_index] = input;
        self.write_index = if self.write_index + 1 == len { 0 } else { self.write_index + 1 };
        if self.read_position >> FRACTION_BITS >= len as u64 {
            self.read_position %= (len as u64) << FRACTION_BITS;
        }
        let (index, fraction) = (
            (self.read_position >> FRACTION_BITS) as usize,
            self.read_position as u32 & ((1 << FRACTION_BITS) - 1),
        );
        let points =
            self.samples.get(index.wrapping_sub(1)..).and_then(<[f64]>::first_chunk).copied();
        let points = points.unwrap_or_else(|| {
            std::array::from_fn(|point| self.samples[(index + len - 1 + point) % len])
        });
        self.read_position += self.read_step;
        self.samples_to_turn -= 1;
        if self.samples_to_turn == 0 {
            self.turn();
        }
        lagrange(points, f64::from(fraction) * (1.0 / ONE))
    }
}

arguments! {
    struct MeshArgs<'a> { outs: [Out<'a>; 2], inputs: [&'a [f64]; 2], feedback: f64, cutoff_hz: f64, rate_hz: f64, wander: f64, skip: f64 }
}

#[derive(Default)]
struct Mesh {
    lines: [Line; 8],
    /// Zero until it is initialised.
    rate_hz: f64,
    damping: Option<(f64, f64)>,
}

impl Opcode for Mesh {
    type Args<'a> = MeshArgs<'a>;

    fn init(&mut self, args: MeshArgs, cx: &mut Context) -> Outcome {
        if args.skip != 0.0 && self.rate_hz > 0.0 {
            return Ok(());
        }
        let rate_hz = if args.rate_hz > 0.0 { args.rate_hz } else { cx.sample_rate_hz() };
        require!(
            (5000.0..=1e6).contains(&rate_hz),
            "the sample rate must be from 5000 to 1000000 Hz"
        );
        require!((0.0..=20.0).contains(&args.wander), "the pitch modulation must be from 0 to 20");
        (self.rate_hz, self.damping) = (0.0, None);
        for (line, (samples, wander_seconds, turns_hz, seed)) in self.lines.iter_mut().zip(LINES) {
            (line.mean_samples, line.wander_samples) =
                (samples / 44_100.0 * rate_hz, wander_seconds * args.wander * rate_hz);
            line.samples.reset(
                cx.pool(),
                (line.mean_samples + 1.125 * line.wander_samples + 16.5) as usize,
            )?;
            (line.write_index, line.filtered, line.generator) = (0, 0.0, Short(seed));
            line.samples_between_turns = (rate_hz / turns_hz + 0.5) as usize;
            line.read_position =
                ((line.samples.len() as f64 - line.wanted_delay_samples()) * ONE + 0.5) as u64;
            line.turn();
        }
        self.rate_hz = rate_hz;
        Ok(())
    }

    fn perform(&mut self, mut args: MeshArgs, _: &mut Context) -> Outcome {
        if self.rate_hz == 0.0 {
            return Err(Fault::uninitialised());
        }
        let known = self.damping.filter(|(cutoff_hz, _)| *cutoff_hz == args.cutoff_hz);
        let (_, damping) = *self
            .damping
            .insert(known.unwrap_or_else(|| (args.cutoff_hz, pole(args.cutoff_hz, self.rate_hz))));
        for index in 0..args.outs[0].len() {
            let junction = 0.25 * self.lines.iter().map(|line| line.filtered).sum::<f64>();
            let mut sums = [0.0; 2];
            for (number, line) in self.lines.iter_mut().enumerate() {
                let delayed = line
                    .exchange(junction + args.inputs[number % 2][index] - line.filtered)
                    * args.feedback;
                line.filtered = (line.filtered - delayed) * damping + delayed;
                sums[number % 2] += line.filtered;
            }
            (args.outs[0][index], args.outs[1][index]) = (0.35 * sums[0], 0.35 * sums[1]);
        }
        Ok(())
    }
}
