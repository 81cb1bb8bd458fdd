//! Labels, jumps and reinit passes.

use endop_runtime::ir::{Comparison, IntOp, Op};
use endop_runtime::machine::Machine;
use endop_runtime::opcode::Passes;
use endop_runtime::runner::{Check, Exit};

use super::constants::count_writers;
use super::udo_bodies::Crossing;
use super::{LoweredPass, Lowering};
use crate::checked::{Label, Step, TypedExpr, TypedKind};

impl Lowering<'_, '_> {
    pub(super) fn steps(&mut self, crossing: &Crossing) {
        let body = self.scope.body;
        let mut is_placed = vec![false; body.label_count];
        let (mut starts_loop, mut starts_reinit) = (is_placed.clone(), is_placed.clone());
        for (step, _) in &body.steps {
            match step {
                Step::Label(label) => is_placed[label.0] = true,
                Step::Jump { label, .. } => starts_loop[label.0] |= is_placed[label.0],
                Step::Reinit(label) => starts_reinit[label.0] = true,
                _ => {}
            }
        }
        is_placed.fill(false);
        let writers = count_writers(body);
        for (step, span) in &body.steps {
            self.span = *span;
            match step {
                Step::Label(label) => {
                    is_placed[label.0] = true;
                    self.scope.reach.arrive(*label, starts_loop[label.0] || starts_reinit[label.0]);
                    self.in_passes(Passes::Both, |this| this.label(*label, starts_loop[label.0]))
                }
                Step::Jump { .. } | Step::Assign { .. } | Step::Opcode(_) | Step::Udo(_)
                    if self.scope.reach.is_dead() => {}
                Step::Jump { label, passes, condition } => {
                    let decision = condition.as_ref().and_then(|condition| self.decide(condition));
                    if decision == Some(false) {
                        continue;
                    }
                    let condition = condition.as_ref().filter(|_| decision.is_none());
                    if !is_placed[label.0] {
                        self.scope.reach.jump_ahead(*label, *passes, condition.is_some());
                    }
                    self.in_passes(*passes, |this| this.jump(*label, condition));
                }
                Step::Assign { target, value, passes: Passes::Init }
                    if self.bind_constant(target, value, &writers) => {}
                Step::Assign { target, value, passes } => {
                    self.in_passes(*passes, |this| this.assign(target, value))
                }
                Step::Opcode(call) => self.opcode(call),
                Step::Udo(call) => self.udo_call(call),
                Step::Inputs(_) => {
                    self.in_passes(Passes::Init, |this| this.take_inputs_at_init(crossing))
                }
                Step::Outputs(_) => {
                    self.in_passes(Passes::Init, |this| this.give_outputs_at_init(crossing))
                }
                Step::SetKsmps(ksmps) => {
                    self.in_passes(Passes::Init, |this| this.set_ksmps(ksmps, crossing.outer))
                }
                Step::Reinit(label) => {
                    self.in_passes(Passes::Performance, |this| this.reinit(*label))
                }
                Step::EndReinit => self.in_passes(Passes::Init, |this| {
                    let (reinitialising, end) =
                        (this.code().load_int(Machine::REINITIALISING), this.scope.init_end);
                    this.code().jump_if(reinitialising, end);
                }),
            }
        }
    }

    fn label(&mut self, label: Label, starts_loop: bool) {
        let (way_in, head) = &mut self.scope.labels[self.pass as usize][label.0];
        let code = &mut self.builders[self.pass as usize];
        code.place(*way_in);
        *head = starts_loop.then(|| code.start_loop());
    }

    fn jump(&mut self, label: Label, condition: Option<&TypedExpr>) {
        let (way_in, head) = self.scope.labels[self.pass as usize][label.0];
        if let Some(head) = head {
            let steps = self.code().cost_since(head) / 3 + 2;
            self.spend(steps);
        }
        let target = head.unwrap_or(way_in);
        match condition {
            Some(TypedExpr { kind: TypedKind::Not(opposite), .. }) => {
                let holds = self.truth(opposite);
                self.code().jump_unless(holds, target);
            }
            Some(condition) => {
                let holds = self.truth(condition);
                self.code().jump_if(holds, target);
            }
            None => self.code().jump(target),
        }
    }

    fn spend(&mut self, steps: u64) {
        let code = self.code();
        let (budget, steps) =
            (code.load_int(Machine::BUDGET), code.int(Op::Int(steps.min(1 << 40) as i64)));
        let left = code.int_binary(IntOp::Subtract, budget, steps);
        code.store(Machine::BUDGET, left);
        let most = code.int(Op::Int(i64::MAX));
        let is_positive = code.int_compare(Comparison::LessOrEqual, left, most);
        self.guard(is_positive, Check::Budget, self.span, [steps; 2]);
    }

    fn reinit(&mut self, label: Label) {
        let flag = self.scope.reinit_flag.expect("a body with `reinit` has the flag");
        let (way_in, _) = self.scope.labels[LoweredPass::Init as usize][label.0];
        let entry = self.builders[LoweredPass::Init as usize].add_entry(way_in);
        let code = &mut self.builders[LoweredPass::Perform as usize];
        code.store_flag(flag, true);
        code.suspend(|resume| self.assembly.add_exit(Exit::Reinit { entry, resume }));
    }

    /// Ends the scope's init code. A reinit pass that began inside goes no further.
    pub(super) fn end_init(&mut self) {
        let (end, flag) = (self.scope.init_end, self.scope.reinit_flag);
        let code = &mut self.builders[LoweredPass::Init as usize];
        code.place(end);
        if let Some(flag) = flag {
            let (began_here, goes_on) = (code.load_int(flag), code.new_mark());
            code.jump_unless(began_here, goes_on);
            code.store_flag(flag, false);
            code.finish_pass();
            code.place(goes_on);
        }
    }
}
