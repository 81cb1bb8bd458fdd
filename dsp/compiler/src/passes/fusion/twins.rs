//! Twins are two statements with the same maths that do not wait for each other, such as the filters of
//! a left and a right channel. They run as one, in the two lanes of a vector.

use endop_runtime::ir::{Address, Binary, Class, Comparison, IntOp, Op, Register, Unary};
use endop_runtime::opcode::tracing::{Trace, TraceStep};

use super::FusedStatement;

/// In a shorter period, moving state into the lanes and back costs more than it saves.
const FEWEST_SAMPLES: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    LoadState(usize),
    StoreState(usize),
    LoadSignal,
    StoreSignal,
    Unary(Unary),
    Binary(Binary),
    Compare(Comparison),
    Masks(IntOp),
    Select,
    /// An operand: the result of the step with this number.
    Varying(usize),
    Steady,
}

/// A statement's work for each sample, without its places and its steady numbers.
#[derive(PartialEq)]
pub struct Recipe(Vec<Action>);

impl Recipe {
    /// Nothing if vectors lack an instruction for it.
    pub fn of(statement: &FusedStatement) -> Option<Self> {
        statement.shared_samples().filter(|&samples| samples >= FEWEST_SAMPLES)?;
        let trace = statement.trace.as_ref()?;
        let state: Vec<_> = statement.state().map(|(place, _)| place).collect();
        let state_index = |place| state.iter().position(|&own| own == place);
        let is_float = |register: Register| trace.registers[register.index()] == Class::Float;
        let (mut actions, mut results) = (Vec::new(), vec![None; trace.registers.len()]);
        for step in statement.each_sample() {
            let mut operands = Vec::new();
            step.visit_operands(&mut |operand| operands.push(operand));
            let is_steady =
                |operand: &Register| *operand != Trace::INDEX && results[operand.index()].is_none();
            let action = match *step {
                TraceStep::Set(register, op) => match op {
                    Op::Load(Address::Slot(place)) => match state_index(place) {
                        Some(index) => is_float(register).then_some(Action::LoadState(index))?,
                        None => continue,
                    },
                    Op::Load(Address::Sample(_, Some(Trace::INDEX))) => {
                        operands.clear();
                        Action::LoadSignal
                    }
                    Op::Load(_) | Op::LoadFlag(_) => return None,
                    _ if operands.iter().all(is_steady) => continue,
                    Op::Unary(operator, _) => Action::Unary(operator),
                    Op::Binary(operator, ..) => Action::Binary(operator),
                    Op::Compare(comparison, ..) => Action::Compare(comparison),
                    Op::IntBinary(operator @ (IntOp::And | IntOp::Or), ..) => {
                        Action::Masks(operator)
                    }
                    Op::Select(..) if is_float(register) => Action::Select,
                    _ => return None,
                },
                TraceStep::Store(Address::Slot(place), value) if is_float(value) => {
                    Action::StoreState(state_index(place)?)
                }
                TraceStep::Store(Address::Sample(_, Some(Trace::INDEX)), value) => {
                    operands = vec![value];
                    Action::StoreSignal
                }
                _ => return None,
            };
            for (position, &operand) in operands.iter().enumerate() {
                // One steady register could stand for two different ones of the twin.
                let is_repeated = operands[..position].contains(&operand);
                actions.push(match results[operand.index()] {
                    Some(step) => Action::Varying(step),
                    None if is_float(operand) && !is_repeated => Action::Steady,
                    None => return None,
                });
            }
            if let TraceStep::Set(register, _) = step {
                results[register.index()] = Some(actions.len());
            }
            actions.push(action);
        }
        Some(Self(actions))
    }
}
