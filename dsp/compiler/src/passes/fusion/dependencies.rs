//! Which of a stretch of audio statements must wait for which, and which run as twins.

use super::FusedStatement;
use super::twins::Recipe;
use crate::passes::footprint::Footprint;

/// A set of statements, or of tasks, by their indices.
pub type Set = u128;
pub const MAX_STATEMENTS: usize = Set::BITS as usize;

pub fn members(set: Set) -> impl Iterator<Item = usize> {
    let mut rest = set;
    std::iter::from_fn(move || {
        let index = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
        rest &= rest - 1;
        Some(index)
    })
}

/// One statement, or twins.
pub struct Task<'a> {
    pub statements: Vec<&'a FusedStatement>,
    /// All the tasks that must run before it, or earlier in its loop.
    pub ancestors: Set,
    /// The earlier ones with which it can share no loop.
    pub strangers: Set,
}

fn can_share_loop(own: &FusedStatement, other: &FusedStatement) -> bool {
    own.shared_samples().is_some_and(|samples| other.shared_samples() == Some(samples))
        && own.clock.zip(other.clock).is_none_or(|(one, other)| one == other)
        && [(own, other), (other, own)].iter().all(|(one, other)| {
            let Footprint { reads, writes, .. } = &other.footprint;
            one.late_outputs.iter().all(|place| !reads.contains(place) && !writes.contains(place))
        })
}

/// In an order in which they can run. `can_swap` tells whether a statement can go before an earlier one.
pub fn tasks(
    statements: &[FusedStatement],
    can_swap: impl Fn(&FusedStatement, &FusedStatement) -> bool,
) -> Vec<Task<'_>> {
    let mut ancestors = Vec::<Set>::new();
    for (index, own) in statements.iter().enumerate() {
        let mut all = 0;
        for (other, earlier) in statements[..index].iter().enumerate().rev() {
            if all >> other & 1 == 0 && !can_swap(own, earlier) {
                all |= 1 << other | ancestors[other];
            }
        }
        ancestors.push(all);
    }
    let mut groups = find_twins(statements, &mut ancestors);
    let (mut tasks, mut done, mut order) = (Vec::<Task>::new(), 0, Vec::<Set>::new());
    let needs = |group: Set| ancestors[group.trailing_zeros() as usize];
    while let Some(ready) = groups.iter().position(|&group| needs(group) & !done == 0) {
        let group = groups.remove(ready);
        let statements: Vec<_> = members(group).map(|index| &statements[index]).collect();
        let (mut ancestors, mut strangers) = (0, 0);
        for (index, (task, own)) in tasks.iter().zip(&order).enumerate() {
            let can_share = |own| task.statements.iter().all(|other| can_share_loop(own, other));
            ancestors |= Set::from(needs(group) & own != 0) << index;
            strangers |= Set::from(!statements.iter().copied().all(can_share)) << index;
        }
        tasks.push(Task { statements, ancestors, strangers });
        order.push(group);
        done |= group;
    }
    assert!(groups.is_empty(), "twins wait for each other");
    tasks
}

/// Gives each statement or pair of twins. What waits for one twin then waits for both.
fn find_twins(statements: &[FusedStatement], ancestors: &mut [Set]) -> Vec<Set> {
    let recipes: Vec<_> = statements.iter().map(Recipe::of).collect();
    let (mut groups, mut taken) = (Vec::<Set>::new(), 0 as Set);
    for (index, own) in statements.iter().enumerate() {
        if taken >> index & 1 == 1 {
            continue;
        }
        // Alone, maths without recursion gains more from neighbouring samples in its lanes.
        let follows_twins = |other: &FusedStatement| {
            groups.iter().filter(|group| group.count_ones() == 2).any(|&twins| {
                let mut sources = members(twins).zip([own, other]);
                sources.all(|(source, own)| own.footprint.reads_from(&statements[source].footprint))
            })
        };
        let is_twin = |&other: &usize| {
            recipes[other] == recipes[index]
                && (taken | ancestors[index]) >> other & 1 == 0
                && ancestors[other] >> index & 1 == 0
                && can_share_loop(own, &statements[other])
                && (!own.is_parallel || follows_twins(&statements[other]))
        };
        let twin =
            recipes[index].as_ref().and_then(|_| (index + 1..statements.len()).find(is_twin));
        let group = 1 << index | twin.map_or(0, |twin| 1 << twin);
        if let Some(twin) = twin {
            let both = ancestors[index] | ancestors[twin];
            (ancestors[index], ancestors[twin]) = (both, both);
            for later in ancestors.iter_mut().filter(|later| **later & group != 0) {
                *later |= group | both;
            }
        }
        groups.push(group);
        taken |= group;
    }
    groups
}
