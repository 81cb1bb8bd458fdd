//! Drives a note's functions through calls, reinit passes and pauses.

use std::cell::RefCell;
use std::ptr;
use std::rc::Rc;
use std::sync::Arc;

use endop_lang::score::Field;
use endop_lang::source::Span;
use endop_units::fault::{Fault, Outcome, fault};
use endop_units::memory::{Buffer, Pool};

use super::definitions::{HeldProgram, InstrumentCode};
use super::frame::{header, program_of};
use super::subinstruments::Nesting;
use super::{Check, Exit, Frame, Pause, Program};
use crate::error::RunError;
use crate::ir::{EntryKind, FAULTED, FINISHED, FIRST_EXIT};
use crate::machine::Machine;
use crate::shared::{Note, Origin, RunSettings, SharedState};
use crate::storage::{Globals, PeriodClock};

/// A note and its memory.
pub struct Voice {
    pub frame: Frame,
    pub note: Note,
}

/// A program, the code that has joined it, and their global variables.
pub struct Runner {
    pub(super) program: HeldProgram,
    /// What each instrument's next note runs.
    pub(super) instruments: RefCell<Buffer<Option<InstrumentCode>>>,
    ksmps: usize,
    pub(super) globals: Rc<Globals>,
    pub(super) pool: Pool,
}

impl Runner {
    /// Sets up a performance of the program, with a pool of its own.
    pub fn new(program: Arc<Program>, settings: RunSettings) -> Outcome<(Rc<Self>, SharedState)> {
        let pool = Pool::default();
        pool.set_resident(settings.is_live);
        // SAFETY: the compiler set aside a number or a string at each constant's offset.
        let globals =
            Rc::new(unsafe { Globals::new(&program.globals, &program.constants, &pool) }?);
        let mut shared = SharedState::new(
            (*program.header, &program.labels),
            (pool.clone(), Rc::clone(&globals)),
            settings,
        )?;
        let (ksmps, program) = (program.header.ksmps, HeldProgram::first(program, &globals));
        let runner =
            Rc::new(Self { program, instruments: RefCell::default(), ksmps, globals, pool });
        runner.instruments.borrow_mut().resize(&runner.pool, runner.program.labels.0.len())?;
        runner.define_instruments(&runner.program, &mut shared);
        shared.by_type.get::<Nesting>(&shared.pool)?.write()?.runner = Some(Rc::clone(&runner));
        Ok((runner, shared))
    }

    /// The piece's own.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// A note for the statements outside any instrument.
    pub fn header_voice(&self) -> Outcome<Voice> {
        self.header_voice_of(&self.program)
    }

    pub(super) fn header_voice_of(&self, program: &HeldProgram) -> Outcome<Voice> {
        let mut frame = Frame::new(program, &program.global, &self.pool)?;
        frame.assign_fields([Field::Number(0.0); 3].into_iter())?;
        let note = Note { sounding: 0..self.ksmps, origin: Origin::Standing, ..Note::default() };
        Ok(Voice { frame, note })
    }

    /// Runs the init pass. Afterwards the frame's p3 is the note's length.
    pub fn init(&self, voice: &mut Voice, shared: &mut SharedState) -> Result<(), RunError> {
        let mut machine = self.machine(voice, shared, true, false);
        // SAFETY: the machine was just made for this voice.
        unsafe { self.run_init(&raw mut machine, machine.root, 0) };
        machine.error.map_or(Ok(()), Err)
    }

    /// Performs one control period.
    #[inline(always)]
    pub fn perform(&self, voice: &mut Voice, shared: &mut SharedState) -> Result<(), RunError> {
        let mut machine = self.machine(voice, shared, false, false);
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
        let mut machine = self.machine(voice, shared, in_init_pass, false);
        (machine.budget, machine.can_wait) = (*budget_steps, false);
        if machine.budget < 0 {
            machine.fail_without_place(Check::Budget.fault(machine.details));
        }
        // SAFETY: the machine was just made for this voice.
        unsafe { self.run(&raw mut machine, 0) };
        *budget_steps = machine.budget;
        machine.error.map_or(Ok(()), Err)
    }

    /// For a pass in which `is_staged` picks the instrument's function that pauses, if it has one.
    #[inline(always)]
    pub(super) fn machine(
        &self,
        Voice { frame, note }: &mut Voice,
        shared: *mut SharedState,
        in_init_pass: bool,
        is_staged: bool,
    ) -> Machine {
        let ksmps = self.ksmps;
        assert!(frame.program.runs_on(&self.globals));
        assert!(note.sounding.start <= note.sounding.end && note.sounding.end <= ksmps);
        let root = frame.root.as_ptr();
        let fields = frame.fields.values_up_to(frame.highest_field);
        // SAFETY: every frame starts with a header, and `shared` comes from a live reference.
        let (budget, output) = unsafe {
            let clock = PeriodClock {
                ksmps,
                start: note.sounding.start,
                end: note.sounding.end,
                position: 0,
            };
            (*header(root)).clock = clock;
            let function = frame.performance_functions[usize::from(is_staged)];
            if (*header(root)).performance_function != function {
                (*header(root)).performance_function = function;
                self.unbind(root);
            }
            let shared = &*shared;
            let budget =
                if in_init_pass { shared.init_budget_steps } else { shared.perform_budget_steps };
            (budget, shared.output.start())
        };
        Machine {
            bases: [root, self.globals.start().as_ptr(), fields, ptr::null_mut()],
            budget,
            tied: note.is_tied.into(),
            reinitialising: 0,
            resume: 0,
            details: [0.0; 2],
            in_init_pass,
            can_wait: true,
            is_fading: note.fade.is_some(),
            is_staged,
            ksmps,
            shared,
            output,
            note,
            fields: &frame.fields,
            root,
            error: None,
        }
    }

    /// Has machine code work out again what it keeps for a whole note.
    ///
    /// # Safety
    /// It is a frame.
    #[inline(never)]
    unsafe fn unbind(&self, frame: *mut u8) {
        // SAFETY: the marks lie inside the frame.
        unsafe {
            let marks = &program_of(frame).routines[(*header(frame)).routine].layout.bound_marks;
            frame.add(marks.start).write_bytes(0, marks.len());
        }
    }

    /// Runs the machine's frame from `entry` until its pass is over, fails or pauses.
    ///
    /// # Safety
    /// The machine came from [`Self::machine`], and `entry` belongs to its frame's function.
    #[inline(always)]
    pub(super) unsafe fn run(&self, machine: *mut Machine, entry: u32) -> Option<&Pause> {
        // SAFETY: the caller's promise.
        unsafe { self.follow(machine, self.call(machine, entry)) }
    }

    /// The rest of [`Self::run`], for a function that has left by this exit.
    ///
    /// # Safety
    /// As for [`Self::run`].
    #[inline(always)]
    pub(super) unsafe fn follow(&self, machine: *mut Machine, exit: u32) -> Option<&Pause> {
        match exit {
            FINISHED | FAULTED => None,
            // SAFETY: the caller's promise.
            _ => unsafe {
                match &program_of((*machine).root).exits[(exit - FIRST_EXIT) as usize] {
                    Exit::Pause(pause) if (*machine).is_staged => Some(pause),
                    _ => self.run_on(machine, (*machine).frame(), exit),
                }
            },
        }
    }

    /// # Safety
    /// As for [`Self::run`].
    #[inline(always)]
    pub(super) unsafe fn call(&self, machine: *mut Machine, entry: u32) -> u32 {
        // SAFETY: the caller's promise, and every frame is entered with its own routine.
        unsafe {
            if (*machine).error.is_some() {
                return FAULTED;
            }
            let frame = (*machine).frame();
            let function = if (*machine).in_init_pass {
                self.unbind(frame);
                (*machine).resume = entry.into();
                2 * (*header(frame)).routine
            } else {
                (*header(frame)).performance_function
            };
            let program = program_of(frame);
            match program.natives[function] {
                Some(native) => native(machine, entry),
                None => program.code.call(function, entry, machine),
            }
        }
    }

    /// The pass is over when `first_frame` has finished.
    ///
    /// # Safety
    /// As for [`Self::follow`], in `first_frame` or a frame that it has called.
    pub(super) unsafe fn run_on(
        &self,
        machine: *mut Machine,
        first_frame: *mut u8,
        mut exit: u32,
    ) -> Option<&Pause> {
        // SAFETY: the caller's promise, and each entry comes from an exit of the same function.
        unsafe {
            loop {
                let frame = (*machine).frame();
                let (entry, span) = match exit {
                    FINISHED if frame == first_frame => return None,
                    FINISHED => {
                        let call = &*(*header(frame)).call;
                        (self.leave(&mut *machine, call).map(|()| call.resume), call.span)
                    }
                    FAULTED => return None,
                    _ => match &program_of(frame).exits[(exit - FIRST_EXIT) as usize] {
                        Exit::Pause(pause) if (*machine).is_staged => return Some(pause),
                        Exit::Pause(Pause { site, resume, .. }) => {
                            // A fault stays in the machine, where the next call finds it.
                            if let Some(site) = site.map(|site| &program_of(frame).sites[site]) {
                                (site.entry(EntryKind::Perform))(machine, site);
                            }
                            (Ok(*resume), Span::default())
                        }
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
            self.run_init(machine, (*machine).frame(), entry);
            let spent = extra_steps - (*machine).budget;
            ((*machine).in_init_pass, (*machine).reinitialising, (*machine).budget) =
                (false, 0, budget - spent);
        }
    }
}

impl Check {
    #[cold]
    pub(super) fn fault(self, [given, limit]: [f64; 2]) -> Fault {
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
