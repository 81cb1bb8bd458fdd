//! `wterrain`, `wterrain2` and `sterrain`: the height of a landscape along a closed path.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::approximations::{cos, pow, sin};
use endop_units::memo::Memo;

use crate::tables::tablekt::ChosenTable;

declare! {
    /// Goes round an ellipse `khz` times a second, and plays the height of the land beneath it.
    ///
    /// The height is the product of table `ixfn` at x and table `iyfn` at y, each of which repeats from 0 to 1. The
    /// ellipse has its centre at `kx`, `ky` and the radii `kxradius` and `kyradius`; larger ones sound brighter.
    ///
    /// ```csound
    /// instr 1
    ///   kRadius = line(0.05, p3, 0.7)
    ///   aTone = dcblock(wterrain(0.3, 110, 0.13, 0.31, kRadius, 0.4, -1, -1))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Wterrain => ["ares = wterrain(kamp, khz, kx, ky, kxradius, kyradius, ixfn, iyfn)"];
    /// Like `wterrain`, with tables that can change and a choice of paths, turned by `kturn` radians.
    ///
    /// `kcurve` is 0 for an ellipse, 1 a figure of eight, 2 a limaçon, 3 a cornoid, 4 a trisectrix, 5 a scarabaeus,
    /// 6 a folium, and otherwise Talbot's curve. `kshape` makes the speed uneven on the first two, and deforms the others.
    ///
    /// ```csound
    /// instr 1
    ///   kTurn = line(0, p3, 2)
    ///   aTone = dcblock(wterrain2(0.3, 82, 0.13, 0.31, 0.4, 0.3, kTurn, -1, -1, 4, 0.7))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Wterrain2 => ["ares = wterrain2(kamp, khz, kx, ky, kxradius, kyradius, kturn, kxfn, kyfn, kcurve, kshape)"];
    /// Like `wterrain2`, with a path from Gielis's superformula.
    ///
    /// At the angle t the formula is `(|cos(km1 t / 4) / ka|^kn2 + |sin(km2 t / 4) / kb|^kn3)^(-1 / kn1)`, with `km1` and
    /// `km2` cut to whole numbers. As in Csound, that value is the angle of a point on the ellipse, not a radius. t goes
    /// round `khz / kperiod` times a second; a `kperiod` of 0 means 1. It is silent while `kn1`, `ka` or `kb` is 0.
    ///
    /// ```csound
    /// instr 1
    ///   kPinch = line(2, p3, 0.4)
    ///   aTone = dcblock(sterrain(0.3, 110, 0.13, 0.31, 0.5, 0.5, 0, -1, -1, 4, 4, kPinch, 1, 1.5, 1.4, 1, 2))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Sterrain => [
        "ares = sterrain(kamp, khz, kx, ky, kxradius, kyradius, kturn, kxfn, kyfn, km1, km2, kn1, kn2, kn3, ka, kb, kperiod)",
    ];
}

arguments!(
    struct TerrainOrbit {
        amp: f64,
        hz: f64,
        centre: [f64; 2],
        radii: [f64; 2],
    }
);

#[derive(Default)]
struct TerrainWalker {
    tables: [ChosenTable; 2],
    angle: f64,
    turn: Memo<1, (f64, f64)>,
}

/// One period's way over the land.
struct TerrainWalk<'a> {
    out: &'a mut [f64],
    orbit: TerrainOrbit,
    /// The sine and the cosine of the angle by which the path is turned.
    turn: (f64, f64),
    profiles: [&'a [f64]; 2],
}

impl TerrainWalk<'_> {
    /// Replaces each angle in `out` with the height at the point that `path` gives for it.
    #[inline(always)]
    fn follow(self, path: impl Fn(f64) -> [f64; 2]) {
        const BATCH: usize = 32;
        let Self {
            out,
            orbit: TerrainOrbit { amp, centre, radii, .. },
            turn: (sin, cos),
            profiles,
        } = self;
        let sizes = profiles.map(|points| (points.len() - 1) as f64);
        wide(
            #[inline(always)]
            move || {
                let (mut columns, mut rows) = ([0.0; BATCH], [0.0; BATCH]);
                for batch in out.chunks_mut(BATCH) {
                    for ((&angle, column), row) in batch.iter().zip(&mut columns).zip(&mut rows) {
                        let [x, y] = path(angle);
                        let (x, y) = (x * radii[0], y * radii[1]);
                        *column = (centre[0] + (x * cos - y * sin)).within_cycle() * sizes[0];
                        *row = (centre[1] + (x * sin + y * cos)).within_cycle() * sizes[1];
                    }
                    for ((out, &column), &row) in batch.iter_mut().zip(&columns).zip(&rows) {
                        *out = profiles[0][column as i32 as usize]
                            * profiles[1][row as i32 as usize]
                            * amp;
                    }
                }
            },
        );
    }
}

impl TerrainWalker {
    /// Moves on by a period, and has `follow` turn the angles into sound.
    #[inline(always)]
    fn walk(
        &mut self,
        (out, orbit, turn): (&mut [f64], TerrainOrbit, f64),
        (numbers, tables): ([f64; 2], Tables),
        cx: &mut Context,
        follow: impl FnOnce(TerrainWalk),
    ) -> Outcome {
        let [across, along] = &mut self.tables;
        let across = across.get(numbers[0], || tables.get(numbers[0], cx))?.read()?;
        let along = along.get(numbers[1], || tables.get(numbers[1], cx))?.read()?;
        let (mut angle, step) = (self.angle, orbit.hz * (TAU / cx.sample_rate_hz()));
        for out in out.iter_mut() {
            (*out, angle) = (angle, angle + step);
        }
        self.angle = angle;
        let turn = self.turn.get([turn], |[turn]| turn.sin_cos());
        follow(TerrainWalk { out, orbit, turn, profiles: [across.points(), along.points()] });
        Ok(())
    }

    #[inline(always)]
    fn wrap(&mut self, whole_angle: f64) {
        if self.angle.abs() >= whole_angle {
            self.angle %= whole_angle;
        }
    }
}

#[derive(Default)]
struct Wterrain(TerrainWalker);

impl Opcode for Wterrain {
    type Args<'a> = (Out<'a>, TerrainOrbit, [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerSample(|_| 10);

    fn init(&mut self, (.., numbers, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self::default();
        for (table, number) in self.0.tables.iter_mut().zip(numbers) {
            table.get(number, || tables.get(number, cx))?;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, orbit, numbers, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.walk((&mut out, orbit, 0.0), (numbers, tables), cx, |walk| {
            walk.follow(
                #[inline(always)]
                |angle| [sin(angle), cos(angle)],
            );
        })?;
        self.0.wrap(TAU);
        Ok(())
    }
}

#[derive(Default)]
struct Wterrain2(TerrainWalker);

#[inline(always)]
fn point_on_curve<const CURVE: u8>(angle: f64, shape: f64) -> [f64; 2] {
    let angle = if CURVE < 2 { angle + shape * sin(angle) } else { angle };
    let (sin, cos) = (sin(angle), cos(angle));
    let (double_sin, double_cos) = (2.0 * sin * cos, 1.0 - 2.0 * sin * sin);
    let polar = |radius: f64| [cos * radius, sin * radius];
    match CURVE {
        0 => [sin, cos],
        1 => [cos, sin * cos],
        2 => [sin * (cos + shape), cos * (cos + shape)],
        3 => [cos * double_cos, sin * (shape + double_cos)],
        4 => polar(1.0 + shape * double_sin),
        5 => polar(shape * double_sin + sin),
        6 => polar(cos * (sin * sin - shape)),
        _ => [cos * (1.0 + shape * sin * sin), sin * (1.0 - shape - shape * cos * cos)],
    }
}

fn follow_curve<const CURVE: u8>(walk: TerrainWalk, shape: f64) {
    walk.follow(
        #[inline(always)]
        move |angle| point_on_curve::<CURVE>(angle, shape),
    );
}

const CURVES: [fn(TerrainWalk, f64); 8] = [
    follow_curve::<0>,
    follow_curve::<1>,
    follow_curve::<2>,
    follow_curve::<3>,
    follow_curve::<4>,
    follow_curve::<5>,
    follow_curve::<6>,
    follow_curve::<7>,
];

impl Opcode for Wterrain2 {
    type Args<'a> = (Out<'a>, TerrainOrbit, f64, [f64; 2], [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerSample(|_| 15);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, orbit, turn, numbers, [curve, shape], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let follow = CURVES[(curve as i64 as usize).min(CURVES.len() - 1)];
        self.0.walk((&mut out, orbit, turn), (numbers, tables), cx, |walk| follow(walk, shape))?;
        self.0.wrap(TAU);
        Ok(())
    }
}

arguments!(
    struct Superformula {
        lobes: [f64; 2],
        root: f64,
        powers: [f64; 2],
        axes: [f64; 2],
    }
);

#[derive(Default)]
struct Sterrain(TerrainWalker);

impl Opcode for Sterrain {
    type Args<'a> = (Out<'a>, TerrainOrbit, f64, [f64; 2], Superformula, f64, Tables);
    const COST: Cost<Self> = Cost::PerSample(|_| 50);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, mut orbit, turn, numbers, formula, period, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Superformula { lobes, root, powers, axes } = formula;
        let is_silent = root == 0.0 || axes.contains(&0.0);
        orbit.hz /= if period == 0.0 { 1.0 } else { period };
        let (rates, scales) = (lobes.map(|lobes| 0.25 * lobes.trunc()), axes.map(f64::recip));
        self.0.walk((&mut out, orbit, turn), (numbers, tables), cx, |walk| {
            if is_silent {
                return walk.out.fill(0.0);
            }
            walk.follow(
                #[inline(always)]
                move |angle| {
                    let sum = pow((cos(rates[0] * angle) * scales[0]).abs(), powers[0])
                        + pow((sin(rates[1] * angle) * scales[1]).abs(), powers[1]);
                    let bearing = pow(sum, -1.0 / root);
                    [cos(bearing), sin(bearing)]
                },
            );
        })?;
        // Every such curve has closed after two turns.
        self.0.wrap(2.0 * TAU);
        Ok(())
    }
}
