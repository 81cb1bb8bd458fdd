//! `ATSaddnz` and `ATSsinnoi`: the noise of an ATS file, alone or with its partials.

use endop_runtime::prelude::*;
use endop_units::approximations::cos_sin_of_cycles;
use endop_units::fft::Complex;
use endop_units::random::Lehmer;
use endop_units::wavetable::Phase;

use super::ats_file::{AtsFile, AtsMoment, AtsSelection, NOISE_BANDS};

declare! {
    /// Plays the noise of an ATS file at the time `kseconds`: in each critical band, a cosine times random lines.
    ///
    /// Of the 25 bands it takes `ibands`, one in every `istep` after leaving out `ifirst`.
    ///
    /// ```csound
    /// instr 1
    ///   kSeconds line 0, p3, 0.5
    ///   outs ATSaddnz(kSeconds, "voice.ats", 25), ATSaddnz(kSeconds, "voice.ats", 25)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsAddnz => ["ares = ATSaddnz(kseconds, Tfile, ibands, ifirst=0, istep=1)"];
    /// Plays partials of an ATS file as cosines times `ksines`, and its noise times `knoise`, at the time `kseconds`.
    ///
    /// It takes `ipartials` partials after leaving out `ifirst`, and transposes them by the factor `kratio`. As in Csound, an `istep`
    /// above 1 counts twice: it takes one in every `istep` of those, and multiplies its index, counted from 0, by `istep`.
    /// As in Csound, the noise is that of as many bands as there are partials, from the lowest, and is not transposed.
    ///
    /// ```csound
    /// instr 1
    ///   kBreath line 0, p3, 1
    ///   aFading ATSsinnoi line(0, p3, 0.4), 1 - kBreath, kBreath, 1, "voice.ats", 23
    ///   outs aFading, aFading
    /// endin
    /// schedule 1, 0, 0.8
    /// ```
    opcode AtsSinnoi => [
        "ares = ATSsinnoi(kseconds, ksines, knoise, kratio, Tfile, ipartials, ifirst=0, istep=1)",
    ];
}

/// Zwicker's critical bands.
const BAND_EDGES_HZ: [u16; NOISE_BANDS + 1] = [
    0, 100, 200, 300, 400, 510, 630, 770, 920, 1080, 1270, 1480, 1720, 2000, 2320, 2700, 3150,
    3700, 4400, 5300, 6400, 7700, 9500, 12_000, 15_500, 20_000,
];
/// What an ATS analysis takes the variance of noise at full scale to be.
const NOISE_VARIANCE: f64 = 0.04;

/// Adds a cosine to a signal, with an amplitude for each sample.
#[inline(always)]
fn add_cosine(
    out: &mut [f64],
    phase: &mut Phase,
    cycles_per_sample: f64,
    mut amp: impl FnMut() -> f64,
) {
    // A rotation strays, so each short run starts from the exact phase.
    const RUN_SAMPLES: usize = 64;
    let step = Phase::of_cycles(cycles_per_sample);
    let turn = on_circle(step);
    for run in out.chunks_mut(RUN_SAMPLES) {
        let mut point = on_circle(phase.advance(step.times(run.len())));
        for sum in run {
            *sum += amp() * point.re;
            point *= turn;
        }
    }
}

#[inline(always)]
fn on_circle(phase: Phase) -> Complex {
    let [cos, sin] = cos_sin_of_cycles(phase.cycles());
    Complex::new(cos, sin)
}

#[derive(Clone, Copy, Default)]
struct NoiseBand {
    phase: Phase,
    /// Where the current line starts and ends, and how far it has got.
    ends: [f64; 2],
    line_samples: usize,
}

fn bipolar(generator: &mut Lehmer) -> f64 {
    1.0 - 2.0 * generator.unit()
}

#[derive(Default)]
struct NoiseBands {
    bands: [NoiseBand; NOISE_BANDS],
    generator: Shared<Lehmer>,
}

impl NoiseBands {
    /// Csound draws a first line for each of `voices`, even if there are fewer bands.
    fn new(voices: usize, random: Random, cx: &mut Context) -> Outcome<Self> {
        let (mut bands, shared) = ([NoiseBand::default(); NOISE_BANDS], random.get::<Lehmer>(cx)?);
        for index in 0..voices {
            let generator = &mut *shared.write()?;
            let ends = [bipolar(generator), bipolar(generator)];
            bands.get_mut(index).into_iter().for_each(|band| band.ends = ends);
        }
        Ok(Self { bands, generator: shared })
    }

    fn add(
        &mut self,
        out: &mut [f64],
        (file, moment): (&AtsFile, &AtsMoment),
        indices: impl Iterator<Item = usize>,
        gain: f64,
        cx: &Context,
    ) -> Outcome {
        let (generator, rate_hz) = (&mut *self.generator.write()?, cx.sample_rate_hz());
        for index in indices {
            let [low_hz, high_hz] = [index, index + 1].map(|edge| f64::from(BAND_EDGES_HZ[edge]));
            let power = moment.noise_energy(index) / (file.window_samples() * NOISE_VARIANCE);
            let amp = power.max(0.0).sqrt() * gain * cx.zero_dbfs();
            let length = ((rate_hz / (high_hz - low_hz)).round_ties_even() as usize).max(1);
            let (NoiseBand { phase, ends, line_samples }, share) =
                (&mut self.bands[index], 1.0 / length as f64);
            add_cosine(out, phase, (low_hz + high_hz) / 2.0 / rate_hz, || {
                if *line_samples >= length {
                    (*ends, *line_samples) = ([ends[1], bipolar(generator)], 0);
                }
                let along = std::mem::replace(line_samples, *line_samples + 1) as f64 * share;
                amp * (ends[0] + (ends[1] - ends[0]) * along)
            });
        }
        Ok(())
    }
}

#[derive(Default)]
struct AtsAddnz {
    selection: AtsSelection,
    noise: NoiseBands,
}

impl Opcode for AtsAddnz {
    type Args<'a> = (Out<'a>, f64, Key<'a>, [f64; 3], Files, Random);
    const COST: Cost<Self> = Cost::PerSample(|own| 4 * own.selection.count);

    fn init(
        &mut self,
        (.., name, choice, files, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.selection = AtsSelection::bands(AtsFile::open(name, files, cx)?, choice)?;
        self.noise = NoiseBands::new(NOISE_BANDS, random, cx)?;
        Ok(())
    }

    fn perform(&mut self, (mut out, seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let file = self.selection.file.get()?;
        out.set(0.0);
        self.noise.add(&mut out, (file, &file.at(seconds)), self.selection.indices(), 1.0, cx)
    }
}

#[derive(Default)]
struct AtsSinnoi {
    selection: AtsSelection,
    phases: Buffer<Phase>,
    noise: NoiseBands,
}

impl Opcode for AtsSinnoi {
    type Args<'a> = (Out<'a>, [f64; 4], Key<'a>, [f64; 3], Files, Random);
    const COST: Cost<Self> = Cost::PerSample(|own| 3 * (own.phases.len() + NOISE_BANDS));

    fn init(
        &mut self,
        (.., name, choice, files, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.selection = AtsSelection::partials(AtsFile::open(name, files, cx)?, choice)?;
        self.phases.reset(cx.pool(), self.selection.count)?;
        self.noise = NoiseBands::new(self.selection.count, random, cx)?;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [seconds, sines_gain, noise_gain, ratio], ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let file = self.selection.file.get()?;
        let (moment, cycles_per_hz) = (file.at(seconds), ratio / cx.sample_rate_hz());
        out.set(0.0);
        let indices = self.selection.twice_stepped().take_while(|&index| index < file.partials);
        for (phase, index) in self.phases.iter_mut().zip(indices) {
            let partial = moment.partial(index);
            let amp = partial.amp * sines_gain * cx.zero_dbfs();
            add_cosine(&mut out, phase, partial.hz * cycles_per_hz, || amp);
        }
        let bands = if file.has_noise { self.selection.count.min(NOISE_BANDS) } else { 0 };
        self.noise.add(&mut out, (file, &moment), 0..bands, noise_gain, cx)
    }
}
