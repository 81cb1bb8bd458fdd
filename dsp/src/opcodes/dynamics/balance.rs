//! Matching one signal's level to another's.

use crate::opcode::prelude::*;
use crate::opcodes::filters::one_pole::pole;

declare! {
    /// The first signal at the RMS level of the second, both measured through a low-pass filter at
    /// `icutoff` Hz. `iskip` keeps the last note's levels.
    opcode Balance => ["ares = balance(asig, acomparator, icutoff=10, iskip=0)"];
}

#[derive(Default)]
struct Balance {
    pole: f64,
    powers: [f64; 2],
    gain: f64,
}

impl Opcode for Balance {
    type Args<'a> = (Out<'a>, &'a [f64], &'a [f64], f64, f64);

    fn init(&mut self, (.., cutoff_hz, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if skip == 0.0 {
            *self = Self::default();
        }
        self.pole = pole(cutoff_hz, cx.sample_rate_hz());
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, comparator, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let ([mut own, mut wanted], pole) = (self.powers, self.pole);
        for (input, comparator) in input.iter().zip(comparator) {
            own = (1.0 - pole) * input * input + pole * own;
            wanted = (1.0 - pole) * comparator * comparator + pole * wanted;
        }
        let target = if own == 0.0 { wanted } else { wanted / own }.sqrt();
        let (gain, step) = (self.gain, (target - self.gain) / input.len() as f64);
        out.generate(|index| input[index] * (gain + step * index as f64));
        (self.powers, self.gain) = ([own, wanted], target);
        Ok(())
    }
}
