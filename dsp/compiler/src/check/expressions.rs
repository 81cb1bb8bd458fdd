//! Expressions: their types, and the steps that must run before them.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast::{self, BinaryOp, UnaryOp};
use endop_lang::source::Span;
use endop_runtime::ir::{Binary, Comparison, Unary};
use endop_runtime::opcode::Passes;
use endop_runtime::values::{Kind, MAX_DIMENSIONS, Type};

use super::{Checker, Checking};
use crate::checked::{Element, TypedExpr, TypedKind, Variable};

enum Operator {
    /// An instruction for numbers, and the named opcode for arrays.
    Arithmetic(Binary, &'static str),
    Opcode(&'static str),
    Compare(Comparison),
    Logic(fn(Box<[TypedExpr; 2]>) -> TypedKind),
}

fn meaning(operator: BinaryOp) -> (&'static str, Operator) {
    match operator {
        BinaryOp::Add => ("+", Operator::Arithmetic(Binary::Add, "#add")),
        BinaryOp::Subtract => ("-", Operator::Arithmetic(Binary::Subtract, "#subtract")),
        BinaryOp::Multiply => ("*", Operator::Arithmetic(Binary::Multiply, "#multiply")),
        BinaryOp::Divide => ("/", Operator::Arithmetic(Binary::Divide, "#divide")),
        BinaryOp::Modulo => ("%", Operator::Opcode("#modulo")),
        BinaryOp::Power => ("^", Operator::Opcode("#power")),
        BinaryOp::BitAnd => ("&", Operator::Opcode("#bit_and")),
        BinaryOp::BitOr => ("|", Operator::Opcode("#bit_or")),
        BinaryOp::BitXor => ("#", Operator::Opcode("#bit_xor")),
        BinaryOp::ShiftLeft => ("<<", Operator::Opcode("#shift_left")),
        BinaryOp::ShiftRight => (">>", Operator::Opcode("#shift_right")),
        BinaryOp::Less => ("<", Operator::Compare(Comparison::Less)),
        BinaryOp::LessOrEqual => ("<=", Operator::Compare(Comparison::LessOrEqual)),
        BinaryOp::Greater => (">", Operator::Compare(Comparison::Greater)),
        BinaryOp::GreaterOrEqual => (">=", Operator::Compare(Comparison::GreaterOrEqual)),
        BinaryOp::Equal => ("==", Operator::Compare(Comparison::Equal)),
        BinaryOp::NotEqual => ("!=", Operator::Compare(Comparison::NotEqual)),
        BinaryOp::And => ("&&", Operator::Logic(TypedKind::And)),
        BinaryOp::Or => ("||", Operator::Logic(TypedKind::Or)),
    }
}

/// The fastest rate among some numbers.
pub(super) fn fastest<'a>(operands: impl IntoIterator<Item = &'a TypedExpr>) -> Type {
    Type::single(operands.into_iter().map(|operand| operand.ty.kind).max().unwrap_or(Kind::Init))
}

pub(super) fn too_many_indices(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("an array has at most {MAX_DIMENSIONS} dimensions"))
}

impl Checker<'_, '_> {
    pub(super) fn expression(&mut self, expr: &ast::Expr) -> Checking<TypedExpr> {
        match &expr.kind {
            ast::ExprKind::Number(value) => Ok(TypedExpr::number(*value)),
            ast::ExprKind::String(text) => {
                Ok(TypedExpr::new(Type::TEXT, TypedKind::Text(text.as_str().into())))
            }
            ast::ExprKind::Variable(name) => self.read(name, expr.span),
            ast::ExprKind::Index { base, indices } => self.index(base, indices, expr.span),
            ast::ExprKind::Call(call) => self.call_expression(call, None),
            ast::ExprKind::Unary(operator, operand) => self.unary_operator(*operator, operand),
            ast::ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.expression(left), self.expression(right));
                self.binary_operator(*operator, left?, right?, expr.span)
            }
            ast::ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise, expr.span)
            }
        }
    }

    /// Checks them all before it gives up, so that each reports its own errors.
    pub(super) fn expressions(&mut self, exprs: &[ast::Expr]) -> Checking<Vec<TypedExpr>> {
        let checked: Vec<_> = exprs.iter().map(|expr| self.expression(expr)).collect();
        checked.into_iter().collect()
    }

    /// An i- or k-rate number, for use as `role`.
    pub(super) fn scalar(&mut self, expr: &ast::Expr, role: &str) -> Checking<TypedExpr> {
        let value = self.expression(expr)?;
        if !value.ty.is_scalar() {
            return self.error(
                expr.span,
                format!("{role} must be i- or k-rate, but this is of type {}", value.ty),
            );
        }
        Ok(value)
    }

    fn unary_operator(&mut self, operator: UnaryOp, operand: &ast::Expr) -> Checking<TypedExpr> {
        if operator == UnaryOp::Not {
            return Ok(self.scalar(operand, "a condition")?.not());
        }
        let value = self.expression(operand)?;
        match operator {
            UnaryOp::Negate if value.ty.is_signal() => Ok(unary(Unary::Negate, value)),
            UnaryOp::Negate => {
                self.operator_call("#multiply", "-", [value, TypedExpr::number(-1.0)], operand.span)
            }
            _ => {
                self.operator_call("#bit_xor", "~", [value, TypedExpr::number(-1.0)], operand.span)
            }
        }
    }

    pub(super) fn binary_operator(
        &mut self,
        operator: BinaryOp,
        left: TypedExpr,
        right: TypedExpr,
        span: Span,
    ) -> Checking<TypedExpr> {
        let are_scalars = left.ty.is_scalar() && right.ty.is_scalar();
        match meaning(operator) {
            (_, Operator::Arithmetic(binary, _)) if left.ty.is_signal() && right.ty.is_signal() => {
                Ok(self.arithmetic(binary, left, right))
            }
            (symbol, Operator::Arithmetic(_, name) | Operator::Opcode(name)) => {
                self.operator_call(name, symbol, [left, right], span)
            }
            (_, Operator::Compare(comparison)) if are_scalars => {
                Ok(self.compare(comparison, left, right))
            }
            (_, Operator::Logic(combine)) if are_scalars => {
                Ok(self.combine([left, right], combine))
            }
            (symbol, _) => {
                let error = Diagnostic::error(
                    span,
                    format!("`{symbol}` cannot take types {} and {}", left.ty, right.ty),
                );
                Err(self.report(error.with_help(match left.ty.kind.max(right.ty.kind) {
                    Kind::Text => "compare strings with `strcmp` or `strcmpk`",
                    _ => "conditions are i- or k-rate: take one sample of a signal with `k()`",
                })))
            }
        }
    }

    fn combine(
        &mut self,
        operands: [TypedExpr; 2],
        kind: impl FnOnce(Box<[TypedExpr; 2]>) -> TypedKind,
    ) -> TypedExpr {
        let ty = fastest(&operands);
        let operands =
            if ty == Type::INIT { operands } else { operands.map(|operand| self.settled(operand)) };
        TypedExpr::new(ty, kind(Box::new(operands)))
    }

    pub(super) fn arithmetic(
        &mut self,
        operator: Binary,
        left: TypedExpr,
        right: TypedExpr,
    ) -> TypedExpr {
        match (left.as_number(), right.as_number()) {
            (Some(left), Some(right)) => TypedExpr::number(operator.apply(left, right)),
            _ => self.combine([left, right], |operands| TypedKind::Binary(operator, operands)),
        }
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        left: TypedExpr,
        right: TypedExpr,
    ) -> TypedExpr {
        self.combine([left, right], |operands| TypedKind::Compare(comparison, operands))
    }

    fn index(
        &mut self,
        base: &ast::Expr,
        indices: &[ast::Expr],
        span: Span,
    ) -> Checking<TypedExpr> {
        let base = self.expression(base)?;
        let indices = self.indices(indices)?;
        self.indexed(base, indices, span)
    }

    pub(super) fn indexed(
        &mut self,
        base: TypedExpr,
        indices: Vec<TypedExpr>,
        span: Span,
    ) -> Checking<TypedExpr> {
        match base.as_variable() {
            Some(array) if base.ty.is_array => self.element_value(array, indices, span),
            _ if base.ty == Type::AUDIO && indices.len() == 1 => {
                Ok(self.sample(base, indices.into_iter().next()))
            }
            _ => self.error(
                span,
                format!("a value of type {} cannot take {} indices", base.ty, indices.len()),
            ),
        }
    }

    pub(super) fn indices(&mut self, indices: &[ast::Expr]) -> Checking<Vec<TypedExpr>> {
        if let Some(surplus) = indices.get(MAX_DIMENSIONS) {
            return Err(self.report(too_many_indices(surplus.span)));
        }
        indices.iter().map(|index| self.scalar(index, "an index")).collect()
    }

    /// An element as code that runs in `passes` must find it.
    pub(super) fn element(
        &mut self,
        array: Variable,
        indices: Vec<TypedExpr>,
        passes: Passes,
        span: Span,
    ) -> Element {
        let settle = |index| if passes.has_performance() { self.settled(index) } else { index };
        Element { array, indices: indices.into_iter().map(settle).collect(), span }
    }

    fn element_value(
        &mut self,
        array: Variable,
        indices: Vec<TypedExpr>,
        span: Span,
    ) -> Checking<TypedExpr> {
        let (kind, index_rate) = (self.type_of(array).kind, fastest(&indices));
        let ty = Type::single(kind.max(index_rate.kind));
        let passes =
            if index_rate == Type::INIT { Passes::of_assignment(ty) } else { Passes::Performance };
        if ty.is_signal() {
            return Ok(TypedExpr::new(
                ty,
                TypedKind::Element(self.element(array, indices, passes, span)),
            ));
        }
        // Opcodes further on read a spectrum's format at init.
        let passes = if ty == Type::SPECTRUM { Passes::Both } else { passes };
        let element = self.element(array, indices, passes, span);
        let position = self.position(element, passes);
        let output = self.temporary(ty);
        if passes.has_performance() {
            self.locals.varying_texts.insert(output);
        }
        self.internal_call(
            "#get",
            passes,
            &[output],
            vec![TypedExpr::variable(array, Type::array(kind)), position],
        );
        Ok(TypedExpr::variable(output, ty))
    }

    pub(super) fn position(&mut self, element: Element, passes: Passes) -> TypedExpr {
        let position = TypedExpr::new(Type::CONTROL, TypedKind::Position(element));
        TypedExpr::variable(self.store(position, Type::CONTROL, passes), Type::CONTROL)
    }

    pub(super) fn sample(&mut self, signal: TypedExpr, index: Option<TypedExpr>) -> TypedExpr {
        let signal = self.signal_variable(signal);
        let index = index.map(|index| Box::new(self.settled(index)));
        TypedExpr::new(Type::CONTROL, TypedKind::Sample { signal, index })
    }
}

pub(super) fn unary(operator: Unary, operand: TypedExpr) -> TypedExpr {
    match operand.as_number() {
        Some(value) => TypedExpr::number(operator.apply(value)),
        None => TypedExpr::new(operand.ty, TypedKind::Unary(operator, Box::new(operand))),
    }
}
