//! `noteondur`, `midion`, `moscil` and the like: notes sent to MIDI out. Each gets its note-off however the
//! sending note ends.

use endop_runtime::prelude::*;
use endop_runtime::shared::{End, HeldKey};

use super::midiin_midiout::output_channel;
use super::veloc_massign::seven_bit_value;

declare! {
    /// Sends a note-on, and its note-off after `iseconds` or at this note's release, whichever comes first.
    opcode Noteondur => ["noteondur(ichannel, ikey, ivelocity, iseconds)"];
    /// Like `noteondur`, but the note-off always waits for `iseconds`. If this note would be released before then,
    /// it goes on until a second after the note-off, as in Csound.
    ///
    /// ```csound
    /// instr 1
    ///   noteondur2 1, 69, 90, 0.5
    ///   outall oscili(0.2, 220)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Noteondur2 => ["noteondur2(ichannel, ikey, ivelocity, iseconds)"];
    /// Sends one MIDI note after another, each `kseconds` long and followed by a rest of `kpause` seconds, until this note's release.
    ///
    /// The inputs are read as each begins. As in Csound, the first has the length and the rest of the last that this line sent in an earlier
    /// note, or else one period of each.
    ///
    /// ```csound
    /// instr 1
    ///   kKey = 60 + 2 * int(phasor:k(1) * 4)
    ///   moscil 1, kKey + 12, 90, 0.2, 0.05
    ///   outall oscili(0.2, cpsmidinn(kKey))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Moscil => ["moscil(kchannel, kkey, kvelocity, kseconds, kpause)"];
    /// Holds a MIDI note until this note's release, and plays a new one in its place whenever an input changes.
    opcode Midion => ["midion(kchannel, kkey, kvelocity)"];
    /// Plays a MIDI note in place of the last in every period in which `ktrigger` is not 0, and holds it until this note's release.
    opcode Midion => ["midion2(kchannel, kkey, kvelocity, ktrigger)"];
}

#[derive(Default)]
struct SentKey(Option<HeldKey>);

fn held_key([channel, key, velocity]: [f64; 3], cx: &Context) -> HeldKey {
    HeldKey {
        holder: cx.note.serial,
        channel: output_channel(channel),
        key: seven_bit_value(key),
        velocity: seven_bit_value(velocity),
    }
}

impl SentKey {
    fn start(&mut self, midi: MidiOut, cx: &mut Context) -> Outcome {
        self.lift(midi, cx);
        cx.extend_release(1.0 / cx.control_rate_hz());
        if cx.in_reinit_pass() { Ok(()) } else { midi.lift_all_at_note_end(cx) }
    }

    fn press(&mut self, key: HeldKey, midi: MidiOut, cx: &mut Context) {
        self.lift(midi, cx);
        midi.press(*self.0.insert(key), cx);
    }

    fn lift(&mut self, midi: MidiOut, cx: &mut Context) {
        if let Some(own) = self.0.take() {
            midi.lift(own, cx);
        }
    }
}

#[derive(Default)]
struct Noteondur {
    sent_key: SentKey,
    start_samples: u64,
}

impl Opcode for Noteondur {
    type Args<'a> = ([f64; 3], f64, MidiOut);

    fn init(&mut self, (key, _, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.sent_key.start(midi, cx)?;
        self.sent_key.press(held_key(key, cx), midi, cx);
        self.start_samples = cx.clock_samples();
        Ok(())
    }

    fn perform(&mut self, (_, seconds, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if cx.note.is_releasing
            || cx.clock_samples().saturating_sub(self.start_samples) as f64 / cx.sample_rate_hz()
                > seconds
        {
            self.sent_key.lift(midi, cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Midion(SentKey);

impl Opcode for Midion {
    type Args<'a> = ([f64; 3], Option<f64>, MidiOut);

    fn init(&mut self, (.., midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(midi, cx)
    }

    fn perform(&mut self, (key, trigger, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let key = held_key(key, cx);
        if cx.note.is_releasing {
            self.0.lift(midi, cx);
        } else if trigger.map_or(self.0.0 != Some(key), |trigger| trigger != 0.0) {
            self.0.press(key, midi, cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Noteondur2(Noteondur);

impl Opcode for Noteondur2 {
    type Args<'a> = ([f64; 3], f64, MidiOut);

    fn init(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.init(arguments, cx)
    }

    fn perform(&mut self, (key, seconds, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (ksmps, start_samples) = (cx.header().ksmps as u64, self.0.start_samples);
        let length_samples = (seconds * cx.sample_rate_hz()) as u64;
        let is_early = cx.clock_samples().saturating_sub(start_samples) <= length_samples;
        if cx.note.is_releasing && is_early && self.0.sent_key.0.is_some() {
            let end_samples = start_samples
                .saturating_add(length_samples)
                .saturating_add(cx.sample_rate_hz() as u64);
            (cx.note.is_releasing, cx.note.end) = (false, End::At(end_samples / ksmps * ksmps));
        }
        self.0.perform((key, seconds, midi), cx)
    }
}

#[derive(Default)]
struct Moscil {
    sent_key: SentKey,
    /// When the note or the rest began, or `None` before the first period.
    begun_seconds: Option<f64>,
    length_seconds: f64,
    pause_seconds: f64,
    start_samples: u64,
}

impl Opcode for Moscil {
    type Args<'a> = ([f64; 3], [f64; 2], MidiOut);

    fn init(&mut self, (.., midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.begun_seconds, self.start_samples) = (None, cx.clock_samples());
        self.sent_key.start(midi, cx)
    }

    fn perform(
        &mut self,
        (key, [length, pause], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if cx.note.is_releasing {
            self.sent_key.lift(midi, cx);
            return Ok(());
        }
        let seconds_at =
            |samples: u64| (samples / cx.ksmps() as u64) as f64 * (1.0 / cx.control_rate_hz());
        let Some(begun) = &mut self.begun_seconds else {
            self.begun_seconds = Some(seconds_at(self.start_samples));
            self.sent_key.press(held_key(key, cx), midi, cx);
            return Ok(());
        };
        let (elapsed, is_down) =
            (seconds_at(cx.clock_samples()) - *begun, self.sent_key.0.is_some());
        if is_down && elapsed > self.length_seconds {
            *begun += self.length_seconds;
            self.sent_key.lift(midi, cx);
        } else if !is_down && elapsed > self.pause_seconds {
            *begun += self.pause_seconds;
            (self.length_seconds, self.pause_seconds) = (length, pause);
            self.sent_key.press(held_key(key, cx), midi, cx);
        }
        Ok(())
    }
}
