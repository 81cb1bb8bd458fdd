//! `sndwarp` and `sndwarpst`: stretching and transposing a recording with overlapping windows.

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

use super::table_reading::{between, draw};

declare! {
    /// Plays table `isound` from `istart` seconds, `xpitch` times as high, in `ioverlaps` layers of table `iwindow`, each
    /// `isize` samples long and up to `ispread` more. `xtime` stretches time, or with a nonzero `imode` is the place to read, in
    /// seconds. `aplain` is one layer with no window, to `balance` against.
    opcode Sndwarp<1> => [
        "ares = sndwarp(xamp, xtime, xpitch, isound, istart, isize, ispread, ioverlaps, iwindow, imode)",
        "ares, aplain = sndwarp(xamp, xtime, xpitch, isound, istart, isize, ispread, ioverlaps, iwindow, imode)",
    ];
    /// `sndwarp` for a stereo table.
    opcode Sndwarp<2> => [
        "aleft, aright = sndwarpst(xamp, xtime, xpitch, isound, istart, isize, ispread, ioverlaps, iwindow, imode)",
        "aleft, aright, aplainleft, aplainright = sndwarpst(xamp, xtime, xpitch, isound, istart, isize, ispread, ioverlaps, iwindow, imode)",
    ];
}

const MAX_OVERLAPS: usize = 1 << 16;

arguments!(
    struct SndwarpArgs<'a> {
        outs: Outs<'a>,
        amp: Signal<'a>,
        time: Signal<'a>,
        pitch: Signal<'a>,
        sound: f64,
        start_seconds: f64,
        size: f64,
        spread: f64,
        overlaps: f64,
        window: f64,
        mode: f64,
        tables: Tables,
        random: Random,
    }
);

#[derive(Clone, Copy, Default)]
struct WarpWindow {
    age_samples: f64,
    size_samples: f64,
    start_frame: f64,
    window_position: f64,
    window_step: f64,
}

#[derive(Default)]
struct Sndwarp<const CHANNELS: usize> {
    layers: Buffer<WarpWindow>,
    sound: TableRef,
    window: TableRef,
    generator: Shared<Lehmer>,
}

impl<const CHANNELS: usize> Opcode for Sndwarp<CHANNELS> {
    type Args<'a> = SndwarpArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| own.layers.len());

    fn init(&mut self, args: SndwarpArgs, cx: &mut Context) -> Outcome {
        require!(
            args.overlaps <= MAX_OVERLAPS as f64,
            "there are more overlaps than the limit of {MAX_OVERLAPS}"
        );
        (self.sound, self.window, self.generator) = (
            args.tables.get(args.sound, cx)?,
            args.tables.get(args.window, cx)?,
            args.random.get(cx)?,
        );
        require!(self.sound.read()?.len() >= CHANNELS, "the table is shorter than one frame");
        self.layers.reset(cx.pool(), args.overlaps as usize)?;
        let (points, mut generator) = (self.window.read()?.len() as f64, self.generator.write()?);
        for (number, layer) in self.layers.iter_mut().enumerate() {
            let size_samples = (args.size
                + if number == 0 { 0.0 } else { draw(&mut generator) * args.spread })
            .trunc();
            let share = number as f64 / args.overlaps;
            *layer = WarpWindow {
                age_samples: (size_samples * share).trunc(),
                size_samples,
                start_frame: (args.start_seconds * cx.sample_rate_hz()).trunc(),
                window_position: points * share,
                window_step: points / (size_samples - 1.0),
            };
        }
        Ok(())
    }

    fn perform(&mut self, args: SndwarpArgs, cx: &mut Context) -> Outcome {
        let (sound, window, mut generator) =
            (self.sound.read()?, self.window.read()?, self.generator.write()?);
        let mut outs: arrayvec::ArrayVec<_, 4> = args.outs.collect();
        outs.iter_mut().for_each(|out| out.fill(0.0));
        let (rate_hz, points, last_frame) =
            (cx.sample_rate_hz(), window.len() as f64, (sound.len() / CHANNELS - 1) as f64);
        let (samples, count) = (sound.points(), outs[0].len());
        for (number, stored) in self.layers.iter_mut().enumerate() {
            let mut layer = *stored;
            for index in 0..count {
                if layer.age_samples >= layer.size_samples {
                    layer.start_frame = match args.mode {
                        0.0 => layer.start_frame + layer.size_samples / args.time.at(index),
                        _ => args.time.at(index) * rate_hz + (args.start_seconds * rate_hz).trunc(),
                    };
                    layer.size_samples = (args.size + draw(&mut generator) * args.spread).trunc();
                    (layer.age_samples, layer.window_position, layer.window_step) =
                        (0.0, 0.0, points / (layer.size_samples - 1.0));
                }
                let position = (layer.start_frame + layer.age_samples * args.pitch.at(index))
                    .max(0.0)
                    .min(last_frame);
                let (frame, amp) = (position as i32 as usize, args.amp.at(index));
                let level = between(
                    &window,
                    if layer.window_position > points {
                        points - 1.0
                    } else {
                        layer.window_position
                    },
                );
                for channel in 0..CHANNELS {
                    let here = samples[frame * CHANNELS + channel];
                    let next = samples.get((frame + 1) * CHANNELS + channel).unwrap_or(&here);
                    let sample = (here + (next - here) * (position - frame as f64)) * amp;
                    outs[channel][index] += sample * level;
                    if let Some(plain) = outs.get_mut(CHANNELS + channel).filter(|_| number == 0) {
                        plain[index] = sample;
                    }
                }
                layer.window_position += layer.window_step;
                layer.age_samples += 1.0;
            }
            *stored = layer;
        }
        Ok(())
    }
}
