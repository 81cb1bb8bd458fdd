//! `barmodel`: a struck metal bar.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

use crate::parts::{BarEnd, BarShape, Stencil, StiffBar};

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
    bar: StiffBar,
    scan_step: Memo<1, (f64, f64)>,
    age_samples: u64,
    is_struck: bool,
}

/// Where the bar is heard: the sine and the cosine of an angle, and of its step.
struct Pickup {
    angle: (f64, f64),
    step: (f64, f64),
    gain: f64,
}

impl Pickup {
    #[inline(always)]
    fn hear(&mut self, shape: BarShape) -> f64 {
        let ((sin, cos), (step_sin, step_cos)) = (self.angle, self.step);
        self.angle = (sin * step_cos + cos * step_sin, cos * step_cos - sin * step_sin);
        self.gain * shape.at(0.5 + 0.5 * self.angle.0)
    }
}

fn end_of_kind(kind: f64) -> Outcome<BarEnd> {
    match kind.round() as i32 {
        1 => Ok(BarEnd::Clamped),
        2 => Ok(BarEnd::Pivoting),
        3 => Ok(BarEnd::Free),
        _ => Err(fault!("an end is 1, 2 or 3")),
    }
}

impl Opcode for Barmodel {
    type Args<'a> = BarmodelArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| own.bar.segments());

    fn init(&mut self, args: BarmodelArgs, cx: &mut Context) -> Outcome {
        self.is_struck = false;
        if args.stiffness < 0.0 && self.bar.segments() > 0 {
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
        let (here, near) = (2.0 - 6.0 * bending - 2.0 * loss, 4.0 * bending + loss);
        let damped = |weight: f64| weight / (1.0 + decay);
        let stencil = Stencil {
            last: [-bending, near, here, near, -bending].map(damped),
            older: [-loss, 2.0 * loss + decay - 1.0, -loss].map(damped),
        };
        self.age_samples = 0;
        self.bar.reset(cx.pool(), segments as usize, stencil)
    }

    fn perform(&mut self, mut args: BarmodelArgs, cx: &mut Context) -> Outcome {
        if self.bar.segments() == 0 {
            return Err(Fault::uninitialised());
        }
        let ends = [end_of_kind(args.ends[0])?, end_of_kind(args.ends[1])?];
        let sample_seconds = 1.0 / cx.sample_rate_hz();
        let step = TAU * args.scan_hz * sample_seconds;
        let angle = (step * self.age_samples as f64).sin_cos();
        let step = self.scan_step.get([step], |[step]| step.sin_cos());
        let mut pickup = Pickup { angle, step, gain: cx.zero_dbfs() };
        self.age_samples += args.out.len() as u64;
        let mut out = &mut *args.out;
        if !self.is_struck
            && let Some(first) = out.split_off_first_mut()
        {
            self.bar.vibrate(ends, &mut [0.0], |_| 0.0);
            self.bar.strike(|share| {
                let distance = (share - args.position).abs();
                let bump = 0.5 * (1.0 + (PI * distance / args.width).cos());
                if distance <= args.width { sample_seconds * args.velocity * bump } else { 0.0 }
            });
            (*first, self.is_struck) = (pickup.hear(self.bar.shape()), true);
        }
        self.bar.vibrate(
            ends,
            out,
            #[inline(always)]
            move |shape| pickup.hear(shape),
        );
        Ok(())
    }
}
