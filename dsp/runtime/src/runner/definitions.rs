//! Which code each instrument runs, and how later code joins a program that is playing.
//!
//! A frame holds the program that it was made for, so a note that is sounding keeps its old code. The
//! compile worker holds each later program too, so that the last to let go is never the audio thread.

use std::cell::Ref;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;
use std::thread::Thread;

use endop_units::fault::{Outcome, fault};
use endop_units::memory::Shared;

use super::{CompiledInstrument, Frame, Program, Runner};
use crate::shared::{EngineRequest, SharedState};
use crate::storage::Globals;

/// A program whose constants are in place.
#[derive(Clone)]
pub(super) struct HeldProgram {
    // Before the constants, so that the worker which they wake finds it unused.
    program: Arc<Program>,
    /// Those of the first program stay for as long as the globals.
    _constants: Shared<LaterConstants>,
    globals: Rc<Globals>,
}

/// Frees a later program's strings when nothing uses it, and has the worker free the rest.
struct LaterConstants {
    /// Set once they have been written.
    program: Option<Arc<Program>>,
    globals: Rc<Globals>,
    worker: Thread,
}

pub(super) struct InstrumentCode {
    program: HeldProgram,
    /// Its place among that program's instruments.
    own: usize,
}

impl HeldProgram {
    pub fn first(program: Arc<Program>, globals: &Rc<Globals>) -> Self {
        Self { program, _constants: Shared::default(), globals: Rc::clone(globals) }
    }

    #[inline(always)]
    pub fn runs_on(&self, globals: &Rc<Globals>) -> bool {
        Rc::ptr_eq(&self.globals, globals)
    }
}

impl Deref for HeldProgram {
    type Target = Program;

    #[inline(always)]
    fn deref(&self) -> &Program {
        &self.program
    }
}

impl Drop for LaterConstants {
    fn drop(&mut self) {
        if let Some(program) = self.program.take() {
            // SAFETY: `join` has written them, and every frame of the program holds `self`.
            unsafe { self.globals.free_constants(&program.constants) };
        }
        self.worker.unpark();
    }
}

impl Runner {
    /// What the instrument's next note runs.
    pub fn instrument(&self, index: usize) -> Option<Ref<'_, CompiledInstrument>> {
        Ref::filter_map(self.instruments.borrow(), |instruments| {
            instruments.get(index)?.as_ref().map(|code| &code.program.instruments[code.own])
        })
        .ok()
    }

    pub fn new_frame(&self, index: usize) -> Outcome<Frame> {
        let instruments = self.instruments.borrow();
        let InstrumentCode { program, own } = (instruments.get(index).and_then(Option::as_ref))
            .ok_or_else(|| fault!("there was no memory for this instrument's code"))?;
        Frame::new(program, &program.instruments[*own], &self.pool)
    }

    /// Whether a frame of this instrument has the code that a new one would get.
    pub fn is_current(&self, index: usize, frame: &Frame) -> bool {
        let instruments = self.instruments.borrow();
        let code = instruments.get(index).and_then(Option::as_ref);
        code.is_some_and(|code| Arc::ptr_eq(&code.program.program, &frame.program.program))
    }

    /// There is a place for each of the program's labels.
    pub(super) fn define_instruments(&self, program: &HeldProgram, shared: &mut SharedState) {
        let mut instruments = self.instruments.borrow_mut();
        for (own, instrument) in program.instruments.iter().enumerate() {
            instruments[instrument.index] = Some(InstrumentCode { program: program.clone(), own });
            shared.note_counts[instrument.index].is_removed &= instrument.is_refreshed;
        }
    }

    /// Gives new notes a later program's instruments. After a fault it can be tried again.
    ///
    /// # Safety
    /// It was compiled to follow this runner's programs, and has not joined them yet.
    pub(super) unsafe fn join(
        &self,
        program: &Arc<Program>,
        worker: &Thread,
        shared: &mut SharedState,
    ) -> Outcome<HeldProgram> {
        let (pool, count) = (&self.pool, program.labels.0.len());
        self.instruments.borrow_mut().resize(pool, count)?;
        shared.note_counts.resize(pool, count)?;
        shared.requests.push(pool, EngineRequest::FollowDefinitions)?;
        let (globals, worker) = (Rc::clone(&self.globals), worker.clone());
        let constants = Shared::new(pool, LaterConstants { program: None, globals, worker })?;
        // SAFETY: the compiler has given its constants and variables spare room that nothing else uses.
        unsafe {
            self.globals.write_constants(&program.constants)?;
            constants.write()?.program = Some(Arc::clone(program));
            self.globals.add_variables(&program.globals.owned)?;
        }
        let held = HeldProgram {
            program: Arc::clone(program),
            _constants: constants,
            globals: Rc::clone(&self.globals),
        };
        shared.instruments = Arc::clone(&program.labels);
        self.define_instruments(&held, shared);
        Ok(held)
    }
}
