//! `rewindscore`, `setscorepos`, `tempo` and `tempoval`: the orchestra moves the score.

use endop_runtime::prelude::*;

use super::schedule_event::next_period_samples;

/// Beyond these, the score would stand still or be over at once.
const TEMPO_RANGE_BPM: (f64, f64) = (1e-6, 1e9);

declare! {
    /// Ends all notes, forgets those that are scheduled, and plays the score again from its start, with `times` at 0.
    ///
    /// In the plugin it moves only the free clock, and releases only the score's notes.
    ///
    /// ```csound
    /// instr 1
    ///   out oscili(0.2, 220), oscili(0.2, 330)
    /// endin
    /// instr 2
    ///   rewindscore
    /// endin
    /// schedule 1, 0, 1
    /// schedule 2, 0.5, 0.1
    /// ```
    opcode MoveScore => ["rewindscore() @i"];
    /// Moves the score to `iseconds`, and leaves out the notes that start on the way.
    ///
    /// For a time that has passed, it first does what `rewindscore` does. In the plugin it moves only the free clock.
    ///
    /// ```csound
    /// instr 1
    ///   out oscili(0.2, p4), oscili(0.2, p4 * 1.5)
    /// endin
    /// instr 2
    ///   setscorepos 0.6
    /// endin
    /// schedule 1, 0, 0.2, 220
    /// schedule 2, 0.3, 0.1
    /// schedule 1, 0.4, 0.1, 275 ; left out
    /// schedule 1, 0.7, 0.3, 330
    /// ```
    opcode MoveScore => ["setscorepos(iseconds) @i"];
    /// Plays the score at `istart` beats a minute from init on, and at `ktempo` whenever that has a new value above 0.
    ///
    /// It needs the option `-t`. In the plugin the tempo is the host's, and it does nothing.
    opcode TempoOpcode => ["tempo(ktempo, istart)"];
    /// The score's tempo in beats a minute under the option `-t`, and otherwise 60.
    ///
    /// ```csound
    /// instr 1
    ///   kBeat = oscili(0.2, tempoval() / 15)
    ///   out oscili(kBeat, 220), oscili(kBeat, 330)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tempoval => ["kres = tempoval()"];
}

#[derive(Default)]
struct MoveScore;

impl Opcode for MoveScore {
    type Args<'a> = (Option<f64>, OtherNotes);

    fn perform(&mut self, (seconds, notes): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match seconds {
            Some(seconds) if !(seconds >= 0.0 && seconds.is_finite()) => Ok(()),
            _ => notes.move_score(seconds, cx),
        }
    }
}

#[derive(Default)]
struct TempoOpcode {
    earlier_bpm: f64,
}

impl Opcode for TempoOpcode {
    type Args<'a> = (f64, f64, OtherNotes, Instruments);

    fn init(
        &mut self,
        (_, start_bpm, notes, instruments): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(start_bpm > 0.0, "the starting tempo must be above 0");
        require!(
            cx.is_live() || instruments.tempo_bpm(cx).is_some(),
            "the tempo can change only under the option `-t`"
        );
        self.earlier_bpm = start_bpm;
        set_tempo(start_bpm, notes, cx)
    }

    fn perform(&mut self, (tempo_bpm, _, notes, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if tempo_bpm > 0.0 && std::mem::replace(&mut self.earlier_bpm, tempo_bpm) != tempo_bpm {
            set_tempo(tempo_bpm, notes, cx)?;
        }
        Ok(())
    }
}

fn set_tempo(tempo_bpm: f64, notes: OtherNotes, cx: &mut Context) -> Outcome {
    let tempo_bpm = tempo_bpm.clamp(TEMPO_RANGE_BPM.0, TEMPO_RANGE_BPM.1);
    notes.set_tempo(tempo_bpm, next_period_samples(cx), cx)
}

#[derive(Default)]
struct Tempoval;

impl Opcode for Tempoval {
    type Args<'a> = (Out<'a>, Instruments);

    fn perform(&mut self, (mut out, instruments): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(instruments.tempo_bpm(cx).unwrap_or(60.0));
        Ok(())
    }
}
