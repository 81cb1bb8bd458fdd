//! Every built-in opcode, gathered from the crates of families.

mod unbuilt;

use std::sync::LazyLock;

use endop_runtime::opcode::{Declaration, Registry};

fn declarations() -> impl Iterator<Item = &'static Declaration> {
    let crates = [
        endop_opcodes_analysis::FAMILIES,
        endop_opcodes_control::FAMILIES,
        endop_opcodes_effects::FAMILIES,
        endop_opcodes_generators::FAMILIES,
        endop_opcodes_language::FAMILIES,
        endop_opcodes_physical::FAMILIES,
        endop_opcodes_sampling::FAMILIES,
        endop_opcodes_spatial::FAMILIES,
        endop_opcodes_spectral::FAMILIES,
    ];
    crates.into_iter().flatten().copied().flatten().copied().flatten()
}

pub fn registry() -> &'static Registry {
    static REGISTRY: LazyLock<Registry> =
        LazyLock::new(|| Registry::new(declarations(), unbuilt::reason));
    &REGISTRY
}

#[cfg(test)]
mod tests {
    use endop_runtime::opcode::{Form, Implementation, Parameter, Presence, Touches, TypeMatcher};
    use endop_runtime::values::{Kind, Type};

    use super::*;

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
    fn what_an_opcode_touches_follows_from_its_handles() {
        let touches = |name| registry().overloads(name)[0].declaration.touches();
        assert_eq!(touches("tone"), Touches::empty());
        assert_eq!(touches("linseg"), Touches::empty());
        assert_eq!(touches("oscili"), Touches::READS_TABLES);
        assert_eq!(touches("tablew"), Touches::WRITES_TABLES);
        assert_eq!(touches("out"), Touches::WRITES_AUDIO);
        assert!(touches("prints").contains(Touches::CONSOLE));
        assert!(touches("schedule").contains(Touches::SCHEDULE));
        assert!(touches("turnoff2").contains(Touches::ENDS_NOTES));
    }

    #[test]
    fn every_form_fits_the_arguments_of_its_opcode() {
        let mut misfits = Vec::new();
        let forms = declarations().flat_map(|declaration| declaration.forms);
        for overload in
            forms.flat_map(|form| Form::names(form)).flat_map(|name| registry().overloads(name))
        {
            let form = overload.form();
            let Implementation::Opcode(entry_points) = &overload.declaration.implementation else {
                continue;
            };
            for fastest in [false, true] {
                let outputs = sample_types(&form.outputs, fastest);
                let inputs = sample_types(&form.inputs, fastest);
                if !(entry_points.fits)(TypeMatcher::new(form, &outputs, &inputs)) {
                    misfits.push(overload.text);
                }
            }
        }
        assert_eq!(misfits, [""; 0]);
    }
}
