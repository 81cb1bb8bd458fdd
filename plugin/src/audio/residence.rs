//! Has the system map code before the audio thread first runs it, which would be a page fault.

use std::ffi::{c_int, c_void};
use std::sync::Once;

/// Since Linux 5.14. An older one refuses it, and nothing else changes.
const POPULATE_READ: c_int = 22;

unsafe extern "C" {
    safe fn tgamma(x: f64) -> f64;
}

/// For Endop's own library, and the system's maths library.
pub fn load_code_pages() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let functions = [load_code_pages as *const (), tgamma as *const ()];
        let mut addresses = functions.map(|function| function.addr());
        // SAFETY: `visit` takes its argument for these two addresses.
        unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut addresses).cast()) };
    });
}

unsafe extern "C" fn visit(
    object: *mut libc::dl_phdr_info,
    _: usize,
    addresses: *mut c_void,
) -> c_int {
    // SAFETY: the loader describes an object that stays mapped during the call, and advice changes no memory.
    unsafe {
        let (object, addresses) = (&*object, &*addresses.cast::<[usize; 2]>());
        let headers = std::slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into());
        let of_kind = |kind| {
            headers.iter().filter(move |header| header.p_type == kind).map(|header| {
                let start = (object.dlpi_addr + header.p_vaddr) as usize;
                start..start + header.p_filesz as usize
            })
        };
        // The tables for unwinding end their segment, and only a panic reads them.
        let unwinding = of_kind(libc::PT_GNU_EH_FRAME).next().map_or(0, |tables| tables.start);
        let segments = of_kind(libc::PT_LOAD)
            .map(|own| own.start..if own.contains(&unwinding) { unwinding } else { own.end });
        if segments.clone().any(|segment| addresses.iter().any(|address| segment.contains(address)))
        {
            let page_bytes = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            for segment in segments {
                let start = segment.start - segment.start % page_bytes;
                libc::madvise(start as *mut c_void, segment.end - start, POPULATE_READ);
            }
        }
    }
    0
}
