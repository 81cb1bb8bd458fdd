//! `lorenz`: the Lorenz system as a source of sound.

use endop_runtime::prelude::*;

declare! {
    /// The three coordinates of Lorenz's system, from a starting point, by Euler's method with the step `kstep`
    /// (0.001 to 0.1). The classic parameters are 10, 28 and 8/3. As in Csound 6.18, it takes one step a sample, but
    /// `isteps` for the first sample of each period. `iskip` carries on from the last note.
    opcode Lorenz => ["ax, ay, az = lorenz(ksigma, krho, kbeta, kstep, ix, iy, iz, isteps, iskip=0)"];
}

const MAX_STEPS: f64 = 10_000.0;

#[derive(Default)]
struct Lorenz {
    point: [f64; 3],
    steps: usize,
}

impl Opcode for Lorenz {
    type Args<'a> = ([Out<'a>; 3], [f64; 4], [f64; 3], f64, f64);
    const COST: Cost<Self> = Cost::PerCall(|own| 5 * own.steps);

    fn init(&mut self, (_, _, start, steps, skips): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!(steps <= MAX_STEPS, "it takes at most {MAX_STEPS} steps at a time");
        if skips == 0.0 {
            self.point = start;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (outs, [sigma, rho, beta, step], _, steps, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let ([mut x, mut y, mut z], [mut xs, mut ys, mut zs]) = (self.point, outs);
        let mut steps = (steps.min(MAX_STEPS) as usize).max(1);
        self.steps = steps;
        for ((out_x, out_y), out_z) in xs.iter_mut().zip(ys.iter_mut()).zip(zs.iter_mut()) {
            // The order of the operations matters: chaos magnifies the last bit.
            for _ in 0..std::mem::replace(&mut steps, 1) {
                (x, y, z) = (
                    x + step * sigma * (y - x),
                    y + step * (x * (rho - z) - y),
                    z + step * (x * y - beta * z),
                );
            }
            (*out_x, *out_y, *out_z) = (x, y, z);
        }
        self.point = [x, y, z];
        Ok(())
    }
}
