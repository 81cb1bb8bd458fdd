//! Values and branches that the text fixes for one inlined copy of a body.

use endop_runtime::opcode::{Parameter, Passes};
use endop_runtime::values::Type;

use super::{Binding, Lowering};
use crate::checked::{AssignTarget, Body, Label, Step, TypedExpr, TypedKind, Variable};

/// Where the code that has been lowered so far can go. Each pair is for init and performance.
pub(super) struct Reach {
    /// Whether it can run into the next step.
    is_open: [bool; 2],
    /// For each label that is still to come: whether a jump leads to it.
    jumps: Vec<[bool; 2]>,
    /// How many labels have such a jump.
    awaited: [usize; 2],
    /// Whether the text has decided a branch.
    pub has_decided: bool,
}

fn each_of(passes: Passes) -> impl Iterator<Item = usize> {
    (0..2).filter(move |&pass| [passes.has_init(), passes.has_performance()][pass])
}

impl Reach {
    pub fn new(body: &Body) -> Self {
        let jumps = vec![[false; 2]; body.label_count];
        Self { is_open: [true; 2], jumps, awaited: [0; 2], has_decided: false }
    }

    pub fn is_dead(&self) -> bool {
        self.is_open == [false; 2]
    }

    /// Whether no jump goes over the next step.
    pub fn is_certain(&self, passes: Passes) -> bool {
        each_of(passes).all(|pass| self.is_open[pass] && self.awaited[pass] == 0)
    }

    pub fn jump_ahead(&mut self, label: Label, passes: Passes, is_conditional: bool) {
        for pass in each_of(passes) {
            if self.is_open[pass] && !std::mem::replace(&mut self.jumps[label.0][pass], true) {
                self.awaited[pass] += 1;
            }
            self.is_open[pass] &= is_conditional;
        }
    }

    /// `is_entered_later` says that a later step may come back to it.
    pub fn arrive(&mut self, label: Label, is_entered_later: bool) {
        for pass in 0..2 {
            let is_awaited = std::mem::take(&mut self.jumps[label.0][pass]);
            self.awaited[pass] -= usize::from(is_awaited);
            // What only a later step leads to is never certain.
            self.awaited[pass] +=
                usize::from(is_entered_later && !is_awaited && !self.is_open[pass]);
            self.is_open[pass] |= is_awaited || is_entered_later;
        }
    }
}

/// How many steps set each local variable.
pub(super) fn count_writers(body: &Body) -> Vec<usize> {
    let mut counts = vec![0; body.locals.len()];
    let mut count = |variable: &Variable| {
        if let Variable::Local(index) = variable {
            counts[*index as usize] += 1;
        }
    };
    for (step, _) in &body.steps {
        match step {
            Step::Assign { target: AssignTarget::Variable(variable), .. } => count(variable),
            Step::Inputs(variables) => variables.iter().for_each(&mut count),
            Step::Udo(call) => call.outputs.iter().for_each(&mut count),
            Step::Opcode(call) => {
                call.outputs.iter().for_each(&mut count);
                for (index, input) in call.inputs.iter().enumerate() {
                    let parameter = Parameter::at(&call.overload.form().inputs, index);
                    let is_changed = parameter.is_some_and(|parameter| parameter.in_place);
                    input.as_variable().iter().filter(|_| is_changed).for_each(&mut count);
                }
            }
            _ => {}
        }
    }
    counts
}

impl Lowering<'_, '_> {
    /// The value, if this copy of the body fixes it.
    pub(super) fn constant(&self, expr: &TypedExpr) -> Option<f64> {
        let both = |operands: &[TypedExpr; 2]| {
            self.constant(&operands[0]).zip(self.constant(&operands[1]))
        };
        Some(match &expr.kind {
            TypedKind::Number(value) => *value,
            TypedKind::Variable(Variable::Local(index)) => {
                match self.scope.locals[*index as usize]? {
                    Binding::Number(value) => value,
                    _ => return None,
                }
            }
            TypedKind::Ksmps if self.scope.init_period.is_exact => {
                self.scope.init_period.capacity as f64
            }
            TypedKind::Unary(operator, operand) => operator.apply(self.constant(operand)?),
            TypedKind::Binary(operator, operands) => {
                both(operands).map(|(x, y)| operator.apply(x, y))?
            }
            TypedKind::Compare(comparison, operands) => {
                both(operands).map(|(x, y)| comparison.holds(x, y))?.into()
            }
            TypedKind::And(operands) => both(operands).map(|(x, y)| x != 0.0 && y != 0.0)?.into(),
            TypedKind::Or(operands) => both(operands).map(|(x, y)| x != 0.0 || y != 0.0)?.into(),
            TypedKind::Not(operand) => (self.constant(operand)? == 0.0).into(),
            _ => return None,
        })
    }

    /// Whether a jump's condition holds, if the text fixes that.
    pub(super) fn decide(&mut self, condition: &TypedExpr) -> Option<bool> {
        // Before `setksmps`, the two passes see different values of `ksmps`.
        let value =
            self.constant(condition).filter(|_| self.scope.init_period == self.scope.period)?;
        self.scope.reach.has_decided = true;
        Some(value != 0.0)
    }

    /// Lets an i-rate variable that is set only here, to a constant, stand for that constant. Says
    /// whether it does.
    pub(super) fn bind_constant(
        &mut self,
        target: &AssignTarget,
        value: &TypedExpr,
        writers: &[usize],
    ) -> bool {
        let &AssignTarget::Variable(Variable::Local(index)) = target else { return false };
        let index = index as usize;
        let can_bind = self.scope.body.locals[index].ty == Type::INIT
            && writers[index] == 1
            && self.scope.locals[index].is_none()
            && self.scope.reach.is_certain(Passes::Init);
        let Some(value) = can_bind.then(|| self.constant(value)).flatten() else { return false };
        self.scope.locals[index] = Some(Binding::Number(value));
        true
    }
}
