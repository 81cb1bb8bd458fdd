//! The audio thread's side of the plugin.

mod events;
mod patches;
mod transport;

use std::cell::Cell;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::time::Instant;

use endop_dsp::{Block, Input, MidiEvent, Transport};
use events::OutgoingMidi;
pub use events::{IncomingEvents, midi_length};
use patches::PatchPlayer;
pub use transport::HostTransport;
use transport::TransportReader;

use crate::link::{Link, SCOPE_SAMPLES};
use crate::parameters::{Parameters, SILENT_DB};
use crate::session::Session;

/// Just under +6 dBFS.
const CEILING: f64 = 1.99;
/// A longer block is played in parts.
const SCRATCH_SAMPLES: usize = 8192;
const GAIN_GLIDE_SECONDS: f64 = 0.01;

/// A host may give one buffer as an input and an output, or give none.
pub type HostChannel<'a> = Option<&'a [Cell<f32>]>;

/// Each of its channels holds `samples`.
pub struct HostBlock<'a> {
    pub inputs: [HostChannel<'a>; 2],
    pub outputs: [HostChannel<'a>; 2],
    pub samples: Range<usize>,
    /// At the first of those.
    pub transport: HostTransport,
}

pub struct AudioProcessor {
    /// For the next block, counted from its first sample.
    pub events: IncomingEvents,
    player: PatchPlayer,
    link: Arc<Link>,
    parameters: Arc<Parameters>,
    transport_reader: TransportReader,
    inputs: [Vec<f64>; 2],
    outputs: [Vec<f64>; 2],
    sent_midi: OutgoingMidi,
    gain: Option<f64>,
    was_stopping: bool,
    is_bouncing: bool,
}

/// Runs the audio thread's work, and lets no panic reach the host. A debug build proves that it allocates nothing.
pub fn guard(work: impl FnOnce()) {
    let work = || drop(catch_unwind(AssertUnwindSafe(work)));
    #[cfg(debug_assertions)]
    let work = || {
        assert_no_alloc::assert_no_alloc(work);
        assert_eq!(
            assert_no_alloc::violation_count(),
            0,
            "the audio thread has called the system allocator"
        );
    };
    touch_stack();
    work();
}

/// Makes the system provide the stack that a later, deeper call would otherwise be the first to use.
#[inline(never)]
fn touch_stack() {
    const PAGES: usize = 24;
    let mut stack = [const { MaybeUninit::<[u8; 4096]>::uninit() }; PAGES];
    for page in &mut stack {
        // SAFETY: the byte is the page's first.
        unsafe { page.as_mut_ptr().cast::<u8>().write_volatile(0) };
    }
    std::hint::black_box(&mut stack);
}

impl AudioProcessor {
    pub fn new(session: &Session) -> Self {
        // Not zeros, for which the system would put off providing the pages.
        let scratch = || [(); 2].map(|()| vec![1.0; SCRATCH_SAMPLES]);
        Self {
            events: IncomingEvents::default(),
            player: PatchPlayer::new(session),
            link: Arc::clone(&session.link),
            parameters: Arc::clone(&session.parameters),
            transport_reader: TransportReader::default(),
            inputs: scratch(),
            outputs: scratch(),
            sent_midi: OutgoingMidi::default(),
            gain: None,
            was_stopping: false,
            is_bouncing: false,
        }
    }

    /// Not on the audio thread. It waits for a patch that is ready to start.
    pub fn activate(&mut self, session: &Session, rate_hz: f64) {
        #[cfg(target_os = "linux")]
        crate::residence::load_code_pages();
        self.link.keeps_spare.store(true, SeqCst);
        session.prepare(rate_hz);
        self.player.reset(rate_hz);
        self.reset();
        self.player.update(true);
        session.wait_for_spare();
    }

    pub fn deactivate(&mut self) {
        self.link.keeps_spare.store(false, SeqCst);
        self.link.is_busy.store(false, Relaxed);
    }

    /// What follows is what a new instance would play.
    pub fn reset(&mut self) {
        self.player.reset(self.player.rate_hz);
        self.events.0.clear();
        (self.transport_reader, self.gain, self.was_stopping) = Default::default();
        self.link.is_busy.store(false, Relaxed);
        self.collect_midi(0, 0);
        self.player.hand_back();
    }

    /// A bounce waits for whatever is late.
    pub fn set_bouncing(&mut self, is_bouncing: bool) {
        self.is_bouncing = is_bouncing;
        self.player.engine.set_bouncing(is_bouncing);
    }

    pub fn process(&mut self, block: &HostBlock) {
        let samples = block.samples.clone();
        if samples.is_empty() || self.player.rate_hz == 0.0 {
            return block.silence();
        }
        let started = self.link.taps.is_watched.load(Relaxed).then(Instant::now);
        let (rate_hz, link) = (self.player.rate_hz, &self.link);
        let seconds = samples.len() as f64 / rate_hz;
        let transport =
            self.transport_reader.read(&block.transport, link, &self.parameters, seconds);
        while let Some(bytes) = link.keys.pop() {
            self.events.add(0, Input::Midi(bytes));
        }
        self.player.update(self.is_bouncing);
        if self.player.start_block() {
            self.stop_notes_if_asked();
            for start in samples.clone().step_by(SCRATCH_SAMPLES) {
                let part = start..samples.end.min(start + SCRATCH_SAMPLES);
                self.render(block, part, transport.after((start - samples.start) as f64 / rate_hz));
            }
        } else {
            block.silence();
            self.events.pass(samples.len());
        }
        self.player.hand_back();
        self.link.is_busy.store(transport.is_playing || !self.player.engine.is_idle(), Relaxed);
        if let Some(started) = started {
            self.show(block, &transport, started.elapsed().as_secs_f64() / seconds);
        }
    }

    /// What the patches have sent since the last call, counted from the start of the channels.
    pub fn take_midi(&mut self) -> impl Iterator<Item = MidiEvent> {
        self.sent_midi.0.drain(..)
    }

    fn collect_midi(&mut self, start: usize, len: usize) {
        let sent = &mut self.sent_midi;
        self.player
            .engine
            .take_midi(len, |event| sent.add(start + event.offset_samples, event.bytes));
    }

    fn stop_notes_if_asked(&mut self) {
        let is_stopping = self.parameters.stop_notes.value();
        let has_switched_on =
            !std::mem::replace(&mut self.was_stopping, is_stopping) && is_stopping;
        if self.link.stops_notes.swap(false, Relaxed) || has_switched_on {
            self.player.engine.stop_notes();
        }
    }

    fn render(&mut self, host: &HostBlock, part: Range<usize>, transport: Transport) {
        let len = part.len();
        for (scratch, input) in self.inputs.iter_mut().zip(host.inputs) {
            match input {
                Some(input) => {
                    scratch.iter_mut().zip(&input[part.clone()]).for_each(|(to, from)| {
                        *to = if from.get().is_finite() { from.get().into() } else { 0.0 }
                    })
                }
                None => scratch[..len].fill(0.0),
            }
        }
        let inputs = self.inputs.each_ref().map(|input| &input[..len]);
        let mut outputs = self.outputs.each_mut().map(|output| &mut output[..len]);
        let due = self.events.0.partition_point(|event| event.offset_samples < len);
        let mut block = Block::new(&mut outputs);
        (block.inputs, block.events, block.transport) = (&inputs, &self.events.0[..due], transport);
        self.player.engine.process(block);
        self.events.0.drain(..due);
        self.events.pass(len);
        self.collect_midi(part.start, len);

        let gain_db = self.parameters.gain_db.value();
        let target = if gain_db > SILENT_DB { 10f64.powf(f64::from(gain_db) / 20.0) } else { 0.0 };
        let (start, glide) =
            (self.gain.unwrap_or(target), 1.0 / (GAIN_GLIDE_SECONDS * self.player.rate_hz));
        for (channel, output) in host.outputs.iter().zip(&self.outputs) {
            let Some(channel) = channel else { continue };
            let mut gain = start;
            for (to, from) in channel[part.clone()].iter().zip(output) {
                gain += (target - gain) * glide;
                let sample = (from * gain).clamp(-CEILING, CEILING) as f32;
                // A subnormal number would slow down the plugins that follow.
                to.set(if from.is_finite() && sample.is_normal() { sample } else { 0.0 });
            }
            // A glide to silence would end in numbers so small that they are slow.
            self.gain = Some(if gain < 1e-20 { target.min(gain) } else { gain });
        }
    }

    fn show(&mut self, block: &HostBlock, transport: &Transport, load: f64) {
        let (taps, engine) = (&self.link.taps, &self.player.engine);
        if let [Some(left), Some(right)] =
            block.outputs.map(|output| output?.get(block.samples.clone()))
        {
            for (peak, channel) in taps.peaks.iter().zip([left, right]) {
                peak.fetch_max(
                    channel.iter().fold(0.0, |peak, sample| sample.get().abs().max(peak)),
                    Relaxed,
                );
            }
            let written = taps.scope_samples.load(Relaxed);
            for (index, (left, right)) in left.iter().zip(right).enumerate() {
                taps.scope[written.wrapping_add(index) % SCOPE_SAMPLES]
                    .store(0.5 * (left.get() + right.get()), Relaxed);
            }
            taps.scope_samples.store(written.wrapping_add(left.len()), Relaxed);
        }
        taps.voices.store(engine.voice_count(), Relaxed);
        taps.load.store(0.95 * taps.load.load(Relaxed) + 0.05 * load as f32, Relaxed);
        taps.playhead.store(engine.score_position().unwrap_or(f64::NAN), Relaxed);
        taps.tempo_bpm.store(transport.tempo_bpm, Relaxed);
        let (beats, note) = transport.time_signature;
        taps.beats_per_bar.store(4.0 * f64::from(beats) / f64::from(note), Relaxed);
        if taps.wants_plots.swap(false, Relaxed) {
            taps.send_plots(&mut self.player.engine);
        }
    }
}

impl HostBlock<'_> {
    pub fn silence(&self) {
        for output in self.outputs.iter().flatten() {
            output[self.samples.clone()].iter().for_each(|sample| sample.set(0.0));
        }
    }
}
