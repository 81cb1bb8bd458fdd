//! `turnoff`, `ihold`, `xtratim`, `release`, `times`, `active` and the like: a note's own length
//! and time, and counting other notes.

use endop_runtime::prelude::*;
use endop_runtime::shared::{End, Note};
use endop_units::fault::FaultKind;

declare! {
    /// Ends the note, after its release if it has one.
    opcode Turnoff => ["turnoff()"];
    /// Holds the note until something turns it off, whatever p3 says.
    opcode Ihold => ["ihold() @i"];
    /// Lengthens the note by a release of `iseconds`, rounded down to whole control periods.
    opcode Xtratim => ["xtratim(iseconds) @i"];
    /// 1 during the note's release, and 0 before. The release lasts at least one period.
    opcode Release => ["kres = release()"];
    /// The time since the performance began, in seconds or in control periods.
    opcode ElapsedTime<false> => ["kres = times|timek()", "ires = times|timek()"];
    /// The time since the note began, in seconds or in control periods, to the end of this period.
    opcode ElapsedTime<true> => ["kres = timeinsts|timeinstk()"];
    /// How many notes of an instrument are sounding, or of all and the header if it is 0. `iever` counts all that
    /// have started instead, and `iunreleased` leaves out those in their release.
    opcode Active => ["ires = active(Tinstrument, iever=0, iunreleased=0)", "kres = active(Uinstrument, iever=0, iunreleased=0)"];
    /// The number of a named instrument, or -1 if there is none.
    opcode Nstrnum => ["ires = nstrnum(Tname)"];
}

#[derive(Default)]
struct Turnoff;

impl Opcode for Turnoff {
    type Args<'a> = InstrumentsMut;

    fn perform(&mut self, instruments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        if !cx.note.is_releasing {
            cx.note.release_now(cx.period_start_samples() + cx.header().ksmps as u64);
            if let Some((index, _)) = cx.find_instrument(Key::Number(cx.note.p1)) {
                let has_release = !cx.note.is_over;
                instruments.counts(cx)[index].releasing += usize::from(has_release);
            }
        }
        if cx.note.is_over {
            return Err(Fault::silent(FaultKind::Stop));
        }
        Ok(())
    }
}

#[derive(Default)]
struct Ihold;

impl Opcode for Ihold {
    type Args<'a> = ();

    fn perform(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        if !cx.in_reinit_pass() {
            cx.note.end = End::Held;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Xtratim;

impl Opcode for Xtratim {
    type Args<'a> = f64;

    fn perform(&mut self, seconds: Self::Args<'_>, cx: &mut Context) -> Outcome {
        cx.extend_release((seconds * cx.control_rate_hz()).floor() / cx.control_rate_hz());
        Ok(())
    }
}

#[derive(Default)]
struct Active;

impl Opcode for Active {
    type Args<'a> = (Out<'a>, Key<'a>, f64, f64, Instruments);

    fn perform(
        &mut self,
        (mut out, instrument, ever, unreleased, instruments): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let counted = match cx.find_instrument(instrument) {
            Some((index, _)) => &[instruments.counts_of(index, cx)][..],
            None if instrument == Key::Number(0.0) => instruments.counts(cx),
            None => &[],
        };
        let counts = counted.iter().map(|note_counts| match ever != 0.0 {
            true => note_counts.started,
            false => (note_counts.sounding + note_counts.inside_others)
                .saturating_sub(if unreleased == 0.0 { 0 } else { note_counts.releasing }),
        });
        out.set((counts.sum::<usize>() + usize::from(instrument == Key::Number(0.0))) as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Nstrnum;

impl Opcode for Nstrnum {
    type Args<'a> = (Out<'a>, Key<'a>);

    fn perform(&mut self, (mut out, name): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(cx.find_instrument(name).map_or(-1.0, |(_, p1)| p1));
        Ok(())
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

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        tracer.set_output(0, tracer.note().at(member!(Note, is_releasing)).get().as_number());
        Some(())
    }
}

#[derive(Default)]
struct ElapsedTime<const OF_NOTE: bool> {
    start_samples: u64,
}

impl<const OF_NOTE: bool> Opcode for ElapsedTime<OF_NOTE> {
    type Args<'a> = Out<'a>;

    fn init(&mut self, _: Out, cx: &mut Context) -> Outcome {
        self.start_samples = if OF_NOTE { cx.clock_samples() } else { cx.rewound_at_samples() };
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
