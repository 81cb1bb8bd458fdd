//! Keeps what a run writes from replacing what it reads, or anyone's orchestra or score.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use endop_lang::source::decode;

const REFUSAL: &str = "no output may replace ";
const SOURCE_EXTENSIONS: [&str; 5] = ["csd", "orc", "sco", "udo", "inc"];
/// How much of a file is looked at for Csound text.
const SAMPLED_BYTES: u64 = 1 << 16;

/// What one run has read and written so far. It is not for the audio thread.
#[derive(Debug, Default)]
pub struct Safeguard(Mutex<UsedFiles>);

#[derive(Debug, Default)]
struct UsedFiles {
    /// Those that were there before the run.
    read: Vec<PathBuf>,
    written: Vec<PathBuf>,
    /// Those that the run's end will replace.
    outputs: Vec<PathBuf>,
}

impl Safeguard {
    pub fn new(inputs: Vec<PathBuf>, outputs: Vec<PathBuf>) -> Self {
        Self(Mutex::new(UsedFiles { read: inputs, written: Vec::new(), outputs }))
    }

    pub(super) fn before_reading(&self, path: &Path) -> Result<(), String> {
        let mut used = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if is_among(path, &used.outputs) {
            return Err(read_refusal(path));
        }
        if !is_among(path, &used.written) {
            used.read.push(path.to_owned());
        }
        Ok(())
    }

    pub(super) fn before_writing(&self, path: &Path) -> Result<(), String> {
        let mut used = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !is_among(path, &used.written) {
            expect_replaceable(path, &used.read)?;
            used.written.push(path.to_owned());
        }
        Ok(())
    }
}

fn read_refusal(path: &Path) -> String {
    format!("{REFUSAL}`{}`, since the piece reads it", path.display())
}

/// Says why not, if the file is one of the inputs by any path or link, or holds Csound text.
pub fn expect_replaceable(path: &Path, inputs: &[PathBuf]) -> Result<(), String> {
    if is_among(path, inputs) {
        return Err(read_refusal(path));
    }
    if holds_source(path) {
        return Err(format!(
            "{REFUSAL}`{}`, since it holds an orchestra or a score",
            path.display()
        ));
    }
    Ok(())
}

/// Whether a diagnostic or a message is one of this module's refusals.
pub fn is_refusal(message: &str) -> bool {
    message.contains(REFUSAL)
}

/// Only plain files count, since opening a pipe might never end.
fn is_among(path: &Path, others: &[PathBuf]) -> bool {
    let is_same =
        |other: &PathBuf| other.is_file() && same_file::is_same_file(path, other).unwrap_or(false);
    path.is_file() && others.iter().any(is_same)
}

fn holds_source(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = || std::fs::File::open(path)?.take(SAMPLED_BYTES).read_to_end(&mut start);
    if !path.is_file() || { read }().is_ok_and(|len| len == 0) {
        return false;
    }
    let real = path.canonicalize().unwrap_or_default();
    let is_named_so = [path, &real]
        .into_iter()
        .filter_map(Path::extension)
        .any(|own| SOURCE_EXTENSIONS.iter().any(|extension| own.eq_ignore_ascii_case(extension)));
    let text = decode(&start);
    let starts_statement = |line: &str| {
        let after_letter = line.strip_prefix(['i', 'f']).map(str::trim_start);
        ["<CsInstruments>", "instr ", "instr\t", "opcode ", "opcode\t"]
            .iter()
            .any(|word| line.starts_with(word))
            || after_letter.is_some_and(|rest| {
                rest.starts_with(|first: char| first == '"' || first.is_ascii_digit())
            })
    };
    is_named_so
        || (!text.contains('\0')
            && text.split(['\n', '\r']).map(str::trim_start).any(starts_statement))
}
