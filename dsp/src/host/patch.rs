//! A program and its score, played in the host's blocks.
//!
//! A control period is computed when the host's first sample after it arrives, so all its input,
//! MIDI and transport are known. That makes the latency one ksmps, and the sound the same however
//! the host cuts its blocks.

use std::ops::Range;
use std::sync::Arc;

use endop_compiler::Backend;
use endop_lang::diagnostics::Diagnostic;
use endop_lang::midi_file::MidiFile;
use endop_lang::score::{EventKind, Field, Score};
use endop_runtime::header::Header;
use endop_runtime::opcode::Touches;
use endop_runtime::shared::{ChannelDeclaration, End, Fade, Origin};

use super::Block;
use super::exchange::{add_output, count_quiet, take_input};
use super::template::{PatchTemplate, without_place};
use crate::notes::{NoteStart, Performance, ScoreMove};
use crate::score::{Clock, Cue, Cues, Role, Sequencer, Timeline, Transport, TransportFollower};

pub(super) enum ScorePlayer {
    Offline(Sequencer),
    Live(TransportFollower),
}

/// A compiled piece with all its state, ready for an [`super::Engine`]. Dropping it frees its
/// memory and its machine code, so do that off the audio thread.
pub struct Patch(pub(super) Box<PatchState>);

// SAFETY: every handle to the patch's pool is inside the patch, so they all change threads together.
unsafe impl Send for Patch {}

pub(super) struct PatchState {
    pub performance: Performance,
    template: PatchTemplate,
    pub player: ScorePlayer,
    /// A replaced score, until the events that were cued from it have started.
    pub old_timeline: Option<Box<Timeline>>,
    pub cues: Cues,
    /// The samples that the host has given. The performance's own time can skip ahead of them.
    pub host_samples: u64,
    /// The transport at the start of the period that is being filled.
    pub transport: Transport,
    /// Whether any opcode reads the audio input.
    pub reads_input: bool,
    /// Of the whole patch, at the next sample of output.
    pub fade: Option<Fade>,
    /// For how long the output has been inaudible, and for how long only standing notes have sounded.
    pub quiet_samples: u64,
    pub idle_samples: u64,
    pub is_winding_down: bool,
    pub is_finished: bool,
}

impl Patch {
    /// Runs the orchestra's header, so call it off the audio thread. `channels` are as in [`crate::Settings`].
    pub fn new(template: &PatchTemplate, channels: &[(String, f64)]) -> Result<Self, Diagnostic> {
        let reads_input = (template.program.sites.iter())
            .any(|site| site.entry_points.touches.contains(Touches::READS_AUDIO));
        let mut performance = template.run_header(channels)?;
        let player = if template.is_live {
            let rate_hz = performance.shared.header.sample_rate_hz;
            let timeline = template.preload(&mut performance);
            if let bytes @ 1.. = template.chord_bytes(&performance, channels) {
                // Without it, notes only start later.
                let _ = performance.shared.pool.reserve(bytes);
            }
            ScorePlayer::Live(TransportFollower::new(timeline, rate_hz))
        } else {
            ScorePlayer::Offline(Sequencer::new(Arc::clone(&template.score)))
        };
        performance.shared.files.start_worker().map_err(without_place)?;
        Ok(Self(Box::new(PatchState {
            cues: Cues::new(&performance.shared.pool).map_err(without_place)?,
            performance,
            template: template.clone(),
            player,
            host_samples: 0,
            transport: Transport::default(),
            reads_input,
            fade: None,
            quiet_samples: 0,
            idle_samples: 0,
            old_timeline: None,
            is_winding_down: false,
            is_finished: false,
        })))
    }

    /// What it was made from.
    pub fn template(&self) -> &PatchTemplate {
        &self.0.template
    }

    /// Whether any code has read this control channel. Before the patch plays, that is the header's.
    pub fn has_read_channel(&self, name: &str) -> bool {
        self.0.performance.shared.channels.has_been_read(name)
    }

    /// The size of its tables, its variables and its notes.
    pub fn memory_bytes(&self) -> usize {
        self.0.performance.shared.pool.total_bytes()
    }

    /// Differs from that of every other patch and score update.
    pub fn id(&self) -> u64 {
        self.0.performance.shared.console.piece
    }

    /// Its own id, until a score update has replaced its score.
    pub fn score_id(&self) -> u64 {
        if let ScorePlayer::Live(follower) = &self.0.player {
            follower.timeline.id
        } else {
            self.id()
        }
    }

    pub fn header(&self) -> Header {
        self.0.performance.shared.header
    }

    /// The one in use, which is the interpreter if the system has refused machine code.
    pub fn backend(&self) -> Backend {
        self.0.template.backend
    }

    pub fn score(&self) -> &Score {
        match &self.0.player {
            ScorePlayer::Offline(sequencer) => sequencer.score(),
            ScorePlayer::Live(follower) => &follower.timeline.score,
        }
    }

    /// See [`crate::ScoreUpdate::setup_hash`].
    pub fn setup_hash(&self) -> u64 {
        if let ScorePlayer::Live(follower) = &self.0.player {
            follower.timeline.setup_hash
        } else {
            0
        }
    }

    pub fn declared_channels(&self) -> Vec<ChannelDeclaration> {
        self.0.performance.shared.channels.declarations().collect()
    }

    /// Keeps an offline performance going for this long even if its score ends, as for a MIDI file.
    pub fn play_at_least(&mut self, seconds: f64) {
        if let ScorePlayer::Offline(sequencer) = &mut self.0.player {
            sequencer.least_seconds = seconds;
        }
    }

    /// Gives `miditempo` and `midifilestatus` the file whose messages the host is about to send.
    pub fn set_midi_file(&mut self, file: &MidiFile) {
        let shared = &mut self.0.performance.shared;
        let tempos = file.tempos().map(|(seconds, bpm)| (shared.sample_at(seconds), bpm));
        shared.midi.file_tempos = tempos.collect();
        shared.midi.file_end_samples = shared.sample_at(file.length_seconds);
    }
}

impl PatchState {
    /// Adds the block's sound to its outputs, and gives the number of samples before the performance's end.
    pub fn process(&mut self, block: &mut Block) -> usize {
        let (len, ksmps) = (block.len(), self.performance.shared.header.ksmps);
        let seconds_per_sample = 1.0 / self.performance.shared.header.sample_rate_hz;
        if let ScorePlayer::Live(follower) = &mut self.player {
            // With nothing sounding, the periods can line up with the start of playing, so that
            // every bounce comes out the same.
            let starts_in_silence = block.transport.is_playing
                && follower.is_stopped()
                && self.performance.voice_count == 0;
            if starts_in_silence && self.cues.is_empty() && self.quiet_samples >= ksmps as u64 {
                self.host_samples = self.host_samples.next_multiple_of(ksmps as u64);
            }
        }
        let (mut done, mut midi) = (0, block.all_events().peekable());
        let mut offset = (self.host_samples % ksmps as u64) as usize;
        let scale = 1.0 / self.performance.shared.header.zero_dbfs;
        while done < len && !self.is_finished {
            let count = (ksmps - offset).min(len - done);
            if let ScorePlayer::Live(follower) = &mut self.player {
                follower.follow(
                    &block.transport,
                    done..done + count,
                    len,
                    self.host_samples,
                    &mut self.cues,
                );
            }
            if offset == 0 {
                let next_midi = midi.peek().map_or(len, |event| event.offset_samples.min(len - 1));
                let filled = self.run_steady_periods(block, done..next_midi, scale);
                if filled > 0 {
                    done += filled;
                    continue;
                }
                if self.host_samples > 0 && !self.compute_period() {
                    self.is_finished = true;
                    break;
                }
                if self.performance.shared.now_samples >= self.performance.retires_at {
                    self.wind_down(ksmps);
                }
                if self.performance.shared.is_live {
                    self.transport = block.transport.after(done as f64 * seconds_per_sample);
                }
            }
            while let Some(event) =
                midi.next_if(|event| event.offset_samples < done + count || done + count == len)
            {
                let sample = self.performance.shared.now_samples
                    + (offset + event.offset_samples.clamp(done, done + count - 1) - done) as u64;
                self.cues.add(sample, Cue::Input(event.input));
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
        let shared = &mut self.performance.shared;
        if self.reads_input {
            take_input(shared, block.inputs, at, in_period.clone());
        }
        if shared.is_live {
            count_quiet(&mut self.quiet_samples, shared, in_period.clone(), scale);
        }
        add_output(shared, in_period.clone(), (scale, self.fade), block.outputs, at);
        self.fade = self.fade.map(|fade| fade.after(in_period.len()));
    }

    /// Says whether the performance has gone on.
    #[inline(always)]
    fn compute_period(&mut self) -> bool {
        let Self { performance, player, cues, transport, .. } = self;
        if let ScorePlayer::Live(follower) = player {
            if let Some(score_move) = performance.score_move.take() {
                move_live_score(score_move, (follower, self.host_samples), transport, performance);
            }
            performance.progress = follower.progress;
            performance.shared.channels.set_host_values(
                transport.channel_values(performance.shared.header.sample_rate_hz),
            );
        }
        performance.end_notes();
        let until = performance.period_end_samples();
        let goes_on = match player {
            ScorePlayer::Offline(sequencer) => sequencer.play(performance),
            ScorePlayer::Live(_) => true,
        };
        // As in Csound, what a MIDI note schedules for at once waits for the next period, unless timing is exact.
        let is_exact = performance.shared.is_sample_accurate;
        if !is_exact {
            performance.carry_out_scheduled();
        }
        if !cues.is_empty() {
            self.carry_out_cues(until);
        }
        let performance = &mut self.performance;
        if is_exact {
            performance.carry_out_scheduled();
        }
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
        cues.take_before(until, |(sample, cue), later| match (cue, &*player) {
            (Cue::Input(input), _) => {
                let with_it = later.iter().filter_map(|later| match *later {
                    (own, Cue::Input(input)) if own == sample => Some(input),
                    _ => None,
                });
                performance.receive(sample, input, with_it)
            }
            (
                Cue::Event { timeline, event, cued_at, seconds, length_seconds, end_travel },
                ScorePlayer::Live(follower),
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
                let request = NoteStart {
                    cued_at,
                    end: end_travel.map(End::AfterTravel),
                    ..NoteStart::new(sample, seconds, origin)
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
            (Cue::ReleaseScore { has_stopped }, _) => {
                performance.release_score(sample);
                performance.abandon_sent_keys(|_| has_stopped);
            }
            (Cue::Event { .. }, ScorePlayer::Offline(_)) => {}
        });
    }
}

/// Only the free clock is the orchestra's to move.
#[cold]
fn move_live_score(
    score_move: ScoreMove,
    (follower, host_samples): (&mut TransportFollower, u64),
    transport: &Transport,
    performance: &mut Performance,
) {
    match (score_move, transport.clock) {
        (ScoreMove::Rewind, Clock::Free) => follower.restart_free_clock(host_samples),
        (ScoreMove::To { seconds }, Clock::Free) => follower.set_free_clock(host_samples, seconds),
        _ => performance.shared.console.warn(
            Default::default(),
            format_args!("the score follows the host's transport, so the orchestra cannot move it"),
        ),
    }
}
