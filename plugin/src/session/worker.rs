//! The instance's own thread: it builds patches, frees old ones and fills the console.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use endop_dsp::{MessageKind, Patch, Retired};
use endop_lang::diagnostics::{Diagnostic, Severity};
use endop_lang::source::Sources;

use super::building::{BuildJob, LatestBuild};
use super::spare::start_patch;
use super::{BuildReason, CLOSING, Problem, SessionShared};
use crate::link::{Change, Controls, EngineUpdate, Garbage};

const MAX_PROBLEMS: usize = 200;
/// A larger patch gets its spare only when that is needed.
const MAX_SPARE_BYTES: usize = 256 << 20;
/// How often the spare follows the knobs that its header reads.
const SPARE_INTERVAL: Duration = Duration::from_millis(250);

pub(super) struct BuildWorker {
    pub shared: Arc<SessionShared>,
    /// For each patch and score that the audio side has, by id.
    pub sources: BTreeMap<u64, Arc<Sources>>,
    pub latest: Option<LatestBuild>,
    /// The version and the controls of the last spare, and when it was made.
    last_spare: Option<(u64, Controls, Instant)>,
}

pub(super) fn spawn(shared: Arc<SessionShared>) -> Option<JoinHandle<()>> {
    let mut worker =
        BuildWorker { shared, sources: BTreeMap::new(), latest: None, last_spare: None };
    let work = move || {
        while worker.shared.requested.load(SeqCst) != CLOSING {
            worker.collect();
            worker.answer();
            worker.see_to_spare();
            match &worker.last_spare {
                Some((_, controls, _)) if !controls.read_by_header.is_empty() => {
                    thread::park_timeout(SPARE_INTERVAL)
                }
                _ => thread::park(),
            }
        }
    };
    thread::Builder::new().name("endop worker".into()).spawn(work).ok()
}

impl BuildWorker {
    /// Takes what the audio thread has sent back.
    fn collect(&mut self) {
        let link = Arc::clone(&self.shared.link);
        while let Some(report) = link.messages.pop() {
            let mut state = self.shared.state();
            let diagnostic = match report.kind {
                MessageKind::Print => {
                    state.console.print(&report.text);
                    continue;
                }
                MessageKind::Warning => Diagnostic::warning(report.span, &*report.text),
                MessageKind::Error => Diagnostic::error(report.span, &*report.text),
            };
            let mut problem = Problem::new(
                &self.sources.get(&report.piece).cloned().unwrap_or_default(),
                &diagnostic,
            );
            problem.arose_in_playing = true;
            state.console.report(&problem);
            if state.problems.len() < MAX_PROBLEMS
                && state.problems.iter().all(|known| known.quote != problem.quote)
            {
                state.problems.push(problem);
            }
        }
        if link.dropped_messages.swap(0, Relaxed) > 0 {
            let message = "messages came faster than the limit, and some were dropped";
            self.shared.state().console.say(Severity::Warning, message);
        }
        while let Some(garbage) = link.garbage.pop() {
            match garbage {
                Garbage::Retired(Retired::Patch(patch)) => self.forget_patch(&patch),
                // A patch's first score has the patch's id, and the code still needs those sources.
                Garbage::Retired(Retired::Score(score)) => {
                    drop(score.is_an_update().then(|| self.sources.remove(&score.id())))
                }
                Garbage::Controls(controls) => drop(controls),
                Garbage::Unused(update) => self.forget(update),
            }
        }
    }

    fn forget_patch(&mut self, patch: &Patch) {
        self.sources.remove(&patch.id());
        self.sources.remove(&patch.score_id());
    }

    fn forget(&mut self, update: EngineUpdate) {
        match update.change {
            Change::Patch(patch, _) => self.forget_patch(&patch),
            Change::Score(score) => drop(self.sources.remove(&score.id())),
        }
    }

    fn answer(&mut self) {
        let shared = Arc::clone(&self.shared);
        let mut state = shared.state();
        let (Some(reason), request) = (state.wanted.take(), shared.requested.load(SeqCst)) else {
            return;
        };
        let is_restore = reason == BuildReason::Restore;
        let is_cancelled = || shared.requested.load(SeqCst) != request;
        let job = BuildJob {
            text: state
                .sounding
                .clone()
                .filter(|_| is_restore)
                .unwrap_or_else(|| state.document.csd.clone()),
            document: state.document.clone(),
            is_restore,
            is_new_piece: state.is_new_piece && !is_restore,
            rate_hz: shared.link.sample_rate_hz.load(Relaxed),
            is_cancelled: &is_cancelled,
        };
        let (is_unreadable, earlier_rate_hz) =
            (state.unreadable.is_some(), state.built_rate_hz.replace(job.rate_hz));
        drop(state);

        let has_built = !is_unreadable && self.build(&job);
        // The last project's patch must not go on sounding for one that does not compile.
        if !has_built && (is_restore || earlier_rate_hz.is_none()) && !is_cancelled() {
            self.fall_silent(&job);
        }
        let mut state = shared.state();
        if !is_cancelled() {
            state.answered = request;
            shared.link.is_building.store(false, SeqCst);
            shared.has_answered.notify_all();
        } else if !has_built {
            // The request that cancelled this one inherits its reason.
            state.wanted = state.wanted.max(Some(reason));
        }
    }

    pub fn send(&mut self, mut update: EngineUpdate) {
        let link = Arc::clone(&self.shared.link);
        // Before the update, so that the audio side finds no older spare after it.
        link.spare.pop().into_iter().for_each(|spare| self.forget(spare));
        // A patch makes whatever the audio thread has not taken yet out of date.
        while let Change::Patch(..) = update.change
            && let Some(stale) = link.updates.pop()
        {
            update.is_new_piece |= stale.is_new_piece;
            self.forget(stale);
        }
        let _ = link.updates.push(update);
    }

    fn see_to_spare(&mut self) {
        let shared = Arc::clone(&self.shared);
        let (link, is_awaited) = (&shared.link, shared.state().awaits_spare);
        let is_needed = link.awaits_spare.load(SeqCst);
        let is_wanted = self.latest.as_ref().is_some_and(|latest| {
            let is_current = self.last_spare.as_ref().is_some_and(|(version, controls, made)| {
                let can_lag = made.elapsed() < SPARE_INTERVAL && !is_needed && !is_awaited;
                *version == latest.version
                    && (can_lag || controls.is_header_current(&shared.parameters))
            });
            (is_needed || latest.memory_bytes <= MAX_SPARE_BYTES)
                && (link.spare.is_empty() || !is_current)
        });
        if is_wanted && link.keeps_spare.load(SeqCst) && !link.is_building.load(SeqCst) {
            self.make_spare();
        }
        if is_awaited {
            shared.state().awaits_spare = false;
            shared.has_answered.notify_all();
        }
    }

    fn make_spare(&mut self) -> Option<()> {
        let latest = self.latest.as_ref()?;
        let (patch, controls, _) =
            start_patch(&latest.template, &latest.knobs, &self.shared.parameters)?;
        self.sources.insert(patch.score_id(), Arc::clone(&latest.score_sources));
        self.sources.insert(patch.id(), Arc::clone(&latest.sources));
        self.last_spare = Some((latest.version, controls.clone(), Instant::now()));
        let spare = EngineUpdate {
            change: Change::Patch(patch, controls),
            version: latest.version,
            is_new_piece: false,
        };
        self.shared.link.spare.force_push(spare).map(|replaced| self.forget(replaced))
    }
}
