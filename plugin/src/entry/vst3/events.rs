//! VST3's events as the engine's, and back.

#![expect(non_upper_case_globals, reason = "VST3's own names")]

use endop_dsp::{Expression, Input, MidiEvent, NoteAddress};
use nice_plug::wrapper::vst3::Wrapper;
use vst3::Steinberg::Vst::Event_::EventTypes_::*;
use vst3::Steinberg::Vst::NoteExpressionTypeIDs_::*;
use vst3::Steinberg::Vst::*;

use crate::audio::HostTransport;
use crate::entry::{numbered, seven_bits};
use crate::plugin::Endop;

pub const MIDI_CHANNELS: u32 = 16;
/// VST3 numbers these on from the controllers.
const PRESSURE: u32 = 128;
const BEND: u32 = 129;
pub const PROGRAM_CHANGE: u32 = 130;
const KEY_PRESSURE: u32 = 131;

/// VST3 sends all MIDI but notes as changes of parameters.
pub struct MidiParameters {
    /// The id of the first channel's first controller. The framework has all before `PROGRAM_CHANGE` from
    /// there on, channel by channel.
    first: ParamID,
}

impl MidiParameters {
    pub fn of(inner: &Wrapper<Endop>) -> Self {
        let mut first = 0;
        // SAFETY: it gets room for the answer.
        unsafe { inner.getMidiControllerAssignment(0, 0, 0, &raw mut first) };
        Self { first }
    }

    pub fn program_change(&self, channel: u32) -> ParamID {
        self.first - MIDI_CHANNELS + channel
    }

    /// The message that a parameter's change stands for, if it is one of these.
    pub fn message(&self, id: ParamID, position: f64) -> Option<[u8; 3]> {
        let (channel, controller) = match id.checked_sub(self.first) {
            Some(index) => (index / PROGRAM_CHANGE, index % PROGRAM_CHANGE),
            None => (id.checked_sub(self.program_change(0))?, PROGRAM_CHANGE),
        };
        let bend = (position * 16_383.0).round().min(16_383.0) as u16;
        let data = if controller == BEND {
            [bend as u8, (bend >> 7) as u8]
        } else {
            [seven_bits(position), 0]
        };
        controller_message(u8::try_from(channel).ok()?, controller, data)
    }
}

fn controller_message(channel: u8, controller: u32, data: [u8; 2]) -> Option<[u8; 3]> {
    let [first, second] = data.map(|byte| byte & 0x7F);
    match controller {
        _ if u32::from(channel) >= MIDI_CHANNELS => None,
        ..PRESSURE => Some([0xB0 | channel, controller as u8, first]),
        PRESSURE => Some([0xD0 | channel, first, 0]),
        BEND => Some([0xE0 | channel, first, second]),
        PROGRAM_CHANGE => Some([0xC0 | channel, first, 0]),
        KEY_PRESSURE => Some([0xA0 | channel, first, second]),
        _ => None,
    }
}

/// Hands over what an event stands for.
///
/// # Safety
/// The event holds what its type says.
pub unsafe fn read_event(event: &Event, mut take: impl FnMut(Input)) -> Option<()> {
    let address = |id: i32, channel, key| NoteAddress {
        id: id.try_into().ok(),
        channel: numbered(channel, 16),
        key: numbered(key, 128),
    };
    // SAFETY: the caller's promise.
    unsafe {
        match event.r#type as _ {
            kNoteOnEvent => {
                let note = event.__field0.noteOn;
                let address @ NoteAddress { id, channel, key } =
                    address(note.noteId, note.channel, note.pitch);
                take(match note.velocity > 0.0 {
                    true => Input::NoteOn {
                        id,
                        channel: channel?,
                        key: key?,
                        velocity: seven_bits(note.velocity.into()).max(1),
                    },
                    false => Input::NoteOff { address, velocity: 0 },
                });
                if note.tuning.is_normal() {
                    take(Input::Expression(address, Expression::Tuning, note.tuning / 100.0));
                }
            }
            kNoteOffEvent => {
                let note = event.__field0.noteOff;
                take(Input::NoteOff {
                    address: address(note.noteId, note.channel, note.pitch),
                    velocity: seven_bits(note.velocity.into()),
                });
            }
            kPolyPressureEvent => {
                let PolyPressureEvent { channel, pitch, pressure, noteId } =
                    event.__field0.polyPressure;
                take(match address(noteId, channel, pitch) {
                    NoteAddress { id: None, channel, key } => {
                        Input::Midi([0xA0 | channel?, key?, seven_bits(pressure.into())])
                    }
                    address => Input::Expression(address, Expression::Pressure, pressure),
                });
            }
            kNoteExpressionValueEvent => {
                let NoteExpressionValueEvent { typeId, noteId, value } =
                    event.__field0.noteExpressionValue;
                let (expression, value) = match typeId as _ {
                    kTuningTypeID => (Expression::Tuning, 240.0 * (value - 0.5)),
                    kVolumeTypeID => (Expression::Volume, 4.0 * value),
                    kPanTypeID => (Expression::Pan, value),
                    kVibratoTypeID => (Expression::Vibrato, value),
                    kExpressionTypeID => (Expression::Dynamics, value),
                    kBrightnessTypeID => (Expression::Brightness, value),
                    _ => return None,
                };
                let address =
                    NoteAddress { id: Some(noteId.try_into().ok()?), ..NoteAddress::default() };
                take(Input::Expression(address, expression, value as f32));
            }
            kLegacyMIDICCOutEvent => {
                let LegacyMIDICCOutEvent { controlNumber, channel, value, value2 } =
                    event.__field0.midiCCOut;
                take(Input::Midi(controller_message(
                    channel as u8,
                    controlNumber.into(),
                    [value as u8, value2 as u8],
                )?));
            }
            _ => {}
        }
    }
    Some(())
}

/// VST3 has no events for system messages.
pub fn event_of(
    MidiEvent { offset_samples, bytes: [status, first, second] }: MidiEvent,
) -> Option<Event> {
    let (channel, pitch, share) =
        (i16::from(status & 0x0F), i16::from(first), f32::from(second) / 127.0);
    let controller = |number: u32, value: u8, value2: u8| {
        let (channel, value, value2) = (channel as _, value as _, value2 as _);
        let event = LegacyMIDICCOutEvent { controlNumber: number as u8, channel, value, value2 };
        (kLegacyMIDICCOutEvent, Event__type0 { midiCCOut: event })
    };
    let (kind, content) = match status & 0xF0 {
        0x90 if second > 0 => {
            let note =
                NoteOnEvent { channel, pitch, tuning: 0.0, velocity: share, length: 0, noteId: -1 };
            (kNoteOnEvent, Event__type0 { noteOn: note })
        }
        0x80 | 0x90 => {
            let note = NoteOffEvent { channel, pitch, velocity: share, noteId: -1, tuning: 0.0 };
            (kNoteOffEvent, Event__type0 { noteOff: note })
        }
        0xA0 => {
            let pressure = PolyPressureEvent { channel, pitch, pressure: share, noteId: -1 };
            (kPolyPressureEvent, Event__type0 { polyPressure: pressure })
        }
        0xB0 => controller(first.into(), second, 0),
        0xC0 => controller(PROGRAM_CHANGE, first, 0),
        0xD0 => controller(PRESSURE, first, 0),
        0xE0 => controller(BEND, first, second),
        _ => return None,
    };
    let sample = offset_samples as i32;
    Some(Event {
        busIndex: 0,
        sampleOffset: sample,
        ppqPosition: 0.0,
        flags: 0,
        r#type: kind as u16,
        __field0: content,
    })
}

pub fn read_transport(host: &ProcessContext, rate_hz: f64) -> HostTransport {
    use ProcessContext_::StatesAndFlags_::*;
    let has = |flags: ProcessContext_::StatesAndFlags| {
        i64::from(host.state) & i64::from(flags) == i64::from(flags)
    };
    HostTransport {
        is_playing: has(kPlaying),
        is_recording: has(kRecording),
        tempo_bpm: has(kTempoValid).then_some(host.tempo),
        time_signature: has(kTimeSigValid)
            .then_some((host.timeSigNumerator, host.timeSigDenominator)),
        position_beats: has(kProjectTimeMusicValid).then_some(host.projectTimeMusic),
        position_seconds: Some(host.projectTimeSamples as f64 / rate_hz),
        loop_beats: has(kCycleActive | kCycleValid)
            .then_some((host.cycleStartMusic, host.cycleEndMusic)),
    }
}
