//! Plays the test cases under Valgrind, which sees the machine code as well as the Rust.

use std::process::Command;

use anyhow::Result;

use crate::packages;
use crate::shell::{self, cargo, target};

pub fn run() -> Result<()> {
    packages::ensure(&[packages::MEMORY_CHECKER])?;
    let build = "build --package endop-tests --bin measure --features endop-dsp/separate-blocks";
    cargo(&build.split(' ').collect::<Vec<_>>())?;
    let flags = "--error-exitcode=1 --leak-check=full --show-leak-kinds=definite \
        --errors-for-leak-kinds=definite --smc-check=all-non-file --max-stackframe=4000000";
    let mut valgrind = Command::new("valgrind");
    shell::run(
        valgrind.args(flags.split_whitespace()).arg(target().join("debug/measure")).arg("play"),
    )
}
