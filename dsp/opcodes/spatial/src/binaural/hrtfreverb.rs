//! `hrtfreverb`: a room's late reverberation for headphones. It is Jot's feedback delay network, with the
//! filters of Menzer and Faller, "Binaural reverberation using a modified Jot reverberator" (2009).

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::fft::{Complex, prepare};

use super::convolution::{BlockStream, Convolver, EarFilter};
use super::head::{Head, MAX_BINS, Measurement};
use super::hrtf_files::MEASUREMENTS;

declare! {
    /// A diffuse tail for headphones, whose lows fall by 60 dB in `ilowseconds` and whose highs in `ihighseconds`.
    ///
    /// To follow `hrtfearly`, give it that opcode's last three outputs and `iorder`, and delay it by `idelay` seconds.
    /// `ipathseconds` is the mean time between reflections (that of a medium room if 0). `Sleft`, `Sright` and `irate` are as for
    /// `hrtfearly`. Its delay lines are not Csound's, so it is alike only in level, colour and decay. It is also
    /// even between the ears, where Csound's is up to 6 dB softer on the right for times above about 1.2 s.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   SLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
    ///   SRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"
    ///   aBurst = butterhp(rand:a(0.4), 1000) * expon:a(1, p3, 0.001)
    ///   aLeft, aRight, iDelay hrtfreverb aBurst, 1, 0.7, SLeft, SRight, sr
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Hrtfreverb => [
        "aleft, aright, idelay = hrtfreverb(asig, ilowseconds, ihighseconds, Sleft, Sright, irate=44100, ipathseconds=0, iorder=1)",
    ];
}

const LINES: usize = 12;
const MEDIUM_PATH_SECONDS: f64 = 0.012_92;
/// Schroeder's rule for enough resonances: the lines together last this share of the reverb time.
const LEAST_DENSITY: f64 = 0.15;
/// The power that the tail has, against a sound from all sides.
const POWER: f64 = 0.44;

#[derive(Default)]
struct DampedLine {
    line: DelayLine,
    gain: f64,
    pole: f64,
    last: f64,
}

#[derive(Default)]
struct Hrtfreverb {
    lines: [DampedLine; LINES],
    /// The zero that makes up for the highs' shorter life, and the last input.
    brightening: [f64; 2],
    stream: BlockStream,
    convolver: Convolver,
    /// For what the ears have in common and for their difference, each with its block.
    parts: [(EarFilter, Buffer<f64>); 2],
}

fn prime_from(least: usize) -> usize {
    let is_prime = |&number: &usize| (2..=number.isqrt()).all(|divisor| number % divisor != 0);
    (least.max(2)..).find(is_prime).unwrap_or(least)
}

/// For each bin, the magnitudes of the common part and of the difference in a sound from all sides.
fn diffuse_field(head: &Head) -> [[f64; 2]; MAX_BINS] {
    let mut sums = [[0.0; 2]; MAX_BINS];
    for index in 0..MEASUREMENTS {
        let [left, right] = [0, 1].map(|ear| {
            let ear = head.ear(ear, Measurement { index, is_mirrored: false });
            ear.phases(index).iter().zip(ear.magnitudes(index)).map(|(phase, size)| phase * size)
        });
        for ([common, difference], (left, right)) in sums.iter_mut().zip(left.zip(right)) {
            *common += (left + right).norm_sqr();
            *difference += (left - right).norm_sqr();
        }
    }
    sums.map(|powers| powers.map(|power| (power / (4 * MEASUREMENTS) as f64).sqrt()))
}

impl Opcode for Hrtfreverb {
    type Args<'a> = ([Out<'a>; 2], Out<'a>, &'a [f64], [f64; 2], [&'a str; 2], [f64; 3], Files);
    const COST: Cost<Self> = Cost::PerSample(|_| 70);

    fn prepare(_: &[Option<f64>]) {
        prepare(None);
    }

    fn init(
        &mut self,
        (_, mut delay, _, times, names, [rate_hz, path, order], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.stream = BlockStream::default();
        let head = Head::load(names, rate_hz, files, cx)?;
        let (samples, pool, rate_hz) = (head.samples(), cx.pool(), head.rate_hz);
        let [low, high] =
            times.map(|seconds| if seconds >= 0.01 { seconds.min(1000.0) } else { 0.01 });
        let path = if (0.003_876..=1.0).contains(&path) { path } else { MEDIUM_PATH_SECONDS };
        let mean_samples = rate_hz * path.max(LEAST_DENSITY * low / LINES as f64);
        let (mut len, mut total) = (0, 0);
        for (index, line) in self.lines.iter_mut().enumerate() {
            let share = 0.4 * 5f64.powf(index as f64 / (LINES - 1) as f64);
            len = prime_from(((mean_samples * share) as usize).max(len + 1));
            total += len;
            line.line.reset(pool, len as f64)?;
            let [bass, treble] =
                [low, high].map(|seconds| 0.001f64.powf(len as f64 / (seconds * rate_hz)));
            line.pole = (bass - treble) / (bass + treble).max(f64::MIN_POSITIVE);
            (line.gain, line.last) = (bass * (1.0 - line.pole), 0.0);
        }
        let order = if (0.0..5.0).contains(&order) { order.trunc() } else { 1.0 };
        delay.set(
            ((order + 1.0) * path - self.lines[0].line.len() as f64 / rate_hz).max(1.0 / rate_hz),
        );
        let zero = (low - high) / (low + high);
        self.brightening = [zero, 0.0];
        // A round keeps this much of the power, and each part takes the sum of half of the lines.
        let kept = 1e-6f64.powf(total as f64 / (LINES as f64 * low * rate_hz));
        let gain =
            (POWER * (1.0 - kept) / (kept.max(1e-3) * (LINES / 2) as f64)).sqrt() / (1.0 - zero);
        self.convolver.reset(pool, samples)?;
        let mut field = diffuse_field(&head);
        // Csound's tail has little below 200 Hz.
        field[0] = field[0].map(|size| size * 0.4);
        for (part, (filter, block)) in self.parts.iter_mut().enumerate() {
            filter.reset(pool, samples)?;
            block.reset(pool, samples)?;
            self.convolver
                .short
                .bins
                .iter_mut()
                .zip(field)
                .for_each(|(bin, sizes)| *bin = Complex::from(sizes[part]));
            filter.set_from_bins(&mut self.convolver, gain, true);
        }
        self.stream.reset(pool, samples)
    }

    fn perform(
        &mut self,
        ([mut left, mut right], _, input, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        self.stream.run([&mut left, &mut right], input, |block, [left, right]| {
            let [zero, last_input] = &mut self.brightening;
            for (index, &input) in block.iter().enumerate() {
                let entering = input - *zero * std::mem::replace(last_input, input);
                let leaving = self.lines.each_mut().map(|line| {
                    line.last = line.gain * line.line.at(0) + line.pole * line.last;
                    line.last
                });
                // Householder's reflection, with each line feeding the next.
                let shared = entering - leaving.iter().sum::<f64>() * (2.0 / LINES as f64);
                for (line, from) in self.lines.iter_mut().zip(leaving.iter().cycle().skip(1)) {
                    line.line.push(from + shared);
                }
                for (part, (_, block)) in self.parts.iter_mut().enumerate() {
                    block[index] = leaving
                        .as_chunks::<4>()
                        .0
                        .iter()
                        .map(|four| four[part] - four[part + 2])
                        .sum();
                }
            }
            for ((filter, block), side) in self.parts.iter_mut().zip([1.0, -1.0]) {
                self.convolver.take_block(block);
                for ((left, right), sample) in
                    left.iter_mut().zip(&mut *right).zip(filter.apply(&mut self.convolver))
                {
                    (*left, *right) = (*left + sample, *right + side * sample);
                }
            }
        });
        Ok(())
    }
}
