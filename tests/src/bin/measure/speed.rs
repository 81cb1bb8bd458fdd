//! Csound's CPU time over Endop's, for whole processes run in turns.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use endop_tests::rendering::{Audio, COMPARED_SECONDS};
use endop_tests::{comparison, csound, examples, pieces_in};

use crate::processes::run;

const WAV_HEADER_BYTES: usize = 44;
/// A shorter time is mostly that of starting the program.
const SHORTEST_COUNTED_SECONDS: f64 = 0.2;

struct Timing {
    csound_seconds: f64,
    endop_seconds: f64,
    /// In dB. A time counts only if the audio matches.
    difference: Result<f64>,
}

fn time(endop: &Path, piece: &Path, runs: usize) -> Result<Timing> {
    let scratch = tempfile::tempdir()?;
    let [copy, theirs, ours, log] =
        ["piece.csd", "csound.au", "endop.wav", "csound.log"].map(|name| scratch.path().join(name));
    fs::write(&copy, csound::without_devices(&fs::read(piece)?))?;
    let folder = piece.parent().context("a piece is in a folder")?;
    let (mut csound_seconds, mut endop_seconds) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..runs {
        let mut command = Command::new("csound");
        command
            .args(csound::FLAGS)
            .arg("-o")
            .args([&theirs, &copy])
            .current_dir(folder)
            .stderr(File::create(&log)?);
        csound_seconds = csound_seconds.min(run(&mut command)?.cpu_seconds);
        let mut command = Command::new(endop);
        command
            .args(["render", "--format", "f64", "-o"])
            .args([&ours, piece])
            .current_dir(folder)
            .stderr(Stdio::null());
        endop_seconds = endop_seconds.min(run(&mut command)?.cpu_seconds);
    }
    let mut reference = csound::read(&fs::read(theirs)?, &fs::read(log)?)?.audio;
    let bytes = fs::read(ours).unwrap_or_default();
    let samples: Vec<_> = bytes
        .get(WAV_HEADER_BYTES..)
        .unwrap_or_default()
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(f64::from_le_bytes)
        .collect();
    let mut audio =
        Audio::from_interleaved(reference.sample_rate_hz, reference.channels.len(), &samples);
    let compared_frames = (COMPARED_SECONDS * reference.sample_rate_hz) as usize;
    if audio.frames().abs_diff(reference.frames()) < compared_frames / 100 {
        audio
            .channels
            .iter_mut()
            .chain(&mut reference.channels)
            .for_each(|channel| channel.truncate(compared_frames));
    }
    Ok(Timing {
        csound_seconds,
        endop_seconds,
        difference: comparison::expect_match(&audio, &reference),
    })
}

/// Prints a row, and gives the speed if it counts.
fn report(name: &str, timing: &Timing) -> Option<f64> {
    let Timing { csound_seconds, endop_seconds, difference } = timing;
    let speed = csound_seconds / endop_seconds;
    match difference {
        Ok(db) => {
            println!("{name:28} {csound_seconds:8.3} {endop_seconds:8.3} {speed:7.1} {db:8.0} dB")
        }
        Err(error) => {
            println!("{name:28} {csound_seconds:8.3} {endop_seconds:8.3}   does not count: {error}")
        }
    }
    difference.is_ok().then_some(speed)
}

fn print_heading() {
    println!(
        "{:28} {:>8} {:>8} {:>7} {:>11}",
        "piece", "Csound s", "Endop s", "speed", "difference"
    );
}

fn summarise(group: &str, speeds: &[Option<f64>]) {
    let counted: Vec<_> = speeds.iter().flatten().collect();
    if let Some(least) = counted.iter().copied().min_by(|one, other| one.total_cmp(other)) {
        let mean =
            (counted.iter().map(|speed| speed.ln()).sum::<f64>() / counted.len() as f64).exp();
        println!(
            "{group}: {mean:.1} times as fast by geometric mean, {least:.1} at least; {} of {} count",
            counted.len(),
            speeds.len()
        );
    }
}

pub fn time_benchmarks(endop: &Path, names: &[String], runs: usize) -> Result<()> {
    print_heading();
    let (mut user_defined, mut built_in) = (Vec::new(), Vec::new());
    for piece in pieces_in("bench", names) {
        let name = piece.file_stem().unwrap_or_default().to_string_lossy();
        let group = if name.starts_with("udo-") { &mut user_defined } else { &mut built_in };
        group.push(report(&name, &time(endop, &piece, runs)?));
    }
    summarise("user-defined opcodes", &user_defined);
    summarise("built-in opcodes", &built_in);
    Ok(())
}

pub fn time_examples(endop: &Path, names: &[String], runs: usize) -> Result<()> {
    /// Longer than any example that ends by itself.
    const ENDLESS_SECONDS: f64 = 300.0;
    print_heading();
    let (folder, mut speeds) = (examples::unpack()?, Vec::new());
    let is_chosen =
        |name: &str| names.is_empty() || names.iter().any(|chosen| name.contains(chosen));
    for (name, _) in examples::listed().filter(|&(name, tier)| tier != "later" && is_chosen(name)) {
        let mut piece = endop_tests::rendering::open(&folder.join(name))?;
        let seconds = endop_dsp::expand_score(&mut piece).length().seconds.0;
        if seconds > 0.0 && seconds < ENDLESS_SECONDS {
            let timing = time(endop, &folder.join(name), runs)?;
            speeds.extend(
                (timing.csound_seconds > SHORTEST_COUNTED_SECONDS).then(|| report(name, &timing)),
            );
        }
    }
    summarise("examples", &speeds);
    Ok(())
}
