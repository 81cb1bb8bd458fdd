//! Csound's CPU time over Endop's, for whole processes that run in turns and write no sound.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use endop_tests::{csound, examples, pieces_in, rendering};

use crate::processes::run;

/// A shorter time is mostly that of starting the program.
const SHORTEST_COUNTED_SECONDS: f64 = 0.2;
/// A score that is longer than this, or empty, is meant to be stopped by hand.
const ENDLESS_SECONDS: f64 = 300.0;
/// How much of such a piece is timed.
const CUT_SECONDS: f64 = 60.0;

#[derive(Clone, Copy)]
pub struct Stopwatch<'a> {
    /// The `endop` command.
    pub endop: &'a Path,
    /// The program whose `live` command plays the pieces instead, as in a host.
    pub live_player: Option<&'a Path>,
    /// The least time of this many counts.
    pub runs: usize,
    /// Only the pieces whose paths hold one of these, if there are any.
    pub names: &'a [String],
}

/// The two commands that play a piece.
struct Race {
    csound: Command,
    endop: Command,
    _copy: tempfile::NamedTempFile,
}

impl Stopwatch<'_> {
    pub fn endop_playing(self, piece: &Path) -> Command {
        let mut command = Command::new(self.endop);
        command.args(["-n".as_ref(), piece.as_os_str()]).stderr(Stdio::null());
        command
    }

    fn race(self, piece: &Path) -> Result<Race> {
        let mut text = csound::without_devices(&fs::read(piece)?);
        let seconds = endop_dsp::expand_score(&mut rendering::open(piece)?).length().seconds.0;
        let is_cut = seconds == 0.0 || seconds > ENDLESS_SECONDS;
        if is_cut {
            let tag = b"</CsInstruments>";
            let end = text.windows(tag.len()).position(|window| window == tag);
            let end = end.context("the piece has no orchestra")?;
            let cut = format!(
                "\ninstr TimingIsOver\nexitnow\nendin\nschedule \"TimingIsOver\", {CUT_SECONDS}, 1\n"
            );
            text.splice(end..end, cut.bytes());
        }
        let copy = tempfile::Builder::new().suffix(".csd").tempfile()?;
        fs::write(&copy, text)?;
        let mut csound = Command::new("csound");
        csound.args(csound::FLAGS).arg("-n").arg(copy.path()).stderr(Stdio::null());
        let folder = piece.parent().context("a piece is in a folder")?;
        csound.current_dir(folder);
        let mut endop = self.endop_playing(if is_cut { copy.path() } else { piece });
        endop.args(["INCDIR", "SSDIR"].map(|path| format!("--env:{path}+={}", folder.display())));
        if let Some(player) = self.live_player {
            endop = Command::new(player);
            endop.arg("live").arg(piece);
        }
        endop.current_dir(folder);
        Ok(Race { csound, endop, _copy: copy })
    }

    /// Prints the piece's row, and gives its speed if the audio matches. Nothing at all if Csound
    /// takes less than `least_seconds`.
    fn time(self, piece: &Path, least_seconds: f64) -> Result<Option<Option<f64>>> {
        let mut race = self.race(piece)?;
        let (mut csound_seconds, mut endop_seconds) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..self.runs {
            csound_seconds = csound_seconds.min(run(&mut race.csound)?.cpu_seconds);
            if csound_seconds <= least_seconds {
                return Ok(None);
            }
            endop_seconds = endop_seconds.min(run(&mut race.endop)?.cpu_seconds);
        }
        let name = piece.file_stem().unwrap_or_default().to_string_lossy();
        let speed = csound_seconds / endop_seconds;
        print!("{name:40} {csound_seconds:8.3} {endop_seconds:8.3} ");
        let difference = examples::compare(piece);
        match &difference {
            Ok(db) => println!("{speed:7.2} {db:8.0} dB"),
            Err(error) => println!("  does not count: {error}"),
        }
        Ok(Some(difference.is_ok().then_some(speed)))
    }

    fn time_group(self, group: &str, pieces: &[PathBuf], least_seconds: f64) -> Result<()> {
        let is_chosen = |piece: &&PathBuf| {
            let path = piece.to_string_lossy();
            self.names.is_empty() || self.names.iter().any(|name| path.contains(name))
        };
        let (chosen, refused): (Vec<_>, Vec<_>) =
            pieces.iter().filter(is_chosen).partition(|piece| examples::compiles(piece));
        if chosen.is_empty() {
            return Ok(());
        }
        println!(
            "\n{group:40} {:>8} {:>8} {:>7} {:>11}",
            "Csound s", "Endop s", "speed", "difference"
        );
        let mut speeds = Vec::new();
        for piece in chosen {
            speeds.extend(self.time(piece, least_seconds)?);
        }
        let counted: Vec<_> = speeds.iter().flatten().copied().collect();
        if let Some(least) = counted.iter().copied().min_by(f64::total_cmp) {
            let logs = counted.iter().map(|speed| speed.ln());
            println!(
                "{group}: {:.2} times as fast by geometric mean, {least:.2} at least; {} of {} count",
                (logs.sum::<f64>() / counted.len() as f64).exp(),
                counted.len(),
                speeds.len()
            );
        }
        if !refused.is_empty() {
            println!("{} more do not compile, and were not timed", refused.len());
        }
        Ok(())
    }

    pub fn time_benchmarks(self) -> Result<()> {
        let everyday = pieces_in("bench/everyday", &[]);
        let is_user_defined = |piece: &PathBuf| {
            piece.file_name().is_some_and(|name| name.to_string_lossy().starts_with("udo-"))
        };
        let others = pieces_in("bench", &[]).into_iter().filter(|piece| !everyday.contains(piece));
        let (user_defined, built_in): (Vec<_>, Vec<_>) = others.partition(is_user_defined);
        self.time_group("everyday code", &everyday, 0.0)?;
        self.time_group("user-defined opcodes", &user_defined, 0.0)?;
        self.time_group("many voices", &built_in, 0.0)?;

        let scratch = tempfile::tempdir()?;
        let richer = built_in.iter().map(|piece| {
            let copy = scratch.path().join(piece.file_name().unwrap_or_default());
            fs::write(&copy, with_one_more_harmonic(&fs::read_to_string(piece)?))?;
            Ok(copy)
        });
        let richer: Vec<_> = richer.collect::<Result<_>>()?;
        self.time_group("many voices, one more harmonic", &richer, 0.0)
    }

    pub fn time_examples(self) -> Result<()> {
        let folder = examples::unpack()?;
        let manual = examples::listed().map(|(name, _)| folder.join(name));
        let pieces: Vec<_> = manual
            .chain(examples::of_csoundqt()?)
            .filter(|piece| !moves_its_score(piece))
            .collect();
        self.time_group("the manual and CsoundQt", &pieces, SHORTEST_COUNTED_SECONDS)
    }

    pub fn time_folder(self, folder: &Path) -> Result<()> {
        let folder = folder.canonicalize()?.to_string_lossy().into_owned();
        self.time_group(&folder, &pieces_in(&folder, &[]), SHORTEST_COUNTED_SECONDS)
    }
}

/// Such a piece may go round for ever, whatever the length of its score.
fn moves_its_score(piece: &Path) -> bool {
    let text = String::from_utf8_lossy(&fs::read(piece).unwrap_or_default()).into_owned();
    text.contains("rewindscore") || text.contains("setscorepos")
}

/// So that no table holds a pure sine, which Endop would compute instead of reading.
fn with_one_more_harmonic(text: &str) -> String {
    text.replace(", 10, 1\n", ", 10, 1, 0.1\n")
}
