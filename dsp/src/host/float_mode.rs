//! Flushes denormal numbers to zero, the same way for every caller, since they are very slow.

use std::arch::asm;

/// Restores the thread's floating-point mode when it is dropped.
pub struct FlushToZero(u64);

impl FlushToZero {
    pub fn enable() -> Self {
        let earlier = read();
        write(earlier | FLUSH_BITS);
        Self(earlier)
    }
}

impl Drop for FlushToZero {
    fn drop(&mut self) {
        write(self.0);
    }
}

const FLUSH_BITS: u64 = if cfg!(target_arch = "x86_64") { 0x8040 } else { 1 << 24 };

fn read() -> u64 {
    let mut mode = 0u64;
    // SAFETY: it only stores the control register in `mode`.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack));
        #[cfg(target_arch = "aarch64")]
        asm!("mrs {}, fpcr", inout(reg) mode, options(nostack));
    }
    mode
}

fn write(mode: u64) {
    // SAFETY: the mode differs from a valid one only in how denormal numbers are treated.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack));
        #[cfg(target_arch = "aarch64")]
        asm!("msr fpcr, {}", in(reg) mode, options(nostack));
    }
}
