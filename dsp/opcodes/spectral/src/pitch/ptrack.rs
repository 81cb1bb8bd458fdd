//! `ptrack`, after Puckette, Apel and Zicarelli, "Real-time audio analysis tools for Pd and MSP" (1998).

use endop_runtime::prelude::*;
use endop_units::fft::{self, RealFft};

use crate::dot_product::dot_product;
use crate::windows;

declare! {
    /// Follows the pitch of one voice, and its level, every `ihop` samples: a power of two from 64 to 4096.
    ///
    /// It finds the pitch of which the `ipeaks` strongest peaks of the last two hops are most likely harmonics; 0 means 20. Longer
    /// hops reach lower pitches. The last pitch holds while there is none. As in Csound, `kdecibels` moves by 15 for each
    /// 20 dB, and rises with the hop. It matches Csound in pitch and level, but not sample for sample.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   kHz, kDecibels ptrack vco2(0.3, 220), 1024
    ///   aOut poscil ampdb(kDecibels) / 2, 1.5 * kHz
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Ptrack => ["khz, kdecibels = ptrack(asig, ihop, ipeaks=0)"];
}

const DEFAULT_PEAKS: usize = 20;
const MAX_PEAKS: usize = 100;
const HARMONICS: usize = 16;
/// The transform is this many times as long as a frame.
const PADDING: usize = 2;
/// A pitch has at least this many cycles in a frame.
const FEWEST_CYCLES: f64 = 2.5;
/// A peak below this share of the strongest one's power is taken for a side lobe.
const WEAKEST_PEAK: f64 = 0.002;
/// A harmonic's frequency may be off by this much, in cycles of the frame and as a share of itself.
const TOLERANCE: [f64; 2] = [0.25, 0.015];
/// Csound's level is the logarithm of a frame's energy times the first, plus the second.
const LEVEL_LINE: [f64; 2] = [10.0 / 3.0, -18.405];
const SILENT_LEVEL: f64 = -92.3;
const STARTING_HZ: f64 = 100.0;
const STARTING_LEVEL: f64 = -144.0;

#[derive(Clone, Copy, Default)]
struct HeardPeak {
    cycles_per_frame: f64,
    power: f64,
}

impl HeardPeak {
    /// Which harmonic of a pitch it is, and from 0 to 1 how well it fits.
    fn as_harmonic_of(self, cycles_per_frame: f64) -> (f64, f64) {
        let number = (self.cycles_per_frame / cycles_per_frame + 0.5).floor().max(1.0);
        let tolerance = TOLERANCE[0] + TOLERANCE[1] * self.cycles_per_frame;
        let miss = (self.cycles_per_frame - number * cycles_per_frame) / tolerance;
        (number, if number <= HARMONICS as f64 { (1.0 - miss * miss).max(0.0) } else { 0.0 })
    }
}

#[derive(Default)]
struct Ptrack {
    frame: Buffer<f64>,
    filled: usize,
    window: Buffer<f64>,
    fft: RealFft,
    peaks: Buffer<HeardPeak>,
    peak_count: usize,
    pitch_hz: f64,
    level: f64,
}

impl Ptrack {
    fn find_peaks(&mut self, pool: &Pool) -> Outcome {
        self.peaks.clear();
        let powers = &mut self.fft.samples[..self.fft.bins.len()];
        powers
            .iter_mut()
            .zip(self.fft.bins.iter())
            .for_each(|(power, bin)| *power = bin.norm_sqr());
        let weakest = WEAKEST_PEAK * powers.iter().fold(0.0, |most: f64, &power| most.max(power));
        let first = (FEWEST_CYCLES * PADDING as f64) as usize;
        for (below, powers) in powers.windows(3).enumerate().skip(first - 1) {
            if powers[1] > powers[0] && powers[1] >= powers[2] && powers[1] > weakest {
                let [low, middle, high] =
                    [0, 1, 2].map(|at| powers[at].max(f64::MIN_POSITIVE).ln());
                let place = (below + 1) as f64 + 0.5 * (high - low) / (2.0 * middle - low - high);
                let peak = HeardPeak { cycles_per_frame: place / PADDING as f64, power: powers[1] };
                self.peaks.push(pool, peak)?;
            }
        }
        self.peaks.sort_unstable_by(|one, other| other.power.total_cmp(&one.power));
        self.peaks.truncate(self.peak_count);
        Ok(())
    }

    /// Tries the subharmonics of the strongest peaks. Loud peaks and low harmonics count most.
    fn likeliest_pitch(&self) -> Option<f64> {
        let mut best = (None, 0.0);
        for strong in self.peaks.iter().take(4) {
            let pitches = (1..=HARMONICS / 2).map(|number| strong.cycles_per_frame / number as f64);
            for pitch in pitches.take_while(|&pitch| pitch >= FEWEST_CYCLES) {
                let support = |peak: &HeardPeak| {
                    let (number, fit) = peak.as_harmonic_of(pitch);
                    fit * peak.power.sqrt().sqrt() / (number + 7.0)
                };
                let likelihood = self.peaks.iter().map(support).sum::<f64>();
                if likelihood > best.1 {
                    best = (Some(pitch), likelihood);
                }
            }
        }
        // The least-squares fit to the peaks that are its harmonics.
        let (pitch, [mut sum, mut weights]) = (best.0?, [0.0; 2]);
        for peak in self.peaks.iter() {
            let (number, fit) = peak.as_harmonic_of(pitch);
            sum += fit * peak.power * number * peak.cycles_per_frame;
            weights += fit * peak.power * number * number;
        }
        Some(sum / weights).filter(|pitch| pitch.is_finite())
    }

    fn measure(&mut self, cx: &Context) -> Outcome {
        let (windowed, padding) = self.fft.samples.split_at_mut(self.frame.len());
        for ((out, sample), point) in
            windowed.iter_mut().zip(self.frame.iter()).zip(self.window.iter())
        {
            *out = sample * point;
        }
        padding.fill(0.0);
        let energy = dot_product(windowed, windowed) / (cx.zero_dbfs() * cx.zero_dbfs());
        self.level = (LEVEL_LINE[0] * energy.ln() + LEVEL_LINE[1]).max(SILENT_LEVEL);
        if self.level > SILENT_LEVEL {
            self.fft.forward();
            self.find_peaks(cx.pool())?;
            let frames_per_second = cx.sample_rate_hz() / self.frame.len() as f64;
            self.pitch_hz =
                self.likeliest_pitch().map_or(self.pitch_hz, |pitch| pitch * frames_per_second);
        }
        Ok(())
    }
}

impl Opcode for Ptrack {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], [f64; 2]);
    const COST: Cost<Self> = Cost::PerSample(|_| 100);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (.., [hop, peaks]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.frame.clear();
        let hop = hop as usize;
        require!(
            hop.is_power_of_two() && (64..=4096).contains(&hop),
            "the hop is a power of two from 64 to 4096"
        );
        self.peak_count = if peaks >= 1.0 { MAX_PEAKS.min(peaks as usize) } else { DEFAULT_PEAKS };
        (self.filled, self.pitch_hz, self.level) = (hop, STARTING_HZ, STARTING_LEVEL);
        windows::hann(&mut self.window, cx.pool(), 2 * hop)?;
        self.fft.reset(cx.pool(), 2 * hop * PADDING)?;
        self.peaks.reserve(cx.pool(), hop * PADDING / 2)?;
        self.frame.reset(cx.pool(), 2 * hop)
    }

    fn perform(
        &mut self,
        (mut hz, mut level, mut input, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let len = self.frame.len();
        if len == 0 {
            return Err(Fault::uninitialised());
        }
        while !input.is_empty() {
            if self.filled == len {
                self.measure(cx)?;
                self.frame.copy_within(len / 2.., 0);
                self.filled = len / 2;
            }
            let (run, rest) = input.split_at(input.len().min(len - self.filled));
            self.frame[self.filled..][..run.len()].copy_from_slice(run);
            (self.filled, input) = (self.filled + run.len(), rest);
        }
        hz.set(self.pitch_hz);
        level.set(self.level);
        Ok(())
    }
}
