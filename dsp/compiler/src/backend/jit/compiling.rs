//! Has Cranelift compile a program's functions, on several threads if they are large.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use cranelift_codegen::Context;
use cranelift_codegen::isa::TargetIsa;
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{FuncId, ModuleReloc};
use endop_runtime::header::Header;
use endop_runtime::ir::Function;
use endop_runtime::opcode::CallSite;

use super::translate::translate;

/// A host needs the other cores for its sound.
const MAX_THREADS: usize = 4;
/// Less work than this does not repay starting a thread.
const INSTS_PER_THREAD: usize = 1000;

pub struct CompiledFunction {
    pub id: FuncId,
    pub alignment: u64,
    pub bytes: Vec<u8>,
    pub relocations: Vec<ModuleReloc>,
}

/// In the order of their ids. Nothing if it fails or is cancelled.
pub fn compile_all(
    functions: Vec<(FuncId, &Function)>,
    sites: &[CallSite],
    header: &Header,
    isa: &dyn TargetIsa,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Vec<CompiledFunction>> {
    let next = AtomicUsize::new(0);
    let work = |is_cancelled: &dyn Fn() -> bool| {
        let (mut context, mut builder) = (Context::new(), FunctionBuilderContext::new());
        let mut compiled = Vec::new();
        while let Some(&(id, function)) = functions.get(next.fetch_add(1, Ordering::Relaxed)) {
            if is_cancelled() {
                next.store(functions.len(), Ordering::Relaxed);
                return None;
            }
            context.clear();
            translate(
                function,
                sites,
                header,
                isa.frontend_config(),
                &mut context.func,
                &mut builder,
            );
            compiled.push(compile(id, &mut context, isa)?);
        }
        Some(compiled)
    };
    let blocks = functions.iter().flat_map(|(_, function)| &function.blocks);
    let wanted = blocks.map(|block| block.insts.len()).sum::<usize>() / INSTS_PER_THREAD;
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let threads = if wanted < 2 { 1 } else { wanted.min(cores()).min(MAX_THREADS) };
    thread::scope(|scope| {
        let start = |_| thread::Builder::new().spawn_scoped(scope, || work(&|| false)).ok();
        let helpers: Vec<_> = (1..threads).filter_map(start).collect();
        let mut all = work(is_cancelled);
        for helper in helpers {
            let more = helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            all = all.zip(more).map(|(mut all, more)| {
                all.extend(more);
                all
            });
        }
        all.iter_mut().for_each(|all| all.sort_by_key(|function| function.id));
        all
    })
}

fn compile(id: FuncId, context: &mut Context, isa: &dyn TargetIsa) -> Option<CompiledFunction> {
    let outcome =
        context.compile(isa, &mut Default::default()).map(drop).map_err(|error| error.inner);
    debug_assert!(outcome.is_ok(), "{outcome:?}");
    let buffer = &outcome.ok().and(context.compiled_code())?.buffer;
    let relocate = |relocation| ModuleReloc::from_mach_reloc(relocation, &context.func, id);
    Some(CompiledFunction {
        id,
        alignment: buffer.alignment.into(),
        bytes: buffer.data().to_vec(),
        relocations: buffer.relocs().iter().map(relocate).collect(),
    })
}
