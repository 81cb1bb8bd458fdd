//! `sflooper`: a SoundFont's preset with a loop of the player's own.

use std::sync::Arc;

use endop_runtime::prelude::*;

use super::font::SoundFont;
use super::sfload::FontLibrary;
use super::zones::KeyPress;
use crate::samplers::read_heads::{FadeLevel, LoopBounds, LoopDirection, ReadHeads};

declare! {
    /// Like `sfplay`, but in place of the font's own loops it loops each sample as `flooper2` does.
    ///
    /// It starts `ifirst` seconds into the sample, and loops between `kstart` and `kend` seconds with a
    /// crossfade of `kfade` seconds. These three are read once each time round, and a start past the
    /// sample's end means no loop. `imode` is 0 forwards, 1 backwards or 2 back and forth. Table `ishape`
    /// shapes the fade. `ikeep` carries on from the last note. `kpitch` is a ratio to the key's own pitch,
    /// or with a nonzero `ihz` the pitch in Hz. As in Csound, the samples of one key share the progress of
    /// their fades, so the seams are smoothest where a key has only one.
    ///
    /// ```csound
    /// sfpassign 0, sfload("tiny.sf2"), 0
    /// instr 1
    ///   kEnd = line:k(0.02, p3, 0.008)
    ///   aLeft, aRight sflooper 100, 55, linen:k(1 / 32768, 0.01, p3, 0.3), 1, 0, 0.002, kEnd, 0.002
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1.5
    /// ```
    opcode Sflooper => [
        "aleft, aright = sflooper(ivelocity, ikey, kamp, kpitch, ipreset, kstart, kend, kfade, ifirst=0, imode=0, ishape=0, ikeep=0, ihz=0)",
    ];
}

arguments!(
    struct SflooperArgs<'a> {
        left: Out<'a>,
        right: Out<'a>,
        velocity: f64,
        key: f64,
        amp: f64,
        pitch: f64,
        preset: f64,
        start: f64,
        end: f64,
        fade: f64,
        first: f64,
        mode: f64,
        shape: f64,
        keeps: f64,
        is_in_hz: f64,
        library: Reads<FontLibrary>,
        tables: Tables,
    }
);

impl SflooperArgs<'_> {
    /// As in Csound, seconds count at the orchestra's rate, whatever the sample's is.
    fn bounds(&self, rate_hz: f64, frames: f64) -> LoopBounds {
        let [start, end, fade] =
            [self.start, self.end, self.fade].map(|seconds| (seconds * rate_hz).trunc().max(0.0));
        if start > frames {
            return LoopBounds { start: f64::INFINITY, end: f64::INFINITY, fade: 0.0 };
        }
        let end = end.min(frames);
        LoopBounds { start, end, fade: fade.min(end - start).max(0.0) }
    }
}

struct LoopedSample {
    origin: i64,
    frames: f64,
    step_frames: f64,
    gains: [f64; 2],
}

#[derive(Default)]
struct Sflooper {
    font: Option<Arc<SoundFont>>,
    samples: Buffer<LoopedSample>,
    /// For each sample, `None` until the note's first period.
    heads: Buffer<Option<ReadHeads>>,
    direction: LoopDirection,
    shape: TableRef,
}

impl Opcode for Sflooper {
    type Args<'a> = SflooperArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| 8 * own.samples.len());

    fn init(&mut self, args: SflooperArgs, cx: &mut Context) -> Outcome {
        let source = args.library.get(cx)?.read()?.preset(args.preset)?;
        let press =
            KeyPress { key: args.key, velocity: args.velocity, is_in_hz: args.is_in_hz != 0.0 };
        press.choose(&source, &mut self.samples, cx, |chosen| LoopedSample {
            origin: chosen.zone.whole[0] as i64,
            frames: chosen.zone.whole[1] - chosen.zone.whole[0],
            step_frames: chosen.step_frames,
            gains: chosen.sides.map(|side| side * chosen.gain),
        })?;
        self.shape = if args.shape == 0.0 {
            TableRef::default()
        } else {
            args.tables.get(args.shape, cx)?
        };
        if args.keeps == 0.0 || self.font.is_none() {
            self.direction = LoopDirection::numbered(args.mode)?;
            self.heads.clear();
        }
        self.font = Some(source.0);
        self.heads.resize(cx.pool(), self.samples.len())
    }

    fn perform(&mut self, mut args: SflooperArgs, cx: &mut Context) -> Outcome {
        let font = self.font.as_deref().ok_or_else(Fault::uninitialised)?;
        let (shape, rate_hz) = (self.shape.read_if_set()?, cx.sample_rate_hz());
        args.left.fill(0.0);
        args.right.fill(0.0);
        let mut last_played = self.heads.last().copied().flatten();
        for (sample, kept) in self.samples.iter().zip(self.heads.iter_mut()) {
            let bounds = args.bounds(rate_hz, sample.frames);
            let first = (args.first * rate_hz).min(sample.frames - 1.0).max(0.0);
            let mut heads = kept.unwrap_or(ReadHeads::new(self.direction, bounds, first));
            last_played.inspect(|last| heads.follow(last));
            let step = args.pitch.max(0.0) * sample.step_frames;
            let gains = sample.gains.map(|gain| gain * args.amp);
            for (left, right) in args.left.iter_mut().zip(args.right.iter_mut()) {
                let (heard, is_lap_over) = heads.step(step);
                let head = |(position, level): (f64, FadeLevel)| {
                    if matches!(level, FadeLevel::Silent)
                        || !(0.0..=sample.frames).contains(&position)
                    {
                        return 0.0;
                    }
                    let frame = position as u32;
                    let [here, next] = font.points(sample.origin + i64::from(frame));
                    (here + (next - here) * (position - f64::from(frame)))
                        * heads.gain(level, shape.as_deref())
                };
                let value = head(heard[0]) + head(heard[1]);
                (*left, *right) = (*left + value * gains[0], *right + value * gains[1]);
                // As in Csound, a loop that turns with no fade keeps its first ends.
                let is_stuck = matches!(self.direction, LoopDirection::BackAndForth)
                    && matches!(heard[1].1, FadeLevel::Full);
                if is_lap_over && !is_stuck {
                    heads.start_lap(bounds, false);
                }
            }
            (*kept, last_played) = (Some(heads), Some(heads));
        }
        Ok(())
    }
}
