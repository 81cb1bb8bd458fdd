//! The entry points through which compiled code calls an opcode.

use std::mem::{MaybeUninit, needs_drop};

use super::{Bind, Binder, Checker, Clock, Context, Opcode, Site};
use crate::fault::{Fault, Outcome};
use crate::runtime::{Machine, spend};
use crate::values::{Array, Kind, Type};

/// Returns 0, or 1 with the fault left in the machine. It never unwinds.
pub type Entry = unsafe extern "C" fn(*mut Machine, *const Site) -> u32;

/// Performs the site for the note of each machine, and leaves any fault in that machine.
pub type SideBySide = unsafe fn(&[*mut Machine], &Site);

/// What the compiler needs to place and call an opcode.
#[derive(Clone, Copy)]
pub struct Calls {
    pub state_bytes: usize,
    pub prepare: fn(&[Option<f64>]),
    pub init: Entry,
    pub perform: Entry,
    pub side_by_side: Option<SideBySide>,
    /// See [`super::Filter::TICK_CYCLES`].
    pub tick_cycles: usize,
    pub drop_state: Option<unsafe fn(*mut u8)>,
    pub fits: fn(Checker) -> bool,
}

/// An opcode's place in a frame, which starts as zero bytes.
#[repr(C)]
struct Slot<O> {
    is_filled: bool,
    state: MaybeUninit<O>,
}

impl Calls {
    pub const fn of<O: Opcode>() -> Self {
        assert!(align_of::<O>() <= crate::runtime::FRAME_ALIGN);
        Self {
            state_bytes: size_of::<Slot<O>>(),
            prepare: O::prepare,
            init: O::enter_init,
            perform: O::enter_perform,
            side_by_side: None,
            tick_cycles: 0,
            drop_state: if needs_drop::<O>() { Some(drop_state::<O>) } else { None },
            fits: |checker| checker.fits::<O::Args<'static>>(),
        }
    }
}

/// The state, arguments and context of a call.
///
/// # Safety
/// `site` was compiled for `O` and for the machine's current frame, and for all of `'a` nothing else
/// uses that state or those operands. Only one of the contexts of an engine is in use at a time.
#[inline(always)]
#[expect(clippy::mut_from_ref, reason = "the state is in the machine's frame, not in the site")]
pub(super) unsafe fn enter<'a, O: Opcode>(
    machine: *mut Machine,
    site: &'a Site,
    is_init: bool,
) -> Outcome<(&'a mut O, O::Args<'a>, Context<'a>)> {
    // SAFETY: the caller's promise; the compiler checked the operands with `Calls::fits`.
    unsafe {
        let frame = (*machine).frame();
        let slot = &mut *frame.add(site.state_offset as usize).cast::<Slot<O>>();
        if !slot.is_filled {
            slot.fill(is_init)?;
        }
        let clock = &*frame.add(site.clock_offset as usize).cast::<Clock>();
        if clock.end - clock.start != clock.ksmps && !is_init {
            silence_edges(&*machine, site, clock);
        }
        let arguments = O::Args::bind(&mut Binder::new(machine, site, clock));
        let context = Context {
            world: &mut *(*machine).world,
            note: &mut *(*machine).note,
            fields: &*(*machine).fields,
            site,
            clock,
            budget_steps: &mut (*machine).budget,
            in_init_pass: (*machine).in_init_pass,
            in_reinit_pass: (*machine).reinitialising != 0,
        };
        Ok((slot.state.assume_init_mut(), arguments, context))
    }
}

impl<O: Default> Slot<O> {
    #[cold]
    fn fill(&mut self, is_init: bool) -> Outcome {
        if !is_init && needs_drop::<O>() {
            return Err(Fault::uninitialised());
        }
        self.state.write(O::default());
        self.is_filled = true;
        Ok(())
    }
}

/// Zeroes the audio outputs before the note's first sample and after its last.
///
/// # Safety
/// As for [`enter`].
#[cold]
unsafe fn silence_edges(machine: &Machine, site: &Site, clock: &Clock) {
    for output in site.outputs.iter().filter(|output| output.ty == Type::AUDIO) {
        // SAFETY: an audio variable has room for the clock's ksmps.
        let samples = unsafe {
            std::slice::from_raw_parts_mut(machine.address(output.place).cast(), clock.ksmps)
        };
        samples[..clock.start].fill(0.0f64);
        samples[clock.end..].fill(0.0);
    }
}

/// As methods, the entry points are compiled in the unit of their opcode, which they can inline.
trait Entries: Opcode {
    unsafe extern "C" fn enter_init(machine: *mut Machine, site: *const Site) -> u32 {
        // SAFETY: compiled code passes its machine and a site that was compiled for `Self`.
        unsafe {
            Machine::guard_opcode(machine, &*site, || {
                let (state, arguments, mut context) = enter::<Self>(machine, &*site, true)?;
                state.init(arguments, &mut context)
            })
        }
    }

    unsafe extern "C" fn enter_perform(machine: *mut Machine, site: *const Site) -> u32 {
        // SAFETY: compiled code passes its machine and a site that was compiled for `Self`.
        unsafe {
            Machine::guard_opcode(machine, &*site, || {
                let (state, arguments, mut context) = enter::<Self>(machine, &*site, false)?;
                state.perform(arguments, &mut context)
            })
        }
    }
}

impl<O: Opcode> Entries for O {}

/// An [`Entry`] that charges for what the opcode fills and copies, and for the numbers in its results.
pub(super) unsafe extern "C" fn enter_metered<const IS_INIT: bool>(
    machine: *mut Machine,
    site: *const Site,
) -> u32 {
    // SAFETY: compiled code passes its machine and one of its sites, whose operands have their types.
    unsafe {
        let (site, pool) = (&*site, (*(*machine).world).pool.clone());
        let entry = if IS_INIT { site.calls.init } else { site.calls.perform };
        let (exit, mut steps) = pool.metering(|| entry(machine, site));
        for output in &site.outputs {
            if !IS_INIT && (output.ty.is_number_array() || output.ty == Type::array(Kind::Audio)) {
                let array = &*(*machine).address(output.place).cast::<Array>();
                steps += array.len();
            }
        }
        spend(&mut (*machine).budget, steps);
        exit
    }
}

unsafe fn drop_state<O>(slot: *mut u8) {
    // SAFETY: the frame's layout says that a `Slot<O>` is here, and the frame is being freed.
    unsafe {
        let slot = &mut *slot.cast::<Slot<O>>();
        if slot.is_filled {
            slot.state.assume_init_drop();
        }
    }
}
