//! The modules of one crate, found as `cargo fmt` finds them: through plain `mod` lines.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use syn::punctuated::Punctuated;
use syn::{Attribute, Item, Meta, Token};

pub struct Module {
    /// From the crate root, whose own path is empty.
    pub path: Vec<String>,
    pub file: PathBuf,
    /// Without its `mod` items, which are modules of their own.
    pub items: Vec<Item>,
    pub is_test: bool,
}

/// Gives a file's text, if there is such a file.
pub type ReadFile<'a> = &'a dyn Fn(&Path) -> Option<String>;

pub fn load(root_file: &Path, read: ReadFile) -> Result<Vec<Module>> {
    let text = read(root_file).with_context(|| format!("cannot read {}", root_file.display()))?;
    let root = parse(Vec::new(), root_file.to_owned(), &text, false)?;
    let mut pending = vec![(root, root_file.parent().unwrap_or(Path::new("")).to_owned())];
    let mut modules = Vec::new();
    while let Some((mut module, folder)) = pending.pop() {
        for item in std::mem::take(&mut module.items) {
            let Item::Mod(child) = item else {
                module.items.push(item);
                continue;
            };
            let name = child.ident.to_string().trim_start_matches("r#").to_owned();
            let path = [&module.path[..], std::slice::from_ref(&name)].concat();
            let is_test = module.is_test || is_test_only(&child.attrs);
            let child = match child.content {
                Some((_, items)) => Module { path, file: module.file.clone(), items, is_test },
                None => {
                    let (file, text) = [format!("{name}.rs"), format!("{name}/mod.rs")]
                        .map(|file| folder.join(file))
                        .into_iter()
                        .find_map(|file| read(&file).map(|text| (file, text)))
                        .with_context(|| {
                            format!(
                                "{}: no file is named after `mod {name}`",
                                module.file.display()
                            )
                        })?;
                    parse(path, file, &text, is_test)?
                }
            };
            pending.push((child, folder.join(name)));
        }
        modules.push(module);
    }
    modules.sort_by(|one, other| one.path.cmp(&other.path));
    Ok(modules)
}

fn parse(path: Vec<String>, file: PathBuf, text: &str, is_test: bool) -> Result<Module> {
    let syntax =
        syn::parse_file(text).with_context(|| format!("cannot parse {}", file.display()))?;
    Ok(Module { path, file, is_test: is_test || is_test_only(&syntax.attrs), items: syntax.items })
}

/// Whether the attributes keep an item out of every build but that of the tests.
pub fn is_test_only(attributes: &[Attribute]) -> bool {
    fn needs_test(meta: &Meta) -> bool {
        match meta {
            Meta::Path(path) => path.is_ident("test"),
            Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("all") => list
                .parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
                .is_ok_and(|conditions| conditions.iter().any(needs_test)),
            _ => false,
        }
    }
    attributes.iter().any(|attribute| needs_test(&attribute.meta))
}
