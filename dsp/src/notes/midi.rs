//! What MIDI messages do to notes.

use endop_lang::options::MidiRoute;
use endop_lang::score::Field;
use endop_runtime::pitch::Notation;
use endop_runtime::shared::{End, Expression, MidiNote, NoteAddress, Origin};

use super::ending::expire;
use super::{Input, NoteStart, Performance};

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
    /// `later` is the input that follows on the same sample.
    pub(crate) fn receive(
        &mut self,
        sample: u64,
        input: Input,
        later: impl Iterator<Item = Input>,
    ) {
        match input {
            Input::Midi([status @ 0x90..0xA0, key, velocity @ 1..=u8::MAX]) => {
                let (id, channel) = (None, status & 0x0F);
                self.receive(sample, Input::NoteOn { id, channel, key, velocity }, later)
            }
            Input::Midi(bytes) => self.receive_midi(sample, bytes),
            Input::NoteOn { id, channel, key, velocity } => {
                let mut midi = MidiNote::new(id, channel & 0x0F, key & 0x7F, velocity & 0x7F);
                self.shared.midi.input.add([0x90 | midi.channel, midi.key, midi.velocity]);
                // The init pass sees the expressions with which the note begins.
                for input in later {
                    if let Input::Expression(address, expression, value) = input
                        && midi.is_at(address)
                    {
                        midi.express(expression, value);
                    }
                }
                self.start_midi_note(sample, midi);
            }
            Input::NoteOff { address, velocity } => {
                self.show_note_off(address, velocity);
                self.lift_keys(sample, address);
            }
            Input::Choke(address) => {
                self.show_note_off(address, 0);
                self.cut_off(sample, address);
            }
            Input::Expression(address, expression, value) => {
                self.midi_notes_at(address).for_each(|midi| midi.express(expression, value));
                if let (Expression::Pressure, Some(channel), Some(key)) =
                    (expression, address.channel, address.key)
                {
                    self.receive_midi(
                        sample,
                        [0xA0 | channel & 0x0F, key, (value * 127.0).round().min(127.0) as u8],
                    );
                }
            }
        }
    }

    fn midi_notes_at(&mut self, address: NoteAddress) -> impl Iterator<Item = &mut MidiNote> {
        self.notes_mut()
            .filter_map(|note| note.midi.as_mut())
            .filter(move |midi| midi.is_at(address))
    }

    /// Gives `midiin` the nearest that MIDI has.
    fn show_note_off(&mut self, address: NoteAddress, velocity: u8) {
        let numbered = address.id.and_then(|_| self.midi_notes_at(address).next().copied());
        let channel = address.channel.or(numbered.map(|midi| midi.channel));
        for own in (0..16).filter(|&own| channel.is_none_or(|channel| channel == own)) {
            match address.key.or(numbered.map(|midi| midi.key)) {
                Some(key) => self.shared.midi.input.add([0x80 | own, key & 0x7F, velocity & 0x7F]),
                None if address.id.is_none() => {
                    self.shared.midi.input.add([0xB0 | own, ALL_NOTES_OFF, 0])
                }
                None => {}
            }
        }
    }

    fn lift_keys(&mut self, sample: u64, address: NoteAddress) {
        // As in MIDI, notes of one key that have no numbers end in the order in which they began.
        let is_one_key = address.channel.is_some() && address.key.is_some();
        let is_pressed = |midi: MidiNote| midi.is_key_down && midi.is_at(address);
        let pressed = self.notes_mut().filter(|note| note.midi.is_some_and(is_pressed));
        match pressed.min_by_key(|note| note.serial).and_then(|note| note.midi.as_mut()) {
            Some(oldest) if is_one_key && oldest.id.is_none() => oldest.is_key_down = false,
            _ => self.midi_notes_at(address).for_each(|midi| midi.is_key_down = false),
        }
        self.release_unheld(sample);
    }

    fn receive_midi(&mut self, sample: u64, [status, first, second]: [u8; 3]) {
        let (channel, first, second) = (status & 0x0F, first & 0x7F, second & 0x7F);
        if (0x80..0xF0).contains(&status) {
            self.shared.midi.input.add([status, first, second]);
        }
        let whole_channel = NoteAddress { channel: Some(channel), ..NoteAddress::default() };
        let state = &mut self.shared.midi.channels[usize::from(channel)];
        match (status & 0xF0, first) {
            (0x80 | 0x90, key) => {
                self.lift_keys(sample, NoteAddress { key: Some(key), ..whole_channel })
            }
            (0xA0, key) => state.key_pressures[usize::from(key)] = second,
            (0xB0, controller) if self.has_raw_controllers => {
                state.controllers[usize::from(controller)] = second.into()
            }
            (0xB0, ALL_SOUND_OFF) => self.cut_off(sample, whole_channel),
            (0xB0, ALL_NOTES_OFF..) => {
                state.controllers[usize::from(SUSTAIN_PEDAL)] = 0.0;
                self.lift_keys(sample, whole_channel);
            }
            (0xB0, controller) => {
                state.move_controller(controller.into(), second);
                if controller == RESET_CONTROLLERS {
                    state.reset_controllers();
                }
                if matches!(controller, SUSTAIN_PEDAL | RESET_CONTROLLERS) {
                    self.release_unheld(sample);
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

    /// Ends notes at once, and takes away their releases.
    fn cut_off(&mut self, sample: u64, address: NoteAddress) {
        for note in
            self.notes_mut().filter(|note| note.midi.is_some_and(|midi| midi.is_at(address)))
        {
            (note.extra_samples, note.is_releasing) = (0, false);
            note.is_over |= note.waiting.is_some();
        }
        self.release_midi_notes(sample, |midi| midi.is_at(address));
    }

    fn release_unheld(&mut self, sample: u64) {
        let channels = &self.shared.midi.channels;
        let sustains: [bool; 16] = std::array::from_fn(|channel| {
            channels[channel].controllers[usize::from(SUSTAIN_PEDAL)] >= 64.0
                && !self.has_raw_controllers
        });
        self.release_midi_notes(sample, |midi| {
            !midi.is_key_down && !sustains[usize::from(midi.channel)]
        });
    }

    fn release_midi_notes(&mut self, sample: u64, is_chosen: impl Fn(&MidiNote) -> bool) {
        let (now_samples, progress) = (self.shared.now_samples, self.progress);
        for note in self.notes_mut().filter(|note| note.midi.as_ref().is_some_and(&is_chosen)) {
            note.release_at(sample);
            expire(note, now_samples, &progress);
        }
        (0..self.playing_instruments.len())
            .for_each(|busy| self.count_notes(self.playing_instruments[busy]));
        self.free_ended_notes();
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
