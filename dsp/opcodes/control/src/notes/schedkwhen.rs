//! `schedkwhen`, `schedkwhennamed` and `schedwhen`: notes that a trigger starts.

use endop_lang::score::{EventKind, Field};
use endop_runtime::prelude::*;

use super::schedule_event::{add_event, add_event_from, is_negative};

declare! {
    /// Starts a note in every period in which `ktrigger` is not 0, but no sooner than `kgap` seconds after the last,
    /// and not while `kmost` are sounding; 0 lifts either limit. `kdelay` counts from the start of this period.
    opcode Schedkwhen => ["schedkwhen|schedkwhennamed(ktrigger, kgap, kmost, Uinstrument, kdelay, kseconds, Ufields...)"];
    /// Starts a note the first time that `ktrigger` is not 0.
    opcode Schedwhen => ["schedwhen(ktrigger, Uinstrument, kdelay, kseconds, Ufields...)"];
}

#[derive(Default)]
struct Schedkwhen {
    gap_periods: i64,
    waiting_periods: i64,
}

impl Opcode for Schedkwhen {
    type Args<'a> = (f64, f64, f64, Rest<'a, Key<'a>>, Instruments, Schedule);

    fn init(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self::default();
        // As in Csound, a trigger that is up before the very first period counts as well.
        if cx.period_start_samples() == 0 && args.0 != 0.0 {
            self.perform(args, cx)
        } else {
            Ok(())
        }
    }

    fn perform(
        &mut self,
        (trigger, gap_seconds, most, fields, instruments, schedule): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let gap_periods = i64::from((gap_seconds.max(0.0) * cx.control_rate_hz() + 0.5) as i32);
        if self.waiting_periods > 0 {
            self.waiting_periods =
                (self.waiting_periods - 1 + gap_periods - self.gap_periods).max(0);
        }
        self.gap_periods = gap_periods;
        let Some(instrument) = fields.get(0).filter(|_| trigger != 0.0) else { return Ok(()) };
        if !is_negative(instrument.into()) {
            let is_full = |(index, _): (usize, f64)| {
                most >= 1.0 && instruments.counts_of(index, cx).sounding >= most as usize
            };
            if self.waiting_periods > 0 || cx.find_instrument(instrument).is_some_and(is_full) {
                return Ok(());
            }
        }
        self.waiting_periods = gap_periods;
        add_event_from(
            cx.now_samples(),
            Some(EventKind::Note),
            fields.iter().map(Field::from),
            schedule,
            cx,
        )
    }

    /// A period without a trigger, after the gap.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let is_waiting = TracedInt::from(0).less(own.at(member!(Self, waiting_periods)).get());
        tracer.require(tracer.input(0)?.get().equal(0.0) & !is_waiting);
        Some(())
    }
}

#[derive(Default)]
struct Schedwhen {
    is_done: bool,
}

impl Opcode for Schedwhen {
    type Args<'a> = (f64, Rest<'a, Key<'a>>, Schedule);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.is_done = false;
        Ok(())
    }

    fn perform(
        &mut self,
        (trigger, fields, schedule): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if trigger == 0.0 || std::mem::replace(&mut self.is_done, true) {
            return Ok(());
        }
        add_event(Some(EventKind::Note), fields.iter().map(Field::from), schedule, cx)
    }
}
