//! Handles on MIDI. Channels count from 0.

use endop_units::fault::Outcome;

use super::Handle;
use crate::opcode::{Context, Touches};
use crate::shared::{HeldKey, MidiChannel, MidiInput, NoteControls, SharedState};

pub type MidiIn = Handle<{ Touches::READS_MIDI.bits() }>;
/// Sets controllers, and which instrument a channel or a program plays.
pub type MidiSetup = Handle<{ Touches::WRITES_MIDI.bits() }>;
pub type MidiOut = Handle<{ Touches::SENDS_MIDI.bits() }>;

impl MidiIn {
    #[inline]
    pub fn channel<'a>(self, index: usize, cx: &'a Context) -> NoteControls<'a> {
        let note = cx.note.midi.as_ref().filter(|midi| usize::from(midi.channel) == index);
        NoteControls { channel: &cx.shared.midi.channels[index], note }
    }

    /// The channel of the MIDI note, if this is one.
    #[inline]
    pub fn own_channel<'a>(self, cx: &'a Context) -> Option<NoteControls<'a>> {
        cx.note.midi.as_ref().map(|midi| self.channel(midi.channel.into(), cx))
    }

    #[inline]
    pub fn messages<'a>(self, cx: &'a Context) -> &'a MidiInput {
        &cx.shared.midi.input
    }

    /// The tempo of the MIDI file, for as long as one is playing.
    pub fn file_tempo_bpm(self, cx: &Context) -> Option<f64> {
        let (midi, now) = (&cx.shared.midi, cx.period_start_samples());
        let begun = midi.file_tempos.partition_point(|&(sample, _)| sample <= now);
        midi.file_tempos[..begun].last().filter(|_| now < midi.file_end_samples).map(|own| own.1)
    }

    /// What the option `-t` asks for.
    pub fn given_tempo_bpm(self, cx: &Context) -> Option<f64> {
        cx.shared.midi.given_tempo_bpm
    }
}

impl MidiSetup {
    pub fn channels<'a>(self, cx: &'a mut Context) -> &'a mut [MidiChannel; 16] {
        &mut cx.shared.midi.channels
    }

    /// The index of the instrument that each channel plays.
    pub fn assignments<'a>(self, cx: &'a mut Context) -> &'a mut [Option<usize>; 16] {
        &mut cx.shared.midi.assignments
    }

    /// For each channel, the index of the instrument to which each program switches it.
    pub fn programs<'a>(self, cx: &'a mut Context) -> &'a mut [[Option<u32>; 128]; 16] {
        &mut cx.shared.midi.programs
    }
}

/// When what the opcode sends is due.
fn due_samples(cx: &Context) -> u64 {
    cx.now_samples().max(cx.note.start_samples)
}

impl MidiOut {
    pub fn send(self, bytes: [u8; 3], cx: &mut Context) {
        let sample = due_samples(cx);
        if cx.is_live() {
            cx.shared.midi.output.send_loose(sample, bytes, cx.note.origin);
        } else {
            cx.shared.midi.output.send(sample, bytes);
        }
    }

    pub fn press(self, key: HeldKey, cx: &mut Context) {
        let sample = due_samples(cx);
        cx.shared.midi.output.press(sample, key);
    }

    pub fn lift(self, key: HeldKey, cx: &mut Context) {
        let sample = due_samples(cx);
        cx.shared.midi.output.lift(sample, |held| *held == key);
    }

    /// Sends a note-off for each key that the note still holds when it ends.
    pub fn lift_all_at_note_end(self, cx: &mut Context) -> Outcome {
        fn lift_all(shared: &mut SharedState, holder: u64) {
            while shared.midi.output.lift(shared.now_samples, |held| held.holder == holder) {}
        }
        cx.at_note_end(lift_all, cx.note.serial)
    }
}
