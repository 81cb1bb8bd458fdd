//! Leaves an init pass at a statement whose file or memory is on its way, and goes on from there later.
//!
//! In a live program, the compiler makes an entry before each statement that could have to wait, so nothing
//! before it is done twice.

use endop_units::fault::{Fault, FaultKind};

use super::frame::header;
use super::{Runner, Voice};
use crate::error::RunError;
use crate::machine::Machine;
use crate::shared::{SharedState, Waiting};
use crate::storage::Base;

/// Where a note's init pass was left.
#[derive(Clone, Copy)]
pub(super) struct WaitingPlace {
    frame: *mut u8,
    /// The frame in which the pass began.
    first_frame: *mut u8,
    entry: u32,
}

impl Runner {
    /// Goes on with the init pass of a note that is waiting. After a reinit pass, the performance
    /// starts from the top again.
    pub fn resume(&self, voice: &mut Voice, shared: &mut SharedState) -> Result<(), RunError> {
        match voice.note.waiting {
            Some(_) => self.init_or_resume(voice, shared).0,
            None => Ok(()),
        }
    }

    /// Also gives the steps that the pass has spent.
    pub(super) fn init_or_resume(
        &self,
        voice: &mut Voice,
        shared: &mut SharedState,
    ) -> (Result<(), RunError>, i64) {
        let waiting = voice.note.waiting.take();
        let mut machine = self.machine(voice, shared, true, false);
        let (budget, root) = (machine.budget, machine.root);
        // SAFETY: `run_init` has noted a place in a waiting note's frames, which live as long as the note.
        unsafe {
            let top = WaitingPlace { frame: root, first_frame: root, entry: 0 };
            let WaitingPlace { frame, first_frame, entry } =
                if waiting.is_some() { (*header(root)).waiting_place } else { top };
            machine.bases[Base::Frame as usize] = frame;
            machine.reinitialising = (waiting == Some(Waiting::InReinit)).into();
            self.run_init(&raw mut machine, first_frame, entry);
        }
        (machine.error.map_or(Ok(()), Err), budget - machine.budget)
    }

    /// Runs an init or a reinit pass. One that must wait ends with [`FaultKind::Stop`].
    ///
    /// # Safety
    /// As for [`Self::run_on`], with an entry of the init function of the machine's frame.
    pub(super) unsafe fn run_init(&self, machine: *mut Machine, first_frame: *mut u8, entry: u32) {
        // SAFETY: the caller's promise.
        unsafe {
            let could_retry = self.pool.allow_retries((*machine).can_wait);
            self.run_on(machine, first_frame, self.call(machine, entry));
            self.pool.allow_retries(could_retry);
            let machine = &mut *machine;
            let (frame, can_wait) = (machine.frame(), machine.can_wait);
            let Some(error) = machine.error.as_mut().filter(|_| can_wait) else { return };
            // Any error might be for want of a table that is on its way.
            let kind = error.fault.kind;
            if kind == FaultKind::NotReady
                || (kind == FaultKind::Error && (*machine.shared).awaits_tables())
            {
                error.fault = Fault::silent(FaultKind::Stop);
                let entry = machine.resume as u32;
                (*header(machine.root)).waiting_place = WaitingPlace { frame, first_frame, entry };
                let is_reinit = machine.reinitialising != 0;
                (*machine.note).waiting =
                    Some(if is_reinit { Waiting::InReinit } else { Waiting::AtStart });
                (*machine.shared).has_waiting_notes = true;
            }
        }
    }
}
