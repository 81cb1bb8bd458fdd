//! The lints and all tests.

use anyhow::Result;

use crate::packages;
use crate::shell::cargo;

pub fn run() -> Result<()> {
    packages::ensure(&[packages::REFERENCE, packages::AUDIO])?;
    cargo(&["fmt", "--all", "--check"])?;
    cargo(&["check", "--workspace", "--locked"])?;
    cargo(&["clippy", "--workspace", "--all-targets", "--all-features", "--", "-D", "warnings"])?;
    cargo(&["test", "--workspace"])
}
