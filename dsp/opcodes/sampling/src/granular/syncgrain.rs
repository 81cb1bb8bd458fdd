//! `syncgrain`, `syncloop` and `diskgrain`: grains at a steady rate, from a place that moves through
//! a recording.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_runtime::sound_files::Sound;

use super::table_reading::{between, wrapped};

declare! {
    /// `kdensity` grains a second of table `isound`, `kpitch` times as high and `kduration` seconds long under table `iwindow`.
    /// Each starts `kadvance` grains further on than the last. At most `ioverlaps` sound at once.
    opcode Syncgrain => ["ares = syncgrain(kamp, kdensity, kpitch, kduration, kadvance, isound, iwindow, ioverlaps)"];
    /// Like `syncgrain`, but the grains' starts go round a loop, which stretches a sound without end.
    ///
    /// The first grain starts `ifirst` seconds into the table. Once the starts have reached `kend` they stay
    /// between `kstart` and `kend` seconds. A grain itself may run past the loop's end, which hides the seam.
    /// `ikeep` carries on from the last note.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// giWindow ftgen 0, 0, 8192, 20, 2
    /// instr 1
    ///   aHeld syncloop 0.4, 50, 1, 0.04, 0.25, 0.2, 0.3, giVoice, giWindow, 2
    ///   out aHeld, aHeld
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Syncloop => [
        "ares = syncloop(kamp, kdensity, kpitch, kduration, kadvance, kstart, kend, isound, iwindow, ioverlaps, ifirst=0, ikeep=0)",
    ];
    /// Like `syncgrain`, but it reads a sound file from `iskip` seconds on, with an output for each channel.
    ///
    /// At the file's end it starts again. As in Csound, a short file is first filled up with silence to 44100
    /// frames, or to twice `ilongest`, the seconds of the longest grain, and full scale in the file is 1
    /// whatever `0dbfs` is.
    ///
    /// ```csound
    /// giWindow ftgen 0, 0, 8192, 20, 2
    /// instr 1
    ///   aSlow diskgrain "voice.wav", 0.6, 50, 1.25, 0.04, 0.125, giWindow, 2
    ///   out aSlow, aSlow
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Diskgrain => [
        "aout... = diskgrain(Sfile, kamp, kdensity, kpitch, kduration, kadvance, iwindow, ioverlaps, ilongest=1, iskip=0)",
    ];
}

const MAX_GRAINS: usize = 1 << 16;
/// It keeps a count of frames far from overflowing.
const FARTHEST_FRAMES: f64 = 1e15;

arguments!(
    #[derive(Clone, Copy)]
    struct StreamControls {
        amp: f64,
        density_hz: f64,
        pitch: f64,
        seconds: f64,
        advance: f64,
    }
);

/// The controls, in samples and points.
#[derive(Clone, Copy)]
struct StreamSteps {
    amp: f64,
    period_samples: f64,
    sound_step: f64,
    window_step: f64,
    window_points: f64,
    advance_frames: f64,
}

impl StreamControls {
    /// As in Csound, times count in the sound's own samples, so its rate changes their length too.
    fn steps(self, sound_rate_hz: f64, window: &Table, cx: &Context) -> Outcome<StreamSteps> {
        let (samples, ratio) = (self.seconds * sound_rate_hz, sound_rate_hz / cx.sample_rate_hz());
        require!(samples >= 1.0, "a grain is shorter than one sample");
        Ok(StreamSteps {
            amp: self.amp,
            period_samples: (sound_rate_hz / self.density_hz).abs(),
            sound_step: self.pitch * ratio,
            window_step: window.len() as f64 / samples,
            window_points: window.len() as f64,
            advance_frames: self.advance * ratio * samples,
        })
    }
}

/// Csound keeps the next grain's time and place in single precision, so they drift in a long sound.
fn single(position: f64) -> f64 {
    f64::from(position as f32)
}

#[derive(Clone, Copy)]
struct SyncedGrain {
    delay_samples: usize,
    position: f64,
    window_position: f64,
}

#[derive(Default)]
struct GrainStream {
    grains: Buffer<SyncedGrain>,
    window: TableRef,
    limit: usize,
    next_position: f64,
    /// What is added to that for a new grain.
    origin: f64,
    /// Since the last grain, if there has been one.
    waited_samples: Option<f64>,
    /// How long after it was due the last grain started.
    lateness_samples: f64,
}

impl GrainStream {
    fn restart(&mut self, overlaps: f64, position: f64) {
        self.grains.clear();
        self.limit = (overlaps as usize).saturating_add(2).min(MAX_GRAINS);
        (self.next_position, self.origin, self.waited_samples) = (single(position), 0.0, None);
    }

    /// Drops the grains that have ended and starts this period's. `confine` keeps their starts in range,
    /// and may move the origin.
    fn schedule(
        &mut self,
        steps: StreamSteps,
        cx: &Context,
        mut confine: impl FnMut(f64, &mut f64) -> f64,
    ) -> Outcome {
        self.grains.extract(|grain| grain.window_position > steps.window_points, drop);
        let mut waited = self.waited_samples;
        for index in 0..cx.sounding().len() {
            let wait = steps.period_samples - self.lateness_samples;
            if waited.is_none_or(|waited| waited >= wait) {
                self.lateness_samples =
                    waited.replace(0.0).map_or(0.0, |waited| single(waited - wait));
                let sounds = |grain: &&SyncedGrain| {
                    let age = index.saturating_sub(grain.delay_samples) as f64;
                    grain.window_position + age * steps.window_step <= steps.window_points
                };
                let grains = &mut self.grains;
                if grains.len() < self.limit || grains.iter().filter(sounds).count() < self.limit {
                    let position = self.origin + self.next_position;
                    let grain =
                        SyncedGrain { delay_samples: index, position, window_position: 0.0 };
                    grains.push(cx.pool(), grain)?;
                }
                let advanced = single(self.next_position + steps.advance_frames);
                self.next_position = single(confine(advanced, &mut self.origin));
            }
            waited = waited.map(|waited| waited + 1.0);
        }
        self.waited_samples = waited;
        Ok(())
    }

    /// Plays one channel, whose `read` may also change the position. The last one moves the grains on.
    #[inline(always)]
    fn play(
        &mut self,
        out: &mut [f64],
        steps: StreamSteps,
        is_last: bool,
        read: impl Fn(&mut f64) -> f64,
    ) -> Outcome {
        let window = self.window.read()?;
        out.fill(0.0);
        for stored in self.grains.iter_mut() {
            let mut grain = *stored;
            for out in out.iter_mut().skip(std::mem::take(&mut grain.delay_samples)) {
                if grain.window_position > steps.window_points {
                    break;
                }
                let level = between(&window, grain.window_position);
                *out += read(&mut grain.position) * level * steps.amp;
                grain.position += steps.sound_step;
                grain.window_position += steps.window_step;
            }
            if is_last {
                *stored = grain;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Syncgrain {
    stream: GrainStream,
    sound: TableRef,
}

impl Syncgrain {
    fn sound_rate_hz(&self, cx: &Context) -> Outcome<f64> {
        Ok(self.sound.read()?.recording.sample_rate_hz.unwrap_or(cx.sample_rate_hz()))
    }

    fn play(
        &mut self,
        out: &mut [f64],
        controls: StreamControls,
        cx: &Context,
        mut confine: impl FnMut(f64) -> f64,
    ) -> Outcome {
        let steps = controls.steps(self.sound_rate_hz(cx)?, &*self.stream.window.read()?, cx)?;
        let sound = self.sound.read()?;
        let len = sound.len() as f64;
        self.stream.schedule(steps, cx, |position, _| wrapped(confine(position), len))?;
        self.stream.play(out, steps, true, |position| {
            *position = wrapped(*position, len);
            between(&sound, *position)
        })
    }
}

impl Opcode for Syncgrain {
    type Args<'a> = (Out<'a>, StreamControls, [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.stream.grains.len());

    fn init(
        &mut self,
        (.., [sound, window, overlaps], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        (self.sound, self.stream.window) = (tables.get(sound, cx)?, tables.get(window, cx)?);
        self.stream.restart(overlaps, 0.0);
        Ok(())
    }

    fn perform(&mut self, (mut out, controls, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.play(&mut out, controls, cx, |position| position)
    }
}

#[derive(Default)]
struct Syncloop {
    player: Syncgrain,
    has_reached_end: bool,
}

impl Opcode for Syncloop {
    type Args<'a> = (Out<'a>, StreamControls, [f64; 2], [f64; 5], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.player.stream.grains.len());

    fn init(
        &mut self,
        (.., [sound, window, overlaps, first_seconds, keeps], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let player = &mut self.player;
        (player.sound, player.stream.window) = (tables.get(sound, cx)?, tables.get(window, cx)?);
        if keeps == 0.0 || player.stream.limit == 0 {
            let first = first_seconds * player.sound_rate_hz(cx)?;
            player.stream.restart(overlaps, first);
            self.has_reached_end = false;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, controls, ends, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let rate_hz = self.player.sound_rate_hz(cx)?;
        let [start, end] = ends.map(|seconds| (seconds * rate_hz).trunc().max(0.0));
        let (len, end) = ((end - start).max(1.0), end.max(start));
        self.player.play(&mut out, controls, cx, |position| {
            self.has_reached_end |= position >= end && controls.advance > 0.0;
            if self.has_reached_end { start + wrapped(position - start, len) } else { position }
        })
    }
}

/// The order in which Csound goes through a file, which it reads in blocks.
#[derive(Clone, Copy, Default)]
struct FileRound {
    skipped_frames: i64,
    block_frames: i64,
    file_frames: i64,
}

impl FileRound {
    const SHORTEST_BLOCK_FRAMES: i64 = 44_100;

    /// The file's frame that comes so many after the start. It may be past the end.
    #[inline(always)]
    fn frame(self, played: i64) -> usize {
        let Self { skipped_frames, block_frames, file_frames } = self;
        let straight = skipped_frames + played;
        if straight >= 0 && (played < block_frames || straight < file_frames) {
            return straight as usize;
        }
        let ends_in_first_block = played > 0 && skipped_frames + block_frames >= file_frames;
        let frame = if ends_in_first_block { played - block_frames } else { straight };
        frame.rem_euclid(file_frames.max(block_frames)) as usize
    }
}

#[derive(Default)]
struct Diskgrain {
    stream: GrainStream,
    sound: Option<Arc<Sound>>,
    round: FileRound,
    channels: usize,
}

impl Opcode for Diskgrain {
    type Args<'a> = (Outs<'a>, Key<'a>, StreamControls, [f64; 4], Tables, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.stream.grains.len() * own.channels);

    fn init(
        &mut self,
        (outs, file, _, [window, overlaps, longest_seconds, skip_seconds], tables, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let sound = files.sound(file, [0; 4], cx)?;
        let channels = sound.channels;
        require!(
            channels == outs.len(),
            "{file} has {channels} channels, so this needs as many outputs"
        );
        self.stream.window = tables.get(window, cx)?;
        self.stream.restart(overlaps, 0.0);
        let frames = |seconds: f64| i64::from((seconds * sound.sample_rate_hz) as u32);
        self.round = FileRound {
            skipped_frames: frames(skip_seconds),
            block_frames: frames(2.0 * longest_seconds).max(FileRound::SHORTEST_BLOCK_FRAMES),
            file_frames: sound.frames() as i64,
        };
        (self.sound, self.channels) = (Some(sound), channels);
        Ok(())
    }

    fn perform(&mut self, (outs, _, controls, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let sound = self.sound.as_deref().ok_or_else(Fault::uninitialised)?;
        let steps = controls.steps(sound.sample_rate_hz, &*self.stream.window.read()?, cx)?;
        let round = self.round;
        self.stream.schedule(steps, cx, |position, origin| {
            let near = wrapped(position, 2.0 * round.block_frames as f64);
            *origin += position - near;
            near
        })?;
        for (channel, mut out) in outs.enumerate() {
            let point = |played: i64| {
                let index = round.frame(played) * sound.channels + channel;
                sound.samples.get(index).map_or(0.0, |&own| own.into())
            };
            self.stream.play(&mut out, steps, channel + 1 == sound.channels, |position| {
                let position = position.clamp(-FARTHEST_FRAMES, FARTHEST_FRAMES);
                let played = position as i64 - i64::from(position < 0.0);
                let (here, next) = (point(played), point(played + 1));
                here + (next - here) * (position - played as f64)
            })?;
        }
        Ok(())
    }
}
