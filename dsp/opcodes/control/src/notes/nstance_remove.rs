//! `nstance`, `turnoff` with a handle, `remove` and `cpuprc`: single notes by their handles, and what
//! an instrument may still start.

use endop_lang::score::{EventKind, Field};
use endop_runtime::prelude::*;

use super::schedule_event::{add_event, next_period_samples};

declare! {
    /// Starts a note `idelay` seconds from now, as `schedule` does, and gives a handle by which `turnoff` can end it.
    ///
    /// The k-rate form starts a note in every period in which it runs.
    ///
    /// ```csound
    /// instr 1
    ///   giLow nstance 2, 0, 1, 220
    ///   giHigh nstance 2, 0, 1, 330
    /// endin
    /// instr 2
    ///   aTone = oscili(linenr(0.2, 0.01, 0.1, 0.01), p4)
    ///   out aTone, aTone
    /// endin
    /// instr 3
    ///   turnoff giHigh
    /// endin
    /// schedule 1, 0, 1
    /// schedule 3, 0.5, 0.1
    /// ```
    opcode Nstance => [
        "ihandle = nstance(Tinstrument, idelay, iseconds, Tfields...)",
        "khandle = nstance(Uinstrument, kdelay, kseconds, Ufields...)",
    ];
    /// Ends the note that has this handle from `nstance`, after its release if it has one.
    ///
    /// It does nothing to a note that has not begun, or is over.
    opcode TurnoffByHandle => ["turnoff(ihandle) @i", "turnoff(khandle)"];
    /// Takes away an instrument that has no note sounding, until `compilestr` defines it again.
    ///
    /// ```csound
    /// instr Chime
    ///   out oscili(0.2, 440), oscili(0.2, 660)
    /// endin
    /// instr 9
    ///   remove "Chime"
    /// endin
    /// schedule "Chime", 0, 0.3
    /// schedule 9, 0.5, 0.5
    /// ```
    opcode Remove => ["remove(Tinstrument) @i"];
    /// Counts each note of the instrument as `ipercent` of the processor. A note that would take the sum of all past
    /// 100 is left out.
    ///
    /// ```csound
    /// cpuprc 1, 40
    /// instr 1
    ///   out oscili(0.2, p4), oscili(0.2, p4 * 2)
    /// endin
    /// schedule 1, 0, 1, 220
    /// schedule 1, 0.2, 0.8, 275
    /// schedule 1, 0.4, 0.6, 330 ; left out
    /// ```
    opcode Cpuprc => ["cpuprc(Tinstrument, ipercent) @i"];
}

#[derive(Default)]
struct Nstance;

impl Opcode for Nstance {
    type Args<'a> = (Out<'a>, Rest<'a, Key<'a>>, Schedule);

    fn perform(
        &mut self,
        (mut out, fields, schedule): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        add_event(Some(EventKind::Note), fields.iter().map(Field::from), schedule, cx)?;
        out.set(schedule.latest_handle(cx) as f64);
        Ok(())
    }
}

#[derive(Default)]
struct TurnoffByHandle;

impl Opcode for TurnoffByHandle {
    type Args<'a> = (f64, OtherNotes);

    fn perform(&mut self, (handle, notes): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match handle as u64 {
            0 => Ok(()),
            handle => notes.release(handle, next_period_samples(cx), cx),
        }
    }
}

#[derive(Default)]
struct Remove;

impl Opcode for Remove {
    type Args<'a> = (Key<'a>, InstrumentsMut);

    fn perform(&mut self, (instrument, instruments): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Some((index, _)) = cx.find_instrument(instrument) else {
            cx.warn(format_args!("there is no instrument {instrument} to remove"));
            return Ok(());
        };
        let counts = &mut instruments.counts(cx)[index];
        require!(
            counts.sounding + counts.inside_others == 0,
            "instrument {instrument} is still sounding"
        );
        counts.is_removed = true;
        Ok(())
    }
}

#[derive(Default)]
struct Cpuprc;

impl Opcode for Cpuprc {
    type Args<'a> = (Key<'a>, f64, InstrumentsMut);

    fn perform(
        &mut self,
        (instrument, percent, instruments): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        // Csound lets the header name an instrument that is not there.
        if let Some((index, _)) = cx.find_instrument(instrument) {
            instruments.change(index, cx, |counts| counts.load_percent = percent);
        }
        Ok(())
    }
}
