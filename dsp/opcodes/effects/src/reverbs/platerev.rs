//! `platerev`: a metal plate on a grid, by the finite differences of Bilbao, "Numerical Sound Synthesis" (2009).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::approximations::{cos, sin};

declare! {
    /// The ringing of a metal plate, driven by `ainputs` and picked up at one place for each output.
    ///
    /// Tables `idrivers` and `ipickups` have three values for each: how many times a second it circles the middle, its
    /// radius from 0 to 1, and its first angle in radians. The first two can be changed while it plays. `kedges` is 0 for
    /// free, 1 for clamped or 2 for hinged long edges. `iaspect`, up to 1, is the width against the length. `istiffness`
    /// is about 1 for a studio's plate; a higher one gives a smaller plate, which is much quicker to compute. The sound
    /// takes `iseconds` to die away, and `iloss`, about 0.001, damps the highs.
    ///
    /// ```csound
    /// giDrivers ftgen 0, 0, 4, -2, 0.3, 0.4, 0.4
    /// giPickups ftgen 0, 0, 8, -2, 0.2, 0.7, 1.6, 0.25, 0.75, 0.8
    /// giOthers ftgen 0, 0, 8, -2, 0.3, 0.5, 4
    /// instr 1
    ///   aTap = butterhp(mpulse(4, 0), 300)
    ///   aLeft platerev giDrivers, giPickups, 1, 0.73, 40, 2, 0.002, aTap
    ///   aRight platerev giDrivers, giOthers, 1, 0.73, 40, 2, 0.002, aTap
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 0.2
    /// ```
    opcode Platerev => [
        "aoutputs... = platerev(idrivers, ipickups, kedges, iaspect, istiffness, iseconds, iloss, ainputs...)",
    ];
}

const MAX_POINTS: f64 = 262_144.0;
/// The rows and columns beyond each edge that the differences reach.
const MARGIN: usize = 2;
const DRIVE: f64 = 0.04;

/// A driver or a pickup.
#[derive(Clone, Copy, Default)]
struct Transducer {
    radians: f64,
    radians_per_sample: f64,
    radius: f64,
}

#[derive(Default)]
struct PlateGrid {
    /// Along the length, and across.
    cells: [usize; 2],
    /// How many cells a radius of 1 is in each direction.
    reach: [f64; 2],
    /// For a point, and for those one along, one across, two along, two across and on the diagonals.
    weights: [f64; 6],
    /// The first three of those for the sample before.
    earlier_weights: [f64; 3],
}

impl PlateGrid {
    fn new([aspect, stiffness, seconds, loss]: [f64; 4], rate_hz: f64) -> Outcome<Self> {
        let step = 1.0 / rate_hz;
        // As fine as it can be and stay stable.
        let along = (0.5 / (step * (loss + loss.hypot(stiffness))).sqrt()).floor();
        let across = (along * aspect).floor();
        require!(along >= 2.0 && across >= 2.0, "the plate is too stiff or too narrow to ring");
        require!(
            along * across <= MAX_POINTS,
            "the plate needs more than {MAX_POINTS} points: make it stiffer"
        );
        // Csound gives each direction the spacing of the other.
        let (x, y) = ((across / aspect).powi(2), along * along);
        let (bending, damping) = ((stiffness * step).powi(2), 2.0 * loss * step);
        let decay = 2.0 * (10f64.powf(3.0 * step / seconds) - 1.0);
        let middle = 2.0 * (x + y);
        let weights = [
            2.0 - bending * (middle * middle + 2.0 * (x * x + y * y)) - damping * middle,
            x * (2.0 * bending * middle + damping),
            y * (2.0 * bending * middle + damping),
            -bending * x * x,
            -bending * y * y,
            -2.0 * bending * x * y,
        ];
        Ok(Self {
            cells: [along as usize, across as usize],
            reach: [0.5 * aspect * along, 0.5 * across],
            weights: weights.map(|weight| weight / (1.0 + decay)),
            earlier_weights: [decay - 1.0 + damping * middle, -damping * x, -damping * y]
                .map(|weight| weight / (1.0 + decay)),
        })
    }

    fn row_len(&self) -> usize {
        self.cells[1] + 1 + 2 * MARGIN
    }

    fn points(&self) -> usize {
        (self.cells[0] + 1 + 2 * MARGIN) * self.row_len()
    }

    /// Moves a transducer on, and gives the four points around it with their shares.
    #[inline(always)]
    fn touch(&self, transducer: &mut Transducer) -> [(usize, f64); 4] {
        transducer.radians += transducer.radians_per_sample;
        let turn = [cos(transducer.radians), sin(transducer.radians)];
        let [x, y] = [0, 1].map(|axis| {
            let cells = self.cells[axis] as f64;
            (0.5 * cells + self.reach[axis] * transducer.radius * turn[axis]).max(0.0).min(cells)
        });
        let (row, first) =
            (self.row_len(), (x as usize + MARGIN) * self.row_len() + y as usize + MARGIN);
        let [x, y] = [x.fract(), y.fract()];
        [
            (first, (1.0 - x) * (1.0 - y)),
            (first + 1, (1.0 - x) * y),
            (first + row, x * (1.0 - y)),
            (first + row + 1, x * y),
        ]
    }

    /// `mirroring` is what the plate would do beyond its long edges, or 0 if they are free.
    #[inline(always)]
    fn advance(&self, next: &mut [f64], now: &[f64], earlier: &[f64], mirroring: f64) {
        let (row, [own, along, across, far_along, far_across, diagonal]) =
            (self.row_len(), self.weights);
        let [earlier_own, earlier_along, earlier_across] = self.earlier_weights;
        // One run through all the rows, margins too, makes long vectors. The margins are mended after it.
        let (first, len) = (MARGIN * row, (self.cells[0] + 1) * row);
        let u = |rows: isize, columns: isize| {
            &now[first.wrapping_add_signed(rows * row as isize + columns)..][..len]
        };
        let v = |rows: isize, columns: isize| {
            &earlier[first.wrapping_add_signed(rows * row as isize + columns)..][..len]
        };
        let ([u0, v0], next) = ([u(0, 0), v(0, 0)], &mut next[first..][..len]);
        let near = [u(-1, 0), u(1, 0), u(0, -1), u(0, 1)];
        let far = [u(-2, 0), u(2, 0), u(0, -2), u(0, 2)];
        let corners = [u(-1, -1), u(-1, 1), u(1, -1), u(1, 1)];
        let before = [v(-1, 0), v(1, 0), v(0, -1), v(0, 1)];
        for at in 0..len {
            next[at] = (own * u0[at] + earlier_own * v0[at])
                + (along * (near[0][at] + near[1][at]) + across * (near[2][at] + near[3][at]))
                + (far_along * (far[0][at] + far[1][at]) + far_across * (far[2][at] + far[3][at]))
                + diagonal
                    * ((corners[0][at] + corners[1][at]) + (corners[2][at] + corners[3][at]))
                + (earlier_along * (before[0][at] + before[1][at])
                    + earlier_across * (before[2][at] + before[3][at]));
        }
        for points in next.chunks_exact_mut(row) {
            for [outer, ghost, edge, inner] in [[0, 1, 2, 3], [row - 1, row - 2, row - 3, row - 4]]
            {
                (points[outer], points[ghost]) = (0.0, mirroring * points[inner]);
                if mirroring != 0.0 {
                    points[edge] = 0.0;
                }
            }
        }
    }
}

#[derive(Default)]
struct Platerev {
    grid: PlateGrid,
    /// The plate's height at the next sample, now, and at the one before.
    heights: [Buffer<f64>; 3],
    /// The drivers and the pickups, each with their table.
    transducers: [(TableRef, Buffer<Transducer>); 2],
    /// Each pickup's period.
    picked_up: Buffer<f64>,
}

impl Opcode for Platerev {
    type Args<'a> = (Outs<'a>, [f64; 2], f64, [f64; 4], Rest<'a, &'a [f64]>, Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.heights[0].len());

    fn init(
        &mut self,
        (outs, numbers, _, settings, inputs, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.picked_up.clear();
        self.grid = PlateGrid::new(settings, cx.sample_rate_hz())?;
        self.heights
            .iter_mut()
            .try_for_each(|heights| heights.reset(cx.pool(), self.grid.points()))?;
        for (((table, transducers), number), count) in
            self.transducers.iter_mut().zip(numbers).zip([inputs.len(), outs.len()])
        {
            *table = tables.get(number, cx)?;
            let table = table.read()?;
            require!(
                table.len() >= 3 * count,
                "table {number} needs three values for each of {count} signals"
            );
            transducers.reset(cx.pool(), count)?;
            for (transducer, [_, _, radians]) in
                transducers.iter_mut().zip(table.points().as_chunks().0)
            {
                transducer.radians = *radians;
            }
        }
        self.picked_up.reset(cx.pool(), outs.len() * cx.ksmps())
    }

    fn perform(
        &mut self,
        (outs, _, edges, _, inputs, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(!self.picked_up.is_empty(), "its plate has not been set up");
        for (table, transducers) in &mut self.transducers {
            for (transducer, [hz, radius, _]) in
                transducers.iter_mut().zip(table.read()?.points().as_chunks().0)
            {
                (transducer.radians_per_sample, transducer.radius) =
                    (TAU * hz / cx.sample_rate_hz(), *radius);
            }
        }
        let mirroring = match edges as i32 {
            1 => 1.0,
            2 => -1.0,
            _ => 0.0,
        };
        let (Self { grid, heights, transducers: [(_, drivers), (_, pickups)], picked_up }, ksmps) =
            (self, cx.ksmps());
        wide(
            #[inline(always)]
            || {
                for index in 0..cx.sounding().len() {
                    let [next, now, earlier] = heights;
                    grid.advance(next, now, earlier, mirroring);
                    for (driver, input) in drivers.iter_mut().zip(inputs.iter()) {
                        grid.touch(driver)
                            .into_iter()
                            .for_each(|(at, share)| next[at] += DRIVE * share * input[index]);
                    }
                    for (pickup, period) in pickups.iter_mut().zip(picked_up.chunks_mut(ksmps)) {
                        period[index] = grid
                            .touch(pickup)
                            .into_iter()
                            .map(|(at, share)| share * next[at])
                            .sum();
                    }
                    heights.rotate_right(1);
                }
            },
        );
        for (mut out, period) in outs.zip(picked_up.chunks(ksmps)) {
            out.generate(|index| period[index]);
        }
        Ok(())
    }
}
