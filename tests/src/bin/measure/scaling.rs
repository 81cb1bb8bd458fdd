//! How long a build takes, and how time and memory grow with voices, events and length.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result};
use endop_dsp::{Mode, Settings};
use endop_lang::piece::Piece;

use crate::processes::run;

const HEADER: &str =
    "sr = 48000\nksmps = 32\nnchnls = 2\n0dbfs = 1\ngiSine ftgen 0, 0, 4096, 10, 1\n";

/// Twenty-five lines of ordinary code: an opcode with local ksmps, and a synthesiser that uses it.
fn voice(number: usize) -> String {
    format!(
        "opcode Shape{number}, a, ak
  setksmps 1
  aIn, kAmount xin
  aLast init 0
  aLast = aLast + (aIn - aLast) * kAmount
  xout aLast
endop
instr {number}
  iHz = cpsmidinn(p4)
  iLevel = ampdbfs(p5) * 0.{number}
  kAmp madsr 0.01, 0.2, 0.6, 0.05
  kSweep expseg 6000, 0.5, 500
  kVibrato oscili 0.004, 5.{number}, giSine
  if p6 > 0 then
    aSource vco2 iLevel, iHz * (1 + kVibrato)
  else
    aSource poscil iLevel, iHz * (1 + kVibrato), giSine
  endif
  kCutoff = limit(kSweep + iHz * 2, 50, 12000)
  aSource moogladder aSource, kCutoff, 0.3
  aSource Shape{number} aSource, 0.5
  aSource = tanh(aSource * 2) * kAmp
  aLeft, aRight pan2 aSource, 0.5
  outs aLeft, aRight
endin
"
    )
}

fn time_build(lines: usize) -> Result<()> {
    let orchestra = HEADER.to_owned() + &(1..=lines / 25).map(voice).collect::<String>();
    let mut settings = Settings::default();
    settings.mode = Mode::Live;
    let mut milliseconds = Vec::new();
    for _ in 0..7 {
        let start = Instant::now();
        let mut piece = Piece::from_parts(
            Some(("bench.orc", &orchestra)),
            Some(("bench.sco", "i 1 0 1 60 -20 1")),
        );
        let _patch = endop_dsp::build(&mut piece, &settings, &|| false)
            .context("the orchestra has an error")?;
        milliseconds.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    let first = milliseconds[0];
    milliseconds.sort_by(f64::total_cmp);
    println!(
        "text to playable, {lines:5} lines: {first:6.1} ms the first time, {:6.1} ms the median",
        milliseconds[3]
    );
    Ok(())
}

fn time_render(endop: &Path, what: &str, orchestra: &str, score: &str) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let [orchestra_path, score_path, sound] =
        ["bench.orc", "bench.sco", "bench.wav"].map(|name| scratch.path().join(name));
    std::fs::write(&orchestra_path, HEADER.to_owned() + orchestra)?;
    std::fs::write(&score_path, score)?;
    let cost = run(Command::new(endop)
        .args(["render", "--format", "s16", "-o"])
        .args([sound, orchestra_path, score_path])
        .stderr(Stdio::null()))?;
    println!("{what:20} {:7.3} s of CPU, {:6.1} MB", cost.cpu_seconds, cost.peak_megabytes);
    Ok(())
}

pub fn measure(endop: &Path) -> Result<()> {
    let blip = "instr 1\n aTone oscili 0.001, p4, giSine\n outs aTone, aTone\n endin";
    for voices in [32, 320] {
        time_render(
            endop,
            &format!("{voices} voices"),
            &voice(1),
            &format!("{{ {voices} N\n i 1 0 10 [40 + $N / 8] -50 1\n }}"),
        )?;
    }
    for events in [100_000, 1_000_000] {
        time_render(
            endop,
            &format!("{events} events"),
            blip,
            &format!("{{ {events} N\n i 1 [$N / 2000] 0.005 [200 + $N % 999]\n }}"),
        )?;
    }
    for seconds in [60, 600] {
        time_render(endop, &format!("{seconds} seconds"), blip, &format!("i 1 0 {seconds} 440"))?;
    }
    // Last, since a child's peak memory starts from this process's own.
    [200, 5000].into_iter().try_for_each(time_build)
}
