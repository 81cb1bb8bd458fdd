//! What the code of one module names and defines, outside its tests.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, UseTree};

use crate::modules::{Module, is_test_only};

/// One leaf of a `use` tree. A glob's path and name end in `*`.
pub struct Import {
    pub path: Vec<String>,
    pub name: String,
}

#[derive(Default)]
pub struct Contents {
    pub imports: Vec<Import>,
    /// Those of two segments or more, in expressions, types, attributes and macros.
    pub paths: Vec<Vec<String>>,
    /// Structs, enums, unions and traits.
    pub types: Vec<String>,
    pub defined_macros: Vec<String>,
    /// Those that are called without a path.
    pub called_macros: Vec<String>,
}

impl Contents {
    pub fn of(module: &Module) -> Self {
        let mut contents = Self::default();
        if !module.is_test {
            module.items.iter().for_each(|item| contents.visit_item(item));
        }
        contents
    }

    fn read_use_tree(&mut self, prefix: &[String], tree: &UseTree) {
        let extended = |segment: String| match segment.as_str() {
            "self" if !prefix.is_empty() => prefix.to_vec(),
            _ => [prefix, &[segment]].concat(),
        };
        let (path, name) = match tree {
            UseTree::Path(path) => {
                return self.read_use_tree(&extended(path.ident.to_string()), &path.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.read_use_tree(prefix, tree));
            }
            UseTree::Name(leaf) => (extended(leaf.ident.to_string()), None),
            UseTree::Rename(leaf) => (extended(leaf.ident.to_string()), Some(&leaf.rename)),
            UseTree::Glob(_) => (extended("*".to_owned()), None),
        };
        let name = name.map_or_else(|| path[path.len() - 1].clone(), ToString::to_string);
        self.imports.push(Import { path, name });
    }

    /// A macro's tokens need not be Rust, so they are only searched for what looks like it.
    /// `prefix` is the path before the braces of a grouped `use`.
    fn read_tokens(&mut self, prefix: &[String], tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let is_sign = |at: usize, sign: char| matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == sign);
        let mut path = prefix.to_vec();
        for (at, token) in tokens.iter().enumerate() {
            let goes_on = is_sign(at + 1, ':') && is_sign(at + 2, ':');
            match token {
                TokenTree::Punct(punct) if punct.as_char() == ':' => continue,
                TokenTree::Punct(punct) if punct.as_char() == '*' => path.push("*".to_owned()),
                TokenTree::Ident(word) => {
                    path.push(word.to_string());
                    match tokens.get(at + 1) {
                        _ if goes_on => continue,
                        Some(TokenTree::Ident(name))
                            if ["struct", "enum", "trait"].iter().any(|kind| word == kind) =>
                        {
                            self.types.push(name.to_string());
                        }
                        _ if path.len() == 1 && is_sign(at + 1, '!') && !is_sign(at + 2, '=') => {
                            self.called_macros.push(word.to_string());
                        }
                        _ => {}
                    }
                }
                TokenTree::Group(group) => {
                    let is_use_group = group.delimiter() == Delimiter::Brace;
                    self.read_tokens(if is_use_group { &path } else { &[] }, group.stream());
                }
                _ => {}
            }
            let ended = std::mem::replace(&mut path, prefix.to_vec());
            self.paths.extend((ended.len() > 1).then_some(ended));
        }
    }
}

fn is_for_tests(node: &impl ToTokens) -> bool {
    let leading_attributes = |input: ParseStream| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    leading_attributes.parse2(node.to_token_stream()).is_ok_and(|found| is_test_only(&found))
}

/// The name that an item other than a `use` gives to something in its module.
pub fn defined_name(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Union(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

impl Visit<'_> for Contents {
    fn visit_item(&mut self, item: &Item) {
        if is_for_tests(item) {
            return;
        }
        match item {
            Item::Use(import) => return self.read_use_tree(&[], &import.tree),
            Item::Struct(_) | Item::Enum(_) | Item::Union(_) | Item::Trait(_) => {
                self.types.extend(defined_name(item));
            }
            Item::Macro(item) => {
                self.defined_macros.extend(item.ident.as_ref().map(ToString::to_string));
            }
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        if !is_for_tests(item) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_stmt(&mut self, statement: &syn::Stmt) {
        if !is_for_tests(statement) {
            visit::visit_stmt(self, statement);
        }
    }

    /// `pub(in crate::a)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 && path.leading_colon.is_none() {
            self.paths.push(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.called_macros.extend(call.path.get_ident().map(ToString::to_string));
        self.visit_path(&call.path);
        self.read_tokens(&[], call.tokens.clone());
    }

    fn visit_meta_list(&mut self, list: &syn::MetaList) {
        self.read_tokens(&[], list.tokens.clone());
    }
}
