//! Performs period after period of the same notes, with each note's machine made only once.

use std::marker::PhantomData;

use endop_units::fault::Outcome;
use endop_units::memory::Buffer;

use super::{NativeFunction, Runner, Voice};
use crate::error::RunError;
use crate::ir::FINISHED;
use crate::machine::Machine;
use crate::shared::{Note, SharedState};

/// A note by the index of its instrument, and its own among that one's voices.
#[derive(Clone, Copy)]
pub struct VoiceIndex {
    pub instrument: usize,
    pub voice: usize,
}

/// One note, or several side by side.
struct Turn {
    first: VoiceIndex,
    notes: usize,
    /// What performs a note that is alone, if that is machine code.
    native: Option<NativeFunction>,
    is_staged: bool,
}

/// The memory of a [`SteadyRun`], which serves one after another.
#[derive(Default)]
pub struct SteadyRunMemory {
    machines: Buffer<Machine>,
    turns: Buffer<Turn>,
}

/// Notes that sound through whole periods, in the order in which they perform.
pub struct SteadyRun<'a> {
    runner: &'a Runner,
    memory: &'a mut SteadyRunMemory,
    shared: *mut SharedState,
    borrows: PhantomData<(&'a mut SharedState, &'a mut Voice)>,
}

impl<'a> SteadyRun<'a> {
    pub fn new(
        runner: &'a Runner,
        shared: &'a mut SharedState,
        memory: &'a mut SteadyRunMemory,
    ) -> Self {
        memory.machines.clear();
        memory.turns.clear();
        Self { runner, memory, shared, borrows: PhantomData }
    }

    /// Adds all the voices of an instrument, with how many run side by side at a time if they do.
    pub fn add(
        &mut self,
        instrument: usize,
        voices: &'a mut [Voice],
        group_size: Option<usize>,
    ) -> Outcome {
        let (Self { runner, memory, shared, .. }, mut first) =
            (self, VoiceIndex { instrument, voice: 0 });
        let is_staged = group_size.is_some();
        for group in voices.chunks_mut(group_size.unwrap_or(1)) {
            let frame = &group[0].frame;
            let native =
                frame.program.natives[frame.performance_functions[0]].filter(|_| !is_staged);
            memory
                .turns
                .push(&runner.pool, Turn { first, notes: group.len(), native, is_staged })?;
            first.voice += group.len();
            for voice in group {
                memory
                    .machines
                    .push(&runner.pool, runner.machine(voice, *shared, false, is_staged))?;
            }
        }
        Ok(())
    }

    /// Performs up to `most_periods`, and stops before one in which a note ends or an event is due. Ends
    /// that follow the score must lie beyond them all.
    /// `before` and `after` are called around each, and `on_error` with the index of the instrument.
    /// If a note makes a request, it stops inside that period and gives the note with which to go on.
    #[inline(always)]
    pub fn perform(
        self,
        most_periods: usize,
        mut before: impl FnMut(&mut SharedState),
        mut after: impl FnMut(&mut SharedState),
        mut on_error: impl FnMut(usize, &mut Note, RunError, &mut SharedState),
    ) -> Option<VoiceIndex> {
        let Self { runner, memory: SteadyRunMemory { machines, turns }, shared, .. } = self;
        let (turns, all_machines, mut periods) = (&turns[..], machines.as_raw(), 0);
        // SAFETY: `add` has made each turn's machines, from borrows that last as long as this run. After
        // a pass without an error, a machine is as it was before, but for its budget.
        unsafe {
            let (ksmps, budget) = ((*shared).header.ksmps as u64, (*shared).perform_budget_steps);
            let mut until = (*shared).now_samples + ksmps;
            let mut is_steady = machines.iter().all(|machine| (*machine.note).lasts_until(until));
            while is_steady && periods < most_periods && !(*shared).schedule.has_any_before(until) {
                before(&mut *shared);
                let mut machine = all_machines;
                for turn in turns {
                    let went_well = match turn.native {
                        Some(native) => {
                            (*machine).budget = budget;
                            let exit = native(machine, 0);
                            exit == FINISHED
                                || turn.finish(runner, machine, Some(exit), &mut on_error)
                        }
                        None => {
                            (0..turn.notes).for_each(|note| (*machine.add(note)).budget = budget);
                            turn.finish(runner, machine, None, &mut on_error)
                        }
                    };
                    is_steady &= went_well && (*(*machine).note).lasts_until(until + ksmps);
                    if let [_, ..] = *(*shared).requests {
                        return Some(VoiceIndex {
                            voice: turn.first.voice + turn.notes,
                            ..turn.first
                        });
                    }
                    machine = machine.add(turn.notes);
                }
                (*shared).now_samples = until;
                after(&mut *shared);
                (periods, until) = (periods + 1, until + ksmps);
            }
        }
        None
    }
}

impl Turn {
    /// Runs the turn, or the rest of it after an exit. Says whether all its notes can do another period.
    ///
    /// # Safety
    /// The turn's machines follow `first`.
    #[inline(never)]
    unsafe fn finish(
        &self,
        runner: &Runner,
        first: *mut Machine,
        exit: Option<u32>,
        on_error: &mut impl FnMut(usize, &mut Note, RunError, &mut SharedState),
    ) -> bool {
        // SAFETY: the caller's promise.
        unsafe {
            match exit {
                Some(exit) => drop(runner.follow(first, exit)),
                None if self.is_staged => runner.run_stages(first, self.notes),
                None => drop(runner.run(first, 0)),
            }
            let shared = &mut *(*first).shared;
            let (next_end, mut can_go_on) =
                (shared.now_samples + 2 * shared.header.ksmps as u64, true);
            for machine in (0..self.notes).map(|note| &*first.add(note)) {
                if let Some(error) = &machine.error {
                    on_error(self.first.instrument, &mut *machine.note, error.clone(), shared);
                }
                can_go_on &= machine.error.is_none() && (*machine.note).lasts_until(next_end);
            }
            can_go_on
        }
    }
}
