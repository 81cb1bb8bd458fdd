//! `bob`: the Moog ladder's differential equations, integrated step by step.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::approximations::tanh;

declare! {
    /// A low-pass filter at `xcutoff` Hz that follows the equations of a transistor ladder.
    ///
    /// It starts to whistle as `xresonance` passes about 4. `xsaturation` is the level at which the
    /// transistors give way, so a lower one distorts more. Each sample takes `isteps` steps (2 if 0, and
    /// 256 at most); more of them keep high cutoffs stable. As in Csound, `iskip` has no
    /// effect, the output is the ladder's first stage, and ksmps changes the sound a little. Csound starts
    /// each period from whatever its memory holds, so the two may match only in level and spectrum.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   aBass = bob(vco2(0.4, 55), expon:k(2000, p3, 100), 3, 1)
    ///   out aBass, aBass
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Bob => ["ares = bob(asig, xcutoff, xresonance, xsaturation, isteps=0, iskip=0)"];
}

const MAX_STEPS: f64 = 256.0;

#[derive(Default)]
struct Bob {
    stages: [f64; 4],
    steps: usize,
}

/// How fast each stage moves, in units of the saturation level for each radian of the cutoff.
#[inline(always)]
fn slopes(stages: Pack<4>, input: f64, resonance: f64, softness: f64) -> Pack<4> {
    let bent = (stages * softness).map(tanh);
    let [first, second, third, _] = bent.0;
    Pack([tanh((input - resonance * stages.0[3]) * softness), first, second, third]) - bent
}

impl Opcode for Bob {
    type Args<'a> = (Out<'a>, &'a [f64], [Signal<'a>; 3], f64, f64);
    const COST: Cost<Self> = Cost::PerSample(|own| 120 * own.steps);

    fn init(&mut self, (.., steps, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.steps = if steps >= 1.0 { steps.min(MAX_STEPS) as usize } else { 2 };
        self.stages = [0.0; 4];
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, controls, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let radians_per_hz = TAU / (cx.sample_rate_hz() * self.steps as f64);
        // Unlike in the Runge-Kutta method proper, a step's first slopes are the last trial of the
        // step before, which starts each period at rest, and every trial goes half of the way.
        let (mut stages, mut trial) = (Pack(self.stages), Pack::splat(0.0));
        wide(
            #[inline(always)]
            || {
                for (index, (out, &input)) in out.iter_mut().zip(input).enumerate() {
                    let [cutoff_hz, resonance, saturation] = controls.map(|each| each.at(index));
                    let (softness, step) =
                        (1.0 / saturation, radians_per_hz * cutoff_hz * saturation);
                    for _ in 0..self.steps {
                        let mut sum = Pack::splat(0.0);
                        for weight in [1.0, 2.0, 2.0] {
                            let slopes = slopes(trial, input, resonance, softness);
                            sum += slopes * weight;
                            trial = stages + slopes * (0.5 * step);
                        }
                        stages += (sum + slopes(trial, input, resonance, softness)) * (step / 6.0);
                    }
                    *out = stages.0[0];
                }
            },
        );
        self.stages = stages.0;
        Ok(())
    }
}
