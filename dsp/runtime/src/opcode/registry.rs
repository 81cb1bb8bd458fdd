//! Finds declarations by name.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Declaration, Form, Implementation, Intrinsic};
use crate::ir::ScalarKernel;

/// One form of one declaration.
pub struct Overload {
    pub name: &'static str,
    pub declaration: &'static Declaration,
    pub text: &'static str,
    form: OnceLock<Form>,
}

impl Overload {
    pub fn form(&self) -> &Form {
        let parse = || Form::parse(self.text).unwrap_or_else(|| panic!("bad form `{}`", self.text));
        self.form.get_or_init(parse)
    }

    /// Whether the parser or the checker reads it by rules of its own, and not by its form.
    pub fn is_syntax(&self) -> bool {
        use Intrinsic::*;
        matches!(
            self.declaration.implementation,
            Implementation::Intrinsic(Keyword | Init | UdoInputs | UdoOutputs | Flow(_))
        )
    }
}

pub struct Registry {
    by_name: FxHashMap<&'static str, Vec<Overload>>,
    why_missing: fn(&str) -> Option<&'static str>,
}

impl Registry {
    /// `why_missing` explains each of Csound's opcodes that is not among the declarations.
    pub fn new(
        declarations: impl Iterator<Item = &'static Declaration>,
        why_missing: fn(&str) -> Option<&'static str>,
    ) -> Self {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for declaration in declarations {
            for text in declaration.forms {
                for name in Form::names(text) {
                    let overload = Overload { name, declaration, text, form: OnceLock::new() };
                    by_name.entry(name).or_default().push(overload);
                }
            }
        }
        Self { by_name, why_missing }
    }

    /// Why the opcode is missing and what to do instead, if Csound has one of this name.
    pub fn why_missing(&self, name: &str) -> Option<&'static str> {
        (self.why_missing)(name)
    }

    /// Whether Csound has an opcode of this name, built or not.
    pub fn knows(&self, name: &str) -> bool {
        self.by_name.contains_key(name) || self.why_missing(name).is_some()
    }

    pub fn overloads(&self, name: &str) -> &[Overload] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    /// The pure function of one number that has this name. It allocates nothing.
    pub fn function_named(&self, name: &str) -> Option<ScalarKernel> {
        self.overloads(name).iter().find_map(|Overload { declaration, .. }| {
            match &declaration.implementation {
                // Parsing a form would allocate, so its text is read instead.
                Implementation::Function(kernels) if !declaration.forms[0].contains(',') => {
                    Some(kernels.scalar)
                }
                _ => None,
            }
        })
    }

    /// The names that a user can write. Those that start with `#` serve operators.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.by_name.keys().copied().filter(|name| !name.starts_with('#'))
    }
}
