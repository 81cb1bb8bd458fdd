//! Calls from machine code into Rust.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I32, I64};
use cranelift_codegen::ir::{AbiParam, InstBuilder, MemFlagsData, SigRef, Signature, Type, Value};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::FunctionBuilder;
use endop_runtime::ir::{EntryKind, ScalarKernel};
use endop_runtime::opcode::{CallSite, MAX_KERNEL_NUMBERS, MAX_KERNEL_SIGNALS};
use endop_runtime::storage::{Base, Place};

use super::translate::{MEMORY, Translator};

pub(super) fn signature(
    parameters: &[Type],
    results: &[Type],
    target: TargetFrontendConfig,
) -> Signature {
    let [params, returns] =
        [parameters, results].map(|types| types.iter().copied().map(AbiParam::new).collect());
    Signature { params, returns, call_conv: target.default_call_conv }
}

pub(super) struct Signatures {
    opcode: SigRef,
    kernel: SigRef,
    function: SigRef,
    pub map: SigRef,
}

impl Signatures {
    pub fn import(builder: &mut FunctionBuilder, target: TargetFrontendConfig) -> Self {
        let mut import = |parameters: &[Type], results: &[Type]| {
            builder.import_signature(signature(parameters, results, target))
        };
        let kernel = [&[I64; 4 + MAX_KERNEL_SIGNALS][..], &[F64; MAX_KERNEL_NUMBERS]].concat();
        Self {
            opcode: import(&[I64, I64], &[I32]),
            kernel: import(&kernel, &[I32]),
            function: import(&[F64, F64, I64], &[F64]),
            map: import(&[I64, I64, I64, I64, F64], &[]),
        }
    }
}

impl Translator<'_> {
    pub(super) fn call_opcode(&mut self, site: &CallSite, entry: EntryKind) {
        let entry = self.pointer_to(site.entry(entry) as usize);
        let arguments = [
            self.bases[Base::Machine as usize],
            self.pointer_to(std::ptr::from_ref(site) as usize),
        ];
        let call = self.builder.ins().call_indirect(self.signatures.opcode, entry, &arguments);
        let (has_faulted, next) = (self.builder.inst_results(call)[0], self.builder.create_block());
        self.builder.ins().brif(has_faulted, self.faulted, &[], next, &[]);
        self.go_on_in(next);
    }

    /// If the kernel fails, the opcode's `perform` says why.
    pub(super) fn call_site_kernel(&mut self, site: &CallSite) {
        let kernel = site.kernel.as_ref().expect("only a trace asks for a kernel");
        let signals = (0..MAX_KERNEL_SIGNALS)
            .map(|index| *kernel.signals.get(index).unwrap_or(&kernel.state));
        let mut arguments = Vec::new();
        for place in [kernel.state, site.outputs[0].place].into_iter().chain(signals) {
            let (base, offset) = self.locate(place);
            arguments.push(self.builder.ins().iadd_imm_s(base, i64::from(offset)));
        }
        let header = std::ptr::from_ref(self.header) as usize;
        arguments.extend([site.audio_capacity as usize, header].map(|word| self.pointer_to(word)));
        arguments.extend((0..MAX_KERNEL_NUMBERS).map(|index| match kernel.numbers.get(index) {
            Some(&place) => self.load(F64, place),
            None => self.builder.ins().f64const(0.0),
        }));
        let entry = self.pointer_to(kernel.entry as usize);
        let call = self.builder.ins().call_indirect(self.signatures.kernel, entry, &arguments);
        let has_failed = self.builder.inst_results(call)[0];
        let (failed, done) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(has_failed, failed, &[], done, &[]);
        let was_cold = std::mem::replace(&mut self.is_cold, true);
        self.go_on_in(failed);
        self.call_opcode(site, EntryKind::Perform);
        self.builder.ins().jump(done, &[]);
        self.is_cold = was_cold;
        self.go_on_in(done);
    }

    pub(super) fn apply(&mut self, kernel: ScalarKernel, x: Value, y: Value) -> Value {
        let [kernel, header] = [kernel as usize, std::ptr::from_ref(self.header) as usize]
            .map(|address| self.pointer_to(address));
        let call =
            self.builder.ins().call_indirect(self.signatures.function, kernel, &[x, y, header]);
        self.builder.inst_results(call)[0]
    }

    pub(super) fn apply_if_changed(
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
        let keys = [(x, offset), (y, offset + 8)];
        let keys = &keys[..if self.is_constant(inputs[1]) { 1 } else { 2 }];
        let mut changes = Vec::new();
        for &(key, offset) in keys {
            let last = self.builder.ins().load(I64, MEMORY, base, offset);
            changes.push(self.builder.ins().icmp(IntCC::NotEqual, key, last));
        }
        let has_changed = match changes[..] {
            [first, second] => self.builder.ins().bor(first, second),
            _ => changes[0],
        };
        let last_result = self.builder.ins().load(F64, MEMORY, base, offset + 16);
        let (changed, done) = (self.builder.create_block(), self.builder.create_block());
        let result = self.builder.append_block_param(done, F64);
        self.builder.ins().brif(has_changed, changed, &[], done, &[last_result.into()]);
        self.go_on_in(changed);
        for &(key, offset) in keys {
            self.builder.ins().store(MEMORY, key, base, offset);
        }
        let fresh = self.apply(kernel, inputs[0], inputs[1]);
        self.builder.ins().store(MEMORY, fresh, base, offset + 16);
        self.builder.ins().jump(done, &[fresh.into()]);
        self.go_on_in(done);
        result
    }
}
