//! Packs a release into one archive.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use cargo_metadata::{CargoOpt, MetadataCommand};

use crate::bundle;
use crate::install::copy_tree;
use crate::shell::{self, cargo, target};

fn is_licence(name: &str) -> bool {
    let name = name.to_lowercase();
    ["licen", "copying", "notice", "ofl", "ufl"].iter().any(|start| name.starts_with(start))
}

/// Each dependency's own licence files, and a list of the terms for those that have none.
fn copy_dependencies_licences(to: &Path) -> Result<()> {
    let metadata = MetadataCommand::new().features(CargoOpt::AllFeatures).exec()?;
    let mut list = String::new();
    for package in metadata.packages.iter().filter(|package| package.source.is_some()) {
        let name = format!("{}-{}", package.name, package.version);
        list += &format!("{name}: {}\n", package.license.as_deref().unwrap_or("see its files"));
        let root = package.manifest_path.as_std_path().with_file_name("");
        for entry in root.read_dir()?.chain(root.join("fonts").read_dir().into_iter().flatten()) {
            let entry = entry?;
            if is_licence(&entry.file_name().to_string_lossy()) {
                copy_tree(&entry.path(), &to.join(&name).join(entry.file_name()))?;
            }
        }
    }
    Ok(fs::write(to.join("LIST.txt"), list)?)
}

pub fn run() -> Result<()> {
    let bundles = bundle::everything()?;
    cargo(&["build", "--release", "--package", "endop"])?;
    let (name, scratch) =
        (format!("endop-{}-{OS}-{ARCH}", env!("CARGO_PKG_VERSION")), tempfile::tempdir()?);
    let folder = scratch.path().join(&name);
    copy_tree(&bundles, &folder)?;
    // In a folder of its own, since some file systems would take it for the standalone `Endop`.
    let command = format!("endop{EXE_SUFFIX}");
    copy_tree(&target().join("release").join(&command), &folder.join("bin").join(command))?;
    for (from, to) in [
        ("README.md", "README.md"),
        ("docs", "docs"),
        ("examples", "examples"),
        ("LICENSE-MIT", "LICENSE-MIT"),
        ("LICENSE-APACHE", "LICENSE-APACHE"),
        ("plugin/src/fonts/OFL.txt", "licences/fonts/OFL.txt"),
    ] {
        copy_tree(Path::new(from), &folder.join(to))?;
    }
    copy_dependencies_licences(&folder.join("licences"))?;

    fs::create_dir_all(target().join("dist"))?;
    let archive = target().join(format!("dist/{name}.tar.gz"));
    shell::run(
        Command::new("tar").arg("-czf").arg(&archive).arg("-C").arg(scratch.path()).arg(name),
    )?;
    println!("Wrote {}", archive.display());
    Ok(())
}
