//! Tries the bundles in other people's hosts, without a screen or a sound card.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};

use anyhow::{Result, ensure};

use crate::shell::{root, run, target};
use crate::{bundle, packages};

const HOSTS: packages::Group =
    (&["ardour", "jackd2", "python3-venv"], "Ardour, JACK and Python, as hosts");

const SCREEN: packages::Group = (
    &[
        "xvfb",
        "openbox",
        "xdotool",
        "xclip",
        "x11-apps",
        "x11-xkb-utils",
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
        "JACK-Client",
    ]))?;
    run(Command::new(environment.join("bin/python"))
        .arg("-B")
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
    let earlier = SystemTime::now() - Duration::from_secs(60);
    for folder in fs::read_dir(installed.join("Contents"))? {
        for library in fs::read_dir(folder?.path())? {
            File::open(library?.path())?.set_modified(earlier)?;
        }
    }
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

fn jack(bundles: &Path, scratch: &Path) -> Result<()> {
    python("jack_test.py", [&bundles.join("Endop"), scratch])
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
