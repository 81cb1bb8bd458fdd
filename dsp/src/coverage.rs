//! For the tests: what pieces leave untried among the opcodes' declarations, and what stays a call.

use std::collections::BTreeSet;

use endop_compiler::BuiltinCall;
use endop_lang::piece::Piece;
use endop_runtime::opcode::{Form, Overload, Parameter, Presence};
use endop_runtime::values::Kind;

use crate::building;
use crate::registry::registry;

/// A line for each name, form, optional argument and rate of an argument that no piece uses.
pub fn untried(pieces: impl IntoIterator<Item = Piece>) -> BTreeSet<String> {
    let registry = registry();
    let overloads = registry.names().flat_map(|name| registry.overloads(name));
    let mut untried: BTreeSet<_> =
        overloads.filter(|overload| !overload.is_syntax()).flat_map(wanted).collect();
    for mut piece in pieces {
        for line in building::builtin_calls(&mut piece).iter().flat_map(tried) {
            untried.remove(&line);
        }
    }
    untried
}

/// The opcodes that are not inlined into the piece's machine code, once for each call. Nothing if
/// the orchestra has an error.
pub fn left_as_calls(mut piece: Piece) -> Option<Vec<&'static str>> {
    building::opcodes_left_as_calls(&mut piece)
}

/// Names that share a form share its cases.
fn family(overload: &Overload) -> &'static str {
    Form::names(overload.text).next().unwrap_or_default()
}

fn name_and_form(overload: &Overload) -> Vec<String> {
    let family = family(overload);
    vec![overload.name.to_owned(), format!("{family}: {}", overload.form().describe(family))]
}

fn argument(overload: &Overload, parameter: &Parameter, how: &str) -> String {
    format!("{}: {} {how}", family(overload), parameter.text)
}

fn wanted(overload: &Overload) -> Vec<String> {
    let (form, mut lines) = (overload.form(), name_and_form(overload));
    for parameter in form.outputs.iter().chain(&form.inputs) {
        let ways: &[_] = match parameter.accepts.letter {
            'x' => &["as audio", "as a number"],
            'T' | 'U' => &["as a string", "as a number"],
            _ => &[],
        };
        let is_optional = parameter.presence != Presence::Required;
        let ways = ways.iter().chain(is_optional.then_some(&"given"));
        lines.extend(ways.map(|how| argument(overload, parameter, how)));
    }
    lines
}

fn tried(BuiltinCall { overload, outputs, inputs }: &BuiltinCall) -> Vec<String> {
    let (form, mut lines) = (overload.form(), name_and_form(overload));
    let outputs = outputs.iter().enumerate();
    let outputs = outputs.map(|(index, &ty)| (Parameter::at(&form.outputs, index), (ty, None)));
    let inputs = inputs.iter().enumerate();
    let inputs = inputs.map(|(index, &input)| (Parameter::at(&form.inputs, index), input));
    for (parameter, (ty, constant)) in outputs.chain(inputs) {
        let Some(parameter) = parameter else { continue };
        let how = match ty.kind {
            Kind::Audio => "as audio",
            Kind::Text => "as a string",
            _ => "as a number",
        };
        lines.push(argument(overload, parameter, how));
        if constant.map(Presence::Default) != Some(parameter.presence) {
            lines.push(argument(overload, parameter, "given"));
        }
    }
    lines
}
