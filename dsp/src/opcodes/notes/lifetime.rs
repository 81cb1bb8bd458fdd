//! A note's own length and time, and counting other notes.

use crate::engine::End;
use crate::fault::FaultKind;
use crate::opcode::prelude::*;

declare! {
    /// Ends the note, after its release if it has one.
    opcode TurnOff => ["turnoff()"];
    /// Holds the note until something turns it off, whatever p3 says.
    opcode Hold => ["ihold() @i"];
    /// Lengthens the note by a release of `iseconds`, rounded down to whole control periods.
    opcode ExtraTime => ["xtratim(iseconds) @i"];
    /// 1 during the note's release, and 0 before. The release lasts at least one period.
    opcode Release => ["kres = release()"];
    /// The time since the performance began, in seconds or in control periods.
    opcode Time<false> => ["kres = times|timek()", "ires = times|timek()"];
    /// The time since the note began, in seconds or in control periods, to the end of this period.
    opcode Time<true> => ["kres = timeinsts|timeinstk()"];
    /// How many notes of an instrument are sounding, or of all and the header if it is 0. `iever` counts all that
    /// have started instead, and `iunreleased` leaves out those in their release.
    opcode Active => ["ires = active(Tinstrument, iever=0, iunreleased=0)", "kres = active(Uinstrument, iever=0, iunreleased=0)"]
        touches READS_NOTES;
    /// The number of a named instrument, or -1 if there is none.
    opcode InstrumentNumber => ["ires = nstrnum(Tname)"];
}

stateless! {
    fn TurnOff(_: (), cx) {
        if !cx.note.is_releasing {
            cx.note.release_now(cx.world.now_samples + cx.header().ksmps as u64);
            if let Some((rank, _)) = cx.world.find_instrument(Key::Number(cx.note.p1)) {
                cx.world.census[rank].releasing += usize::from(!cx.note.is_over);
            }
        }
        if cx.note.is_over {
            return Err(Fault::silent(FaultKind::Stop));
        }
    }

    fn Hold(_: (), cx) {
        if !cx.in_reinit_pass() {
            cx.note.end = End::Held;
        }
    }

    fn ExtraTime(seconds: f64, cx) {
        cx.extend_release((seconds * cx.control_rate_hz()).floor() / cx.control_rate_hz());
    }

    fn Active((mut out, instrument, ever, unreleased): (Out<'a>, Key<'a>, f64, f64), cx) {
        let counted = match cx.world.find_instrument(instrument) {
            Some((index, _)) => &cx.world.census[index..=index],
            None if instrument == Key::Number(0.0) => &cx.world.census[..],
            None => &[],
        };
        let counts = counted.iter().map(|census| match ever != 0.0 {
            true => census.started,
            false => census.sounding.saturating_sub(if unreleased == 0.0 { 0 } else { census.releasing }),
        });
        out.set((counts.sum::<usize>() + usize::from(instrument == Key::Number(0.0))) as f64);
    }

    fn InstrumentNumber((mut out, name): (Out<'a>, Key<'a>), cx) {
        out.set(cx.world.find_instrument(name).map_or(-1.0, |(_, p1)| p1));
    }
}

#[derive(Default)]
struct Release;

impl Opcode for Release {
    type Args<'a> = Out<'a>;

    fn init(&mut self, _: Out, cx: &mut Context) -> Outcome {
        cx.extend_release(1.0 / cx.control_rate_hz());
        Ok(())
    }

    fn perform(&mut self, mut out: Out, cx: &mut Context) -> Outcome {
        out.set(cx.note.is_releasing.into());
        Ok(())
    }
}

#[derive(Default)]
struct Time<const OF_NOTE: bool> {
    start_samples: u64,
}

impl<const OF_NOTE: bool> Opcode for Time<OF_NOTE> {
    type Args<'a> = Out<'a>;

    fn init(&mut self, _: Out, cx: &mut Context) -> Outcome {
        self.start_samples = if OF_NOTE { cx.clock_samples() } else { 0 };
        Ok(())
    }

    fn perform(&mut self, mut out: Out, cx: &mut Context) -> Outcome {
        let periods =
            cx.clock_samples().saturating_sub(self.start_samples) as f64 / cx.ksmps() as f64;
        out.set(if cx.name().ends_with('k') {
            periods
        } else {
            periods * (1.0 / cx.control_rate_hz())
        });
        Ok(())
    }
}
