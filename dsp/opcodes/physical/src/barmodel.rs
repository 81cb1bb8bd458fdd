//! `barmodel`: a stiff bar in finite differences, after Bilbao, "Numerical sound synthesis" (2009).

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
    /// The bar's shape now, a sample ago and two samples ago.
    shapes: [Buffer<f64>; 3],
    /// For a point and its first and second neighbours a sample ago, and for it and its first neighbours before.
    weights: [f64; 5],
    age_samples: u64,
    is_struck: bool,
}

/// `points` run inwards from the outermost.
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

#[inline(always)]
fn bend(now: &mut [f64], last: &[f64], older: &[f64], weights: [f64; 5]) {
    let len = now.len() - 2 * MARGIN;
    let [last_0, last_1, last_2, last_3, last_4] = std::array::from_fn(|from| &last[from..][..len]);
    let [older_1, older_2, older_3] = std::array::from_fn(|from| &older[from + 1..][..len]);
    for (index, point) in now[MARGIN..][..len].iter_mut().enumerate() {
        *point = weights[0] * last_2[index]
            + weights[1] * (last_3[index] + last_1[index])
            + weights[2] * (last_4[index] + last_0[index])
            + weights[3] * older_2[index]
            + weights[4] * (older_3[index] + older_1[index]);
    }
}

impl Barmodel {
    #[cold]
    fn strike(&mut self, args: &BarmodelArgs, sample_seconds: f64) {
        for (index, point) in self.shapes[0][MARGIN..][..self.segments].iter_mut().enumerate() {
            let distance = (index as f64 / self.segments as f64 - args.position).abs();
            if distance <= args.width {
                let share = 0.5 * (1.0 + (PI * distance / args.width).cos());
                *point += sample_seconds * args.velocity * share;
            }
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
        wide(
            #[inline(always)]
            || {
                for index in 0..args.out.len() {
                    self.shapes.swap(1, 2);
                    self.shapes.swap(0, 1);
                    let [now, last, older] = &mut self.shapes;
                    hold_end(left, last, [0, 1, 2, 3]);
                    hold_end(right, last, [0, 1, 2, 3].map(|inwards| last_point - inwards));
                    bend(now, last, older, self.weights);
                    if !std::mem::replace(&mut self.is_struck, true) {
                        self.strike(&args, sample_seconds);
                    }
                    (sin, cos) = (sin * turn_cos + cos * turn_sin, cos * turn_cos - sin * turn_sin);
                    let place = (0.5 + 0.5 * sin) * segments;
                    let point = (place as usize).min(self.segments);
                    let (share, heard) = (place - point as f64, &self.shapes[0][MARGIN + point..]);
                    args.out[index] = gain * ((1.0 - share) * heard[0] + share * heard[1]);
                }
            },
        );
        Ok(())
    }
}
