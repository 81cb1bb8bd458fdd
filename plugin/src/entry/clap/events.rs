//! CLAP's events as the engine's, and back.

use clap_sys::events::*;
use clap_sys::fixedpoint::{CLAP_BEATTIME_FACTOR, CLAP_SECTIME_FACTOR};
use endop_dsp::{Expression, Input, MidiEvent, NoteAddress};

use crate::audio::HostTransport;
use crate::entry::{Instance, numbered, seven_bits};

/// One of CLAP's own events, whose header its type tells the rest of.
#[derive(Clone, Copy)]
pub struct ClapEvent<'a> {
    pub header: &'a clap_event_header,
    start: *const clap_event_header,
}

/// # Safety
/// `list` is null or the host's, and lasts for `'a`.
pub unsafe fn each_event<'a>(
    list: *const clap_input_events,
) -> impl Iterator<Item = ClapEvent<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let count = list.as_ref().and_then(|own| Some(own.size?(list))).unwrap_or(0);
        let event = move |index| {
            let start = (*list).get?(list, index);
            Some(ClapEvent { header: start.as_ref()?, start })
        };
        (0..count)
            .filter_map(event)
            .filter(|event| event.header.space_id == CLAP_CORE_EVENT_SPACE_ID)
    }
}

impl<'a> ClapEvent<'a> {
    /// # Safety
    /// `T` is what the header's type stands for.
    unsafe fn whole<T>(self) -> Option<&'a T> {
        // SAFETY: the caller's promise, and the host has said that the event is so long.
        (self.header.size as usize >= size_of::<T>()).then(|| unsafe { &*self.start.cast() })
    }

    pub fn transport(self) -> Option<HostTransport> {
        // SAFETY: the type is checked.
        (self.header.type_ == CLAP_EVENT_TRANSPORT)
            .then(|| unsafe { self.whole() })?
            .map(read_transport)
    }

    pub fn input(self) -> Option<Input> {
        let address = |id: i32, channel, key| NoteAddress {
            id: id.try_into().ok(),
            channel: numbered(channel, 16),
            key: numbered(key, 128),
        };
        // SAFETY: each type is read as what it stands for.
        unsafe {
            match self.header.type_ {
                CLAP_EVENT_MIDI => Some(Input::Midi(self.whole::<clap_event_midi>()?.data)),
                kind @ (CLAP_EVENT_NOTE_ON | CLAP_EVENT_NOTE_OFF | CLAP_EVENT_NOTE_CHOKE) => {
                    let note = self.whole::<clap_event_note>()?;
                    let (address, velocity) =
                        (address(note.note_id, note.channel, note.key), seven_bits(note.velocity));
                    Some(match kind {
                        CLAP_EVENT_NOTE_OFF => Input::NoteOff { address, velocity },
                        CLAP_EVENT_NOTE_CHOKE => Input::Choke(address),
                        // Unlike MIDI's, the softest note is no note-off.
                        _ => Input::NoteOn {
                            id: address.id,
                            channel: address.channel.unwrap_or(0),
                            key: address.key?,
                            velocity: velocity.max(1),
                        },
                    })
                }
                CLAP_EVENT_NOTE_EXPRESSION => {
                    let event = self
                        .whole::<clap_event_note_expression>()
                        .filter(|event| event.value.is_finite())?;
                    let expression = match event.expression_id {
                        CLAP_NOTE_EXPRESSION_TUNING => Expression::Tuning,
                        CLAP_NOTE_EXPRESSION_PRESSURE => Expression::Pressure,
                        CLAP_NOTE_EXPRESSION_VIBRATO => Expression::Vibrato,
                        CLAP_NOTE_EXPRESSION_VOLUME => Expression::Volume,
                        CLAP_NOTE_EXPRESSION_PAN => Expression::Pan,
                        CLAP_NOTE_EXPRESSION_EXPRESSION => Expression::Dynamics,
                        CLAP_NOTE_EXPRESSION_BRIGHTNESS => Expression::Brightness,
                        _ => return None,
                    };
                    Some(Input::Expression(
                        address(event.note_id, event.channel, event.key),
                        expression,
                        event.value as f32,
                    ))
                }
                _ => None,
            }
        }
    }
}

/// Sets or modulates a parameter, if the event does.
pub fn take_parameter(instance: &Instance, event: ClapEvent) {
    // SAFETY: each type is read as what it stands for, and the session holds the parameters.
    let take = || unsafe {
        let steps = |id| Some(instance.parameter(id)?.step_count().unwrap_or(1) as f64);
        match event.header.type_ {
            CLAP_EVENT_PARAM_VALUE => {
                let &clap_event_param_value { param_id, value, .. } = event.whole()?;
                instance.set_parameter(param_id, value / steps(param_id)?);
            }
            CLAP_EVENT_PARAM_MOD => {
                let &clap_event_param_mod { param_id, amount, .. } = event.whole()?;
                let parameter = instance.parameter(param_id).filter(|_| amount.is_finite())?;
                parameter
                    ._internal_modulate_value((amount / steps(param_id)?).clamp(-1.0, 1.0) as f32);
            }
            _ => {}
        }
        Some(())
    };
    take();
}

pub fn read_transport(host: &clap_event_transport) -> HostTransport {
    let has = |flags| host.flags & flags == flags;
    let beats = |time| time as f64 / CLAP_BEATTIME_FACTOR as f64;
    let seconds = |time| time as f64 / CLAP_SECTIME_FACTOR as f64;
    let tempo_bpm = has(CLAP_TRANSPORT_HAS_TEMPO).then_some(host.tempo);
    let loop_beats = match tempo_bpm {
        _ if has(CLAP_TRANSPORT_HAS_BEATS_TIMELINE) => {
            Some([host.loop_start_beats, host.loop_end_beats].map(beats))
        }
        Some(bpm) if has(CLAP_TRANSPORT_HAS_SECONDS_TIMELINE) => Some(
            [host.loop_start_seconds, host.loop_end_seconds].map(|time| seconds(time) * bpm / 60.0),
        ),
        _ => None,
    };
    HostTransport {
        is_playing: has(CLAP_TRANSPORT_IS_PLAYING),
        is_recording: has(CLAP_TRANSPORT_IS_RECORDING),
        tempo_bpm,
        time_signature: has(CLAP_TRANSPORT_HAS_TIME_SIGNATURE)
            .then_some((host.tsig_num.into(), host.tsig_denom.into())),
        position_beats: has(CLAP_TRANSPORT_HAS_BEATS_TIMELINE).then(|| beats(host.song_pos_beats)),
        position_seconds: has(CLAP_TRANSPORT_HAS_SECONDS_TIMELINE)
            .then(|| seconds(host.song_pos_seconds)),
        loop_beats: loop_beats.filter(|_| has(CLAP_TRANSPORT_IS_LOOP_ACTIVE)).map(Into::into),
    }
}

/// A host that has no room for the message does without.
///
/// # Safety
/// `list` is the host's.
pub unsafe fn send_midi(list: &clap_output_events, MidiEvent { offset_samples, bytes }: MidiEvent) {
    let Some(try_push) = list.try_push else { return };
    let header = |type_, size: usize| clap_event_header {
        size: size as u32,
        time: offset_samples as u32,
        space_id: CLAP_CORE_EVENT_SPACE_ID,
        type_,
        flags: 0,
    };
    let [status, key, velocity] = bytes;
    if let 0x80..0xA0 = status {
        let kind =
            if status >= 0x90 && velocity > 0 { CLAP_EVENT_NOTE_ON } else { CLAP_EVENT_NOTE_OFF };
        let note = clap_event_note {
            header: header(kind, size_of::<clap_event_note>()),
            note_id: -1,
            port_index: 0,
            channel: (status & 0x0F).into(),
            key: key.into(),
            velocity: f64::from(velocity) / 127.0,
        };
        // SAFETY: the caller's promise, and the event is what its header says.
        unsafe { try_push(list, (&raw const note).cast()) };
    } else {
        let midi = clap_event_midi {
            header: header(CLAP_EVENT_MIDI, size_of::<clap_event_midi>()),
            port_index: 0,
            data: bytes,
        };
        // SAFETY: the same.
        unsafe { try_push(list, (&raw const midi).cast()) };
    }
}
