//! Picks the opcode and form that a call means, or says why none fits.

use endop_lang::diagnostics::{Diagnostic, Severity};
use endop_lang::orchestra::ast;
use endop_runtime::opcode::{Accepts, Overload, Parameter, Registry, Touches};
use endop_runtime::values::{Kind, Type};

use super::{Checker, Checking, Reported};
use crate::checked::{BuiltinCall, TypedExpr};

#[derive(Clone, Copy)]
pub(super) enum Callee {
    Builtin(&'static Overload),
    Udo { index: usize, has_ksmps: bool },
}

/// What a call must give.
#[derive(Clone, Copy)]
pub(super) enum Outputs<'a> {
    /// A statement's own outputs.
    Exactly(&'a [Type]),
    /// One value, of any type that passes.
    One(&'a dyn Fn(Type) -> bool),
}

/// The first built-in form of this name that fits.
pub(super) fn find_builtin(
    registry: &'static Registry,
    name: &str,
    outputs: Outputs,
    inputs: &[Type],
) -> Option<&'static Overload> {
    registry.overloads(name).iter().find(|overload| {
        let form = overload.form();
        let gives = |types: &[Type]| Parameter::take(&form.outputs, types, Accepts::output);
        Parameter::take(&form.inputs, inputs, Accepts::input)
            && match outputs {
                Outputs::Exactly(types) => {
                    gives(types) && (form.outputs.is_empty() || !types.is_empty())
                }
                Outputs::One(passes) => {
                    first_output(overload).is_some_and(|ty| passes(ty) && gives(&[ty]))
                }
            }
    })
}

pub(super) fn first_output(overload: &Overload) -> Option<Type> {
    overload.form().outputs.first()?.accepts.exact()
}

impl Checker<'_, '_> {
    fn udos_named(&self, name: &str) -> &[usize] {
        self.definitions.udo_names.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn expect_known(&mut self, name: &ast::Name) -> Checking {
        let text = name.text.as_str();
        if !self.udos_named(text).is_empty()
            || !self.definitions.registry.overloads(text).is_empty()
        {
            return Ok(());
        }
        let error = match self.definitions.registry.why_missing(text) {
            Some(reason) => Diagnostic::error(
                name.span,
                format!("`{text}` is a Csound opcode that Endop lacks"),
            )
            .with_help(reason),
            None => {
                let own = self.definitions.udo_names.keys().map(String::as_str);
                let known =
                    own.chain(self.definitions.registry.names().map(|name| -> &str { name }));
                Diagnostic::error(name.span, format!("there is no opcode `{text}`"))
                    .with_suggestion(text, known)
            }
        };
        Err(self.report(error))
    }

    /// Whether it is a built-in opcode that prints a list of values.
    pub(super) fn prints_values(&self, call: &ast::Call) -> bool {
        let prints = |overload: &Overload| {
            let lists_values =
                overload.form().inputs.last().is_some_and(|last| last.accepts.letter == 'U');
            lists_values && overload.declaration.touches().contains(Touches::CONSOLE)
        };
        let overloads = self.definitions.registry.overloads(&call.name.text);
        self.udos_named(&call.name.text).is_empty() && overloads.first().is_some_and(prints)
    }

    /// As in Csound, a `fillarray` among the inputs of the user's opcode is k-rate if it can be.
    pub(super) fn find_callee(
        &self,
        call: &ast::Call,
        outputs: Outputs,
        inputs: &[Type],
    ) -> Option<Callee> {
        let as_written = call.inputs.iter().zip(inputs).map(|(input, &ty)| match &input.kind {
            ast::ExprKind::Call(ast::Call { name, rate: None, .. })
                if name.text == "fillarray" && ty == Type::array(Kind::Init) =>
            {
                Type::array(Kind::Control)
            }
            _ => ty,
        });
        let as_written: Vec<_> = as_written.collect();
        let preferred =
            (as_written != inputs).then(|| self.find_form(&call.name.text, outputs, &as_written));
        let preferred = preferred.flatten().filter(|callee| matches!(callee, Callee::Udo { .. }));
        preferred.or_else(|| self.find_form(&call.name.text, outputs, inputs))
    }

    /// The user's own opcodes come first, so they can replace built-in ones. Taking the last
    /// argument as a local ksmps is tried after those, and then the forms that are defined further down.
    fn find_form(&self, name: &str, outputs: Outputs, inputs: &[Type]) -> Option<Callee> {
        let find_udo = |udos: &[usize], has_ksmps: bool| {
            let fits = |&&index: &&usize| {
                let signature = &self.definitions.udos[index].signature;
                let gives = match (outputs, &signature.outputs[..]) {
                    (Outputs::Exactly(types), ports) => ports.iter().map(|port| &port.ty).eq(types),
                    (Outputs::One(passes), [port]) => passes(port.ty),
                    _ => false,
                };
                gives
                    && match inputs.split_last() {
                        Some((&Type::INIT, own)) if has_ksmps => {
                            own.len() == signature.inputs.len() && signature.takes(own)
                        }
                        _ => !has_ksmps && signature.takes(inputs),
                    }
            };
            udos.iter().find(fits).map(|&index| Callee::Udo { index, has_ksmps })
        };
        let in_force = self.udos_named(name);
        let all = self.definitions.all_udo_names.get(name).filter(|_| !in_force.is_empty());
        find_udo(in_force, false)
            .or_else(|| {
                find_builtin(self.definitions.registry, name, outputs, inputs).map(Callee::Builtin)
            })
            .or_else(|| find_udo(in_force, true))
            .or_else(|| find_udo(all?, false))
    }

    /// Records a built-in call, or hints that an argument is taken for a local ksmps.
    pub(super) fn note(
        &mut self,
        callee: Callee,
        call: &ast::Call,
        outputs: Vec<Type>,
        inputs: &[TypedExpr],
    ) {
        match (callee, call.inputs.last()) {
            (Callee::Builtin(overload), _) => {
                let inputs = inputs.iter().map(|input| (input.ty, input.as_number())).collect();
                self.definitions.builtin_calls.push(BuiltinCall { overload, outputs, inputs });
            }
            (Callee::Udo { has_ksmps: true, .. }, Some(last)) => {
                let message = format!(
                    "`{}` declares no such argument, so this sets its local ksmps",
                    call.name.text
                );
                self.report(Diagnostic::new(Severity::Hint, last.span, message));
            }
            _ => {}
        }
    }

    pub(super) fn report_misfit(
        &mut self,
        call: &ast::Call,
        outputs: Outputs,
        inputs: &[Type],
    ) -> Reported {
        let name = call.name.text.as_str();
        let list = |types: &[Type]| match types {
            [] => "nothing".to_owned(),
            _ => format!("({})", types.iter().map(Type::to_string).collect::<Vec<_>>().join(", ")),
        };
        let gives = match (outputs, call.rate) {
            (Outputs::Exactly(types), _) => list(types),
            (Outputs::One(_), Some(rate)) => format!("({rate})"),
            (Outputs::One(_), None) => "one value".to_owned(),
        };
        let message = format!("no form of `{name}` takes {} and gives {gives}", list(inputs));
        let own = self
            .udos_named(name)
            .iter()
            .map(|&index| self.definitions.udos[index].signature.describe(name));
        let builtin = self
            .definitions
            .registry
            .overloads(name)
            .iter()
            .map(|overload| overload.form().describe(name));
        let forms: String = own.chain(builtin).map(|form| format!("\n  {form}")).collect();
        if let Some(&index) = self.udos_named(name).last() {
            let (at, declared) = ((call.name.span, "no form"), self.definitions.udos[index].span);
            self.definitions.show_too(at, declared, "the opcode is declared here");
        }
        self.report(
            Diagnostic::error(call.name.span, message)
                .with_help(format!("the accepted forms are:{forms}")),
        )
    }
}
