//! The CLAP host's audio side.

use anyhow::{Context, Result};
use clack_host::events::Match;
use clack_host::events::event_types::{
    MidiEvent, NoteChokeEvent, NoteExpressionEvent, NoteExpressionType, NoteOffEvent, NoteOnEvent,
};
use clack_host::prelude::*;

use super::requests::Handlers;
use crate::common::Midi;
use crate::transport::{self, Transport};

pub enum NoteEvent {
    On { velocity: f64 },
    Off,
    Choke,
    Expression(NoteExpressionType, f64),
}

/// What the kernel has counted for a thread.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ThreadUsage {
    pub page_faults: i64,
    pub waits: i64,
}

impl ThreadUsage {
    #[cfg(target_os = "linux")]
    fn now() -> Self {
        // SAFETY: zeros are a valid record, which the call fills in.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_THREAD, &raw mut usage);
            usage
        };
        Self { page_faults: usage.ru_minflt + usage.ru_majflt, waits: usage.ru_nvcsw }
    }

    #[cfg(not(target_os = "linux"))]
    fn now() -> Self {
        Self::default()
    }
}

/// It can go to another thread than the plugin's.
pub struct Processor {
    pub(super) started: Option<StartedPluginAudioProcessor<Handlers>>,
    pub(super) events: EventBuffer,
    pub(super) sample_rate_hz: f64,
    ports: [AudioPorts; 2],
    sent: EventBuffer,
    pub transport: Transport,
    /// What the next block gets as its audio input, before silence.
    pub input: [Vec<f32>; 2],
    /// How many channels the next block's input and output have. With none, there is no port.
    pub channels: [usize; 2],
    /// All that it has played and sent, with the samples counted from the start.
    pub output: [Vec<f32>; 2],
    pub sent_midi: Vec<Midi>,
    /// Inside the plugin's blocks, if it is to be counted.
    pub usage: Option<ThreadUsage>,
}

impl Processor {
    pub(super) fn new() -> Self {
        let (started, transport, input, output, sent_midi, usage) = Default::default();
        let (ports, sent) =
            ([(); 2].map(|()| AudioPorts::with_capacity(2, 1)), EventBuffer::with_capacity(64));
        Self {
            started,
            events: EventBuffer::new(),
            sample_rate_hz: 0.0,
            ports,
            sent,
            transport,
            input,
            channels: [2; 2],
            output,
            sent_midi,
            usage,
        }
    }

    pub fn reset(&mut self) {
        self.started.iter_mut().for_each(|started| started.reset());
    }

    /// Adds to the next block. `address` is a channel, a key and an id, with -1 for any.
    pub fn send_note(&mut self, offset: u32, address: [i32; 3], event: NoteEvent) {
        let [channel, key, _] = address.map(|part| Match::<u16>::from_raw(part as i16));
        let notes = Pckn::new(0u16, channel, key, Match::<u32>::from_raw(address[2]));
        match event {
            NoteEvent::On { velocity } => {
                self.events.push(&NoteOnEvent::new(offset, notes, velocity))
            }
            NoteEvent::Off => self.events.push(&NoteOffEvent::new(offset, notes, 0.0)),
            NoteEvent::Choke => self.events.push(&NoteChokeEvent::new(offset, notes)),
            NoteEvent::Expression(kind, value) => {
                self.events.push(&NoteExpressionEvent::new(offset, notes, kind, value))
            }
        }
    }

    /// Processes one block, and moves the transport on.
    pub fn process(&mut self, len: usize, midi: &[Midi]) -> Result<()> {
        let start = self.output[0].len();
        midi.iter().for_each(|&(offset, bytes)| {
            self.events.push(&MidiEvent::new(offset as u32, 0, bytes))
        });
        self.input.iter_mut().for_each(|channel| channel.resize(channel.len().max(len), 0.0));
        // A plugin must write every sample.
        self.output.iter_mut().for_each(|channel| channel.resize(start + len, f32::NAN));
        let ([input_ports, output_ports], [input_count, output_count]) =
            (&mut self.ports, self.channels);
        let inputs = self.input[..input_count]
            .iter_mut()
            .map(|channel| InputChannel::variable(&mut channel[..len]));
        let inputs =
            AudioPortBuffer { latency: 0, channels: AudioPortBufferType::f32_input_only(inputs) };
        let inputs = input_ports.with_input_buffers((input_count > 0).then_some(inputs));
        let outputs = self.output[..output_count].iter_mut().map(|channel| &mut channel[start..]);
        let outputs =
            AudioPortBuffer { latency: 0, channels: AudioPortBufferType::f32_output_only(outputs) };
        let mut outputs = output_ports.with_output_buffers((output_count > 0).then_some(outputs));
        let (started, transport) =
            (self.started.as_mut().context("the plugin is not active")?, self.transport.event());
        let before = self.usage.map(|_| ThreadUsage::now());
        started.process(
            &inputs,
            &mut outputs,
            &self.events.as_input(),
            &mut self.sent.as_output(),
            None,
            Some(&transport),
        )?;
        if let (Some(usage), Some(before)) = (&mut self.usage, before) {
            let after = ThreadUsage::now();
            usage.page_faults += after.page_faults - before.page_faults;
            usage.waits += after.waits - before.waits;
        }
        let sent = self.sent.iter().filter_map(|event| {
            Some((start + event.header().time() as usize, transport::midi_of(event)?))
        });
        self.sent_midi.extend(sent);
        self.sent.clear();
        self.events.clear();
        self.input.iter_mut().for_each(|channel| drop(channel.drain(..len)));
        self.transport.advance(len as f64 / self.sample_rate_hz);
        Ok(())
    }

    pub fn run(&mut self, samples: usize, block_samples: usize) -> Result<()> {
        (0..samples)
            .step_by(block_samples)
            .try_for_each(|start| self.process(block_samples.min(samples - start), &[]))
    }
}
