//! Types that share a name.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use crate::contents::Contents;
use crate::modules::Module;

/// These are public in a release, and so cannot be renamed.
const RELEASED_NAMESAKES: [&str; 2] =
    ["endop_lang::sections::Section", "endop_lang::score::Section"];

/// A report on each name that several modules define. Each module comes with its crate's name.
pub fn shared_names<'a>(modules: impl IntoIterator<Item = (&'a str, &'a Module)>) -> Vec<String> {
    let mut definitions = BTreeMap::<_, BTreeSet<_>>::new();
    for (crate_name, module) in modules {
        for name in Contents::of(module).types {
            let parents: String = module.path.iter().map(|parent| format!("{parent}::")).collect();
            let path = format!("{crate_name}::{parents}{name}");
            definitions.entry(name).or_default().insert((path, &module.file));
        }
    }
    definitions.retain(|_, places| {
        places.len() > 1 && !places.iter().all(|(path, _)| RELEASED_NAMESAKES.contains(&&**path))
    });
    let report = |(name, places): (String, BTreeSet<(String, &PathBuf)>)| {
        let lines = places.iter().map(|(path, file)| format!("\n  {path} in {}", file.display()));
        format!("`{name}` names {} types{}", places.len(), lines.collect::<String>())
    };
    definitions.into_iter().map(report).collect()
}
