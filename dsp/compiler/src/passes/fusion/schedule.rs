//! Sorts a stretch of audio statements into loops.
//!
//! A recursive statement waits on its own last sample, so several in one loop take little longer
//! than one. They are therefore put off until nothing else can run. The other statements go into
//! loops over pairs of samples, or ride along in a recursive loop while that costs nothing.

use endop_runtime::opcode::tracing::FEWEST_WIDE_CALL_SAMPLES;

use super::FusedStatement;
use super::dependencies::{Set, Task, members};

/// The steps of one loop. A longer one gains no more overlap, and runs out of registers.
const MAX_LOOP_STEPS: usize = 50;
/// The numbers that one loop changes from sample to sample, each of which takes a register.
const MAX_STATE_WORDS: usize = 10;
/// The steps that a loop has time for while it waits: these, and so many for each cycle of a tick.
const LEAST_FREE_STEPS: usize = 10;
const FREE_STEPS_PER_CYCLE: usize = 2;

struct Schedule<'a> {
    tasks: &'a [Task<'a>],
    steps: Vec<usize>,
    state_words: Vec<usize>,
    left: Set,
    parallel: Set,
    recursive: Set,
}

/// Gives each loop's statements, alone or as twins.
pub fn sort_into_loops<'a>(tasks: &[Task<'a>]) -> Vec<Vec<Vec<&'a FusedStatement>>> {
    let firsts = || tasks.iter().map(|task| task.statements[0]);
    let set_of = |is_member: &dyn Fn(&FusedStatement) -> bool| {
        firsts().enumerate().map(|(index, own)| Set::from(is_member(own)) << index).sum()
    };
    let mut schedule = Schedule {
        tasks,
        steps: firsts().map(FusedStatement::loop_steps).collect(),
        state_words: firsts().map(|own| own.state().count()).collect(),
        left: set_of(&|_| true),
        parallel: set_of(&|own| own.shared_samples().is_some() && own.is_parallel),
        recursive: set_of(&|own| own.shared_samples().is_some() && !own.is_parallel),
    };
    std::iter::from_fn(|| {
        let set = schedule.next_loop()?;
        schedule.left &= !set;
        Some(members(set).map(|index| tasks[index].statements.clone()).collect())
    })
    .collect()
}

impl Schedule<'_> {
    fn next_loop(&self) -> Option<Set> {
        let first = members(self.left).next()?;
        let alone = self.left & !self.parallel & !self.recursive;
        // Breadth first, so that calls which do not wait for each other can overlap in the processor.
        if let Some(ready) =
            members(alone).find(|&index| self.tasks[index].ancestors & self.left == 0)
        {
            return Some(1 << ready);
        }
        let needs = members(alone).map(|index| self.tasks[index].ancestors & self.left);
        let needed =
            needs.filter(|needed| needed & !self.parallel == 0).fold(0, |all, needed| all | needed);
        if needed != 0 {
            return Some(self.parallel_loop(needed));
        }
        let set = self.grow(0, self.recursive, MAX_LOOP_STEPS);
        if set == 0 {
            return Some(if self.parallel >> first & 1 == 1 {
                self.parallel_loop(self.parallel)
            } else {
                1 << first
            });
        }
        let longest_tick =
            members(set).map(|index| self.tasks[index].statements[0].tick_cycles).max();
        let free_steps = (LEAST_FREE_STEPS + FREE_STEPS_PER_CYCLE * longest_tick.unwrap_or(0))
            .min(MAX_LOOP_STEPS);
        let leading = self.filter(set & self.parallel, |index| {
            self.tasks[index].ancestors & set & self.recursive == 0
        });
        if self.steps_of(set) > free_steps && self.steps_of(leading) > LEAST_FREE_STEPS / 2 {
            return Some(self.parallel_loop(leading));
        }
        let trailing = self
            .filter(self.parallel, |index| self.tasks[index].ancestors & set & self.recursive != 0);
        Some(self.grow(set, trailing, free_steps))
    }

    /// The first of these, which can run now, and whichever of the others can join it.
    fn parallel_loop(&self, wanted: Set) -> Set {
        let first = members(wanted & self.left).next().unwrap_or_default();
        // A long period does each statement in wider vectors.
        if self.tasks[first].statements[0].shared_samples() >= Some(FEWEST_WIDE_CALL_SAMPLES) {
            return 1 << first;
        }
        let joining = self
            .filter(wanted, |index| self.tasks[index].ancestors & self.left & !self.parallel == 0);
        self.grow(1 << first, joining, MAX_LOOP_STEPS)
    }

    /// Adds each of `wanted` that fits into the loop, with all that it needs.
    fn grow(&self, mut set: Set, wanted: Set, most_steps: usize) -> Set {
        for index in members(wanted & self.left) {
            let grown = set | 1 << index | self.tasks[index].ancestors & self.left;
            let state_words = || members(grown).map(|index| self.state_words[index]).sum::<usize>();
            let fits = members(grown).all(|index| self.tasks[index].strangers & grown == 0)
                && (grown == 1 << index
                    || (self.steps_of(grown) <= most_steps && state_words() <= MAX_STATE_WORDS));
            if fits {
                set = grown;
            }
        }
        set
    }

    fn filter(&self, set: Set, is_chosen: impl Fn(usize) -> bool) -> Set {
        members(set & self.left).filter(|&index| is_chosen(index)).map(|index| 1 << index).sum()
    }

    fn steps_of(&self, set: Set) -> usize {
        members(set).map(|index| self.steps[index]).sum()
    }
}
