//! `cntCreate`, `count` and their kin: counters that go round, known by number.

use endop_runtime::prelude::*;

declare! {
    /// Makes a counter that goes round from `ilow` to `ihigh` in steps of `istep`, and gives its number.
    ///
    /// As in Csound it stands at 0 to begin with, so one whose range is above 0 gives `ihigh` first. `cntReset` takes
    /// it to `ilow`. The first counter is number 0, which the other opcodes take by default.
    ///
    /// ```csound
    /// giStep cntCreate 12, 0, 4
    /// instr 1
    ///   kKey init 57
    ///   if metro(8) == 1 then
    ///     kKey = 57 + count(giStep) + cntCycles(giStep)
    ///   endif
    ///   aTone = oscili(0.2, mtof(kKey))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode CntCreate => ["icounter = cntCreate(ihigh=1, ilow=0, istep=1)"];
    /// A counter's value, after which it takes a step. One that has left its range first goes to the other end.
    /// `count_i` counts at init.
    opcode OnCounter<CounterStep> => ["kres = count(icounter=0)", "ires = count_i(icounter=0)"];
    /// Where a counter stands, which can be a step outside its range.
    opcode OnCounter<CounterValue> => ["kres = cntRead(icounter=0)"];
    /// How often a counter has gone to the other end of its range.
    opcode OnCounter<CounterCycles> => ["kres = cntCycles(icounter=0)"];
    /// What a counter was made with.
    opcode OnCounter<CounterSettings> => ["khigh, klow, kstep = cntState(icounter=0)"];
    /// Takes a counter to the low end of its range.
    opcode OnCounter<CounterReset> => ["cntReset(icounter=0)"];
    /// Frees a counter's number and gives it, or -1 if there is no such counter. `cntDelete_i` does it at init.
    opcode CntDelete => ["kres = cntDelete(kcounter)", "ires = cntDelete_i(icounter)"];
}

const MAX_COUNTERS: usize = 1 << 16;

struct CyclicCounter {
    high: f64,
    low: f64,
    step: f64,
    value: f64,
    cycles: f64,
}

#[derive(Default)]
struct CyclicCounters {
    by_number: Buffer<Option<CyclicCounter>>,
    /// No lower number is free.
    first_free: usize,
}

impl FamilyState for CyclicCounters {}

impl CyclicCounters {
    fn slot(&mut self, number: f64) -> Option<&mut Option<CyclicCounter>> {
        self.by_number.get_mut(number as i64 as usize)
    }
}

#[derive(Default)]
struct CntCreate {
    searched: usize,
}

impl Opcode for CntCreate {
    type Args<'a> = (Out<'a>, [f64; 3], Writes<CyclicCounters>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.searched);

    fn perform(
        &mut self,
        (mut out, [high, low, step], counters): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let counters = counters.get(cx)?;
        let CyclicCounters { by_number, first_free } = &mut *counters.write()?;
        self.searched = by_number[*first_free..].iter().take_while(|slot| slot.is_some()).count();
        let number = *first_free + self.searched;
        require!(number < MAX_COUNTERS, "there are more than the limit of {MAX_COUNTERS} counters");
        if number == by_number.len() {
            by_number.push(cx.pool(), None)?;
        }
        by_number[number] = Some(CyclicCounter { high, low, step, value: 0.0, cycles: 0.0 });
        *first_free = number + 1;
        out.set(number as f64);
        Ok(())
    }
}

#[derive(Default)]
struct CntDelete;

impl Opcode for CntDelete {
    type Args<'a> = (Out<'a>, f64, Writes<CyclicCounters>);

    fn perform(
        &mut self,
        (mut out, number, counters): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let counters = counters.get(cx)?;
        let mut counters = counters.write()?;
        let was_there = counters.slot(number).and_then(Option::take).is_some();
        if was_there {
            counters.first_free = counters.first_free.min(number as usize);
        }
        out.set(if was_there { number.trunc() } else { -1.0 });
        Ok(())
    }
}

trait CounterAction: Default + 'static {
    /// Gives the outputs, of which the opcode takes as many as it has.
    fn act(counter: &mut CyclicCounter) -> impl IntoIterator<Item = f64>;
}

#[derive(Default)]
struct OnCounter<A>(Shared<CyclicCounters>, std::marker::PhantomData<A>);

impl<A: CounterAction> Opcode for OnCounter<A> {
    type Args<'a> = (Outs<'a>, f64, Writes<CyclicCounters>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., counters): Self::Args<'_>, cx: &mut Context) -> Outcome {
        counters.get(cx).map(|counters| self.0 = counters)
    }

    fn perform(&mut self, (outs, number, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut counters = self.0.write()?;
        let counter = counters.slot(number).and_then(Option::as_mut);
        let values = A::act(counter.ok_or_else(|| fault!("there is no counter {number}"))?);
        outs.zip(values).for_each(|(mut out, value)| out.set(value));
        Ok(())
    }
}

#[derive(Default)]
struct CounterStep;

impl CounterAction for CounterStep {
    fn act(counter: &mut CyclicCounter) -> impl IntoIterator<Item = f64> {
        let value = match counter.value {
            value if value > counter.high => counter.low,
            value if value < counter.low => counter.high,
            value => value,
        };
        counter.cycles += f64::from(counter.value > counter.high || counter.value < counter.low);
        counter.value = value + counter.step;
        [value]
    }
}

#[derive(Default)]
struct CounterValue;

impl CounterAction for CounterValue {
    fn act(counter: &mut CyclicCounter) -> impl IntoIterator<Item = f64> {
        [counter.value]
    }
}

#[derive(Default)]
struct CounterCycles;

impl CounterAction for CounterCycles {
    fn act(counter: &mut CyclicCounter) -> impl IntoIterator<Item = f64> {
        [counter.cycles]
    }
}

#[derive(Default)]
struct CounterSettings;

impl CounterAction for CounterSettings {
    fn act(counter: &mut CyclicCounter) -> impl IntoIterator<Item = f64> {
        [counter.high, counter.low, counter.step]
    }
}

#[derive(Default)]
struct CounterReset;

impl CounterAction for CounterReset {
    fn act(counter: &mut CyclicCounter) -> impl IntoIterator<Item = f64> {
        counter.value = counter.low;
        []
    }
}
