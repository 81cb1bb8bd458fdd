//! `diskin2`, `diskin` and `soundin`: playing sound files, which are held in memory whole.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_runtime::sound_files::Sound;
use endop_units::resampling::SincWindow;
use endop_units::wavetable::lagrange;

declare! {
    /// Plays a sound file from `iskip` seconds at `kspeed`, which can be negative, with an output for each
    /// channel. `iloops` goes round at its ends. `ipoints` is the interpolation: 1 none, and no change of
    /// sample rate, 2 linear, 4 cubic (the default), or 8 to 1024 a windowed sinc. A negative `iformat` reads
    /// a file with no header: -1 and -5 16-bit, -2 8-bit, -3 A-law, -4 µ-law, -6 32-bit, -7 float, -8 unsigned
    /// 8-bit, -9 24-bit or -10 double. `ikeep` carries on from the last note. The file is held in memory, so `ibuffer` and
    /// `isynchronous` change nothing.
    opcode Diskin2 => [
        "aout... = diskin2(Tfile, kspeed=1, iskip=0, iloops=0, iformat=0, ipoints=0, ibuffer=0, ikeep=0, isynchronous=0)",
    ];
    /// The same, as an array of channels.
    opcode Diskin2Array => [
        "aout[] = diskin2(Tfile, kspeed=1, iskip=0, iloops=0, iformat=0, ipoints=0, ibuffer=0, ikeep=0, isynchronous=0)",
    ];
    /// Like `diskin2`, with linear interpolation.
    opcode Diskin => ["aout... = diskin(Tfile, kspeed=1, iskip=0, iloops=0, iformat=0, ikeep=0, iunused...)"];
    /// The same, as an array of channels.
    opcode DiskinArray => ["aout[] = diskin(Tfile, kspeed=1, iskip=0, iloops=0, iformat=0, ikeep=0, iunused...)"];
    /// Like `diskin`, once through at the file's own speed.
    opcode Soundin => ["aout... = soundin(Tfile, iskip=0, iformat=0, ikeep=0, ibuffer=0)"];
}

/// Positions count in 2^28ths of a frame.
const FRACTION_BITS: u32 = 28;
const FRAME: i64 = 1 << FRACTION_BITS;
/// It keeps a position far from overflowing within a period.
const MAX_SPEED: f64 = 65_536.0;
const MAX_POSITION: i64 = 1 << 61;
/// Csound lowers the sinc's cutoff only above this speed, and in proportion to it.
const ALIASING_SPEED: f64 = 1.0 + 1.0 / 4096.0;
const LINEAR_POINTS: f64 = 2.0;

arguments!(
    #[derive(Clone, Copy)]
    struct DiskinSource<'a> {
        file: Key<'a>,
        speed: f64,
        skip_seconds: f64,
        loops: f64,
        format: f64,
    }
);

#[derive(Clone, Copy, Default)]
enum DiskinQuality {
    Nearest,
    Linear,
    #[default]
    Cubic,
    Sinc(SincWindow),
}

#[derive(Default)]
struct FilePlayer {
    sound: Option<Arc<Sound>>,
    quality: DiskinQuality,
    loops: bool,
    /// The file's frames for each of the orchestra's.
    rate_ratio: f64,
    position: i64,
}

impl FilePlayer {
    fn steps_per_sample(&self) -> usize {
        match (self.quality, &self.sound) {
            (DiskinQuality::Sinc(window), Some(sound)) => window.steps() * sound.channels,
            _ => 0,
        }
    }

    /// Gives the number of channels, which must be `outputs` unless that is `None`.
    fn start(
        &mut self,
        source: DiskinSource,
        points: f64,
        keeps: f64,
        outputs: Option<usize>,
        files: Files,
        cx: &mut Context,
    ) -> Outcome<usize> {
        if let Some(sound) = self.sound.as_ref().filter(|_| keeps != 0.0) {
            return Ok(sound.channels);
        }
        let raw_format = match (-source.format).round() as u32 {
            1 => 4,
            number => number.saturating_sub(1),
        };
        let sound = files.sound(
            source.file,
            Sound::options(raw_format, outputs.unwrap_or(1), cx.sample_rate_hz()),
            cx,
        )?;
        let channels = sound.channels;
        require!(
            outputs.is_none_or(|outputs| outputs == channels),
            "{} has {channels} channels, so this needs as many outputs",
            source.file
        );
        let quality = match points.round() as i32 {
            1 => DiskinQuality::Nearest,
            2 => DiskinQuality::Linear,
            ..6 => DiskinQuality::Cubic,
            _ => DiskinQuality::Sinc(SincWindow::new(points)),
        };
        let rate_ratio = if let DiskinQuality::Nearest = quality {
            1.0
        } else {
            sound.sample_rate_hz / cx.sample_rate_hz()
        };
        let position =
            (source.skip_seconds * cx.sample_rate_hz() * rate_ratio * FRAME as f64).round() as i64;
        *self = Self {
            loops: source.loops != 0.0 && sound.frames() > 0,
            sound: Some(sound),
            quality,
            rate_ratio,
            position,
        };
        Ok(channels)
    }

    fn play(
        &mut self,
        speed: f64,
        outs: impl Iterator<Item = impl std::ops::DerefMut<Target = [f64]>>,
        cx: &mut Context,
    ) -> Outcome {
        let sound = self.sound.as_deref().ok_or_else(Fault::uninitialised)?;
        let (frames, channels, gain) = (sound.frames() as i64, sound.channels, cx.zero_dbfs());
        let step = match speed * self.rate_ratio {
            1.0 => FRAME,
            speed => (speed.clamp(-MAX_SPEED, MAX_SPEED) * FRAME as f64).round() as i64,
        };
        let start = match self.position {
            inside if (0..frames * FRAME).contains(&inside) => inside,
            outside if self.loops => outside.rem_euclid(frames * FRAME),
            outside => outside.clamp(-MAX_POSITION, MAX_POSITION),
        };
        let samples = cx.sounding().len();
        self.position = start + step * samples as i64;
        let first = (start >> FRACTION_BITS) as usize;
        if step == FRAME && start % FRAME == 0 && start >= 0 && first + samples <= frames as usize {
            let interleaved = &sound.samples[first * channels..];
            for (channel, mut out) in outs.take(channels).enumerate() {
                for (index, out) in out.iter_mut().enumerate() {
                    *out = f64::from(interleaved[index * channels + channel]) * gain;
                }
            }
            return Ok(());
        }
        for (channel, mut out) in outs.take(channels).enumerate() {
            let point = |frame: i64| match frame {
                _ if (0..frames).contains(&frame) => {
                    f64::from(sound.samples[frame as usize * channels + channel])
                }
                _ if self.loops => {
                    f64::from(sound.samples[frame.rem_euclid(frames) as usize * channels + channel])
                }
                _ => 0.0,
            };
            self.quality.read(&mut out, (start, step), gain, point);
        }
        Ok(())
    }
}

impl DiskinQuality {
    #[inline(always)]
    fn read(
        self,
        out: &mut [f64],
        (start, step): (i64, i64),
        gain: f64,
        point: impl Fn(i64) -> f64,
    ) {
        let places = out.iter_mut().enumerate().map(|(sample, out)| {
            let position = start + step * sample as i64;
            (out, position >> FRACTION_BITS, (position & (FRAME - 1)) as f64 / FRAME as f64)
        });
        match self {
            _ if step == FRAME && start % FRAME == 0 => {
                places.for_each(|(out, frame, _)| *out = point(frame) * gain)
            }
            Self::Nearest => places.for_each(|(out, frame, fraction)| {
                *out = point(frame + i64::from(fraction >= 0.5)) * gain
            }),
            Self::Linear => places.for_each(|(out, frame, fraction)| {
                *out = (point(frame) * (1.0 - fraction) + point(frame + 1) * fraction) * gain;
            }),
            Self::Cubic => places.for_each(|(out, frame, fraction)| {
                *out = lagrange(
                    [point(frame - 1), point(frame), point(frame + 1), point(frame + 2)],
                    fraction,
                ) * gain;
            }),
            Self::Sinc(window) => {
                let speed = (step.abs() as f64 / FRAME as f64 / ALIASING_SPEED).max(1.0);
                let mut sinc = window.kernel(speed);
                wide(
                    #[inline(always)]
                    || {
                        for (out, frame, fraction) in places {
                            *out =
                                sinc.read(fraction, |offset| point(frame + offset), |_| &[]) * gain;
                        }
                    },
                );
            }
        }
    }
}

#[derive(Default)]
struct Diskin2(FilePlayer);

impl Opcode for Diskin2 {
    type Args<'a> = (Outs<'a>, DiskinSource<'a>, f64, f64, f64, f64, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn init(
        &mut self,
        (outs, source, points, _, keeps, _, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.start(source, points, keeps, Some(outs.len()), files, cx).map(drop)
    }

    fn perform(&mut self, (outs, source, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.play(source.speed, outs, cx)
    }
}

#[derive(Default)]
struct Diskin2Array(FilePlayer);

impl Opcode for Diskin2Array {
    type Args<'a> = (SignalsOut<'a>, DiskinSource<'a>, f64, f64, f64, f64, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn init(
        &mut self,
        (mut outs, source, points, _, keeps, _, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let channels = self.0.start(source, points, keeps, None, files, cx)?;
        outs.reshape(cx.pool(), &Shape::flat(channels))
    }

    fn perform(&mut self, (mut outs, source, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.play(source.speed, outs.iter_mut(), cx)
    }
}

#[derive(Default)]
struct Diskin(FilePlayer);

impl Opcode for Diskin {
    type Args<'a> = (Outs<'a>, DiskinSource<'a>, f64, Rest<'a>, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn init(
        &mut self,
        (outs, source, keeps, _, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.start(source, LINEAR_POINTS, keeps, Some(outs.len()), files, cx).map(drop)
    }

    fn perform(&mut self, (outs, source, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.play(source.speed, outs, cx)
    }
}

#[derive(Default)]
struct DiskinArray(FilePlayer);

impl Opcode for DiskinArray {
    type Args<'a> = (SignalsOut<'a>, DiskinSource<'a>, f64, Rest<'a>, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn init(
        &mut self,
        (mut outs, source, keeps, _, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let channels = self.0.start(source, LINEAR_POINTS, keeps, None, files, cx)?;
        outs.reshape(cx.pool(), &Shape::flat(channels))
    }

    fn perform(&mut self, (mut outs, source, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.play(source.speed, outs.iter_mut(), cx)
    }
}

#[derive(Default)]
struct Soundin(FilePlayer);

impl Opcode for Soundin {
    type Args<'a> = (Outs<'a>, Key<'a>, f64, f64, f64, f64, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn init(
        &mut self,
        (outs, file, skip_seconds, format, keeps, _, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let source = DiskinSource { file, speed: 1.0, skip_seconds, loops: 0.0, format };
        self.0.start(source, LINEAR_POINTS, keeps, Some(outs.len()), files, cx).map(drop)
    }

    fn perform(&mut self, (outs, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.play(1.0, outs, cx)
    }
}
