//! Where an expression names a variable.

use endop_lang::orchestra::ast::{Expr, ExprKind};

fn parts(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Number(_) | ExprKind::String(_) | ExprKind::Variable(_) => Vec::new(),
        ExprKind::Index { base, indices } => std::iter::once(&**base).chain(indices).collect(),
        ExprKind::Call(call) => call.inputs.iter().collect(),
        ExprKind::Unary(_, operand) => vec![operand],
        ExprKind::Binary(_, left, right) => vec![left, right],
        ExprKind::Conditional { condition, then, otherwise } => vec![condition, then, otherwise],
    }
}

pub fn mentions(expr: &Expr, name: &str) -> bool {
    matches!(&expr.kind, ExprKind::Variable(own) if own == name)
        || parts(expr).into_iter().any(|part| mentions(part, name))
}

/// Whether a side of a `?` names it. Csound takes that even before the variable has a value.
pub fn chooses(expr: &Expr, name: &str) -> bool {
    match &expr.kind {
        ExprKind::Conditional { then, otherwise, .. } => {
            mentions(then, name) || mentions(otherwise, name)
        }
        _ => parts(expr).into_iter().any(|part| chooses(part, name)),
    }
}
