//! A constant-time allocator over chunks that another thread can supply.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ptr::NonNull;
use std::rc::Rc;

use rlsf::Tlsf;

use super::feeder::ChunkSupply;
use crate::fault::{Fault, FaultKind, Outcome};

/// Every block starts on a cache line, as the widest vectors like.
pub const BLOCK_ALIGN: usize = 64;
/// The most that one program's pool may take from the system.
pub const MAX_POOL_BYTES: usize = 3 << 29;
const BYTES_PER_STEP: usize = 8;
const MAX_CHUNKS: usize = 1024;
const SMALLEST_CHUNK_BYTES: usize = 2 << 20;

/// Memory from the system, for a pool to divide.
pub struct Chunk {
    start: NonNull<u8>,
    layout: Layout,
}

// SAFETY: a chunk is the only owner of its bytes.
unsafe impl Send for Chunk {}

impl Chunk {
    /// Calls the system allocator: never on the audio thread.
    pub fn new(bytes: usize) -> Option<Self> {
        let layout = Layout::from_size_align(bytes.max(BLOCK_ALIGN), BLOCK_ALIGN).ok()?;
        // SAFETY: the layout is not empty.
        NonNull::new(unsafe { alloc::alloc(layout) }).map(|start| Self { start, layout })
    }

    pub fn bytes(&self) -> usize {
        self.layout.size()
    }

    /// Makes the system provide the pages now, and not when the audio thread first writes to them.
    pub fn touch_pages(&mut self) {
        for offset in (0..self.bytes()).step_by(4096) {
            // SAFETY: the offset is inside the chunk.
            unsafe { self.start.add(offset).write_volatile(0) };
        }
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        // SAFETY: `new` allocated it with this layout.
        unsafe { alloc::dealloc(self.start.as_ptr(), self.layout) }
    }
}

struct Heap {
    blocks: Tlsf<'static, u32, u32, 28, 32>,
    chunks: Vec<Chunk>,
    total_bytes: usize,
    /// Without one, the pool asks the system on the spot.
    supply: Option<ChunkSupply>,
    /// Every block, with the feature `separate-blocks`.
    separate: BTreeMap<NonNull<u8>, Chunk>,
}

/// A handle to one program's memory. Every block holds one, so the chunks outlive the blocks.
#[derive(Clone)]
pub struct Pool(Rc<PoolState>);

struct PoolState {
    heap: RefCell<Heap>,
    bytes_written: Cell<usize>,
}

impl Default for Pool {
    fn default() -> Self {
        let chunks = Vec::with_capacity(MAX_CHUNKS);
        let (blocks, separate) = (Tlsf::new(), BTreeMap::new());
        let heap = RefCell::new(Heap { blocks, chunks, total_bytes: 0, supply: None, separate });
        Self(Rc::new(PoolState { heap, bytes_written: Cell::new(0) }))
    }
}

impl Pool {
    pub(super) fn grow_from(&self, supply: ChunkSupply) {
        self.0.heap.borrow_mut().supply = Some(supply);
    }

    /// Notes that this much has been filled or copied.
    #[inline]
    pub fn count_written(&self, bytes: usize) {
        self.0.bytes_written.update(|sum| sum.wrapping_add(bytes));
    }

    /// Does some work, and also gives the budget steps that its filling and copying cost.
    #[inline]
    pub fn metering<R>(&self, work: impl FnOnce() -> R) -> (R, usize) {
        let before = self.0.bytes_written.get();
        (work(), self.0.bytes_written.get().wrapping_sub(before) / BYTES_PER_STEP)
    }

    /// Uninitialised memory, aligned to [`BLOCK_ALIGN`].
    pub fn allocate(&self, bytes: usize) -> Outcome<NonNull<u8>> {
        self.0.heap.borrow_mut().allocate(bytes)
    }

    /// # Safety
    /// `block` came from this pool's `allocate` and is not used again.
    pub unsafe fn free(&self, block: NonNull<u8>) {
        let mut heap = self.0.heap.borrow_mut();
        if cfg!(feature = "separate-blocks") {
            heap.total_bytes -=
                heap.separate.remove(&block).expect("a block is freed once").bytes();
            return;
        }
        // SAFETY: the caller's promise.
        unsafe { heap.blocks.deallocate(block, BLOCK_ALIGN) }
    }
}

impl Heap {
    fn allocate(&mut self, bytes: usize) -> Outcome<NonNull<u8>> {
        let layout = Layout::from_size_align(bytes, BLOCK_ALIGN).map_err(|_| over_limit())?;
        if cfg!(feature = "separate-blocks") {
            let fits = bytes <= MAX_POOL_BYTES.saturating_sub(self.total_bytes);
            let chunk = fits.then(|| Chunk::new(bytes)).flatten().ok_or_else(over_limit)?;
            self.total_bytes += chunk.bytes();
            return Ok(self.separate.entry(chunk.start).or_insert(chunk).start);
        }
        loop {
            if let Some(block) = self.blocks.allocate(layout) {
                return Ok(block);
            }
            self.grow(bytes)?;
        }
    }

    #[cold]
    fn grow(&mut self, block_bytes: usize) -> Outcome {
        // The allocator rounds a request up to its size class, a 32nd at most, and adds headers.
        let needed_bytes = block_bytes.saturating_add(block_bytes / 16 + 4096);
        let room_bytes = MAX_POOL_BYTES.saturating_sub(self.total_bytes);
        if needed_bytes > room_bytes || self.chunks.len() == MAX_CHUNKS {
            return Err(over_limit());
        }
        let chunk = match &self.supply {
            Some(supply) => supply.take(needed_bytes),
            None => Chunk::new(needed_bytes.max(SMALLEST_CHUNK_BYTES)),
        };
        let chunk = chunk.ok_or_else(|| {
            Fault::new(FaultKind::OutOfMemory, format_args!("the memory pool is empty"))
        })?;
        let bytes = chunk.layout.size();
        // SAFETY: the chunk is unused, and `self.chunks` keeps it for as long as `self.blocks`.
        unsafe {
            self.blocks.insert_free_block_ptr(NonNull::slice_from_raw_parts(chunk.start, bytes))
        };
        self.total_bytes += bytes;
        self.chunks.push(chunk);
        Ok(())
    }
}

fn over_limit() -> Fault {
    let megabytes = MAX_POOL_BYTES >> 20;
    Fault::new(
        FaultKind::Error,
        format_args!("this needs more than the limit of {megabytes} MB of memory"),
    )
}
