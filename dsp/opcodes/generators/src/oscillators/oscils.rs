//! `oscils`: a sine wave with no table.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;

declare! {
    /// A pure sine wave, from `iphase` between 0 and 1. An odd `iflags` carries on the last note's wave.
    opcode Oscils => ["ares = oscils(iamp, ihz, iphase, iflags=0)"];
}

/// The samples of one stretch are all computed from its start, so that none waits for another.
const STRETCH: usize = 16;

#[derive(Default)]
struct Oscils {
    sine: f64,
    cosine: f64,
    /// The sine and cosine of the angle by which the wave advances in each number of samples.
    turn_sines: [f64; STRETCH + 1],
    turn_cosines: [f64; STRETCH + 1],
}

impl Opcode for Oscils {
    type Args<'a> = (Out<'a>, f64, f64, f64, f64);

    fn init(&mut self, (_, amp, hz, phase, flags): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if flags.round() as i64 & 1 == 0 {
            (self.sine, self.cosine) = (amp * (TAU * phase).sin(), amp * (TAU * phase).cos());
            let (step_sine, step_cosine) = (TAU * hz / cx.sample_rate_hz()).sin_cos();
            let (mut sine, mut cosine) = (0.0, 1.0);
            for samples in 0..=STRETCH {
                (self.turn_sines[samples], self.turn_cosines[samples]) = (sine, cosine);
                (sine, cosine) = (
                    sine * step_cosine + cosine * step_sine,
                    cosine * step_cosine - sine * step_sine,
                );
            }
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (mut sine, mut cosine) = (self.sine, self.cosine);
        for stretch in out.chunks_mut(STRETCH) {
            for (out, (turn_sine, turn_cosine)) in
                stretch.iter_mut().zip(self.turn_sines.iter().zip(&self.turn_cosines))
            {
                *out = sine * turn_cosine + cosine * turn_sine;
            }
            let (turn_sine, turn_cosine) =
                (self.turn_sines[stretch.len()], self.turn_cosines[stretch.len()]);
            (sine, cosine) =
                (sine * turn_cosine + cosine * turn_sine, cosine * turn_cosine - sine * turn_sine);
        }
        (self.sine, self.cosine) = (sine, cosine);
        Ok(())
    }
}
