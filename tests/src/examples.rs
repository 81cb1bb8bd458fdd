//! The examples of Csound's manual and of CsoundQt. They are other people's work, and stay under `target/`.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::rendering::{Way, open, render, render_every_way};
use crate::{comparison, csound};

const MANUAL: &str = "/usr/share/doc/csound-doc/html/examples";
const CSOUNDQT: &str = "/usr/share/csoundqt/Examples";
/// Those whose files a piece may read back.
const WRITING_OPCODES: [&str; 4] = ["fout", "ftaudio", "ftsave", "pvsfwrite"];

fn rows(table: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    table.lines().skip(1).filter_map(|line| {
        let mut cells = line.split('\t');
        cells.next().zip(cells.next())
    })
}

/// Each example that Csound renders the same every time, with the highest tier that it needs.
pub fn listed() -> impl Iterator<Item = (&'static str, &'static str)> {
    rows(include_str!("../parity/examples.tsv"))
}

/// Each of Csound's opcodes, with its tier.
pub fn opcode_tiers() -> impl Iterator<Item = (&'static str, &'static str)> {
    rows(include_str!("../parity/opcodes.tsv"))
}

/// The examples that do not match, each with the cause.
pub fn known_misses() -> BTreeMap<&'static str, &'static str> {
    rows(include_str!("../parity/misses.tsv")).collect()
}

/// Unpacks the manual's examples, once, and gives their folder.
pub fn unpack() -> Result<PathBuf> {
    unpack_once(MANUAL, "manual-examples").context("the Debian package csound-doc is not installed")
}

/// The examples of CsoundQt that Csound renders the same every time, unpacked.
pub fn of_csoundqt() -> Result<Vec<PathBuf>> {
    let folder = unpack_once(CSOUNDQT, "csoundqt-examples")
        .context("the Debian package csoundqt-examples is not installed")?;
    Ok(include_str!("../parity/csoundqt.tsv")
        .lines()
        .skip(1)
        .map(|name| folder.join(name))
        .collect())
}

fn unpack_once(installed: &str, name: &str) -> Result<PathBuf> {
    let folder = crate::target_folder().join(name);
    if !folder.exists() {
        fs::create_dir_all(crate::target_folder())?;
        let unpacked = tempfile::tempdir_in(crate::target_folder())?;
        unpack_folder(Path::new(installed), unpacked.path())?;
        // Another test may have got there first.
        let _ = fs::rename(unpacked.path(), &folder);
    }
    Ok(folder)
}

fn unpack_folder(installed: &Path, folder: &Path) -> Result<()> {
    for entry in fs::read_dir(installed)? {
        let (from, to) = entry.map(|entry| (entry.path(), folder.join(entry.file_name())))?;
        if from.is_dir() {
            fs::create_dir(&to)?;
            unpack_folder(&from, &to)?;
        } else if from.extension().is_some_and(|extension| extension == "gz") {
            let mut file = File::create(to.with_extension(""))?;
            std::io::copy(&mut flate2::read::GzDecoder::new(File::open(from)?), &mut file)?;
        } else if from.is_file() {
            fs::copy(from, to)?;
        }
    }
    Ok(())
}

/// One that does not is never given to Csound, since it may have an opcode for sockets or shells.
pub fn compiles(path: &Path) -> bool {
    open(path).is_ok_and(|mut piece| {
        endop_dsp::check(&mut piece, &|| false).is_some() && !piece.has_errors()
    })
}

/// The difference from Csound in dB, if it is a match.
pub fn compare(path: &Path) -> Result<f64> {
    let ours = render(open(path)?, Way::USUAL)?;
    ensure!(
        ours.audio.frames() > 0,
        "it does not play: {}",
        ours.diagnostics.lines().find(|line| line.starts_with("error")).unwrap_or("it is empty")
    );
    comparison::expect_match(&ours.audio, &reference(path)?.audio)
}

/// Csound plays a piece that writes files in a copy of its folder, or Endop would read what Csound has written.
fn reference(path: &Path) -> Result<csound::Reference> {
    let (text, folder) = (fs::read(path)?, path.parent().context("a piece is in a folder")?);
    let words = String::from_utf8_lossy(&text);
    if !WRITING_OPCODES.iter().any(|opcode| words.contains(opcode)) {
        return csound::reference_of(&text, folder);
    }
    let copy = tempfile::tempdir()?;
    for entry in fs::read_dir(folder)?.flatten().filter(|entry| entry.path().is_file()) {
        if words.contains(&*entry.file_name().to_string_lossy()) {
            fs::copy(entry.path(), copy.path().join(entry.file_name()))?;
        }
    }
    csound::reference_of(&text, copy.path())
}

/// The back ends and the block sizes agree, and nothing is allocated.
pub fn check_invariance(path: &Path) -> Result<()> {
    render_every_way(|| open(path)).map(drop)
}
