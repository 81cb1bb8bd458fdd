//! `fractalnoise`: noise whose power falls with a power of the frequency, from the chain of poles and zeros
//! that Csound's manual credits to Corsini and Saletti (1988).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::approximations::{exp, exp2};
use endop_units::memo::Memo;
use endop_units::random::{Congruential, Twister};

declare! {
    /// Noise whose spectrum falls by 3 dB an octave for each unit of `kslope`, from 50 Hz up: 0 is white, 1 pink and 2 brown.
    ///
    /// White noise lies between `-kamp` and `kamp`, and a slope raises the bass far above that. Csound seeds it from the
    /// clock, so it matches in level and spectrum; here each run of a piece gives the same noise.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   kSlope = line(0, p3, 1)
    ///   out fractalnoise(0.03, kSlope), fractalnoise(0.03, kSlope)
    /// endin
    /// schedule 1, 0, 4
    /// ```
    opcode Fractalnoise => ["ares = fractalnoise(kamp, kslope)"];
}

const STAGES: usize = 15;
const LOWEST_POLE_HZ: f64 = 50.0;
const OCTAVES_PER_STAGE: f64 = std::f64::consts::LOG2_10 / 6.0;

/// Gives each call a sequence of its own.
#[derive(Default)]
struct FractalSeeds(Twister);

impl Generator for FractalSeeds {}

#[derive(Default)]
struct Fractalnoise {
    source: Congruential,
    /// Each pole's frequency, in radians for each sample.
    angles: [f64; STAGES],
    poles: [f64; STAGES],
    zeros: Memo<1, [f64; STAGES]>,
    /// The last input, and each stage's last output.
    past: [f64; STAGES + 1],
}

impl Opcode for Fractalnoise {
    type Args<'a> = (Out<'a>, f64, f64, Random);
    const COST: Cost<Self> = Cost::PerSample(|_| STAGES);

    fn init(&mut self, (.., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let seed = random.get::<FractalSeeds>(cx)?.write()?.0.unit() * f64::from(u32::MAX);
        let lowest = TAU * LOWEST_POLE_HZ / cx.sample_rate_hz();
        let angles = std::array::from_fn(|stage| lowest * exp2(stage as f64 * OCTAVES_PER_STAGE));
        let poles = angles.map(|angle| exp(-angle));
        *self = Self { source: Congruential(seed as u64), angles, poles, ..Self::default() };
        Ok(())
    }

    fn perform(&mut self, (mut out, amp, slope, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let zeros = self.zeros.get([slope], |[slope]| {
            let ratio = exp2(0.5 * slope * OCTAVES_PER_STAGE);
            self.angles.map(|angle| exp(-angle * ratio))
        });
        let (mut source, mut past) = (self.source, self.past);
        out.generate(|_| {
            let mut signal = 2.0 * source.unit() - 1.0;
            for (stage, (pole, zero)) in self.poles.iter().zip(zeros).enumerate() {
                let last_input = std::mem::replace(&mut past[stage], signal);
                signal += pole * past[stage + 1] - zero * last_input;
            }
            past[STAGES] = signal;
            amp * signal
        });
        (self.source, self.past) = (source, past);
        Ok(())
    }
}
