//! Puts the plugins in the user's standard folders.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::bundle;

/// A file is replaced and not written over, since a host may have it loaded.
pub fn copy_tree(from: &Path, to: &Path) -> Result<()> {
    if from.is_dir() {
        return from.read_dir()?.try_for_each(|entry| {
            let name = entry?.file_name();
            copy_tree(&from.join(&name), &to.join(&name))
        });
    }
    fs::create_dir_all(to.parent().context("a file is in a folder")?)?;
    let fresh = to.with_added_extension("new");
    fs::copy(from, &fresh).with_context(|| format!("cannot copy `{}`", from.display()))?;
    Ok(fs::rename(fresh, to)?)
}

fn standard_folder(format: &str) -> Result<PathBuf> {
    let home = || std::env::home_dir().context("there is no home folder");
    Ok(if cfg!(windows) {
        PathBuf::from(std::env::var_os("LOCALAPPDATA").context("LOCALAPPDATA is not set")?)
            .join("Programs/Common")
            .join(format)
    } else if cfg!(target_os = "macos") {
        home()?.join("Library/Audio/Plug-Ins").join(format)
    } else {
        home()?.join(format!(".{}", format.to_lowercase()))
    })
}

pub fn run() -> Result<()> {
    let bundles = bundle::plugins()?;
    for (format, name) in [("CLAP", "Endop.clap"), ("VST3", "Endop.vst3")] {
        let installed = standard_folder(format)?.join(name);
        copy_tree(&bundles.join(name), &installed)?;
        println!("Installed {}", installed.display());
    }
    Ok(())
}
