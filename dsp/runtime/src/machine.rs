//! What compiled code and opcodes see of the note that is running.

use endop_lang::source::Span;
use endop_units::fault::Fault;
use endop_units::memory::Pool;

use crate::error::RunError;
use crate::ir::FAULTED;
use crate::shared::{Note, SharedState};
use crate::storage::{Base, Place};
use crate::values::PFields;

/// One pass over one note. The pointers are valid for as long as the pass.
#[repr(C)]
pub struct Machine {
    /// Indexed by [`Base`]; the machine's own address is not kept.
    pub bases: [*mut u8; 4],
    /// Steps left. Loop back-edges and calls spend them.
    pub budget: i64,
    pub tied: i64,
    pub reinitialising: i64,
    /// The last entry of the init function that the pass has come by.
    pub resume: i64,
    pub details: [f64; 2],
    pub in_init_pass: bool,
    /// Whether an init pass can be left, to go on in a later period.
    pub(crate) can_wait: bool,
    /// Whether the note has a fade.
    pub(crate) is_fading: bool,
    /// Whether the note runs side by side with others, and so waits at a pause.
    pub(crate) is_staged: bool,
    /// The orchestra's.
    pub ksmps: usize,
    pub(crate) shared: *mut SharedState,
    /// The samples of the output bus.
    pub(crate) output: *mut f64,
    pub(crate) note: *mut Note,
    pub(crate) fields: *const PFields,
    pub(crate) root: *mut u8,
    pub(crate) error: Option<RunError>,
}

impl Machine {
    pub const BUDGET: Place = Self::place(std::mem::offset_of!(Self, budget));
    pub const TIED: Place = Self::place(std::mem::offset_of!(Self, tied));
    pub const REINITIALISING: Place = Self::place(std::mem::offset_of!(Self, reinitialising));
    pub const RESUME: Place = Self::place(std::mem::offset_of!(Self, resume));
    pub const DETAILS: Place = Self::place(std::mem::offset_of!(Self, details));

    pub(crate) const SHARED: Place = Self::place(std::mem::offset_of!(Self, shared));
    pub(crate) const OUTPUT: Place = Self::place(std::mem::offset_of!(Self, output));
    pub(crate) const FADING: Place = Self::place(std::mem::offset_of!(Self, is_fading));
    pub(crate) const NOTE: Place = Self::place(std::mem::offset_of!(Self, note));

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

    /// # Safety
    /// The pass is not over.
    #[inline]
    pub unsafe fn pool(&self) -> &Pool {
        // SAFETY: the caller's promise.
        unsafe { &(*self.shared).pool }
    }

    #[cold]
    pub fn fail_without_place(&mut self, fault: Fault) -> u32 {
        self.error = Some(RunError { fault, opcode: None, span: Span::default() });
        FAULTED
    }
}

/// Takes steps from a budget. It saturates far above `i64::MIN`, so that compiled code can go on
/// subtracting.
#[inline]
pub(crate) fn spend(budget_steps: &mut i64, steps: usize) {
    *budget_steps = budget_steps.saturating_sub_unsigned(steps as u64).max(i64::MIN / 2);
}
