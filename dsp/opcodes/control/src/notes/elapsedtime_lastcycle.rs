//! `elapsedtime`, `eventtime`, their forms in control periods, and `lastcycle`.

use endop_runtime::prelude::*;

declare! {
    /// The time from the start of the performance to the start of this period, in seconds or in control periods.
    ///
    /// As in Csound, the i-rate forms are one period early.
    ///
    /// ```csound
    /// instr 1
    ///   kPitch = 220 + 220 * elapsedtime:k()
    ///   out oscili(0.2, kPitch), oscili(0.2, 220 + elapsedcycles:k() / 10)
    /// endin
    /// schedule 1, 0.1, 0.9
    /// ```
    opcode PeriodStart<false> => ["kres = elapsedtime|elapsedcycles()", "ires = elapsedtime|elapsedcycles()"];
    /// The time from the start of the note to the start of this period, in seconds or in control periods.
    ///
    /// ```csound
    /// instr 1
    ///   kPitch = 220 + 440 * eventtime()
    ///   out oscili(0.2, kPitch), oscili(0.2, 220 + eventcycles() / 10)
    /// endin
    /// schedule 1, 0, 0.5
    /// schedule 1, 0.5, 0.5
    /// ```
    opcode PeriodStart<true> => ["kres = eventtime|eventcycles()"];
    /// 1 in the last period of the note's release, and 0 before. The release lasts at least one period.
    ///
    /// As in Csound, it knows only of the release that the opcodes above it have asked for.
    ///
    /// ```csound
    /// instr 1
    ///   aTone = oscili(linsegr(0, 0.01, 0.2, 0.1, 0), p4)
    ///   out aTone, aTone
    ///   if lastcycle() == 1 && p4 < 400 then
    ///     schedulek 1, 0, 0.1, p4 * 1.25
    ///   endif
    /// endin
    /// instr 2
    /// endin
    /// schedule 1, 0, 0.1, 220
    /// schedule 2, 0, 1
    /// ```
    opcode Lastcycle => ["kres = lastcycle()"];
}

#[derive(Default)]
struct PeriodStart<const OF_NOTE: bool> {
    start_samples: u64,
}

impl<const OF_NOTE: bool> Opcode for PeriodStart<OF_NOTE> {
    type Args<'a> = Out<'a>;

    fn init(&mut self, _: Out, cx: &mut Context) -> Outcome {
        self.start_samples = if OF_NOTE { cx.clock_samples() } else { cx.rewound_at_samples() };
        Ok(())
    }

    fn perform(&mut self, mut out: Out, cx: &mut Context) -> Outcome {
        let samples = cx.clock_samples().saturating_sub(self.start_samples);
        let periods = samples as f64 / cx.ksmps() as f64 - 1.0;
        let in_periods = cx.name().ends_with('s');
        out.set(if in_periods { periods } else { periods.max(0.0) * (1.0 / cx.control_rate_hz()) });
        Ok(())
    }
}

#[derive(Default)]
struct Lastcycle {
    release_samples: u64,
    has_fired: bool,
}

impl Opcode for Lastcycle {
    type Args<'a> = Out<'a>;

    fn init(&mut self, _: Out, cx: &mut Context) -> Outcome {
        cx.extend_release(1.0 / cx.control_rate_hz());
        *self = Self { release_samples: cx.note.extra_samples, has_fired: false };
        Ok(())
    }

    fn perform(&mut self, mut out: Out, cx: &mut Context) -> Outcome {
        let end_samples = cx.note.timed_at_samples.saturating_add(self.release_samples);
        let fires = cx.note.is_releasing && !self.has_fired && cx.clock_samples() >= end_samples;
        self.has_fired |= fires;
        out.set(fires.into());
        Ok(())
    }
}
