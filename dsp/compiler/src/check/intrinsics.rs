//! The opcodes that become steps and expressions of their own.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast;
use endop_runtime::machine::Machine;
use endop_runtime::opcode::{
    Accepts, Flow, Implementation, Intrinsic, Overload, Parameter, Passes, ValueIntrinsic,
};
use endop_runtime::values::{MAX_DIMENSIONS, Type};

use super::assignments::Destination;
use super::expressions::too_many_indices;
use super::overloads::Outputs;
use super::{Checker, Checking, Owner};
use crate::checked::{Element, Port, Step, TypedExpr, TypedKind};

/// Whether the name belongs to the language, so that no user-defined opcode can take it.
pub(super) fn is_reserved(overload: &Overload) -> bool {
    use Intrinsic::{SetSample, Value};
    matches!(overload.declaration.implementation, Implementation::Intrinsic(intrinsic) if !matches!(intrinsic, Value(_) | SetSample))
}

fn is_reinitialising() -> TypedExpr {
    TypedExpr::new(Type::INIT, TypedKind::Flag(Machine::REINITIALISING))
}

fn is_tied() -> TypedExpr {
    TypedExpr::new(Type::INIT, TypedKind::Flag(Machine::TIED))
}

impl Checker<'_, '_> {
    /// `inputs` fit one of the intrinsic's forms, which gives a `ty`.
    pub(super) fn intrinsic_value(
        &mut self,
        intrinsic: ValueIntrinsic,
        ty: Type,
        inputs: Vec<TypedExpr>,
    ) -> TypedExpr {
        let mut inputs = inputs.into_iter();
        let Some(first) = inputs.next() else { return is_tied() };
        match (intrinsic, first.as_variable()) {
            (ValueIntrinsic::AtInit, variable) => {
                let value = match variable.filter(|_| first.ty.is_array) {
                    Some(_) if inputs.len() > MAX_DIMENSIONS => {
                        self.report(too_many_indices(self.span));
                        TypedExpr::number(0.0)
                    }
                    Some(array) => {
                        let element = Element { array, indices: inputs.collect(), span: self.span };
                        TypedExpr::new(Type::INIT, TypedKind::Element(element))
                    }
                    None => first,
                };
                TypedExpr::variable(self.store(value, ty, Passes::Init), ty)
            }
            (ValueIntrinsic::Length, Some(array)) => TypedExpr::new(ty, TypedKind::Length(array)),
            (ValueIntrinsic::Sample, _) => match inputs.next() {
                Some(signal) => self.sample(signal, Some(first)),
                None => self.sample(first, None),
            },
            (ValueIntrinsic::Fold(operator), _) => {
                let value = inputs.fold(first, |left, right| {
                    // Through memory, so that a long list makes no deep tree.
                    let left = if matches!(left.kind, TypedKind::Binary(..)) {
                        self.atom(left)
                    } else {
                        left
                    };
                    self.arithmetic(operator, left, right)
                });
                self.at_rate(value, ty)
            }
            _ => self.at_rate(first, ty),
        }
    }

    /// `inputs` fit one of the intrinsic's forms, which gives nothing.
    pub(super) fn intrinsic_statement(
        &mut self,
        intrinsic: Intrinsic,
        name: &str,
        mut inputs: Vec<TypedExpr>,
    ) -> Checking {
        match (intrinsic, inputs.pop(), inputs.pop(), inputs.pop()) {
            (Intrinsic::SetKsmps, Some(ksmps), ..) if self.owner != Owner::Global => {
                self.emit(Step::SetKsmps(ksmps))
            }
            (Intrinsic::SetSample, Some(signal), Some(index), Some(value)) => {
                let variable = self.signal_variable(signal);
                let destination = Destination {
                    variable,
                    indices: vec![index],
                    ty: Type::CONTROL,
                    span: self.span,
                };
                self.write(destination, value, Passes::Performance);
            }
            _ => return self.error(self.span, format!("`{name}` cannot be used here")),
        }
        Ok(())
    }

    /// The opcodes whose last argument, if they have any, is a label.
    pub(super) fn flow(&mut self, flow: Flow, call: &ast::Call) -> Checking {
        let (label, inputs) = match (flow, call.inputs.split_last()) {
            (Flow::EndReinit, None) => {
                self.emit(Step::EndReinit);
                return Ok(());
            }
            (Flow::EndReinit, _) => {
                return self.error(call.name.span, "`rireturn` takes no arguments");
            }
            (_, Some((ast::Expr { kind: ast::ExprKind::Variable(name), span }, inputs))) => {
                (self.label(name, *span), self.expressions(inputs))
            }
            (_, Some((ast::Expr { kind: ast::ExprKind::Number(name), span }, inputs))) => {
                (self.label(&name.to_string(), *span), self.expressions(inputs))
            }
            _ => {
                return self
                    .error(call.name.span, format!("`{}` ends with a label", call.name.text));
            }
        };
        let (label, inputs) = (label?, inputs?);
        let types: Vec<_> = inputs.iter().map(|input| input.ty).collect();
        let fits = |overload: &Overload| {
            let parameters = overload
                .form()
                .inputs
                .split_last()
                .map_or(&[][..], |(_, before_label)| before_label);
            Parameter::take(parameters, &types, Accepts::input)
        };
        if !self.definitions.registry.overloads(&call.name.text).iter().any(fits) {
            return Err(self.report_misfit(call, Outputs::Exactly(&[]), &types));
        }
        match (flow, &inputs[..]) {
            (Flow::JumpIf(passes), [condition]) => self.jump_if(condition.clone(), label, passes),
            (Flow::JumpUnless, [condition]) => drop(self.jump_unless(condition.clone(), label)),
            (Flow::JumpUnlessAtInit, [condition]) if condition.ty == Type::INIT => {
                self.jump_if(condition.clone().not(), label, Passes::Init)
            }
            (Flow::JumpUnlessAtInit, _) => {}
            (Flow::JumpUnlessInPerformance, [condition]) => {
                let condition = self.settled(condition.clone());
                self.jump_if(condition.not(), label, Passes::Performance)
            }
            (Flow::JumpIfTied, _) => {
                let condition = TypedKind::And(Box::new([is_tied(), is_reinitialising().not()]));
                self.jump_if(TypedExpr::new(Type::INIT, condition), label, Passes::Init);
            }
            (Flow::JumpIfReinitialising, _) => {
                self.jump_if(is_reinitialising(), label, Passes::Init)
            }
            (Flow::Timeout, _) => {
                let is_due = self.temporary(Type::CONTROL);
                self.internal_call("#timeout", Passes::Performance, &[is_due], inputs);
                self.jump_if(
                    TypedExpr::variable(is_due, Type::CONTROL),
                    label,
                    Passes::Performance,
                );
            }
            (Flow::Count(operator, comparison), [counter, step, limit]) => {
                let Some(variable) = counter.as_variable() else {
                    return self.error(call.inputs[0].span, "the counter must be a variable");
                };
                let passes = Passes::of_assignment(counter.ty);
                let limit = self.atom(limit.clone());
                let next = self.arithmetic(operator, counter.clone(), step.clone());
                self.mark_written(variable);
                self.copy(variable, next, passes);
                let goes_on = self.compare(comparison, counter.clone(), limit);
                self.jump_if(goes_on, label, passes);
            }
            _ => self.emit(Step::Reinit(label)),
        }
        Ok(())
    }

    /// The ports that `xin` or `xout` serves, if this is its first use in a user-defined opcode.
    fn ports(&mut self, call: &ast::Call, is_input: bool) -> Checking<Vec<Port>> {
        let name = &call.name;
        let Owner::Udo(index) = self.owner else {
            return self
                .error(name.span, format!("`{}` belongs between `opcode` and `endop`", name.text));
        };
        let is_earlier = |(step, _): &(Step, _)| match step {
            Step::Inputs(_) => is_input,
            Step::Outputs(_) => !is_input,
            _ => false,
        };
        if self.locals.body.steps.iter().any(is_earlier) {
            return self.error(name.span, format!("an opcode has only one `{}`", name.text));
        }
        let declared = self.definitions.udos[index].span;
        self.definitions.show_too((name.span, ""), declared, "the opcode is declared here");
        let signature = &self.definitions.udos[index].signature;
        Ok(if is_input { &signature.inputs } else { &signature.outputs }.clone())
    }

    fn report_ports(&mut self, call: &ast::Call, ports: &[Port], given: &[Type]) -> Checking {
        let list =
            |types: Vec<Type>| types.iter().map(Type::to_string).collect::<Vec<_>>().join(", ");
        let (declared, given) =
            (list(ports.iter().map(|port| port.ty).collect()), list(given.to_vec()));
        let message =
            format!("`{}` has ({given}), but the opcode declares ({declared})", call.name.text);
        Err(self.report(Diagnostic::error(call.name.span, message)))
    }

    pub(super) fn udo_inputs(
        &mut self,
        destinations: Vec<Destination>,
        call: &ast::Call,
    ) -> Checking {
        let ports = self.ports(call, true)?;
        let types: Vec<_> = destinations.iter().map(|destination| destination.ty).collect();
        if !call.inputs.is_empty()
            || destinations.iter().any(|destination| !destination.indices.is_empty())
        {
            return self.error(call.name.span, "`xin` has only whole variables, to its left");
        }
        let fits = |(port, &ty): (&Port, &Type)| ty == port.ty || (!ty.is_array && port.takes(ty));
        if types.len() > ports.len() || !ports.iter().zip(&types).all(fits) {
            return self.report_ports(call, &ports, &types);
        }
        if types.len() < ports.len() {
            let message = format!("`xin` names only {} of the {} inputs", types.len(), ports.len());
            self.report(Diagnostic::warning(call.name.span, message));
        }
        self.emit(Step::Inputs(
            destinations.iter().map(|destination| destination.variable).collect(),
        ));
        Ok(())
    }

    pub(super) fn udo_outputs(&mut self, call: &ast::Call) -> Checking {
        let ports = self.ports(call, false)?;
        let values = self.expressions(&call.inputs)?;
        let types: Vec<_> = values.iter().map(|value| value.ty).collect();
        if ports.len() != types.len() || !ports.iter().zip(&types).all(|(port, &ty)| port.takes(ty))
        {
            return self.report_ports(call, &ports, &types);
        }
        let atoms = values.into_iter().map(|value| self.atom(value)).collect();
        self.emit(Step::Outputs(atoms));
        Ok(())
    }
}
