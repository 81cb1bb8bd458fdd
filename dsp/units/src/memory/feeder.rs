//! A thread that keeps memory ready for the pools on the audio thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread::{self, JoinHandle, Thread};

use crossbeam::queue::ArrayQueue;

use super::pool::{Chunk, Pool};

const SMALL_CHUNK_BYTES: usize = 4 << 20;
const SMALL_CHUNKS: usize = 2;
/// Its pages cost nothing until they are used.
const LARGE_CHUNK_BYTES: usize = 64 << 20;

struct SpareChunks {
    small: ArrayQueue<Chunk>,
    /// Its size is in `large_bytes`, which is 0 while there is none.
    large: ArrayQueue<Chunk>,
    large_bytes: AtomicUsize,
    /// The size of a request that could not be met; 0 once the feeder has answered it.
    wanted_bytes: AtomicUsize,
    is_closed: AtomicBool,
}

pub struct Feeder {
    reserve: Arc<SpareChunks>,
    thread: Option<JoinHandle<()>>,
    is_live: bool,
}

/// A pool's access to the feeder's spare chunks.
pub struct ChunkSupply {
    reserve: Arc<SpareChunks>,
    feeder: Option<Thread>,
    /// Whether to wait for the feeder, as only an offline render may.
    waits: bool,
}

impl SpareChunks {
    fn refill(&self, is_live: bool) {
        while !self.small.is_full()
            && let Some(mut chunk) = Chunk::new(SMALL_CHUNK_BYTES)
        {
            if is_live {
                chunk.touch_pages();
            }
            let _ = self.small.push(chunk);
        }
        let wanted_bytes = self.wanted_bytes.load(Ordering::Acquire);
        let spare_bytes = self.large_bytes.load(Ordering::Acquire);
        if spare_bytes < wanted_bytes.max(1) {
            // A chunk that a pool has just claimed is still in the queue, and must stay there.
            if spare_bytes > 0 && self.large_bytes.swap(0, Ordering::AcqRel) > 0 {
                drop(self.large.pop());
            }
            let bytes = wanted_bytes.max(LARGE_CHUNK_BYTES);
            if Chunk::new(bytes).is_some_and(|chunk| self.large.push(chunk).is_ok()) {
                self.large_bytes.store(bytes, Ordering::Release);
            }
        }
        let _ = self.wanted_bytes.compare_exchange(
            wanted_bytes,
            0,
            Ordering::AcqRel,
            Ordering::Acquire,
        );
    }

    fn take(&self, bytes: usize) -> Option<Chunk> {
        let small = if bytes <= SMALL_CHUNK_BYTES { self.small.pop() } else { None };
        small.or_else(|| {
            let is_enough = |large_bytes| (large_bytes >= bytes).then_some(0);
            self.large_bytes.fetch_update(Ordering::AcqRel, Ordering::Acquire, is_enough).ok()?;
            self.large.pop()
        })
    }
}

impl Feeder {
    pub fn new(is_live: bool) -> Self {
        let (large_bytes, wanted_bytes, is_closed) = Default::default();
        let reserve = Arc::new(SpareChunks {
            small: ArrayQueue::new(SMALL_CHUNKS),
            large: ArrayQueue::new(1),
            large_bytes,
            wanted_bytes,
            is_closed,
        });
        reserve.refill(is_live);
        let own = Arc::clone(&reserve);
        let feed = move || {
            while !own.is_closed.load(Ordering::Acquire) {
                own.refill(is_live);
                thread::park();
            }
        };
        Self {
            reserve,
            thread: thread::Builder::new().name("endop memory".into()).spawn(feed).ok(),
            is_live,
        }
    }

    /// Makes the pool grow from this feeder, and no longer from the system.
    pub fn feed(&self, pool: &Pool) {
        pool.grow_from(self.supply());
    }

    fn supply(&self) -> ChunkSupply {
        let feeder = self.thread.as_ref().map(|thread| thread.thread().clone());
        ChunkSupply {
            reserve: Arc::clone(&self.reserve),
            waits: !self.is_live && feeder.is_some(),
            feeder,
        }
    }
}

impl Drop for Feeder {
    fn drop(&mut self) {
        self.reserve.is_closed.store(true, Ordering::Release);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

impl ChunkSupply {
    pub fn take(&self, bytes: usize) -> Option<Chunk> {
        let wake = || self.feeder.iter().for_each(Thread::unpark);
        let mut chunk = self.reserve.take(bytes);
        if chunk.is_none() {
            self.reserve.wanted_bytes.store(bytes, Ordering::Release);
            while self.waits && self.reserve.wanted_bytes.load(Ordering::Acquire) != 0 {
                wake();
                thread::yield_now();
            }
            chunk = self.reserve.take(bytes);
        }
        wake();
        chunk
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tap_that_waits_is_never_left_empty() {
        let feeder = Feeder::new(false);
        let supply = feeder.supply();
        for round in 0..20_000 {
            let bytes = [1, SMALL_CHUNK_BYTES + 1, LARGE_CHUNK_BYTES + 1][round % 7 % 3];
            assert!(
                supply.take(bytes).is_some_and(|chunk| chunk.bytes() >= bytes),
                "round {round}"
            );
        }
    }
}
