//! Ending, limiting and naming the notes of any instrument.

use endop_lang::score::EventKind;

use crate::engine::{NoteChoice, Pick, Request};
use crate::fault::FaultKind;
use crate::opcode::prelude::*;

declare! {
    /// Ends notes of an instrument. `kmode` is 0 for all, 1 for the oldest or 2 for the newest; add 4 for only
    /// those with exactly this fractional number, and 8 for only held notes. `krelease` lets them sound their release.
    opcode TurnOff => ["turnoff2(Uinstrument, kmode, krelease)", "turnoff2_i(Tinstrument, imode=0, irelease=0) @i"]
        touches WRITES_NOTES | ENDS_NOTES;
    /// Cancels an instrument's notes that the orchestra has scheduled and that have not begun.
    /// With a fractional number, only those that have it.
    opcode Cancel => ["turnoff3(Uinstrument)"] touches WRITES_NOTES;
    /// Refuses a note of the instrument while `icount` are sounding. 0 lifts the limit.
    opcode Limit => ["maxalloc(Tinstrument, icount) @i"] touches WRITES_NOTES;
    /// Sets aside the memory for `icount` notes of the instrument.
    opcode Reserve => ["prealloc(Tinstrument, icount, iunused=0) @i"] touches WRITES_NOTES;
    /// Keeps new notes of the instrument from starting if `iplays` is 0, and lets them start again otherwise.
    opcode Mute => ["mute(Tinstrument, iplays=0) @i"] touches WRITES_NOTES;
    /// Ends the performance; in the plugin, releases the score's notes. An `istatus` other than 0 is reported as an error.
    opcode Exit => ["exitnow(istatus=0) @i"] touches WRITES_NOTES | ENDS_NOTES;
    /// The name of an instrument. It is empty for one that has only a number.
    opcode Name => ["Sres = nstrstr(inumber) @i", "Sres = nstrstr(knumber) @ik"];
}

pub(super) fn find(instrument: Key, cx: &Context) -> Outcome<(usize, f64)> {
    cx.world
        .find_instrument(instrument)
        .ok_or_else(|| fault!("there is no instrument {instrument}"))
}

fn names_none(instrument: Key) -> bool {
    matches!(instrument, Key::Number(..=0.0))
}

stateless! {
    fn TurnOff((instrument, mode, releases): (Key<'a>, f64, f64), cx) {
        if names_none(instrument) {
            return Ok(());
        }
        let ((rank, p1), bits) = (find(instrument, cx)?, (mode + 0.5) as usize);
        let pick = [Pick::All, Pick::First, Pick::Last].get(bits & 3).filter(|_| mode > -0.5 && bits < 16);
        let &pick = pick.ok_or_else(|| fault!("the mode is 0, 1 or 2, to which 4 and 8 can be added, and not {mode}"))?;
        let choice = NoteChoice { rank, p1: (bits & 4 != 0).then_some(p1), is_held_only: bits & 8 != 0, pick };
        let is_starting = cx.in_init_pass() && !cx.in_reinit_pass();
        let from_samples = cx.world.now_samples + if is_starting { 0 } else { cx.header().ksmps as u64 };
        cx.world.requests.push(&cx.world.pool, Request::TurnOff(choice, (releases != 0.0).then_some(from_samples)))?;
        let ends_itself = pick == Pick::All && cx.note.p1.trunc() == p1.trunc() && choice.admits(cx.note);
        if ends_itself && !is_starting && (releases == 0.0 || cx.note.extra_samples == 0) {
            return Err(Fault::silent(FaultKind::Stop));
        }
    }

    fn Cancel(instrument: Key<'a>, cx) {
        if names_none(instrument) {
            return Ok(());
        }
        let wanted = find(instrument, cx)?;
        cx.spend(cx.world.schedule.len() * 8);
        cx.world.schedule.cancel(|event| {
            let named = event.fields.iter().next().and_then(|p1| cx.world.program.find_instrument(p1.into()));
            let is_meant = |(rank, p1)| rank == wanted.0 && (p1 == wanted.1 || wanted.1.fract() == 0.0);
            event.kind == Some(EventKind::Note) && named.is_some_and(is_meant)
        });
    }

    fn Limit((instrument, count): (Key<'a>, f64), cx) {
        // Csound lets the header limit an instrument that is not there.
        if let Some((rank, _)) = cx.world.find_instrument(instrument) {
            cx.world.census[rank].limit = count as usize;
        }
    }

    fn Reserve((instrument, count, _): (Key<'a>, f64, f64), cx) {
        let (rank, _) = find(instrument, cx)?;
        cx.world.requests.push(&cx.world.pool, Request::MakeFrames { rank, count: count as usize })?;
    }

    fn Mute((instrument, plays): (Key<'a>, f64), cx) {
        let (rank, _) = find(instrument, cx)?;
        cx.world.census[rank].is_muted = plays == 0.0;
    }

    fn Exit(status: f64, cx) {
        cx.world.requests.push(&cx.world.pool, Request::EndPerformance)?;
        require!(status == 0.0, "the piece has ended itself with status {status}");
        cx.note.is_over = true;
        Err(Fault::silent(FaultKind::Stop))?;
    }

    fn Name((out, number): (&'a mut Text, f64), cx) {
        let found = cx.world.find_instrument(Key::Number(number));
        out.set(cx.pool(), found.and_then(|(rank, _)| cx.world.program.instruments[rank].name.as_deref()).unwrap_or(""))?;
    }
}
