//! Moves a machine into the frame of a user-defined opcode that is not inlined, and back.

use std::ptr;

use endop_units::fault::{Fault, Outcome, require};
use endop_units::memory::Pool;

use super::frame::{header, program_of};
use super::{Check, RoutineCall, Runner};
use crate::machine::{Machine, spend};
use crate::storage::Base;
use crate::values::{Array, Kind, Spectrum, Text, Type, Value};

const MAX_RECURSION_DEPTH: usize = 100_000;
/// What a call of a routine takes from the budget.
const CALL_STEPS: i64 = 40;

impl Runner {
    /// Moves the machine into the call's child frame, and gives the entry to run next.
    ///
    /// # Safety
    /// The machine's frame made this call.
    #[inline]
    pub(super) unsafe fn enter(&self, machine: &mut Machine, call: &RoutineCall) -> Outcome<u32> {
        machine.budget -= CALL_STEPS;
        if machine.budget < 0 && machine.in_init_pass {
            return Err(Check::Budget.fault(machine.details));
        }
        // SAFETY: the compiler laid out the slot, the clock and the transfers for these two frames.
        unsafe {
            let parent = machine.frame();
            let slot = parent.add(call.child_slot as usize).cast::<*mut u8>();
            if (*slot).is_null() {
                if !machine.in_init_pass {
                    return if call.is_optional {
                        Ok(call.resume)
                    } else {
                        Err(Fault::uninitialised())
                    };
                }
                *slot = self.new_child(machine, call)?;
            }
            let child = *slot;
            let child_header = &mut *header(child);
            child_header.clock = *parent.add(call.clock_offset as usize).cast();
            (child_header.parent, child_header.call) = (parent, call);
            for input in &call.inputs {
                let (from, to) =
                    (machine.address(input.outer), child.add(input.child_offset as usize));
                self.copy(input.ty, call, from, to, &mut machine.budget)?;
            }
            machine.bases[Base::Frame as usize] = child;
        }
        Ok(0)
    }

    /// # Safety
    /// As for [`Self::enter`].
    #[cold]
    unsafe fn new_child(&self, machine: &Machine, call: &RoutineCall) -> Outcome<*mut u8> {
        // SAFETY: every frame starts with a header.
        unsafe {
            let depth = (*header(machine.frame())).depth + 1;
            require!(
                depth <= MAX_RECURSION_DEPTH,
                "opcodes call each other deeper than the limit of {MAX_RECURSION_DEPTH}"
            );
            let program = program_of(machine.root);
            let child = program.routines[call.routine].layout.allocate(&self.pool)?.as_ptr();
            let child_header = &mut *header(child);
            (child_header.routine, child_header.depth) = (call.routine, depth);
            child_header.program = program;
            child_header.performance_function = 2 * call.routine + 1;
            child_header.next = std::mem::replace(&mut (*header(machine.root)).next, child);
            Ok(child)
        }
    }

    /// Moves the machine back to the frame that made the call.
    ///
    /// # Safety
    /// The machine's frame was entered by this call.
    #[inline]
    pub(super) unsafe fn leave(&self, machine: &mut Machine, call: &RoutineCall) -> Outcome {
        // SAFETY: the compiler laid out the transfers for these two frames.
        unsafe {
            let child = machine.frame();
            machine.bases[Base::Frame as usize] = (*header(child)).parent;
            if *child.add(call.has_outputs_offset as usize).cast::<i64>() != 0 {
                for output in &call.outputs {
                    let (from, to) =
                        (child.add(output.child_offset as usize), machine.address(output.outer));
                    // A pass that waits goes on in the frame whose entry it has noted.
                    self.copy(output.ty, call, from, to, &mut machine.budget)
                        .inspect_err(|_| machine.bases[Base::Frame as usize] = child)?;
                }
            }
        }
        Ok(())
    }

    /// # Safety
    /// The two places are apart and each holds a value of type `ty`.
    #[inline(always)]
    unsafe fn copy(
        &self,
        ty: Type,
        call: &RoutineCall,
        from: *const u8,
        to: *mut u8,
        budget_steps: &mut i64,
    ) -> Outcome {
        unsafe fn value<T: Value>(pool: &Pool, from: *const u8, to: *mut u8) -> Outcome {
            // SAFETY: the caller's promise.
            unsafe { (*to.cast::<T>()).copy_from(pool, &*from.cast()) }
        }
        let copy_value = match (ty.kind, ty.is_array) {
            (Kind::Init | Kind::Control, false) => {
                // SAFETY: the caller's promise.
                return unsafe { value::<f64>(&self.pool, from, to) };
            }
            (Kind::Audio, false) => {
                // SAFETY: the caller's promise.
                unsafe {
                    ptr::copy_nonoverlapping(from.cast::<f64>(), to.cast(), call.audio_capacity)
                };
                return Ok(());
            }
            (Kind::Text, false) => value::<Text>,
            (Kind::Spectrum, false) => value::<Spectrum>,
            (Kind::Text, true) => value::<Array<Text>>,
            (Kind::Spectrum, true) => value::<Array<Spectrum>>,
            (_, true) => value::<Array>,
        };
        // SAFETY: the caller's promise.
        let (outcome, steps) = self.pool.metering(|| unsafe { copy_value(&self.pool, from, to) });
        spend(budget_steps, steps);
        outcome
    }
}
