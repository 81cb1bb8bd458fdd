//! `loscil`, `loscil3`, `loscilphs`, `loscil3phs` and `ftlptim`: samples with a sustain loop and a
//! release loop.

use endop_runtime::prelude::*;
use endop_runtime::values::{Loop, LoopMode};
use endop_units::wavetable::lagrange;

use super::{Frames, MonoOrStereo};

declare! {
    /// Plays the sound in table `ifn`, which is at `ibasehz` (by default what its file says), at `khz`.
    /// The first loop runs until the note is released, and then the second. A loop's mode is 0 none,
    /// 1 forwards, 2 back and forth, or -1 the file's own loop. Its ends are in frames; with none it is
    /// the whole sound.
    opcode Loscil<false> => [
        "aleft = loscil(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
        "aleft, aright = loscil(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
    ];
    /// Like `loscil`, with cubic interpolation.
    opcode Loscil<true> => [
        "aleft = loscil3(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
        "aleft, aright = loscil3(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
    ];
    /// Like `loscil`, and `aplace` is where it is reading: its frame over the number of points in the table.
    /// So a mono sound goes from 0 to 1, and a stereo one to 0.5.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// instr 1
    ///   aPlace, aVoice loscilphs 0.5, 1, giVoice, 1, 2, 4000, 20000
    ///   out aVoice * (1 - aPlace), aVoice * aPlace
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Loscilphs<false> => [
        "aplace, aleft = loscilphs(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
        "aplace, aleft, aright = loscilphs(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
    ];
    /// Like `loscilphs`, with cubic interpolation.
    opcode Loscilphs<true> => [
        "aplace, aleft = loscil3phs(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
        "aplace, aleft, aright = loscil3phs(xamp, khz, ifn=-1, ibasehz=0, imode1=-1, istart1=0, iend1=0, imode2=-1, istart2=0, iend2=0)",
    ];
    /// The seconds before the sustain loop of the sound in table `ifn` starts, when it is played at one
    /// frame for each sample. A sound with no loop gives 0 and a warning.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// instr 1
    ///   ; The fade waits for the end of the sound's attack.
    ///   aFade = linseg:a(1, ftlptim(giVoice) + 0.1, 1, 0.3, 0)
    ///   aVoice loscil 0.5, 1, giVoice, 1
    ///   out aVoice * aFade, aVoice * aFade
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Ftlptim => ["iseconds = ftlptim(ifn)"];
}

arguments!(
    #[derive(Clone, Copy)]
    struct LoopArgs {
        mode: f64,
        start: f64,
        end: f64,
    }
);

arguments!(
    struct LoscilArgs<'a> {
        outs: MonoOrStereo<'a>,
        amp: Signal<'a>,
        hz: f64,
        table: f64,
        base_hz: f64,
        sustain: LoopArgs,
        release: LoopArgs,
        tables: Tables,
    }
);

impl LoopArgs {
    fn resolve(self, recorded: Loop, frames: usize) -> Outcome<Loop> {
        let mode = match self.mode as i32 {
            ..0 => return Ok(recorded),
            0 => return Ok(Loop::default()),
            1 => LoopMode::Forwards,
            _ => LoopMode::BackAndForth,
        };
        let end = if self.start == 0.0 && self.end == 0.0 { frames as f64 } else { self.end };
        require!(
            self.start >= 0.0 && self.start < end && end <= (frames + 1) as f64,
            "a loop from {} to {end} does not fit in a sound of {frames} frames",
            self.start
        );
        Ok(Loop { mode, start: self.start, end })
    }
}

#[derive(Clone, Copy, Default)]
struct SamplePlayhead {
    position: f64,
    is_backwards: bool,
    /// The loop that it is in or heading for.
    current: Loop,
    has_left_sustain: bool,
}

impl SamplePlayhead {
    #[cold]
    fn turn(&mut self, is_releasing: bool, release: Loop) {
        let Loop { mode, start, end } = self.current;
        if self.is_backwards {
            (self.position, self.is_backwards) = ((2.0 * start - self.position).min(end), false);
        } else if is_releasing && !self.has_left_sustain {
            (self.current, self.has_left_sustain) = (release, true);
        } else if mode == LoopMode::Forwards {
            self.position = start + (self.position - end) % (end - start);
        } else {
            (self.position, self.is_backwards) = ((2.0 * end - self.position).max(start), true);
        }
    }

    /// Gives the position before the step.
    #[inline(always)]
    fn advance(&mut self, step: f64, is_releasing: bool, release: Loop) -> f64 {
        let position = self.position;
        self.position += if self.is_backwards { -step } else { step };
        let has_passed = match self.is_backwards {
            true => self.position < self.current.start,
            false => self.position >= self.current.end,
        };
        if has_passed && self.current.mode != LoopMode::None {
            self.turn(is_releasing, release);
        }
        position
    }
}

#[derive(Default)]
struct Loscil<const IS_CUBIC: bool> {
    table: TableRef,
    playhead: SamplePlayhead,
    release: Loop,
    frames_per_hz: f64,
}

impl<const IS_CUBIC: bool> Opcode for Loscil<IS_CUBIC> {
    type Args<'a> = LoscilArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: LoscilArgs, cx: &mut Context) -> Outcome {
        self.table = args.tables.get(args.table, cx)?;
        let table = self.table.read()?;
        let (frames, recording) =
            (Frames::new(&table, args.outs.channels())?.len(), &table.recording);
        let base_hz = if args.base_hz != 0.0 { args.base_hz } else { recording.base_hz };
        if recording.sample_rate_hz.is_none() {
            cx.warn(format_args!("loscil stands still, as its table is not from a sound file"));
        }
        self.frames_per_hz =
            recording.sample_rate_hz.unwrap_or(0.0) / (base_hz * cx.sample_rate_hz());
        let sustain = args.sustain.resolve(recording.loops[0], frames)?;
        self.playhead = SamplePlayhead { current: sustain, ..SamplePlayhead::default() };
        self.release = args.release.resolve(recording.loops[1], frames)?;
        Ok(())
    }

    fn perform(&mut self, args: LoscilArgs, cx: &mut Context) -> Outcome {
        self.play(args, cx, |_, _| ())
    }
}

impl<const IS_CUBIC: bool> Loscil<IS_CUBIC> {
    /// `report` is told each sample's index and position.
    #[inline(always)]
    fn play(
        &mut self,
        LoscilArgs { mut outs, amp, hz, .. }: LoscilArgs,
        cx: &mut Context,
        mut report: impl FnMut(usize, f64),
    ) -> Outcome {
        let table = self.table.read()?;
        let frames = Frames::new(&table, outs.channels())?;
        let (mut playhead, step, len) =
            (self.playhead, (hz * self.frames_per_hz).abs(), frames.len() as f64);
        for sample in 0..outs.left.len() {
            let is_over = playhead.position >= len && playhead.current.mode == LoopMode::None;
            let (position, amp) =
                (playhead.advance(step, cx.note.is_releasing, self.release), amp.at(sample));
            report(sample, position.min(len));
            outs.set(sample, |channel| match IS_CUBIC {
                _ if is_over => 0.0,
                false => frames.linear(position, channel) * amp,
                // As in Csound, it reads one frame ahead of `loscil`.
                true => {
                    let frame = position as u32;
                    let points =
                        [0, 1, 2, 3].map(|offset| frames.point(frame as usize + offset, channel));
                    lagrange(points, position - f64::from(frame)) * amp
                }
            });
        }
        self.playhead = playhead;
        Ok(())
    }
}

#[derive(Default)]
struct Loscilphs<const IS_CUBIC: bool>(Loscil<IS_CUBIC>);

impl<const IS_CUBIC: bool> Opcode for Loscilphs<IS_CUBIC> {
    type Args<'a> = (Out<'a>, LoscilArgs<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, args): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.init(args, cx)
    }

    fn perform(&mut self, (mut place, args): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let scale = 1.0 / self.0.table.read()?.len() as f64;
        self.0.play(args, cx, |sample, position| place[sample] = position * scale)
    }
}

#[derive(Default)]
struct Ftlptim;

impl Opcode for Ftlptim {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let sustain = tables.get(number, cx)?.read()?.recording.loops[0];
        if sustain.mode == LoopMode::None {
            cx.warn(format_args!("the sound in table {number} has no loop"));
        }
        out.set(sustain.start / cx.sample_rate_hz());
        Ok(())
    }
}
