//! Tries the bundles in other people's hosts, without a screen or a sound card.

use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::shell::{root, run, target};
use crate::{bundle, packages};

const HOSTS: packages::Group =
    (&["ardour", "jackd2", "python3-venv"], "Ardour, JACK and Python, as hosts");
const JACK_RATE_HZ: u32 = 44_100;

/// A process that ends when this is dropped.
struct Background(Child);

impl Drop for Background {
    fn drop(&mut self) {
        // A polite signal, so that JACK frees its shared memory.
        let _ = Command::new("kill").arg(self.0.id().to_string()).status();
        let _ = self.0.wait();
    }
}

const SCREEN: packages::Group = (
    &[
        "xvfb",
        "openbox",
        "xdotool",
        "xclip",
        "libgl1-mesa-dri",
        "libxkbcommon-x11-0",
        "libxcursor1",
    ],
    "a virtual screen",
);

/// Runs a script of `tests/hosts` with DawDreamer installed.
fn python(script: &str, arguments: [&Path; 2]) -> Result<()> {
    let environment = target().join("hosts/venv");
    if !environment.exists() {
        run(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
    }
    run(Command::new(environment.join("bin/pip")).args([
        "install",
        "--quiet",
        "dawdreamer",
        "numpy",
    ]))?;
    run(Command::new(environment.join("bin/python"))
        .arg(root().join("tests/hosts").join(script))
        .args(arguments))
}

fn dawdreamer(bundles: &Path, scratch: &Path) -> Result<()> {
    python("dawdreamer_test.py", [&bundles.join("Endop.vst3"), scratch])
}

fn typing(bundles: &Path, _: &Path) -> Result<()> {
    python("editor.py", [&bundles.join("Endop"), &bundles.join("Endop.vst3")])
}

fn ardour(bundles: &Path, home: &Path) -> Result<()> {
    let installed = home.join(".vst3/Endop.vst3");
    crate::install::copy_tree(&bundles.join("Endop.vst3"), &installed)?;
    // Ardour trusts a scan only if it is dated a later second than the plugin.
    sleep(Duration::from_secs(2));
    let programs = Path::new("/usr/lib/ardour7");
    let mut scanner = Command::new(programs.join("ardour-vst3-scanner"));
    run(scanner
        .env("HOME", home)
        .env("LD_LIBRARY_PATH", programs)
        .arg("-f")
        .arg(&installed)
        .stdout(Stdio::null()))?;
    run(Command::new("ardour7-lua")
        .env("HOME", home)
        .arg(root().join("tests/hosts/ardour_test.lua")))?;
    ensure!(home.join("song/passed").exists(), "Ardour's script has not finished");
    ensure!(
        fs::read_to_string(home.join("song/song.ardour"))?.contains("<chunk>"),
        "the session has no plugin state"
    );
    Ok(())
}

/// The standalone is told no sample rate, so it must find the server's.
fn jack(bundles: &Path, scratch: &Path) -> Result<()> {
    let server = format!("endop-{}", std::process::id());
    let command = |program: &Path, arguments: &str| {
        let mut command = Command::new(program);
        command
            .args(arguments.split(' '))
            .env("JACK_DEFAULT_SERVER", &server)
            .env("JACK_NO_START_SERVER", "1");
        command
            .env("JACK_NO_AUDIO_RESERVATION", "1")
            .env_remove("DISPLAY")
            .current_dir(scratch)
            .stdout(Stdio::null());
        command
    };
    let start = |command: &mut Command| {
        let started = command.spawn().map(Background);
        sleep(Duration::from_secs(2));
        started
    };
    let _server = start(&mut command(
        "jackd".as_ref(),
        &format!("--no-realtime --sync --name {server} -d dummy -r {JACK_RATE_HZ} -p 2048"),
    ))?;
    let _keys = start(&mut command(
        "jack_midiseq".as_ref(),
        &format!("keys {JACK_RATE_HZ} 0 69 {}", JACK_RATE_HZ - 1),
    ))?;
    let mut standalone =
        command(&bundles.join("Endop"), "--backend jack --connect-jack-midi-input keys:out");
    let _standalone = start(standalone.arg(root().join("tests/hosts/sine.csd")))?;
    run(&mut command("jack_rec".as_ref(), "-f played.wav -d 3 -b 16 endop:output_1"))?;

    let samples: Vec<i16> = hound::WavReader::open(scratch.join("played.wav"))?
        .into_samples()
        .collect::<Result<_, _>>()?;
    let rises: Vec<_> =
        (1..samples.len()).filter(|&index| samples[index - 1] < 0 && samples[index] >= 0).collect();
    // The median of forty cycles, since the note starts again each second.
    let mut spans: Vec<_> = rises.windows(41).map(|rises| rises[40] - rises[0]).collect();
    spans.sort_unstable();
    let hz = 40.0 * f64::from(JACK_RATE_HZ)
        / *spans.get(spans.len() / 2).context("the standalone is silent")? as f64;
    println!("the standalone plays A4 at {hz:.1} Hz");
    ensure!((hz - 440.0).abs() < 0.25, "that is out of tune");
    Ok(())
}

pub fn run_all(bundles: Option<&Path>) -> Result<()> {
    packages::ensure(&[HOSTS, SCREEN])?;
    let bundles =
        bundles.map_or_else(bundle::everything, |folder| Ok(std::path::absolute(folder)?))?;
    let mut failures = 0;
    for (name, test) in [
        ("DawDreamer", dawdreamer as fn(&Path, &Path) -> _),
        ("Ardour", ardour),
        ("JACK", jack),
        ("typing", typing),
    ] {
        let outcome = test(&bundles, tempfile::tempdir()?.path());
        println!(
            "{name}: {}",
            outcome.as_ref().map_or_else(|error| format!("{error:#}"), |()| "passed".to_owned())
        );
        failures += usize::from(outcome.is_err());
    }
    ensure!(failures == 0, "the plugin fails in {failures} hosts");
    Ok(())
}
