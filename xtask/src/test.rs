//! The lints and all tests.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::packages;
use crate::shell::{self, cargo};

fn lint_scripts() -> Result<()> {
    let commands = [
        "shellcheck .ci/run",
        "flake8 --max-line-length 140 --extend-ignore E203 tests/hosts",
        "mypy --ignore-missing-imports --cache-dir target/mypy tests/hosts",
        "luacheck --quiet --no-max-line-length tests/hosts",
    ];
    commands.into_iter().try_for_each(|command| {
        let words: Vec<_> = command.split(' ').collect();
        shell::run(Command::new(words[0]).args(&words[1..]))
    })
}

/// `cargo fmt` does not find modules that a macro declares, as those of the opcodes are.
fn check_format_of_opcodes() -> Result<()> {
    let sources = shell::files_below(Path::new("dsp/src/opcodes"), "rs")?;
    shell::run(Command::new("rustfmt").args(["--check", "--edition", "2024"]).args(sources))
}

pub fn run() -> Result<()> {
    packages::ensure(&[packages::REFERENCE, packages::AUDIO, packages::LINTERS, packages::FUZZER])?;
    lint_scripts()?;
    cargo(&["fmt", "--all", "--check"])?;
    check_format_of_opcodes()?;
    cargo(&["check", "--workspace", "--locked"])?;
    cargo(&["clippy", "--workspace", "--all-targets", "--all-features", "--", "-D", "warnings"])?;
    cargo(&["test", "--workspace"])
}
