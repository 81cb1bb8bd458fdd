//! Variables: what a name means, and the temporaries that the checker adds.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast;
use endop_lang::source::Span;
use endop_runtime::ir::Binary;
use endop_runtime::opcode::Passes;
use endop_runtime::values::{Kind, Type};

use super::{Checker, Checking, header};
use crate::checked::{AssignTarget, Local, Step, TypedExpr, TypedKind, Variable};

pub const MAX_FIELD_NUMBER: u32 = 100_000;

/// The type that a name's first letters give it, and whether it is global.
fn classify(name: &str) -> Option<(Type, bool)> {
    let local = name.strip_prefix('g').unwrap_or(name);
    let ty = match local.chars().next()? {
        'p' => Type::INIT,
        // Csound 5's arrays.
        't' => Type::array(Kind::Control),
        'w' => Type::SPECTRUM,
        letter => Type::single(Kind::from_letter(letter)?),
    };
    Some((ty, local.len() < name.len()))
}

fn field_number(name: &str) -> Option<u32> {
    let digits = name
        .strip_prefix(['p', 'P'])
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
}

impl Checker<'_, '_> {
    pub(super) fn type_of(&self, variable: Variable) -> Type {
        match variable {
            Variable::Local(index) => self.locals.body.locals[index as usize].ty,
            Variable::Global(index) => self.definitions.globals[index as usize],
            Variable::Field(_) => Type::INIT,
        }
    }

    fn find(&mut self, name: &str, span: Span) -> Checking<Option<Variable>> {
        match field_number(name) {
            Some(number) if number > MAX_FIELD_NUMBER => self
                .error(span, format!("`{name}` is past the limit of {MAX_FIELD_NUMBER} p-fields")),
            Some(number) => Ok(Some(Variable::Field(number))),
            None => Ok(self.named(name)),
        }
    }

    fn named(&self, name: &str) -> Option<Variable> {
        if name.starts_with('g') {
            self.definitions.global_names.get(name).copied().map(Variable::Global)
        } else {
            self.locals.names.get(name).copied().map(Variable::Local)
        }
    }

    /// The value of a bare name.
    pub(super) fn read(&mut self, name: &str, span: Span) -> Checking<TypedExpr> {
        let header = self.definitions.header;
        let ksmps = TypedExpr::new(Type::INIT, TypedKind::Ksmps);
        Ok(match name {
            "sr" => TypedExpr::number(header.sample_rate_hz),
            "kr" => {
                self.arithmetic(Binary::Divide, TypedExpr::number(header.sample_rate_hz), ksmps)
            }
            "ksmps" => ksmps,
            "nchnls" => TypedExpr::number(header.output_channels as f64),
            "nchnls_i" => TypedExpr::number(header.input_channels as f64),
            "0dbfs" => TypedExpr::number(header.zero_dbfs),
            "A4" => TypedExpr::number(header.a4_hz),
            _ => {
                let variable = self.existing(name, span)?;
                TypedExpr::variable(variable, self.type_of(variable))
            }
        })
    }

    pub(super) fn existing(&mut self, name: &str, span: Span) -> Checking<Variable> {
        if let Some(variable) = self.find(name, span)? {
            return Ok(variable);
        }
        let known = self
            .locals
            .names
            .keys()
            .chain(self.definitions.global_names.keys())
            .map(String::as_str);
        let error = Diagnostic::error(span, format!("`{name}` is used before it has a value"));
        let error = error.with_suggestion(name, known.chain(header::NAMES));
        Err(self.report(error))
    }

    /// The variable that a target without indices names, made if it is new.
    pub(super) fn define(&mut self, target: &ast::Target) -> Checking<Variable> {
        let (name, span) = (target.name.text.as_str(), target.name.span);
        if let Some(variable) = self.find(name, span)? {
            if target.dimensions > 0 && !self.type_of(variable).is_array {
                return self.error(
                    span,
                    format!("`{name}` is a single value already, and cannot become an array"),
                );
            }
            return Ok(variable);
        }
        let Some((ty, is_global)) = classify(name) else {
            let error = Diagnostic::error(span, format!("`{name}` cannot be a variable"));
            return Err(self.report(
                error.with_help("a name starts with i, k, a, S or f, after a g if it is global"),
            ));
        };
        let ty = Type { is_array: ty.is_array || target.dimensions > 0, ..ty };
        if is_global {
            let index = self.definitions.globals.len() as u32;
            self.definitions.globals.push(ty);
            self.definitions.global_names.insert(name.to_owned(), index);
            return Ok(Variable::Global(index));
        }
        self.locals.names.insert(name.to_owned(), self.locals.body.locals.len() as u32);
        Ok(self.add_local(ty, false))
    }

    /// Makes the target's variable if it is a new audio signal, as a write to a part of one does.
    pub(super) fn define_signal(&mut self, target: &ast::Target) -> Checking {
        match classify(&target.name.text) {
            Some((Type::AUDIO, _)) => self.define(target).map(drop),
            _ => Ok(()),
        }
    }

    fn add_local(&mut self, ty: Type, is_temporary: bool) -> Variable {
        self.locals.body.locals.push(Local { ty, is_written: is_temporary, is_temporary });
        Variable::Local(self.locals.body.locals.len() as u32 - 1)
    }

    pub(super) fn temporary(&mut self, ty: Type) -> Variable {
        self.add_local(ty, true)
    }

    pub(super) fn is_temporary(&self, variable: Variable) -> bool {
        matches!(variable, Variable::Local(index) if self.locals.body.locals[index as usize].is_temporary)
    }

    pub(super) fn mark_written(&mut self, variable: Variable) {
        let body = &mut self.locals.body;
        match variable {
            Variable::Local(index) => body.locals[index as usize].is_written = true,
            Variable::Field(number) if !body.written_fields.contains(&number) => {
                body.written_fields.push(number)
            }
            _ => {}
        }
    }

    /// Computes a number or a signal into a new temporary of type `ty`.
    pub(super) fn store(&mut self, value: TypedExpr, ty: Type, passes: Passes) -> Variable {
        let variable = self.temporary(ty);
        self.emit(Step::Assign { target: AssignTarget::Variable(variable), value, passes });
        variable
    }

    /// The value as something that has a place in memory.
    pub(super) fn atom(&mut self, value: TypedExpr) -> TypedExpr {
        if value.is_atom() {
            return value;
        }
        let ty = value.ty;
        TypedExpr::variable(self.store(value, ty, Passes::of_assignment(ty)), ty)
    }

    /// An operand for code that runs in performance. As in Csound, an i-rate expression keeps the
    /// value that it had at this point of the init pass.
    pub(super) fn settled(&mut self, value: TypedExpr) -> TypedExpr {
        if value.ty == Type::INIT && !matches!(value.kind, TypedKind::Ksmps) {
            self.atom(value)
        } else {
            value
        }
    }

    /// The variable that holds an audio value.
    pub(super) fn signal_variable(&mut self, value: TypedExpr) -> Variable {
        value.as_variable().unwrap_or_else(|| self.store(value, Type::AUDIO, Passes::Performance))
    }

    /// The type that a target has or will have.
    pub(super) fn expected_type(&self, target: &ast::Target) -> Option<Type> {
        let name = target.name.text.as_str();
        let Some((Type { kind, is_array }, _)) = classify(name) else {
            return field_number(name).map(|_| Type::INIT);
        };
        let is_array = self
            .named(name)
            .map_or(is_array || target.dimensions > 0, |variable| self.type_of(variable).is_array);
        Some(Type { kind, is_array: is_array && target.indices.is_empty() })
    }
}
