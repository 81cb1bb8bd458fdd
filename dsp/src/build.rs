//! Text to something that an engine can play. All of this happens off the audio thread.

use std::path::PathBuf;
use std::sync::Arc;

use endop_lang::cabbage;
use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::orchestra::{self, ast::Orchestra};
use endop_lang::piece::Piece;
use endop_lang::score::{self, Field, Score, Surroundings};
use endop_lang::source::Span;

use crate::compile::{self, Backend};
use crate::engine::{Files, Folders, Patch, ScoreUpdate, Tables};
use crate::gens::Workshop;
use crate::header::Header;
use crate::memory::{Pool, SharedByType};
use crate::units::fft;

/// The deepest text that the limits allow fits in this, whatever the caller's own stack is.
const STACK_BYTES: usize = 128 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// The score plays once through, as in Csound, and the engine may wait for memory.
    #[default]
    Offline,
    /// The score follows a transport, notes start on their exact sample, and nothing ever waits.
    Live,
}

/// How to build a piece, besides what its own options say.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    pub mode: Mode,
    pub backend: Backend,
    /// Replaces the orchestra's `sr`, and leaves its ksmps.
    pub sample_rate_hz: Option<f64>,
    /// Control channels that have values before any code runs.
    pub channels: Vec<(String, f64)>,
    /// Searched for sound files after the piece's own folders and before `SSDIR`.
    pub sound_folders: Vec<PathBuf>,
    /// An offline piece may write files below these. A live one writes none.
    pub writable_folders: Vec<PathBuf>,
}

type Cancelled<'a> = &'a (dyn Fn() -> bool + Sync);

/// Gives a patch unless the piece has an error or `is_cancelled` says so. The piece gets the
/// diagnostics, and can then say where a message of the patch comes from.
pub fn build(piece: &mut Piece, settings: &Settings, is_cancelled: Cancelled) -> Option<Patch> {
    on_large_stack(piece, |piece| {
        let folders = folders(piece, settings);
        let orchestra = parse(piece, is_cancelled);
        let mut options = piece.options.clone();
        options.sample_rate_hz = settings.sample_rate_hz.or(options.sample_rate_hz);
        let program = compile::compile(
            &orchestra,
            &options,
            settings.backend,
            is_cancelled,
            &mut piece.diagnostics,
        );
        let instruments = program.iter().flat_map(|program| &program.instruments);
        let names =
            instruments.map(|instrument| (instrument.number, instrument.name.clone())).collect();
        let score = expand(piece, names, is_cancelled);
        let program = program.filter(|_| !piece.has_errors())?;
        program.prepare_opcodes();
        let defaults =
            cabbage::controls(piece).into_iter().map(|control| (control.channel, control.default));
        let channels: Vec<_> = defaults.chain(settings.channels.iter().cloned()).collect();
        Patch::new(Arc::new(program), score, &piece.options, settings.mode, &channels, folders)
            .map_err(|diagnostic| piece.diagnostics.push(diagnostic))
            .ok()
    })
}

/// Gives the piece all its diagnostics without running any of it, and gives its header and score.
pub fn check(piece: &mut Piece, is_cancelled: Cancelled) -> Option<(Header, Score)> {
    on_large_stack(piece, |piece| {
        let orchestra = parse(piece, is_cancelled);
        let (header, names) = compile::check(&orchestra, &piece.options, &mut piece.diagnostics);
        Some((header, expand(piece, names, is_cancelled)))
    })
}

/// Reads only the score. The orchestra gives its instruments' numbers, and its errors do not count.
pub fn expand_score(piece: &mut Piece) -> Score {
    let expanded = on_large_stack(piece, |piece| {
        let earlier = piece.diagnostics.len();
        let (_, names) =
            compile::check(&parse(piece, &|| false), &Options::default(), &mut Vec::new());
        piece.diagnostics.truncate(earlier);
        Some(expand(piece, names, &|| false))
    });
    expanded.unwrap_or_default()
}

/// A new score for a live patch whose orchestra has not changed, unless the piece has an error.
pub fn rebuild_score(piece: &mut Piece, is_cancelled: Cancelled) -> Option<ScoreUpdate> {
    let (_, score) = check(piece, is_cancelled)?;
    (!piece.has_errors()).then(|| ScoreUpdate::new(score))
}

pub(crate) fn builtin_calls(piece: &mut Piece) -> Vec<compile::BuiltinCall> {
    compile::builtin_calls(&parse(piece, &|| false))
}

fn on_large_stack<T: Send>(
    piece: &mut Piece,
    work: impl FnOnce(&mut Piece) -> Option<T> + Send,
) -> Option<T> {
    let finished = std::thread::scope(|scope| {
        let builder =
            std::thread::Builder::new().name("endop build".into()).stack_size(STACK_BYTES);
        builder.spawn_scoped(scope, || work(piece)).ok()?.join().ok()
    });
    if finished.is_none() {
        piece.diagnostics.push(Diagnostic::error(
            Span::default(),
            "internal error: Endop could not read this piece",
        ));
    }
    finished.flatten()
}

fn parse(piece: &mut Piece, is_cancelled: Cancelled) -> Orchestra {
    let folders = piece.options.search_path("INCDIR");
    piece.includes.folders.extend(folders);
    orchestra::parse(piece, &compile::is_opcode, is_cancelled)
}

fn folders(piece: &Piece, settings: &Settings) -> Folders {
    let own = piece.includes.folders.iter().chain(&settings.sound_folders).cloned();
    let on_paths = ["SSDIR", "SFDIR"].into_iter().flat_map(|path| piece.options.search_path(path));
    let is_live = settings.mode == Mode::Live;
    Folders {
        searched: own.chain(on_paths).collect(),
        writable: if is_live { Vec::new() } else { settings.writable_folders.clone() },
    }
}

/// What a score can ask while it is read.
struct ScoreSurroundings {
    instruments: std::collections::HashMap<String, u32>,
    tables: Tables,
    shared: SharedByType,
    files: Files,
    pool: Pool,
}

fn expand(
    piece: &mut Piece,
    instruments: Vec<(u32, Option<String>)>,
    is_cancelled: Cancelled,
) -> Score {
    let instruments =
        instruments.into_iter().filter_map(|(number, name)| Some((name?, number))).collect();
    // Any `f` statement might need a transform.
    fft::prepare(None);
    let pool = Pool::default();
    let mut surroundings = ScoreSurroundings {
        instruments,
        tables: Tables::default(),
        shared: SharedByType::default(),
        files: Files::new(&pool, folders(piece, &Settings::default())),
        pool,
    };
    score::expand(piece, &mut surroundings, is_cancelled)
}

impl Surroundings for ScoreSurroundings {
    fn make_table(&mut self, fields: &[Field<&str>]) -> Result<(), String> {
        // A score is read the same way whatever the orchestra's header says.
        let mut workshop = Workshop {
            pool: &self.pool,
            shared: &mut self.shared,
            files: &mut self.files,
            sample_rate_hz: 44_100.0,
            zero_dbfs: 1.0,
        };
        self.tables
            .make(&mut workshop, fields.iter().copied())
            .map(drop)
            .map_err(|fault| fault.message().to_owned())
    }

    fn table_value(&mut self, number: f64, index: f64) -> Result<f64, String> {
        let table = self
            .tables
            .get(&self.pool, number)
            .map_err(|_| format!("no `F` statement has made table {number}"))?;
        let table = table.read().map_err(|fault| fault.message().to_owned())?;
        let value = table.points()[..table.len()].get(index as usize).filter(|_| index > -1.0);
        value.copied().ok_or_else(|| {
            format!("table {number} has no index {index}: its length is {}", table.len())
        })
    }

    fn instrument_number(&self, name: &str) -> Option<u32> {
        self.instruments.get(name).copied()
    }
}
