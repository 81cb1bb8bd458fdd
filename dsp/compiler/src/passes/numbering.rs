//! Value numbering: folds constants, and drops arithmetic, checks and loads of items that repeat.
//!
//! Nothing is remembered past a call, into a loop, or past a cold block, since a register that lived so
//! long would cost more than the work.

use endop_runtime::ir::{Address, Function, Inst, IntOp, Op, Register, RegisterInfo, Terminator};
use endop_runtime::storage::{Base, Place};
use rustc_hash::FxHashMap;

use super::flow;

/// It bounds the work on a long function.
const MAX_FACTS: usize = 48;

/// Its registers are value numbers.
#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Result(Op, Register),
    Holds(Register),
}

struct Numbering<'a> {
    registers: &'a [RegisterInfo],
    /// For each register: the first that is known to have its value.
    numbers: Vec<Register>,
    constants: Vec<Option<Op>>,
    /// The number of each constant, by whether it is a float and by its bits.
    first_constants: FxHashMap<(bool, u64), Register>,
    facts: Vec<Fact>,
}

pub fn number_values(function: &mut Function) {
    let (sources, count) = (flow::sources(function), function.registers.len());
    let mut numbering = Numbering {
        registers: &function.registers,
        numbers: (0..count as u32).map(Register).collect(),
        constants: vec![None; count],
        first_constants: FxHashMap::default(),
        facts: Vec::new(),
    };
    let mut facts_after = Vec::<Vec<Fact>>::new();
    for (index, block) in function.blocks.iter_mut().enumerate() {
        let of_source = |source: usize| facts_after.get(source).map_or(&[][..], Vec::as_slice);
        if let Some((&first, others)) = sources[index].split_first().filter(|_| !block.is_cold) {
            let is_common =
                |fact: &&Fact| others.iter().all(|&other| of_source(other).contains(fact));
            numbering.facts.extend(of_source(first).iter().filter(is_common));
        }
        block.insts.retain_mut(|inst| numbering.improve(inst));
        if let Terminator::Branch { condition, then, otherwise } = block.terminator
            && let Some(Op::Int(value)) = numbering.constants[condition.index()]
        {
            block.terminator = Terminator::Jump(if value != 0 { then } else { otherwise });
        }
        facts_after.push(std::mem::take(&mut numbering.facts));
    }
}

impl Numbering<'_> {
    fn is_variable(&self, register: Register) -> bool {
        self.registers[register.index()].is_loop_variable
    }

    fn learn(&mut self, fact: Fact) {
        self.facts.drain(..self.facts.len().saturating_sub(MAX_FACTS));
        self.facts.push(fact);
    }

    /// Says whether the instruction is still needed.
    fn improve(&mut self, inst: &mut Inst) -> bool {
        let number = |register: Register| self.numbers[register.index()];
        match inst {
            Inst::Set(register, op) => self.improve_value(*register, op),
            Inst::Guard { holds, .. } => {
                let fact = Fact::Holds(number(*holds));
                if self.constants[holds.index()] == Some(Op::Int(1)) || self.facts.contains(&fact) {
                    return false;
                }
                self.learn(fact);
            }
            Inst::Store(Address::Slot(Place { base: Base::Frame, .. }), _)
            | Inst::WritesItems(_) => {}
            Inst::Store(address, value) => {
                let load = Op::Load(address.renamed(number));
                self.facts.retain(|fact| !matches!(fact, Fact::Result(Op::Load(_), _)));
                if !self.is_variable(*value) {
                    self.learn(Fact::Result(load, *value));
                }
            }
            Inst::Map(_) | Inst::Opcode { .. } => self.facts.clear(),
        }
        true
    }

    fn improve_value(&mut self, register: Register, op: &mut Op) {
        *op = self.folded(*op).unwrap_or(*op);
        if self.is_variable(register) {
            return self.facts.retain(|fact| {
                let mut is_stale = false;
                if let Fact::Result(op, _) = fact {
                    op.visit_operands(&mut |operand| is_stale |= operand == register);
                }
                !is_stale
            });
        }
        let mut constant = |key| {
            self.constants[register.index()] = Some(*op);
            *self.first_constants.entry(key).or_insert(register)
        };
        let number = match *op {
            Op::Float(value) => constant((true, value.to_bits())),
            Op::Int(value) => constant((false, value as u64)),
            Op::Copy(source) if !self.is_variable(source) => self.numbers[source.index()],
            Op::Apply(..) | Op::ApplyIfChanged(..) => return self.facts.clear(),
            Op::Load(Address::Slot(_)) | Op::LoadFlag(_) => return,
            _ => {
                let key = op.renamed(|operand| self.numbers[operand.index()]);
                let class = |register: Register| self.registers[register.index()].class;
                let known = self.facts.iter().find_map(|fact| match *fact {
                    Fact::Result(own, value) if own == key && class(value) == class(register) => {
                        Some(value)
                    }
                    _ => None,
                });
                let Some(known) = known else { return self.learn(Fact::Result(key, register)) };
                *op = Op::Copy(known);
                self.numbers[known.index()]
            }
        };
        self.numbers[register.index()] = number;
    }

    fn folded(&self, op: Op) -> Option<Op> {
        let float = |register: Register| match self.constants[register.index()]? {
            Op::Float(value) => Some(value),
            _ => None,
        };
        let int = |register: Register| match self.constants[register.index()]? {
            Op::Int(value) => Some(value as u64),
            _ => None,
        };
        Some(match op {
            Op::Copy(x) => self.constants[x.index()]?,
            Op::Unary(operator, x) => Op::Float(operator.apply(float(x)?)),
            Op::Binary(operator, x, y) => Op::Float(operator.apply(float(x)?, float(y)?)),
            Op::Compare(comparison, x, y) => Op::Int(comparison.holds(float(x)?, float(y)?).into()),
            Op::IntBinary(IntOp::Add, x, y) if int(x) == Some(0) => Op::Copy(y),
            Op::IntBinary(IntOp::Add | IntOp::Subtract, x, y) if int(y) == Some(0) => Op::Copy(x),
            Op::IntBinary(operator, x, y) => Op::Int(operator.apply(int(x)?, int(y)?) as i64),
            Op::IntCompare(comparison, x, y) => Op::Int(comparison.holds(int(x)?, int(y)?).into()),
            Op::ToInt(x) => Op::Int(float(x)? as i64),
            Op::ToFloat(x) => Op::Float(int(x)? as i64 as f64),
            Op::Select(holds, then, otherwise) => {
                Op::Copy(if int(holds)? != 0 { then } else { otherwise })
            }
            _ => return None,
        })
    }
}
