//! `mandel` and `planet`: the Mandelbrot set, and an orbit round two stars.

use endop_runtime::prelude::*;

declare! {
    /// How many steps, up to `klimit`, the point `kx + i ky` takes to leave the Mandelbrot set.
    ///
    /// It counts again when `ktrigger` is not 0 and the point has moved, and gives -1 until it has counted.
    /// `kchanged` is 1 in a period in which the count has changed.
    ///
    /// ```csound
    /// instr 1
    ///   kSteps, kChanged mandel metro(8), line:k(-0.9, p3, -0.6), 0.3, 40
    ///   aTone = oscili(0.2, cpsmidinn(48 + kSteps % 24))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Mandel => ["ksteps, kchanged = mandel(ktrigger, kx, ky, klimit)"];
    /// The place of a planet that two stars pull at, with masses `kmass1` and `kmass2`, `kdistance` apart on the z axis.
    ///
    /// It starts at `ix`, `iy`, `iz` with the velocity `ivx`, `ivy`, `ivz`, and moves on by the time `istep` in each
    /// sample, in which it loses `ifriction` ten-thousandths of its speed. `ikeep` goes on with the last note's orbit.
    ///
    /// ```csound
    /// instr 1
    ///   aX, aY, aZ planet 0.5, 0.35, 2.2, 0, 0.4, 0, 0.3, 0, 0.1, 0.05, 0.2
    ///   out 0.2 * aX, 0.2 * aY
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Planet => [
        "ax, ay, az = planet(kmass1, kmass2, kdistance, ix, iy, iz, ivx, ivy, ivz, istep, ifriction=0, ikeep=0)",
    ];
}

const MAX_MANDEL_STEPS: u32 = 10_000_000;

#[derive(Default)]
struct Mandel {
    point: Option<[f64; 2]>,
    count: f64,
    steps_taken: usize,
}

fn steps_to_escape([x, y]: [f64; 2], limit: u32) -> u32 {
    let (mut real, mut imaginary) = (0.0, 0.0);
    let escapes = |_: &u32| {
        (real, imaginary) = (real * real - imaginary * imaginary + x, 2.0 * real * imaginary + y);
        real * real + imaginary * imaginary >= 4.0
    };
    (0..limit).find(escapes).unwrap_or(limit)
}

impl Opcode for Mandel {
    type Args<'a> = (Out<'a>, Out<'a>, f64, [f64; 2], f64);
    const COST: Cost<Self> = Cost::PerCall(|own| 4 * own.steps_taken);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self { count: -1.0, ..Self::default() };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut count, mut changed, trigger, point, limit): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let before = self.count;
        self.steps_taken = 0;
        if trigger != 0.0 && self.point.replace(point) != Some(point) {
            let steps = steps_to_escape(point, (limit as u32).min(MAX_MANDEL_STEPS));
            (self.count, self.steps_taken) = (steps.into(), steps as usize);
        }
        count.set(self.count);
        changed.set((self.count != before).into());
        Ok(())
    }
}

arguments!(
    struct PlanetArgs<'a> {
        x: Out<'a>,
        y: Out<'a>,
        z: Out<'a>,
        masses: [f64; 2],
        distance: f64,
        place: [f64; 3],
        velocity: [f64; 3],
        step: f64,
        friction: f64,
        keeps: f64,
    }
);

#[derive(Clone, Copy, Default)]
struct Planet {
    place: [f64; 3],
    velocity: [f64; 3],
    kept_speed: f64,
}

impl Planet {
    /// Towards a star at this height. The square of the distance counts 1 more, which softens a close pass.
    #[inline(always)]
    fn pull(&self, mass: f64, height: f64) -> [f64; 3] {
        let [x, y, z] = self.place;
        let z = z - height;
        let square = x * x + y * y + z * z + 1.0;
        let strength = -mass / (square * square.sqrt());
        [x * strength, y * strength, z * strength]
    }
}

impl Opcode for Planet {
    type Args<'a> = PlanetArgs<'a>;

    fn init(&mut self, args: PlanetArgs, _: &mut Context) -> Outcome {
        if args.keeps == 0.0 {
            let kept_speed = 1.0 - args.friction / 10_000.0;
            *self = Self { place: args.place, velocity: args.velocity, kept_speed };
        }
        Ok(())
    }

    fn perform(&mut self, mut args: PlanetArgs, _: &mut Context) -> Outcome {
        let (mut own, height) = (*self, 0.5 * args.distance);
        for ((x, y), z) in args.x.iter_mut().zip(args.y.iter_mut()).zip(args.z.iter_mut()) {
            let pulls = [own.pull(args.masses[0], height), own.pull(args.masses[1], -height)];
            for (axis, (place, velocity)) in own.place.iter_mut().zip(&mut own.velocity).enumerate()
            {
                *velocity =
                    own.kept_speed * *velocity + args.step * (pulls[0][axis] + pulls[1][axis]);
                *place += args.step * *velocity;
            }
            [*x, *y, *z] = own.place;
        }
        *self = own;
        Ok(())
    }
}
