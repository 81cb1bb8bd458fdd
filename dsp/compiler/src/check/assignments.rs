//! `=` and `init`.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast;
use endop_lang::source::Span;
use endop_runtime::opcode::Passes;
use endop_runtime::values::{Kind, Type};

use super::expressions::fastest;
use super::mentions::{chooses, mentions};
use super::{Checker, Checking, Owner, header};
use crate::checked::{AssignTarget, OpcodeCall, Step, TypedExpr, UdoCall, Variable};

/// A checked place for a result.
pub(super) struct Destination {
    pub variable: Variable,
    /// Empty for the whole variable.
    pub indices: Vec<TypedExpr>,
    /// The type of what goes there.
    pub ty: Type,
    pub span: Span,
}

/// Whether `=` takes a value of type `from` to type `to`.
pub(super) fn is_assignable(to: Type, from: Type) -> bool {
    match (to.kind, to.is_array) {
        _ if to == from => true,
        (Kind::Control | Kind::Audio, false) => from.is_signal(),
        (Kind::Text, false) => from == Type::INIT,
        (Kind::Init, true) => from.is_number_array() || from == Type::INIT,
        (Kind::Control, true) => from.is_number_array() || from.is_scalar(),
        (Kind::Audio, true) => from.is_signal(),
        _ => false,
    }
}

impl Checker<'_, '_> {
    pub(super) fn destination(&mut self, target: &ast::Target) -> Checking<Destination> {
        let (name, span) = (&target.name.text, target.name.span);
        if target.indices.is_empty() {
            let variable = self.define(target)?;
            return Ok(Destination {
                variable,
                indices: Vec::new(),
                ty: self.type_of(variable),
                span,
            });
        }
        if target.indices.len() == 1 {
            self.define_signal(target)?;
        }
        let variable = self.existing(name, span)?;
        let indices = self.indices(&target.indices)?;
        let ty = match self.type_of(variable) {
            Type { kind: Kind::Init, is_array: true } if fastest(&indices) != Type::INIT => {
                return self.error(
                    span,
                    format!("`{name}` is written at init, so its index must be i-rate"),
                );
            }
            Type { kind, is_array: true } => Type::single(kind),
            Type::AUDIO if indices.len() == 1 => Type::CONTROL,
            _ => return self.error(span, format!("`{name}` is not an array")),
        };
        Ok(Destination { variable, indices, ty, span })
    }

    pub(super) fn assignment(&mut self, target: &ast::Target, value: &ast::Expr) -> Checking {
        let name = target.name.text.as_str();
        if header::NAMES.contains(&name) {
            if self.owner != Owner::Global {
                let message = format!("`{name}` is set only in the header; this line does nothing");
                self.report(Diagnostic::warning(target.name.span, message));
            }
            return Ok(());
        }
        if let ast::ExprKind::Binary(operator, own, operand) = &value.kind
            && own.span == target.name.span
            && mentions(own, name)
        {
            if !target.indices.is_empty() {
                return self.change_element(target, *operator, operand);
            }
            self.define_signal(target)?;
        }
        if target.indices.is_empty() && chooses(value, name) {
            self.define(target)?;
        }
        let value_span = value.span;
        let value = match &value.kind {
            ast::ExprKind::Call(call) => {
                let wanted = self.expected_type(target);
                self.call_expression(call, wanted)
            }
            _ => self.expression(value),
        };
        let destination = self.destination(target)?;
        self.finish_assignment(destination, value?, value_span)
    }

    pub(super) fn element_named_by(
        &mut self,
        written: &ast::Expr,
    ) -> Checking<Option<Destination>> {
        let ast::ExprKind::Index { base, indices } = &written.kind else { return Ok(None) };
        let ast::ExprKind::Variable(text) = &base.kind else { return Ok(None) };
        let name = ast::Name { text: text.clone(), span: base.span };
        self.destination(&ast::Target { name, dimensions: 0, indices: indices.clone() }).map(Some)
    }

    pub(super) fn value_at(&mut self, element: &Destination) -> Checking<TypedExpr> {
        let whole = TypedExpr::variable(element.variable, self.type_of(element.variable));
        self.indexed(whole, element.indices.clone(), element.span)
    }

    /// `array[index] += operand` and its kin, which work out the index once.
    fn change_element(
        &mut self,
        target: &ast::Target,
        operator: ast::BinaryOp,
        operand: &ast::Expr,
    ) -> Checking {
        let destination = self.destination(target)?;
        let own = self.value_at(&destination)?;
        let change = self.expression(operand)?;
        let value = self.binary_operator(operator, own, change, operand.span)?;
        self.finish_assignment(destination, value, operand.span)
    }

    /// `a, b = x, y`, where a value reads an earlier target. All are read before any is written.
    pub(super) fn exchange(&mut self, assignments: &[(&ast::Target, &ast::Expr)]) -> Checking {
        let mut values = Vec::new();
        for (_, value) in assignments {
            let value = self.expression(value)?;
            values.push(self.kept(value));
        }
        for ((target, written), value) in assignments.iter().zip(values) {
            let destination = self.destination(target)?;
            self.expect_assignable(&destination, value.ty, written.span)?;
            let passes = Passes::of_assignment(destination.ty);
            self.write(destination, value, passes);
        }
        Ok(())
    }

    /// The value in a temporary of its own, which no later assignment changes.
    pub(super) fn kept(&mut self, value: TypedExpr) -> TypedExpr {
        let (ty, copy) = (value.ty, self.temporary(value.ty));
        self.copy(copy, value, Passes::of_assignment(ty));
        TypedExpr::variable(copy, ty)
    }

    fn finish_assignment(
        &mut self,
        destination: Destination,
        value: TypedExpr,
        value_span: Span,
    ) -> Checking {
        self.expect_assignable(&destination, value.ty, value_span)?;
        if destination.indices.is_empty() && self.redirect(&value, destination.variable) {
            return Ok(());
        }
        let varies = self.varies(&value) || fastest(&destination.indices) != Type::INIT;
        let passes = match destination.ty {
            Type::TEXT if varies && destination.indices.is_empty() => Passes::Both,
            Type::TEXT if varies => Passes::Performance,
            ty => Passes::of_assignment(ty),
        };
        self.write(destination, value, passes);
        Ok(())
    }

    fn expect_assignable(&mut self, to: &Destination, from: Type, span: Span) -> Checking {
        if is_assignable(to.ty, from) {
            return Ok(());
        }
        let mut error = Diagnostic::error(
            span,
            format!("a value of type {from} cannot be given to type {}", to.ty),
        );
        if to.ty == Type::INIT && from == Type::CONTROL {
            error = error.with_help(
                "`i(kValue)` is a variable's value at init, and `i(kArray, index)` an element's",
            );
        }
        Err(self.report(error))
    }

    /// Whether a string can change while the note performs, so that `=` must copy it in each period.
    pub(super) fn varies(&self, value: &TypedExpr) -> bool {
        value.as_variable().is_some_and(|variable| self.locals.varying_texts.contains(&variable))
    }

    /// Makes the step that has just computed `value` write to `variable` instead. Csound does the
    /// same, so `kx = opcode()` sets `kx` at init if the opcode sets its output then.
    pub(super) fn redirect(&mut self, value: &TypedExpr, variable: Variable) -> bool {
        let Some(temporary) = value.as_variable().filter(|&own| self.is_temporary(own)) else {
            return false;
        };
        let has_same_type = self.type_of(temporary) == self.type_of(variable);
        let outputs = match self.locals.body.steps.last_mut() {
            Some((
                Step::Opcode(OpcodeCall { outputs, .. }) | Step::Udo(UdoCall { outputs, .. }),
                _,
            )) => outputs,
            Some((Step::Assign { target: AssignTarget::Variable(output), .. }, _)) => {
                std::slice::from_mut(output)
            }
            _ => return false,
        };
        if !has_same_type || *outputs != [temporary] {
            return false;
        }
        outputs[0] = variable;
        self.mark_written(variable);
        true
    }

    pub(super) fn write(&mut self, destination: Destination, value: TypedExpr, passes: Passes) {
        let Destination { variable, mut indices, ty, span } = destination;
        self.mark_written(variable);
        if indices.is_empty() {
            return self.copy(variable, value, passes);
        }
        let whole = self.type_of(variable);
        if !whole.is_array {
            let index = self.settled(indices.swap_remove(0));
            return self.assign(
                AssignTarget::Sample { signal: variable, index },
                ty,
                value,
                passes,
            );
        }
        let element = self.element(variable, indices, passes, span);
        if ty.is_signal() {
            return self.assign(AssignTarget::Element(element), ty, value, passes);
        }
        let position = self.position(element, passes);
        self.internal_call(
            "#set",
            passes,
            &[],
            vec![TypedExpr::variable(variable, whole), position, value],
        );
    }

    /// Gives a whole variable a value that is assignable to it.
    pub(super) fn copy(&mut self, variable: Variable, value: TypedExpr, passes: Passes) {
        let ty = self.type_of(variable);
        if ty.is_signal() {
            self.assign(AssignTarget::Variable(variable), ty, value, passes);
        } else if ty.is_array && !value.ty.is_array {
            self.internal_call("#fill", passes, &[variable], vec![value]);
        } else if ty == Type::TEXT && value.ty == Type::INIT {
            self.internal_call("#text_of", passes, &[variable], vec![value]);
        } else if value.as_variable() != Some(variable) {
            self.internal_call("#copy", passes, &[variable], vec![value]);
        }
    }

    fn assign(&mut self, target: AssignTarget, ty: Type, value: TypedExpr, passes: Passes) {
        let value = match value.ty {
            Type::AUDIO if ty != Type::AUDIO => self.sample(value, None),
            _ if passes.has_performance() => self.settled(value),
            _ => value,
        };
        self.emit(Step::Assign { target, value, passes });
    }

    /// `init`: sizes for an array, and otherwise values, of which the last serves any outputs left.
    pub(super) fn initialise(
        &mut self,
        destinations: Vec<Destination>,
        call: &ast::Call,
    ) -> Checking {
        let values = self.expressions(&call.inputs)?;
        let are_sizes = values.iter().all(|value| !value.ty.is_array)
            && destinations.first().is_some_and(|destination| destination.ty.is_array);
        if let Some((_, input)) =
            values.iter().zip(&call.inputs).find(|(value, _)| match value.ty {
                Type::CONTROL | Type::AUDIO => true,
                ty => are_sizes && ty != Type::INIT,
            })
        {
            let error = Diagnostic::error(input.span, "`init` takes i-rate values");
            return Err(
                self.report(error.with_help("`i(kValue)` is a k-rate variable's value at init"))
            );
        }
        if destinations.is_empty()
            || values.is_empty()
            || (!are_sizes && values.len() > destinations.len())
        {
            return self.error(
                call.name.span,
                "`init` takes a value for each output, or the sizes of an array",
            );
        }
        let is_shared = destinations.len() > 1;
        let values: Vec<_> = values
            .into_iter()
            .map(|value| match value.as_variable() {
                Some(own) if is_shared && destinations.iter().any(|to| to.variable == own) => {
                    self.kept(value)
                }
                _ if is_shared => self.atom(value),
                _ => value,
            })
            .collect();
        for (index, destination) in destinations.into_iter().enumerate() {
            if are_sizes && destination.ty.is_array {
                self.mark_written(destination.variable);
                self.internal_call(
                    "#size_array",
                    Passes::Init,
                    &[destination.variable],
                    values.clone(),
                );
            } else {
                let index = index.min(values.len() - 1);
                self.expect_assignable(&destination, values[index].ty, call.inputs[index].span)?;
                self.write(destination, values[index].clone(), Passes::Init);
            }
        }
        Ok(())
    }
}
