//! `loscilx`: a sampler for any number of channels, with a choice of interpolation.

use std::ops::DerefMut;

use endop_runtime::prelude::*;
use endop_runtime::values::{LoopMode, MIDDLE_C_HZ, Recording};
use endop_units::resampling::SincWindow;
use endop_units::wavetable::lagrange;

use super::recorded_rate_hz;

declare! {
    /// Plays the sound in table `ifn` from frame `ifirst` at the level `xamp`, with an output for each channel.
    ///
    /// Its speed is `khz`, which can be negative, over `ibasehz`. That is by default the pitch that the
    /// sound's file names, or else 1. `ipoints` is the interpolation: 1 none, 2 linear, 4 cubic (the
    /// default), or 8 to 1024 a windowed sinc. The loop is from frame `istart` to `iend`, or the whole sound
    /// if they are equal, and `imode` is 0 none, 1 forwards, 2 backwards, 3 back and forth, or -1 the
    /// file's own loop.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// instr 1
    ///   aVoice loscilx 0.5, line:k(1, p3, 0.6), giVoice, 16, 1, 0, 3, 6000, 15000
    ///   out aVoice, aVoice
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Loscilx => ["aout... = loscilx(xamp, khz, ifn, ipoints=0, ibasehz=0, ifirst=-1, imode=-1, istart=0, iend=0)"];
    /// The same, as an array of channels.
    opcode LoscilxArray => ["aout[] = loscilx(xamp, khz, ifn, ipoints=0, ibasehz=0, ifirst=-1, imode=-1, istart=0, iend=0)"];
}

/// Positions count in 2^32nds of a frame.
const FRACTION_BITS: u32 = 32;
const FRAME: f64 = (1u64 << FRACTION_BITS) as f64;
/// These keep a position from overflowing.
const MAX_SPEED: f64 = 65_536.0;
const MAX_POSITION: i64 = 1 << 60;

fn fixed_point(frames: f64) -> i64 {
    ((frames * FRAME).round() as i64).clamp(-MAX_POSITION, MAX_POSITION)
}

arguments!(
    struct LoscilxInputs<'a> {
        amp: Signal<'a>,
        hz: f64,
        table: f64,
        points: f64,
        base_hz: f64,
        first: f64,
        mode: f64,
        ends: [f64; 2],
        tables: Tables,
    }
);

/// What the playhead does on crossing one end of the loop from inside.
#[derive(Clone, Copy, Default, PartialEq)]
enum LoopEdge {
    #[default]
    Open,
    Wraps,
    Turns,
}

#[derive(Clone, Copy, Default)]
struct LoopingPlayhead {
    position: i64,
    is_reversed: bool,
    start: i64,
    end: i64,
    at_start: LoopEdge,
    at_end: LoopEdge,
}

impl LoopingPlayhead {
    /// Gives the frame and the fraction before the step.
    #[inline(always)]
    fn advance(&mut self, step: i64) -> (i64, f64) {
        let before = self.position;
        let after = before + if self.is_reversed { -step } else { step };
        let (edge, crossed, other) = match after {
            _ if before < self.end && after >= self.end => (self.at_end, self.end, self.start),
            _ if before >= self.start && after < self.start => {
                (self.at_start, self.start, self.end)
            }
            _ => (LoopEdge::Open, 0, 0),
        };
        self.is_reversed ^= edge == LoopEdge::Turns;
        self.position = match edge {
            LoopEdge::Open => after.clamp(-MAX_POSITION, MAX_POSITION),
            LoopEdge::Wraps => after - crossed + other,
            LoopEdge::Turns => 2 * crossed - after,
        };
        (before >> FRACTION_BITS, f64::from(before as u32) / FRAME)
    }
}

#[derive(Clone, Copy, Default)]
enum LoscilxQuality {
    Truncated,
    Linear,
    #[default]
    Cubic,
    Sinc(SincWindow),
}

/// A file that has neither a pitch nor loops leaves its table at middle C.
fn named_pitch_hz(recording: &Recording) -> Option<f64> {
    let has_loop = recording.loops.iter().any(|own| own.mode != LoopMode::None);
    Some(recording.base_hz).filter(|&hz| has_loop || hz != MIDDLE_C_HZ)
}

#[derive(Default)]
struct Loscilx {
    table: TableRef,
    channels: usize,
    quality: LoscilxQuality,
    frames_per_hz: f64,
    playhead: LoopingPlayhead,
    /// Then interpolation reads across the seam.
    loops_whole_sound: bool,
}

impl Loscilx {
    fn steps_per_sample(&self) -> usize {
        if let LoscilxQuality::Sinc(window) = self.quality {
            window.steps() * self.channels
        } else {
            0
        }
    }

    fn start(&mut self, inputs: LoscilxInputs, cx: &mut Context) -> Outcome {
        self.table = inputs.tables.get(inputs.table, cx)?;
        let table = self.table.read()?;
        let (recording, own_loop) = (&table.recording, table.recording.loops[0]);
        self.channels = recording.channels.max(1);
        self.quality = match inputs.points.round() as i32 {
            1 => LoscilxQuality::Truncated,
            2 => LoscilxQuality::Linear,
            ..6 => LoscilxQuality::Cubic,
            _ => LoscilxQuality::Sinc(SincWindow::new(inputs.points)),
        };
        let base_hz = Some(inputs.base_hz).filter(|&hz| hz > 0.0).or(named_pitch_hz(recording));
        self.frames_per_hz =
            recorded_rate_hz(&table, cx) / (cx.sample_rate_hz() * base_hz.unwrap_or(1.0));
        let (mode, ends) = match (inputs.mode.round() as i32, own_loop.mode) {
            (..0, LoopMode::None) => (0, [0.0; 2]),
            (..0, LoopMode::Forwards) => (1, [own_loop.start, own_loop.end]),
            (..0, LoopMode::BackAndForth) => (3, [own_loop.start, own_loop.end]),
            (mode, _) => (mode, inputs.ends),
        };
        let (at_start, at_end) = match mode {
            0 => (LoopEdge::Open, LoopEdge::Open),
            1 => (LoopEdge::Wraps, LoopEdge::Wraps),
            2 => (LoopEdge::Wraps, LoopEdge::Turns),
            3 => (LoopEdge::Turns, LoopEdge::Turns),
            _ => return Err(fault!("the modes are -1 to 3, not {mode}")),
        };
        let whole = [0, fixed_point((table.points().len() / self.channels) as f64)];
        let [start, end] = match ends.map(fixed_point) {
            [one, other] if one == other => whole,
            [one, other] => [one.min(other), one.max(other)],
        };
        self.loops_whole_sound = mode == 1 && [start, end] == whole && end > 0;
        let position = fixed_point(inputs.first.max(0.0));
        self.playhead =
            LoopingPlayhead { position, is_reversed: false, start, end, at_start, at_end };
        Ok(())
    }

    fn play(
        &mut self,
        outs: impl Iterator<Item = impl DerefMut<Target = [f64]>>,
        LoscilxInputs { amp, hz, .. }: LoscilxInputs,
    ) -> Outcome {
        let (table, channels, first) = (self.table.read()?, self.channels, self.playhead);
        let (points, wraps) = (table.points(), self.loops_whole_sound);
        let speed = (hz * self.frames_per_hz).clamp(-MAX_SPEED, MAX_SPEED);
        let (frames, step) = ((points.len() / channels) as i64, fixed_point(speed));
        for (channel, mut out) in outs.take(channels).enumerate() {
            let point = |frame: i64| match frame {
                _ if (0..frames).contains(&frame) => points[frame as usize * channels + channel],
                _ if wraps => points[frame.rem_euclid(frames) as usize * channels + channel],
                _ => 0.0,
            };
            let run = (&mut out[..], amp, step);
            self.playhead = match self.quality {
                LoscilxQuality::Truncated => fill(run, first, |frame, _| point(frame)),
                LoscilxQuality::Linear => fill(run, first, |frame, fraction| {
                    point(frame) * (1.0 - fraction) + point(frame + 1) * fraction
                }),
                LoscilxQuality::Cubic => fill(run, first, |frame, fraction| {
                    lagrange([-1, 0, 1, 2].map(|offset| point(frame + offset)), fraction)
                }),
                LoscilxQuality::Sinc(window) => {
                    let mut sinc = window.kernel(speed.abs().max(1.0));
                    wide(
                        #[inline(always)]
                        || {
                            fill(run, first, |frame, fraction| {
                                sinc.read(fraction, |offset| point(frame + offset), |_| &[])
                            })
                        },
                    )
                }
            };
        }
        Ok(())
    }
}

/// Gives the playhead as it is afterwards.
#[inline(always)]
fn fill(
    (out, amp, step): (&mut [f64], Signal, i64),
    mut playhead: LoopingPlayhead,
    mut read: impl FnMut(i64, f64) -> f64,
) -> LoopingPlayhead {
    for (sample, out) in out.iter_mut().enumerate() {
        let (frame, fraction) = playhead.advance(step);
        *out = read(frame, fraction) * amp.at(sample);
    }
    playhead
}

impl Opcode for Loscilx {
    type Args<'a> = (Outs<'a>, LoscilxInputs<'a>);
    const COST: Cost<Self> = Cost::PerSample(Self::steps_per_sample);

    fn init(&mut self, (outs, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.start(inputs, cx)?;
        let channels = self.channels;
        require!(
            outs.len() == channels,
            "the table has {channels} channels, so this needs as many outputs"
        );
        Ok(())
    }

    fn perform(&mut self, (outs, inputs): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.play(outs, inputs)
    }
}

#[derive(Default)]
struct LoscilxArray(Loscilx);

impl Opcode for LoscilxArray {
    type Args<'a> = (SignalsOut<'a>, LoscilxInputs<'a>);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn init(&mut self, (mut outs, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(inputs, cx)?;
        outs.reshape(cx.pool(), &Shape::flat(self.0.channels))
    }

    fn perform(&mut self, (mut outs, inputs): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.play(outs.iter_mut(), inputs)
    }
}
