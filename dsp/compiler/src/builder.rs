//! Writes one function, block after block.

use endop_runtime::ir::{
    Address, BasicBlock, Class, Comparison, Function, Inst, IntOp, Op, Register, RegisterInfo,
    SampleLoop, Terminator,
};
use endop_runtime::storage::Place;

/// A jump target, whose block may not exist yet.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl Mark {
    pub const TOP: Self = Self(0);
}

pub struct Builder {
    function: Function,
    insts: Vec<Inst>,
    /// Each mark's block, and the cost up to there.
    marks: Vec<Option<(usize, u64)>>,
    /// A running estimate of the code's time, in thirds of a step.
    cost: u64,
    /// Whether the open block seldom runs.
    is_cold: bool,
}

impl Builder {
    pub fn new() -> Self {
        Self::with_registers(Vec::new())
    }

    /// For rewriting a function, whose registers it keeps.
    pub fn with_registers(registers: Vec<RegisterInfo>) -> Self {
        let mut builder = Self {
            function: Function { registers, ..Function::default() },
            insts: Vec::new(),
            marks: vec![Some((0, 0))],
            cost: 0,
            is_cold: false,
        };
        builder.add_entry(Mark::TOP);
        builder
    }

    pub fn new_mark(&mut self) -> Mark {
        self.marks.push(None);
        Mark(self.marks.len() - 1)
    }

    pub fn add_entry(&mut self, mark: Mark) -> u32 {
        self.function.add_entry(mark.0)
    }

    fn close(&mut self, terminator: Terminator) {
        let (insts, is_cold) = (std::mem::take(&mut self.insts), self.is_cold);
        self.function.blocks.push(BasicBlock { insts, terminator, is_cold });
    }

    /// Starts a block at the mark, after one that has been closed.
    pub fn open(&mut self, mark: Mark) {
        self.marks[mark.0] = Some((self.function.blocks.len(), self.cost));
    }

    /// Starts a block at the mark, which the code so far runs into.
    pub fn place(&mut self, mark: Mark) {
        self.jump(mark);
        self.open(mark);
    }

    pub fn start_block(&mut self) -> Mark {
        let mark = self.new_mark();
        self.place(mark);
        mark
    }

    /// Starts a loop, after a block of its own for what is moved out of it.
    pub fn start_loop(&mut self) -> Mark {
        self.start_block();
        self.start_block()
    }

    pub fn jump(&mut self, target: Mark) {
        self.note_loop(target);
        self.close(Terminator::Jump(target.0));
    }

    pub fn jump_if(&mut self, condition: Register, target: Mark) {
        let next = self.new_mark();
        self.note_loop(target);
        self.close(Terminator::Branch { condition, then: target.0, otherwise: next.0 });
        self.open(next);
    }

    pub fn jump_unless(&mut self, condition: Register, target: Mark) {
        let next = self.new_mark();
        self.note_loop(target);
        self.close(Terminator::Branch { condition, then: next.0, otherwise: target.0 });
        self.open(next);
    }

    /// Starts code that seldom runs at the mark, and has the code so far jump past it to `after`.
    pub fn enter_cold(&mut self, mark: Mark, after: Mark) {
        self.jump(after);
        self.open(mark);
        self.is_cold = true;
    }

    pub fn leave_cold(&mut self, after: Mark) {
        self.place(after);
        self.is_cold = false;
    }

    pub fn is_cold(&self) -> bool {
        self.is_cold
    }

    /// Jumps back to `head` if the condition holds. The loop is not recorded, so no pass optimises it.
    pub fn repeat_if(&mut self, condition: Register, head: Mark) {
        let next = self.new_mark();
        self.close(Terminator::Branch { condition, then: head.0, otherwise: next.0 });
        self.open(next);
    }

    /// Closes the block with a terminator from another function. `marks` stand for that one's blocks.
    pub fn close_like(&mut self, mut terminator: Terminator, marks: &[Mark]) {
        terminator.targets().for_each(|target| self.note_loop(marks[target]));
        terminator.retarget(|target| marks[target].0);
        if let Terminator::Exit { resume: Some(resume), .. } = &mut terminator {
            *resume = marks[*resume].0;
        }
        self.close(terminator);
    }

    fn note_loop(&mut self, target: Mark) {
        if let Some((head, _)) = self.marks[target.0] {
            self.function.loops.push(head..self.function.blocks.len() + 1);
        }
    }

    /// Records the blocks from `start` up to the open one.
    pub fn note_sample_loop(
        &mut self,
        [start, head]: [Mark; 2],
        [index, clock]: [Place; 2],
        samples: usize,
    ) {
        let [start, head] = [start, head].map(|mark| self.marks[mark.0].expect("it is placed").0);
        let blocks = start..self.function.blocks.len();
        self.function.sample_loops.push(SampleLoop { blocks, head, index, clock, samples });
    }

    pub fn finish_pass(&mut self) {
        self.close(Terminator::FINISHED);
    }

    /// Returns to the runner, which later resumes here. `exit` turns that entry into the exit code.
    pub fn suspend(&mut self, exit: impl FnOnce(u32) -> u32) {
        let next = self.new_mark();
        let code = exit(self.add_entry(next));
        self.close(Terminator::Exit { code, resume: Some(next.0) });
        self.open(next);
    }

    pub fn add_cost(&mut self, cost: u64) {
        self.cost = self.cost.saturating_add(cost);
    }

    pub fn cost_since(&self, mark: Mark) -> u64 {
        self.marks[mark.0].map_or(0, |(_, cost)| self.cost - cost)
    }

    pub fn push(&mut self, inst: Inst) {
        self.add_cost(1);
        self.insts.push(inst);
    }

    /// Those of the open block.
    pub fn open_insts(&mut self) -> &mut Vec<Inst> {
        &mut self.insts
    }

    pub fn new_register(&mut self, class: Class) -> Register {
        self.function.new_register(class)
    }

    /// A register that can be set again.
    pub fn new_loop_variable(&mut self, class: Class) -> Register {
        let register = self.new_register(class);
        self.function.registers[register.index()].is_loop_variable = true;
        register
    }

    pub fn float(&mut self, op: Op) -> Register {
        let register = self.new_register(Class::Float);
        self.push(Inst::Set(register, op));
        register
    }

    pub fn int(&mut self, op: Op) -> Register {
        let register = self.new_register(Class::Int);
        self.push(Inst::Set(register, op));
        register
    }

    pub fn count(&mut self, value: usize) -> Register {
        self.int(Op::Int(value as i64))
    }

    pub fn int_binary(&mut self, operator: IntOp, left: Register, right: Register) -> Register {
        self.int(Op::IntBinary(operator, left, right))
    }

    pub fn int_compare(
        &mut self,
        comparison: Comparison,
        left: Register,
        right: Register,
    ) -> Register {
        self.int(Op::IntCompare(comparison, left, right))
    }

    pub fn load_int(&mut self, place: Place) -> Register {
        self.int(Op::Load(Address::Slot(place)))
    }

    pub fn store(&mut self, place: Place, value: Register) {
        self.push(Inst::Store(Address::Slot(place), value));
    }

    pub fn store_flag(&mut self, place: Place, is_set: bool) {
        let value = self.int(Op::Int(is_set.into()));
        self.store(place, value);
    }

    pub fn finish(mut self) -> Function {
        self.finish_pass();
        let Self { mut function, marks, .. } = self;
        let block_of = |mark: usize| marks[mark].expect("every mark is placed").0;
        for block in &mut function.blocks {
            block.terminator.retarget(block_of);
            if let Terminator::Exit { resume: Some(resume), .. } = &mut block.terminator {
                *resume = block_of(*resume);
            }
        }
        function.entries.iter_mut().for_each(|entry| *entry = block_of(*entry));
        // Several jumps to one label make one loop, as long as the last of them.
        function.loops.sort_by_key(|blocks| (blocks.start, std::cmp::Reverse(blocks.end)));
        function.loops.dedup_by_key(|blocks| blocks.start);
        function.loops.sort_by_key(ExactSizeIterator::len);
        function
    }
}
