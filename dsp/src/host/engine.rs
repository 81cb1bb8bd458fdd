//! The engine: the patch that is playing, and those whose last notes are still sounding.

use std::panic::{AssertUnwindSafe, catch_unwind};

use arrayvec::ArrayVec;
use endop_runtime::shared::{Fade, Message, MessageKind, Origin, Plot, Plots};
use endop_units::memory::Feeder;

use super::float_mode::FlushToZero;
use super::patch::{PatchState, ScorePlayer};
use super::{Block, MidiEvent, Patch};
use crate::notes::CROSSFADE_SECONDS;
use crate::score::{ScoreUpdate, Transport};
use crate::settings::Mode;

/// When more patches than this are still sounding, the oldest fades out.
const LINGERING_PATCHES: usize = 12;
const MAX_PATCHES: usize = 2 * LINGERING_PATCHES;
/// How long a replaced patch's effects may ring after its last note.
const TAIL_SECONDS: f64 = 4.0;

/// Something that the engine has finished with. Drop it off the audio thread.
pub enum Retired {
    Patch(Patch),
    Score(ScoreUpdate),
}

/// Plays patches. Only `new` and dropping it call the system allocator; nothing locks or does I/O,
/// and only an offline engine or a bounce ever waits.
pub struct Engine {
    /// Oldest first. The last is the current one.
    patches: ArrayVec<Patch, MAX_PATCHES>,
    /// A score that no patch could take.
    refused_score: Option<ScoreUpdate>,
    feeder: Feeder,
    is_bouncing: bool,
}

impl Engine {
    pub fn new(mode: Mode) -> Self {
        Self {
            patches: ArrayVec::new(),
            refused_score: None,
            feeder: Feeder::new(mode == Mode::Live),
            is_bouncing: false,
        }
    }

    /// While a host renders faster than real time, a live engine waits for memory and files as an
    /// offline one does, so that no note is late.
    pub fn set_bouncing(&mut self, is_bouncing: bool) {
        self.is_bouncing = is_bouncing;
        self.feeder.let_pools_block(is_bouncing);
    }

    fn current(&self) -> Option<&PatchState> {
        self.patches.last().map(|patch| &*patch.0)
    }

    /// Whether there is room for another patch or score. Taking what is retired makes room.
    pub fn can_install(&self) -> bool {
        let holds_old_score = self.current().is_some_and(|state| state.old_timeline.is_some());
        !self.patches.is_full() && self.refused_score.is_none() && !holds_old_score
    }

    /// Makes the patch the current one. Notes that are sounding end on their own patch, standing
    /// notes cross-fade, and channels and MIDI controllers keep their values.
    ///
    /// # Panics
    /// Unless [`Self::can_install`].
    pub fn install(&mut self, mut patch: Patch) {
        assert!(self.can_install());
        patch.0.performance.shared.pool.grow_from(self.feeder.supply());
        if let Some(earlier) = self.patches.last_mut() {
            patch.0.take_over(&mut earlier.0);
        }
        self.patches.push(patch);
        let surplus = self.patches.len().saturating_sub(LINGERING_PATCHES);
        self.patches[..surplus].iter_mut().for_each(|patch| patch.0.fade_out());
    }

    /// Whether nothing can be heard or is about to be.
    pub fn is_idle(&self) -> bool {
        self.patches.iter().all(|Patch(state)| {
            let is_quiet = state.quiet_samples
                >= state.host_samples.min(state.samples(CROSSFADE_SECONDS) as u64);
            state.is_finished
                || (is_quiet
                    && state.cues.is_empty()
                    && state.performance.notes().all(|note| note.origin == Origin::Standing))
        })
    }

    /// Makes the patch the only one, and starts it as if nothing had played before.
    ///
    /// # Panics
    /// Unless [`Self::can_install`].
    pub fn replace(&mut self, mut patch: Patch) {
        assert!(self.can_install());
        patch.0.performance.shared.pool.grow_from(self.feeder.supply());
        for Patch(state) in self.patches.iter_mut().filter(|patch| !patch.0.is_finished) {
            patch.0.performance.shared.midi.carry_over(&state.performance.shared.midi);
            state.performance.retires_at = 0;
            state.fade_out();
            state.is_finished |= state.host_samples == 0
                || state.performance.shared.header.sample_rate_hz != patch.header().sample_rate_hz;
        }
        self.patches.push(patch);
    }

    /// Ends every patch at once. One that replaces them takes nothing over, not even a pedal.
    pub fn silence(&mut self) {
        self.patches.iter_mut().for_each(|patch| patch.0.is_finished = true);
    }

    /// Starts the score again under [`crate::Clock::Free`], and releases its notes.
    pub fn restart_free_clock(&mut self) {
        for Patch(state) in &mut self.patches {
            if let ScorePlayer::Live(follower) = &mut state.player {
                follower.restart_free_clock(state.host_samples);
            }
        }
    }

    /// For when the host's time has broken off: ends all but the standing notes, and takes up
    /// the score again wherever the transport is next.
    pub fn reset(&mut self) {
        self.stop_notes();
        for Patch(state) in &mut self.patches {
            state.cues.clear();
            if let ScorePlayer::Live(follower) = &mut state.player {
                follower.stop();
            }
        }
    }

    /// Gives the current live patch a new score, and leaves its notes sounding.
    ///
    /// # Panics
    /// Unless [`Self::can_install`].
    pub fn install_score(&mut self, update: ScoreUpdate) {
        assert!(self.can_install());
        match self.patches.last_mut().map(|patch| &mut *patch.0) {
            Some(PatchState { player: ScorePlayer::Live(follower), old_timeline, .. }) => {
                *old_timeline = Some(follower.replace_timeline(update.0))
            }
            _ => self.refused_score = Some(update),
        }
    }

    /// Overwrites the block's outputs. Gives how many of its samples come before the end of an
    /// offline performance, counting the latency at its start.
    pub fn process(&mut self, mut block: Block) -> usize {
        let _float_mode = FlushToZero::enable();
        block.outputs.iter_mut().for_each(|output| output.fill(0.0));
        if !(block.transport.tempo_bpm > 0.0 && block.transport.tempo_bpm.is_finite()) {
            block.transport.tempo_bpm = Transport::default().tempo_bpm;
        }
        let mut played = 0;
        for Patch(state) in &mut self.patches {
            let shared = &mut state.performance.shared;
            shared.can_block = self.is_bouncing || !shared.is_live;
            shared.files.let_block(shared.can_block);
            played =
                catch_unwind(AssertUnwindSafe(|| state.process(&mut block))).unwrap_or_else(|_| {
                    let console = &mut state.performance.shared.console;
                    console.add(
                        MessageKind::Error,
                        (Default::default(), console.piece),
                        format_args!("internal error: the patch is silenced"),
                    );
                    state.is_finished = true;
                    0
                });
        }
        played
    }

    /// By how much the output lags the input, the MIDI and the transport: the current patch's ksmps.
    pub fn latency_samples(&self) -> usize {
        self.current().map_or(0, |state| state.performance.shared.header.ksmps)
    }

    /// Sets a control channel, from the next control period on.
    pub fn set_channel(&mut self, name: &str, value: f64) {
        for shared in self.patches.iter_mut().map(|patch| &mut patch.0.performance.shared) {
            // A channel of another type is the orchestra's own.
            let _ = shared.channels.set(&shared.pool, name, value);
        }
    }

    /// Quickly fades out every note but the standing ones.
    pub fn stop_notes(&mut self) {
        self.patches.iter_mut().for_each(|patch| patch.0.performance.stop_notes());
    }

    /// Hands over the printing, warnings and errors since the last call.
    pub fn take_messages(&mut self, mut receive: impl FnMut(Message)) {
        self.patches
            .iter_mut()
            .for_each(|patch| patch.0.performance.shared.console.drain(&mut receive));
    }

    /// Hands over the MIDI that is due in the block of `len` samples that has just been processed.
    pub fn take_midi(&mut self, len: usize, mut send: impl FnMut(MidiEvent)) {
        for Patch(state) in &mut self.patches {
            let (shared, block_end) = (&mut state.performance.shared, state.host_samples);
            let latency = shared.header.ksmps as u64;
            let output = &mut shared.midi.output;
            output.lift_abandoned(shared.now_samples);
            let has_sent =
                output.sent.first().is_some_and(|(sample, _)| sample + latency < block_end);
            output.sent.retain(|&mut (sample, bytes)| {
                let is_due = sample + latency < block_end;
                if is_due {
                    let offset_samples =
                        (sample + latency + len as u64).saturating_sub(block_end) as usize;
                    send(MidiEvent { offset_samples, bytes });
                }
                !is_due
            });
            if state.is_finished {
                output.lift_everything();
                // After whatever it has sent in this block, if it has only just ended.
                let offset_samples = if has_sent { len.saturating_sub(1) } else { 0 };
                output
                    .sent
                    .drain(..)
                    .for_each(|(_, bytes)| send(MidiEvent { offset_samples, bytes }));
            }
        }
    }

    /// Take the messages first: a patch's last ones go with it.
    pub fn take_retired(&mut self) -> Option<Retired> {
        if let Some(refused) = self.refused_score.take() {
            return Some(Retired::Score(refused));
        }
        let replaced = &self.patches[..self.patches.len().saturating_sub(1)];
        match replaced.iter().position(|patch| patch.0.is_finished) {
            Some(index) => Some(Retired::Patch(self.patches.remove(index))),
            None => {
                let state = &mut self.patches.last_mut()?.0;
                let unused = state
                    .old_timeline
                    .take_if(|old| state.is_finished || !state.cues.has_events_of(old.id));
                unused.map(ScoreUpdate).map(Retired::Score)
            }
        }
    }

    pub fn voice_count(&self) -> usize {
        self.patches.iter().map(|patch| patch.0.performance.voice_count).sum()
    }

    /// Where a live score is playing: in beats under [`crate::Clock::HostTempo`], else in seconds.
    pub fn score_position(&self) -> Option<f64> {
        if let ScorePlayer::Live(follower) = &self.current()?.player {
            follower.score_position()
        } else {
            None
        }
    }

    /// Shows what the current patch's `display` and `dispfft` lines have last drawn.
    pub fn visit_plots(&mut self, mut visit: impl FnMut(Plot)) {
        let Some(patch) = self.patches.last_mut() else { return };
        let shared = &mut patch.0.performance.shared;
        // When the pool is short, the pictures can wait.
        let plots = shared.by_type.get::<Plots>(&shared.pool);
        let _ = plots.and_then(|plots| plots.write()?.visit(&shared.pool, &mut visit));
    }

    /// Shows the number and the points of each of the current patch's function tables.
    pub fn visit_tables(&self, mut visit: impl FnMut(i32, &[f64])) {
        for (number, table) in
            self.current().iter().flat_map(|state| state.performance.shared.tables.iter())
        {
            if let Ok(table) = table.read() {
                visit(*number, &table.points()[..table.len()]);
            }
        }
    }
}

impl PatchState {
    fn samples(&self, seconds: f64) -> f64 {
        seconds * self.performance.shared.header.sample_rate_hz
    }

    fn fade_out(&mut self) {
        self.fade = Some(Fade::out_from(self.fade, self.samples(CROSSFADE_SECONDS)));
    }

    fn take_over(&mut self, earlier: &mut Self) {
        let (shared, old_shared) = (&mut self.performance.shared, &earlier.performance.shared);
        shared.channels.carry_over(&shared.pool, &old_shared.channels);
        shared.midi.carry_over(&old_shared.midi);
        if let (ScorePlayer::Live(follower), ScorePlayer::Live(old_follower)) =
            (&mut self.player, &earlier.player)
        {
            follower.take_over(old_follower, earlier.host_samples);
        }
        self.performance.fades_in_until = self.samples(CROSSFADE_SECONDS) as u64;
        // The earlier patch still starts the notes that were cued before now.
        earlier.performance.retires_at = earlier.host_samples;
    }

    /// Ends a replaced patch. Standing notes that carry the sound of other notes, such as a
    /// reverb, stay for as long as those do; the others give way at once.
    pub(super) fn wind_down(&mut self, period_samples: usize) {
        let performance = &mut self.performance;
        let is_played = performance.notes().any(|note| note.origin != Origin::Standing);
        if !std::mem::replace(&mut self.is_winding_down, true) {
            performance.shared.schedule.cancel(|_| true);
            performance
                .fade_standing_notes(CROSSFADE_SECONDS, |uses_buses| !(uses_buses && is_played));
        }
        self.idle_samples = if is_played { 0 } else { self.idle_samples + period_samples as u64 };
        let is_silent = self.quiet_samples > self.performance.shared.header.ksmps as u64
            && self.performance.voice_count == 0;
        if self.fade.is_none() && self.idle_samples as f64 > self.samples(TAIL_SECONDS) {
            self.fade_out();
        }
        self.is_finished = is_silent || self.fade.is_some_and(Fade::is_over);
    }
}
