//! Labels, jumps, branches and loops, with Csound's rules for the pass in which each jumps.
//!
//! A k-rate condition steers only performance, so the init pass runs every branch under it. An
//! i-rate condition is decided once, and steers both passes.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast::{self, Branch, Name, Pass, Statement, StatementKind};
use endop_lang::source::Span;
use endop_runtime::opcode::Passes;
use endop_runtime::values::Type;

use super::expressions::fastest;
use super::{Checker, Checking, Locals};
use crate::checked::{Label, Step, TypedExpr};

impl Locals {
    fn new_label(&mut self) -> Label {
        self.body.label_count += 1;
        Label(self.body.label_count - 1)
    }

    pub(super) fn declare_labels(&mut self, statements: &[Statement]) {
        for statement in statements {
            match &statement.kind {
                StatementKind::Label(name) if !self.labels.contains_key(&name.text) => {
                    let label = self.new_label();
                    self.labels.insert(name.text.clone(), label);
                }
                StatementKind::If { branches, otherwise } => {
                    branches.iter().for_each(|branch| self.declare_labels(&branch.body));
                    self.declare_labels(otherwise);
                }
                StatementKind::While { body, .. } | StatementKind::Until { body, .. } => {
                    self.declare_labels(body)
                }
                _ => {}
            }
        }
    }
}

/// The passes that a structured branch on this condition steers.
fn steered_passes(condition: &TypedExpr) -> Passes {
    if condition.ty == Type::INIT { Passes::Both } else { Passes::Performance }
}

impl Checker<'_, '_> {
    pub(super) fn label(&mut self, name: &str, span: Span) -> Checking<Label> {
        self.locals.labels.get(name).copied().ok_or_else(|| {
            let error = Diagnostic::error(span, format!("there is no label `{name}` here"));
            let error = error.with_suggestion(name, self.locals.labels.keys().map(String::as_str));
            self.report(error)
        })
    }

    pub(super) fn named_label(&mut self, name: &Name) -> Checking {
        let label = self.label(&name.text, name.span)?;
        if self.locals.placed_labels.insert(label.0) {
            self.emit(Step::Label(label));
        } else {
            let message = format!("the label `{}` is here twice; jumps go to the first", name.text);
            self.report(Diagnostic::warning(name.span, message));
        }
        Ok(())
    }

    fn jump(&mut self, label: Label, passes: Passes) {
        self.emit(Step::Jump { label, passes, condition: None });
    }

    pub(super) fn jump_if(&mut self, condition: TypedExpr, label: Label, passes: Passes) {
        let condition = match passes {
            // As in Csound, the init pass sees what the frame's last performance pass decided.
            Passes::Init | Passes::Both if condition.ty == Type::CONTROL => self.atom(condition),
            Passes::Init => condition,
            _ => self.settled(condition),
        };
        self.emit(Step::Jump { label, passes, condition: Some(condition) });
    }

    pub(super) fn jump_unless(&mut self, condition: TypedExpr, label: Label) -> Passes {
        let passes = steered_passes(&condition);
        self.jump_if(condition.not(), label, passes);
        passes
    }

    pub(super) fn goto(
        &mut self,
        pass: Pass,
        condition: Option<&ast::Expr>,
        label: &Name,
    ) -> Checking {
        let passes = match pass {
            Pass::Both => Passes::Both,
            Pass::Init => Passes::Init,
            Pass::Performance => Passes::Performance,
        };
        let condition = condition.map(|condition| self.scalar(condition, "a condition"));
        let label = self.label(&label.text, label.span)?;
        match condition {
            Some(condition) => self.jump_if(condition?, label, passes),
            None => self.jump(label, passes),
        }
        Ok(())
    }

    /// A condition whose error does not keep the statements under it from being checked.
    fn condition(&mut self, condition: &ast::Expr) -> TypedExpr {
        self.span = condition.span;
        self.scalar(condition, "a condition").unwrap_or_else(|_| TypedExpr::number(0.0))
    }

    pub(super) fn branches(&mut self, branches: &[Branch], otherwise: &[Statement]) -> Checking {
        let end = self.locals.new_label();
        for (index, branch) in branches.iter().enumerate() {
            let condition = self.condition(&branch.condition);
            let next = self.locals.new_label();
            let passes = if branch.pass == Pass::Init && condition.ty == Type::INIT {
                self.jump_if(condition.not(), next, Passes::Init);
                Passes::Both
            } else {
                self.jump_unless(condition, next)
            };
            self.statements(&branch.body);
            if index + 1 < branches.len() || !otherwise.is_empty() {
                self.jump(end, passes);
            }
            self.emit(Step::Label(next));
        }
        self.statements(otherwise);
        self.emit(Step::Label(end));
        Ok(())
    }

    /// `while` goes on as long as its condition is true, and `until` as long as it is false.
    pub(super) fn repeat(
        &mut self,
        condition: &ast::Expr,
        goes_on_if: bool,
        body: &[Statement],
    ) -> Checking {
        let span = condition.span;
        let (top, end) = (self.locals.new_label(), self.locals.new_label());
        self.emit(Step::Label(top));
        let condition = self.condition(condition);
        let passes = Passes::of_assignment(condition.ty);
        self.jump_if(if goes_on_if { condition.not() } else { condition }, end, passes);
        if passes == Passes::Init {
            self.jump(end, Passes::Performance);
        }
        self.statements(body);
        self.span = span;
        self.jump(top, passes);
        self.emit(Step::Label(end));
        Ok(())
    }

    /// `condition ? then : otherwise`. Only the chosen side is computed.
    pub(super) fn conditional(
        &mut self,
        condition: &ast::Expr,
        then: &ast::Expr,
        otherwise: &ast::Expr,
        span: Span,
    ) -> Checking<TypedExpr> {
        let condition = self.scalar(condition, "a condition");
        // The steps of each side wait until the type of the result is known.
        let [(then, then_steps), (otherwise, otherwise_steps)] = [then, otherwise].map(|side| {
            let earlier = std::mem::take(&mut self.locals.body.steps);
            (self.expression(side), std::mem::replace(&mut self.locals.body.steps, earlier))
        });
        let (condition, then, otherwise) = (condition?, then?, otherwise?);
        let ty = match (then.ty, otherwise.ty) {
            (one, other) if one.is_signal() && other.is_signal() => {
                fastest([&condition, &then, &otherwise])
            }
            (one, other) if one == other => one,
            (one, other) => {
                return self
                    .error(span, format!("the two sides of `?` are of types {one} and {other}"));
            }
        };
        let result = self.temporary(ty);
        let mut passes = Passes::of_assignment(ty);
        if ty == Type::TEXT
            && (condition.ty != Type::INIT || self.varies(&then) || self.varies(&otherwise))
        {
            self.locals.varying_texts.insert(result);
            passes = if condition.ty == Type::INIT { Passes::Both } else { Passes::Performance };
        }
        let jump_passes = if passes == Passes::Init { passes } else { steered_passes(&condition) };
        let (chosen, end) = (self.locals.new_label(), self.locals.new_label());
        self.jump_if(condition, chosen, jump_passes);
        // Csound initialises the second side first, which shows in the order of random numbers.
        self.locals.body.steps.extend(otherwise_steps);
        self.copy(result, otherwise, passes);
        self.jump(end, jump_passes);
        self.emit(Step::Label(chosen));
        self.locals.body.steps.extend(then_steps);
        self.copy(result, then, passes);
        self.emit(Step::Label(end));
        Ok(TypedExpr::variable(result, ty))
    }
}
