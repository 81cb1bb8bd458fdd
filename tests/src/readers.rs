//! The pieces in `fuzz/readers/`, each of which plays a file called `input` through one of Endop's
//! readers. Its first line is `; seeds: PATH...`, with good files of that kind, from the repository's root.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Context, Result, ensure};
use endop_dsp::Backend;
use rand::{Rng, RngExt};

use crate::rendering::{Rendering, Way, open, render};
use crate::{pieces_in, tests_folder};

/// It names the piece that [`fuzz`] plays.
const READER_VARIABLE: &str = "ENDOP_READER";

fn folder() -> PathBuf {
    tests_folder().with_file_name("fuzz").join("readers")
}

pub fn pieces() -> Vec<PathBuf> {
    pieces_in(&folder().to_string_lossy(), &[])
}

pub fn seeds(piece: &Path) -> Result<Vec<PathBuf>> {
    let text = fs::read_to_string(piece)?;
    let names = text.lines().next().and_then(|line| line.strip_prefix("; seeds:"));
    let names = names.context("the first line must be `; seeds: PATH...`")?;
    Ok(names.split_whitespace().map(|name| tests_folder().with_file_name(name)).collect())
}

/// Plays the piece on these bytes. A bad file may get an error, but not one that tells of a panic.
pub fn play(piece: &Path, input: &[u8]) -> Result<Rendering> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("input"), input)?;
    let mut piece = open(piece)?;
    piece.includes.folders.insert(0, folder.path().to_owned());
    // The reader is a call on either back end, and this one starts sooner.
    let rendering = render(piece, Way { backend: Backend::Interpreter, ..Way::USUAL })?;
    ensure!(!rendering.diagnostics.contains("internal error"), "{}", rendering.diagnostics);
    ensure!(rendering.allocations == 0, "the audio thread called the system allocator");
    Ok(rendering)
}

/// The whole of the fuzz target.
pub fn fuzz(input: &[u8]) {
    static PIECE: LazyLock<PathBuf> = LazyLock::new(|| {
        let name = std::env::var(READER_VARIABLE).expect("`cargo xtask fuzz reader NAME` sets it");
        folder().join(format!("{name}.csd"))
    });
    play(&PIECE, input).unwrap();
}

/// The bytes cut short, or with a few runs overwritten. Both favour the start, where the header is.
pub fn damaged(bytes: &[u8], random: &mut impl Rng) -> Vec<u8> {
    const ODD_RUNS: [&[u8]; 7] =
        [&[0; 4], &[0xFF; 8], &[0xFF, 0xFF, 0xFF, 0x7F], &[0xF0, 0x7F], &[0x80], b"-", b"99999999"];
    let mut bytes = bytes.to_vec();
    for _ in 0..random.random_range(1..4) {
        let reach = [48, 128, usize::MAX][random.random_range(0..3)];
        let (place, any) = (random.random_range(0..=reach.min(bytes.len())), [random.random()]);
        match random.random_range(0..ODD_RUNS.len() + 4) {
            0 => bytes.truncate(place),
            choice => {
                let run = ODD_RUNS.get(choice - 1).copied().unwrap_or(&any);
                bytes[place..].iter_mut().zip(run).for_each(|(byte, new)| *byte = *new);
            }
        }
    }
    bytes
}
