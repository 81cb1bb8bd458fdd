//! `spat3d` and `spat3di`: a sound and its early echoes in a room, moving or still.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::delay_line::MAX_DELAY_SAMPLES;
use endop_units::interpolation::{cubic_weights, split};

use super::images::{Arrival, Image, Microphones, Room};
use crate::geometry::Vector;

declare! {
    /// `asig` as it arrives from `ix` metres to the right, `iy` ahead and `iz` above: later, softer, and with
    /// the early echoes of a room.
    ///
    /// With `imode` 0 to 3 the outputs are ambisonic B-format: W alone, with Y, with X and Y, or all four. A sound
    /// nearer than `idistance` loses its direction. With `imode` 4 there are two microphones `idistance` apart:
    /// the left ear is `ax` plus the lows of `aw`, and the right `az` plus the lows of `ay`.
    /// `iskip` keeps the last note's room and echoes.
    ///
    /// Table `iroom` describes the room, and 0 means open air. Its first six values are the number of reflections
    /// here, that of `spat3dt`, values that replace `imaxdelay`, `iseconds` and `idistance` unless they are
    /// negative, and a seed (-1 for a new one each time). Then come eight for each of the ceiling, floor, front,
    /// back, right and left: 1 if the wall is there, its distance, the share by which that varies at random, how much
    /// it reflects, and the frequency, gain, Q and mode of a `pareq` for its echoes.
    ///
    /// ```csound
    /// giRoom ftgen 0, 0, 64, -2, 2, 0, -1, -1, -1, 7, \
    ///   1, 3, 0.05, 0.8, 4000, 0.6, 0.7, 2,  1, 1.5, 0.05, 0.6, 3000, 0.4, 0.7, 2, \
    ///   1, 6, 0.05, 0.8, 5000, 0.7, 0.7, 2,  1, 4, 0.05, 0.8, 5000, 0.7, 0.7, 2, \
    ///   1, 5, 0.05, 0.8, 5000, 0.7, 0.7, 2,  1, 3.5, 0.05, 0.8, 5000, 0.7, 0.7, 2
    /// instr 1
    ///   aW, aX, aY, aZ spat3di butterbp(mpulse(8, 0.25), 1200, 600), -1, 2, 0, 1, giRoom, 1
    ///   out aW + 0.707 * aY, aW - 0.707 * aY
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Spat3di => ["aw, ax, ay, az = spat3di(asig, ix, iy, iz, idistance, iroom, imode, iskip=0)"];
    /// `spat3di` for a sound that moves, with the Doppler shifts of it and its echoes.
    ///
    /// `imaxdelay` is the time of the latest echo, in seconds. `ioversampling`, from 1 to 8, makes movement
    /// cleaner and slower; 2 is usual. Keep the source at least 18 samples from the microphones.
    ///
    /// ```csound
    /// instr 1
    ///   aW, aX, aY, aZ spat3d vco2(0.6, 330), line:k(-10, p3, 10), 2, 0, 1, 0, 1, 0.1, 2
    ///   out aW + 0.707 * aY, aW - 0.707 * aY
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Spat3d => [
        "aw, ax, ay, az = spat3d(asig, kx, ky, kz, idistance, iroom, imode, imaxdelay, ioversampling, iskip=0)",
    ];
}

const MAX_IMAGES: usize = 1 << 17;
/// Half the length of the filter that ends the oversampling, in samples of the output.
const HALF_FILTER_SAMPLES: usize = 16;

#[derive(Default)]
struct Echo {
    image: Image,
    filter_state: [f64; 4],
    /// At each microphone, as of the end of the last period.
    arrivals: [Arrival; 2],
}

/// A room's echoes, and the sound that is on its way to the outputs.
#[derive(Default)]
struct EchoingRoom {
    room: Room,
    microphones: Microphones,
    echoes: Buffer<Echo>,
    rows: Buffer<f64>,
    /// Its length is a power of two, and 0 until all is set up.
    ring: Buffer<[f64; 4]>,
    head: usize,
}

impl EchoingRoom {
    fn set_up(
        &mut self,
        [metres, table, mode]: [f64; 3],
        rate_hz: f64,
        tables: Tables,
        cx: &mut Context,
    ) -> Outcome {
        self.ring.clear();
        self.echoes.clear();
        self.room = Room::read(table, tables, cx)?;
        self.microphones = Microphones::new(mode, metres, &self.room, rate_hz);
        let reflections = self.room.early_reflections;
        self.room.each_image(reflections, MAX_IMAGES, |image| {
            self.echoes.push(cx.pool(), Echo { image, ..Echo::default() })
        })?;
        self.rows.reset(cx.pool(), (reflections as usize + 1) * cx.ksmps())
    }

    fn make_ring(&mut self, samples: f64, cx: &Context) -> Outcome {
        let most = MAX_DELAY_SAMPLES / 8;
        require!(samples <= most as f64, "the delay is longer than the limit of {most} samples");
        self.head = 0;
        self.ring.reset(cx.pool(), (samples as usize).next_power_of_two())
    }

    /// Hands each echo's samples to `write`, with the ring.
    #[inline(always)]
    fn each_echo(
        &mut self,
        input: &[f64],
        mut write: impl FnMut(&mut Echo, &[f64], &mut [[f64; 4]]),
    ) -> Outcome {
        require!(!self.ring.is_empty(), "its room has not been set up");
        self.rows[..input.len()].copy_from_slice(input);
        for echo in self.echoes.iter_mut() {
            let samples =
                self.room.reflect(&echo.image, &mut echo.filter_state, &mut self.rows, input.len());
            write(echo, samples, &mut self.ring);
        }
        Ok(())
    }
}

#[inline(always)]
fn add_frame(ring: &mut [[f64; 4]], index: usize, frame: Pack<4>) {
    let stored = &mut ring[index & (ring.len() - 1)];
    *stored = (Pack(*stored) + frame).0;
}

#[derive(Default)]
struct Spat3di(EchoingRoom);

impl Opcode for Spat3di {
    type Args<'a> = ([Out<'a>; 4], &'a [f64], Vector, [f64; 3], f64, Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 5 * own.0.echoes.len());

    fn init(
        &mut self,
        (_, _, source, settings, skip, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let scene = &mut self.0;
        if skip != 0.0 && !scene.ring.is_empty() {
            return Ok(());
        }
        scene.set_up(settings, cx.sample_rate_hz(), tables, cx)?;
        let mut latest = 0f64;
        for Echo { image, arrivals, .. } in scene.echoes.iter_mut() {
            for (microphone, arrival) in
                arrivals[..scene.microphones.count()].iter_mut().enumerate()
            {
                *arrival = scene.microphones.arrival(microphone, image, source);
                latest = latest.max(arrival.delay_samples);
            }
        }
        scene.make_ring(latest + cx.ksmps() as f64 + 1.0, cx)
    }

    fn perform(&mut self, (mut outs, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let scene = &mut self.0;
        let (head, microphones) = (scene.head, scene.microphones.count());
        wide(
            #[inline(always)]
            || {
                scene.each_echo(
                    input,
                    #[inline(always)]
                    |echo, samples, ring| {
                        for arrival in &echo.arrivals[..microphones] {
                            let first = head + (arrival.delay_samples + 0.5) as usize;
                            for (index, &sample) in (first..).zip(samples) {
                                add_frame(ring, index, Pack(arrival.gains) * sample);
                            }
                        }
                    },
                )
            },
        )?;
        for index in 0..input.len() {
            let frame = std::mem::take(&mut scene.ring[scene.head]);
            outs.iter_mut().zip(frame).for_each(|(out, sample)| out[index] = sample);
            scene.head = (scene.head + 1) & (scene.ring.len() - 1);
        }
        Ok(())
    }
}

/// Each sample is written where it will arrive, in a ring at the higher rate.
#[derive(Default)]
struct Spat3d {
    scene: EchoingRoom,
    oversampling: usize,
    /// One side of the filter's weights, each with its distance from the middle. Those that are 0 are left out.
    weights: Buffer<(usize, f64)>,
    has_started: bool,
}

impl Spat3d {
    #[inline(always)]
    fn write_echoes(&mut self, input: &[f64], source: Vector) -> Outcome {
        let (microphones, head) = (self.scene.microphones, self.scene.head);
        let (ratio, per_sample) = (self.oversampling as f64, 1.0 / input.len() as f64);
        let has_started = std::mem::replace(&mut self.has_started, true);
        self.scene.each_echo(
            input,
            #[inline(always)]
            |Echo { image, arrivals, .. }, samples, ring| {
                for (microphone, last) in arrivals[..microphones.count()].iter_mut().enumerate() {
                    let to = microphones.arrival(microphone, image, source);
                    let from = if has_started { *last } else { to };
                    *last = to;
                    let drift = (to.delay_samples - from.delay_samples) * per_sample;
                    // Samples that land farther apart must each be stronger.
                    let stretch = 1.0 + drift / ratio;
                    let mut gains = Pack(from.gains) * stretch;
                    let change = (Pack(to.gains) * stretch - gains) * per_sample;
                    let mut position = from.delay_samples + 0.5 * drift;
                    for &sample in samples {
                        gains += change;
                        let ((whole, fraction), frame) = (split(position), gains * sample);
                        for (offset, weight) in (whole - 1..).zip(cubic_weights(fraction)) {
                            add_frame(ring, head.wrapping_add_signed(offset), frame * weight);
                        }
                        position += ratio + drift;
                    }
                }
            },
        )
    }

    #[inline(always)]
    fn read_frame(&mut self) -> [f64; 4] {
        let (ring, head) = (&mut *self.scene.ring, self.scene.head);
        let mask = ring.len() - 1;
        let mut frame = Pack(ring[head & mask]);
        for &(distance, weight) in self.weights.iter() {
            frame += (Pack(ring[(head + distance) & mask])
                + Pack(ring[head.wrapping_sub(distance) & mask]))
                * weight;
        }
        let unneeded = head.wrapping_sub(HALF_FILTER_SAMPLES * self.oversampling);
        (0..self.oversampling).for_each(|step| ring[unneeded.wrapping_add(step) & mask] = [0.0; 4]);
        self.scene.head = (head + self.oversampling) & mask;
        frame.0
    }
}

impl Opcode for Spat3d {
    type Args<'a> = ([Out<'a>; 4], &'a [f64], Vector, [f64; 3], [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 15 * own.scene.echoes.len() + own.weights.len());

    fn init(
        &mut self,
        (.., settings, [max_seconds, oversampling, skip], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if skip != 0.0 && !self.scene.ring.is_empty() {
            return Ok(());
        }
        let ratio = (oversampling.round() as usize).clamp(1, 8);
        let rate_hz = cx.sample_rate_hz() * ratio as f64;
        self.scene.set_up(settings, rate_hz, tables, cx)?;
        (self.oversampling, self.has_started) = (ratio, false);
        self.weights.clear();
        for distance in (1..HALF_FILTER_SAMPLES * ratio).filter(|distance| distance % ratio != 0) {
            let angle = PI * distance as f64 / ratio as f64;
            let window = (angle / (2 * HALF_FILTER_SAMPLES) as f64).cos().powi(2);
            self.weights.push(cx.pool(), (distance, window * angle.sin() / angle))?;
        }
        let margin = (cx.ksmps() + 2 * HALF_FILTER_SAMPLES + 4) * ratio;
        let latest = self.scene.room.max_delay_seconds(max_seconds).max(0.0) * rate_hz;
        self.scene.make_ring(latest + margin as f64, cx)
    }

    fn perform(
        &mut self,
        (mut outs, input, source, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        wide(
            #[inline(always)]
            || {
                self.write_echoes(input, source)?;
                for index in 0..input.len() {
                    outs.iter_mut()
                        .zip(self.read_frame())
                        .for_each(|(out, sample)| out[index] = sample);
                }
                Ok(())
            },
        )
    }
}
