//! `fmb3`, `fmbell`, `fmrhode`, `fmwurlie`, `fmmetal` and `fmpercfl`: four phase-modulated
//! oscillators each, after the algorithms of Yamaha's TX81Z.

use endop_runtime::prelude::*;

use crate::parts::{LoopedWave, ModelEnvelope, TableWave, TwoZeros, WavePosition};

declare! {
    /// An organ of four partials at `khz`, read from tables `ifn1` to `ifn4`. `kfourth` and `kthird` are the levels of
    /// the two highest. The vibrato has the shape of table `ivibratofn`, and bends the pitch by a tenth of `kdepth`.
    /// As in Csound, it takes up a pitch only while `kdepth` is above 0, so with no vibrato at all it is silent.
    opcode FmInstrument<ORGAN> => [
        "ares = fmb3(kamp, khz, kfourth, kthird, kdepth, kvibratohz, ifn1=-1, ifn2=-1, ifn3=-1, ifn4=-1, ivibratofn=-1)",
    ];
    /// A tubular bell that dies away in `idecay` seconds (0 means 4). Table `ifn2` modulates `ifn1` by `kindex`, and `ifn4`
    /// modulates `ifn3`; `kmix`, from 0 to 2, fades from the first pair to the second. `kdepth` is the depth of a tremolo.
    opcode FmInstrument<BELL> => [
        "ares = fmbell(kamp, khz, kindex, kmix, kdepth, ktremolohz, ifn1=-1, ifn2=-1, ifn3=-1, ifn4=-1, itremolofn=-1, idecay=0)",
    ];
    /// An electric piano with tines, wired like `fmbell`.
    opcode FmInstrument<TINES> => [
        "ares = fmrhode(kamp, khz, kindex, kmix, kdepth, ktremolohz, ifn1, ifn2, ifn3, ifn4, itremolofn)",
    ];
    /// An electric piano with reeds, wired like `fmbell`. The second pair is a knock at 510 Hz.
    opcode FmInstrument<REEDS> => [
        "ares = fmwurlie(kamp, khz, kindex, kmix, kdepth, ktremolohz, ifn1, ifn2, ifn3, ifn4, itremolofn)",
    ];
    /// A harsh lead. Table `ifn1` is modulated by `kindex`; `kmix`, from 0 to 2, fades the modulator from `ifn4` to `ifn2`,
    /// which `ifn3` modulates. The vibrato bends the pitch by a fifth of `kdepth`. As in Csound, `khz` counts table
    /// points for each sample, so it is in Hz only for tables as long as the sample rate.
    opcode FmInstrument<METAL> => [
        "ares = fmmetal(kamp, khz, kindex, kmix, kdepth, kvibratohz, ifn1, ifn2, ifn3, ifn4, ivibratofn)",
    ];
    /// A percussive flute. Table `ifn1` is modulated by `kindex`; `kmix`, from 0 to 2, fades the modulator from `ifn3`,
    /// which `ifn4` modulates, to `ifn2`. The vibrato bends the pitch by a fifth of `kdepth`.
    opcode FmInstrument<FLUTE> => [
        "ares = fmpercfl(kamp, khz, kindex, kmix, kdepth, kvibratohz, ifn1=-1, ifn2=-1, ifn3=-1, ifn4=-1, ivibratofn=-1)",
    ];
}

const ORGAN: usize = 0;
const BELL: usize = 1;
const TINES: usize = 2;
const REEDS: usize = 3;
const METAL: usize = 4;
const FLUTE: usize = 5;

struct FmPreset {
    ratios: [f64; 4],
    /// From 0 to 99.
    levels: [i32; 4],
    /// Attack and decay in seconds, and the sustain.
    envelopes: [[f64; 3]; 4],
    /// How much the fourth operator modulates itself.
    feedback: f64,
}

const BELL_SECONDS: f64 = 4.0;
const REED_KNOCK_HZ: f64 = -510.0;

const PATCHES: [FmPreset; 6] = [
    FmPreset {
        ratios: [0.999, 1.997, 3.006, 6.009],
        levels: [95, 95, 99, 95],
        envelopes: [
            [0.005, 0.003, 1.0],
            [0.005, 0.003, 1.0],
            [0.005, 0.003, 1.0],
            [0.005, 0.001, 0.4],
        ],
        feedback: 0.1,
    },
    FmPreset {
        ratios: [0.995, 1.414 * 0.995, 1.005, 1.414],
        levels: [94, 76, 99, 71],
        envelopes: [[0.005, 4.0, 0.0], [0.005, 4.0, 0.0], [0.001, 2.0, 0.0], [0.004, 4.0, 0.0]],
        feedback: 0.5,
    },
    FmPreset {
        ratios: [1.0, 0.5, 1.0, 15.0],
        levels: [94, 76, 99, 71],
        envelopes: [[0.001, 1.5, 0.0], [0.001, 1.5, 0.0], [0.001, 1.0, 0.0], [0.001, 0.25, 0.0]],
        feedback: 1.0,
    },
    FmPreset {
        ratios: [1.0, 4.05, 0.0, 0.0],
        levels: [99, 82, 82, 68],
        envelopes: [[0.001, 1.5, 0.0], [0.001, 1.5, 0.0], [0.001, 0.25, 0.0], [0.001, 0.15, 0.0]],
        feedback: 2.0,
    },
    FmPreset {
        ratios: [1.0, 4.0 * 0.999, 3.0 * 1.001, 0.5 * 1.002],
        levels: [92, 76, 91, 68],
        envelopes: [[0.001, 0.001, 1.0], [0.001, 0.01, 1.0], [0.01, 0.005, 1.0], [0.03, 0.01, 0.2]],
        feedback: 2.0,
    },
    FmPreset {
        ratios: [1.5, 3.0 * 0.995, 2.99 * 1.005, 6.0 * 0.997],
        levels: [99, 71, 93, 85],
        envelopes: [
            [0.05, 0.05, std::f64::consts::FRAC_1_SQRT_2],
            [0.02, 0.5, 0.5],
            [0.02, 0.3, 0.25],
            [0.02, 0.05, 0.5],
        ],
        feedback: 0.0,
    },
];

/// Ten steps of level halve the gain.
pub(super) fn gain_of_level(level: i32) -> f64 {
    (level..99).fold(1.0, |gain, _| gain * 0.933_033)
}

/// What an oscillator carries from one sample to the next.
#[derive(Clone, Copy, Default)]
pub(super) struct FmOperator {
    pub place: WavePosition,
    pub envelope: ModelEnvelope,
}

impl FmOperator {
    pub fn new(envelope: [f64; 3], cx: &Context) -> Self {
        Self { place: WavePosition::default(), envelope: ModelEnvelope::timed(envelope, cx) }
    }
}

#[derive(Default)]
pub(super) struct FmWaves([TableRef; 4]);

impl FmWaves {
    pub fn new(numbers: [f64; 4], tables: Tables, cx: &mut Context) -> Outcome<Self> {
        let [first, second, third, fourth] = numbers.map(|number| tables.get(number, cx));
        Ok(Self([first?, second?, third?, fourth?]))
    }

    pub fn read(&self) -> Outcome<[std::cell::Ref<'_, Table>; 4]> {
        let [first, second, third, fourth] = &self.0;
        Ok([first.read()?, second.read()?, third.read()?, fourth.read()?])
    }
}

arguments!(
    struct FmInstrumentArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        index: f64,
        mix: f64,
        depth: f64,
        lfo_hz: f64,
        waves: [f64; 4],
        lfo_table: f64,
        decay_seconds: Option<f64>,
        tables: Tables,
    }
);

#[derive(Default)]
struct FmInstrument<const PATCH: usize> {
    waves: FmWaves,
    /// The vibrato or tremolo.
    lfo: LoopedWave,
    operators: [FmOperator; 4],
    gains: [f64; 4],
    feedback_filter: TwoZeros,
    fed_back: f64,
    has_warned: bool,
    last_hz: f64,
    last_bend: f64,
}

impl<const PATCH: usize> Opcode for FmInstrument<PATCH> {
    type Args<'a> = FmInstrumentArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: FmInstrumentArgs, cx: &mut Context) -> Outcome {
        let patch = &PATCHES[PATCH];
        let stretch = args
            .decay_seconds
            .filter(|&seconds| seconds > 0.0)
            .map_or(1.0, |seconds| seconds / BELL_SECONDS);
        let headroom = if PATCH == FLUTE { 0.5 } else { 1.0 };
        *self = Self {
            waves: FmWaves::new(args.waves, args.tables, cx)?,
            lfo: self.lfo.continued(args.lfo_table, args.tables, cx)?,
            operators: patch.envelopes.map(|[attack, decay, sustain]| {
                FmOperator::new([attack, decay * stretch, sustain], cx)
            }),
            gains: patch.levels.map(|level| gain_of_level(level) * headroom),
            last_hz: self.last_hz,
            last_bend: 1.0,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(
        &mut self,
        FmInstrumentArgs { mut out, amp, hz, index, mix, depth, lfo_hz, .. }: FmInstrumentArgs,
        cx: &mut Context,
    ) -> Outcome {
        let (patch, full_scale, tables) = (&PATCHES[PATCH], cx.zero_dbfs(), self.waves.read()?);
        let waves = tables.each_ref().map(|table| TableWave::new(table));
        let (gains, sample_seconds) =
            (self.gains.map(|gain| amp * (1.0 / full_scale) * gain), 1.0 / cx.sample_rate_hz());
        let waits = PATCH == ORGAN && depth <= 0.0;
        if !waits {
            self.last_hz = hz;
        } else if self.last_hz == 0.0 && !std::mem::replace(&mut self.has_warned, true) {
            cx.warn(format_args!("fmb3 is silent until the depth of its vibrato is above 0"));
        }
        let (hz, mut bend) = (self.last_hz, self.last_bend);
        let step_points = |operator: usize, bend: f64| {
            let (ratio, len) = (patch.ratios[operator], waves[operator].len);
            match PATCH {
                METAL => bend * hz * ratio,
                ORGAN | FLUTE => bend * (hz * sample_seconds) * ratio * len,
                REEDS if operator >= 2 => REED_KNOCK_HZ * len * sample_seconds,
                _ => hz * ratio * len * sample_seconds,
            }
        };
        // Csound measures the feedback of the paired voices in points of the first table.
        let feedback_points = waves[if matches!(PATCH, BELL | TINES | REEDS) { 0 } else { 3 }].len;

        let (first_share, second_share) = (1.0 - mix * 0.5, mix * 0.5);

        let mut lfo = self.lfo.play(lfo_hz, cx)?;
        let (mut operators, mut filter, mut fed_back) =
            (self.operators, self.feedback_filter, self.fed_back);
        for out in out.iter_mut() {
            let lfo_value = if waits { 0.0 } else { lfo.tick() };
            if !waits {
                bend = 1.0 + lfo_value * (depth * if PATCH == ORGAN { 0.1 } else { 0.2 });
            }
            let mut sound = |index: usize, weight: f64, offset_points: Option<f64>| {
                let (FmOperator { place, envelope }, step) =
                    (&mut operators[index], step_points(index, bend));
                let wave = match offset_points {
                    Some(offset) => place.tick_offset(waves[index], step, offset),
                    None => place.tick(waves[index], step),
                };
                // The order of the products decides the last bit.
                if PATCH == METAL {
                    (weight * gains[index]) * (envelope.tick() * wave)
                } else {
                    weight * (gains[index] * envelope.tick()) * wave
                }
            };
            let offset = |index: usize, cycles: f64| Some(cycles * waves[index].len);
            let fourth = match PATCH {
                ORGAN => sound(3, 2.0 * index, Some(fed_back)),
                METAL => sound(3, first_share, Some(fed_back)),
                FLUTE => sound(3, 1.0, None),
                _ => sound(3, 1.0, Some(fed_back)),
            };
            fed_back = filter.tick(fourth * patch.feedback) * feedback_points;
            *out = full_scale
                * match PATCH {
                    ORGAN => {
                        (fourth
                            + sound(2, 2.0 * mix, None)
                            + sound(1, 1.0, None)
                            + sound(0, 1.0, None))
                            * 0.125
                    }
                    METAL => {
                        let third = sound(2, 1.0, None);
                        let modulator = fourth + sound(1, second_share, offset(1, third));
                        sound(0, 1.0, offset(0, modulator * index))
                    }
                    FLUTE => {
                        let modulator =
                            sound(2, first_share, offset(2, fourth)) + sound(1, second_share, None);
                        sound(0, 1.0, offset(0, modulator * index))
                    }
                    _ => {
                        let second = sound(1, index, None);
                        let pairs = sound(0, first_share, offset(0, second))
                            + sound(2, second_share, offset(2, fourth));
                        pairs * (1.0 + lfo_value * depth) * if PATCH == REEDS { 0.95 } else { 0.9 }
                    }
                };
        }
        (self.operators, self.feedback_filter, self.fed_back, self.last_bend) =
            (operators, filter, fed_back, bend);

        Ok(())
    }
}
