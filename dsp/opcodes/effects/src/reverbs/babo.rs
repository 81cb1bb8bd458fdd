//! `babo`: a box-shaped room, after Rocchesso, "The ball within the box" (1995).

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::interpolation::{on_line, split};
use endop_units::memo::Memo;

declare! {
    /// The sound in a box of `iwidth` by `idepth` by `iheight` metres, with `asig` at `kx`, `ky` and `kz`
    /// metres from its middle.
    ///
    /// Each ear gets the direct sound, an echo from each wall, and the ringing of the room. `idiffusion` goes
    /// from 0 to 1 (1 if negative), and the tail is shortest at 0.5. Table `isettings` may hold, in order: how
    /// much is kept in each round (0.99), the same for high frequencies (0.1), the listener's x, y and z (0),
    /// the metres between the ears (0.3), a value that has no effect, as in Csound, and the early sound's share (0.8).
    ///
    /// ```csound
    /// instr 1
    ///   aLeft, aRight babo butterbp(mpulse(8, 0.4), 900, 400), line:k(-2, p3, 2), 1, 0, 6, 4.3, 2.9
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Babo => ["aleft, aright = babo(asig, kx, ky, kz, iwidth, idepth, iheight, idiffusion=-1, isettings=-1)"];
}

const SOUND_METRES_PER_SECOND: f64 = 330.0;
const DEFAULT_SETTINGS: [f64; 8] = [0.99, 0.1, 0.0, 0.0, 0.0, 0.3, 0.5, 0.8];
/// The directions in which waves go to and fro. In Csound none feeds another, and only the first seven
/// are heard: three by both ears, two by the left and two by the right.
#[rustfmt::skip]
const DIRECTIONS: [[u8; 3]; 15] = [
    [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 1, 2], [1, 2, 1], [1, 0, 2], [2, 1, 1],
    [2, 1, 0], [1, 1, 0], [1, 2, 0], [0, 2, 1], [0, 1, 1], [1, 0, 1], [1, 1, 1], [2, 0, 1],
];

/// A loop with a three-point filter in it.
#[derive(Default)]
struct RoomMode {
    line: DelayLine,
    recent: [f64; 2],
    outer_weight: f64,
    middle_weight: f64,
    ear_gains: [f64; 2],
}

/// A wave's way from the source to an ear.
#[derive(Clone, Copy, Default)]
struct EarlyPath {
    back_samples: isize,
    fraction: f64,
    gain: f64,
}

#[derive(Default)]
struct Babo {
    input: DelayLine,
    /// How much later than the input the room starts to ring.
    late_samples: isize,
    modes: [RoomMode; 7],
    feedback: f64,
    ears: [[f64; 3]; 2],
    early_share: f64,
    paths: Memo<3, [[EarlyPath; 7]; 2]>,
}

fn length(vector: [f64; 3]) -> f64 {
    vector.iter().map(|part| part * part).sum::<f64>().sqrt()
}

impl Opcode for Babo {
    type Args<'a> = ([Out<'a>; 2], &'a [f64], [f64; 3], [f64; 3], f64, f64, Tables);
    const COST: Cost<Self> = Cost::PerSample(|_| 40);

    fn init(
        &mut self,
        (.., room, diffusion, table, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(room.iter().all(|&metres| metres > 0.0), "the room's sides must be above 0");
        let mut settings = DEFAULT_SETTINGS;
        if table > 0.0 {
            let table = tables.get(table, cx)?;
            let table = table.read()?;
            let given = &table.points()[..table.len()];
            settings.iter_mut().zip(given).for_each(|(setting, value)| *setting = *value);
        }
        let [decay, high_decay, x, y, z, between_ears, _, early_share] = settings;
        let diffusion = if diffusion < 0.0 { 1.0 } else { diffusion.min(1.0) };
        let round_trip_samples = 2.0 * cx.sample_rate_hz() / SOUND_METRES_PER_SECOND;
        let across_samples = (round_trip_samples * length(room)).ceil();
        self.input.reset(cx.pool(), across_samples + cx.ksmps() as f64 + 1.0)?;
        self.late_samples = (across_samples as isize - 3).max(0);
        let periods = DIRECTIONS.map(|direction| {
            round_trip_samples
                / length([0, 1, 2].map(|axis| f64::from(direction[axis]) / room[axis]))
        });
        let shortest = periods.into_iter().fold(f64::INFINITY, f64::min);
        for (index, (mode, period)) in self.modes.iter_mut().zip(periods).enumerate() {
            mode.line.reset(cx.pool(), period.ceil())?;
            let [low, high] = [decay, high_decay].map(|kept| kept.powf(period / shortest));
            (mode.outer_weight, mode.middle_weight) = ((low + high) / 4.0, (low - high) / 2.0);
            mode.recent = [0.0; 2];
            let gains = match index {
                ..3 => [1.0; 2],
                3..5 => [diffusion, 0.0],
                _ => [0.0, diffusion],
            };
            mode.ear_gains = gains.map(|gain| gain * (1.0 - early_share));
        }
        // Csound's half turn is a thousandth too large here.
        self.feedback = (diffusion * (PI + 0.001)).cos();
        self.ears = [-0.5, 0.5].map(|side| [x + side * between_ears, y, z]);
        (self.early_share, self.paths) = (early_share, Memo::default());
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, input, source, room, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let samples_per_metre = cx.sample_rate_hz() / SOUND_METRES_PER_SECOND;
        let paths = self.paths.get(source, |source| {
            self.ears.map(|ear| {
                std::array::from_fn(|wall| {
                    let mut image = source;
                    if let Some(side) = room.get(wall / 2) {
                        image[wall / 2] = [-side, *side][wall % 2] - source[wall / 2];
                    }
                    let metres = length([0, 1, 2].map(|axis| image[axis] - ear[axis]));
                    let delay = (metres * samples_per_metre - 1.0).max(0.0);
                    let (back_samples, fraction) = split(delay % (self.late_samples + 3) as f64);
                    EarlyPath { back_samples, fraction, gain: self.early_share / (1.0 + metres) }
                })
            })
        });
        self.input.push_all(input);
        let (line, start) = (&self.input, -(input.len() as isize));
        for (out, paths) in outs.iter_mut().zip(paths) {
            out.fill(0.0);
            for EarlyPath { back_samples, fraction, gain } in paths {
                let first = start - back_samples - 1;
                match line.run(first, input.len() + 1) {
                    Some(run) => (out.iter_mut().zip(run.array_windows()))
                        .for_each(|(out, &pair)| *out += gain * on_line(pair, fraction)),
                    None => (out.iter_mut().zip(first..))
                        .for_each(|(out, at)| *out += gain * on_line(line.window(at), fraction)),
                }
            }
        }
        let ([left, right], late) = (&mut outs, start - self.late_samples);
        for mode in &mut self.modes {
            let RoomMode { outer_weight, middle_weight, ear_gains, mut recent, .. } = *mode;
            mode.line.advance(input.len(), |done, run| {
                let ears = left[done..].iter_mut().zip(&mut right[done..]);
                for ((stored, (left, right)), at) in
                    run.iter_mut().zip(ears).zip(late + done as isize..)
                {
                    let damped = outer_weight * (*stored + recent[1]) + middle_weight * recent[0];
                    recent = [*stored, recent[0]];
                    *stored = line.at(at) + self.feedback * damped;
                    *left += ear_gains[0] * damped;
                    *right += ear_gains[1] * damped;
                }
            });
            mode.recent = recent;
        }
        Ok(())
    }
}
