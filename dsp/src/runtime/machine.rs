//! What compiled code and opcodes see of the note that is running.

use std::panic::{AssertUnwindSafe, catch_unwind};

use endop_lang::source::Span;

use super::{FAULTED, FINISHED, Fields};
use crate::engine::{Note, World};
use crate::fault::{Fault, FaultKind, Outcome};
use crate::opcode::{Base, Place, Site};

/// A fault, with the place that it came from.
#[derive(Clone, Debug)]
pub struct RunError {
    pub fault: Fault,
    pub opcode: Option<&'static str>,
    pub span: Span,
}

/// One pass over one note. The pointers are valid for as long as the pass.
#[repr(C)]
pub struct Machine {
    /// Indexed by [`Base`]; the machine's own address is not kept.
    pub bases: [*mut u8; 4],
    /// Steps left. Loop back-edges and calls spend them.
    pub budget: i64,
    pub tied: i64,
    pub reinitialising: i64,
    pub details: [f64; 2],
    pub in_init_pass: bool,
    /// The orchestra's.
    pub ksmps: usize,
    pub world: *mut World,
    pub note: *mut Note,
    pub fields: *const Fields,
    pub(super) root: *mut u8,
    pub(super) error: Option<RunError>,
}

impl Machine {
    pub const BUDGET: Place = Self::place(std::mem::offset_of!(Self, budget));
    pub const TIED: Place = Self::place(std::mem::offset_of!(Self, tied));
    pub const REINITIALISING: Place = Self::place(std::mem::offset_of!(Self, reinitialising));
    pub const DETAILS: Place = Self::place(std::mem::offset_of!(Self, details));

    pub const fn base_offset(base: Base) -> usize {
        std::mem::offset_of!(Self, bases) + base as usize * size_of::<*mut u8>()
    }

    const fn place(offset: usize) -> Place {
        Place { base: Base::Machine, offset: offset as u32 }
    }

    #[inline(always)]
    pub fn frame(&self) -> *mut u8 {
        self.bases[Base::Frame as usize]
    }

    #[inline(always)]
    pub fn address(&self, place: Place) -> *mut u8 {
        self.bases[place.base as usize].wrapping_add(place.offset as usize)
    }

    /// The string that `number` stands for, if it came from a string p-field.
    #[inline]
    pub fn field_text<'a>(&self, number: f64) -> Option<&'a str> {
        // SAFETY: the fields outlive the pass, and their strings do not change during it.
        unsafe { &*self.fields }.text_of(number)
    }

    /// Runs an opcode's work, leaving a fault or a panic in the machine instead of unwinding
    /// through machine code.
    ///
    /// # Safety
    /// `machine` is valid, and nothing else is using its error.
    #[inline(always)]
    pub unsafe fn guard_opcode(
        machine: *mut Self,
        site: &Site,
        work: impl FnOnce() -> Outcome,
    ) -> u32 {
        let outcome = catch_unwind(AssertUnwindSafe(|| match work() {
            Ok(()) => FINISHED,
            // SAFETY: the caller's promise.
            Err(fault) => unsafe { (*machine).fail(site, fault) },
        }));
        // SAFETY: the caller's promise.
        outcome.unwrap_or_else(|_| unsafe { (*machine).fail_by_panic(site) })
    }

    #[cold]
    pub fn fail_without_place(&mut self, fault: Fault) -> u32 {
        self.error = Some(RunError { fault, opcode: None, span: Span::default() });
        FAULTED
    }

    #[cold]
    #[inline(never)]
    fn fail(&mut self, site: &Site, fault: Fault) -> u32 {
        let opcode = Some(site.name).filter(|name| !name.starts_with('#'));
        self.error = Some(RunError { fault, opcode, span: site.span });
        FAULTED
    }

    #[cold]
    #[inline(never)]
    fn fail_by_panic(&mut self, site: &Site) -> u32 {
        self.fail(
            site,
            Fault::new(FaultKind::Panic, format_args!("internal error: this is a fault in Endop")),
        )
    }
}

/// It stops far from the end of the range, so that compiled code can go on subtracting.
#[inline]
pub fn spend(budget_steps: &mut i64, steps: usize) {
    *budget_steps = budget_steps.saturating_sub_unsigned(steps as u64).max(i64::MIN / 2);
}
