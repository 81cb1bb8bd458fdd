//! Turns the session's text into a patch, or into a new score for the last one.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use endop_dsp::{Backend, Mode, Patch, PatchTemplate, ScoreUpdate, Settings};
use endop_lang::cabbage;
use endop_lang::diagnostics::Severity;
use endop_lang::piece::{Piece, sections};
use endop_lang::source::Sources;

use super::spare::{channel_values, start_patch};
use super::worker::BuildWorker;
use super::{Document, Problem, SessionState};
use crate::knobs::{Knob, SLOTS, assign_slots};
use crate::link::{Change, Controls, EngineUpdate};
use crate::news::News;
use crate::parameters::{ClockChoice, Parameters};

const SILENCE: &str = "<CsInstruments>\n</CsInstruments>";

pub(super) struct BuildJob<'a> {
    pub text: String,
    pub document: Document,
    /// A project has been opened, or the sample rate has changed.
    pub is_restore: bool,
    /// The editor has opened a file or a preset.
    pub is_new_piece: bool,
    pub rate_hz: f64,
    pub is_cancelled: &'a (dyn Fn() -> bool + Sync),
}

/// All that must be unchanged for a new score to replace the old one without a new patch.
#[derive(PartialEq)]
struct OrchestraFingerprint {
    text_without_score: String,
    rate_hz: f64,
    /// The piece's own, and those in which sounds were found.
    folders: (Option<PathBuf>, Vec<PathBuf>),
}

/// What the last build that succeeded has left.
pub(super) struct LatestBuild {
    pub version: u64,
    pub template: PatchTemplate,
    pub knobs: Arc<[Knob]>,
    pub sources: Arc<Sources>,
    pub score_sources: Arc<Sources>,
    pub memory_bytes: usize,
    controls: Controls,
    text: String,
    fingerprint: OrchestraFingerprint,
    includes: BTreeMap<String, String>,
    setup_hash: u64,
}

impl BuildJob<'_> {
    fn piece(&self) -> Piece {
        let mut piece = self.document.piece(&self.text);
        // A project sounds as it was saved, whatever has become of the files since.
        piece.includes.prefers_saved = self.is_restore;
        piece
    }

    fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        (settings.mode, settings.sample_rate_hz) = (Mode::Live, Some(self.rate_hz));
        settings.sound_folders.clone_from(&self.document.sound_folders);
        settings
    }

    fn fingerprint(&self) -> OrchestraFingerprint {
        let (text, document) = (&self.text, &self.document);
        let score = sections(text).into_iter().rfind(|section| section.name == "CsScore");
        let score = score.map_or(0..0, |section| section.content);
        let own_folder = document.path.as_deref().and_then(|path| path.parent()).map(Into::into);
        OrchestraFingerprint {
            text_without_score: [&text[..score.start], &text[score.end..]].concat(),
            rate_hz: self.rate_hz,
            folders: (own_folder, document.sound_folders.clone()),
        }
    }

    /// Puts the piece's diagnostics and included files in the session.
    fn record(&self, piece: &Piece, has_built: bool, state: &mut SessionState) {
        let problems =
            piece.diagnostics.iter().map(|diagnostic| Problem::new(&piece.sources, diagnostic));
        state.problems = problems.collect();
        for problem in state.problems.iter().filter(|problem| problem.severity > Severity::Hint) {
            state.console.report(problem);
        }
        let used = piece.includes.used.clone();
        if has_built {
            (state.sounding, state.document.includes) = (Some(self.text.clone()), used);
            state.is_new_piece &= !self.is_new_piece;
        } else {
            let is_new = |(name, _): &(String, _)| !self.document.includes.contains_key(name);
            state.document.includes.extend(used.into_iter().filter(is_new));
        }
    }
}

impl BuildWorker {
    /// Says whether the text is now on its way to the audio thread.
    pub fn build(&mut self, job: &BuildJob) -> bool {
        let started = Instant::now();
        if let Some((piece, score)) = self.try_score_alone(job) {
            return self.send_score(job, piece, score, started).is_some();
        }
        let (mut piece, mut settings) = (job.piece(), job.settings());
        let parameters = &self.shared.parameters;
        if !job.is_restore && !job.is_new_piece {
            settings.channels = channel_values(&parameters.knobs(), &parameters.slot_positions());
        }
        let patch = endop_dsp::build(&mut piece, &settings, job.is_cancelled);
        let shared = Arc::clone(&self.shared);
        let mut state = shared.state();
        if (job.is_cancelled)() {
            return false;
        }
        job.record(&piece, patch.is_some(), &mut state);
        let Some(patch) = patch else { return false };
        describe(&patch, started, &shared.parameters, &mut state);
        let (knobs, news) = bind_knobs(job, &piece, &patch, &shared.parameters, &mut state);
        drop(state);
        self.send_patch(job, piece, patch, knobs, news);
        true
    }

    pub fn fall_silent(&mut self, job: &BuildJob) {
        let job = BuildJob { text: SILENCE.to_owned(), document: Document::default(), ..*job };
        let mut piece = job.piece();
        if let Some(patch) = endop_dsp::build(&mut piece, &job.settings(), &|| false) {
            self.send_patch(&job, piece, patch, Arc::default(), News::empty());
        }
    }

    fn send_patch(
        &mut self,
        job: &BuildJob,
        piece: Piece,
        mut patch: Patch,
        knobs: Arc<[Knob]>,
        mut news: News,
    ) {
        let shared = Arc::clone(&self.shared);
        let mut controls = Controls { knobs: Arc::clone(&knobs), ..Controls::default() };
        // Only the header's first run has shown which knobs there are.
        if knobs.iter().any(|knob| patch.has_read_channel(&knob.channel))
            && let Some((second, read, error)) =
                start_patch(patch.template(), &knobs, &shared.parameters)
        {
            (patch, controls) = (second, read);
            let mut state = shared.state();
            for problem in error.iter().map(|error| Problem::new(&piece.sources, error)) {
                state.console.report(&problem);
                state.problems.push(Problem { arose_in_playing: true, ..problem });
            }
        }
        let latency_samples = patch.header().ksmps as u32;
        let earlier_latency =
            std::mem::replace(&mut shared.state().latency_samples, latency_samples);
        news.set(News::LATENCY, earlier_latency != latency_samples);
        news.set(News::KNOBS, shared.parameters.knobs() != knobs);
        shared.parameters.bind(Arc::clone(&knobs));

        let (sources, version) =
            (Arc::new(piece.sources), self.latest.as_ref().map_or(0, |latest| latest.version) + 1);
        self.sources.insert(patch.id(), Arc::clone(&sources));
        self.latest = Some(LatestBuild {
            version,
            template: patch.template().clone(),
            knobs,
            score_sources: Arc::clone(&sources),
            sources,
            memory_bytes: patch.memory_bytes(),
            controls: controls.clone(),
            text: job.text.clone(),
            fingerprint: job.fingerprint(),
            includes: piece.includes.used,
            setup_hash: patch.setup_hash(),
        });
        let is_new_piece = job.is_restore || job.is_new_piece;
        self.send(EngineUpdate { change: Change::Patch(patch, controls), version, is_new_piece });
        shared.news.add(news);
    }

    /// A change to the score alone leaves the program and its notes as they are.
    fn try_score_alone(&self, job: &BuildJob) -> Option<(Piece, Option<ScoreUpdate>)> {
        let (link, parameters) = (&self.shared.link, &self.shared.parameters);
        let latest =
            self.latest.as_ref().filter(|_| link.updates.is_empty() && !job.is_new_piece)?;
        let keeps_slot = |knob: &Knob| {
            job.document.knobs.get(&knob.channel).is_none_or(|&number| number == knob.slot + 1)
        };
        // A project that is opened in silence starts afresh.
        let may_go_on = !job.is_restore
            || (link.is_busy.load(Relaxed) && latest.controls.is_header_current(parameters));
        if !may_go_on
            || latest.text == job.text
            || latest.fingerprint != job.fingerprint()
            || !latest.knobs.iter().all(keeps_slot)
        {
            return None;
        }
        let mut piece = job.piece();
        let score = endop_dsp::rebuild_score(&mut piece, job.is_cancelled);
        let fits = |score: &ScoreUpdate| {
            score.setup_hash() == latest.setup_hash && piece.includes.used == latest.includes
        };
        score.as_ref().is_none_or(fits).then_some((piece, score))
    }

    fn send_score(
        &mut self,
        job: &BuildJob,
        piece: Piece,
        score: Option<ScoreUpdate>,
        started: Instant,
    ) -> Option<()> {
        let mut state = self.shared.state();
        let latest = self.latest.as_mut().filter(|_| !(job.is_cancelled)())?;
        job.record(&piece, score.is_some(), &mut state);
        let score = score?;
        let message = format!("replaced the score in {} ms", started.elapsed().as_millis());
        state.console.say(Severity::Hint, &message);
        state
            .document
            .knobs
            .extend(latest.knobs.iter().map(|knob| (knob.channel.clone(), knob.slot + 1)));
        drop(state);
        latest.template.set_score(&score);
        (latest.version, latest.text, latest.score_sources) =
            (latest.version + 1, job.text.clone(), Arc::new(piece.sources));
        self.sources.insert(score.id(), Arc::clone(&latest.score_sources));
        let version = latest.version;
        self.send(EngineUpdate {
            change: Change::Score(score),
            version,
            is_new_piece: job.is_restore,
        });
        Some(())
    }
}

/// Gives each of the patch's controls a slot, and a new one its default.
fn bind_knobs(
    job: &BuildJob,
    piece: &Piece,
    patch: &Patch,
    parameters: &Parameters,
    state: &mut SessionState,
) -> (Arc<[Knob]>, News) {
    let declared = patch.declared_channels().into_iter().map(Knob::from);
    let mut knobs: Vec<_> =
        cabbage::controls(piece).into_iter().map(Knob::from).chain(declared).collect();
    if knobs.len() > SLOTS {
        state
            .console
            .say(Severity::Warning, &format!("only the first {SLOTS} controls become parameters"));
    }
    // A restored text with no slot map is taken as an edit of the last: unchanged knobs keep their slots.
    if state.document.knobs.is_empty() && state.restores > 1 {
        let is_kept =
            |old: &&Knob| knobs.iter().any(|knob| Knob { slot: old.slot, ..knob.clone() } == **old);
        let kept = parameters.knobs();
        state.document.knobs =
            kept.iter().filter(is_kept).map(|old| (old.channel.clone(), old.slot + 1)).collect();
    }
    let (fresh, mut news) = (assign_slots(&mut knobs, &mut state.document.knobs), News::empty());
    for knob in knobs.iter().filter(|knob| job.is_new_piece || fresh.contains(&knob.slot)) {
        Parameters::set_quietly(&parameters.slots[knob.slot], knob.position(knob.default));
        news |= News::VALUES;
    }
    (knobs.into(), news)
}

/// Tells the console what has been built, and what of it the plugin cannot follow.
fn describe(patch: &Patch, started: Instant, parameters: &Parameters, state: &mut SessionState) {
    let target = match patch.backend() {
        Backend::Jit => "to machine code",
        _ => "for the interpreter, as the host forbids machine code,",
    };
    state
        .console
        .say(Severity::Hint, &format!("compiled {target} in {} ms", started.elapsed().as_millis()));
    if let channels @ 3.. = patch.header().output_channels {
        let message = format!(
            "the {channels} output channels are folded down to stereo: odd ones left, even ones right"
        );
        state.console.say(Severity::Warning, &message);
    }
    if patch.score().tempo_statement.is_some() && parameters.clock.value() == ClockChoice::HostTempo
    {
        state.console.say(
            Severity::Hint,
            "the score's `t` statements are ignored while the clock is Host tempo",
        );
    }
}
