//! The audio thread's side of the plugin.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use arrayvec::ArrayString;
use endop_dsp::{Block, Engine, Message, MidiEvent, Mode, Transport};
use nice_plug::prelude::{NoteEvent, Plugin, PluginApi, ProcessContext};

use crate::knobs::{Knob, SLOTS};
use crate::link::{EngineUpdate, Garbage, Link, QueuedMessage, SCOPE_SAMPLES};
use crate::midi;
use crate::parameters::{Parameters, SILENT_DB};
use crate::session::Session;
use crate::transport::TransportReader;

/// Just under +6 dBFS.
const CEILING: f64 = 1.99;
/// More MIDI messages than this in one block are dropped, but for those that end notes.
const MIDI_MESSAGES: usize = 4096;
/// JACK's period can be longer than the one that the plugin is told of.
const LEAST_SCRATCH_SAMPLES: usize = 8192;
const GAIN_GLIDE_SECONDS: f64 = 0.01;

pub struct AudioProcessor {
    engine: Engine,
    link: Arc<Link>,
    parameters: Arc<Parameters>,
    knobs: Arc<[Knob]>,
    /// The position that was last sent to each slot's channel, or NaN if none has been.
    sent_positions: [f32; SLOTS],
    patch_rate_hz: f64,
    transport_reader: TransportReader,
    has_input: bool,
    inputs: [Vec<f64>; 2],
    outputs: [Vec<f64>; 2],
    midi: Vec<MidiEvent>,
    gain: Option<f64>,
    was_stopping: bool,
}

impl AudioProcessor {
    pub fn new(session: &Session) -> Self {
        Self {
            engine: Engine::new(Mode::Live),
            link: Arc::clone(&session.link),
            parameters: Arc::clone(&session.parameters),
            knobs: Arc::default(),
            sent_positions: [f32::NAN; SLOTS],
            patch_rate_hz: 0.0,
            transport_reader: TransportReader::default(),
            has_input: false,
            inputs: Default::default(),
            outputs: Default::default(),
            midi: Vec::with_capacity(2 * MIDI_MESSAGES),
            gain: None,
            was_stopping: false,
        }
    }

    /// Not on the audio thread. Gives the latency.
    pub fn activate(&mut self, has_input: bool, max_block_samples: usize) -> u32 {
        self.has_input = has_input;
        self.inputs
            .iter_mut()
            .chain(&mut self.outputs)
            .for_each(|scratch| scratch.resize(max_block_samples.max(LEAST_SCRATCH_SAMPLES), 0.0));
        self.take_updates();
        self.engine.latency_samples() as u32
    }

    pub fn reset(&mut self) {
        self.engine.reset();
        self.gain = None;
    }

    /// The channels hold the input, and get the output.
    pub fn process<P: Plugin<SysExMessage = ()>>(
        &mut self,
        channels: &mut [&mut [f32]],
        context: &mut impl ProcessContext<P>,
    ) {
        let mut work = || catch_unwind(AssertUnwindSafe(|| self.process_block(channels, context)));
        #[cfg(debug_assertions)]
        let mut work = || {
            let outcome = assert_no_alloc::assert_no_alloc(&mut work);
            assert_eq!(
                assert_no_alloc::violation_count(),
                0,
                "the audio thread has called the system allocator"
            );
            outcome
        };
        if work().is_err() {
            channels.iter_mut().for_each(|channel| channel.fill(0.0));
        }
    }

    fn process_block<P: Plugin<SysExMessage = ()>>(
        &mut self,
        channels: &mut [&mut [f32]],
        context: &mut impl ProcessContext<P>,
    ) {
        let started = self.link.taps.is_watched.load(Relaxed).then(Instant::now);
        let (len, rate_hz) = (
            channels.first().map_or(0, |channel| channel.len()),
            f64::from(context.transport().sample_rate),
        );
        if self.link.sample_rate_hz.swap(rate_hz, Relaxed) != rate_hz {
            self.link.wake_worker();
        }
        self.take_updates();
        context.set_latency_samples(self.engine.latency_samples() as u32);
        self.send_controls();
        self.take_midi(context);
        let is_standalone = context.plugin_api() == PluginApi::Standalone;
        let transport = self.transport_reader.read(
            context.transport(),
            is_standalone,
            &self.link,
            &self.parameters,
            len as f64 / rate_hz,
        );

        let scratch_samples = self.outputs[0].len();
        for start in (0..len).step_by(scratch_samples) {
            let part = start..len.min(start + scratch_samples);
            self.render(channels, part.clone(), transport.after(start as f64 / rate_hz), rate_hz);
            self.engine.take_midi(part.len(), |MidiEvent { offset_samples, bytes }| {
                // A host that has no room for the message, or no port for it, does without.
                let _ = NoteEvent::from_midi((start + offset_samples) as u32, &bytes)
                    .map(|event| context.try_send_event(event));
            });
        }
        self.hand_back();
        if let Some(started) = started {
            self.show(
                channels,
                &transport,
                started.elapsed().as_secs_f64() * rate_hz / len.max(1) as f64,
            );
        }
    }

    fn take_updates(&mut self) {
        while self.engine.can_install() && !self.link.garbage.is_full() {
            match self.link.updates.pop() {
                Some(EngineUpdate::Patch { patch, knobs, is_restored }) => {
                    let rate_hz = patch.header().sample_rate_hz;
                    let is_new_rate =
                        std::mem::replace(&mut self.patch_rate_hz, rate_hz) != rate_hz;
                    if is_new_rate || (is_restored && self.engine.is_idle()) {
                        self.engine.replace(patch)
                    } else {
                        self.engine.install(patch)
                    }
                    // There is room: only this thread adds to the queue.
                    let _ = self
                        .link
                        .garbage
                        .push(Garbage::Knobs(std::mem::replace(&mut self.knobs, knobs)));
                    self.sent_positions.fill(f32::NAN);
                    self.link.wake_worker();
                }
                Some(EngineUpdate::Score(update)) => self.engine.install_score(update),
                None => return,
            }
        }
    }

    fn send_controls(&mut self) {
        for knob in self.knobs.iter() {
            let position = self.parameters.slots[knob.slot].value();
            if std::mem::replace(&mut self.sent_positions[knob.slot], position) != position {
                self.engine.set_channel(&knob.channel, knob.value(position));
            }
        }
        let is_stopping = self.parameters.stop_notes.value();
        let has_switched_on =
            !std::mem::replace(&mut self.was_stopping, is_stopping) && is_stopping;
        if self.link.stops_notes.swap(false, Relaxed) || has_switched_on {
            self.engine.stop_notes();
        }
    }

    fn take_midi<P: Plugin<SysExMessage = ()>>(&mut self, context: &mut impl ProcessContext<P>) {
        self.midi.clear();
        let mut add = |offset_samples: usize, bytes: [u8; 3]| {
            let ends_notes = bytes[0] & 0xF0 == 0x80;
            if self.midi.len() < if ends_notes { self.midi.capacity() } else { MIDI_MESSAGES } {
                self.midi.push(MidiEvent { offset_samples, bytes });
            }
        };
        while let Some(bytes) = self.link.keys.pop() {
            add(0, bytes);
        }
        while let Some(event) = context.next_event() {
            midi::translate(event, |bytes| add(event.timing() as usize, bytes));
        }
    }

    fn render(
        &mut self,
        channels: &mut [&mut [f32]],
        part: std::ops::Range<usize>,
        transport: Transport,
        rate_hz: f64,
    ) {
        let len = part.len();
        for (scratch, channel) in self.inputs.iter_mut().zip(&*channels).filter(|_| self.has_input)
        {
            scratch
                .iter_mut()
                .zip(&channel[part.clone()])
                .for_each(|(to, from)| *to = if from.is_finite() { f64::from(*from) } else { 0.0 });
        }
        let due = self
            .midi
            .partition_point(|event| event.offset_samples < len || part.end == channels[0].len());
        let (inputs, mut outputs) = (
            self.inputs.each_ref().map(|input| &input[..len]),
            self.outputs.each_mut().map(|output| &mut output[..len]),
        );
        let mut block = Block::new(&mut outputs);
        (block.inputs, block.midi, block.transport) =
            (&inputs[..if self.has_input { 2 } else { 0 }], &self.midi[..due], transport);
        self.engine.process(block);
        self.midi.drain(..due);
        self.midi.iter_mut().for_each(|event| event.offset_samples -= len);

        let gain_db = self.parameters.gain_db.value();
        // A patch that was built for another rate would be out of tune until its successor comes.
        let is_heard = gain_db > SILENT_DB && self.patch_rate_hz == rate_hz;
        let target = if is_heard { 10f64.powf(f64::from(gain_db) / 20.0) } else { 0.0 };
        let (start, glide) = (
            self.gain.filter(|_| self.patch_rate_hz == rate_hz).unwrap_or(target),
            1.0 / (GAIN_GLIDE_SECONDS * rate_hz),
        );
        for (channel, output) in channels.iter_mut().zip(&outputs) {
            let mut gain = start;
            for (to, from) in channel[part.clone()].iter_mut().zip(&**output) {
                gain += (target - gain) * glide;
                *to = if from.is_finite() {
                    (from * gain).clamp(-CEILING, CEILING) as f32
                } else {
                    0.0
                };
            }
            self.gain = Some(gain).filter(|_| self.patch_rate_hz == rate_hz);
        }
    }

    fn hand_back(&mut self) {
        let (link, mut has_news) = (&self.link, false);
        self.engine.take_messages(|Message { kind, mut text, span, piece, .. }| {
            while !text.is_empty() {
                let (part, rest) = text.split_at(text.floor_char_boundary(256));
                if link
                    .messages
                    .push(QueuedMessage {
                        kind,
                        span,
                        piece,
                        text: ArrayString::from(part).unwrap_or_default(),
                    })
                    .is_err()
                {
                    link.dropped_messages.fetch_add(1, Relaxed);
                }
                (text, has_news) = (rest, true);
            }
        });
        while !link.garbage.is_full()
            && let Some(retired) = self.engine.take_retired()
        {
            let _ = link.garbage.push(Garbage::Retired(retired));
            has_news = true;
        }
        if has_news {
            link.wake_worker();
        }
    }

    fn show(&mut self, channels: &[&mut [f32]], transport: &Transport, load: f64) {
        let taps = &self.link.taps;
        for (peak, channel) in taps.peaks.iter().zip(channels) {
            peak.fetch_max(
                channel.iter().fold(0.0, |peak, sample| sample.abs().max(peak)),
                Relaxed,
            );
        }
        if let [left, right] = channels {
            let written = taps.scope_samples.load(Relaxed);
            for (index, (left, right)) in left.iter().zip(right.iter()).enumerate() {
                taps.scope[written.wrapping_add(index) % SCOPE_SAMPLES]
                    .store(0.5 * (left + right), Relaxed);
            }
            taps.scope_samples.store(written.wrapping_add(left.len()), Relaxed);
        }
        taps.voices.store(self.engine.voice_count(), Relaxed);
        taps.load.store(0.95 * taps.load.load(Relaxed) + 0.05 * load as f32, Relaxed);
        taps.playhead.store(self.engine.score_position().unwrap_or(f64::NAN), Relaxed);
        taps.tempo_bpm.store(transport.tempo_bpm, Relaxed);
        taps.beats_per_bar.store(
            4.0 * f64::from(transport.time_signature.0) / f64::from(transport.time_signature.1),
            Relaxed,
        );
        if taps.wants_plots.swap(false, Relaxed) {
            taps.send_plots(&mut self.engine);
        }
    }
}
