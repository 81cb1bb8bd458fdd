//! The control side of one instance: its text, its builds and its console. It needs no host and no window.

mod building;
mod console;
mod document;
mod spare;
mod worker;

use std::collections::BTreeMap;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

pub use console::{ConsoleLine, ConsoleLog, Problem, SourceQuote};
pub use document::Document;
use endop_lang::diagnostics::Severity;
use nice_plug::prelude::{ParamPtr, Params};

use crate::link::Link;
use crate::news::{News, NewsQueue};
use crate::parameters::Parameters;

/// How long a host is kept waiting for a build. A slower one starts to play when it is ready.
pub const BUILD_TIMEOUT: Duration = Duration::from_secs(20);

/// Why a build is wanted. Of two requests that wait, the greater covers both.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum BuildReason {
    /// The text on screen is to sound, while the music goes on.
    Edit,
    /// A project has been opened or the sample rate has changed, so the text that was sounding starts afresh.
    Restore,
}

#[derive(Default)]
pub struct SessionState {
    pub document: Document,
    /// Saved state that could not be read. It is saved back as it came, until the user edits.
    pub unreadable: Option<String>,
    /// Rises whenever a project replaces the text, so that an editor starts again from it.
    pub restores: u64,
    /// The text of the patch that is sounding.
    pub sounding: Option<String>,
    /// The last build's diagnostics, and the errors of notes since then.
    pub problems: Vec<Problem>,
    pub console: ConsoleLog,
    /// The text has been edited, and is in no file.
    pub is_unsaved: bool,
    /// The standalone's window has been closed over such a text, and has come back to ask.
    pub is_quitting: bool,
    /// That of the last patch.
    pub latency_samples: u32,
    /// The text is another piece, which starts from its own defaults once it compiles.
    is_new_piece: bool,
    wanted: Option<BuildReason>,
    /// The number of the last request that has been built.
    answered: u64,
    built_rate_hz: Option<f64>,
    /// The worker has yet to see to the spare patch.
    awaits_spare: bool,
}

/// What the worker shares with the session.
struct SessionShared {
    state: Mutex<SessionState>,
    has_answered: Condvar,
    /// The number of the latest request. A build for an earlier one stops.
    requested: AtomicU64,
    parameters: Arc<Parameters>,
    link: Arc<Link>,
    news: NewsQueue,
}

/// The request that ends the worker.
const CLOSING: u64 = u64::MAX;

pub struct Session {
    pub parameters: Arc<Parameters>,
    pub link: Arc<Link>,
    shared: Arc<SessionShared>,
    worker: Option<JoinHandle<()>>,
}

impl SessionShared {
    fn state(&self) -> MutexGuard<'_, SessionState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn request(&self, state: &mut SessionState, reason: BuildReason) {
        state.wanted = state.wanted.max(Some(reason));
        self.link.is_building.store(true, SeqCst);
        let _ = self.requested.fetch_update(SeqCst, SeqCst, |number| number.checked_add(1));
    }
}

impl Session {
    pub fn new() -> Arc<Self> {
        let mut state = SessionState {
            document: Document::new(document::FIRST_PATCH),
            ..SessionState::default()
        };
        state.console.echoes = std::env::var_os("ENDOP_LOG").is_some();
        let (parameters, link) = (Arc::<Parameters>::default(), Arc::<Link>::default());
        let shared = Arc::new(SessionShared {
            state: Mutex::new(state),
            has_answered: Condvar::new(),
            requested: 0.into(),
            parameters: Arc::clone(&parameters),
            link: Arc::clone(&link),
            news: NewsQueue::default(),
        });
        let worker = worker::spawn(Arc::clone(&shared));
        if let Some(worker) = &worker {
            link.worker.get_or_init(|| worker.thread().clone());
        }
        Arc::new(Self { parameters, link, shared, worker })
    }

    /// Hold it only briefly, and never on the audio thread.
    pub fn state(&self) -> MutexGuard<'_, SessionState> {
        self.shared.state()
    }

    pub fn edit(&self, text: &str) {
        let mut state = self.state();
        text.clone_into(&mut state.document.csd);
        state.unreadable = None;
        drop(state);
        self.news().add(News::EDITED);
    }

    pub fn news(&self) -> &NewsQueue {
        &self.shared.news
    }

    /// The next text that compiles is no edit of the last: its knobs and its free clock start afresh.
    pub fn begin_new_piece(&self) {
        self.state().is_new_piece = true;
    }

    /// Builds the text, in place of any build that is under way.
    pub fn compile(&self) {
        self.shared.request(&mut self.state(), BuildReason::Edit);
        self.link.wake_worker();
    }

    pub fn is_building(&self) -> bool {
        self.state().answered != self.shared.requested.load(SeqCst)
    }

    pub fn wait_for_build(&self) {
        self.wait_while(|state| state.answered != self.shared.requested.load(SeqCst));
    }

    /// A host may reset the plugin at any time after this.
    pub fn wait_for_spare(&self) {
        self.state().awaits_spare = true;
        self.wait_while(|state| state.awaits_spare);
    }

    fn wait_while(&self, is_due: impl Fn(&SessionState) -> bool) {
        self.link.wake_worker();
        let is_due = |state: &mut SessionState| self.worker.is_some() && is_due(state);
        drop(self.shared.has_answered.wait_timeout_while(self.state(), BUILD_TIMEOUT, is_due));
    }

    /// Has a patch for this rate ready for the audio thread.
    pub fn prepare(&self, sample_rate_hz: f64) {
        let mut state = self.state();
        self.link.sample_rate_hz.store(sample_rate_hz, Relaxed);
        if state.built_rate_hz != Some(sample_rate_hz) {
            self.shared.request(&mut state, BuildReason::Restore);
        }
        drop(state);
        self.wait_for_build();
    }

    /// Takes a saved patch, and returns when it is ready, since a bounce may start at once.
    pub fn restore(&self, saved: &str) {
        let mut state = self.state();
        (state.document, state.unreadable) = match Document::parse(saved) {
            Ok(document) => (document, None),
            Err(reason) => {
                state.console.say(
                    Severity::Error,
                    &format!("{reason}; it will be saved back unchanged unless you edit"),
                );
                (Document::new(""), Some(saved.to_owned()))
            }
        };
        state.sounding = state.document.last_compiled.take();
        (state.restores, state.is_new_piece, state.is_unsaved) = (state.restores + 1, false, false);
        self.shared.request(&mut state, BuildReason::Restore);
        drop(state);
        self.wait_for_build();
        self.wait_for_spare();
    }

    pub fn save(&self) -> String {
        let state = self.state();
        let mut document = state.document.clone();
        document.last_compiled =
            state.sounding.clone().filter(|sounding| *sounding != document.csd);
        state.unreadable.clone().unwrap_or_else(|| document.to_json())
    }
}

/// Opens a saved patch as a host would, shows its knobs, and saves it again.
pub fn reopen(saved: &str) -> String {
    let session = Session::new();
    session.link.sample_rate_hz.store(48_000.0, Relaxed);
    session.restore(saved);
    for knob in session.parameters.knobs().iter() {
        knob.parse(&knob.describe(knob.position(knob.default)));
    }
    session.save()
}

impl Drop for Session {
    fn drop(&mut self) {
        self.shared.requested.store(CLOSING, SeqCst);
        self.link.wake_worker();
        // The host may unload the plugin's code next.
        let _ = self.worker.take().map(JoinHandle::join);
    }
}

// SAFETY: the pointers are into the parameters, which stay where they are for as long as the session.
unsafe impl Params for Session {
    fn param_map(&self) -> Vec<(String, ParamPtr, String)> {
        self.parameters.list()
    }

    fn serialize_fields(&self) -> BTreeMap<String, String> {
        BTreeMap::from([(document::FIELD.to_owned(), self.save())])
    }

    fn deserialize_fields(&self, fields: &BTreeMap<String, String>) {
        if let Some(saved) = fields.get(document::FIELD) {
            self.restore(saved);
        }
    }
}
