//! Envelopes that repeat, and whose points can move while they play.

use crate::opcode::prelude::*;

declare! {
    /// Straight lines through alternating values and lengths, repeated `khz` times a second. The lengths are shares
    /// of the cycle, and a last one leads back to the first value. It starts at `iphase` (0 to 1), and again
    /// whenever the trigger is not 0.
    opcode Loop<true> => ["kres = loopseg(khz, ktrigger, iphase, kpoints...)"];
    /// Like `loopseg`, but each value holds for its length.
    opcode Loop<false> => ["kres = lpshold(khz, ktrigger, iphase, kpoints...)"];
}

arguments! {
    struct LoopArgs<'a> { out: Out<'a>, hz: f64, trigger: f64, first_phase: f64, points: Rest<'a> }
}

#[derive(Default)]
struct Loop<const INTERPOLATES: bool> {
    phase: f64,
}

impl<const INTERPOLATES: bool> Opcode for Loop<INTERPOLATES> {
    type Args<'a> = LoopArgs<'a>;

    fn init(&mut self, args: LoopArgs, _: &mut Context) -> Outcome {
        self.phase = args.first_phase;
        Ok(())
    }

    fn perform(&mut self, LoopArgs { mut out, hz, trigger, first_phase, points }: LoopArgs, cx: &mut Context) -> Outcome {
        if trigger != 0.0 {
            self.phase = first_phase;
        }
        let (lengths, [first]) = (points.iter().skip(1).step_by(2), points.first());
        let value = |segment: usize| points.get(2 * segment).unwrap_or(first);
        let (total, mut passed) = (lengths.clone().sum::<f64>(), 0.0);
        out.set(first);
        for (segment, length) in lengths.enumerate() {
            let (start, end) = (passed / total, (passed + length) / total);
            passed += length;
            if (start..end).contains(&self.phase) {
                let share = if INTERPOLATES { (self.phase - start) / (end - start) } else { 0.0 };
                out.set(value(segment) + (value(segment + 1) - value(segment)) * share);
                break;
            }
        }
        self.phase += hz * (1.0 / cx.control_rate_hz());
        if !(0.0..1.0).contains(&self.phase) {
            self.phase -= self.phase.floor();
        }
        Ok(())
    }
}
