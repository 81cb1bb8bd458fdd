//! The type letters of a user-defined opcode.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast::{self, Name};
use endop_runtime::opcode::Passes;
use endop_runtime::values::{Kind, Type};

use crate::checked::{CheckedUdo, Port, Signature, Step};

pub const MAX_UDO_ARGUMENTS: usize = 256;

impl Signature {
    pub fn parse(udo: &ast::Udo) -> Result<Self, Diagnostic> {
        Ok(Self {
            outputs: parse_ports(&udo.output_types, false)?,
            inputs: parse_ports(&udo.input_types, true)?,
        })
    }

    pub fn has_same_types(&self, other: &Self) -> bool {
        let same = |own: &[Port], other: &[Port]| {
            own.iter().map(|port| port.ty).eq(other.iter().map(|port| port.ty))
        };
        same(&self.outputs, &other.outputs) && same(&self.inputs, &other.inputs)
    }

    pub fn takes(&self, inputs: &[Type]) -> bool {
        inputs.len() <= self.inputs.len()
            && self.inputs.iter().zip(inputs).all(|(port, &ty)| port.takes(ty))
            && self.inputs[inputs.len()..].iter().all(|port| port.default.is_some())
    }

    pub fn describe(&self, name: &str) -> String {
        let list = |ports: &[Port]| {
            let describe = |port: &Port| match port.default {
                Some(default) => format!("{}={default}", port.ty),
                None => port.ty.to_string(),
            };
            ports.iter().map(describe).collect::<Vec<_>>().join(", ")
        };
        format!("{} {name} {}", list(&self.outputs), list(&self.inputs)).trim().to_owned()
    }
}

impl CheckedUdo {
    /// Once the body is checked: works out in which passes each argument crosses, as Csound does.
    pub(super) fn settle_passes(&mut self) {
        let Signature { inputs, outputs } = &mut self.signature;
        let steps = || self.body.steps.iter().map(|(step, _)| step);
        let results =
            steps().find_map(|step| if let Step::Outputs(own) = step { Some(own) } else { None });
        for (port, result) in outputs.iter_mut().zip(results.into_iter().flatten()) {
            if port.ty == Type::CONTROL && result.ty == Type::INIT {
                port.passes = Passes::Both;
            }
        }
        let performs = steps().any(|step| match step {
            Step::Jump { passes, .. } | Step::Assign { passes, .. } => passes.has_performance(),
            Step::Opcode(call) => call.passes.has_performance(),
            Step::Udo(_) | Step::Reinit(_) => true,
            _ => false,
        });
        // What such an opcode has made at init is not made again. A signal still passes through.
        let is_made_at_init =
            |port: &Port| port.ty.kind == Kind::Text || port.ty == Type::array(Kind::Control);
        for port in inputs.iter_mut().filter(|port| !performs && is_made_at_init(port)) {
            port.passes = Passes::Init;
        }
        for (port, result) in outputs.iter_mut().zip(results.into_iter().flatten()) {
            if !performs && (is_made_at_init(port) || result.ty == Type::INIT) {
                port.passes = Passes::Init;
            }
        }
    }
}

impl Port {
    pub fn takes(&self, ty: Type) -> bool {
        ty == self.ty
            || (self.ty.kind == Kind::Control && ty == Type { kind: Kind::Init, ..self.ty })
    }
}

fn parse_ports(letters: &Name, is_input: bool) -> Result<Vec<Port>, Diagnostic> {
    let mut ports = Vec::new();
    let mut rest = if letters.text == "0" { "" } else { letters.text.as_str() };
    while let Some(letter) = rest.chars().next() {
        let after_letter = &rest[letter.len_utf8()..];
        rest = after_letter.trim_start_matches("[]");
        let Some((kind, default)) =
            meaning(letter).filter(|(_, default)| is_input || default.is_none())
        else {
            let (side, known) = if is_input {
                ("input", "a k K i S f o p j O P V J")
            } else {
                ("output", "a k K i S f")
            };
            let error =
                Diagnostic::error(letters.span, format!("`{letter}` is not an {side} type"));
            return Err(error.with_help(format!(
                "the {side} types are {known}, with [] for an array, or 0 for none"
            )));
        };
        let ty = Type { kind, is_array: rest.len() < after_letter.len() };
        let passes = match kind {
            Kind::Init => Passes::Init,
            Kind::Audio if !ty.is_array => Passes::Performance,
            Kind::Control if !ty.is_array && !is_input && letter == 'k' => Passes::Performance,
            _ => Passes::Both,
        };
        ports.push(Port { ty, default: default.filter(|_| !ty.is_array), passes });
    }
    if ports.len() > MAX_UDO_ARGUMENTS {
        let message =
            format!("{} arguments are more than the limit of {MAX_UDO_ARGUMENTS}", ports.len());
        return Err(Diagnostic::error(letters.span, message));
    }
    Ok(ports)
}

/// A letter's kind and, if it is optional, its default.
fn meaning(letter: char) -> Option<(Kind, Option<f64>)> {
    Some(match letter {
        'K' => (Kind::Control, None),
        'o' => (Kind::Init, Some(0.0)),
        'p' => (Kind::Init, Some(1.0)),
        'j' => (Kind::Init, Some(-1.0)),
        'O' => (Kind::Control, Some(0.0)),
        'P' => (Kind::Control, Some(1.0)),
        'V' => (Kind::Control, Some(0.5)),
        'J' => (Kind::Control, Some(-1.0)),
        _ => (Kind::from_letter(letter)?, None),
    })
}
