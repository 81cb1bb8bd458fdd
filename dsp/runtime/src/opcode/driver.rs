//! The entry points through which compiled code calls an opcode.

use std::mem::{MaybeUninit, needs_drop, offset_of};
use std::panic::{AssertUnwindSafe, catch_unwind};

use endop_units::fault::{Fault, FaultKind, Outcome};

use super::tracing::{self, Trace, TraceSetting};
use super::{Bind, Binder, CallSite, Context, Cost, Opcode, Touches, TypeMatcher};
use crate::error::RunError;
use crate::ir::{FAULTED, FINISHED};
use crate::machine::Machine;
use crate::storage::{FRAME_ALIGN, PeriodClock};
use crate::values::Type;

/// Returns 0, or 1 with the fault left in the machine. It never unwinds.
pub type EntryPoint = unsafe extern "C" fn(*mut Machine, *const CallSite) -> u32;

/// The most notes that run side by side.
pub const SIDE_BY_SIDE_NOTES: usize = 32;

/// Performs the site for the note of each machine, and leaves any fault in that machine.
pub type SideBySide = unsafe fn(&[*mut Machine], &CallSite);

/// What the compiler needs to place and call an opcode.
#[derive(Clone, Copy)]
pub struct EntryPoints {
    pub state_bytes: usize,
    pub prepare: fn(&[Option<f64>]),
    pub init: EntryPoint,
    pub perform: EntryPoint,
    /// Gives `None` if the call cannot be inlined.
    pub trace: fn(&CallSite, &TraceSetting) -> Option<Trace>,
    pub side_by_side: Option<SideBySide>,
    /// See [`super::Filter::TICK_CYCLES`].
    pub tick_cycles: usize,
    pub drop_state: Option<unsafe fn(*mut u8)>,
    pub fits: fn(TypeMatcher) -> bool,
    pub touches: Touches,
    /// From its [`Cost`].
    pub(super) steps_per_element: usize,
    pub(super) spends_on_tables: bool,
}

/// An opcode's place in a frame, which starts as zero bytes.
#[repr(C)]
pub(super) struct StateSlot<O> {
    is_filled: bool,
    state: MaybeUninit<O>,
}

impl EntryPoints {
    pub const fn of<O: Opcode>() -> Self {
        assert!(align_of::<O>() <= FRAME_ALIGN);
        assert!(
            !(needs_drop::<O>() && matches!(O::COST, Cost::BySize)),
            "an opcode whose state holds memory or a table must state its `COST`"
        );
        Self {
            state_bytes: size_of::<StateSlot<O>>(),
            prepare: O::prepare,
            init: O::enter_init,
            perform: O::enter_perform,
            trace: tracing::trace::<O>,
            side_by_side: None,
            tick_cycles: 0,
            drop_state: if needs_drop::<O>() { Some(drop_state::<O>) } else { None },
            fits: |matcher| matcher.fits::<O::Args<'static>>(),
            touches: <O::Args<'static> as Bind>::TOUCHES,
            steps_per_element: O::COST.steps_per_element(),
            spends_on_tables: matches!(O::COST, Cost::BySize),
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
    site: &'a CallSite,
    is_init: bool,
) -> Outcome<(&'a mut O, O::Args<'a>, Context<'a>)> {
    // SAFETY: the caller's promise; the compiler checked the operands with `EntryPoints::fits`.
    unsafe {
        let frame = (*machine).frame();
        let slot = &mut *frame.add(site.state_offset as usize).cast::<StateSlot<O>>();
        if !slot.is_filled {
            slot.fill(is_init)?;
        }
        let clock = &*frame.add(site.clock_offset as usize).cast::<PeriodClock>();
        if clock.end - clock.start != clock.ksmps && !is_init {
            silence_edges(&*machine, site, clock);
        }
        let arguments = O::Args::bind(&mut Binder::new(machine, site, clock));
        let context = Context {
            shared: &mut *(*machine).shared,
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

impl<O: Default> StateSlot<O> {
    pub const FILLED_OFFSET: usize = offset_of!(Self, is_filled);
    pub const STATE_OFFSET: usize = offset_of!(Self, state);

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
unsafe fn silence_edges(machine: &Machine, site: &CallSite, clock: &PeriodClock) {
    for output in site.outputs.iter().filter(|output| output.ty == Type::AUDIO) {
        // SAFETY: an audio variable has room for the clock's ksmps.
        let samples = unsafe {
            std::slice::from_raw_parts_mut(machine.address(output.place).cast(), clock.ksmps)
        };
        samples[..clock.start].fill(0.0f64);
        samples[clock.end..].fill(0.0);
    }
}

/// Runs an opcode's work, and leaves a fault or a panic in the machine instead of unwinding through
/// machine code.
///
/// # Safety
/// `machine` is valid, and nothing else is using its error.
#[inline(always)]
pub(super) unsafe fn guard(
    machine: *mut Machine,
    site: &CallSite,
    work: impl FnOnce() -> Outcome,
) -> u32 {
    let outcome = catch_unwind(AssertUnwindSafe(|| match work() {
        Ok(()) => FINISHED,
        // SAFETY: the caller's promise.
        Err(fault) => fail(unsafe { &mut *machine }, site, fault),
    }));
    // SAFETY: the caller's promise.
    outcome.unwrap_or_else(|_| fail_by_panic(unsafe { &mut *machine }, site))
}

#[cold]
#[inline(never)]
fn fail(machine: &mut Machine, site: &CallSite, fault: Fault) -> u32 {
    let opcode = Some(site.name).filter(|name| !name.starts_with('#'));
    machine.error = Some(RunError { fault, opcode, span: site.span });
    FAULTED
}

#[cold]
#[inline(never)]
fn fail_by_panic(machine: &mut Machine, site: &CallSite) -> u32 {
    fail(machine, site, panic_fault())
}

#[cold]
pub(super) fn panic_fault() -> Fault {
    Fault::new(FaultKind::Panic, format_args!("internal error: this is a fault in Endop"))
}

/// As methods, the entry points are in the same codegen unit as their opcode, and can inline it.
trait Entries: Opcode {
    unsafe extern "C" fn enter_init(machine: *mut Machine, site: *const CallSite) -> u32 {
        // SAFETY: compiled code passes its machine and a site that was compiled for `Self`.
        unsafe {
            guard(machine, &*site, || {
                let (state, arguments, mut context) = enter::<Self>(machine, &*site, true)?;
                state.init(arguments, &mut context)
            })
        }
    }

    unsafe extern "C" fn enter_perform(machine: *mut Machine, site: *const CallSite) -> u32 {
        // SAFETY: compiled code passes its machine and a site that was compiled for `Self`.
        unsafe {
            guard(machine, &*site, || {
                let (state, arguments, mut context) = enter::<Self>(machine, &*site, false)?;
                state.perform(arguments, &mut context)?;
                match Self::COST {
                    Cost::PerSample(steps) => {
                        context.spend(steps(state).saturating_mul(context.sounding().len()))
                    }
                    Cost::PerCall(steps) => context.spend(steps(state)),
                    Cost::BySize | Cost::Fixed | Cost::PerElement(_) => {}
                }
                Ok(())
            })
        }
    }
}

impl<O: Opcode> Entries for O {}

pub(super) unsafe extern "C" fn enter_refresh<O: Opcode>(
    machine: *mut Machine,
    site: *const CallSite,
) -> u32 {
    // SAFETY: compiled code passes its machine and a site that was compiled for `O`.
    unsafe {
        guard(machine, &*site, || {
            let (state, arguments, mut context) = enter::<O>(machine, &*site, false)?;
            state.refresh(arguments, &mut context)
        })
    }
}

unsafe fn drop_state<O>(slot: *mut u8) {
    // SAFETY: the frame's layout says that a `StateSlot<O>` is here, and the frame is being freed.
    unsafe {
        let slot = &mut *slot.cast::<StateSlot<O>>();
        if slot.is_filled {
            slot.state.assume_init_drop();
        }
    }
}
