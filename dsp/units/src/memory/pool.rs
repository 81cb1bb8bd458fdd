//! A constant-time allocator over chunks that another thread can supply.

use std::alloc::Layout;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ptr::NonNull;
use std::rc::Rc;

use rlsf::Tlsf;

use super::chunk::Chunk;
use super::feeder::ChunkSupply;
use crate::fault::{Fault, FaultKind, Outcome};

/// Every block starts on a cache line, as the widest vectors like.
pub const BLOCK_ALIGN: usize = 64;
/// The most that one program's pool may take from the system.
pub const MAX_POOL_BYTES: usize = 3 << 29;
const BYTES_PER_STEP: usize = 8;
const MAX_CHUNKS: usize = 1024;
const SMALLEST_CHUNK_BYTES: usize = 1 << 19;

struct Heap {
    blocks: Tlsf<'static, u32, u32, 28, 32>,
    /// By address.
    chunks: Vec<Chunk>,
    total_bytes: usize,
    /// Whether what it takes from the system has its pages at once.
    is_resident: bool,
    /// See [`Pool::allow_retries`].
    can_retry: bool,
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
        let heap = RefCell::new(Heap {
            blocks,
            chunks,
            total_bytes: 0,
            is_resident: false,
            can_retry: false,
            supply: None,
            separate,
        });
        Self(Rc::new(PoolState { heap, bytes_written: Cell::new(0) }))
    }
}

impl Pool {
    /// For live playing, in which the audio thread must meet no fresh page. Otherwise a long table or
    /// delay line costs only the pages that it uses.
    pub fn set_resident(&self, is_resident: bool) {
        self.0.heap.borrow_mut().is_resident = is_resident;
    }

    /// Takes so much more from the system, for later.
    pub fn reserve(&self, bytes: usize) -> Outcome {
        self.0.heap.borrow_mut().grow(bytes)
    }

    /// Makes the pool grow from a feeder, and no longer from the system.
    pub fn grow_from(&self, supply: ChunkSupply) {
        self.0.heap.borrow_mut().supply = Some(supply);
    }

    /// Says whether the work that follows can be done again later. A block that the feeder has yet to
    /// supply then gives [`FaultKind::NotReady`]. Gives what held before.
    #[inline]
    pub fn allow_retries(&self, can_retry: bool) -> bool {
        std::mem::replace(&mut self.0.heap.borrow_mut().can_retry, can_retry)
    }

    /// Whether memory has been asked for that has not come yet.
    pub fn is_growing(&self) -> bool {
        self.0.heap.borrow().supply.as_ref().is_some_and(ChunkSupply::is_pending)
    }

    /// What it has taken from the system.
    pub fn total_bytes(&self) -> usize {
        self.0.heap.borrow().total_bytes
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
        let heap = &mut *self.0.heap.borrow_mut();
        let block = heap.find_block(bytes)?;
        heap.mark_used(block, bytes);
        Ok(block)
    }

    /// The same, full of zeros.
    pub fn allocate_zeros(&self, bytes: usize) -> Outcome<NonNull<u8>> {
        let heap = &mut *self.0.heap.borrow_mut();
        let block = heap.find_block(bytes)?;
        let used_bytes = heap.mark_used(block, bytes);
        // SAFETY: the block has `bytes`, and no more than those are used.
        unsafe { block.write_bytes(0, used_bytes) };
        self.count_written(bytes);
        Ok(block)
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
    /// See [`Chunk::mark_used`].
    #[inline]
    fn mark_used(&mut self, block: NonNull<u8>, bytes: usize) -> usize {
        let before = self.chunks.partition_point(|chunk| chunk.start <= block);
        self.chunks[..before].last_mut().map_or(bytes, |chunk| chunk.mark_used(block, bytes))
    }

    fn find_block(&mut self, bytes: usize) -> Outcome<NonNull<u8>> {
        let layout = Layout::from_size_align(bytes, BLOCK_ALIGN).map_err(|_| over_limit())?;
        if cfg!(feature = "separate-blocks") {
            let fits = bytes <= MAX_POOL_BYTES.saturating_sub(self.total_bytes);
            let chunk =
                fits.then(|| Chunk::for_one_block(bytes)).flatten().ok_or_else(over_limit)?;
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
            Some(supply) => supply.take(needed_bytes, room_bytes, self.can_retry)?,
            None => Chunk::new(needed_bytes.max(SMALLEST_CHUNK_BYTES), self.is_resident)
                .ok_or_else(|| {
                    Fault::new(
                        FaultKind::OutOfMemory,
                        format_args!("the system has no more memory"),
                    )
                })?,
        };
        let bytes = chunk.bytes();
        // SAFETY: the chunk is unused, and `self.chunks` keeps it for as long as `self.blocks`.
        unsafe {
            self.blocks.insert_free_block_ptr(NonNull::slice_from_raw_parts(chunk.start, bytes))
        };
        self.total_bytes += bytes;
        self.chunks.insert(self.chunks.partition_point(|own| own.start < chunk.start), chunk);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zeros_are_zeros_wherever_earlier_blocks_have_been() {
        let (pool, mut blocks) = (Pool::default(), Vec::new());
        for round in 0..400usize {
            let bytes =
                [100, 5000, 70_000, 1 << 20, 3000, 9 << 20, 4100][round * 5 % 7] + 8 * round;
            let block = pool.allocate_zeros(bytes).unwrap();
            // SAFETY: the block has so many bytes, and is freed once.
            unsafe {
                let filled = std::slice::from_raw_parts_mut(block.as_ptr(), bytes);
                assert!(filled.iter().fold(0, |any, byte| any | byte) == 0, "round {round}");
                filled.fill(0xFF);
                blocks.push(block);
                while blocks.len() > round % 11 {
                    pool.free(blocks.swap_remove(round * 3 % blocks.len()));
                }
            }
        }
    }
}
