//! Notes that are played on another instrument. Each gets its note-off however its own note ends.

use super::messages::{output_channel, sending_samples};
use super::notes::seven_bit_value;
use crate::engine::{HeldKey, World};
use crate::opcode::prelude::*;

declare! {
    /// Sends a note-on, and its note-off after `iseconds` or at this note's release, whichever comes first.
    opcode Timed => ["noteondur(ichannel, ikey, ivelocity, iseconds)"] touches OTHER;
    /// Holds a MIDI note until this note's release, and plays a new one in its place whenever an input changes.
    opcode Following => ["midion(kchannel, kkey, kvelocity)"] touches OTHER;
    /// Plays a MIDI note in place of the last in every period in which `ktrigger` is not 0, and holds it until this note's release.
    opcode Following => ["midion2(kchannel, kkey, kvelocity, ktrigger)"] touches OTHER;
}

#[derive(Default)]
struct Finger(Option<HeldKey>);

fn lift_all(world: &mut World, [holder, ..]: [f64; 3]) {
    while world.midi.lift(world.now_samples, |held| held.holder == holder as u64) {}
}

fn held_key([channel, key, velocity]: [f64; 3], cx: &Context) -> HeldKey {
    HeldKey {
        holder: cx.note.serial,
        channel: output_channel(channel),
        key: seven_bit_value(key),
        velocity: seven_bit_value(velocity),
    }
}

impl Finger {
    fn start(&mut self, cx: &mut Context) -> Outcome {
        self.lift(cx);
        cx.extend_release(1.0 / cx.control_rate_hz());
        if cx.in_reinit_pass() {
            Ok(())
        } else {
            cx.at_note_end(lift_all, [cx.note.serial as f64, 0.0, 0.0])
        }
    }

    fn press(&mut self, key: HeldKey, cx: &mut Context) {
        self.lift(cx);
        let sample = sending_samples(cx);
        cx.world.midi.press(sample, *self.0.insert(key));
    }

    fn lift(&mut self, cx: &mut Context) {
        if let Some(own) = self.0.take() {
            let sample = sending_samples(cx);
            cx.world.midi.lift(sample, |held| *held == own);
        }
    }
}

#[derive(Default)]
struct Timed {
    finger: Finger,
    start_samples: u64,
}

impl Opcode for Timed {
    type Args<'a> = ([f64; 3], f64);

    fn init(&mut self, (key, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.finger.start(cx)?;
        self.finger.press(held_key(key, cx), cx);
        self.start_samples = cx.clock_samples();
        Ok(())
    }

    fn perform(&mut self, (_, seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if cx.note.is_releasing
            || cx.world.seconds_at(cx.clock_samples().saturating_sub(self.start_samples)) > seconds
        {
            self.finger.lift(cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Following(Finger);

impl Opcode for Following {
    type Args<'a> = ([f64; 3], Option<f64>);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(cx)
    }

    fn perform(&mut self, (key, trigger): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let key = held_key(key, cx);
        if cx.note.is_releasing {
            self.0.lift(cx);
        } else if trigger.map_or(self.0.0 != Some(key), |trigger| trigger != 0.0) {
            self.0.press(key, cx);
        }
        Ok(())
    }
}
