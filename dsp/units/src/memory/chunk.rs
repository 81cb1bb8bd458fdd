//! Memory from the system, for a pool to divide.

use std::alloc::{self, Layout};
use std::ptr::NonNull;

use super::pool::BLOCK_ALIGN;

const PAGE_BYTES: usize = 4096;
/// The allocator's own words lie within so many bytes of a block's edge, or of a chunk's.
const EDGE_BYTES: usize = 4096;

pub(super) struct Chunk {
    pub start: NonNull<u8>,
    layout: Layout,
    /// How many bytes from its start on have been in a block. The rest are zeros.
    used_bytes: usize,
}

// SAFETY: a chunk is the only owner of its bytes.
unsafe impl Send for Chunk {}

impl Chunk {
    /// Calls the system allocator: never on the audio thread. Unless it `is_resident`, a page costs nothing
    /// until it is first written, and then a page fault.
    pub fn new(bytes: usize, is_resident: bool) -> Option<Self> {
        // Asked to align zeros, the standard allocator would write them itself.
        let layout = Layout::from_size_align(bytes.max(1), 1).ok()?;
        // SAFETY: the layout is not empty.
        let start = NonNull::new(unsafe { alloc::alloc_zeroed(layout) })?;
        if is_resident {
            for offset in (0..bytes).step_by(PAGE_BYTES).chain(bytes.checked_sub(1)) {
                // SAFETY: the offset is inside the chunk.
                unsafe { start.add(offset).write_volatile(0) };
            }
        }
        Some(Self { start, layout, used_bytes: 0 })
    }

    /// One block, of which a memory checker knows the edges and that it holds nothing yet.
    pub fn for_one_block(bytes: usize) -> Option<Self> {
        let layout = Layout::from_size_align(bytes.max(BLOCK_ALIGN), BLOCK_ALIGN).ok()?;
        // SAFETY: the layout is not empty.
        let start = NonNull::new(unsafe { alloc::alloc(layout) })?;
        Some(Self { start, layout, used_bytes: layout.size() })
    }

    pub fn bytes(&self) -> usize {
        self.layout.size()
    }

    /// Gives how many bytes at the start of a new block may have been written before.
    #[inline]
    pub fn mark_used(&mut self, block: NonNull<u8>, bytes: usize) -> usize {
        let (offset, used_bytes) = (block.addr().get() - self.start.addr().get(), self.used_bytes);
        self.used_bytes = used_bytes.max(offset + bytes);
        if offset + bytes + EDGE_BYTES > self.bytes() {
            return bytes;
        }
        (used_bytes.saturating_sub(offset) + EDGE_BYTES).min(bytes)
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        // SAFETY: it was allocated with this layout.
        unsafe { alloc::dealloc(self.start.as_ptr(), self.layout) }
    }
}
