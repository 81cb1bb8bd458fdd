//! This workspace, as Cargo describes it. Paths count from its root.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use cargo_metadata::{DependencyKind, Metadata, MetadataCommand, Package};

use crate::crates::Member;
use crate::modules::{self, Module};

/// A library, a program, a test or a benchmark.
pub struct Target {
    pub name: String,
    /// Whether its root is in its package's `src`.
    pub is_in_src: bool,
    pub is_product: bool,
    pub modules: Vec<Module>,
}

pub struct Workspace(Metadata);

impl Workspace {
    pub fn read() -> Result<Self> {
        let mut command = MetadataCommand::new();
        Ok(Self(command.current_dir(env!("CARGO_MANIFEST_DIR")).no_deps().exec()?))
    }

    fn root(&self) -> &Path {
        self.0.workspace_root.as_std_path()
    }

    fn relative(&self, path: impl AsRef<Path>) -> PathBuf {
        path.as_ref().strip_prefix(self.root()).unwrap_or(path.as_ref()).to_owned()
    }

    fn member(&self, package: &Package) -> Member {
        let needed = package.dependencies.iter().filter(|dependency| {
            dependency.path.is_some() && dependency.kind != DependencyKind::Development
        });
        Member {
            name: package.name.to_string(),
            folder: self.relative(package.manifest_path.with_file_name("")),
            dependencies: needed.map(|dependency| dependency.name.clone()).collect(),
            is_published: package.publish.as_ref().is_none_or(|registries| !registries.is_empty()),
        }
    }

    pub fn members(&self) -> Vec<Member> {
        self.0.packages.iter().map(|package| self.member(package)).collect()
    }

    pub fn manifest(&self) -> Result<toml::Value> {
        Ok(toml::from_str(&fs::read_to_string(self.root().join("Cargo.toml"))?)?)
    }

    pub fn targets(&self) -> Result<Vec<Target>> {
        let read = |file: &Path| fs::read_to_string(self.root().join(file)).ok();
        let mut targets = Vec::new();
        for package in &self.0.packages {
            let member = self.member(package);
            for target in &package.targets {
                let root_file = self.relative(&target.src_path);
                let is_in_src = root_file.starts_with(member.folder.join("src"));
                targets.push(Target {
                    name: target.name.replace('-', "_"),
                    is_in_src,
                    is_product: is_in_src && member.is_product(),
                    modules: modules::load(&root_file, &read)?,
                });
            }
        }
        Ok(targets)
    }

    /// Every `.rs` file outside hidden folders and Cargo's output.
    pub fn rust_files(&self) -> Result<Vec<PathBuf>> {
        let (mut folders, mut files) = (vec![self.root().to_owned()], Vec::new());
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder)? {
                let entry = entry?;
                let (path, name) = (entry.path(), entry.file_name());
                let is_skipped = name.to_string_lossy().starts_with('.')
                    || name == "target"
                    || path == self.0.target_directory;
                if entry.file_type()?.is_dir() {
                    folders.extend((!is_skipped).then_some(path));
                } else if path.extension().is_some_and(|extension| extension == "rs") {
                    files.push(self.relative(path));
                }
            }
        }
        files.sort();
        Ok(files)
    }
}
