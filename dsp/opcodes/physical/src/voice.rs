//! `voice`: a looped wave with a wandering pitch, through four resonances, after Cook and Scavone,
//! "The Synthesis ToolKit" (1999).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::approximations::cos;
use endop_units::random::Lehmer;

use crate::parts::{LoopedWave, ModelResonator, OnePole, noise};

declare! {
    /// A sung vowel: table `iwavefn`, best a short pulse, at a pitch that glides to `khz` and wanders a little.
    ///
    /// `kphoneme`, from 0 to 15, is eee, ihh, ehh, aaa, ahh, aww, ohh, uhh, uuu, ooo, rrr, lll, mmm, nnn, nng or ngg, and
    /// `kformant` multiplies its resonance's frequency. A change of either takes 1000 samples. Table `ivibratofn`
    /// bends the pitch by the share `kdepth`, `kvibratohz` times a second.
    ///
    /// As in Csound, only the first formant sounds, the phonemes differ in level by a factor of thousands, and `kamp` must
    /// be set at init time, or there is no sound.
    ///
    /// ```csound
    /// giPulse ftgen 0, 0, 256, 7, 0, 8, 1, 8, -1, 8, 0, 232, 0
    /// instr 1
    ///   aSung = voice(0.9, p4, 2, 1.2, 5.5, 0.02, giPulse, -1)
    ///   out aSung, aSung
    /// endin
    /// schedule 1, 0, 1, 196
    /// schedule 1, 1, 1, 247
    /// ```
    opcode SungVowel => ["ares = voice(kamp, khz, kphoneme, kformant, kvibratohz, kdepth, iwavefn, ivibratofn)"];
}

/// Each phoneme's frequency, and the radius and the gain in dB of its four resonances.
const PHONEMES: [(f64, [f64; 4], [i8; 4]); 16] = [
    (273.0, [0.996, 0.945, 0.979, 0.44], [0, -16, -12, -17]),
    (385.0, [0.987, 0.93, 0.89, 0.4], [10, -20, -20, -20]),
    (515.0, [0.977, 0.81, 0.875, 0.4], [10, -10, -10, -13]),
    (773.0, [0.95, 0.83, 0.88, 0.6], [10, -6, -20, -20]),
    (770.0, [0.95, 0.97, 0.78, 0.8], [0, -9, -29, -39]),
    (637.0, [0.91, 0.9, 0.95, 0.91], [0, -3, -17, -20]),
    (637.0, [0.91, 0.9, 0.95, 0.91], [0, -3, -17, -20]),
    (561.0, [0.965, 0.93, 0.93, 0.9], [0, -10, -15, -20]),
    (515.0, [0.976, 0.95, 0.96, 0.96], [0, -3, -11, -20]),
    (349.0, [0.986, 0.94, 0.96, 0.95], [-10, -20, -27, -33]),
    (394.0, [0.959, 0.78, 0.98, 0.95], [-10, -16, -16, -40]),
    (462.0, [0.99, 0.64, 0.2, 0.1], [5, -10, -20, -30]),
    (265.0, [0.987, 0.94, 0.97, 0.94], [-10, -22, -20, -31]),
    (204.0, [0.98, 0.94, 0.98, 0.8], [-10, -15, -12, -30]),
    (204.0, [0.98, 0.94, 0.98, 0.8], [-10, -15, -12, -30]),
    (204.0, [0.98, 0.94, 0.98, 0.8], [-10, -15, -12, -30]),
];

/// The share of its way that the level, the pitch or the resonance goes in a sample.
const GLIDE_STEP: f64 = 0.001;
const START_HZ: f64 = 75.0;
const START_VIBRATO_HZ: f64 = 6.0;
const START_VIBRATO_DEPTH: f64 = 0.04;
const WANDER_SAMPLES: u32 = 330;
const GLOTTAL_ZERO: f64 = 0.9;

arguments!(
    struct SungVowelArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        phoneme: f64,
        formant: f64,
        vibrato_hz: f64,
        depth: f64,
        wave_table: f64,
        vibrato_table: f64,
        tables: Tables,
        random: Random,
    }
);

#[derive(Clone, Copy, Default)]
struct SingersGlide {
    value: f64,
    target: f64,
    step: f64,
}

impl SingersGlide {
    #[inline(always)]
    fn tick(&mut self) -> f64 {
        self.value = self.target.min(self.value + self.step).max(self.value - self.step);
        self.value
    }

    /// Sets off at a speed that depends on how far the target has moved.
    fn aim_at(&mut self, target: f64) {
        if target != self.target {
            (self.step, self.target) = (GLIDE_STEP * (target - self.target).abs(), target);
        }
    }
}

/// The angle in radians for each sample, the four radii, and the four gains.
type TractShape = Pack<9>;

/// Four resonances in a row, which sweep from shape to shape.
#[derive(Clone, Copy)]
struct VocalTract {
    /// Where the last whole sweep ended. As in Csound, a sweep that breaks into another starts from here too, and
    /// jumps to its target at its end.
    start: TractShape,
    way: TractShape,
    target: TractShape,
    now: TractShape,
    /// From 0 to 1.
    progress: f64,
    resonators: [ModelResonator; 4],
}

impl Default for VocalTract {
    fn default() -> Self {
        let open = Pack([0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0]);
        Self {
            start: open,
            way: 0.0.into(),
            target: open,
            now: open,
            progress: 1.0,
            resonators: Default::default(),
        }
    }
}

impl VocalTract {
    fn aim_at(&mut self, phoneme: f64, formant: f64, cx: &Context) {
        let (hz, radii, decibels) = PHONEMES[phoneme as usize % PHONEMES.len()];
        self.target.0[0] = TAU * hz * formant / cx.sample_rate_hz();
        self.target.0[1..5].copy_from_slice(&radii);
        self.target.0[5..]
            .copy_from_slice(&decibels.map(|decibels| 10f64.powf(f64::from(decibels) / 20.0)));
        (self.way, self.progress) = (self.target - self.now, 0.0);
    }

    #[inline(always)]
    fn tick(&mut self, input: f64) -> f64 {
        if self.progress < 1.0 {
            self.progress += GLIDE_STEP;
            self.now = self.start + self.way * self.progress;
            if self.progress >= 1.0 {
                (self.start, self.now) = (self.target, self.target);
            }
            let cosine = cos(self.now.0[0]);
            for (resonator, &radius) in self.resonators.iter_mut().zip(&self.now.0[1..5]) {
                resonator.tune_to_cosine(cosine, radius);
            }
        }
        let stages = self.resonators.iter_mut().zip(&self.now.0[5..]);
        stages.fold(input, |signal, (resonator, gain)| resonator.tick(gain * signal))
    }
}

#[derive(Default)]
struct SungVowel {
    wave_table: TableRef,
    position_points: f64,
    /// In points for each sample.
    pitch: SingersGlide,
    level: SingersGlide,
    vibrato: LoopedWave,
    samples_to_wander: u32,
    wander_target: f64,
    wander: OnePole,
    last_pulse: f64,
    glottis: OnePole,
    tract: VocalTract,
    /// The phoneme and the formant, as they were given.
    vowel: [f64; 2],
    gain: f64,
    source: Shared<Lehmer>,
}

impl Opcode for SungVowel {
    type Args<'a> = SungVowelArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|_| 20);

    fn init(&mut self, args: SungVowelArgs, cx: &mut Context) -> Outcome {
        let (wave_table, amp) = (args.tables.get(args.wave_table, cx)?, args.amp / cx.zero_dbfs());
        let points_per_hz = wave_table.read()?.len() as f64 / cx.sample_rate_hz();
        *self = Self {
            wave_table,
            pitch: SingersGlide { value: 0.0, target: START_HZ * points_per_hz, step: 1.0 },
            level: SingersGlide { value: 0.0, target: amp, step: GLIDE_STEP },
            vibrato: LoopedWave::new(args.vibrato_table, args.tables, cx)?,
            samples_to_wander: WANDER_SAMPLES - 2,
            wander: OnePole::new(0.999, 0.05),
            glottis: OnePole::new(0.95 - 0.2 * amp / 128.0, 1.0 / (1.0 + GLOTTAL_ZERO)),
            vowel: [args.phoneme, args.formant],
            gain: 2200.0 * cx.zero_dbfs() / ((1500.0 - args.hz).abs() + 200.0).powi(2),
            source: args.random.get(cx)?,
            ..Self::default()
        };
        // Two silent samples bring the pitch to where its glide starts.
        let mut vibrato = self.vibrato.play(START_VIBRATO_HZ, cx)?;
        for _ in 0..2 {
            self.position_points +=
                self.pitch.tick() * (1.0 + START_VIBRATO_DEPTH * vibrato.tick());
        }
        self.pitch.aim_at(args.hz * points_per_hz);
        self.tract.aim_at(args.phoneme + 0.5, args.formant, cx);
        Ok(())
    }

    fn perform(&mut self, mut args: SungVowelArgs, cx: &mut Context) -> Outcome {
        let table = self.wave_table.read()?;
        let (points, len, last_point) = (table.points(), table.len() as f64, table.len() - 1);
        self.pitch.aim_at(args.hz * (len / cx.sample_rate_hz()));
        if std::mem::replace(&mut self.vowel, [args.phoneme, args.formant]) != self.vowel {
            self.tract.aim_at(args.phoneme, args.formant, cx);
            self.level.target = 1.0;
        }
        let (mut vibrato, mut source) =
            (self.vibrato.play(args.vibrato_hz, cx)?, self.source.write()?);
        let (mut tract, mut position) = (self.tract, self.position_points);
        for out in args.out.iter_mut() {
            self.samples_to_wander -= 1;
            if self.samples_to_wander == 0 {
                (self.samples_to_wander, self.wander_target) = (WANDER_SAMPLES, noise(&mut source));
            }
            let bend = args.depth * vibrato.tick() + self.wander.tick(self.wander_target);
            position += self.pitch.tick() * (1.0 + bend);
            if !(0.0..len).contains(&position) {
                position = position.rem_euclid(len).max(0.0);
            }
            // As in Csound, the last point holds until the wave starts again.
            let index = (position as usize).min(last_point);
            let (here, next) = (points[index], points[(index + 1).min(last_point)]);
            let pulse = self.level.tick() * (here + (next - here) * (position - index as f64));
            let flow = self
                .glottis
                .tick(pulse - GLOTTAL_ZERO * std::mem::replace(&mut self.last_pulse, pulse));
            // Csound draws a value for the breath, which no phoneme lets through.
            source.step();
            *out = args.amp * self.gain * tract.tick(flow);
        }
        (self.tract, self.position_points) = (tract, position);
        Ok(())
    }
}
