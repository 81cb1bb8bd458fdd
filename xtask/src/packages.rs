//! The system packages that some commands need.

use std::process::Command;

use anyhow::Result;

use crate::shell::run;

/// Debian's names, and what they are for.
pub type Group = (&'static [&'static str], &'static str);

pub const REFERENCE: Group = (
    &[
        "csound",
        "csound-data",
        "csound-doc",
        "csound-utils",
        "csoundqt-examples",
        "timgm6mb-soundfont",
    ],
    "Csound 6.18 with its tools, data and manual, CsoundQt's examples and a SoundFont, to compare with",
);
pub const FAUST: Group = (&["faust", "gcc"], "Faust and a C compiler, to compare speed with");
pub const AUDIO: Group = (
    &["pkg-config", "libasound2-dev", "libjack-jackd2-dev"],
    "ALSA and JACK, for the standalone program",
);

pub const LINTERS: Group =
    (&["flake8", "mypy", "shellcheck", "lua-check"], "linters for the scripts");

pub const FUZZER: Group = (&["g++"], "a C++ compiler, for the fuzzer's library");
pub const MEMORY_CHECKER: Group = (&["valgrind"], "Valgrind, to check the unsafe code");

/// `None` where there is no `dpkg`.
fn is_installed(package: &str) -> Option<bool> {
    let output = Command::new("dpkg-query")
        .args(["--show", "--showformat=${Status}", package])
        .output()
        .ok()?;
    Some(output.stdout.ends_with(b"ok installed"))
}

fn apt_get(arguments: &[&str]) -> Result<()> {
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n");
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    run(command
        .args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet", "--yes"])
        .args(arguments))
}

/// Installs what is missing on Debian and its kin. Elsewhere it says what is needed.
pub fn ensure(groups: &[Group]) -> Result<()> {
    let mut missing = Vec::new();
    for (packages, purpose) in groups {
        if is_installed(packages[0]).is_none() {
            eprintln!(
                "This needs {purpose}. Install your system's equivalent of: {}",
                packages.join(" ")
            );
        }
        let absent: Vec<_> = packages
            .iter()
            .copied()
            .filter(|package| is_installed(package) == Some(false))
            .collect();
        if !absent.is_empty() {
            eprintln!("Installing {} ({purpose})", absent.join(" "));
        }
        missing.extend(absent);
    }
    if missing.is_empty() {
        return Ok(());
    }
    apt_get(&["update"])?;
    apt_get(&[&["install", "--no-install-recommends"], &missing[..]].concat())
}
