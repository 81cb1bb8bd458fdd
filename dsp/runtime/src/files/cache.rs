//! The cache of decoded sound files and whatever else only the file worker can load, by name.
//!
//! A file is loaded on the spot while the patch is built, and waited for in a render or a bounce.
//! Otherwise the cache gives [`Fault::not_ready`], and the engine tries again when it has arrived.

use std::any::TypeId;
use std::hash::BuildHasher;
use std::sync::Arc;

use arrayvec::ArrayString;
use endop_units::fault::{Fault, Outcome, fault, require};
use endop_units::memory::{Buffer, Pool};
use rustc_hash::FxBuildHasher;

use super::Folders;
use super::worker::{FileJob, FileWorker, Loaded, MAX_JOBS};
use crate::values::Text;

const MAX_FILES: usize = 16_384;

pub trait Load: Sized + Send + Sync + 'static {
    /// Never runs on the audio thread.
    fn load(name: &str, options: [u32; 4], folders: &Folders) -> Result<Self, String>;
}

struct CachedFile {
    /// `None` once the entry has been forgotten.
    kind: Option<TypeId>,
    name: Text,
    options: [u32; 4],
    /// Kept for as long as the patch, so that no note drops the last handle.
    answer: Option<Outcome<Loaded>>,
}

pub struct FileCache {
    entries: Buffer<CachedFile>,
    /// The hash of each entry's name with its index, in order.
    by_name: Buffer<(u64, usize)>,
    folders: Folders,
    /// There is none while the patch is being built.
    worker: Option<FileWorker>,
    /// Whether the caller may stand still for the worker.
    blocks: bool,
    unanswered: usize,
    pool: Pool,
}

impl FileCache {
    pub fn new(pool: &Pool, folders: Folders) -> Self {
        let (entries, pool) = (Buffer::new(), pool.clone());
        Self {
            entries,
            by_name: Buffer::new(),
            folders,
            worker: None,
            blocks: true,
            unanswered: 0,
            pool,
        }
    }

    /// Call it when the patch is built: from now on the caller is the audio thread.
    pub fn start_worker(&mut self) -> Outcome {
        let worker = FileWorker::start(self.folders.clone());
        self.worker = Some(worker.map_err(|error| fault!("cannot start a thread: {error}"))?);
        Ok(())
    }

    pub fn let_block(&mut self, blocks: bool) {
        self.blocks = blocks;
    }

    pub fn may_write(&self) -> bool {
        !self.folders.writable.is_empty()
    }

    pub fn fetch<T: Load>(&mut self, name: &str, options: [u32; 4]) -> Outcome<Arc<T>> {
        let kind = Some(TypeId::of::<T>());
        let hash = FxBuildHasher.hash_one(name);
        let first = self.by_name.partition_point(|&(own, _)| own < hash);
        let mut same_hash = self.by_name[first..]
            .iter()
            .take_while(|(own, _)| *own == hash)
            .map(|&(_, index)| index);
        let is_same = |entry: &CachedFile| {
            entry.kind == kind && entry.options == options && *entry.name == *name
        };
        let index = match same_hash.find(|&index| is_same(&self.entries[index])) {
            Some(index) => index,
            None => self.start_loading::<T>(name, options)?,
        };
        let loaded = self.entries[index].answer.clone().ok_or_else(Fault::not_ready)??;
        loaded.downcast().map_err(|_| fault!("\"{name}\" is open as another kind of file"))
    }

    fn start_loading<T: Load>(&mut self, name: &str, options: [u32; 4]) -> Outcome<usize> {
        let id = self.entries.len();
        require!(id < MAX_FILES, "the piece uses more than the limit of {MAX_FILES} files");
        if self.unanswered == MAX_JOBS {
            return Err(Fault::not_ready());
        }
        let job = FileJob {
            id,
            kind: TypeId::of::<T>(),
            run: |name, options, folders| Ok(Arc::new(T::load(name, options, folders)?)),
            name: ArrayString::from(name).map_err(|_| fault!("the file's name is too long"))?,
            options,
        };
        let key = (FxBuildHasher.hash_one(name), id);
        let (kind, name) = (Some(TypeId::of::<T>()), Text::new(&self.pool, name)?);
        self.entries.push(&self.pool, CachedFile { kind, name, options, answer: None })?;
        self.by_name.insert(&self.pool, self.by_name.partition_point(|&own| own < key), key)?;
        let Some(worker) = &mut self.worker else {
            self.entries[id].answer = Some(job.carry_out(&self.folders));
            return Ok(id);
        };
        self.unanswered += 1;
        worker.submit(job);
        while self.blocks && self.is_busy() {
            self.wait_for(|| ())?;
            self.collect();
        }
        Ok(id)
    }

    /// Makes the next fetch of this name start afresh, as after the file has been written.
    pub fn forget<T: Load>(&mut self, name: &str) {
        let is_same =
            |entry: &CachedFile| entry.kind == Some(TypeId::of::<T>()) && *entry.name == *name;
        self.entries.iter_mut().filter(|entry| is_same(entry)).for_each(|entry| entry.kind = None);
    }

    /// The same for every way of loading the name but `T`, which is how it is written.
    pub fn forget_all_but<T: Load>(&mut self, name: &str) {
        let is_stale =
            |entry: &CachedFile| entry.kind != Some(TypeId::of::<T>()) && *entry.name == *name;
        self.entries.iter_mut().filter(|entry| is_stale(entry)).for_each(|entry| entry.kind = None);
    }

    /// Runs `work` off the audio thread and waits for it, which a live patch cannot.
    pub fn wait_for<R: Send>(&mut self, work: impl FnOnce() -> R + Send) -> Outcome<R> {
        require!(self.blocks, "a live patch cannot wait for a file");
        let Some(worker) = &mut self.worker else { return Ok(work()) };
        let (mut work, mut result) = (Some(work), None);
        worker.call(&mut || result = work.take().map(|work| work()));
        result.ok_or_else(|| fault!("internal error: the work on a file has failed"))
    }

    #[inline]
    pub fn is_busy(&self) -> bool {
        self.unanswered > 0
    }

    /// Takes in what the worker has finished, and says whether there was anything.
    pub fn collect(&mut self) -> bool {
        let before = self.unanswered;
        while self.is_busy()
            && let Some((id, answer)) = self.worker.as_ref().and_then(FileWorker::take_answer)
        {
            self.entries[id].answer = Some(answer);
            self.unanswered -= 1;
        }
        self.unanswered < before
    }
}
