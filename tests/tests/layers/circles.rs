//! Circles of imports between the top modules of a crate. The crate root counts as one of them.

use std::collections::{BTreeMap, BTreeSet};

use crate::contents::{Contents, Import, defined_name};
use crate::modules::Module;

const ROOT: &str = "the crate root";
/// Re-exports that lead further than this go round in a circle, which does not compile.
const MAX_REEXPORTS: usize = 8;

fn top_module(module: &Module) -> &str {
    module.path.first().map_or(ROOT, String::as_str)
}

/// The modules with their contents. The root is first.
struct Crate<'a>(Vec<(&'a Module, Contents)>);

impl<'a> Crate<'a> {
    /// The top modules that a path leads to, when `module` writes it.
    fn resolve(&self, module: &[String], path: &[String], depth: usize) -> BTreeSet<&'a str> {
        // Any other relative path stays in its module, or starts with a name that has been imported.
        if !module.is_empty() && !["crate", "super", "self"].contains(&path[0].as_str()) {
            return BTreeSet::new();
        }
        let mut absolute = module.to_vec();
        for segment in path {
            match segment.as_str() {
                "crate" => absolute.clear(),
                "super" => drop(absolute.pop()),
                "self" => {}
                _ => absolute.push(segment.clone()),
            }
        }
        match &absolute[..] {
            [name, rest @ ..] if depth < MAX_REEXPORTS => {
                self.owners(name, !rest.is_empty(), depth)
            }
            _ => BTreeSet::new(),
        }
    }

    /// Where the things are defined that the root knows by this name. `*` stands for all of them.
    fn owners(&self, name: &str, is_prefix: bool, depth: usize) -> BTreeSet<&'a str> {
        let (root, root_contents) = &self.0[0];
        let is_meant = |own: &str| name == "*" || name == own;
        let tops = self.0.iter().filter(|(module, _)| module.path.len() == 1);
        let mut owners: BTreeSet<_> =
            tops.map(|(module, _)| top_module(module)).filter(|top| is_meant(top)).collect();
        if is_prefix && !owners.is_empty() {
            return owners;
        }
        let is_defined_in_root =
            root.items.iter().filter_map(defined_name).any(|own| is_meant(&own))
                || root_contents.types.iter().any(|own| is_meant(own));
        owners.extend(is_defined_in_root.then_some(ROOT));
        owners.extend(self.macro_owners(name));
        for Import { path, name: imported } in &root_contents.imports {
            if imported == name || (imported == "*" && self.may_export(path, name)) {
                owners.extend(self.resolve(&[], path, depth + 1));
            }
        }
        owners
    }

    /// Whether a glob import of the root can bring in this name.
    fn may_export(&self, glob: &[String], name: &str) -> bool {
        let path = &glob[usize::from(glob[0] == "crate" || glob[0] == "self")..glob.len() - 1];
        self.0.iter().any(|(module, contents)| match module.path.strip_prefix(path) {
            Some([]) => {
                module.items.iter().filter_map(defined_name).any(|own| own == name)
                    || contents.types.iter().any(|own| own == name)
                    || contents.imports.iter().any(|own| own.name == name || own.name == "*")
            }
            Some([child]) => child == name,
            _ => false,
        })
    }

    /// A macro can be reached from anywhere by `#[macro_export]` or `#[macro_use]`.
    fn macro_owners(&self, name: &str) -> BTreeSet<&'a str> {
        let defines = |contents: &Contents| contents.defined_macros.iter().any(|own| own == name);
        let owners = self.0.iter().filter(|(_, contents)| defines(contents));
        owners.map(|(module, _)| top_module(module)).collect()
    }

    /// For each top module and one that it uses, every file and path by which it does so.
    fn uses(&self) -> BTreeMap<(&'a str, &'a str), BTreeSet<String>> {
        let mut uses = BTreeMap::<_, BTreeSet<_>>::new();
        for (module, contents) in &self.0 {
            let user = top_module(module);
            let paths = contents.imports.iter().map(|import| &import.path).chain(&contents.paths);
            let by_path = paths.map(|path| (path.join("::"), self.resolve(&module.path, path, 0)));
            let by_macro = (contents.called_macros.iter())
                .map(|name| (format!("{name}!"), self.macro_owners(name)))
                .filter(|(_, owners)| !owners.contains(user));
            for (written, owners) in by_path.chain(by_macro) {
                for owner in owners.into_iter().filter(|owner| *owner != user) {
                    let place = format!("{}: {written}", module.file.display());
                    uses.entry((user, owner)).or_default().insert(place);
                }
            }
        }
        uses
    }
}

/// A report on each group of top modules that all lead to each other.
pub fn circles(modules: &[Module]) -> Vec<String> {
    let product = modules.iter().filter(|module| module.path.is_empty() || !module.is_test);
    let uses = Crate(product.map(|module| (module, Contents::of(module))).collect()).uses();
    let mut leads: BTreeSet<_> = uses.keys().copied().collect();
    let tops: BTreeSet<_> = modules.iter().map(top_module).collect();
    // Warshall's transitive closure.
    for &between in &tops {
        for &from in &tops {
            for &to in &tops {
                if leads.contains(&(from, between)) && leads.contains(&(between, to)) {
                    leads.insert((from, to));
                }
            }
        }
    }
    let group_of = |top| -> Vec<&str> {
        let is_mutual =
            |other: &_| leads.contains(&(top, *other)) && leads.contains(&(*other, top));
        tops.iter().copied().filter(is_mutual).collect()
    };
    let groups: BTreeSet<_> = tops.iter().map(|top| group_of(*top)).collect();
    let report = |group: &Vec<&str>| {
        let mut text = format!("a circle of {}", group.join(", "));
        for ((user, owner), places) in &uses {
            if group.contains(user) && group.contains(owner) {
                text += &format!("\n  {user} -> {owner}");
                text.extend(places.iter().map(|place| format!("\n    {place}")));
            }
        }
        text
    };
    groups.iter().filter(|group| !group.is_empty()).map(report).collect()
}
