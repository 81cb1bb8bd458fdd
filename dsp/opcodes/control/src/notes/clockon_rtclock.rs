//! `clockon`, `clockoff`, `readclock`, `rtclock` and `systime`: real time, as opposed to the piece's.

use endop_runtime::prelude::*;

/// Any other number means one more.
const NUMBERED_CLOCKS: usize = 32;

declare! {
    /// Starts or stops one of 32 stopwatches, at init and in each period. Any other number means a 33rd.
    ///
    /// ```csound
    /// instr 1
    ///   clockon 1
    ///   aTone = oscili(0.2, 220)
    ///   clockoff 1
    ///   out aTone, aTone
    /// endin
    /// instr 2
    ///   prints "instr 1 has taken %f ms\n", readclock(1)
    /// endin
    /// schedule 1, 0, 1
    /// schedule 2, 0.9, 0.1
    /// ```
    opcode SwitchClock => ["clockon|clockoff(iclock) @ik"];
    /// The milliseconds for which a stopwatch of `clockon` has run. It must be stopped.
    opcode Readclock => ["ires = readclock(iclock)"];
    /// The real seconds since the piece was loaded, however fast it is being rendered.
    ///
    /// ```csound
    /// instr 1
    ///   iPitch = rtclock:i() >= 0 ? 440 : 220
    ///   out oscili(0.2, iPitch), oscili(0.2, iPitch * 1.5)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Rtclock => ["ires = rtclock()", "kres = rtclock()"];
    /// Always 0, as in Csound 6.18, whose manual does not have it. `rtclock` and `date` tell the time.
    opcode Systime => ["ires = systime()", "kres = systime()"];
}

#[derive(Clone, Copy, Default)]
struct Stopwatch {
    total_seconds: f64,
    started_at_seconds: Option<f64>,
}

#[derive(Default)]
struct Stopwatches {
    numbered: [Stopwatch; NUMBERED_CLOCKS],
    other: Stopwatch,
}

impl FamilyState for Stopwatches {}

impl Stopwatches {
    fn get(&mut self, number: f64) -> &mut Stopwatch {
        self.numbered.get_mut(number as usize).filter(|_| number > -1.0).unwrap_or(&mut self.other)
    }
}

#[derive(Default)]
struct SwitchClock;

impl Opcode for SwitchClock {
    type Args<'a> = (f64, Writes<Stopwatches>);

    fn perform(&mut self, (number, stopwatches): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (stopwatches, now_seconds) = (stopwatches.get(cx)?, cx.real_seconds());
        let stopwatches = &mut *stopwatches.write()?;
        let own = stopwatches.get(number);
        if cx.name() == "clockon" {
            own.started_at_seconds = Some(now_seconds);
        } else if let Some(start_seconds) = own.started_at_seconds.take() {
            own.total_seconds += now_seconds - start_seconds;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Readclock;

impl Opcode for Readclock {
    type Args<'a> = (Out<'a>, f64, Writes<Stopwatches>);

    fn perform(
        &mut self,
        (mut out, number, stopwatches): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let own = *stopwatches.get(cx)?.write()?.get(number);
        require!(
            own.started_at_seconds.is_none(),
            "clock {number} is running: call `clockoff` first"
        );
        out.set(own.total_seconds * 1000.0);
        Ok(())
    }
}

#[derive(Default)]
struct Rtclock;

impl Opcode for Rtclock {
    type Args<'a> = Out<'a>;

    fn perform(&mut self, mut out: Out, cx: &mut Context) -> Outcome {
        out.set(cx.real_seconds());
        Ok(())
    }
}

#[derive(Default)]
struct Systime;

impl Opcode for Systime {
    type Args<'a> = Out<'a>;

    fn perform(&mut self, mut out: Out, _: &mut Context) -> Outcome {
        out.set(0.0);
        Ok(())
    }
}
