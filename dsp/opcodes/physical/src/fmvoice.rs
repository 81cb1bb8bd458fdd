//! `fmvoice`: a carrier for each formant, after Chowning, "Frequency modulation synthesis of the
//! singing voice" (1989).

use endop_runtime::prelude::*;

use crate::fm_instruments::{FmOperator, FmWaves, gain_of_level};
use crate::parts::{LoopedWave, TableWave};

declare! {
    /// A voice: tables `ifn1` to `ifn3` sound at the harmonics of `khz` nearest to three formants, and `ifn4` modulates them.
    /// `kvowel` is one of 32 phonemes, which repeat up to 127 for ever smaller singers. `ktilt`, from 0 to 99, brightens it.
    /// As in Csound, the vibrato stands still: `kvibratohz` does nothing, and the first point of `ivibratofn` bends the pitch by a tenth of `kdepth`.
    opcode Fmvoice => [
        "ares = fmvoice(kamp, khz, kvowel, ktilt, kdepth, kvibratohz, ifn1=-1, ifn2=-1, ifn3=-1, ifn4=-1, ivibratofn=-1)",
    ];
}

/// The first, second and third formant of each phoneme.
const FORMANTS_HZ: [[u16; 32]; 3] = [
    [
        273, 385, 515, 773, 770, 637, 637, 561, 515, 349, 394, 462, 265, 204, 204, 204, 1000, 0,
        100, 2693, 1000, 273, 349, 770, 2000, 100, 2693, 2693, 2000, 100, 2693, 2693,
    ],
    [
        2086, 2056, 1805, 1676, 1153, 895, 895, 1084, 1031, 918, 1297, 1200, 1176, 1570, 1570,
        1570, 2800, 2000, 4000, 4000, 2800, 2086, 918, 1153, 5257, 4000, 4000, 4000, 5257, 4000,
        4000, 4000,
    ],
    [
        2754, 2587, 2526, 2380, 2450, 2556, 2556, 2541, 2572, 2350, 1441, 2500, 2352, 2481, 2481,
        2481, 7425, 5257, 5500, 6123, 7425, 2754, 2350, 2450, 7171, 5500, 6123, 6123, 7171, 5500,
        6123, 6123,
    ],
];
const SINGER_SCALES: [f64; 4] = [0.9, 1.0, 1.1, 1.2];
const MODULATION_INDICES: [f64; 3] = [1.0, 1.1, 1.1];
const OUTPUT_GAIN: f64 = 0.264;
/// The modulator takes each step a sample late, and this is its first.
const FIRST_STEP_POINTS: f64 = 440.0;

arguments!(
    struct FmvoiceArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        vowel: f64,
        tilt: f64,
        depth: f64,
        _vibrato_hz: f64,
        waves: [f64; 4],
        vibrato_table: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Fmvoice {
    waves: FmWaves,
    vibrato: LoopedWave,
    carriers: [FmOperator; 3],
    modulator: FmOperator,
    modulator_step_points: f64,
}

impl Opcode for Fmvoice {
    type Args<'a> = FmvoiceArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: FmvoiceArgs, cx: &mut Context) -> Outcome {
        *self = Self {
            waves: FmWaves::new(args.waves, args.tables, cx)?,
            vibrato: LoopedWave::new(args.vibrato_table, args.tables, cx)?,
            carriers: [FmOperator::new([0.05, 0.05, 1.0], cx); 3],
            modulator: FmOperator::new([0.001, 0.001, 1.0], cx),
            modulator_step_points: FIRST_STEP_POINTS,
        };
        Ok(())
    }

    fn perform(&mut self, mut args: FmvoiceArgs, cx: &mut Context) -> Outcome {
        let tables = self.waves.read()?;
        let waves = tables.each_ref().map(|table| TableWave::new(table));
        let vowel = (args.vowel as usize).min(127);
        let harmonics = FORMANTS_HZ.each_ref().map(|formant| {
            (SINGER_SCALES[vowel / 32] * f64::from(formant[vowel % 32]) / args.hz + 0.5) as i32
        });
        let (amp, tilt) = (
            args.amp / cx.zero_dbfs(),
            gain_of_level(((args.tilt * 0.781_25) as i32).clamp(0, 99)),
        );
        let gains =
            [tilt, amp * amp, amp * amp * amp].map(|gain| gain * OUTPUT_GAIN * cx.zero_dbfs());
        let cycles = args.hz / cx.sample_rate_hz();
        let mut vibrato = self.vibrato.play_points(0.0)?;
        for out in args.out.iter_mut() {
            let bent = cycles * (1.0 + vibrato.tick() * args.depth * 0.1);
            let step = std::mem::replace(&mut self.modulator_step_points, bent * waves[3].len);
            let modulation =
                tilt * self.modulator.envelope.tick() * self.modulator.place.tick(waves[3], step);
            *out = 0.0;
            for (index, carrier) in self.carriers.iter_mut().enumerate() {
                let [step, offset] =
                    [bent * f64::from(harmonics[index]), modulation * MODULATION_INDICES[index]]
                        .map(|cycles| cycles * waves[index].len);
                *out += gains[index]
                    * carrier.envelope.tick()
                    * carrier.place.tick_offset(waves[index], step, offset);
            }
        }
        Ok(())
    }
}
