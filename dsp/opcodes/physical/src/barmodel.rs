//! `barmodel`: a stiff bar in finite differences, after Bilbao, "Numerical sound synthesis" (2009).

use std::cell::Cell;
use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;

declare! {
    /// A struck metal bar.
    ///
    /// Each of its ends, `kleft` and `kright`, is 1 clamped, 2 pivoting or 3 free. `istiffness` sets the pitch; a negative
    /// one carries on with the last note's bar. `iloss` takes away high frequencies and should be small, and
    /// `iseconds` is the time in which it dies away. It is struck at `iposition`, from 0 to 1, with `ivelocity`, over
    /// `iwidth` to either side. It is heard at its middle, or at a place that goes to and fro `kscanhz` times a second.
    ///
    /// ```csound
    /// instr 1
    ///   aBar = barmodel(1, 3, 120, 0.01, 0.3, 3, 0.3, 300, 0.05)
    ///   out aBar, aBar
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Barmodel => [
        "ares = barmodel(kleft, kright, istiffness, iloss, kscanhz, iseconds, iposition, ivelocity, iwidth)",
    ];
}

/// The points beyond each end, which the boundary conditions set.
const MARGIN: usize = 2;
const MAX_SEGMENTS: f64 = 10_000.0;

arguments!(
    struct BarmodelArgs<'a> {
        out: Out<'a>,
        ends: [f64; 2],
        stiffness: f64,
        loss: f64,
        scan_hz: f64,
        seconds: f64,
        position: f64,
        velocity: f64,
        width: f64,
    }
);

#[derive(Default)]
struct Barmodel {
    segments: usize,
    /// The bar's latest shape, and the one before.
    shapes: [Buffer<f64>; 2],
    /// For a point and its first and second neighbours a sample ago, and for it and its first neighbours before.
    weights: [f64; 5],
    age_samples: u64,
    is_struck: bool,
}

/// The points are listed from the outermost inwards.
#[inline(always)]
fn hold_end(kind: i32, shape: &mut [f64], [outer, inner, end, next]: [usize; 4]) {
    match kind {
        1 => (shape[end], shape[next]) = (0.0, 0.0),
        2 => (shape[end], shape[inner]) = (0.0, -shape[next]),
        _ => {
            shape[inner] = 2.0 * shape[end] - shape[next];
            shape[outer] = 3.0 * shape[inner] - 3.0 * shape[end] + shape[next];
        }
    }
}

/// Writes the next shape over `older`, which has the margins of the shape before the last. A bar has few
/// points, and wide loads would wait for the narrow stores at its ends.
#[inline(always)]
fn bend(older: &mut [f64], last: &[f64], weights: [f64; 5]) {
    let ([mut far, mut near, mut here, mut ahead], mut older_near) =
        (std::array::from_fn(|point| last[point]), older[MARGIN - 1]);
    let older = Cell::from_mut(&mut older[MARGIN..]).as_slice_of_cells();
    let mut older_here = older[0].get();
    for ((point, older_ahead), &further) in older.iter().zip(&older[1..]).zip(&last[2 * MARGIN..]) {
        let older_ahead = older_ahead.get();
        point.set(
            (weights[0] * here + weights[1] * (ahead + near))
                + (weights[2] * (further + far)
                    + (weights[3] * older_here + weights[4] * (older_ahead + older_near))),
        );
        (far, near, here, ahead) = (near, here, ahead, further);
        (older_near, older_here) = (older_here, older_ahead);
    }
}

#[cold]
fn strike(points: &mut [f64], args: &BarmodelArgs, sample_seconds: f64) {
    let segments = points.len() as f64;
    for (index, point) in points.iter_mut().enumerate() {
        let distance = (index as f64 / segments - args.position).abs();
        if distance <= args.width {
            *point +=
                sample_seconds * args.velocity * 0.5 * (1.0 + (PI * distance / args.width).cos());
        }
    }
}

impl Opcode for Barmodel {
    type Args<'a> = BarmodelArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| own.segments);

    fn init(&mut self, args: BarmodelArgs, cx: &mut Context) -> Outcome {
        self.is_struck = false;
        if args.stiffness < 0.0 && self.segments > 0 {
            return Ok(());
        }
        let (step, stiffness) = (1.0 / cx.sample_rate_hz(), args.stiffness.abs());
        // Any finer grid would be unstable.
        let segments =
            (step * (args.loss + args.loss.hypot(2.0 * stiffness))).sqrt().recip().trunc();
        require!(
            (2.0..=MAX_SEGMENTS).contains(&segments),
            "with this stiffness and loss the bar has {segments} segments, not 2 to {MAX_SEGMENTS}"
        );
        let decay = 10f64.powf(3.0 * step / args.seconds) - 1.0;
        let (bending, loss) = (
            (stiffness * step * segments * segments).powi(2),
            args.loss * step * segments * segments,
        );
        self.weights = [
            2.0 - 6.0 * bending - 2.0 * loss,
            4.0 * bending + loss,
            -bending,
            2.0 * loss + decay - 1.0,
            -loss,
        ]
        .map(|weight| weight / (1.0 + decay));
        (self.segments, self.age_samples) = (0, 0);
        for shape in &mut self.shapes {
            shape.reset(cx.pool(), segments as usize + 1 + 2 * MARGIN)?;
        }
        self.segments = segments as usize;
        Ok(())
    }

    fn perform(&mut self, mut args: BarmodelArgs, cx: &mut Context) -> Outcome {
        if self.segments == 0 {
            return Err(Fault::uninitialised());
        }
        let [left, right] = args.ends.map(|kind| kind.round() as i32);
        require!((1..=3).contains(&left) && (1..=3).contains(&right), "an end is 1, 2 or 3");
        let (sample_seconds, gain) = (1.0 / cx.sample_rate_hz(), cx.zero_dbfs());
        let (segments, last_point) = (self.segments as f64, self.segments + 2 * MARGIN);
        let (turn, age) = (TAU * args.scan_hz * sample_seconds, self.age_samples as f64);
        let ((turn_sin, turn_cos), (mut sin, mut cos)) = (turn.sin_cos(), (turn * age).sin_cos());
        self.age_samples += args.out.len() as u64;
        let ([last, older], weights) = (&mut self.shapes, self.weights);
        let (mut last, mut older) = (&mut last[..=last_point], &mut older[..=last_point]);
        for index in 0..args.out.len() {
            hold_end(left, last, [0, 1, 2, 3]);
            hold_end(right, last, [0, 1, 2, 3].map(|inwards| last_point - inwards));
            bend(older, last, weights);
            std::mem::swap(&mut last, &mut older);
            if !std::mem::replace(&mut self.is_struck, true) {
                strike(&mut last[MARGIN..][..self.segments], &args, sample_seconds);
            }
            (sin, cos) = (sin * turn_cos + cos * turn_sin, cos * turn_cos - sin * turn_sin);
            let place = (0.5 + 0.5 * sin) * segments;
            let point = (place as u32).min(self.segments as u32);
            let (share, heard) = (place - f64::from(point), &last[MARGIN + point as usize..]);
            args.out[index] = gain * ((1.0 - share) * heard[0] + share * heard[1]);
        }
        if args.out.len() % 2 == 1 {
            self.shapes.swap(0, 1);
        }
        Ok(())
    }
}
