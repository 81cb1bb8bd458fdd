//! Finds declarations by name.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::{Body, Declaration, Form};
use crate::compile::Intrinsic;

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
            self.declaration.body,
            Body::Intrinsic(Keyword | Init | UdoInputs | UdoOutputs | Flow(_))
        )
    }
}

pub struct Registry(FxHashMap<&'static str, Vec<Overload>>);

impl Registry {
    pub fn get() -> &'static Self {
        static REGISTRY: LazyLock<Registry> = LazyLock::new(Registry::collect);
        &REGISTRY
    }

    fn collect() -> Self {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for declaration in crate::opcodes::declarations() {
            for text in declaration.forms {
                for name in Form::names(text) {
                    let overload = Overload { name, declaration, text, form: OnceLock::new() };
                    by_name.entry(name).or_default().push(overload);
                }
            }
        }
        Self(by_name)
    }

    pub fn overloads(&self, name: &str) -> &[Overload] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    /// The names that a user can write. Those that start with `#` serve operators.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.keys().copied().filter(|name| !name.starts_with('#'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::opcode::{Checker, Parameter, Presence};
    use crate::values::{Kind, Type};

    /// The slowest or the fastest types that the parameters take, with or without the optional ones.
    fn sample_types(parameters: &[Parameter], fastest: bool) -> Vec<Type> {
        let kinds = [Kind::Init, Kind::Control, Kind::Audio, Kind::Text, Kind::Spectrum];
        let given = parameters.iter().filter(|parameter| {
            fastest || matches!(parameter.presence, Presence::Required | Presence::Default(_))
        });
        given
            .filter_map(|parameter| {
                let types = kinds.map(|kind| Type { kind, is_array: parameter.accepts.is_array });
                let mut types = types.into_iter().filter(|&ty| parameter.accepts.output(ty));
                if fastest { types.next_back() } else { types.next() }
            })
            .collect()
    }

    #[test]
    fn every_form_fits_the_arguments_of_its_opcode() {
        let mut misfits = Vec::new();
        for overload in Registry::get().0.values().flatten() {
            let form = overload.form();
            let Body::Opcode(calls) = &overload.declaration.body else { continue };
            for fastest in [false, true] {
                let outputs = sample_types(&form.outputs, fastest);
                let inputs = sample_types(&form.inputs, fastest);
                if !(calls.fits)(Checker::new(form, &outputs, &inputs)) {
                    misfits.push(overload.text);
                }
            }
        }
        assert_eq!(misfits, [""; 0]);
    }
}
