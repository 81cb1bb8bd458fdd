//! Csound 6.18's rule for `outleta` and its kin. The first outlet that a note reaches ends its
//! performance pass, and every outlet that its init pass has opened sends its variable as it then is.

use endop_lang::diagnostics::Diagnostic;
use endop_lang::source::Span;
use endop_runtime::opcode::Passes;
use endop_runtime::values::Type;

use super::Checker;
use crate::checked::{AssignTarget, Label, Step, TypedExpr, Variable};

fn is_outlet(step: &Step) -> bool {
    matches!(step, Step::Opcode(call) if call.overload.name.starts_with("outlet"))
}

fn is_performed(step: &Step) -> bool {
    match step {
        Step::Assign { passes, .. } => *passes == Passes::Performance,
        Step::Opcode(call) => call.passes == Passes::Performance && !is_outlet(step),
        _ => false,
    }
}

fn set_at_init(variable: Variable, value: f64) -> Step {
    let (target, value) = (AssignTarget::Variable(variable), TypedExpr::number(value));
    Step::Assign { target, value, passes: Passes::Init }
}

impl Checker<'_, '_> {
    /// Moves the body's outlets to its end, and leaves a jump to there in the place of each.
    pub(super) fn end_pass_at_outlets(&mut self) {
        if !self.locals.body.steps.iter().any(|(step, _)| is_outlet(step)) {
            return;
        }
        let steps = std::mem::take(&mut self.locals.body.steps);
        self.warn_of_lines_after_outlets(&steps);
        let (end, mut outlets, mut others) = (self.unplaced_label(), Vec::new(), Vec::new());
        for (step, span) in steps {
            if !is_outlet(&step) {
                others.push((step, span));
                continue;
            }
            let (is_open, passes) = (self.temporary(Type::INIT), Passes::Performance);
            self.span = span;
            self.emit(set_at_init(is_open, 0.0));
            others.push((set_at_init(is_open, 1.0), span));
            others.push((Step::Jump { label: end, passes, condition: None }, span));
            outlets.push((step, span, is_open));
        }
        self.locals.body.steps.append(&mut others);
        self.emit(Step::Label(end));
        for (step, span, is_open) in outlets {
            if let Step::Opcode(call) = &step {
                let inputs = call.inputs.iter().filter_map(TypedExpr::as_variable);
                inputs.chain([is_open]).for_each(|variable| self.keep_past_statement(variable));
            }
            let label = self.unplaced_label();
            let condition = Some(TypedExpr::variable(is_open, Type::INIT).not());
            self.span = span;
            self.emit(Step::Jump { label, passes: Passes::Both, condition });
            self.emit(step);
            self.emit(Step::Label(label));
        }
    }

    fn unplaced_label(&mut self) -> Label {
        self.locals.body.label_count += 1;
        Label(self.locals.body.label_count - 1)
    }

    fn keep_past_statement(&mut self, variable: Variable) {
        if let Variable::Local(index) = variable {
            self.locals.body.locals[index as usize].is_temporary = false;
        }
    }

    fn warn_of_lines_after_outlets(&mut self, steps: &[(Step, Span)]) {
        for run in steps.split(|(step, _)| matches!(step, Step::Label(_))) {
            let mut after = run.iter().skip_while(|(step, _)| !is_outlet(step));
            if let Some(&(_, span)) = after.find(|(step, _)| is_performed(step)) {
                let message = "as in Csound 6.18, nothing after an outlet is computed while the \
                    note performs; compute this before the first outlet";
                self.report(Diagnostic::warning(span, message));
            }
        }
    }
}
