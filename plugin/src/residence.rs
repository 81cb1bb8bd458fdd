//! Has the system map code before the audio thread first runs it, which would be a page fault.

use std::ffi::{c_int, c_void};
use std::ops::Range;
use std::sync::Once;

/// Since Linux 5.14. An older one refuses it, and nothing else changes.
const POPULATE_READ: c_int = 22;

unsafe extern "C" {
    safe fn tgamma(x: f64) -> f64;
}

/// For Endop's own library but its fonts and the code that `off_audio.ld` sets apart, and for the system's maths library.
pub fn load_code_pages() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let mut segments = Vec::<Range<usize>>::new();
        // SAFETY: `add_segments` takes its argument for such a list.
        unsafe { libc::dl_iterate_phdr(Some(add_segments), (&raw mut segments).cast()) };
        let fonts = crate::fonts::definitions();
        let files = fonts.font_data.values().map(|data| data.bytes().as_ptr_range());
        let mut gaps: Vec<_> = files.map(|file| file.start.addr()..file.end.addr()).collect();
        gaps.retain(|gap: &Range<usize>| {
            segments.iter().any(|segment| segment.contains(&gap.start))
        });
        gaps.sort_by_key(|gap| gap.start);
        for segment in segments {
            let mut start = segment.start;
            for gap in gaps.iter().filter(|gap| segment.contains(&gap.start)) {
                advise(std::mem::replace(&mut start, gap.end)..gap.start, POPULATE_READ);
            }
            advise(start..segment.end, POPULATE_READ);
        }
        // The system maps much more than it is asked for. The fonts come back from the file when they are read.
        for gap in gaps {
            advise(
                gap.start + page_bytes()..gap.end.saturating_sub(page_bytes()),
                libc::MADV_DONTNEED,
            );
        }
    });
}

fn page_bytes() -> usize {
    // SAFETY: it takes no pointers.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// Pages may be given up only where they hold constants, which are the same when they come back.
fn advise(addresses: Range<usize>, advice: c_int) {
    let start = addresses.start - addresses.start % page_bytes();
    // SAFETY: neither advice changes what such memory holds.
    unsafe { libc::madvise(start as *mut c_void, addresses.end.saturating_sub(start), advice) };
}

unsafe extern "C" fn add_segments(
    object: *mut libc::dl_phdr_info,
    _: usize,
    list: *mut c_void,
) -> c_int {
    // SAFETY: the loader describes an object, and passes on the list.
    let (object, headers, list) = unsafe {
        let headers = std::slice::from_raw_parts((*object).dlpi_phdr, (*object).dlpi_phnum.into());
        (&*object, headers, &mut *list.cast::<Vec<Range<usize>>>())
    };
    let of_kind = |kind| headers.iter().filter(move |header| header.p_type == kind);
    let addresses = |header: &libc::Elf64_Phdr| {
        let start = (object.dlpi_addr + header.p_vaddr) as usize;
        start..start + header.p_filesz as usize
    };
    let functions = [load_code_pages as *const (), tgamma as *const ()];
    let has_function =
        |header: &_| functions.iter().any(|function| addresses(header).contains(&function.addr()));
    if of_kind(libc::PT_LOAD).any(has_function) {
        // The tables for unwinding end their segment, and only a panic reads them.
        let unwinding = of_kind(libc::PT_GNU_EH_FRAME).next().map_or(0, |own| addresses(own).start);
        // A second segment of code is that of `off_audio.ld`.
        let needed = of_kind(libc::PT_LOAD)
            .filter(|header| header.p_flags & libc::PF_X == 0 || has_function(header));
        list.extend(
            needed
                .map(addresses)
                .map(|own| own.start..if own.contains(&unwinding) { unwinding } else { own.end }),
        );
    }
    0
}
