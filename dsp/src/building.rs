//! Builds a piece's text into a patch or a score update. All of this happens off the audio thread.

use std::sync::Arc;

use endop_compiler as compiler;
use endop_lang::cabbage;
use endop_lang::diagnostics::Diagnostic;
use endop_lang::later::{self, Continuation, OrchestraMacros};
use endop_lang::options::Options;
use endop_lang::orchestra::ast::Orchestra;
use endop_lang::piece::Piece;
use endop_lang::score::Score;
use endop_lang::source::Span;
use endop_runtime::files::safeguard::Safeguard;
use endop_runtime::files::{EmbeddedFiles, Folders};
use endop_runtime::header::Header;

use crate::host::{Patch, PatchTemplate};
use crate::later_text::{STACK_BYTES, TextCompiler};
use crate::registry::registry;
use crate::score::ScoreUpdate;
use crate::score_reading;
use crate::settings::{Mode, Settings};

type Cancelled<'a> = &'a (dyn Fn() -> bool + Sync);

/// Gives a patch unless the piece has an error or `is_cancelled` says so. The piece gets the
/// diagnostics, and can then say where a message of the patch comes from.
pub fn build(piece: &mut Piece, settings: &Settings, is_cancelled: Cancelled) -> Option<Patch> {
    on_large_stack(piece, |piece| {
        let mut folders = folders(piece, settings);
        let (orchestra, macros) = parse_with_macros(piece, is_cancelled);
        let mut options = piece.options.clone();
        options.sample_rate_hz = settings.sample_rate_hz.or(options.sample_rate_hz);
        let compiled = compiler::compile(
            &orchestra,
            registry(),
            &options,
            compiler::CodeTarget {
                backend: settings.backend,
                is_live: settings.mode == Mode::Live,
            },
            is_cancelled,
            (&mut piece.diagnostics, &mut piece.sources),
        );
        let instruments = compiled.iter().flat_map(|compiled| &compiled.program.labels.0);
        let names =
            instruments.map(|instrument| (instrument.number, instrument.name.clone())).collect();
        let score = expand(piece, names, is_cancelled);
        let compiler::CompiledOrchestra { program, backend, linker } =
            compiled.filter(|_| !piece.has_errors())?;
        program.prepare_opcodes();
        let inputs = settings.input_files.iter().cloned().chain(piece.includes.paths()).collect();
        folders.safeguard =
            Arc::new(Safeguard::new(inputs, settings.output_file.iter().cloned().collect()));
        let defaults =
            cabbage::controls(piece).into_iter().map(|control| (control.channel, control.default));
        let template = PatchTemplate {
            program: Arc::new(program),
            backend,
            text_compiler: linker.map(|linker| {
                Arc::new(TextCompiler::new(
                    linker,
                    Continuation::of(piece, macros),
                    folders.clone(),
                ))
            }),
            score: Arc::new(score),
            has_later_score: false,
            options: piece.options.clone(),
            is_live: settings.mode == Mode::Live,
            default_channels: defaults.collect(),
            folders,
            chord_bytes: Default::default(),
        };
        Patch::new(&template, &settings.channels)
            .map_err(|diagnostic| piece.diagnostics.push(diagnostic))
            .ok()
    })
}

/// Gives the piece all its diagnostics without running any of it, and gives its header and score.
pub fn check(piece: &mut Piece, is_cancelled: Cancelled) -> Option<(Header, Score)> {
    on_large_stack(piece, |piece| {
        let orchestra = parse(piece, is_cancelled);
        let (header, names) = compiler::check(
            &orchestra,
            registry(),
            &piece.options,
            (&mut piece.diagnostics, &mut piece.sources),
        );
        Some((header, expand(piece, names, is_cancelled)))
    })
}

/// Reads only the score. The orchestra gives its instruments' numbers, and its errors do not count.
pub fn expand_score(piece: &mut Piece) -> Score {
    let expanded = on_large_stack(piece, |piece| {
        let earlier = piece.diagnostics.len();
        let (_, names) = compiler::check(
            &parse(piece, &|| false),
            registry(),
            &Options::default(),
            (&mut Vec::new(), &mut piece.sources),
        );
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

pub(crate) fn builtin_calls(piece: &mut Piece) -> Vec<compiler::BuiltinCall> {
    compiler::builtin_calls(&parse(piece, &|| false), registry())
}

pub(crate) fn opcodes_left_as_calls(piece: &mut Piece) -> Option<Vec<&'static str>> {
    on_large_stack(piece, |piece| {
        compiler::opcodes_left_as_calls(&parse(piece, &|| false), registry())
    })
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
    parse_with_macros(piece, is_cancelled).0
}

fn parse_with_macros(piece: &mut Piece, is_cancelled: Cancelled) -> (Orchestra, OrchestraMacros) {
    let folders = piece.options.search_path("INCDIR");
    piece.includes.folders.extend(folders);
    later::parse_first(piece, &|name| registry().knows(name), is_cancelled)
}

fn folders(piece: &Piece, settings: &Settings) -> Folders {
    let own = piece.includes.folders.iter().chain(&settings.sound_folders).cloned();
    let on_paths =
        ["SSDIR", "SADIR", "SFDIR"].into_iter().flat_map(|path| piece.options.search_path(path));
    let is_live = settings.mode == Mode::Live;
    let embedded = EmbeddedFiles::default();
    embedded.add(piece.embedded_files());
    Folders {
        embedded: Arc::new(embedded),
        searched: own.chain(on_paths).collect(),
        writable: if is_live { Vec::new() } else { settings.writable_folders.clone() },
        safeguard: Arc::default(),
        loaded: is_live.then(Arc::default),
    }
}

fn expand(piece: &mut Piece, names: Vec<(u32, Option<String>)>, is_cancelled: Cancelled) -> Score {
    score_reading::expand(piece, names, folders(piece, &Settings::default()), is_cancelled)
}
