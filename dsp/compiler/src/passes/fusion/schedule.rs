//! Sorts a stretch of audio statements into loops.
//!
//! A recursive statement waits on its own last sample, so several in one loop take little longer
//! than one. They are therefore put off until nothing else can run. The other statements go into
//! loops over pairs of samples, or ride along in a recursive loop while that costs nothing.

use endop_runtime::opcode::tracing::FEWEST_WIDE_CALL_SAMPLES;

use super::FusedStatement;
use crate::passes::footprint::Footprint;

/// A set of statements is one word.
type Set = u64;
pub const MAX_STATEMENTS: usize = Set::BITS as usize;

/// The steps of one loop. A longer one gains no more overlap, and runs out of registers.
const MAX_LOOP_STEPS: usize = 50;
/// The numbers that one loop changes from sample to sample, each of which takes a register.
const MAX_STATE_WORDS: usize = 10;
/// The steps that a loop has time for while it waits: these, and so many for each cycle of a tick.
const LEAST_FREE_STEPS: usize = 10;
const FREE_STEPS_PER_CYCLE: usize = 2;

fn members(set: Set) -> impl Iterator<Item = usize> {
    let mut rest = set;
    std::iter::from_fn(move || {
        let index = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
        rest &= rest - 1;
        Some(index)
    })
}

struct Schedule<'a> {
    statements: &'a [FusedStatement],
    /// For each: all that must run before it, or earlier in its loop.
    ancestors: Vec<Set>,
    /// For each: the earlier ones with which it can share no loop.
    strangers: Vec<Set>,
    steps: Vec<usize>,
    left: Set,
    parallel: Set,
    recursive: Set,
}

/// Gives each loop's statements by index. `can_swap` tells whether one can go before an earlier one.
pub fn sort_into_loops(
    statements: &[FusedStatement],
    can_swap: impl Fn(&FusedStatement, &FusedStatement) -> bool,
) -> Vec<Vec<usize>> {
    let steps = statements.iter().map(FusedStatement::loop_steps).collect();
    let (ancestors, strangers) = (Vec::new(), Vec::new());
    let mut schedule =
        Schedule { statements, ancestors, strangers, steps, left: 0, parallel: 0, recursive: 0 };
    for (index, own) in statements.iter().enumerate() {
        let (mut ancestors, mut strangers) = (0, 0);
        for (other, earlier) in statements[..index].iter().enumerate().rev() {
            if ancestors >> other & 1 == 0 && !can_swap(own, earlier) {
                ancestors |= 1 << other | schedule.ancestors[other];
            }
            strangers |= Set::from(!can_share_loop(own, earlier)) << other;
        }
        schedule.ancestors.push(ancestors);
        schedule.strangers.push(strangers);
        schedule.left |= 1 << index;
        if own.shared_samples().is_some() {
            *(if own.is_parallel { &mut schedule.parallel } else { &mut schedule.recursive }) |=
                1 << index;
        }
    }
    std::iter::from_fn(|| {
        let set = schedule.next_loop()?;
        schedule.left &= !set;
        Some(members(set).collect())
    })
    .collect()
}

fn can_share_loop(own: &FusedStatement, earlier: &FusedStatement) -> bool {
    own.shared_samples().is_some_and(|samples| earlier.shared_samples() == Some(samples))
        && own.clock.zip(earlier.clock).is_none_or(|(one, other)| one == other)
        && [(own, earlier), (earlier, own)].iter().all(|(one, other)| {
            let Footprint { reads, writes, .. } = &other.footprint;
            one.late_outputs.iter().all(|place| !reads.contains(place) && !writes.contains(place))
        })
}

impl Schedule<'_> {
    fn next_loop(&self) -> Option<Set> {
        let first = members(self.left).next()?;
        let alone = self.left & !self.parallel & !self.recursive;
        // Breadth first, so that calls which do not wait for each other can overlap in the processor.
        if let Some(ready) = members(alone).find(|&index| self.ancestors[index] & self.left == 0) {
            return Some(1 << ready);
        }
        let needs = members(alone).map(|index| self.ancestors[index] & self.left);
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
        let longest_tick = members(set).map(|index| self.statements[index].tick_cycles).max();
        let free_steps = (LEAST_FREE_STEPS + FREE_STEPS_PER_CYCLE * longest_tick.unwrap_or(0))
            .min(MAX_LOOP_STEPS);
        let leading = self
            .filter(set & self.parallel, |index| self.ancestors[index] & set & self.recursive == 0);
        if self.steps_of(set) > free_steps && self.steps_of(leading) > LEAST_FREE_STEPS / 2 {
            return Some(self.parallel_loop(leading));
        }
        let trailing =
            self.filter(self.parallel, |index| self.ancestors[index] & set & self.recursive != 0);
        Some(self.grow(set, trailing, free_steps))
    }

    /// The first of these, which can run now, and whichever of the others can join it.
    fn parallel_loop(&self, wanted: Set) -> Set {
        let first = members(wanted & self.left).next().unwrap_or_default();
        // A long period does each statement in wider vectors.
        if self.statements[first].shared_samples() >= Some(FEWEST_WIDE_CALL_SAMPLES) {
            return 1 << first;
        }
        let joining =
            self.filter(wanted, |index| self.ancestors[index] & self.left & !self.parallel == 0);
        self.grow(1 << first, joining, MAX_LOOP_STEPS)
    }

    /// Adds each of `wanted` that fits into the loop, with all that it needs.
    fn grow(&self, mut set: Set, wanted: Set, most_steps: usize) -> Set {
        for index in members(wanted & self.left) {
            let grown = set | 1 << index | self.ancestors[index] & self.left;
            let state_words = || {
                members(grown).map(|index| self.statements[index].state().count()).sum::<usize>()
            };
            let fits = members(grown).all(|index| self.strangers[index] & grown == 0)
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
