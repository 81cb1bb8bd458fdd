//! `pan2`: placing a signal between two speakers.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

declare! {
    /// Pans from the left at 0 to the right at 1. `ilaw` is 0 for equal power by sine and cosine,
    /// 1 by square roots, 2 for straight lines, or 3 for a rotation about the middle.
    opcode Pan2 => ["aleft, aright = pan2(asig, xposition, ilaw=0)"];
}

fn gains(position: f64, law: f64) -> [f64; 2] {
    let (sine, cosine) = (|| (position * FRAC_PI_2).sin(), || (position * FRAC_PI_2).cos());
    match law as i32 {
        1 => [(1.0 - position).sqrt(), position.sqrt()],
        2 => [1.0 - position, position],
        3 => [(cosine() + sine()) * FRAC_1_SQRT_2, (cosine() - sine()) * FRAC_1_SQRT_2],
        _ => [cosine(), sine()],
    }
}

/// The gains for a position.
#[derive(Default)]
struct Pan2(Memo<1, [f64; 2]>);

impl Opcode for Pan2 {
    type Args<'a> = ([Out<'a>; 2], &'a [f64], Signal<'a>, f64);

    fn init(&mut self, (.., law): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!((0..=3).contains(&(law as i32)), "the panning law is from 0 to 3");
        self.0 = Memo::default();
        Ok(())
    }

    fn perform(
        &mut self,
        ([mut left, mut right], input, position, law): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let steady =
            position.constant().map(|position| self.0.get([position], |_| gains(position, law)));
        for (index, ((left, right), input)) in
            left.iter_mut().zip(right.iter_mut()).zip(input).enumerate()
        {
            [*left, *right] =
                steady.unwrap_or_else(|| gains(position.at(index), law)).map(|gain| gain * input);
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [input, position] = tracer.inputs(0)?;
        if !tracer.is_short_for_pairs() || position.is_audio() {
            return None;
        }
        let gains = own.at(member!(Self, 0)).fresh::<Self>([position.get()]).get();
        tracer.each_sample(|| {
            (0..2).for_each(|side| tracer.set_output(side, gains[side] * input.get()))
        });
        Some(())
    }

    fn refresh(&mut self, (.., position, law): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.get([position.at(0)], |[position]| gains(position, law));
        Ok(())
    }
}
