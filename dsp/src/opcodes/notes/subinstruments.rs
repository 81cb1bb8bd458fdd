//! An instrument that is played as an opcode.

use endop_lang::score::Field;

use super::others::find;
use crate::engine::{Bus, Note};
use crate::opcode::prelude::*;
use crate::runtime::Voice;

declare! {
    /// Plays another instrument inside this note, with p-fields from p4 on, and gives what it sends to the output.
    /// The two share their start, length and release. `subinstrinit` runs only its init pass.
    opcode Nested => ["achannels... = subinstr(Tinstrument, Ufields...)", "subinstrinit(Tinstrument, Ufields...) @i"]
        touches WRITES_TABLES | WRITES_CHANNELS | WRITES_NOTES | RANDOM | CONSOLE | OTHER | ENDS_NOTES;
}

/// Each level takes from the thread's own stack, which a host may keep small.
const MAX_DEPTH: usize = 16;
/// What a level takes from the budget, besides its own loops.
const CALL_STEPS: usize = 400;

#[derive(Default)]
struct Nested {
    /// With the index of its instrument. Its note is only a place for the caller's, while it runs.
    voice: Option<(usize, Voice)>,
    output: Bus,
}

impl Nested {
    fn run(&mut self, cx: &mut Context) -> Outcome {
        let Some((rank, voice)) = &mut self.voice else { return Err(Fault::uninitialised()) };
        require!(
            cx.world.nesting < MAX_DEPTH,
            "instruments call each other deeper than the limit of {MAX_DEPTH}"
        );
        cx.spend(CALL_STEPS);
        // The caller's own output applies the fade.
        let fade = cx.note.fade.take();
        let mut trade = |voice: &mut Voice, cx: &mut Context| {
            std::mem::swap(&mut voice.note, cx.note);
            std::mem::swap(&mut self.output, &mut cx.world.output);
        };
        trade(voice, cx);
        cx.world.nesting += 1;
        let outcome = cx.run_inside(voice);
        cx.world.nesting -= 1;
        trade(voice, cx);
        cx.note.fade = fade;
        outcome.map_err(|error| match (error.opcode, cx.world.program.instruments[*rank].number) {
            (Some(name), number) if name != cx.name() => Fault::new(
                error.fault.kind,
                format_args!("in instr {number}, {name}: {}", error.fault.message()),
            ),
            _ => error.fault,
        })
    }
}

impl Opcode for Nested {
    type Args<'a> = (Outs<'a>, Key<'a>, Rest<'a, Key<'a>>);

    fn init(&mut self, (outs, instrument, more): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (header, (rank, p1)) = (*cx.header(), find(instrument, cx)?);
        require!(outs.len() <= header.output_channels, "there are more outputs than nchnls");
        require!(
            outs.len() == 0 || cx.ksmps() == header.ksmps,
            "an instrument cannot be played under a local ksmps"
        );
        let voice = match self.voice.take() {
            Some((own, voice)) if own == rank => voice,
            _ => {
                self.output = Bus::new(cx.pool(), header.output_channels, header.ksmps)?;
                Voice {
                    frame: cx.world.runner.new_frame(&cx.world.program.instruments[rank])?,
                    note: Note::default(),
                }
            }
        };
        let (_, voice) = self.voice.insert((rank, voice));
        let head = [p1, cx.fields.get(2), cx.fields.get(3)].map(Field::Number);
        voice.frame.assign_fields(head.into_iter().chain(more.iter().map(Field::from)))?;
        self.run(cx)?;
        self.voice.iter().for_each(|(_, voice)| cx.fields.set(3, voice.frame.fields.get(3)));
        Ok(())
    }

    fn perform(&mut self, (outs, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if cx.in_init_pass() {
            return Ok(());
        }
        self.output.clear();
        self.run(cx)?;
        outs.zip(self.output.channels())
            .for_each(|(mut out, samples)| out.copy_from_slice(&samples[cx.sounding_in_bus()]));
        Ok(())
    }
}
