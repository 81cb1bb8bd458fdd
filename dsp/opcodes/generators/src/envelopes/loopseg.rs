//! `loopseg`, `lpshold` and the like: envelopes that repeat, and whose points can move meanwhile.

use std::marker::PhantomData;

use endop_runtime::prelude::*;

declare! {
    /// Straight lines through alternating values and lengths, repeated `khz` times a second. The lengths are shares
    /// of the cycle, and a last one leads back to the first value. It starts at `iphase` (0 to 1), and again
    /// whenever the trigger is not 0.
    opcode Loopseg<StraightJoins> => ["kres = loopseg(khz, ktrigger, iphase, kpoints...)"];
    /// Like `loopseg`, but each value holds for its length.
    opcode Loopseg<HeldJoins> => ["kres = lpshold(khz, ktrigger, iphase, kpoints...)"];
    /// Like `loopseg`, but each segment starts slowly, as with a bend of 1 in `transeg`.
    opcode Loopseg<CurvedJoins> => ["kres = loopxseg(khz, ktrigger, iphase, kpoints...)"];
    /// Like `loopseg`, but between each value and its length stands a bend, as in `transeg`.
    /// The last segment always leads back to the first value.
    opcode Loopseg<BentJoins> => ["kres = looptseg(khz, ktrigger, iphase, kpoints...)"];
    /// The envelope of `loopseg` at a phase, in cycles.
    opcode Loopsegp => ["kres = loopsegp(kphase, kpoints...)"];
    /// The envelope of `lpshold` at a phase, in cycles.
    opcode Lpsholdp => ["kres = lpsholdp(kphase, kpoints...)"];
}

trait LoopShape: Default + 'static {
    /// How many numbers a segment has. Its value is the first, and its length the last.
    const NUMBERS: usize = 2;
    /// Whether the last segment leads to the first value even when another value follows it.
    const IS_CLOSED: bool = false;

    /// How far the value has come at a share of the segment's length. `second` is the segment's second number.
    fn progress(share: f64, second: f64) -> f64;

    fn value_at(phase: f64, points: Rest) -> f64 {
        let (lengths, [first]) =
            (points.iter().skip(Self::NUMBERS - 1).step_by(Self::NUMBERS), points.first());
        let (total, mut passed) = (lengths.clone().sum::<f64>(), 0.0);
        for (segment, length) in lengths.enumerate() {
            let (start, end) = (passed / total, (passed + length) / total);
            passed += length;
            if (start..end).contains(&phase) {
                let [from, second, to] = [0, 1, Self::NUMBERS]
                    .map(|at| points.get(segment * Self::NUMBERS + at).unwrap_or(first));
                let is_last = segment + 1 == points.len() / Self::NUMBERS;
                let to = if Self::IS_CLOSED && is_last { first } else { to };
                return from
                    + (to - from) * Self::progress((phase - start) / (end - start), second);
            }
        }
        first
    }
}

#[derive(Default)]
struct StraightJoins;

impl LoopShape for StraightJoins {
    fn progress(share: f64, _: f64) -> f64 {
        share
    }
}

#[derive(Default)]
struct HeldJoins;

impl LoopShape for HeldJoins {
    fn progress(_: f64, _: f64) -> f64 {
        0.0
    }
}

#[derive(Default)]
struct CurvedJoins;

impl LoopShape for CurvedJoins {
    fn progress(share: f64, _: f64) -> f64 {
        BentJoins::progress(share, 1.0)
    }
}

#[derive(Default)]
struct BentJoins;

impl LoopShape for BentJoins {
    const NUMBERS: usize = 3;
    const IS_CLOSED: bool = true;

    fn progress(share: f64, bend: f64) -> f64 {
        if bend == 0.0 { share } else { (share * bend).exp_m1() / bend.exp_m1() }
    }
}

#[derive(Default)]
struct Loopsegp;

impl Opcode for Loopsegp {
    type Args<'a> = (Out<'a>, f64, Rest<'a>);

    fn perform(&mut self, (mut out, phase, points): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(StraightJoins::value_at(f64::within_cycle(phase), points));
        Ok(())
    }
}

#[derive(Default)]
struct Lpsholdp;

impl Opcode for Lpsholdp {
    type Args<'a> = (Out<'a>, f64, Rest<'a>);

    fn perform(&mut self, (mut out, phase, points): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(HeldJoins::value_at(f64::within_cycle(phase), points));
        Ok(())
    }
}

arguments!(
    struct LoopsegArgs<'a> {
        out: Out<'a>,
        hz: f64,
        trigger: f64,
        first_phase: f64,
        points: Rest<'a>,
    }
);

#[derive(Default)]
struct Loopseg<J> {
    phase: f64,
    joins: PhantomData<J>,
}

impl<J: LoopShape> Opcode for Loopseg<J> {
    type Args<'a> = LoopsegArgs<'a>;

    fn init(&mut self, args: LoopsegArgs, _: &mut Context) -> Outcome {
        self.phase = args.first_phase;
        Ok(())
    }

    fn perform(&mut self, mut args: LoopsegArgs, cx: &mut Context) -> Outcome {
        if args.trigger != 0.0 {
            self.phase = args.first_phase;
        }
        args.out.set(J::value_at(self.phase, args.points));
        self.phase = f64::within_cycle(self.phase + args.hz * (1.0 / cx.control_rate_hz()));
        Ok(())
    }
}
