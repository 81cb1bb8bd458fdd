//! `turnoff2`, `turnoff3`, `maxalloc`, `prealloc`, `mute`, `exitnow` and `nstrstr`: ending,
//! limiting and naming the notes of any instrument.

use endop_runtime::prelude::*;
use endop_runtime::shared::{NoteFilter, WhichNotes};
use endop_units::fault::FaultKind;

use super::schedule_event::next_period_samples;

declare! {
    /// Ends notes of an instrument. `kmode` is 0 for all, 1 for the oldest or 2 for the newest; add 4 for only
    /// those with exactly this fractional number, and 8 for only held notes. `krelease` lets them sound their release.
    opcode Turnoff2 => ["turnoff2(Uinstrument, kmode, krelease)", "turnoff2_i(Tinstrument, imode=0, irelease=0) @i"];
    /// Cancels an instrument's notes that the orchestra has scheduled and that have not begun.
    /// With a fractional number, only those that have it.
    opcode Turnoff3 => ["turnoff3(Uinstrument)"];
    /// Refuses a note of the instrument while `icount` are sounding. 0 lifts the limit.
    opcode Maxalloc => ["maxalloc(Tinstrument, icount) @i"];
    /// Sets aside the memory for `icount` notes of the instrument.
    opcode Prealloc => ["prealloc(Tinstrument, icount, iunused=0) @i"];
    /// Keeps new notes of the instrument from starting if `iplays` is 0, and lets them start again otherwise.
    opcode Mute => ["mute(Tinstrument, iplays=0) @i"];
    /// Ends the performance; in the plugin, releases the score's notes. An `istatus` other than 0 is reported as an error.
    opcode Exitnow => ["exitnow(istatus=0) @i"];
    /// The name of an instrument. It is empty for one that has only a number.
    opcode Nstrstr => ["Sres = nstrstr(inumber) @i", "Sres = nstrstr(knumber) @ik"];
}

fn names_none(instrument: Key) -> bool {
    matches!(instrument, Key::Number(..=0.0))
}

#[derive(Default)]
struct Turnoff2;

impl Opcode for Turnoff2 {
    type Args<'a> = (Key<'a>, f64, f64, OtherNotes, Instruments);

    fn perform(
        &mut self,
        (instrument, mode, releases, notes, instruments): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if names_none(instrument) {
            return Ok(());
        }
        let ((index, p1), bits) = (cx.expect_instrument(instrument)?, (mode + 0.5) as usize);
        let pick = [WhichNotes::All, WhichNotes::First, WhichNotes::Last]
            .get(bits & 3)
            .filter(|_| mode > -0.5 && bits < 16);
        let &pick = pick.ok_or_else(|| {
            fault!("the mode is 0, 1 or 2, to which 4 and 8 can be added, and not {mode}")
        })?;
        let choice = NoteFilter {
            instrument: index,
            p1: (bits & 4 != 0).then_some(p1),
            is_held_only: bits & 8 != 0,
            pick,
        };
        let is_starting = cx.in_init_pass() && !cx.in_reinit_pass();
        let from_samples = next_period_samples(cx);
        notes.turn_off(choice, (releases != 0.0).then_some(from_samples), cx)?;
        let is_sure = pick == WhichNotes::All || instruments.counts(cx)[index].sounding == 1;
        if is_starting || !is_sure || cx.note.p1.trunc() != p1.trunc() || !choice.admits(cx.note) {
            return Ok(());
        }
        // It has picked its own note, whose later statements see that at once.
        if releases == 0.0 || cx.note.extra_samples == 0 {
            return Err(Fault::silent(FaultKind::Stop));
        }
        if !cx.note.is_releasing {
            cx.note.release_now(from_samples);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Turnoff3;

impl Opcode for Turnoff3 {
    type Args<'a> = (Key<'a>, Schedule);

    fn perform(&mut self, (instrument, schedule): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if names_none(instrument) {
            return Ok(());
        }
        let wanted = cx.expect_instrument(instrument)?;
        let is_meant =
            |(index, p1)| index == wanted.0 && (p1 == wanted.1 || wanted.1.fract() == 0.0);
        schedule.cancel_notes(is_meant, cx);
        Ok(())
    }
}

#[derive(Default)]
struct Maxalloc;

impl Opcode for Maxalloc {
    type Args<'a> = (Key<'a>, f64, InstrumentsMut);

    fn perform(
        &mut self,
        (instrument, count, instruments): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        // Csound lets the header limit an instrument that is not there.
        if let Some((index, _)) = cx.find_instrument(instrument) {
            instruments.change(index, cx, |counts| counts.limit = count as usize);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Prealloc;

impl Opcode for Prealloc {
    type Args<'a> = (Key<'a>, f64, f64, OtherNotes);

    fn perform(
        &mut self,
        (instrument, count, _, notes): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (index, _) = cx.expect_instrument(instrument)?;
        notes.preallocate(index, count as usize, cx)
    }
}

#[derive(Default)]
struct Mute;

impl Opcode for Mute {
    type Args<'a> = (Key<'a>, f64, InstrumentsMut);

    fn perform(
        &mut self,
        (instrument, plays, instruments): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (index, _) = cx.expect_instrument(instrument)?;
        instruments.change(index, cx, |counts| counts.is_muted = plays == 0.0);
        Ok(())
    }
}

#[derive(Default)]
struct Exitnow;

impl Opcode for Exitnow {
    type Args<'a> = (f64, OtherNotes);

    fn perform(&mut self, (status, notes): Self::Args<'_>, cx: &mut Context) -> Outcome {
        notes.end_performance(cx)?;
        require!(status == 0.0, "the piece has ended itself with status {status}");
        cx.note.is_over = true;
        Err(Fault::silent(FaultKind::Stop))
    }
}

#[derive(Default)]
struct Nstrstr;

impl Opcode for Nstrstr {
    type Args<'a> = (&'a mut Text, f64);

    fn perform(&mut self, (out, number): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let found = cx.find_instrument(Key::Number(number));
        out.set(
            cx.pool(),
            found.and_then(|(index, _)| cx.instrument(index).name.as_deref()).unwrap_or(""),
        )
    }
}
