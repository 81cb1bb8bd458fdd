//! Builds the plugin and lays it out as hosts expect it.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::packages;
use crate::shell::{cargo, target};

const PACKAGE: &str = "endop-plugin";

/// `Endop.clap` and `Endop.vst3`, which need no system package. Gives their folder.
pub fn plugins() -> Result<PathBuf> {
    cargo(&["build", "--release", "--package", PACKAGE, "--lib"])?;
    nice_plug_xtask::bundle(&target(), PACKAGE, &["--release".to_owned()], false)?;
    Ok(target().join("bundled"))
}

/// The plugins and the standalone program.
pub fn everything() -> Result<PathBuf> {
    if cfg!(target_os = "linux") {
        packages::ensure(&[packages::AUDIO])?;
    }
    // First, so that the plugins are then built without the audio libraries.
    cargo(&["build", "--release", "--package", PACKAGE, "--features", "standalone", "--bins"])?;
    plugins()
}

pub fn for_tests() -> Result<()> {
    // The same targets as the tests have, so that nothing is built twice with other features.
    cargo(&["build", "--quiet", "--workspace", "--all-targets"])?;
    let (library, folder) =
        (format!("debug/{DLL_PREFIX}endop_plugin{DLL_SUFFIX}"), target().join("dev-bundle"));
    fs::create_dir_all(folder.join("debug"))?;
    fs::copy(target().join(&library), folder.join(&library))?;
    nice_plug_xtask::bundle(&folder, PACKAGE, &[], false)
}
