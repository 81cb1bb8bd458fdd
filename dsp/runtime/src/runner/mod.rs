//! Runs compiled code on notes. It knows nothing of events, or of how the code was made.

mod compile_worker;
mod compiling;
mod definitions;
mod frame;
mod passes;
mod program;
mod routine_calls;
mod side_by_side;
mod steady;
mod subinstruments;
mod waiting;

pub use compile_worker::{CompileRequest, CompiledText, LaterCompiler, TextSource};
pub use compiling::{Compilation, CompilationResult, Compiler};
pub use frame::{FRAME_HEADER_BYTES, Frame};
pub use passes::{Runner, Voice};
pub use program::*;
pub use steady::{SteadyRun, SteadyRunMemory, VoiceIndex};
pub use subinstruments::{InnerNote, Subinstruments};
