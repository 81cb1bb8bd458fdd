//! One IR function to Cranelift's.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, F64X2, I32, I64};
use cranelift_codegen::ir::{
    self as clif, AbiParam, InstBuilder, JumpTableData, MemFlagsData, SigRef, Signature, Value,
};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext, Variable};
use endop_runtime::header::Header;
use endop_runtime::ir::{
    ALMOST_ONE, Address, Binary, Class, Comparison, FAULTED, Function, Inst, IntOp, Op, Register,
    ScalarKernel, Terminator, Unary,
};
use endop_runtime::machine::Machine;
use endop_runtime::opcode::CallSite;
use endop_runtime::storage::{Base, Place};
use rustc_hash::FxHashMap;

/// Not marked as aligned, since a vector of two samples may start at any sample.
pub(super) const MEMORY: MemFlagsData = MemFlagsData::new().with_notrap();

#[derive(Clone, Copy)]
enum Holder {
    Unset,
    Value(Value),
    Variable(Variable),
}

pub(super) struct Translator<'a> {
    pub builder: FunctionBuilder<'a>,
    function: &'a Function,
    sites: &'a [CallSite],
    header: &'a Header,
    registers: Vec<Holder>,
    /// What each register that holds a comparison of floats has compared.
    comparisons: FxHashMap<Register, (FloatCC, [Value; 2])>,
    /// Indexed by [`Base`].
    bases: [Value; 4],
    entry_signature: SigRef,
    kernel_signature: SigRef,
    pub map_signature: SigRef,
    faulted: clif::Block,
    /// Whether the block in hand seldom runs.
    pub is_cold: bool,
    /// The way out for each guard, with its code and details, written after everything else.
    failures: Vec<(clif::Block, u32, [Value; 2])>,
}

pub(super) fn translate(
    function: &Function,
    sites: &[CallSite],
    header: &Header,
    target: TargetFrontendConfig,
    output: &mut clif::Function,
    context: &mut FunctionBuilderContext,
) {
    let signature = |parameters: &[clif::Type], result| Signature {
        params: parameters.iter().copied().map(AbiParam::new).collect(),
        returns: vec![AbiParam::new(result)],
        call_conv: target.default_call_conv,
    };
    output.signature = signature(&[I64, I32], I32);
    let mut builder = FunctionBuilder::new(output, context);
    let entry_signature = builder.import_signature(signature(&[I64, I64], I32));
    let kernel_signature = builder.import_signature(signature(&[F64, F64, I64], F64));

    let map_signature = builder.import_signature(Signature {
        returns: Vec::new(),
        ..signature(&[I64, I64, I64, I64, F64], I32)
    });

    let start = builder.create_block();
    builder.append_block_params_for_function_params(start);
    builder.switch_to_block(start);
    let (machine, entry) = (builder.block_params(start)[0], builder.block_params(start)[1]);
    let mut base =
        |base: Base| builder.ins().load(I64, MEMORY, machine, Machine::base_offset(base) as i32);
    let bases = [base(Base::Frame), base(Base::Globals), base(Base::Fields), machine];
    let blocks: Vec<_> = function
        .reachable_blocks()
        .into_iter()
        .map(|is_reached| is_reached.then(|| builder.create_block()))
        .collect();
    let block = |index: usize| blocks[index].expect("a block that is jumped to is reached");
    let top = block(function.entries[0]);
    if function.entries.len() == 1 {
        builder.ins().jump(top, &[]);
    } else {
        let mut call = |target| builder.func.dfg.block_call(target, &[]);
        let table: Vec<_> = function.entries.iter().map(|&entry| call(block(entry))).collect();
        let table = JumpTableData::new(call(top), &table);
        let table = builder.create_jump_table(table);
        builder.ins().br_table(entry, table);
    }

    let registers = function.registers.iter().map(|register| match register.is_loop_variable {
        true => Holder::Variable(builder.declare_var(type_of(register.class))),
        false => Holder::Unset,
    });
    let (registers, faulted) = (registers.collect(), builder.create_block());
    let mut translator = Translator {
        builder,
        function,
        sites,
        header,
        registers,
        comparisons: FxHashMap::default(),
        bases,
        entry_signature,
        kernel_signature,
        map_signature,
        faulted,
        is_cold: false,
        failures: Vec::new(),
    };
    for (source, own) in function.blocks.iter().zip(&blocks) {
        let Some(own) = *own else { continue };
        translator.is_cold = source.is_cold;
        translator.start_block(own);
        source.insts.iter().for_each(|inst| translator.inst(inst));
        match source.terminator {
            Terminator::Jump(target) => drop(translator.builder.ins().jump(block(target), &[])),
            Terminator::Branch { condition, then, otherwise } => {
                let condition = translator.value(condition);
                translator.builder.ins().brif(condition, block(then), &[], block(otherwise), &[]);
            }
            Terminator::Exit { code, .. } => translator.exit(code),
        }
    }
    translator.finish(target);
}

fn type_of(class: Class) -> clif::Type {
    match class {
        Class::Float => F64,
        Class::Int => I64,
    }
}

impl Translator<'_> {
    fn finish(mut self, target: TargetFrontendConfig) {
        for (block, code, details) in std::mem::take(&mut self.failures) {
            self.start_cold_block(block);
            for (index, mut detail) in details.into_iter().enumerate() {
                if self.builder.func.dfg.value_type(detail) == I64 {
                    detail = self.builder.ins().fcvt_from_sint(F64, detail);
                }
                let (base, offset) = self.locate(Machine::DETAILS.plus(index * size_of::<f64>()));
                self.builder.ins().store(MEMORY, detail, base, offset);
            }
            self.exit(code);
        }
        self.start_cold_block(self.faulted);
        self.exit(FAULTED);
        self.builder.seal_all_blocks();
        self.builder.finalize(target);
    }

    fn start_cold_block(&mut self, block: clif::Block) {
        self.builder.set_cold_block(block);
        self.builder.switch_to_block(block);
    }

    fn exit(&mut self, code: u32) {
        let code = self.builder.ins().iconst(I32, i64::from(code));
        self.builder.ins().return_(&[code]);
    }

    pub(super) fn value(&mut self, register: Register) -> Value {
        self.value_if_set(register).expect("a register is set before its uses")
    }

    pub(super) fn value_if_set(&mut self, register: Register) -> Option<Value> {
        match self.registers[register.index()] {
            Holder::Value(value) => Some(value),
            Holder::Variable(variable) => Some(self.builder.use_var(variable)),
            Holder::Unset => None,
        }
    }

    pub(super) fn pointer_to(&mut self, address: usize) -> Value {
        self.builder.ins().iconst(I64, address as i64)
    }

    fn locate(&self, place: Place) -> (Value, i32) {
        (self.bases[place.base as usize], place.offset as i32)
    }

    /// A pointer and a constant offset from it.
    pub(super) fn address(&mut self, address: Address) -> (Value, i32) {
        let ((base, offset), index) = match address {
            Address::Slot(place) | Address::Sample(place, None) => return self.locate(place),
            Address::Field(pointer, offset) => return (self.value(pointer), offset as i32),
            Address::Sample(place, Some(index)) => (self.locate(place), index),
            Address::Item(items, index) => ((self.value(items), 0), index),
        };
        let index = self.value(index);
        let bytes = self.builder.ins().ishl_imm_u(index, 3);
        (self.builder.ins().iadd(base, bytes), offset)
    }

    fn inst(&mut self, inst: &Inst) {
        match inst {
            Inst::Set(register, op) => {
                let value = self.op(*op, self.function.class(*register));
                if let Op::Compare(comparison, x, y) = *op {
                    let compared = (conditions(comparison).0, [self.value(x), self.value(y)]);
                    self.comparisons.insert(*register, compared);
                }
                match self.registers[register.index()] {
                    Holder::Variable(variable) => self.builder.def_var(variable, value),
                    _ => self.registers[register.index()] = Holder::Value(value),
                }
            }
            Inst::Store(address, value) => {
                let ((base, offset), value) = (self.address(*address), self.value(*value));
                self.builder.ins().store(MEMORY, value, base, offset);
            }
            Inst::Map(map) => self.map(map),
            Inst::WritesItems(_) => {}
            Inst::Opcode { site, entry } => {
                let site = &self.sites[*site];
                let entry = self.pointer_to(site.entry(*entry) as usize);
                let arguments = [
                    self.bases[Base::Machine as usize],
                    self.pointer_to(std::ptr::from_ref(site) as usize),
                ];
                let call =
                    self.builder.ins().call_indirect(self.entry_signature, entry, &arguments);
                let (has_faulted, next) =
                    (self.builder.inst_results(call)[0], self.builder.create_block());
                self.builder.ins().brif(has_faulted, self.faulted, &[], next, &[]);
                self.go_on_in(next);
            }
            Inst::Guard { holds, code, details } => {
                let (holds, details) =
                    (self.value(*holds), details.map(|detail| self.value(detail)));
                let (next, failure) = (self.builder.create_block(), self.builder.create_block());
                self.builder.ins().brif(holds, next, &[], failure, &[]);
                self.failures.push((failure, *code, details));
                self.go_on_in(next);
            }
        }
    }

    fn go_on_in(&mut self, block: clif::Block) {
        self.builder.seal_block(block);
        self.start_block(block);
    }

    pub(super) fn start_block(&mut self, block: clif::Block) {
        if self.is_cold {
            self.builder.set_cold_block(block);
        }
        self.builder.switch_to_block(block);
    }

    fn op(&mut self, op: Op, class: Class) -> Value {
        let mut operands = [self.bases[0]; 3];
        let mut count = 0;
        op.visit_operands(&mut |operand| {
            operands[count] = self.value(operand);
            count += 1;
        });
        let [x, y, z] = operands;
        match op {
            Op::Float(value) => self.builder.ins().f64const(value),
            Op::Int(value) => self.builder.ins().iconst(I64, value),
            Op::Copy(_) => x,
            Op::Load(address) => {
                let (base, offset) = self.address(address);
                self.builder.ins().load(type_of(class), MEMORY, base, offset)
            }
            Op::LoadFlag(address) => {
                let (base, offset) = self.address(address);
                self.builder.ins().uload8(I64, MEMORY, base, offset)
            }
            Op::Reinterpret(_) => {
                self.builder.ins().bitcast(type_of(class), MemFlagsData::new(), x)
            }
            Op::Unary(operator, _) => self.unary(operator, x),
            Op::Binary(operator, ..) => self.binary(operator, x, y),
            Op::Compare(comparison, ..) => {
                let holds = self.builder.ins().fcmp(conditions(comparison).0, x, y);
                self.builder.ins().uextend(I64, holds)
            }
            Op::Apply(kernel, ..) => self.apply(kernel, x, y),
            Op::ApplyIfChanged(kernel, _, _, memory) => {
                self.apply_if_changed(kernel, [x, y], memory)
            }
            Op::IntBinary(operator, ..) => match operator {
                IntOp::Add => self.builder.ins().iadd(x, y),
                IntOp::Subtract => self.builder.ins().isub(x, y),
                IntOp::Multiply => self.builder.ins().imul(x, y),
                IntOp::MultiplyHigh => self.builder.ins().umulhi(x, y),
                IntOp::Minimum => self.builder.ins().umin(x, y),
                IntOp::ShiftLeft => self.builder.ins().ishl(x, y),
                IntOp::ShiftRight => self.builder.ins().ushr(x, y),
                IntOp::ShiftRightSigned => self.builder.ins().sshr(x, y),
                IntOp::LessSigned => {
                    let holds = self.builder.ins().icmp(IntCC::SignedLessThan, x, y);
                    self.builder.ins().uextend(I64, holds)
                }
                IntOp::And => self.builder.ins().band(x, y),
                IntOp::Or => self.builder.ins().bor(x, y),
                IntOp::Xor => self.builder.ins().bxor(x, y),
            },
            Op::IntCompare(comparison, ..) => {
                let holds = self.builder.ins().icmp(conditions(comparison).1, x, y);
                self.builder.ins().uextend(I64, holds)
            }
            Op::ToInt(_) => self.builder.ins().fcvt_to_sint_sat(I64, x),
            Op::ToFloat(_) => self.builder.ins().fcvt_from_sint(F64, x),
            Op::Select(condition, ..) if class == Class::Float => {
                self.select_float(condition, x, [y, z])
            }
            Op::Select(..) => self.builder.ins().select(x, y, z),
        }
    }

    /// Cranelift would branch, which costs dearly where the signal decides.
    fn select_float(&mut self, condition: Register, holds: Value, choices: [Value; 2]) -> Value {
        let Some(&(comparison, compared)) = self.comparisons.get(&condition) else {
            return self.builder.ins().select(holds, choices[0], choices[1]);
        };
        if choices.iter().all(|choice| compared.contains(choice)) {
            // It knows a minimum and a maximum.
            let holds = self.builder.ins().fcmp(comparison, compared[0], compared[1]);
            return self.builder.ins().select(holds, choices[0], choices[1]);
        }
        let [[x, y], [then, otherwise]] = [compared, choices]
            .map(|pair| pair.map(|value| self.builder.ins().splat(F64X2, value)));
        let holds = self.builder.ins().fcmp(comparison, x, y);
        let chosen = self.choose(holds, then, otherwise);
        self.builder.ins().extractlane(chosen, 0)
    }

    fn apply(&mut self, kernel: ScalarKernel, x: Value, y: Value) -> Value {
        let [kernel, header] = [kernel as usize, std::ptr::from_ref(self.header) as usize]
            .map(|address| self.pointer_to(address));
        let call = self.builder.ins().call_indirect(self.kernel_signature, kernel, &[x, y, header]);
        self.builder.inst_results(call)[0]
    }

    fn apply_if_changed(
        &mut self,
        kernel: ScalarKernel,
        inputs: [Value; 2],
        memory: Place,
    ) -> Value {
        /// A NaN that no arithmetic gives. The zeros of a fresh frame stand for this input.
        const NO_INPUT: i64 = 0x7FF9_5A5A_5A5A_5A5A;
        let (base, offset) = self.locate(memory);
        let [x, y] =
            inputs.map(|input| self.builder.ins().bitcast(I64, MemFlagsData::new(), input));
        let no_input = self.builder.ins().iconst(I64, NO_INPUT);
        let x = self.builder.ins().bxor(x, no_input);
        let [x_change, y_change] = [(x, offset), (y, offset + 8)].map(|(key, offset)| {
            let last = self.builder.ins().load(I64, MEMORY, base, offset);
            self.builder.ins().bxor(key, last)
        });
        let has_changed = self.builder.ins().bor(x_change, y_change);
        let last_result = self.builder.ins().load(F64, MEMORY, base, offset + 16);
        let (changed, done) = (self.builder.create_block(), self.builder.create_block());
        let result = self.builder.append_block_param(done, F64);
        self.builder.ins().brif(has_changed, changed, &[], done, &[last_result.into()]);
        self.go_on_in(changed);
        self.builder.ins().store(MEMORY, x, base, offset);
        self.builder.ins().store(MEMORY, y, base, offset + 8);
        let fresh = self.apply(kernel, inputs[0], inputs[1]);
        self.builder.ins().store(MEMORY, fresh, base, offset + 16);
        self.builder.ins().jump(done, &[fresh.into()]);
        self.go_on_in(done);
        result
    }

    /// For a number or a vector.
    pub(super) fn unary(&mut self, operator: Unary, x: Value) -> Value {
        match operator {
            Unary::Negate => self.builder.ins().fneg(x),
            Unary::Abs => self.builder.ins().fabs(x),
            Unary::Sqrt => self.builder.ins().sqrt(x),
            Unary::Floor | Unary::Ceil => {
                let (side, step) = if operator == Unary::Floor {
                    (FloatCC::LessThan, -ALMOST_ONE)
                } else {
                    (FloatCC::GreaterThan, ALMOST_ONE)
                };
                let ty = self.builder.func.dfg.value_type(x);
                let [zero, step] = [0.0, step].map(|constant| {
                    let constant = self.builder.ins().f64const(constant);
                    if ty.is_vector() { self.builder.ins().splat(ty, constant) } else { constant }
                });
                let (is_moved, moved) =
                    (self.builder.ins().fcmp(side, x, zero), self.builder.ins().fadd(x, step));
                let chosen = self.choose(is_moved, moved, x);
                self.builder.ins().trunc(chosen)
            }
            Unary::RoundDown => self.builder.ins().floor(x),
            Unary::Truncate => self.builder.ins().trunc(x),
            Unary::Round => self.builder.ins().nearest(x),
            Unary::Fraction => {
                let whole = self.builder.ins().trunc(x);
                self.builder.ins().fsub(x, whole)
            }
        }
    }

    /// For numbers or vectors.
    pub(super) fn binary(&mut self, operator: Binary, x: Value, y: Value) -> Value {
        let takes_y = match operator {
            Binary::Add => return self.builder.ins().fadd(x, y),
            Binary::Subtract => return self.builder.ins().fsub(x, y),
            Binary::Multiply => return self.builder.ins().fmul(x, y),
            Binary::Divide => return self.builder.ins().fdiv(x, y),
            Binary::Minimum => self.builder.ins().fcmp(FloatCC::LessThan, y, x),
            Binary::Maximum => self.builder.ins().fcmp(FloatCC::LessThan, x, y),
        };
        self.choose(takes_y, y, x)
    }

    fn choose(&mut self, condition: Value, then: Value, otherwise: Value) -> Value {
        let ty = self.builder.func.dfg.value_type(then);
        if !ty.is_vector() {
            return self.builder.ins().select(condition, then, otherwise);
        }
        let mask = self.builder.ins().bitcast(ty, MemFlagsData::new(), condition);
        self.builder.ins().bitselect(mask, then, otherwise)
    }
}

fn conditions(comparison: Comparison) -> (FloatCC, IntCC) {
    match comparison {
        Comparison::Equal => (FloatCC::Equal, IntCC::Equal),
        Comparison::NotEqual => (FloatCC::NotEqual, IntCC::NotEqual),
        Comparison::Less => (FloatCC::LessThan, IntCC::UnsignedLessThan),
        Comparison::LessOrEqual => (FloatCC::LessThanOrEqual, IntCC::UnsignedLessThanOrEqual),
        Comparison::Greater => (FloatCC::GreaterThan, IntCC::UnsignedGreaterThan),
        Comparison::GreaterOrEqual => {
            (FloatCC::GreaterThanOrEqual, IntCC::UnsignedGreaterThanOrEqual)
        }
    }
}
