//! The file worker: a patch's thread for the I/O that the audio thread may not do.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use arrayvec::ArrayString;
use crossbeam::queue::ArrayQueue;
use endop_units::fault::{Outcome, fault};

use super::Folders;

/// How many jobs can be under way.
pub const MAX_JOBS: usize = 32;
/// Most waits are over within this many yields, and a longer one should not keep a core busy.
const YIELDS_BEFORE_SLEEP: usize = 200;

pub type Loaded = Arc<dyn Any + Send + Sync>;

/// What the patches of one template have loaded, so that each file is read and held once.
#[derive(Debug, Default)]
pub struct LoadedFiles(Mutex<HashMap<LoadKey, Loaded>>);

/// The type that is loaded, the file's name, and the options.
type LoadKey = (TypeId, String, [u32; 4]);

pub struct FileJob {
    pub id: usize,
    pub kind: TypeId,
    pub run: fn(&str, [u32; 4], &Folders) -> Result<Loaded, String>,
    pub name: ArrayString<1024>,
    pub options: [u32; 4],
}

impl FileJob {
    pub fn carry_out(&self, folders: &Folders) -> Outcome<Loaded> {
        let Some(kept) = &folders.loaded else { return self.load(folders) };
        let files = || kept.0.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (self.kind, self.name.to_string(), self.options);
        if let Some(loaded) = files().get(&key) {
            return Ok(Arc::clone(loaded));
        }
        let loaded = self.load(folders)?;
        Ok(Arc::clone(files().entry(key).or_insert(loaded)))
    }

    fn load(&self, folders: &Folders) -> Outcome<Loaded> {
        // A decoder can panic over a damaged file.
        catch_unwind(AssertUnwindSafe(|| (self.run)(&self.name, self.options, folders)))
            .map_err(|_| fault!("the file \"{}\" is damaged", self.name))?
            .map_err(|message| fault!("{message}"))
    }
}

struct WorkerQueues {
    jobs: ArrayQueue<FileJob>,
    /// As long as `jobs`, and the caller keeps no more than that under way, so it cannot fill.
    answers: ArrayQueue<(usize, Outcome<Loaded>)>,
    call: ArrayQueue<&'static mut (dyn FnMut() + Send)>,
    is_call_over: AtomicBool,
    is_closed: AtomicBool,
}

pub struct FileWorker {
    queues: Arc<WorkerQueues>,
    thread: Option<JoinHandle<()>>,
}

impl WorkerQueues {
    fn serve(&self, folders: &Folders) {
        let mut yields_left = 0;
        while !self.is_closed.load(Ordering::Acquire) {
            if let Some(job) = self.jobs.pop() {
                let _ = self.answers.push((job.id, job.carry_out(folders)));
            } else if let Some(call) = self.call.pop() {
                let _ = catch_unwind(AssertUnwindSafe(call));
                self.is_call_over.store(true, Ordering::Release);
                // A caller that has waited is often back at once, and waking a thread is slow.
                yields_left = YIELDS_BEFORE_SLEEP;
            } else if yields_left > 0 {
                yields_left -= 1;
                thread::yield_now();
            } else {
                thread::park();
            }
        }
    }
}

impl FileWorker {
    pub fn start(folders: Folders) -> std::io::Result<Self> {
        let queues = Arc::new(WorkerQueues {
            jobs: ArrayQueue::new(MAX_JOBS),
            answers: ArrayQueue::new(MAX_JOBS),
            call: ArrayQueue::new(1),
            is_call_over: AtomicBool::new(false),
            is_closed: AtomicBool::new(false),
        });
        let own = Arc::clone(&queues);
        let thread = thread::Builder::new().name("endop files".into());
        Ok(Self { queues, thread: Some(thread.spawn(move || own.serve(&folders))?) })
    }

    fn wake(&self) {
        self.thread.iter().for_each(|thread| thread.thread().unpark());
    }

    /// At most [`MAX_JOBS`] may be unanswered.
    pub fn submit(&self, job: FileJob) {
        let _ = self.queues.jobs.push(job);
        self.wake();
    }

    pub fn take_answer(&self) -> Option<(usize, Outcome<Loaded>)> {
        self.queues.answers.pop()
    }

    /// Runs `work` on the worker, after any jobs, and waits for it.
    pub fn call(&mut self, work: &mut (dyn FnMut() + Send)) {
        type Work<'a> = &'a mut (dyn FnMut() + Send + 'a);
        // SAFETY: the worker is done with the closure before it sets the flag that is waited for below.
        let _ = self.queues.call.push(unsafe { std::mem::transmute::<Work, Work<'static>>(work) });
        self.wake();
        let mut turns = 0;
        while !self.queues.is_call_over.swap(false, Ordering::Acquire) {
            turns += 1;
            match turns {
                ..YIELDS_BEFORE_SLEEP => thread::yield_now(),
                _ => thread::sleep(Duration::from_micros(100)),
            }
        }
    }
}

impl Drop for FileWorker {
    fn drop(&mut self) {
        self.queues.is_closed.store(true, Ordering::Release);
        self.wake();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
