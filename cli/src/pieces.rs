//! Opens pieces.

use std::io::Read;
use std::path::{Path, PathBuf};

use endop_dsp::safeguard;
use endop_lang::diagnostics::Severity;
use endop_lang::piece::{Piece, sections};
use endop_lang::source::decode;

use crate::failure::Failure;
use crate::terminal;

/// One more than the limit on source text, which then gives its own error.
const MAX_FILE_BYTES: u64 = (256 << 20) + 1;

/// Also those of libraries, which hold only opcodes and macros.
const ORCHESTRA_EXTENSIONS: [&str; 3] = ["orc", "udo", "inc"];

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

pub fn folder_of(path: &Path) -> PathBuf {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
        .to_owned()
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = match path.to_str() {
        Some("-") => std::io::stdin().take(MAX_FILE_BYTES).read_to_end(&mut bytes),
        _ => std::fs::File::open(path)
            .and_then(|file| file.take(MAX_FILE_BYTES).read_to_end(&mut bytes)),
    };
    read.map(|_| bytes)
        .map_err(|error| Failure::Usage(format!("cannot read `{}`: {error}", path.display())))
}

/// One file, whose kind shows in its text or its extension, or an orchestra and a score. Text of no
/// known kind is a score if `expects_score`.
pub fn open(paths: &[PathBuf], expects_score: bool) -> Result<Piece, Failure> {
    let read = |path: &PathBuf| Ok((path.display().to_string(), decode(&read_bytes(path)?)));
    let files = paths.iter().map(read).collect::<Result<Vec<_>, Failure>>()?;
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    let mut piece = match files[..] {
        [orchestra]
            if ORCHESTRA_EXTENSIONS.iter().any(|own| has_extension(&paths[0], own))
                && sections(orchestra.1).is_empty() =>
        {
            Piece::from_parts(Some(orchestra), None)
        }
        [score]
            if has_extension(&paths[0], "sco")
                || (expects_score && sections(score.1).is_empty()) =>
        {
            Piece::from_parts(None, Some(score))
        }
        [(name, text)] => Piece::from_csd(name, text),
        [score, orchestra] if has_extension(&paths[0], "sco") => {
            Piece::from_parts(Some(orchestra), Some(score))
        }
        [orchestra, score] => Piece::from_parts(Some(orchestra), Some(score)),
        _ => {
            return Err(Failure::Usage(
                "give one .csd file, or an .orc and a .sco file".to_owned(),
            ));
        }
    };
    piece.includes.folders.extend(paths.iter().map(|path| folder_of(path)));
    Ok(piece)
}

/// Shows the diagnostics that are at least this severe, and fails if any is an error.
pub fn report(piece: &Piece, least: Severity) -> Result<(), Failure> {
    piece
        .diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.severity >= least)
        .for_each(|diagnostic| terminal::show(piece, diagnostic));
    if piece.diagnostics.iter().any(|diagnostic| safeguard::is_refusal(&diagnostic.message)) {
        return Err(Failure::Refused);
    }
    if piece.has_errors() { Err(Failure::Piece) } else { Ok(()) }
}

/// Fails if `output` is one of the files, one that the piece includes, or any orchestra or score.
pub fn expect_replaceable(output: &Path, files: &[PathBuf], piece: &Piece) -> Result<(), Failure> {
    let inputs: Vec<_> = files.iter().cloned().chain(piece.includes.paths()).collect();
    safeguard::expect_replaceable(output, &inputs).map_err(Failure::Usage)
}
