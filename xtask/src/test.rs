//! The lints and all tests.

use std::process::Command;

use anyhow::Result;

use crate::packages;
use crate::shell::{self, cargo};

fn lint_scripts() -> Result<()> {
    let commands = [
        "shellcheck .ci/run",
        "flake8 --max-line-length 140 --extend-ignore E203 tests/hosts tests/fixtures",
        "mypy --ignore-missing-imports --cache-dir target/mypy tests/hosts tests/fixtures",
        "luacheck --quiet --no-max-line-length tests/hosts",
    ];
    commands.into_iter().try_for_each(|command| {
        let words: Vec<_> = command.split(' ').collect();
        shell::run(Command::new(words[0]).args(&words[1..]))
    })
}

pub fn run() -> Result<()> {
    packages::ensure(&[packages::REFERENCE, packages::AUDIO, packages::LINTERS, packages::FUZZER])?;
    lint_scripts()?;
    cargo(&["fmt", "--all", "--check"])?;

    cargo(&["check", "--workspace", "--locked"])?;
    cargo(&["clippy", "--workspace", "--all-targets", "--all-features", "--", "-D", "warnings"])?;
    cargo(&["test", "--workspace"])
}
