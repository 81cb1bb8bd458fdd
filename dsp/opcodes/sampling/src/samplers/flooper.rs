//! `flooper` and `flooper2`: loops whose seam is hidden by a crossfade.

use endop_runtime::prelude::*;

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

/// In frames.
#[derive(Clone, Copy, Default)]
struct LoopBounds {
    start: f64,
    end: f64,
    fade: f64,
}

impl LoopBounds {
    fn new(args: &Flooper2Args, rate_hz: f64, len: f64) -> Self {
        let start = (args.start * rate_hz).trunc().max(0.0).min(len);
        let end = (args.end * rate_hz).trunc().min(len).max(start);
        Self { start, end, fade: (args.fade * rate_hz).trunc().min(end - start).max(1.0) }
    }
}

/// How much of one head is heard.
#[derive(Clone, Copy)]
enum FadeLevel {
    Silent,
    Full,
    /// With the part of the fade that is done.
    Rising(f64),
    Falling(f64),
}

/// Two heads read the sound. Each step gives where they are and how loud, and whether a lap ended.
#[derive(Clone, Copy, Default)]
struct ReadHeads {
    bounds: LoopBounds,
    positions: [f64; 2],
    faded_frames: f64,
    is_in_lead_in: bool,
}

type Step = ([(f64, FadeLevel); 2], bool);

impl ReadHeads {
    fn progress(&self) -> f64 {
        self.faded_frames / self.bounds.fade
    }

    /// A negative `step` loops backwards.
    #[inline(always)]
    fn step_one_way(&mut self, step: f64, is_backwards: bool) -> Step {
        let (LoopBounds { start, end, fade }, [leading, following]) = (self.bounds, self.positions);
        let is_fading = if is_backwards { leading <= start + fade } else { leading >= end - fade };
        let mut heard = [(leading, FadeLevel::Full), (following, FadeLevel::Silent)];
        self.positions[0] += step;
        if is_fading {
            heard = [
                (leading, FadeLevel::Falling(self.progress())),
                (following, FadeLevel::Rising(self.progress())),
            ];
            self.positions[1] += step;
            self.faded_frames += step.abs();
        }
        (heard, if is_backwards { self.positions[0] <= start } else { self.positions[0] >= end })
    }

    /// The first head goes forwards and the second backwards. The seams are uneven, as in Csound.
    #[inline(always)]
    fn step_back_and_forth(&mut self, step: f64) -> Step {
        let (LoopBounds { start, end, fade }, forward) = (self.bounds, self.positions[0]);
        let mut forward_level = match forward {
            _ if forward < start + fade && !self.is_in_lead_in => {
                FadeLevel::Rising(self.progress())
            }
            _ if forward < end - fade => FadeLevel::Full,
            _ if forward < end => FadeLevel::Falling(self.progress()),
            _ => FadeLevel::Silent,
        };
        self.positions[0] += if forward < end { step } else { 0.0 };
        match forward_level {
            FadeLevel::Full if self.positions[0] >= end - fade => {
                (self.positions[1], self.faded_frames) = (end, 0.0)
            }
            FadeLevel::Rising(_) | FadeLevel::Falling(_) => self.faded_frames += step,
            _ => {}
        }
        let backward = self.positions[1];
        let backward_level = match backward {
            _ if backward > end - fade => FadeLevel::Rising(self.progress()),
            _ if backward > start + fade => FadeLevel::Full,
            _ if backward > start => FadeLevel::Falling(self.progress()),
            _ => FadeLevel::Silent,
        };
        self.positions[1] -= if backward > start { step } else { 0.0 };
        if let FadeLevel::Full = backward_level {
            (forward_level, self.is_in_lead_in) = (FadeLevel::Silent, false);
            if self.positions[1] <= start + fade {
                (self.positions[0], self.faded_frames) = (start, 0.0);
            }
        }
        let is_lap_over = backward > start && self.positions[1] <= start;
        ([(forward, forward_level), (backward, backward_level)], is_lap_over)
    }
}

#[derive(Default)]
struct Flooper2 {
    table: TableRef,
    shape: TableRef,
    mode: u8,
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
            require!(
                (0.0..3.0).contains(&args.mode),
                "the modes are 0, 1 and 2, not {}",
                args.mode
            );
            (self.mode, self.heads) = (args.mode as u8, None);
        }
        Frames::new(&*self.table.read()?, args.outs.channels()).map(drop)
    }

    fn perform(&mut self, mut args: Flooper2Args, cx: &mut Context) -> Outcome {
        let (table, shape) =
            (self.table.read()?, self.shape.is_set().then(|| self.shape.read()).transpose()?);
        let (frames, rate_hz) =
            (Frames::new(&table, args.outs.channels())?, recorded_rate_hz(&table, cx));
        let (step, amp) = (args.speed.max(0.0) * rate_hz / cx.sample_rate_hz(), args.amp);
        let bounds = LoopBounds::new(&args, rate_hz, frames.len() as f64);
        let entry = if self.mode == 1 { bounds.end } else { bounds.start };
        let first = if self.mode == 1 {
            entry
        } else {
            (args.first * rate_hz).max(0.0).min(frames.len() as f64 - 1.0)
        };
        let fresh =
            ReadHeads { bounds, positions: [first, entry], faded_frames: 0.0, is_in_lead_in: true };
        let mut heads = self.heads.unwrap_or(fresh);
        let gain = |level: FadeLevel| match (level, &shape) {
            (FadeLevel::Silent, _) => 0.0,
            (FadeLevel::Full, _) => 1.0,
            (FadeLevel::Rising(done), None) => done,
            (FadeLevel::Falling(done), None) => 1.0 - done,
            (FadeLevel::Rising(done) | FadeLevel::Falling(done), Some(shape)) => {
                // Each mode rounds as it does in Csound.
                let (place, is_rising) =
                    (done * shape.len() as f64, matches!(level, FadeLevel::Rising(_)));
                let rounds_up = self.mode == 1 || self.mode == 2 && !is_rising;
                let index =
                    (if rounds_up { place.ceil() } else { place } as usize).min(shape.len());
                shape.points()[if is_rising { index } else { shape.len() - index }]
            }
        };
        for sample in 0..args.outs.left.len() {
            let (heard, is_lap_over) = match self.mode {
                0 => heads.step_one_way(step, false),
                1 => heads.step_one_way(-step, true),
                _ => heads.step_back_and_forth(step),
            };
            args.outs.set(sample, |channel| {
                let head = |(position, level)| match level {
                    FadeLevel::Silent => 0.0,
                    level => frames.linear(position, channel) * gain(level),
                };
                (head(heard[0]) + head(heard[1])) * amp
            });
            if is_lap_over {
                let positions = if self.mode == 2 {
                    [entry, heads.positions[1]]
                } else {
                    [heads.positions[1], entry]
                };
                heads = ReadHeads { positions, is_in_lead_in: false, ..fresh };
            }
        }
        self.heads = Some(heads);
        Ok(())
    }
}
