//! What MIDI messages do to notes.

use endop_lang::options::MidiRoute;
use endop_lang::score::Field;
use endop_runtime::pitch::Notation;
use endop_runtime::shared::{End, MidiNote, Origin};

use super::ending::expire;
use super::{NoteStart, Performance};

const SUSTAIN_PEDAL: u8 = 64;
const ALL_SOUND_OFF: u8 = 120;
const RESET_CONTROLLERS: u8 = 121;
const ALL_NOTES_OFF: u8 = 123;

/// As in Csound, one route for the key counts, and one for the velocity.
pub(super) fn honoured_routes(
    routes: &[(MidiRoute, usize)],
) -> impl Iterator<Item = (MidiRoute, usize)> {
    use MidiRoute::*;
    let latest = |kind: &MidiRoute| routes.iter().rfind(|(own, _)| own == kind).copied();
    [&[Key, KeyAsHz, KeyAsOctave, KeyAsPitchClass][..], &[Velocity, VelocityAsAmplitude]]
        .into_iter()
        .filter_map(move |kinds| kinds.iter().find_map(latest))
}

impl Performance {
    pub(crate) fn receive_midi(&mut self, sample: u64, [status, first, second]: [u8; 3]) {
        let (channel, first, second) = (status & 0x0F, first & 0x7F, second & 0x7F);
        if (0x80..0xF0).contains(&status) {
            self.shared.midi.input.add([status, first, second]);
        }
        let state = &mut self.shared.midi.channels[usize::from(channel)];
        match (status & 0xF0, first) {
            (0x90, key) if second > 0 => self.start_midi_note(
                sample,
                MidiNote { channel, key, velocity: second, is_key_down: true },
            ),
            (0x80 | 0x90, key) => {
                let is_pressed = |midi: &MidiNote| {
                    midi.channel == channel && midi.key == key && midi.is_key_down
                };
                let pressed =
                    self.notes_mut().filter(|note| note.midi.as_ref().is_some_and(is_pressed));
                if let Some(midi) =
                    pressed.min_by_key(|note| note.serial).and_then(|note| note.midi.as_mut())
                {
                    midi.is_key_down = false;
                }
                self.release_unheld(sample, channel);
            }
            (0xA0, key) => state.key_pressures[usize::from(key)] = second,
            (0xB0, controller) if self.has_raw_controllers => {
                state.controllers[usize::from(controller)] = second.into()
            }
            (0xB0, ALL_SOUND_OFF | ALL_NOTES_OFF..) => {
                state.controllers[usize::from(SUSTAIN_PEDAL)] = 0.0;
                let on_channel = self
                    .notes_mut()
                    .filter_map(|note| note.midi.as_mut())
                    .filter(|midi| midi.channel == channel);
                on_channel.for_each(|midi| midi.is_key_down = false);
                if first == ALL_SOUND_OFF {
                    self.cut_off(sample, channel);
                }
                self.release_unheld(sample, channel);
            }
            (0xB0, controller) => {
                state.move_controller(controller.into(), second);
                if controller == RESET_CONTROLLERS {
                    state.reset_controllers();
                }
                if matches!(controller, SUSTAIN_PEDAL | RESET_CONTROLLERS) {
                    self.release_unheld(sample, channel);
                }
            }
            (0xC0, program) => self.shared.midi.change_program(channel.into(), program),
            (0xD0, pressure) => state.pressure = pressure,
            (0xE0, low) => {
                state.bend = (f64::from(second) * 128.0 + f64::from(low) - 8192.0) / 8192.0
            }
            _ => {}
        }
    }

    /// Takes away the releases of a channel's notes.
    fn cut_off(&mut self, sample: u64, channel: u8) {
        for note in self.notes_mut() {
            if note.midi.is_some_and(|midi| midi.channel == channel) {
                (note.extra_samples, note.is_releasing) = (0, false);
                note.release_at(sample);
            }
        }
    }

    fn release_unheld(&mut self, sample: u64, channel: u8) {
        let pedal =
            self.shared.midi.channels[usize::from(channel)].controllers[usize::from(SUSTAIN_PEDAL)];
        if pedal < 64.0 || self.has_raw_controllers {
            let is_unheld = |midi: MidiNote| midi.channel == channel && !midi.is_key_down;
            let (now_samples, progress) = (self.shared.now_samples, self.progress);
            for note in self.notes_mut().filter(|note| note.midi.is_some_and(is_unheld)) {
                note.release_at(sample);
                expire(note, now_samples, &progress);
            }
            (0..self.playing_instruments.len())
                .for_each(|busy| self.count_notes(self.playing_instruments[busy]));
            self.free_ended_notes();
        }
    }

    fn start_midi_note(&mut self, sample: u64, midi: MidiNote) {
        let Some(instrument) = self.shared.midi.assignments[usize::from(midi.channel)] else {
            return;
        };
        let (header, seconds) = (self.shared.header, self.shared.seconds_at(sample));
        let (key, velocity) = (f64::from(midi.key), f64::from(midi.velocity));
        let routed = |route| match route {
            MidiRoute::Key => key,
            MidiRoute::KeyAsHz => Notation::Hz.of_key(key, &header),
            MidiRoute::KeyAsOctave => Notation::Octave.of_key(key, &header),
            MidiRoute::KeyAsPitchClass => Notation::PitchClass.of_key(key, &header),
            MidiRoute::Velocity => velocity,
            MidiRoute::VelocityAsAmplitude => velocity * velocity / 16_239.0 * header.zero_dbfs,
        };
        let (routes, p1) =
            (self.shared.midi.routes.clone(), self.shared.instruments.0[instrument].number.into());
        let field = |number: usize| match routes.iter().rfind(|(_, field)| *field == number) {
            Some(&(route, _)) => routed(route),
            None => [0.0, p1, seconds, -1.0].get(number).copied().unwrap_or(0.0),
        };
        let count = routes.iter().map(|(_, field)| *field).fold(3, usize::max);
        let request = NoteStart {
            end: Some(End::Held),
            midi: Some(midi),
            ..NoteStart::new(sample, seconds, Origin::Free)
        };
        self.start_note(
            (instrument, p1),
            request,
            (1..count + 1).map(|number| Field::Number(field(number))),
        );
    }
}
