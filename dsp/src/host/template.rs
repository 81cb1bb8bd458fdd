//! All that a patch is made from, once its text has been compiled.

use std::sync::{Arc, OnceLock};

use endop_compiler::Backend;
use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::score::Score;
use endop_runtime::files::Folders;
use endop_runtime::runner::Program;
use endop_units::fault::Fault;

use crate::later_text::{STACK_BYTES, TextCompiler};
use crate::notes::{Input, NoteStart, Performance};
use crate::score::{Role, ScoreUpdate, Timeline, Transport, next_id};
use endop_runtime::shared::Origin;

const CHORD_NOTES: usize = 10;
/// A larger patch is not made a second time to try a note, and no more than this is set aside for one.
const MAX_CHORD_BYTES: usize = 32 << 20;

/// Makes patches that have not played yet, with no need to compile again. They share their machine code,
/// their score and their sound files.
#[derive(Clone)]
pub struct PatchTemplate {
    pub(crate) program: Arc<Program>,
    pub(crate) backend: Backend,
    /// Only if the orchestra can compile text while it plays.
    pub(crate) text_compiler: Option<Arc<TextCompiler>>,
    pub(crate) score: Arc<Score>,
    pub(crate) has_later_score: bool,
    pub(crate) options: Options,
    pub(crate) is_live: bool,
    /// Those of a panel's controls.
    pub(crate) default_channels: Vec<(String, f64)>,
    pub(crate) folders: Folders,
    /// See [`Self::chord_bytes`].
    pub(crate) chord_bytes: OnceLock<usize>,
}

pub(super) fn without_place(fault: Fault) -> Diagnostic {
    Diagnostic::error(Default::default(), fault.message())
}

impl PatchTemplate {
    /// Gives later patches this score, as [`crate::Engine::install_score`] does to one that is playing.
    pub fn set_score(&mut self, update: &ScoreUpdate) {
        (self.score, self.has_later_score) = (Arc::clone(&update.0.score), true);
    }

    /// Runs the orchestra's header, after giving these control channels their values.
    pub(super) fn run_header(&self, channels: &[(String, f64)]) -> Result<Performance, Diagnostic> {
        let (program, folders) = (Arc::clone(&self.program), self.folders.clone());
        let mut performance =
            Performance::new(program, &self.options, self.is_live, next_id(), folders)
                .map_err(without_place)?;
        let shared = &mut performance.shared;
        if let Some(compiler) = &self.text_compiler {
            let compiler = Box::new(compiler.fork());
            performance
                .runner
                .start_compiler(compiler, STACK_BYTES, shared)
                .map_err(without_place)?;
        }
        for (name, value) in self.default_channels.iter().chain(channels) {
            shared.channels.set(&shared.pool, name, *value).map_err(without_place)?;
        }
        if self.is_live {
            shared
                .channels
                .set_host_values(Transport::default().channel_values(shared.header.sample_rate_hz));
            shared.tables.get(&shared.pool, -1.0).map_err(without_place)?;
            performance.fetch_sounds_ahead(&self.program, &self.score);
        }
        performance.init_globals().map_err(|error| {
            let opcode = error.opcode.map_or(String::new(), |name| format!("{name}: "));
            Diagnostic::error(error.span, opcode + error.fault.message())
        })?;
        performance.shared.channels.mark_initial_values();
        Ok(performance)
    }

    /// What the first chord on a keyboard will need beyond `patch`'s pool, so that none of its notes has to
    /// wait. A note is tried in a performance that is thrown away.
    pub(super) fn chord_bytes(&self, patch: &Performance, channels: &[(String, f64)]) -> usize {
        let try_note = || {
            let is_small = patch.shared.pool.total_bytes() <= MAX_CHORD_BYTES;
            let mut trial = is_small.then(|| self.run_header(channels))?.ok()?;
            self.preload(&mut trial);
            let pool = trial.shared.pool.clone();
            pool.set_resident(false);
            let (earlier_bytes, key) = (pool.total_bytes(), Input::Midi([0x90, 60, 100]));
            let ((), written_words) = pool.metering(|| trial.receive(0, key, std::iter::empty()));
            let bytes = (pool.total_bytes() - earlier_bytes).min(written_words * size_of::<f64>());
            (bytes <= MAX_CHORD_BYTES).then_some(bytes)
        };
        *self
            .chord_bytes
            .get_or_init(|| (CHORD_NOTES * try_note().unwrap_or(0)).min(MAX_CHORD_BYTES))
    }

    /// Lays the score out for a transport, and makes its tables of time 0.
    pub(super) fn preload(&self, performance: &mut Performance) -> Timeline {
        let id = if self.has_later_score { next_id() } else { performance.shared.console.piece };
        let mut timeline = Timeline::new(Arc::clone(&self.score), id);
        timeline.is_an_update = self.has_later_score;
        let events = self.score.events.iter().zip(&timeline.entries);
        for (event, _) in events.filter(|(_, entry)| entry.role == Role::Preloaded) {
            let request = NoteStart::new(0, 0.0, Origin::Standing);
            performance.carry_out(event.kind, request, (event.span, id), self.score.fields(event));
        }
        timeline
    }
}
