//! Local ksmps: choosing a body's period, and the loop that runs it inside its caller's.

use endop_runtime::ir::{Binary, Comparison, IntOp, Op, Register, Unary};
use endop_runtime::runner::Check;
use endop_runtime::storage::{PeriodClock, Place};

use super::storage::Period;
use super::{Binding, Lowering};
use crate::builder::Mark;
use crate::checked::{Step, TypedExpr};

/// The loop over the local periods in one of the caller's.
pub(super) struct PeriodLoop {
    /// Where the local period starts in the caller's.
    pub offset: Place,
    start: Mark,
    head: Mark,
    next: Mark,
    end: Mark,
}

impl Lowering<'_, '_> {
    pub(super) fn ksmps_of(&mut self, period: Period) -> Register {
        if period.is_exact {
            self.code().count(period.capacity)
        } else {
            self.code().load_int(period.ksmps())
        }
    }

    /// The period of the scope's body, given the ksmps that its call asks for.
    pub(super) fn choose_period(&mut self, outer: Period, requested: Option<Binding>) -> Period {
        let body = self.scope.body;
        let mut settings =
            body.steps.iter().enumerate().filter_map(|(index, (step, _))| match step {
                Step::SetKsmps(ksmps) => {
                    Some(self.constant(ksmps).filter(|_| !body.can_skip_at_init(index)))
                }
                _ => None,
            });
        let requested = requested.map_or(Some(0.0), |value| {
            if let Binding::Number(ksmps) = value { Some(ksmps) } else { None }
        });
        let fixed = match (settings.next(), settings.next()) {
            (None, _) | (Some(Some(0.0)), None) => requested,
            (Some(own), None) => own,
            _ => None,
        };
        let (capacity, is_exact) = match fixed {
            Some(ksmps) if outer.is_exact && ksmps == outer.capacity as f64 => return outer,
            Some(ksmps)
                if ksmps >= 1.0 && ksmps.fract() == 0.0 && ksmps <= outer.capacity as f64 =>
            {
                (ksmps as usize, true)
            }
            // Zero keeps the caller's, and the init pass refuses anything else.
            Some(_) => return outer,
            None if outer.capacity == 1 => return outer,
            None => (outer.capacity, false),
        };
        Period {
            capacity,
            is_exact,
            is_local: true,
            clock: self.frame.reserve(size_of::<PeriodClock>(), None),
        }
    }

    /// Sets the scope's clock for the init pass.
    pub(super) fn start_clock(&mut self, outer: Period, requested: Option<Binding>) {
        let period = self.scope.period;
        let ksmps = requested.map(|requested| {
            let requested = self.load(requested);
            self.checked_ksmps(requested, outer)
        });
        if period == outer {
            return;
        }
        let ksmps = match ksmps {
            _ if period.is_exact => {
                let own = self.load(Binding::Number(period.capacity as f64));
                self.checked_ksmps(own, outer)
            }
            Some(ksmps) => ksmps,
            None => self.ksmps_of(outer),
        };
        let position = self.position_of(outer);
        self.code().store(period.position(), position);
        self.store_ksmps(ksmps);
    }

    pub(super) fn set_ksmps(&mut self, ksmps: &TypedExpr, outer: Period) {
        // The period cannot change in the middle of the loop that runs it.
        let (flag, done) = (self.scope.reinit_flag, self.code().new_mark());
        if let Some(flag) = flag {
            let is_reinitialising = self.code().load_int(flag);
            self.code().jump_if(is_reinitialising, done);
        }
        let requested = self.number(ksmps);
        let ksmps = self.checked_ksmps(requested, outer);
        if self.scope.period != outer && !self.scope.period.is_exact {
            self.store_ksmps(ksmps);
        }
        self.code().place(done);
        self.scope.init_period = self.scope.period;
    }

    fn store_ksmps(&mut self, ksmps: Register) {
        let period = self.scope.period;
        let code = self.code();
        code.store(period.ksmps(), ksmps);
        code.store_flag(period.start(), false);
        code.store(period.end(), ksmps);
    }

    fn position_of(&mut self, period: Period) -> Register {
        if period.is_local { self.code().load_int(period.position()) } else { self.code().count(0) }
    }

    /// The ksmps that a request means, after a check that it divides the caller's.
    fn checked_ksmps(&mut self, requested: Register, outer: Period) -> Register {
        let outer = self.ksmps_of(outer);
        let code = self.code();
        let (outer, zero, one) = (
            code.float(Op::ToFloat(outer)),
            code.float(Op::Float(0.0)),
            code.float(Op::Float(1.0)),
        );
        let keeps_outer = code.int(Op::Compare(Comparison::Equal, requested, zero));
        let ksmps = code.float(Op::Select(keeps_outer, outer, requested));
        let periods = code.float(Op::Binary(Binary::Divide, outer, ksmps));
        let [ksmps_fits, periods_fit] = [ksmps, periods].map(|count| {
            let fraction = code.float(Op::Unary(Unary::Fraction, count));
            let is_whole = code.int(Op::Compare(Comparison::Equal, fraction, zero));
            let is_positive = code.int(Op::Compare(Comparison::GreaterOrEqual, count, one));
            code.int_binary(IntOp::And, is_whole, is_positive)
        });
        let divides = code.int_binary(IntOp::And, ksmps_fits, periods_fit);
        self.guard(divides, Check::LocalKsmps, self.span, [requested, outer]);
        self.code().int(Op::ToInt(ksmps))
    }

    /// Opens the loop over the local periods in which the note sounds, and sets the clock for each.
    pub(super) fn open_period_loop(&mut self, outer: Period) -> PeriodLoop {
        let (period, offset) = (self.scope.period, self.frame.word());
        let is_single = period.capacity == 1;
        let code = self.code();
        let start = code.start_block();
        let first = if is_single { code.load_int(outer.start()) } else { code.count(0) };
        code.store(offset, first);
        let (head, next, end) = (code.start_loop(), code.new_mark(), code.new_mark());
        let (from, outer_end) = (code.load_int(offset), code.load_int(outer.end()));
        let has_more = code.int_compare(Comparison::Less, from, outer_end);
        code.jump_unless(has_more, end);
        let (ksmps, outer_position) = (self.ksmps_of(period), self.position_of(outer));
        if is_single {
            self.store_ksmps(ksmps);
        } else {
            let outer_ksmps = self.ksmps_of(outer);
            let code = self.code();
            // Where the init pass was skipped, ksmps may be zero or may not divide the caller's.
            let (one, room) = (code.count(1), code.int_binary(IntOp::Subtract, outer_ksmps, from));
            let last = code.int_binary(IntOp::Subtract, ksmps, one);
            let fits = code.int_compare(Comparison::Less, last, room);
            code.jump_unless(fits, end);
            let (to, outer_start) =
                (code.int_binary(IntOp::Add, from, ksmps), code.load_int(outer.start()));
            let sounds = code.int_compare(Comparison::Less, outer_start, to);
            code.jump_unless(sounds, next);
            for (place, comparison, bound, own) in [
                (period.start(), Comparison::Greater, outer_start, from),
                (period.end(), Comparison::Less, outer_end, to),
            ] {
                let is_inside = code.int_compare(comparison, bound, own);
                let edge = code.int(Op::Select(is_inside, bound, own));
                let edge = code.int_binary(IntOp::Subtract, edge, from);
                code.store(place, edge);
            }
            code.store(period.ksmps(), ksmps);
        }
        let position = self.code().int_binary(IntOp::Add, outer_position, from);
        self.code().store(period.position(), position);
        PeriodLoop { offset, start, head, next, end }
    }

    pub(super) fn close_period_loop(
        &mut self,
        PeriodLoop { offset, start, head, next, end }: PeriodLoop,
        outer: Period,
    ) {
        let period = self.scope.period;
        self.code().place(next);
        let ksmps = self.ksmps_of(period);
        let code = self.code();
        let from = code.load_int(offset);
        let to = code.int_binary(IntOp::Add, from, ksmps);
        code.store(offset, to);
        code.add_cost(
            code.cost_since(head).saturating_mul((outer.capacity / period.capacity) as u64),
        );
        code.jump(head);
        code.open(end);
        if period.capacity == 1 && outer.is_exact {
            code.note_sample_loop([start, head], [offset, outer.clock], outer.capacity);
        }
    }
}
