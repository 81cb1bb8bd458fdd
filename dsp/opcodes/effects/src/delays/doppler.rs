//! `doppler`: the delay of sound on its way from a moving source.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::delay_line::MAX_DELAY_SAMPLES;
use endop_units::interpolation::on_line;

declare! {
    /// `asig` as it is heard at `kmicrophone` when it sounds at `ksource`, both in metres along one line.
    /// Its pitch rises as they come nearer and falls as they part.
    ///
    /// Sound travels `ispeed` metres a second (340.29 if -1), and the distance is smoothed at `ismoothing` Hz
    /// (6 if -1). The level does not change.
    ///
    /// ```csound
    /// instr 1
    ///   kCar = line(-15, p3, 15)
    ///   aHorn = doppler(vco2(0.6, 400), kCar, 0) / (2 + abs(kCar))
    ///   out aHorn, aHorn
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Doppler => ["ares = doppler(asig, ksource, kmicrophone, ispeed=-1, ismoothing=-1)"];
}

const LEAST_RING_SAMPLES: usize = 1 << 13;

#[derive(Default)]
struct Doppler {
    /// Each sample with the source's place at its time. The length is a power of two that grows with the distance.
    ring: Buffer<[f64; 2]>,
    written: usize,
    /// The sample that was heard last, whose place gives the next distance.
    heard: usize,
    distance: f64,
    samples_per_metre: f64,
    smoothing: f64,
}

impl Doppler {
    fn make_room(&mut self, samples: f64, pool: &Pool) -> Outcome {
        if samples > self.ring.len() as f64 {
            require!(
                samples < MAX_DELAY_SAMPLES as f64,
                "the source is too far from the microphone"
            );
            let (old_len, len) = (self.ring.len(), (samples as usize + 1).next_power_of_two());
            self.ring.resize(pool, len)?;
            for first in (old_len..len).step_by(old_len.max(1)) {
                self.ring.copy_within(..old_len, first);
            }
        }
        Ok(())
    }
}

impl Opcode for Doppler {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., speed, smoothing_hz): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let speed = if speed == -1.0 { 340.29 } else { speed };
        require!(speed > 0.0, "the speed of sound must be above 0, not {speed}");
        let radians =
            TAU * if smoothing_hz == -1.0 { 6.0 } else { smoothing_hz } / cx.sample_rate_hz();
        self.samples_per_metre = cx.sample_rate_hz() / speed;
        (self.smoothing, self.written, self.heard) = (radians / (1.0 + radians), 0, 0);
        self.ring.reset(cx.pool(), LEAST_RING_SAMPLES)
    }

    fn perform(
        &mut self,
        (mut out, input, source, microphone, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.written == 0 {
            self.distance = source - microphone;
        }
        // Twice what is needed now, since a sample that has been dropped cannot be had back.
        let farthest = self.distance.abs().max((source - microphone).abs());
        self.make_room((2.0 * farthest * self.samples_per_metre).max(0.0) + 2.0, cx.pool())?;
        let (ring, mut distance, mut heard) = (&mut *self.ring, self.distance, self.heard);
        let mask = ring.len() - 1;
        for ((out, &input), now) in out.iter_mut().zip(input).zip(self.written..) {
            ring[now & mask] = [input, source];
            distance += self.smoothing * (ring[heard & mask][1] - microphone - distance);
            let position = now as f64 - distance.abs() * self.samples_per_metre;
            heard = position as usize;
            let earlier = if heard > 0 { ring[(heard - 1) & mask][0] } else { 0.0 };
            let sample = on_line([ring[heard & mask][0], earlier], position - heard as f64);
            *out = if position > -1.0 { sample } else { 0.0 };
        }
        (self.distance, self.heard) = (distance, heard);
        self.written += input.len();
        Ok(())
    }
}
