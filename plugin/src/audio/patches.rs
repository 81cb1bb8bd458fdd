//! Gives the engine the worker's patches, and the worker what the engine has finished with.

use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::time::{Duration, Instant};

use arrayvec::ArrayString;
use endop_dsp::{Engine, Message, Mode};

use crate::knobs::SLOTS;
use crate::link::{Change, Controls, EngineUpdate, Garbage, Link, QueuedMessage};
use crate::parameters::Parameters;
use crate::session::{BUILD_TIMEOUT, Session};

#[derive(Clone, Copy, PartialEq)]
enum PlayerState {
    /// After a reset, until there is a patch to start from.
    Empty,
    /// The engine's patch has not played yet.
    Fresh,
    Playing,
}

pub(super) struct PatchPlayer {
    pub engine: Engine,
    pub rate_hz: f64,
    link: Arc<Link>,
    parameters: Arc<Parameters>,
    controls: Controls,
    /// The position that was last sent to each slot's channel, or NaN if none has been.
    sent_positions: [f32; SLOTS],
    /// That of the last update.
    version: u64,
    state: PlayerState,
}

impl PatchPlayer {
    pub fn new(session: &Session) -> Self {
        Self {
            engine: Engine::new(Mode::Live),
            rate_hz: 0.0,
            link: Arc::clone(&session.link),
            parameters: Arc::clone(&session.parameters),
            controls: Controls::default(),
            sent_positions: [f32::NAN; SLOTS],
            version: 0,
            state: PlayerState::Empty,
        }
    }

    /// Ends all that has played, and all that was built for another rate.
    pub fn reset(&mut self, rate_hz: f64) {
        if self.state == PlayerState::Playing || rate_hz != self.rate_hz {
            self.engine.silence();
            (self.state, self.rate_hz) = (PlayerState::Empty, rate_hz);
        }
    }

    /// Takes in what the worker has built. If it `may_wait`, a patch that starts is the one that a new
    /// instance would start with.
    pub fn update(&mut self, may_wait: bool) {
        let mut deadline = None;
        loop {
            let is_building = self.link.is_building.load(SeqCst);
            while self.has_room()
                && let Some(update) = self.link.updates.pop()
            {
                self.take(update, self.version + 1);
            }
            let is_ready = |own: &Self| match own.state {
                PlayerState::Empty => false,
                PlayerState::Fresh => !may_wait || own.controls.is_header_current(&own.parameters),
                PlayerState::Playing => true,
            };
            if !is_ready(self)
                && self.has_room()
                && let Some(spare) = self.link.spare.pop()
            {
                self.take(spare, self.version);
            }
            let is_ready = is_ready(self);
            self.link.awaits_spare.store(!is_ready, SeqCst);
            if !is_ready {
                self.link.wake_worker();
            }
            let is_due = self.state != PlayerState::Playing
                && (is_building || !self.link.updates.is_empty());
            if !may_wait
                || (is_ready && !is_due)
                || Instant::now() > *deadline.get_or_insert_with(|| Instant::now() + BUILD_TIMEOUT)
            {
                return;
            }
            self.hand_back();
            std::thread::sleep(Duration::from_micros(200));
        }
    }

    /// Only this thread adds to the garbage, so the room stays.
    fn has_room(&self) -> bool {
        self.engine.can_install() && !self.link.garbage.is_full()
    }

    fn take(&mut self, update: EngineUpdate, least_version: u64) {
        let EngineUpdate { version, is_new_piece, .. } = update;
        let fits = match &update.change {
            Change::Patch(patch, _) => patch.header().sample_rate_hz == self.rate_hz,
            Change::Score(_) => self.state != PlayerState::Empty,
        };
        self.version = self.version.max(version);
        if !fits || version < least_version {
            let _ = self.link.garbage.push(Garbage::Unused(update));
            return self.link.wake_worker();
        }
        match update.change {
            Change::Patch(patch, controls) => {
                if self.state != PlayerState::Playing {
                    self.engine.silence();
                    self.engine.replace(patch);
                    self.state = PlayerState::Fresh;
                } else if is_new_piece && self.engine.is_idle() {
                    self.engine.replace(patch);
                } else {
                    self.engine.install(patch);
                }
                let earlier = std::mem::replace(&mut self.controls, controls);
                let _ = self.link.garbage.push(Garbage::Controls(earlier));
                self.sent_positions.fill(f32::NAN);
            }
            Change::Score(score) => self.engine.install_score(score),
        }
        if is_new_piece {
            self.engine.restart_free_clock();
        }
        self.link.wake_worker();
    }

    /// Gets the engine ready for a block, and says whether it has anything to play.
    pub fn start_block(&mut self) -> bool {
        if self.state == PlayerState::Empty {
            return false;
        }
        self.state = PlayerState::Playing;
        for knob in self.controls.knobs.iter() {
            let position = self.parameters.slots[knob.slot].value();
            if std::mem::replace(&mut self.sent_positions[knob.slot], position) != position {
                self.engine.set_channel(&knob.channel, knob.value(position));
            }
        }
        true
    }

    /// Take the engine's MIDI first: a patch's last note-offs go with it.
    pub fn hand_back(&mut self) {
        let (link, mut has_news) = (&self.link, false);
        self.engine.take_messages(|Message { kind, mut text, span, piece, .. }| {
            while !text.is_empty() {
                let (part, rest) = text.split_at(text.floor_char_boundary(256));
                let part = ArrayString::from(part).unwrap_or_default();
                if link.messages.push(QueuedMessage { kind, span, piece, text: part }).is_err() {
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
}
