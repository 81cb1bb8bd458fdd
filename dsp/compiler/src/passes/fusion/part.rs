//! A statement's values, while the loop that it is part of is written.

use endop_runtime::ir::{Address, Op, Register};
use endop_runtime::opcode::CallSite;
use endop_runtime::opcode::tracing::{Trace, TraceStep};

use super::rates::{Rate, Rates};
use super::{FusedStatement, NoteMemory};

pub struct Part<'a> {
    pub statement: &'a FusedStatement,
    pub trace: &'a Trace,
    pub rates: Rates,
    /// The function's register for each of the trace's, once it has one.
    pub names: Vec<Option<Register>>,
    /// For a value that does not change in the loop: how to get it again from memory or the text.
    pub sources: Vec<Option<Op>>,
}

impl<'a> Part<'a> {
    pub fn new(
        statement: &'a FusedStatement,
        sites: &[CallSite],
        memory: Option<&NoteMemory>,
    ) -> Self {
        let trace = statement.trace.as_ref().expect("only a trace shares a loop");
        let rates = Rates::of(statement, trace, statement.site().map(|site| &sites[site]), memory);
        let (mut names, mut sources) =
            (vec![None; trace.registers.len()], vec![None; trace.registers.len()]);
        statement.outer_registers.iter().for_each(|&(own, outer)| names[own.index()] = Some(outer));
        for (index, step) in trace.steps.iter().enumerate() {
            if let &TraceStep::Set(register, op) = step {
                let is_at_hand = match (op, rates.of_register(register)) {
                    (Op::Float(_) | Op::Int(_), _) => true,
                    (Op::Load(Address::Slot(_)) | Op::LoadFlag(Address::Slot(_)), rate) => {
                        rate == Rate::Note
                            || (rate == Rate::Period && trace.each_sample.contains(&index))
                    }
                    _ => false,
                };
                sources[register.index()] = is_at_hand.then_some(op);
            }
        }
        Self { statement, trace, rates, names, sources }
    }

    /// The tests and the arithmetic that binding takes out of each period.
    pub fn saved_steps(&self) -> usize {
        let is_work = |step: &&TraceStep| !matches!(step, TraceStep::Set(register, _) if self.sources[register.index()].is_some());
        self.trace
            .steps
            .iter()
            .filter(|step| self.rates.of_step(step) == Rate::Note)
            .filter(is_work)
            .count()
    }

    pub fn is_for_each_sample(&self, step: &TraceStep) -> bool {
        matches!(step, TraceStep::Store(..)) || self.rates.of_step(step) == Rate::Sample
    }

    /// The registers below the rate `below` that these steps read.
    pub fn slower_operands(
        &self,
        steps: impl Iterator<Item = &'a TraceStep>,
        below: Rate,
    ) -> Vec<Register> {
        let mut operands = Vec::new();
        for step in steps {
            step.visit_operands(&mut |operand| {
                if self.rates.of_register(operand) < below && !operands.contains(&operand) {
                    operands.push(operand);
                }
            });
        }
        operands
    }

    pub fn sample_steps(&self) -> impl Iterator<Item = &'a TraceStep> {
        self.statement.each_sample().iter().filter(|step| self.is_for_each_sample(step))
    }

    /// What its loop reads that does not change in it.
    pub fn steady_operands(&self) -> Vec<Register> {
        self.slower_operands(self.sample_steps(), Rate::Sample)
    }
}
