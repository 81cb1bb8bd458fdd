//! MIDI channels, and what their messages do to notes.

use arrayvec::ArrayVec;
use endop_lang::options::MidiRoute;
use endop_lang::score::Field;

use super::note::{End, Origin};
use super::performance::Performance;
use super::starting::NoteRequest;
use crate::opcodes::maths::conversions::hz_of_octave;
use crate::runtime::Program;

const SUSTAIN_PEDAL: u8 = 64;
const ALL_SOUND_OFF: u8 = 120;
const RESET_CONTROLLERS: u8 = 121;
const ALL_NOTES_OFF: u8 = 123;
/// What the orchestra can send between two collections.
const MAX_SENT_MESSAGES: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MidiNote {
    /// From 0.
    pub channel: u8,
    pub key: u8,
    pub velocity: u8,
    /// Otherwise only the pedal can be holding it.
    pub is_key_down: bool,
}

#[derive(Clone, Copy)]
pub struct MidiChannel {
    pub controllers: [f32; 128],
    pub key_pressures: [u8; 128],
    pub pressure: u8,
    /// From -1 to 1.
    pub bend: f64,
    /// Which controllers a player has moved.
    pub moved: u128,
}

impl Default for MidiChannel {
    fn default() -> Self {
        let mut controllers = [0.0; 128];
        // Volume, balance, pan and expression.
        [controllers[7], controllers[8], controllers[10], controllers[11]] =
            [127.0, 64.0, 64.0, 127.0];
        Self { controllers, key_pressures: [127; 128], pressure: 127, bend: 0.0, moved: 0 }
    }
}

pub struct Midi {
    pub channels: [MidiChannel; 16],
    /// The index of the instrument that each channel plays.
    pub assignments: [Option<usize>; 16],
    /// Each with its sample.
    pub sent: ArrayVec<(u64, [u8; 3]), MAX_SENT_MESSAGES>,
}

impl Midi {
    /// Channel n plays instrument n, or else the first.
    pub fn new(program: &Program) -> Self {
        let assignment = |channel: usize| {
            let own = program
                .instruments
                .iter()
                .position(|instrument| instrument.number as usize == channel + 1);
            own.or((!program.instruments.is_empty()).then_some(0))
        };
        Self {
            channels: Default::default(),
            assignments: std::array::from_fn(assignment),
            sent: ArrayVec::new(),
        }
    }

    /// Takes over what a player has done to the controls, and keeps this orchestra's own settings for the rest.
    pub fn carry_over(&mut self, earlier: &Self) {
        for (own, earlier) in self.channels.iter_mut().zip(&earlier.channels) {
            let controller = |number: usize| if earlier.moved >> number & 1 == 1 { earlier } else { &*own }.controllers[number];
            *own = MidiChannel { controllers: std::array::from_fn(controller), ..*earlier };
        }
    }
}

impl Performance {
    pub(super) fn receive_midi(&mut self, sample: u64, [status, first, second]: [u8; 3]) {
        let (channel, first, second) = (status & 0x0F, first & 0x7F, second & 0x7F);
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
                state.controllers[usize::from(controller)] = second.into();
                state.moved |= 1 << controller;
                if controller == RESET_CONTROLLERS {
                    *state = MidiChannel::default();
                }
                if matches!(controller, SUSTAIN_PEDAL | RESET_CONTROLLERS) {
                    self.release_unheld(sample, channel);
                }
            }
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
            self.notes_mut()
                .filter(|note| note.midi.is_some_and(is_unheld))
                .for_each(|note| note.release_at(sample));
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
            MidiRoute::KeyAsHz => hz_of_octave(key / 12.0 + 3.0, &header),
            MidiRoute::KeyAsOctave => key / 12.0 + 3.0,
            MidiRoute::KeyAsPitchClass => {
                f64::from(midi.key / 12) + 3.0 + f64::from(midi.key % 12) / 100.0
            }
            MidiRoute::Velocity => velocity,
            MidiRoute::VelocityAsAmplitude => velocity * velocity / 16_239.0 * header.zero_dbfs,
        };
        let (routes, p1) =
            (self.midi_routes.clone(), self.world.program.instruments[instrument].number.into());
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
