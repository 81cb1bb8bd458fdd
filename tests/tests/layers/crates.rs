//! The layer of each crate, and the crates that it may use.

use std::path::{Path, PathBuf};

pub struct Member {
    pub name: String,
    /// From the workspace's root.
    pub folder: PathBuf,
    /// The members that it needs to build. Those of its tests are left out.
    pub dependencies: Vec<String>,
    pub is_published: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layer {
    Language,
    Units,
    Runtime,
    Compiler,
    Opcodes,
    Engine,
    /// The plugin and the command.
    Application,
    /// Tests, fuzzing and tasks.
    Tool,
}

impl Layer {
    fn may_use(self, other: Self) -> bool {
        use Layer::*;
        match self {
            Language | Units => false,
            Runtime => matches!(other, Language | Units),
            Compiler | Opcodes => matches!(other, Language | Units | Runtime),
            Engine => matches!(other, Language | Units | Runtime | Compiler | Opcodes),
            Application => matches!(other, Language | Engine),
            Tool => true,
        }
    }
}

impl Member {
    fn is_below(&self, folders: &[&str]) -> bool {
        folders.iter().any(|folder| self.folder.starts_with(folder))
    }

    pub fn is_product(&self) -> bool {
        self.is_below(&["lang", "dsp", "plugin", "cli"])
    }

    fn layer(&self) -> Option<Layer> {
        let (folder, layer) = match self.name.as_str() {
            "endop-lang" => ("lang", Layer::Language),
            "endop-units" => ("dsp/units", Layer::Units),
            "endop-runtime" => ("dsp/runtime", Layer::Runtime),
            "endop-compiler" => ("dsp/compiler", Layer::Compiler),
            "endop-dsp" => ("dsp", Layer::Engine),
            "endop-plugin" => ("plugin", Layer::Application),
            "endop" => ("cli", Layer::Application),
            name if name.starts_with("endop-opcodes-") => {
                let is_in_place = self.folder.parent() == Some(Path::new("dsp/opcodes"));
                return is_in_place.then_some(Layer::Opcodes);
            }
            _ => return (!self.is_product()).then_some(Layer::Tool),
        };
        (self.folder == Path::new(folder)).then_some(layer)
    }
}

pub fn wrong_dependencies(members: &[Member]) -> Vec<String> {
    let mut faults = Vec::new();
    for member in members {
        let name = &member.name;
        let Some(layer) = member.layer() else {
            faults.push(format!("{name} in {} has no layer", member.folder.display()));
            continue;
        };
        for other in members.iter().filter(|other| member.dependencies.contains(&other.name)) {
            if other.layer().is_some_and(|other| !layer.may_use(other)) {
                faults.push(format!("{name}, of the layer {layer:?}, may not use {}", other.name));
            }
        }
    }
    faults
}

pub fn published_internals(members: &[Member]) -> Vec<String> {
    let is_internal = |member: &Member| {
        member.is_below(&["lang", "dsp"]) && !["endop-lang", "endop-dsp"].contains(&&*member.name)
    };
    (members.iter().filter(|member| member.is_published && is_internal(member)))
        .map(|member| format!("{}/Cargo.toml needs `publish = false`", member.folder.display()))
        .collect()
}

/// The dev profile turns the checks off for every package that it does not name.
pub fn missing_checks(members: &[Member], root_manifest: &toml::Value) -> Vec<String> {
    let mut faults = Vec::new();
    for Member { name, .. } in members.iter().filter(|member| member.is_product()) {
        for check in ["debug-assertions", "overflow-checks"] {
            let keys = ["profile", "dev", "package", name, check];
            let setting = keys.iter().try_fold(root_manifest, |table, key| table.get(key));
            if setting.and_then(toml::Value::as_bool) != Some(true) {
                faults.push(format!("[profile.dev.package] needs `{check} = true` for {name}"));
            }
        }
    }
    faults
}
