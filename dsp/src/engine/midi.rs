//! MIDI channels, and what their messages do to notes.

use arrayvec::ArrayVec;
use endop_lang::options::MidiRoute;
use endop_lang::score::Field;

use super::midi_channel::MidiChannel;
use super::midi_ports::{HeldKeys, MidiInput, SentMessages};
use super::note::{End, Origin};
use super::performance::Performance;
use super::starting::NoteRequest;
use crate::opcodes::midi::pitch::Notation;
use crate::runtime::Program;

const SUSTAIN_PEDAL: u8 = 64;
const ALL_SOUND_OFF: u8 = 120;
const RESET_CONTROLLERS: u8 = 121;
const ALL_NOTES_OFF: u8 = 123;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MidiNote {
    /// From 0.
    pub channel: u8,
    pub key: u8,
    pub velocity: u8,
    /// Otherwise only the pedal can be holding it.
    pub is_key_down: bool,
}

pub struct Midi {
    pub channels: [MidiChannel; 16],
    /// The index of the instrument that each channel plays.
    pub assignments: [Option<usize>; 16],
    /// For each channel, the index of the instrument to which each program switches it.
    pub programs: [[Option<u32>; 128]; 16],
    /// What goes into a MIDI note's p-fields, each with the number of its p-field.
    pub routes: ArrayVec<(MidiRoute, usize), 8>,
    pub input: MidiInput,
    pub sent: SentMessages,
    pub held: HeldKeys,
}

impl Midi {
    /// Channel n plays instrument n, or else the first.
    pub fn new(program: &Program) -> Self {
        let instruments = &program.instruments;
        let own = |index: usize| {
            instruments.iter().position(|instrument| instrument.number as usize == index + 1)
        };
        let assignment = |channel| own(channel).or((!instruments.is_empty()).then_some(0));
        Self {
            channels: Default::default(),
            assignments: std::array::from_fn(assignment),
            programs: [std::array::from_fn(|index| own(index).map(|rank| rank as u32)); 16],
            routes: ArrayVec::new(),
            input: MidiInput::default(),
            sent: ArrayVec::new(),
            held: ArrayVec::new(),
        }
    }

    /// Takes over what a player has done to the controls, and keeps this orchestra's own settings for the rest.
    pub fn carry_over(&mut self, earlier: &Self) {
        for (channel, earlier) in earlier.channels.iter().enumerate() {
            self.channels[channel].carry_over(earlier);
            earlier.program.into_iter().for_each(|program| self.change_program(channel, program));
        }
    }

    /// A channel that plays no instrument goes on playing none.
    fn change_program(&mut self, channel: usize, program: u8) {
        self.channels[channel].program = Some(program);
        if let (Some(assigned), Some(rank)) =
            (&mut self.assignments[channel], self.programs[channel][usize::from(program)])
        {
            *assigned = rank as usize;
        }
    }
}

impl Performance {
    pub(super) fn receive_midi(&mut self, sample: u64, [status, first, second]: [u8; 3]) {
        let (channel, first, second) = (status & 0x0F, first & 0x7F, second & 0x7F);
        if (0x80..0xF0).contains(&status) {
            self.world.midi.input.add([status, first, second]);
        }
        let state = &mut self.world.midi.channels[usize::from(channel)];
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
            (0xB0, ALL_SOUND_OFF | ALL_NOTES_OFF..) => {
                state.controllers[usize::from(SUSTAIN_PEDAL)] = 0.0;
                let on_channel = self
                    .notes_mut()
                    .filter_map(|note| note.midi.as_mut())
                    .filter(|midi| midi.channel == channel);
                on_channel.for_each(|midi| midi.is_key_down = false);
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
            (0xC0, program) => self.world.midi.change_program(channel.into(), program),
            (0xD0, pressure) => state.pressure = pressure,
            (0xE0, low) => {
                state.bend = (f64::from(second) * 128.0 + f64::from(low) - 8192.0) / 8192.0
            }
            _ => {}
        }
    }

    fn release_unheld(&mut self, sample: u64, channel: u8) {
        if self.world.midi.channels[usize::from(channel)].controllers[usize::from(SUSTAIN_PEDAL)]
            < 64.0
        {
            let is_unheld = |midi: MidiNote| midi.channel == channel && !midi.is_key_down;
            let (now_samples, pace) = (self.world.now_samples, self.pace);
            for note in self.notes_mut().filter(|note| note.midi.is_some_and(is_unheld)) {
                note.release_at(sample);
                note.expire(now_samples, &pace);
            }
            (0..self.busy_ranks.len()).for_each(|busy| self.count_notes(self.busy_ranks[busy]));
        }
    }

    fn start_midi_note(&mut self, sample: u64, midi: MidiNote) {
        let Some(instrument) = self.world.midi.assignments[usize::from(midi.channel)] else {
            return;
        };
        let (header, seconds) = (self.world.header, self.world.seconds_at(sample));
        let (key, velocity) = (f64::from(midi.key), f64::from(midi.velocity));
        let routed = |route| match route {
            MidiRoute::Key => key,
            MidiRoute::KeyAsHz => Notation::Hz.of_key(key, &header),
            MidiRoute::KeyAsOctave => Notation::Octave.of_key(key, &header),
            MidiRoute::KeyAsPitchClass => Notation::PitchClass.of_key(key, &header),
            MidiRoute::Velocity => velocity,
            MidiRoute::VelocityAsAmplitude => velocity * velocity / 16_239.0 * header.zero_dbfs,
        };
        let (routes, p1) = (
            self.world.midi.routes.clone(),
            self.world.program.instruments[instrument].number.into(),
        );
        let field = |number: usize| match routes.iter().rfind(|(_, field)| *field == number) {
            Some(&(route, _)) => routed(route),
            None => [0.0, p1, seconds, -1.0].get(number).copied().unwrap_or(0.0),
        };
        let count = routes.iter().map(|(_, field)| *field).fold(3, usize::max);
        let request = NoteRequest {
            end: Some(End::Held),
            midi: Some(midi),
            ..NoteRequest::new(sample, seconds, Origin::Free)
        };
        self.start_note(
            (instrument, p1),
            request,
            (1..count + 1).map(|number| Field::Number(field(number))),
        );
    }
}
