//! The instance's own thread: it builds patches, frees old ones and fills the console.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use endop_dsp::{Backend, MessageKind, Mode, Patch, Retired, Settings};
use endop_lang::cabbage;
use endop_lang::diagnostics::{Diagnostic, Severity};
use endop_lang::piece::{Piece, sections};
use endop_lang::source::Sources;

use super::{BuildReason, CLOSING, Document, Problem, SessionShared};
use crate::knobs::{Knob, SLOTS, assign_slots};
use crate::link::{EngineUpdate, Garbage, Link};
use crate::parameters::Parameters;

const MAX_PROBLEMS: usize = 200;
const SILENCE: &str = "<CsInstruments>\n</CsInstruments>";

/// All that must be unchanged for a new score to replace the old one without a new patch.
#[derive(PartialEq)]
struct OrchestraFingerprint {
    text_without_score: String,
    includes: BTreeMap<String, String>,
    setup_hash: u64,
}

struct BuildWorker {
    shared: Arc<SessionShared>,
    parameters: Arc<Parameters>,
    link: Arc<Link>,
    /// For each patch and score that the engine has, by id.
    sources: BTreeMap<u64, Arc<Sources>>,
    /// That of the current patch, with the patch's text.
    fingerprint: Option<(OrchestraFingerprint, String)>,
}

pub(super) fn spawn(
    shared: Arc<SessionShared>,
    parameters: Arc<Parameters>,
    link: Arc<Link>,
) -> Option<JoinHandle<()>> {
    let mut worker =
        BuildWorker { shared, parameters, link, sources: BTreeMap::new(), fingerprint: None };
    let work = move || {
        while worker.shared.requested.load(SeqCst) != CLOSING {
            worker.collect();
            worker.answer();
            thread::park();
        }
    };
    thread::Builder::new().name("endop worker".into()).spawn(work).ok()
}

impl OrchestraFingerprint {
    fn of(text: &str, piece: &Piece, setup_hash: u64) -> Self {
        let score = sections(text)
            .into_iter()
            .rfind(|section| section.name == "CsScore")
            .map_or(0..0, |section| section.content);
        Self {
            text_without_score: [&text[..score.start], &text[score.end..]].concat(),
            includes: piece.includes.used.clone(),
            setup_hash,
        }
    }
}

fn open(text: &str, document: &Document, reason: BuildReason) -> Piece {
    let mut piece = document.piece(text);
    // A project sounds as it was saved, whatever has become of the files since.
    piece.includes.prefers_saved = reason == BuildReason::Restore;
    piece
}

impl BuildWorker {
    /// Takes what the audio thread has sent back.
    fn collect(&mut self) {
        while let Some(report) = self.link.messages.pop() {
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
        if self.link.dropped_messages.swap(0, Relaxed) > 0 {
            self.shared.state().console.say(
                Severity::Warning,
                "messages came faster than the limit, and some were dropped",
            );
        }
        while let Some(garbage) = self.link.garbage.pop() {
            match garbage {
                Garbage::Retired(Retired::Patch(patch)) => self.forget(&patch),
                // A patch's first score has the patch's id, and the code still needs those sources.
                Garbage::Retired(Retired::Score(score)) => {
                    drop(score.is_an_update().then(|| self.sources.remove(&score.id())))
                }
                Garbage::Knobs(knobs) => drop(knobs),
            }
        }
    }

    fn forget(&mut self, patch: &Patch) {
        self.sources.remove(&patch.id());
        self.sources.remove(&patch.score_id());
    }

    fn answer(&mut self) {
        let mut state = self.shared.state();
        let rate_hz = self.link.sample_rate_hz.load(Relaxed);
        if state.built_rate_hz.is_some_and(|built_hz| built_hz != rate_hz) {
            self.shared.request(&mut state, BuildReason::Restore);
        }
        let (Some(reason), request) = (state.wanted.take(), self.shared.requested.load(SeqCst))
        else {
            return;
        };
        let (document, is_unreadable) = (state.document.clone(), state.unreadable.is_some());
        let text = state
            .sounding
            .clone()
            .filter(|_| reason == BuildReason::Restore)
            .unwrap_or_else(|| document.csd.clone());
        if state.built_rate_hz.replace(rate_hz) != Some(rate_hz) {
            self.fingerprint = None;
        }
        drop(state);

        let shared = Arc::clone(&self.shared);
        let is_cancelled = || shared.requested.load(SeqCst) != request;
        let has_built =
            !is_unreadable && self.build(&text, &document, reason, rate_hz, &is_cancelled);
        if !has_built && reason == BuildReason::Restore && !is_cancelled() {
            self.fall_silent(rate_hz);
        }
        let mut state = shared.state();
        if !is_cancelled() {
            state.answered = request;
            shared.has_answered.notify_all();
        } else if !has_built {
            // The request that cancelled this one inherits its reason.
            state.wanted = state.wanted.max(Some(reason));
        }
    }

    /// The last project's patch must not go on sounding for one that does not compile.
    fn fall_silent(&mut self, rate_hz: f64) {
        if let Some(patch) = endop_dsp::build(
            &mut Piece::from_csd("", SILENCE),
            &self.settings(rate_hz, BuildReason::Restore),
            &|| false,
        ) {
            self.parameters.bind(Arc::default());
            self.send(EngineUpdate::Patch { patch, knobs: Arc::default(), is_restored: true });
        }
        self.fingerprint = None;
    }

    fn settings(&self, rate_hz: f64, reason: BuildReason) -> Settings {
        let mut settings = Settings::default();
        (settings.mode, settings.sample_rate_hz) = (Mode::Live, Some(rate_hz));
        settings.sound_folders.clone_from(&self.shared.state().document.sound_folders);
        let value = |knob: &Knob| {
            (knob.channel.clone(), knob.value(self.parameters.slots[knob.slot].value()))
        };
        settings.channels = self
            .parameters
            .knobs()
            .iter()
            .filter(|_| reason == BuildReason::Edit)
            .map(value)
            .collect();
        settings
    }

    /// Says whether the text is now on its way to the audio thread.
    fn build(
        &mut self,
        text: &str,
        document: &Document,
        reason: BuildReason,
        rate_hz: f64,
        is_cancelled: &(dyn Fn() -> bool + Sync),
    ) -> bool {
        let started = Instant::now();
        let (piece, update) =
            self.try_score_alone(text, document, reason, is_cancelled).unwrap_or_else(|| {
                let mut piece = open(text, document, reason);
                let patch =
                    endop_dsp::build(&mut piece, &self.settings(rate_hz, reason), is_cancelled);
                let update = patch.map(|patch| EngineUpdate::Patch {
                    patch,
                    knobs: Arc::default(),
                    is_restored: reason == BuildReason::Restore,
                });
                (piece, update)
            });
        let shared = Arc::clone(&self.shared);
        let mut state = shared.state();
        if is_cancelled() {
            return false;
        }
        let state = &mut *state;
        state.problems = piece
            .diagnostics
            .iter()
            .map(|diagnostic| Problem::new(&piece.sources, diagnostic))
            .collect();
        state
            .problems
            .iter()
            .filter(|problem| problem.severity > Severity::Hint)
            .for_each(|problem| state.console.report(problem));
        let Some(mut update) = update else {
            state.document.includes.extend(
                piece
                    .includes
                    .used
                    .into_iter()
                    .filter(|(name, _)| !document.includes.contains_key(name)),
            );
            return false;
        };
        let milliseconds = started.elapsed().as_millis();
        let id = match &mut update {
            EngineUpdate::Score(score) => {
                state
                    .console
                    .say(Severity::Hint, &format!("replaced the score in {milliseconds} ms"));
                state.document.knobs.extend(
                    self.parameters
                        .knobs()
                        .iter()
                        .map(|knob| (knob.channel.clone(), knob.slot + 1)),
                );
                score.id()
            }
            EngineUpdate::Patch { patch, knobs, .. } => {
                let target = if patch.backend() == Backend::Jit {
                    "to machine code"
                } else {
                    "for the interpreter, as the host forbids machine code,"
                };
                state
                    .console
                    .say(Severity::Hint, &format!("compiled {target} in {milliseconds} ms"));
                *knobs = self.bind_knobs(&piece, patch, state);
                self.mention_limits(patch, state);
                self.fingerprint = Some((
                    OrchestraFingerprint::of(text, &piece, patch.setup_hash()),
                    String::new(),
                ));
                patch.id()
            }
        };
        self.fingerprint.iter_mut().for_each(|(_, built)| text.clone_into(built));
        (state.sounding, state.document.includes) = (Some(text.to_owned()), piece.includes.used);
        self.sources.insert(id, Arc::new(piece.sources));
        self.send(update);
        true
    }

    /// A change to the score alone leaves the program and its notes as they are.
    fn try_score_alone(
        &self,
        text: &str,
        document: &Document,
        reason: BuildReason,
        is_cancelled: &(dyn Fn() -> bool + Sync),
    ) -> Option<(Piece, Option<EngineUpdate>)> {
        let (fingerprint, built) =
            self.fingerprint.as_ref().filter(|_| self.link.updates.is_empty())?;
        let keeps_slot = |knob: &Knob| {
            document.knobs.get(&knob.channel).is_none_or(|&number| number == knob.slot + 1)
        };
        if !self.parameters.knobs().iter().all(keeps_slot) {
            return None;
        }
        let mut piece = open(text, document, reason);
        if built == text
            || OrchestraFingerprint::of(text, &piece, 0).text_without_score
                != fingerprint.text_without_score
        {
            return None;
        }
        match endop_dsp::rebuild_score(&mut piece, is_cancelled) {
            Some(update)
                if OrchestraFingerprint::of(text, &piece, update.setup_hash()) != *fingerprint =>
            {
                None
            }
            update => Some((piece, update.map(EngineUpdate::Score))),
        }
    }

    fn bind_knobs(
        &self,
        piece: &Piece,
        patch: &Patch,
        state: &mut super::SessionState,
    ) -> Arc<[Knob]> {
        let declared = patch.declared_channels().into_iter().map(Knob::from);
        let mut knobs: Vec<_> =
            cabbage::controls(piece).into_iter().map(Knob::from).chain(declared).collect();
        if knobs.len() > SLOTS {
            state.console.say(
                Severity::Warning,
                &format!("only the first {SLOTS} controls become parameters"),
            );
        }
        // A restored text with no slot map is taken as an edit of the last: unchanged knobs keep their slots.
        if state.document.knobs.is_empty() && state.restores > 1 {
            let is_kept = |old: &&Knob| {
                knobs.iter().any(|knob| Knob { slot: old.slot, ..knob.clone() } == **old)
            };
            state.document.knobs = self
                .parameters
                .knobs()
                .iter()
                .filter(is_kept)
                .map(|old| (old.channel.clone(), old.slot + 1))
                .collect();
        }
        let fresh = assign_slots(&mut knobs, &mut state.document.knobs);
        for knob in knobs.iter().filter(|knob| fresh.contains(&knob.slot)) {
            Parameters::set_quietly(&self.parameters.slots[knob.slot], knob.position(knob.default));
        }
        state.unannounced_slots = fresh;
        self.parameters.bind(knobs.into());
        self.parameters.knobs()
    }

    fn mention_limits(&self, patch: &Patch, state: &mut super::SessionState) {
        let channels = patch.header().output_channels;
        if channels > 2 {
            state.console.say(Severity::Warning, &format!("the {channels} output channels are folded down to stereo: odd ones left, even ones right"));
        }
        if patch.score().tempo_statement.is_some()
            && self.parameters.clock.value() == crate::parameters::ClockChoice::HostTempo
        {
            state.console.say(
                Severity::Hint,
                "the score's `t` statements are ignored while the clock is Host tempo",
            );
        }
    }

    fn send(&mut self, mut update: EngineUpdate) {
        // A patch makes whatever the audio thread has not taken yet out of date.
        while let EngineUpdate::Patch { is_restored, .. } = &mut update
            && let Some(stale) = self.link.updates.pop()
        {
            match stale {
                EngineUpdate::Patch { patch, is_restored: was_restored, .. } => {
                    *is_restored |= was_restored;
                    self.forget(&patch);
                }
                EngineUpdate::Score(score) => drop(self.sources.remove(&score.id())),
            }
        }
        let _ = self.link.updates.push(update);
    }
}
