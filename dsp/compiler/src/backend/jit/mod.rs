//! Machine code, through Cranelift.

mod calls;
mod compiling;
mod kernels;
mod operations;
mod signals;
mod translate;

use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use endop_runtime::header::Header;
use endop_runtime::ir::{FINISHED, Function, Terminator};
use endop_runtime::machine::Machine;
use endop_runtime::opcode::CallSite;
use endop_runtime::runner::{Code, NativeFunction};

use self::compiling::CompiledFunction;

pub struct MachineCode {
    /// Empty only while it is dropped.
    module: Option<JITModule>,
    functions: Vec<NativeFunction>,
}

// SAFETY: once it is built, the module is only freed, which needs no particular thread.
unsafe impl Send for MachineCode {}
// SAFETY: shared use only calls the finished code.
unsafe impl Sync for MachineCode {}

impl MachineCode {
    /// Gives nothing if the processor is unknown or the system forbids executable memory.
    pub fn new(
        functions: &[Function],
        sites: &[CallSite],
        header: &Header,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let mut flags = settings::builder();
        // The passes have done that work. Cranelift's own would move a loop's loads away from their
        // uses, and run out of registers.
        flags.set("opt_level", "none").ok()?;
        flags.set("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }).ok()?;
        flags.set("unwind_info", "false").ok()?;
        flags.set("use_colocated_libcalls", "false").ok()?;
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let signature = translate::own_signature(isa.frontend_config());
        let mut code = Self { module: None, functions: Vec::new() };
        let module = code
            .module
            .insert(JITModule::new(JITBuilder::with_isa(isa.clone(), default_libcall_names())));

        let declare = |function| match does_nothing(function) {
            true => Some(None),
            false => module.declare_anonymous_function(&signature).ok().map(Some),
        };
        let ids: Vec<_> = functions.iter().map(declare).collect::<Option<_>>()?;
        let work = ids.iter().zip(functions).filter_map(|(id, function)| Some(((*id)?, function)));
        let compiled = compiling::compile_all(work.collect(), sites, header, &*isa, is_cancelled)?;
        for CompiledFunction { id, alignment, bytes, relocations } in compiled {
            module.define_function_bytes(id, alignment, &bytes, &relocations).ok()?;
        }
        module.finalize_definitions().ok()?;
        // SAFETY: `translate` gave each function the signature of `NativeFunction`.
        let pointer = |id| unsafe {
            std::mem::transmute::<*const u8, NativeFunction>(module.get_finalized_function(id))
        };
        code.functions =
            ids.into_iter().map(|id| id.map_or(finish as NativeFunction, pointer)).collect();
        Some(code)
    }
}

/// Stands for every function that does nothing.
extern "C" fn finish(_: *mut Machine, _: u32) -> u32 {
    FINISHED
}

fn does_nothing(function: &Function) -> bool {
    function
        .entries
        .iter()
        .map(|&entry| &function.blocks[entry])
        .all(|block| block.insts.is_empty() && block.terminator == Terminator::FINISHED)
}

impl Code for MachineCode {
    unsafe fn call(&self, function: usize, entry: u32, machine: *mut Machine) -> u32 {
        // SAFETY: the caller's promise covers every address that the function forms.
        unsafe { self.functions[function](machine, entry) }
    }

    fn native(&self, function: usize) -> Option<NativeFunction> {
        Some(self.functions[function])
    }
}

impl Drop for MachineCode {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: the only pointers into the code are dropped with `self`.
            unsafe { module.free_memory() }
        }
    }
}
