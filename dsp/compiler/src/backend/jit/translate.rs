//! One IR function to Cranelift's.

use cranelift_codegen::ir::types::{F64, F64X2, I32, I64};
use cranelift_codegen::ir::{self as clif, InstBuilder, JumpTableData, MemFlagsData, Value};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext, Variable};
use endop_runtime::header::Header;
use endop_runtime::ir::{Address, Class, EntryKind, FAULTED, Function, Inst, Register, Terminator};
use endop_runtime::machine::Machine;
use endop_runtime::opcode::CallSite;
use endop_runtime::storage::{Base, Place};

use super::calls::{Signatures, signature};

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
    pub header: &'a Header,
    registers: Vec<Holder>,
    /// Indexed by [`Base`].
    pub bases: [Value; 4],
    pub signatures: Signatures,
    pub faulted: clif::Block,
    /// Whether the block in hand seldom runs.
    pub is_cold: bool,
    /// The way out for each guard, with its code and details, written after everything else.
    failures: Vec<(clif::Block, u32, [Value; 2])>,
}

/// That of a `NativeFunction`.
pub(super) fn own_signature(target: TargetFrontendConfig) -> clif::Signature {
    signature(&[I64, I32], &[I32], target)
}

pub(super) fn translate(
    function: &Function,
    sites: &[CallSite],
    header: &Header,
    target: TargetFrontendConfig,
    output: &mut clif::Function,
    context: &mut FunctionBuilderContext,
) {
    output.signature = own_signature(target);
    let mut builder = FunctionBuilder::new(output, context);
    let signatures = Signatures::import(&mut builder, target);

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
        bases,
        signatures,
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

pub(super) fn type_of(class: Class) -> clif::Type {
    match class {
        Class::Float => F64,
        Class::Int => I64,
        Class::Pair => F64X2,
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

    pub(super) fn start_cold_block(&mut self, block: clif::Block) {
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

    pub(super) fn locate(&self, place: Place) -> (Value, i32) {
        (self.bases[place.base as usize], place.offset as i32)
    }

    pub(super) fn load(&mut self, ty: clif::Type, place: Place) -> Value {
        let (base, offset) = self.locate(place);
        self.builder.ins().load(ty, MEMORY, base, offset)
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
            &Inst::Opcode { site, entry: EntryKind::Kernel } => {
                self.call_site_kernel(&self.sites[site])
            }
            &Inst::Opcode { site, entry } => self.call_opcode(&self.sites[site], entry),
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

    pub(super) fn go_on_in(&mut self, block: clif::Block) {
        self.builder.seal_block(block);
        self.start_block(block);
    }

    pub(super) fn start_block(&mut self, block: clif::Block) {
        if self.is_cold {
            self.builder.set_cold_block(block);
        }
        self.builder.switch_to_block(block);
    }
}
