//! Expressions: their types, and the steps that must run before them.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast::{self, BinaryOp, UnaryOp};
use endop_lang::source::Span;

use super::{Checker, Checking};
use crate::compile::checked::{Element, Expr, ExprKind, Variable};
use crate::compile::operators::{Binary, Comparison, Unary};
use crate::opcode::Passes;
use crate::values::{Kind, MAX_DIMENSIONS, Type};

enum Operator {
    /// An instruction for numbers, and the named opcode for arrays.
    Arithmetic(Binary, &'static str),
    Opcode(&'static str),
    Compare(Comparison),
    Logic(fn(Box<[Expr; 2]>) -> ExprKind),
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
        BinaryOp::And => ("&&", Operator::Logic(ExprKind::And)),
        BinaryOp::Or => ("||", Operator::Logic(ExprKind::Or)),
    }
}

/// The fastest rate among some numbers.
pub(super) fn fastest<'a>(operands: impl IntoIterator<Item = &'a Expr>) -> Type {
    Type::single(operands.into_iter().map(|operand| operand.ty.kind).max().unwrap_or(Kind::Init))
}

pub(super) fn too_many_indices(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("an array has at most {MAX_DIMENSIONS} dimensions"))
}

impl Checker<'_, '_> {
    pub(super) fn expression(&mut self, expr: &ast::Expr) -> Checking<Expr> {
        match &expr.kind {
            ast::ExprKind::Number(value) => Ok(Expr::number(*value)),
            ast::ExprKind::String(text) => {
                Ok(Expr::new(Type::TEXT, ExprKind::Text(text.as_str().into())))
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
    pub(super) fn expressions(&mut self, exprs: &[ast::Expr]) -> Checking<Vec<Expr>> {
        let checked: Vec<_> = exprs.iter().map(|expr| self.expression(expr)).collect();
        checked.into_iter().collect()
    }

    /// An i- or k-rate number, for use as `role`.
    pub(super) fn scalar(&mut self, expr: &ast::Expr, role: &str) -> Checking<Expr> {
        let value = self.expression(expr)?;
        if !value.ty.is_scalar() {
            return self.error(
                expr.span,
                format!("{role} must be i- or k-rate, but this is of type {}", value.ty),
            );
        }
        Ok(value)
    }

    fn unary_operator(&mut self, operator: UnaryOp, operand: &ast::Expr) -> Checking<Expr> {
        if operator == UnaryOp::Not {
            return Ok(self.scalar(operand, "a condition")?.not());
        }
        let value = self.expression(operand)?;
        match operator {
            UnaryOp::Negate if value.ty.is_signal() => Ok(unary(Unary::Negate, value)),
            UnaryOp::Negate => {
                self.operator_call("#multiply", "-", [value, Expr::number(-1.0)], operand.span)
            }
            _ => self.operator_call("#bit_xor", "~", [value, Expr::number(-1.0)], operand.span),
        }
    }

    fn binary_operator(
        &mut self,
        operator: BinaryOp,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Checking<Expr> {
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
        operands: [Expr; 2],
        kind: impl FnOnce(Box<[Expr; 2]>) -> ExprKind,
    ) -> Expr {
        let ty = fastest(&operands);
        let operands =
            if ty == Type::INIT { operands } else { operands.map(|operand| self.settled(operand)) };
        Expr::new(ty, kind(Box::new(operands)))
    }

    pub(super) fn arithmetic(&mut self, operator: Binary, left: Expr, right: Expr) -> Expr {
        match (left.as_number(), right.as_number()) {
            (Some(left), Some(right)) => Expr::number(operator.apply(left, right)),
            _ => self.combine([left, right], |operands| ExprKind::Binary(operator, operands)),
        }
    }

    pub(super) fn compare(&mut self, comparison: Comparison, left: Expr, right: Expr) -> Expr {
        self.combine([left, right], |operands| ExprKind::Compare(comparison, operands))
    }

    fn index(&mut self, base: &ast::Expr, indices: &[ast::Expr], span: Span) -> Checking<Expr> {
        let base = self.expression(base)?;
        let indices = self.indices(indices)?;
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

    pub(super) fn indices(&mut self, indices: &[ast::Expr]) -> Checking<Vec<Expr>> {
        if let Some(surplus) = indices.get(MAX_DIMENSIONS) {
            return Err(self.report(too_many_indices(surplus.span)));
        }
        indices.iter().map(|index| self.scalar(index, "an index")).collect()
    }

    /// An element as code that runs in `passes` must find it.
    pub(super) fn element(
        &mut self,
        array: Variable,
        indices: Vec<Expr>,
        passes: Passes,
        span: Span,
    ) -> Element {
        let settle = |index| if passes.has_performance() { self.settled(index) } else { index };
        Element { array, indices: indices.into_iter().map(settle).collect(), span }
    }

    fn element_value(&mut self, array: Variable, indices: Vec<Expr>, span: Span) -> Checking<Expr> {
        let (kind, index_rate) = (self.type_of(array).kind, fastest(&indices));
        let ty = Type::single(kind.max(index_rate.kind));
        let passes =
            if index_rate == Type::INIT { Passes::of_assignment(ty) } else { Passes::Performance };
        if ty.is_signal() {
            return Ok(Expr::new(
                ty,
                ExprKind::Element(self.element(array, indices, passes, span)),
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
            vec![Expr::variable(array, Type::array(kind)), position],
        );
        Ok(Expr::variable(output, ty))
    }

    pub(super) fn position(&mut self, element: Element, passes: Passes) -> Expr {
        let position = Expr::new(Type::CONTROL, ExprKind::Position(element));
        Expr::variable(self.store(position, Type::CONTROL, passes), Type::CONTROL)
    }

    pub(super) fn sample(&mut self, signal: Expr, index: Option<Expr>) -> Expr {
        let signal = self.signal_variable(signal);
        let index = index.map(|index| Box::new(self.settled(index)));
        Expr::new(Type::CONTROL, ExprKind::Sample { signal, index })
    }
}

pub(super) fn unary(operator: Unary, operand: Expr) -> Expr {
    match operand.as_number() {
        Some(value) => Expr::number(operator.apply(value)),
        None => Expr::new(operand.ty, ExprKind::Unary(operator, Box::new(operand))),
    }
}
