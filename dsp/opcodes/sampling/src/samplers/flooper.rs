//! `flooper` and `flooper2`: loops whose seam is hidden by a crossfade.

use endop_runtime::prelude::*;

use super::read_heads::{FadeLevel, LoopBounds, LoopDirection, ReadHeads};
use super::{Frames, MonoOrStereo, recorded_rate_hz};

declare! {
    /// Plays the sound in table `ifn` at `kspeed`, which can be negative, and then loops the `iseconds`
    /// from `istart` on. The `ifade` seconds after the loop are faded over its start.
    opcode Flooper => [
        "aleft = flooper(kamp, kspeed, istart, iseconds, ifade, ifn)",
        "aleft, aright = flooper(kamp, kspeed, istart, iseconds, ifade, ifn)",
    ];
    /// Plays the sound in table `ifn` from `ifirst` seconds at `kspeed`, and loops between `kstart` and
    /// `kend` with a crossfade of `kfade` seconds; these three are read once each time round. `imode` is
    /// 0 forwards, 1 backwards or 2 back and forth. Table `ishape` shapes the fade. `ikeep` carries on
    /// from the last note.
    opcode Flooper2 => [
        "aleft = flooper2(kamp, kspeed, kstart, kend, kfade, ifn, ifirst=0, imode=0, ishape=0, ikeep=0)",
        "aleft, aright = flooper2(kamp, kspeed, kstart, kend, kfade, ifn, ifirst=0, imode=0, ishape=0, ikeep=0)",
    ];
}

arguments!(
    struct FlooperArgs<'a> {
        outs: MonoOrStereo<'a>,
        amp: f64,
        speed: f64,
        start: f64,
        seconds: f64,
        fade: f64,
        table: f64,
        tables: Tables,
    }
);

arguments!(
    struct Flooper2Args<'a> {
        outs: MonoOrStereo<'a>,
        amp: f64,
        speed: f64,
        start: f64,
        end: f64,
        fade: f64,
        table: f64,
        first: f64,
        mode: f64,
        shape: f64,
        keeps: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Flooper {
    table: TableRef,
    /// The loop's frames with the fade mixed in, and its first frame again.
    looped: Buffer<f64>,
    end_frames: f64,
    position: f64,
    is_looping: bool,
}

impl Opcode for Flooper {
    type Args<'a> = FlooperArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: FlooperArgs, cx: &mut Context) -> Outcome {
        self.table = args.tables.get(args.table, cx)?;
        let table = self.table.read()?;
        let (frames, rate_hz) =
            (Frames::new(&table, args.outs.channels())?, recorded_rate_hz(&table, cx));
        let [start, len, fade] = [args.start, args.seconds, args.fade]
            .map(|seconds| (seconds * rate_hz) as u32 as usize);
        require!(
            len > 0 && fade <= len,
            "the loop needs a length, and its crossfade cannot be longer"
        );
        require!(
            start + len + fade <= frames.len(),
            "the loop and its crossfade go past the end of the table"
        );
        self.looped.reset(cx.pool(), (len + 1) * frames.channels)?;
        for (index, point) in self.looped.iter_mut().enumerate() {
            let (frame, channel) = (index / frames.channels % len, index % frames.channels);
            let faded_in = (frame as f64 / fade as f64).min(1.0);
            *point = frames.point(start + frame, channel) * faded_in
                + frames.point(start + len + frame, channel) * (1.0 - faded_in);
        }
        (self.end_frames, self.position, self.is_looping) = ((start + len) as f64, 0.0, false);
        Ok(())
    }

    fn perform(
        &mut self,
        FlooperArgs { mut outs, amp, speed, .. }: FlooperArgs,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.table.read()?;
        let lead_in = Frames::new(&table, outs.channels())?;
        let looped = Frames {
            points: &self.looped,
            len: self.looped.len() / lead_in.channels - 1,
            ..lead_in
        };
        let step = speed * recorded_rate_hz(&table, cx) / cx.sample_rate_hz();
        let (mut position, len) = (self.position, looped.len() as f64);
        for sample in 0..outs.left.len() {
            let (frames, was_before_start) =
                (if self.is_looping { looped } else { lead_in }, position < 0.0);
            outs.set(sample, |channel| {
                if was_before_start { 0.0 } else { frames.linear(position, channel) * amp }
            });
            position += step;
            if !self.is_looping && (position >= self.end_frames || was_before_start) {
                position -= if was_before_start { 0.0 } else { self.end_frames };
                self.is_looping = true;
            }
            if self.is_looping && !(0.0..len).contains(&position) {
                position = position.rem_euclid(len);
            }
        }
        self.position = position;
        Ok(())
    }
}

impl Flooper2Args<'_> {
    fn bounds(&self, rate_hz: f64, len: f64) -> LoopBounds {
        let start = (self.start * rate_hz).trunc().max(0.0).min(len);
        let end = (self.end * rate_hz).trunc().min(len).max(start);
        LoopBounds { start, end, fade: (self.fade * rate_hz).trunc().min(end - start).max(1.0) }
    }
}

#[derive(Default)]
struct Flooper2 {
    table: TableRef,
    shape: TableRef,
    direction: LoopDirection,
    /// `None` until the note's first period.
    heads: Option<ReadHeads>,
}

impl Opcode for Flooper2 {
    type Args<'a> = Flooper2Args<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: Flooper2Args, cx: &mut Context) -> Outcome {
        self.table = args.tables.get(args.table, cx)?;
        self.shape = if args.shape == 0.0 {
            TableRef::default()
        } else {
            args.tables.get(args.shape, cx)?
        };
        if args.keeps == 0.0 {
            (self.direction, self.heads) = (LoopDirection::numbered(args.mode)?, None);
        }
        Frames::new(&*self.table.read()?, args.outs.channels()).map(drop)
    }

    fn perform(&mut self, mut args: Flooper2Args, cx: &mut Context) -> Outcome {
        let (table, shape) =
            (self.table.read()?, self.shape.is_set().then(|| self.shape.read()).transpose()?);
        let (frames, rate_hz) =
            (Frames::new(&table, args.outs.channels())?, recorded_rate_hz(&table, cx));
        let (step, amp) = (args.speed.max(0.0) * rate_hz / cx.sample_rate_hz(), args.amp);
        let bounds = args.bounds(rate_hz, frames.len() as f64);
        let first = (args.first * rate_hz).max(0.0).min(frames.len() as f64 - 1.0);
        let mut heads = self.heads.unwrap_or(ReadHeads::new(self.direction, bounds, first));
        for sample in 0..args.outs.left.len() {
            let (heard, is_lap_over) = heads.step(step);
            args.outs.set(sample, |channel| {
                let head = |(position, level)| match level {
                    FadeLevel::Silent => 0.0,
                    level => frames.linear(position, channel) * heads.gain(level, shape.as_deref()),
                };
                (head(heard[0]) + head(heard[1])) * amp
            });
            if is_lap_over {
                heads.start_lap(bounds, true);
            }
        }
        self.heads = Some(heads);
        Ok(())
    }
}
