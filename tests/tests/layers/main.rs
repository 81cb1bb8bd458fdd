//! Holds the layers of `docs/architecture.md` for every member of the workspace.

mod circles;
mod contents;
mod crates;
mod made_up;
mod modules;
mod names;
mod workspace;

use std::collections::BTreeSet;

use anyhow::Result;

use self::workspace::Workspace;

#[track_caller]
fn assert_none(faults: Vec<String>) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

#[test]
fn no_top_modules_import_each_other_in_a_circle() -> Result<()> {
    let targets = Workspace::read()?.targets()?;
    let in_src = targets.iter().filter(|target| target.is_in_src);
    assert_none(in_src.flat_map(|target| circles::circles(&target.modules)).collect());
    Ok(())
}

#[test]
fn each_crate_uses_only_the_layers_below_it() -> Result<()> {
    assert_none(crates::wrong_dependencies(&Workspace::read()?.members()));
    Ok(())
}

#[test]
fn internal_crates_are_not_published() -> Result<()> {
    assert_none(crates::published_internals(&Workspace::read()?.members()));
    Ok(())
}

#[test]
fn product_crates_keep_their_checks_in_the_dev_profile() -> Result<()> {
    let workspace = Workspace::read()?;
    assert_none(crates::missing_checks(&workspace.members(), &workspace.manifest()?));
    Ok(())
}

#[test]
fn cargo_fmt_sees_every_source_file() -> Result<()> {
    let workspace = Workspace::read()?;
    let targets = workspace.targets()?;
    let modules = targets.iter().flat_map(|target| &target.modules);
    let reached: BTreeSet<_> = modules.map(|module| &module.file).collect();
    let files = workspace.rust_files()?;
    assert!(files.iter().any(|file| file == file!()), "the search for files has missed this one");
    let unreached = files.iter().filter(|file| !reached.contains(file));
    assert_none(
        unreached.map(|file| format!("no plain `mod` line leads to {}", file.display())).collect(),
    );
    Ok(())
}

#[test]
fn no_two_types_of_the_product_share_a_name() -> Result<()> {
    let targets = Workspace::read()?.targets()?;
    let modules = (targets.iter().filter(|target| target.is_product))
        .flat_map(|target| target.modules.iter().map(|module| (target.name.as_str(), module)));
    assert_none(names::shared_names(modules));
    Ok(())
}
