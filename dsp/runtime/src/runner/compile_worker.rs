//! The compile worker: the thread that compiles a patch's later text, and frees what is no longer used.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle, Thread};
use std::time::Duration;

use crossbeam::queue::ArrayQueue;
use endop_lang::later::LaterText;
use endop_lang::score::Score;
use endop_lang::source::Span;

use super::Program;
use crate::values::Text;

/// A short text is compiled within this many yields, and a longer one should not keep a core busy.
const YIELDS_BEFORE_SLEEP: usize = 200;

/// Where the text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextSource {
    String,
    /// The string is a file's name.
    File,
}

#[derive(Clone, Copy)]
pub struct CompileRequest {
    pub kind: LaterText,
    pub source: TextSource,
    /// The statement that asks.
    pub span: Span,
}

/// The worker keeps a handle to each part, so the audio thread may drop its own.
#[derive(Default)]
pub struct CompiledText {
    pub program: Option<Arc<Program>>,
    pub score: Option<Arc<Score>>,
    /// The errors, or else the warnings.
    pub report: Option<Arc<String>>,
    pub is_sound: bool,
}

/// What turns later text into code. It never runs on the audio thread.
///
/// # Safety
/// Each program is laid out to join the runner's first and those that were given before it.
pub unsafe trait LaterCompiler: Send {
    fn compile(
        &mut self,
        request: CompileRequest,
        text: &str,
        is_cancelled: &(dyn Fn() -> bool + Sync),
    ) -> CompiledText;
}

struct CompileJob {
    request: CompileRequest,
    text: NonNull<str>,
}

// SAFETY: `CompileWorker` keeps the text as it is until the job is answered or the thread has ended.
unsafe impl Send for CompileJob {}

/// One job is under way at a time, so neither queue can fill.
struct CompileQueues {
    job: ArrayQueue<CompileJob>,
    answer: ArrayQueue<CompiledText>,
    is_closed: AtomicBool,
}

pub(super) struct CompileWorker {
    queues: Arc<CompileQueues>,
    handle: Option<JoinHandle<()>>,
    pub thread: Thread,
    /// That of the job which is under way.
    text: Option<Text>,
}

impl CompileQueues {
    fn serve(&self, mut compiler: Box<dyn LaterCompiler>) {
        let is_closed = || self.is_closed.load(Ordering::Acquire);
        let mut given = Vec::<Arc<dyn Any + Send + Sync>>::new();
        while !is_closed() {
            let job = self.job.pop();
            given.retain(|part| Arc::strong_count(part) > 1);
            let Some(CompileJob { request, text }) = job else {
                thread::park();
                continue;
            };
            // SAFETY: see `CompileJob`.
            let compile = || compiler.compile(request, unsafe { text.as_ref() }, &is_closed);
            let answer = catch_unwind(AssertUnwindSafe(compile)).unwrap_or_else(|_| CompiledText {
                report: Some(Arc::new("internal error: Endop could not read this text".into())),
                ..CompiledText::default()
            });
            if let Some(program) = &answer.program {
                given.extend([Arc::clone(program) as _, Arc::clone(&program.labels) as _]);
            }
            given.extend(answer.score.clone().map(|score| score as _));
            given.extend(answer.report.clone().map(|report| report as _));
            let _ = self.answer.push(answer);
        }
    }
}

impl CompileWorker {
    pub fn start(compiler: Box<dyn LaterCompiler>, stack_bytes: usize) -> std::io::Result<Self> {
        let queues = Arc::new(CompileQueues {
            job: ArrayQueue::new(1),
            answer: ArrayQueue::new(1),
            is_closed: AtomicBool::new(false),
        });
        let own = Arc::clone(&queues);
        let builder = thread::Builder::new().name("endop compile".into()).stack_size(stack_bytes);
        let handle = builder.spawn(move || own.serve(compiler))?;
        Ok(Self { queues, thread: handle.thread().clone(), handle: Some(handle), text: None })
    }

    /// Only while no job is under way.
    pub fn submit(&mut self, request: CompileRequest, text: Text) {
        assert!(self.text.is_none());
        let text = NonNull::from(&**self.text.insert(text));
        let _ = self.queues.job.push(CompileJob { request, text });
        self.thread.unpark();
    }

    pub fn take_answer(&mut self, can_block: bool) -> Option<CompiledText> {
        for turn in 0usize.. {
            if let Some(answer) = self.queues.answer.pop() {
                self.text = None;
                return Some(answer);
            }
            match turn {
                _ if !can_block || self.text.is_none() => break,
                ..YIELDS_BEFORE_SLEEP => thread::yield_now(),
                _ => thread::sleep(Duration::from_micros(100)),
            }
        }
        None
    }
}

impl Drop for CompileWorker {
    fn drop(&mut self) {
        self.queues.is_closed.store(true, Ordering::Release);
        self.thread.unpark();
        let _ = self.handle.take().map(JoinHandle::join);
    }
}
