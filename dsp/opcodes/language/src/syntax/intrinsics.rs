//! The declarations of the opcodes that the compiler implements itself.

use endop_runtime::ir::Binary::{Add, Maximum, Minimum, Subtract};
use endop_runtime::ir::Comparison::{Greater, GreaterOrEqual, Less, LessOrEqual};
use endop_runtime::opcode::Flow::*;
use endop_runtime::opcode::Intrinsic::{
    Flow, Init, Keyword, SetKsmps, SetSample, UdoInputs, UdoOutputs, Value,
};
use endop_runtime::opcode::ValueIntrinsic::*;
use endop_runtime::opcode::{Declaration, Implementation, Passes};

macro_rules! intrinsics {
    ($($(#[doc = $doc:literal])+ [$($form:literal),+ $(,)?] => $intrinsic:expr;)+) => {
        pub(super) const OPCODES: &[Declaration] = &[$(Declaration {
            doc: concat!($($doc, "\n"),+),
            forms: &[$($form),+],
            implementation: Implementation::Intrinsic($intrinsic),
        }),+];
    };
}

intrinsics! {
    /// Starts an instrument, which has one or more numbers or names.
    ["instr(Tnumber...)"] => Keyword;
    /// Ends an instrument.
    ["endin()"] => Keyword;
    /// Starts a user-defined opcode. The types are letters such as `ak`, or 0 for none.
    ["opcode(*name, *outtypes, *intypes)"] => Keyword;
    /// Ends a user-defined opcode.
    ["endop()"] => Keyword;
    /// Jumps in both passes (`goto`), at init only (`igoto`) or in performance only (`kgoto`).
    ["goto|igoto|kgoto(label)"] => Keyword;
    /// Receives a user-defined opcode's inputs.
    ["*values... = xin()"] => UdoInputs;
    /// Gives a user-defined opcode's outputs.
    ["xout(*values...)"] => UdoOutputs;
    /// Runs the instrument or opcode with a ksmps that divides its caller's; 0 keeps the caller's.
    ["setksmps(iksmps)"] => SetKsmps;
    /// Sets variables in the init pass, or gives an array its sizes and clears it.
    ["*variables... = init(*values...)", "*array[] = init(isizes...)"] => Init;

    /// Jumps in both passes if the condition holds.
    ["cggoto(kcondition, label)"] => Flow(JumpIf(Passes::Both));
    /// Jumps at init if the condition holds.
    ["cigoto(kcondition, label)"] => Flow(JumpIf(Passes::Init));
    /// Jumps in performance if the condition holds.
    ["ckgoto(kcondition, label)"] => Flow(JumpIf(Passes::Performance));
    /// Jumps if the condition does not hold.
    ["cngoto(kcondition, label)"] => Flow(JumpUnless);
    /// Jumps at init if an i-rate condition does not hold. As in Csound, a k-rate one never jumps.
    ///
    /// ```csound
    /// instr 1
    ///   iPitch = 220
    ///   cingoto p4 > 0, play
    ///   iPitch = 330
    /// play:
    ///   out oscili(0.2, iPitch), oscili(0.2, iPitch * 2)
    /// endin
    /// schedule 1, 0, 0.5, 0
    /// schedule 1, 0.5, 0.5, 1
    /// ```
    ["cingoto(kcondition, label)"] => Flow(JumpUnlessAtInit);
    /// Jumps in performance if the condition does not hold.
    ///
    /// ```csound
    /// instr 1
    ///   kPitch = 220
    ///   cnkgoto timeinsts() > 0.5, play
    ///   kPitch = 330
    /// play:
    ///   out oscili(0.2, kPitch), oscili(0.2, kPitch * 2)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    ["cnkgoto(kcondition, label)"] => Flow(JumpUnlessInPerformance);
    /// Jumps at init if the note is tied to a held one.
    ["tigoto(label)"] => Flow(JumpIfTied);
    /// Jumps during a reinit pass.
    ["rigoto(label)"] => Flow(JumpIfReinitialising);
    /// Jumps in performance from `istart` seconds after init, for `iseconds`.
    ["timout(istart, iseconds, label)"] => Flow(Timeout);
    /// Adds the step to the counter, and jumps while it is below the limit.
    ["loop_lt(icounter, istep, ilimit, label)", "loop_lt(&kcounter, kstep, klimit, label)"] => Flow(Count(Add, Less));
    /// Adds the step to the counter, and jumps while it is not above the limit.
    ["loop_le(icounter, istep, ilimit, label)", "loop_le(&kcounter, kstep, klimit, label)"] => Flow(Count(Add, LessOrEqual));
    /// Takes the step from the counter, and jumps while it is above the limit.
    ["loop_gt(icounter, istep, ilimit, label)", "loop_gt(&kcounter, kstep, klimit, label)"] => Flow(Count(Subtract, Greater));
    /// Takes the step from the counter, and jumps while it is not below the limit.
    ["loop_ge(icounter, istep, ilimit, label)", "loop_ge(&kcounter, kstep, klimit, label)"] => Flow(Count(Subtract, GreaterOrEqual));
    /// Runs the init pass again, from the label to `rireturn` or the end.
    ["reinit(label)"] => Flow(Reinit);
    /// Ends a reinit pass.
    ["rireturn()"] => Flow(EndReinit);

    /// The value that a variable or an array's element has in the init pass.
    ["ires = i(kvalue)", "ires = i(karray[], kindex, kindices...)"] => Value(AtInit);
    /// An i-rate value as a k-rate one, set at init.
    ["kres = k(ivalue)"] => Value(AtInit);
    /// The first sample of the period.
    ["kres = k|downsamp(asig)"] => Value(Sample);
    /// A control signal as audio, held for each period.
    ["ares = upsamp(ksig)"] => Value(ChangeRate);
    /// The sample at an index from 0 to ksmps - 1.
    ["kres = vaget(kindex, asig)"] => Value(Sample);
    /// Sets the sample at an index from 0 to ksmps - 1.
    ["vaset(kvalue, kindex, &asig)"] => SetSample;
    /// The smallest input.
    ["ires = min(ifirst, imore...)", "kres = min(kfirst, kmore...)", "ares = min(xfirst, xmore...)"] => Value(Fold(Minimum));
    /// The largest input.
    ["ires = max(ifirst, imore...)", "kres = max(kfirst, kmore...)", "ares = max(xfirst, xmore...)"] => Value(Fold(Maximum));
    /// The size of an array's first dimension.
    ["ires = lenarray(*array[])", "kres = lenarray(*array[])"] => Value(Length);
    /// 1 if the note is tied to a held one, else 0.
    ["ires = tival()"] => Value(IsTied);
}
