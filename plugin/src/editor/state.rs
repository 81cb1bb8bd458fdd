//! All that the editor keeps, and how it stays in step with the session.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use egui::Ui;
use nice_plug::context::gui::GuiContext;

use super::analysis::{BackgroundChecker, PieceAnalysis};
use super::code::CodeView;
use super::files::{FileManager, FileOrigin};
use super::host::HostParameters;
use super::key_queue::KeyQueue;
use super::layout::Dock;
use super::monitor::{Monitor, PlotsView};
use super::play::{Dials, Keyboard};
use super::poller::Poller;
use super::problems::{self, ProblemMarker};
use super::text::TextBuffer;
use super::timeline::TimelineView;
use super::{repaint, theme};
use crate::news::News;
use crate::session::{Problem, Session};

/// How the patch that is sounding relates to the text on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BuildStatus {
    Building,
    Current,
    Edited,
    Failed,
    /// No text has compiled.
    Silent,
    Unreadable,
}

pub struct EditorState {
    pub session: Arc<Session>,
    pub host: HostParameters,
    pub buffer: TextBuffer,
    pub analysis: PieceAnalysis,
    pub markers: Vec<ProblemMarker>,
    pub status: BuildStatus,
    pub code: CodeView,
    pub dock: Dock,
    pub timeline: TimelineView,
    pub monitor: Monitor,
    pub plots: PlotsView,
    pub dials: Dials,
    pub keyboard: Keyboard,
    pub files: FileManager,
    /// The text that the session was last known to have, and the buffer's revision for it.
    shared: (String, u64),
    restores: u64,
    /// The revision of the last build that was asked for.
    compiled: u64,
    /// The problems are to be listed if the build fails.
    awaits_build: bool,
    /// The view that the list of problems replaced. It comes back with the next good build.
    displaced_dock: Option<Dock>,
    key_queue: KeyQueue,
    /// What the markers were made from: two revisions, and the session's problems.
    marked: (u64, u64, Vec<Problem>),
    /// They run only while the window is open.
    threads: Option<(BackgroundChecker, Poller)>,
}

impl EditorState {
    pub fn new(session: &Arc<Session>) -> Self {
        let state = session.state();
        let (document, restores) = (state.document.clone(), state.restores);
        drop(state);
        let buffer = TextBuffer::new(&document.csd, FileOrigin::of(&document));
        Self {
            session: Arc::clone(session),
            host: HostParameters::default(),
            analysis: PieceAnalysis::default(),
            markers: Vec::new(),
            status: BuildStatus::Building,
            code: CodeView::default(),
            dock: Dock::Timeline,
            timeline: TimelineView::default(),
            monitor: Monitor::default(),
            plots: PlotsView::default(),
            dials: Dials::default(),
            keyboard: Keyboard::default(),
            files: FileManager::default(),
            shared: (document.csd, buffer.revision),
            restores,
            compiled: buffer.revision,
            awaits_build: true,
            displaced_dock: None,
            key_queue: KeyQueue::default(),
            marked: Default::default(),
            threads: None,
            buffer,
        }
    }

    pub fn open(&mut self, context: &egui::Context, host: Option<GuiContext>) {
        theme::install(context);
        context.options_mut(|options| options.quit_shortcuts.clear());
        self.host.context = host;
        self.session.link.taps.is_watched.store(true, Relaxed);
    }

    pub fn close(&mut self) {
        self.session.link.taps.is_watched.store(false, Relaxed);
        self.keyboard.release_all(&self.session.link);
        self.host.end_gesture(&self.session.parameters);
        (self.host.context, self.threads) = (None, None);
        // Frees the expanded score, which can be large.
        self.take_analysis(PieceAnalysis::default());
    }

    pub fn show(&mut self, ui: &mut Ui) {
        // Not before the first frame: an X11 window that is asked to redraw before it is mapped never draws.
        self.threads.get_or_insert_with(|| {
            let checker = BackgroundChecker::start(&self.session, ui.ctx(), self.buffer.revision);
            (checker, repaint::start(&self.session, ui.ctx()))
        });
        self.key_queue.pace(ui);
        self.follow_session();
        self.lay_out(ui);
        self.read_shortcuts(ui);
        if self.share_text() {
            ui.ctx().request_repaint();
        }
        if !ui.input(|input| input.pointer.primary_down()) {
            self.host.end_gesture(&self.session.parameters);
        }
    }

    pub fn compile(&mut self) {
        self.share_text();
        self.session.compile();
        (self.compiled, self.awaits_build) = (self.buffer.revision, true);
    }

    /// Says whether the session's text or its file has changed.
    pub fn share_text(&mut self) -> bool {
        let origin = &self.buffer.origin;
        let mut state = self.session.state();
        // A project that has been opened during this frame is taken up in the next.
        let is_unchanged =
            self.shared.1 == self.buffer.revision && state.document.path == origin.path;
        if is_unchanged || state.restores != self.restores {
            return false;
        }
        state.document.path.clone_from(&origin.path);
        state.is_unsaved = self.is_unsaved();
        for (name, text) in &origin.includes {
            state.document.includes.entry(name.clone()).or_insert_with(|| text.clone());
        }
        drop(state);
        self.session.edit(self.buffer.text());
        self.buffer.text().clone_into(&mut self.shared.0);
        self.shared.1 = self.buffer.revision;
        self.files.watch_only(origin.path.as_deref());
        self.mark_project_dirty();
        true
    }

    pub fn mark_project_dirty(&self) {
        let edited = &self.session.parameters.edited;
        self.host.set(edited, !edited.value());
        self.session.news().add(News::EDITED);
    }

    /// Takes up a text that a project or a watched file has put in the session.
    fn adopt_text(&mut self) {
        let state = self.session.state();
        if state.document.csd == self.shared.0 && state.restores == self.restores {
            return;
        }
        let document = state.document.clone();
        self.restores = state.restores;
        drop(state);
        if document.csd == self.shared.0 && document.path == self.buffer.origin.path {
            return;
        }
        self.buffer.replace_all(&document.csd, FileOrigin::of(&document));
        self.files.watch_only(document.path.as_deref());
        (self.compiled, self.awaits_build) = (self.buffer.revision, true);
        self.shared = (document.csd, self.buffer.revision);
        self.session.state().is_unsaved = false;
        if self.files.is_watching() {
            self.mark_project_dirty();
        }
    }

    fn take_analysis(&mut self, analysis: PieceAnalysis) {
        self.analysis = analysis;
        self.timeline.forget_notes();
    }

    fn follow_session(&mut self) {
        self.adopt_text();
        let revision = self.buffer.revision;
        if let Some(analysis) =
            self.threads.as_ref().and_then(|(checker, _)| checker.poll(revision))
        {
            self.take_analysis(analysis);
        }
        let (session, is_building) = (Arc::clone(&self.session), self.session.is_building());
        let state = session.state();
        let is_as_built = self.compiled == revision && !is_building;
        self.status = match &state.sounding {
            _ if state.unreadable.is_some() => BuildStatus::Unreadable,
            _ if is_building => BuildStatus::Building,
            None => BuildStatus::Silent,
            Some(text)
                if *text == self.shared.0 && !(is_as_built && has_failed(&state.problems)) =>
            {
                BuildStatus::Current
            }
            Some(_) if is_as_built && has_failed(&state.problems) => BuildStatus::Failed,
            Some(_) => BuildStatus::Edited,
        };
        // What a build said of an earlier text is out of date; what went wrong in playing is not.
        let built = state.problems.iter().filter(|problem| is_as_built || problem.arose_in_playing);
        if (self.marked.0, self.marked.1) != (revision, self.analysis.revision)
            || !built.clone().eq(&self.marked.2)
        {
            self.marked = (revision, self.analysis.revision, built.cloned().collect());
            self.markers =
                problems::place(&self.buffer, self.marked.2.iter().chain(&self.analysis.problems));
        }
        drop(state);
        if !is_building && std::mem::take(&mut self.awaits_build) {
            if has_failed(&self.marked.2) {
                self.displaced_dock
                    .get_or_insert(std::mem::replace(&mut self.dock, Dock::Problems));
            } else if let Some(dock) =
                self.displaced_dock.take().filter(|_| self.dock == Dock::Problems)
            {
                self.dock = dock;
            }
        }
    }
}

fn has_failed(problems: &[Problem]) -> bool {
    let is_error = |problem: &Problem| problem.severity == endop_lang::diagnostics::Severity::Error;
    problems.iter().any(|problem| is_error(problem) && !problem.arose_in_playing)
}
