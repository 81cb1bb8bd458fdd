//! A thread that keeps memory ready for the pools on the audio thread.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::thread::{self, JoinHandle, Thread};

use crossbeam::queue::ArrayQueue;

use super::chunk::Chunk;
use crate::fault::{Fault, FaultKind, Outcome};

const SMALL_CHUNK_BYTES: usize = 4 << 20;
const LARGE_CHUNK_BYTES: usize = 64 << 20;

struct SpareChunks {
    small: ArrayQueue<Chunk>,
    /// Its pages cost nothing until they are used, so a live pool takes it only if it cannot wait.
    large: ArrayQueue<Chunk>,
    /// One chunk for all the requests that could not be met.
    ordered: ArrayQueue<Chunk>,
    /// The sum of those requests, until their chunk is taken.
    wanted_bytes: AtomicUsize,
    /// The system has had no memory for them.
    is_refused: AtomicBool,
    /// Whether a pool stands still until its chunk comes, as only a render or a bounce may.
    blocks: AtomicBool,
    is_live: bool,
    is_closed: AtomicBool,
}

pub struct Feeder {
    reserve: Arc<SpareChunks>,
    thread: Option<JoinHandle<()>>,
}

/// A pool's access to the feeder's spare chunks.
pub struct ChunkSupply {
    reserve: Arc<SpareChunks>,
    feeder: Option<Thread>,
}

impl SpareChunks {
    fn refill(&self) {
        let chunk_of = |bytes| Chunk::new(bytes, self.is_live);
        if self.ordered.is_empty()
            && let bytes @ 1.. = self.wanted_bytes.load(SeqCst)
        {
            match chunk_of(bytes.max(SMALL_CHUNK_BYTES)) {
                Some(chunk) => drop(self.ordered.push(chunk)),
                None => {
                    self.is_refused.store(true, SeqCst);
                    self.wanted_bytes.store(0, SeqCst);
                }
            }
        }
        while !self.small.is_full()
            && let Some(chunk) = chunk_of(SMALL_CHUNK_BYTES)
        {
            let _ = self.small.push(chunk);
        }
        if self.large.is_empty() {
            let _ = Chunk::new(LARGE_CHUNK_BYTES, false).map(|chunk| self.large.push(chunk));
        }
    }

    fn take_ordered(&self) -> Option<Chunk> {
        if self.ordered.is_empty() {
            return None;
        }
        // First, or the feeder could meet the same requests twice.
        self.wanted_bytes.store(0, SeqCst);
        self.ordered.pop()
    }
}

impl Feeder {
    pub fn new(is_live: bool) -> Self {
        let (wanted_bytes, is_refused, is_closed) = Default::default();
        let reserve = Arc::new(SpareChunks {
            // A live one takes up memory while it waits.
            small: ArrayQueue::new(if is_live { 1 } else { 2 }),
            large: ArrayQueue::new(1),
            ordered: ArrayQueue::new(1),
            wanted_bytes,
            is_refused,
            blocks: (!is_live).into(),
            is_live,
            is_closed,
        });
        reserve.refill();
        let own = Arc::clone(&reserve);
        let feed = move || {
            while !own.is_closed.load(SeqCst) {
                own.refill();
                thread::park();
            }
        };
        Self {
            reserve,
            thread: thread::Builder::new().name("endop memory".into()).spawn(feed).ok(),
        }
    }

    /// Has live pools stand still for memory, as those of a render always do.
    pub fn let_pools_block(&self, blocks: bool) {
        self.reserve.blocks.store(blocks || !self.reserve.is_live, SeqCst);
    }

    pub fn supply(&self) -> ChunkSupply {
        let feeder = self.thread.as_ref().map(|thread| thread.thread().clone());
        ChunkSupply { reserve: Arc::clone(&self.reserve), feeder }
    }
}

impl Drop for Feeder {
    fn drop(&mut self) {
        self.reserve.is_closed.store(true, SeqCst);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

impl ChunkSupply {
    /// A chunk, which is smaller than `bytes` only if it was ordered for another request. If there is none,
    /// a caller that `can_retry` gets [`FaultKind::NotReady`].
    pub(super) fn take(&self, bytes: usize, room_bytes: usize, can_retry: bool) -> Outcome<Chunk> {
        let reserve = &*self.reserve;
        let blocks = reserve.blocks.load(SeqCst);
        let takes_large = bytes <= LARGE_CHUNK_BYTES && !(reserve.is_live && (can_retry || blocks));
        let spare = (reserve.take_ordered())
            .or_else(|| (bytes <= SMALL_CHUNK_BYTES).then(|| reserve.small.pop())?)
            .or_else(|| takes_large.then(|| reserve.large.pop())?);
        if let Some(chunk) = spare {
            self.wake();
            return Ok(chunk);
        }
        let is_empty =
            || Fault::new(FaultKind::OutOfMemory, format_args!("the memory pool is empty"));
        if self.feeder.is_none() || reserve.is_refused.swap(false, SeqCst) {
            return Err(is_empty());
        }
        reserve.wanted_bytes.update(SeqCst, SeqCst, |sum| (sum + bytes).min(room_bytes));
        self.wake();
        if !blocks {
            return Err(if can_retry { Fault::not_ready() } else { is_empty() });
        }
        while self.is_pending() {
            thread::yield_now();
        }
        reserve.is_refused.store(false, SeqCst);
        reserve.take_ordered().ok_or_else(is_empty)
    }

    /// Whether the feeder is still at work on a request.
    pub(super) fn is_pending(&self) -> bool {
        self.reserve.wanted_bytes.load(SeqCst) > 0 && self.reserve.ordered.is_empty()
    }

    fn wake(&self) {
        self.feeder.iter().for_each(Thread::unpark);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pool_that_blocks_is_never_left_empty() {
        let feeder = Feeder::new(false);
        let supply = feeder.supply();
        for round in 0..20_000 {
            let bytes = [1, SMALL_CHUNK_BYTES + 1, LARGE_CHUNK_BYTES + 1][round % 7 % 3];
            let chunk = supply.take(bytes, usize::MAX, false);
            assert!(chunk.is_ok_and(|chunk| chunk.bytes() >= bytes), "round {round}");
        }
    }

    #[test]
    fn a_live_request_that_can_be_made_again_is_met_later() {
        let (feeder, bytes) = (Feeder::new(true), 3 * SMALL_CHUNK_BYTES);
        let supply = feeder.supply();
        let first = supply.take(bytes, usize::MAX, true);
        assert!(first.is_err_and(|fault| fault.kind == FaultKind::NotReady));
        while supply.is_pending() {
            thread::yield_now();
        }
        assert!(supply.take(bytes, usize::MAX, true).is_ok_and(|chunk| chunk.bytes() == bytes));
    }
}
