//! Takes several notes of one instrument through its stages together.

use std::mem::MaybeUninit;
use std::ptr;

use arrayvec::ArrayVec;

use super::frame::{header, program_of};
use super::{Pause, Runner, Voice};
use crate::error::RunError;
use crate::machine::Machine;
use crate::opcode::SIDE_BY_SIDE_NOTES;
use crate::shared::{Note, SharedState};

impl Runner {
    /// Performs one control period of up to [`SIDE_BY_SIDE_NOTES`] notes of one instrument, with
    /// the very result of performing them in turn. `on_error` gets each that failed.
    #[inline(never)]
    pub fn perform_side_by_side(
        &self,
        voices: &mut [&mut Voice],
        shared: &mut SharedState,
        mut on_error: impl FnMut(&mut Note, RunError, &mut SharedState),
    ) {
        let shared_state = ptr::from_mut(shared);
        // Made in place, since a machine is large and mostly room for an error.
        let mut machines = [const { MaybeUninit::<Machine>::uninit() }; SIDE_BY_SIDE_NOTES];
        let first = machines[..voices.len()].as_mut_ptr().cast::<Machine>();
        // SAFETY: there is a place for each voice's machine, which is made before it runs.
        unsafe {
            for (index, voice) in voices.iter_mut().enumerate() {
                first.add(index).write(self.machine(voice, shared_state, false, true));
            }
            self.run_stages(first, voices.len());
            for (index, voice) in voices.iter_mut().enumerate() {
                if let Some(error) = &(*first.add(index)).error {
                    on_error(&mut voice.note, error.clone(), shared);
                }
            }
        }
    }

    /// # Safety
    /// So many machines follow `first`, which [`Self::machine`] has made for different notes.
    pub(super) unsafe fn run_stages(&self, first: *mut Machine, count: usize) {
        let (mut pauses, mut next_stage) = ([None; SIDE_BY_SIDE_NOTES], u32::MAX);
        let pauses = &mut pauses[..count];
        let stage_of = |pause: Option<&Pause>| pause.map_or(u32::MAX, |pause| pause.stage);
        // SAFETY: the caller's promise. A machine is only resumed, or given to a site, where it has paused.
        unsafe {
            let routine = |machine: *mut Machine| {
                let header = &*header((*machine).root);
                (header.program, header.routine)
            };
            let sites = &program_of((*first).root).sites;
            for (index, pause) in pauses.iter_mut().enumerate() {
                assert!(routine(first.add(index)) == routine(first));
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
                if let Some(site) = shared_site.flatten().map(|site| &sites[site])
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
        }
    }
}
