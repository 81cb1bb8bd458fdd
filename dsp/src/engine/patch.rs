//! A program and its score, played in the host's blocks.
//!
//! A control period is computed when the host's first sample after it arrives, so all its input,
//! MIDI and transport are known. That makes the latency one ksmps, and the sound the same however
//! the host cuts its blocks.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::score::{EventKind, Field, Score};

use super::follower::Follower;
use super::note::{End, Fade, Origin};
use super::performance::Performance;
use super::sequencer::Sequencer;
use super::starting::NoteRequest;
use super::timeline::{Role, Timeline};
use super::{Block, ChannelDeclaration, Folders, Transport};
use crate::build::Mode;
use crate::compile::Backend;
use crate::header::Header;
use crate::memory::{Buffer, Pool};
use crate::runtime::Program;

pub(super) fn next_id() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

/// Something that is to happen in a period that has not been computed yet.
#[derive(Clone, Copy)]
pub(super) enum Cue {
    Event {
        timeline: u64,
        event: usize,
        cued_at: u64,
        seconds: f64,
        length_seconds: f64,
        end_travel: Option<f64>,
    },
    ReleaseScore,
    Midi([u8; 3]),
}

pub(super) struct Cues {
    waiting: Buffer<(u64, Cue)>,
    pool: Pool,
}

impl Cues {
    pub fn add(&mut self, sample: u64, cue: Cue) {
        // If the pool is empty, the note that this would start would be refused anyway.
        let _ = self.waiting.push(&self.pool, (sample, cue));
    }

    /// Forgets all but the standing notes, which have no length in the score's time.
    pub fn clear(&mut self) {
        self.waiting.extract(|(_, cue)| !matches!(cue, Cue::Event { end_travel: None, .. }), drop);
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn has_events_of(&self, id: u64) -> bool {
        self.waiting
            .iter()
            .any(|(_, cue)| matches!(cue, Cue::Event { timeline, .. } if *timeline == id))
    }
}

pub(super) enum Player {
    Offline(Sequencer),
    Live(Follower),
}

/// A compiled piece with all its state, ready for an [`super::Engine`]. Dropping it frees its
/// memory and its machine code, so do that off the audio thread.
pub struct Patch(pub(super) Box<Deck>);

// SAFETY: every handle to the patch's pool is inside the patch, so they all change threads together.
unsafe impl Send for Patch {}

pub(super) struct Deck {
    pub performance: Performance,
    pub player: Player,
    /// A replaced score, until the events that were cued from it have started.
    pub old_timeline: Option<Box<Timeline>>,
    pub cues: Cues,
    /// The samples that the host has given. The performance's own time can skip ahead of them.
    pub host_samples: u64,
    /// The transport at the start of the period that is being filled.
    transport: Transport,
    /// Of the whole patch, at the next sample of output.
    pub fade: Option<Fade>,
    /// For how long the output has been inaudible, and for how long only standing notes have sounded.
    pub quiet_samples: u64,
    pub idle_samples: u64,
    pub is_winding_down: bool,
    pub is_finished: bool,
}

impl Patch {
    pub(crate) fn new(
        program: Arc<Program>,
        score: Score,
        options: &Options,
        mode: Mode,
        channels: &[(String, f64)],
        folders: Folders,
    ) -> Result<Self, Diagnostic> {
        let (id, is_live) = (next_id(), mode == Mode::Live);
        let without_place =
            |fault: crate::fault::Fault| Diagnostic::error(Default::default(), fault.message());
        let mut performance =
            Performance::new(program, options, is_live, id, folders).map_err(without_place)?;
        let (world, mut waiting) = (&mut performance.world, Buffer::new());
        waiting.reserve(&world.pool, 1024).map_err(without_place)?;
        let cues = Cues { waiting, pool: world.pool.clone() };
        for (name, value) in channels {
            world.channels.set(&world.pool, name, *value).map_err(without_place)?;
        }
        if is_live {
            world.channels.show_transport(&Transport::default(), world.header.sample_rate_hz);
            world.tables.get(&world.pool, -1.0).map_err(without_place)?;
        }
        if is_live {
            performance.fetch_sounds_ahead(&score);
        }
        performance.init_globals().map_err(|error| {
            let opcode = error.opcode.map_or(String::new(), |name| format!("{name}: "));
            Diagnostic::error(error.span, opcode + error.fault.message())
        })?;
        performance.world.channels.mark_initial_values();
        let player = if is_live {
            let timeline = Timeline::new(score, id);
            for (event, _) in timeline
                .score
                .events
                .iter()
                .zip(&timeline.entries)
                .filter(|(_, entry)| entry.role == Role::Preloaded)
            {
                let request = NoteRequest::new(0, 0.0, Origin::Standing);
                performance.carry_out(
                    event.kind,
                    request,
                    (event.span, id),
                    timeline.score.fields(event),
                );
            }
            Player::Live(Follower::new(timeline, performance.world.header.sample_rate_hz))
        } else {
            Player::Offline(Sequencer::new(score))
        };
        performance.world.files.start_worker(is_live).map_err(without_place)?;
        let transport = Transport::default();
        Ok(Self(Box::new(Deck {
            performance,
            player,
            cues,
            host_samples: 0,
            transport,
            fade: None,
            quiet_samples: 0,
            idle_samples: 0,
            old_timeline: None,
            is_winding_down: false,
            is_finished: false,
        })))
    }

    /// Differs from that of every other patch and score update.
    pub fn id(&self) -> u64 {
        self.0.performance.world.console.piece
    }

    /// Its own id, until a score update has replaced its score.
    pub fn score_id(&self) -> u64 {
        if let Player::Live(follower) = &self.0.player { follower.timeline.id } else { self.id() }
    }

    pub fn header(&self) -> Header {
        self.0.performance.world.header
    }

    /// The one in use, which is the interpreter if the system has refused machine code.
    pub fn backend(&self) -> Backend {
        self.0.performance.world.program.backend
    }

    pub fn score(&self) -> &Score {
        match &self.0.player {
            Player::Offline(sequencer) => sequencer.score(),
            Player::Live(follower) => &follower.timeline.score,
        }
    }

    /// See [`super::ScoreUpdate::setup_hash`].
    pub fn setup_hash(&self) -> u64 {
        if let Player::Live(follower) = &self.0.player { follower.timeline.setup_hash } else { 0 }
    }

    pub fn declared_channels(&self) -> Vec<ChannelDeclaration> {
        self.0.performance.world.channels.declarations().collect()
    }

    /// Keeps an offline performance going for this long even if its score ends, as for a MIDI file.
    pub fn play_at_least(&mut self, seconds: f64) {
        if let Player::Offline(sequencer) = &mut self.0.player {
            sequencer.least_seconds = seconds;
        }
    }
}

impl Deck {
    /// Adds the block's sound to its outputs, and gives the number of samples before the performance's end.
    pub fn process(&mut self, block: &mut Block) -> usize {
        let (len, ksmps) = (block.len(), self.performance.world.header.ksmps);
        let seconds_per_sample = 1.0 / self.performance.world.header.sample_rate_hz;
        if let Player::Live(follower) = &mut self.player {
            // With nothing sounding, the periods can line up with the start of playing, so that
            // every bounce comes out the same.
            let starts_in_silence = block.transport.is_playing
                && follower.is_stopped()
                && self.performance.voice_count == 0;
            if starts_in_silence && self.cues.is_empty() && self.quiet_samples >= ksmps as u64 {
                self.host_samples = self.host_samples.next_multiple_of(ksmps as u64);
            }
        }
        let (mut done, mut midi) = (0, block.midi.iter().peekable());
        let mut offset = (self.host_samples % ksmps as u64) as usize;
        let scale = 1.0 / self.performance.world.header.zero_dbfs;
        while done < len && !self.is_finished {
            let count = (ksmps - offset).min(len - done);
            if let Player::Live(follower) = &mut self.player {
                follower.follow(
                    &block.transport,
                    done..done + count,
                    len,
                    self.host_samples,
                    &mut self.cues,
                );
            }
            if offset == 0 {
                if self.host_samples > 0 && !self.compute_period() {
                    self.is_finished = true;
                    break;
                }
                if self.performance.world.now_samples >= self.performance.retires_at {
                    self.wind_down(ksmps);
                }
                if self.performance.world.is_live {
                    self.transport = block.transport.after(done as f64 * seconds_per_sample);
                }
            }
            while let Some(event) =
                midi.next_if(|event| event.offset_samples < done + count || done + count == len)
            {
                let sample = self.performance.world.now_samples
                    + (offset + event.offset_samples.clamp(done, done + count - 1) - done) as u64;
                self.cues.add(sample, Cue::Midi(event.bytes));
            }
            self.exchange_audio(block, done, offset..offset + count, scale);
            self.host_samples += count as u64;
            (done, offset) = (done + count, 0);
        }
        done
    }

    /// Takes in the input of the period that is being filled, and adds the output of the one before.
    #[inline(always)]
    fn exchange_audio(
        &mut self,
        block: &mut Block,
        at: usize,
        in_period: Range<usize>,
        scale: f64,
    ) {
        let (world, in_block) = (&mut self.performance.world, at..at + in_period.len());
        let Header { zero_dbfs, output_channels, .. } = world.header;
        for (channel, input) in block.inputs.iter().enumerate() {
            let bus = world.input.slice(channel, in_period.clone()).unwrap_or_default();
            let input = input.get(in_block.clone()).unwrap_or_default();
            bus.iter_mut().zip(input).for_each(|(bus, input)| *bus = input * zero_dbfs);
        }
        if world.is_live {
            let mut samples = world.output.parts(in_period.clone()).flatten();
            let is_quiet = samples.all(|sample| sample.abs() * scale < 1e-5);
            self.quiet_samples =
                if is_quiet { self.quiet_samples + in_period.len() as u64 } else { 0 };
        }
        let parts = world.output.parts(in_period.clone());
        if self.fade.is_none() && output_channels == block.outputs.len() {
            for (output, part) in block.outputs.iter_mut().zip(parts) {
                match (&mut output[in_block.clone()], part) {
                    ([output], [sample]) => *output += sample * scale,
                    (output, _) => output
                        .iter_mut()
                        .zip(part)
                        .for_each(|(output, sample)| *output += sample * scale),
                }
            }
            return;
        }
        let (fade, output_count) = (self.fade.unwrap_or(Fade::NONE), block.outputs.len());
        for (channel, part) in parts.enumerate().take_while(|_| output_count > 0) {
            let first = channel % output_count;
            let last = if output_channels == 1 { output_count - 1 } else { first };
            for output in &mut block.outputs[first..=last] {
                fade.add(&mut output[in_block.clone()], part, scale);
            }
        }
        self.fade = self.fade.map(|fade| fade.after(in_period.len()));
    }

    /// Says whether the performance has gone on.
    #[inline(always)]
    fn compute_period(&mut self) -> bool {
        let Self { performance, player, cues, transport, .. } = self;
        if let Player::Live(follower) = player {
            performance.pace = follower.pace;
            performance
                .world
                .channels
                .show_transport(transport, performance.world.header.sample_rate_hz);
        }
        performance.end_notes();
        let until = performance.period_end_samples();
        let goes_on = match player {
            Player::Offline(sequencer) => sequencer.play(performance),
            Player::Live(_) => true,
        };
        if !cues.is_empty() {
            self.carry_out_cues(until);
        }
        let performance = &mut self.performance;
        performance.carry_out_scheduled();
        // A MIDI note can start, or be released, in what would have been the last period.
        let goes_on = (goes_on || performance.has_timed_notes()) && !performance.has_ended;
        if goes_on {
            performance.perform();
        }
        goes_on
    }

    #[inline(never)]
    fn carry_out_cues(&mut self, until: u64) {
        let Self { performance, player, cues, old_timeline, .. } = self;
        cues.waiting.extract(
            |(sample, _)| *sample < until,
            |(sample, cue)| match (cue, &*player) {
                (Cue::Midi(bytes), _) => performance.receive_midi(sample, bytes),
                (
                    Cue::Event { timeline, event, cued_at, seconds, length_seconds, end_travel },
                    Player::Live(follower),
                ) => {
                    let Timeline { score, entries, id, .. } = &**old_timeline
                        .as_ref()
                        .filter(|old| old.id == timeline)
                        .unwrap_or(&follower.timeline);
                    let origin = if entries[event].role == Role::Standing {
                        Origin::Standing
                    } else {
                        Origin::Score
                    };
                    let request = NoteRequest {
                        cued_at,
                        end: end_travel.map(End::AfterTravel),
                        ..NoteRequest::new(sample, seconds, origin)
                    };
                    let event = &score.events[event];
                    let with_length = |(index, field)| {
                        if index == 2 && event.kind == EventKind::Note {
                            Field::Number(length_seconds)
                        } else {
                            field
                        }
                    };
                    performance.carry_out(
                        event.kind,
                        request,
                        (event.span, *id),
                        score.fields(event).enumerate().map(with_length),
                    );
                }
                _ => performance.release_score(sample),
            },
        );
    }
}
