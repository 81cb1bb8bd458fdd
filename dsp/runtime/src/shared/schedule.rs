//! The events that the orchestra has scheduled, earliest first.

use endop_lang::score::{EventKind, Field};
use endop_lang::source::Span;
use endop_units::fault::{Outcome, require};
use endop_units::memory::{Buffer, Pool};

use super::Origin;
use crate::values::PFields;

pub const MAX_WAITING_EVENTS: usize = 2_000_000;

pub struct ScheduledEvent {
    pub sample: u64,
    /// Its period, and then its turn: as in Csound, a period's events keep the order in which they were made.
    order: (u64, u64),
    pub seconds: f64,
    /// `None` stands for `e`, the end of the performance.
    pub kind: Option<EventKind>,
    pub origin: Origin,
    pub fields: PFields,
    pub span: Span,
}

impl ScheduledEvent {
    /// Differs between any two events, and is never 0.
    pub fn handle(&self) -> u64 {
        self.order.1
    }
}

/// A binary heap, which `std` has only on the system allocator.
pub struct EventQueue {
    heap: Buffer<ScheduledEvent>,
    made: u64,
    ksmps: u64,
}

impl EventQueue {
    pub fn new(ksmps: usize) -> Self {
        Self { heap: Buffer::new(), made: 0, ksmps: ksmps as u64 }
    }

    pub fn add<'a>(
        &mut self,
        pool: &Pool,
        (sample, seconds): (u64, f64),
        kind: Option<EventKind>,
        (origin, span): (Origin, Span),
        given: impl Iterator<Item = Field<&'a str>>,
    ) -> Outcome {
        require!(
            self.heap.len() < MAX_WAITING_EVENTS,
            "more than the limit of {MAX_WAITING_EVENTS} events are waiting"
        );
        let mut fields = PFields::default();
        fields.assign(pool, given)?;
        self.made += 1;
        self.heap.push(
            pool,
            ScheduledEvent {
                sample,
                order: (sample / self.ksmps, self.made),
                seconds,
                kind,
                origin,
                fields,
                span,
            },
        )?;
        let mut index = self.heap.len() - 1;
        while index > 0 && self.key(index) < self.key((index - 1) / 2) {
            self.heap.swap(index, (index - 1) / 2);
            index = (index - 1) / 2;
        }
        Ok(())
    }

    fn key(&self, index: usize) -> (u64, u64) {
        self.heap.get(index).map_or((u64::MAX, u64::MAX), |event| event.order)
    }

    /// The [handle](ScheduledEvent::handle) of the event that was added last.
    pub fn latest_handle(&self) -> u64 {
        self.made
    }

    pub fn len(&self) -> usize {
        self.heap.len()
    }

    pub fn is_empty(&self) -> bool {
        self.heap.is_empty()
    }

    /// `sample` is the start of a period.
    #[inline]
    pub fn has_any_before(&self, sample: u64) -> bool {
        self.heap.first().is_some_and(|first| first.sample < sample)
    }

    pub fn take_before(&mut self, sample: u64) -> Option<ScheduledEvent> {
        if !self.has_any_before(sample) {
            return None;
        }
        let last = self.heap.len() - 1;
        self.heap.swap(0, last);
        let (taken, mut index) = (self.heap.pop(), 0);
        loop {
            let child =
                2 * index + if self.key(2 * index + 2) < self.key(2 * index + 1) { 2 } else { 1 };
            if self.key(child) >= self.key(index) {
                return taken;
            }
            self.heap.swap(index, child);
            index = child;
        }
    }

    pub fn cancel(&mut self, is_cancelled: impl Fn(&ScheduledEvent) -> bool) {
        self.heap.extract(|event| is_cancelled(event), drop);
        // A sorted array is a heap.
        self.heap.sort_unstable_by_key(|event| event.order);
    }
}
