//! Drives a note's functions through calls, reinit passes and pauses.

use std::mem::MaybeUninit;
use std::ptr;
use std::rc::Rc;
use std::sync::Arc;

use arrayvec::ArrayVec;
use endop_lang::source::Span;
use endop_units::fault::{Fault, Outcome, fault, require};
use endop_units::memory::Pool;

use super::frame::FrameHeader;
use super::subinstruments::Nesting;
use super::{Check, CompiledInstrument, Exit, Frame, Pause, Program, RoutineCall};
use crate::error::RunError;
use crate::ir::{FAULTED, FINISHED, FIRST_EXIT};
use crate::machine::{Machine, spend};
use crate::opcode::SIDE_BY_SIDE_NOTES;
use crate::shared::{Note, RunSettings, SharedState};
use crate::storage::{Base, Globals, PeriodClock};
use crate::values::{Array, Kind, Spectrum, Text, Type, Value};

pub const MAX_RECURSION_DEPTH: usize = 100_000;
/// What a call of a routine takes from the budget.
const CALL_STEPS: i64 = 40;

/// A note and its memory.
pub struct Voice {
    pub frame: Frame,
    pub note: Note,
}

/// A program with its global variables.
pub struct Runner {
    program: Arc<Program>,
    globals: Rc<Globals>,
    pool: Pool,
}

impl Runner {
    /// Sets up a performance of the program, with a pool of its own.
    pub fn new(program: Arc<Program>, settings: RunSettings) -> Outcome<(Rc<Self>, SharedState)> {
        let pool = Pool::default();
        // SAFETY: the compiler set aside a number or a string at each constant's offset.
        let globals =
            Rc::new(unsafe { Globals::new(&program.globals, &program.constants, &pool) }?);
        let mut shared = SharedState::new(
            (*program.header, &program.labels),
            (pool.clone(), Rc::clone(&globals)),
            settings,
        )?;
        let runner = Rc::new(Self { program, globals, pool });
        shared.by_type.get::<Nesting>(&shared.pool)?.write()?.runner = Some(Rc::clone(&runner));
        Ok((runner, shared))
    }

    #[inline]
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    /// `instrument` is one of this program's.
    pub fn new_frame(&self, instrument: &CompiledInstrument) -> Outcome<Frame> {
        Frame::new(&self.program, instrument, &self.pool)
    }

    /// Runs the init pass. Afterwards the frame's p3 is the note's length.
    pub fn init(&self, voice: &mut Voice, shared: &mut SharedState) -> Result<(), RunError> {
        let mut machine = self.machine(voice, shared, true);
        // SAFETY: the machine was just made for this voice.
        unsafe { self.run(&raw mut machine, 0) };
        machine.error.map_or(Ok(()), Err)
    }

    /// Performs one control period.
    #[inline(always)]
    pub fn perform(&self, voice: &mut Voice, shared: &mut SharedState) -> Result<(), RunError> {
        let mut machine = self.machine(voice, shared, false);
        // SAFETY: the machine was just made for this voice.
        unsafe { self.run(&raw mut machine, 0) };
        machine.error.as_ref().map_or(Ok(()), |error| Err(error.clone()))
    }

    /// Runs a pass from inside another, out of that one's budget.
    pub(super) fn run_inside(
        &self,
        voice: &mut Voice,
        shared: &mut SharedState,
        in_init_pass: bool,
        budget_steps: &mut i64,
    ) -> Result<(), RunError> {
        let mut machine =
            Machine { budget: *budget_steps, ..self.machine(voice, shared, in_init_pass) };
        if machine.budget < 0 {
            machine.fail_without_place(Check::Budget.fault(machine.details));
        }
        // SAFETY: the machine was just made for this voice.
        unsafe { self.run(&raw mut machine, 0) };
        *budget_steps = machine.budget;
        machine.error.map_or(Ok(()), Err)
    }

    /// Performs one control period of up to [`SIDE_BY_SIDE_NOTES`] notes of one instrument, with
    /// the very result of performing them in turn. `on_error` gets each that failed.
    #[inline(never)]
    pub fn perform_side_by_side(
        &self,
        instrument: usize,
        voices: &mut [&mut Voice],
        shared: &mut SharedState,
        mut on_error: impl FnMut(&mut Note, RunError, &mut SharedState),
    ) {
        let shared_state = ptr::from_mut(shared);
        let CompiledInstrument { routine, stages, .. } = &self.program.instruments[instrument];
        let function = stages.as_ref().map_or(2 * routine + 1, |stages| stages.function);
        // Made in place, since a machine is large and mostly room for an error.
        let mut machines = [const { MaybeUninit::<Machine>::uninit() }; SIDE_BY_SIDE_NOTES];
        let (mut pauses, mut next_stage) = ([None; SIDE_BY_SIDE_NOTES], u32::MAX);
        let (first, pauses) =
            (machines.as_mut_ptr().cast::<Machine>(), &mut pauses[..voices.len()]);
        let stage_of = |pause: Option<&Pause>| pause.map_or(u32::MAX, |pause| pause.stage);
        // SAFETY: there is a place for each voice's machine, which is made before it runs, and which
        // is then only resumed, or given to a site, where it has paused.
        unsafe {
            for (index, (voice, pause)) in voices.iter_mut().zip(&mut *pauses).enumerate() {
                first.add(index).write(self.machine(voice, shared_state, false));
                let root = &mut *header(voice.frame.root.as_ptr());
                assert!(root.routine == *routine);
                root.performance_function = function;
                *pause = self.run(first.add(index), 0);
                next_stage = next_stage.min(stage_of(*pause));
            }
            while next_stage != u32::MAX {
                let stage = std::mem::replace(&mut next_stage, u32::MAX);
                // All the voices have one routine, in which a stage has at most one site.
                let (mut waiting, mut shared_site) =
                    (ArrayVec::<_, SIDE_BY_SIDE_NOTES>::new(), None);
                for (index, pause) in pauses.iter().enumerate() {
                    if let Some(pause) =
                        pause.filter(|pause| pause.stage == stage && pause.site.is_some())
                    {
                        assert!(*shared_site.get_or_insert(pause.site) == pause.site);
                        waiting.push(first.add(index));
                    }
                }
                if let Some(site) = shared_site.flatten().map(|site| &self.program.sites[site])
                    && let Some(side_by_side) = site.entry_points.side_by_side
                {
                    side_by_side(&waiting, site);
                }
                for (index, pause) in pauses.iter_mut().enumerate() {
                    if let Some(due) = pause.filter(|pause| pause.stage == stage) {
                        *pause = self.run(first.add(index), due.resume);
                    }
                    next_stage = next_stage.min(stage_of(*pause));
                }
            }
            for (index, voice) in voices.iter_mut().enumerate() {
                if let Some(error) = &(*first.add(index)).error {
                    on_error(&mut voice.note, error.clone(), shared);
                }
            }
        }
    }

    #[inline(always)]
    fn machine(
        &self,
        Voice { frame, note }: &mut Voice,
        shared: *mut SharedState,
        in_init_pass: bool,
    ) -> Machine {
        let ksmps = self.program.header.ksmps;
        assert!(Arc::ptr_eq(&frame.program, &self.program));
        assert!(note.sounding.start <= note.sounding.end && note.sounding.end <= ksmps);
        let root = frame.root.as_ptr();
        let fields = frame.fields.values_up_to(frame.highest_field);
        // SAFETY: every frame starts with a header, and `shared` comes from a live reference.
        let budget = unsafe {
            let clock = PeriodClock {
                ksmps,
                start: note.sounding.start,
                end: note.sounding.end,
                position: 0,
            };
            (*header(root)).clock = clock;
            (*header(root)).performance_function = 2 * (*header(root)).routine + 1;
            if in_init_pass { (*shared).init_budget_steps } else { (*shared).perform_budget_steps }
        };
        Machine {
            bases: [root, self.globals.start().as_ptr(), fields, ptr::null_mut()],
            budget,
            tied: note.is_tied.into(),
            reinitialising: 0,
            details: [0.0; 2],
            in_init_pass,
            is_fading: note.fade.is_some(),
            ksmps,
            shared,
            note,
            fields: &frame.fields,
            root,
            error: None,
        }
    }

    /// Runs the machine's frame from `entry` until its pass is over, fails or pauses.
    ///
    /// # Safety
    /// The machine came from [`Self::machine`], and `entry` belongs to its frame's function.
    #[inline(always)]
    unsafe fn run(&self, machine: *mut Machine, entry: u32) -> Option<&Pause> {
        // SAFETY: the caller's promise.
        unsafe {
            match self.call(machine, entry) {
                FINISHED | FAULTED => None,
                exit => match &self.program.exits[(exit - FIRST_EXIT) as usize] {
                    Exit::Pause(pause) => Some(pause),
                    _ => self.run_on(machine, exit),
                },
            }
        }
    }

    /// # Safety
    /// As for [`Self::run`].
    #[inline(always)]
    unsafe fn call(&self, machine: *mut Machine, entry: u32) -> u32 {
        // SAFETY: the caller's promise, and every frame is entered with its own routine.
        unsafe {
            if (*machine).error.is_some() {
                return FAULTED;
            }
            let frame = &*header((*machine).frame());
            let function = if (*machine).in_init_pass {
                2 * frame.routine
            } else {
                frame.performance_function
            };
            self.program.code.call(function, entry, machine)
        }
    }

    /// The rest of [`Self::run`], for a function that has left by this exit.
    ///
    /// # Safety
    /// As for [`Self::run`].
    unsafe fn run_on(&self, machine: *mut Machine, mut exit: u32) -> Option<&Pause> {
        // SAFETY: the caller's promise, and each entry comes from an exit of the same function.
        unsafe {
            let first_frame = (*machine).frame();
            loop {
                let frame = (*machine).frame();
                let (entry, span) = match exit {
                    FINISHED if frame == first_frame => return None,
                    FINISHED => {
                        let call = &*(*header(frame)).call;
                        (self.leave(&mut *machine, call).map(|()| call.resume), call.span)
                    }
                    FAULTED => return None,
                    _ => match &self.program.exits[(exit - FIRST_EXIT) as usize] {
                        Exit::Pause(pause) => return Some(pause),
                        Exit::Call(call) => (self.enter(&mut *machine, call), call.span),
                        &Exit::Failed(check, span) => (Err(check.fault((*machine).details)), span),
                        &Exit::Reinit { entry, resume } => {
                            self.reinit(machine, entry);
                            (Ok(resume), Span::default())
                        }
                    },
                };
                exit = match entry {
                    Ok(entry) => self.call(machine, entry),
                    Err(fault) => {
                        (*machine).error = Some(RunError { fault, opcode: None, span });
                        return None;
                    }
                };
            }
        }
    }

    /// # Safety
    /// As for [`Self::run`], with an entry of the init function.
    unsafe fn reinit(&self, machine: *mut Machine, entry: u32) {
        // SAFETY: the caller's promise.
        unsafe {
            // Init code may do as much here as at a note's start, but a loop of reinits must end too.
            let extra_steps = (*(*machine).shared).init_budget_steps;
            let budget = (*machine).budget;
            ((*machine).in_init_pass, (*machine).reinitialising, (*machine).budget) =
                (true, 1, extra_steps);
            self.run(machine, entry);
            let spent = extra_steps - (*machine).budget;
            ((*machine).in_init_pass, (*machine).reinitialising, (*machine).budget) =
                (false, 0, budget - spent);
        }
    }

    /// Moves the machine into the call's child frame, and gives the entry to run next.
    ///
    /// # Safety
    /// The machine's frame made this call.
    #[inline]
    unsafe fn enter(&self, machine: &mut Machine, call: &RoutineCall) -> Outcome<u32> {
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
            let child = self.program.routines[call.routine].layout.allocate(&self.pool)?.as_ptr();
            let child_header = &mut *header(child);
            (child_header.routine, child_header.depth) = (call.routine, depth);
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
    unsafe fn leave(&self, machine: &mut Machine, call: &RoutineCall) -> Outcome {
        // SAFETY: the compiler laid out the transfers for these two frames.
        unsafe {
            let child = machine.frame();
            machine.bases[Base::Frame as usize] = (*header(child)).parent;
            if *child.add(call.has_outputs_offset as usize).cast::<i64>() != 0 {
                for output in &call.outputs {
                    let (from, to) =
                        (child.add(output.child_offset as usize), machine.address(output.outer));
                    self.copy(output.ty, call, from, to, &mut machine.budget)?;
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

#[inline(always)]
fn header(frame: *mut u8) -> *mut FrameHeader {
    frame.cast()
}

impl Check {
    #[cold]
    fn fault(self, [given, limit]: [f64; 2]) -> Fault {
        match self {
            Self::Index => fault!("index {given} is out of range for a length of {limit}"),
            Self::Dimensions if limit == 0.0 => {
                fault!("the array has no size yet: give it one with `init`")
            }
            Self::Dimensions => {
                fault!("the array has {limit} dimensions, but is indexed in {given}")
            }
            Self::Budget => fault!(
                "this loop or recursion ran past the limit on work in one pass, and was stopped"
            ),
            Self::LocalKsmps => {
                fault!("a local ksmps of {given} does not divide the caller's ksmps of {limit}")
            }
        }
    }
}
