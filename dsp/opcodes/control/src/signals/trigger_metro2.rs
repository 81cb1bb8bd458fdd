//! `trigger`, `changed2` and `metro2`: triggers from crossings, changes and a clock with swing.

use endop_runtime::prelude::*;

declare! {
    /// 1 in a period in which the input crosses the threshold, and otherwise 0. Mode 0 notices crossings
    /// upwards, 1 downwards and 2 both. Before the first period the input counts as 0.
    opcode Trigger => ["kres = trigger(ksig, kthreshold, kmode)"];
    /// Like `changed`, for arrays too, but never 1 in the first period, unless a string has changed since init.
    opcode Changed2 => ["kres = changed2(kfirst, kmore...)", "kres = changed2(Stext)", "kres = changed2(*array[])"];
    /// Ticks `khz` times a second, by turns 1 and `ioffbeat`. `kswing`, from 0 to 1, places the off-beat between two
    /// main beats: 0.5 is even. `iphase` is how far past a main beat it starts, on the same scale.
    opcode Metro2 => ["kres = metro2(khz, kswing, ioffbeat=1, iphase=0)"];
}

/// Whether the signal has risen past the threshold, and whether it has fallen past it.
#[inline(always)]
fn crossings<V: Lanes>(last: &mut V, now: V, threshold: V) -> [V::Mask; 2] {
    let last = std::mem::replace(last, now);
    [
        last.less_or_equal(threshold) & threshold.less(now),
        threshold.less_or_equal(last) & now.less(threshold),
    ]
}

#[derive(Default)]
struct Trigger {
    last: f64,
}

impl Opcode for Trigger {
    type Args<'a> = (Out<'a>, [f64; 3]);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last = 0.0;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [now, threshold, mode]): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let [rises, falls] = crossings(&mut self.last, now, threshold);
        out.set(f64::from(match (mode + 0.5) as i64 {
            0 => rises,
            1 => falls,
            2 => rises || falls,
            _ => return Err(fault!("the mode must be 0, 1 or 2")),
        }));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [now, threshold, mode] = tracer.inputs(0)?;
        let [rises, falls] =
            own.at(member!(Self, last)).update(|last| crossings(last, now.get(), threshold.get()));
        let mode = usize::try_from((mode.constant()? + 0.5) as i64).ok()?;
        tracer.set_output(0, [rises, falls, rises | falls].get(mode)?.as_number());
        Some(())
    }
}

/// Compares numbers, one after another, with those of the last period, and keeps them for the next.
#[derive(Default)]
struct Changed2 {
    last: Buffer<f64>,
    compared: usize,
    differs: bool,
    has_started: bool,
}

impl Changed2 {
    fn compare(&mut self, pool: &Pool, numbers: impl IntoIterator<Item = f64>) -> Outcome {
        for number in numbers {
            match self.last.get_mut(self.compared) {
                Some(last) => self.differs |= std::mem::replace(last, number) != number,
                None => {
                    self.last.push(pool, number)?;
                    self.differs = true;
                }
            }
            self.compared += 1;
        }
        Ok(())
    }

    fn compare_text(&mut self, pool: &Pool, text: &str) -> Outcome {
        const END: f64 = -1.0;
        self.compare(pool, text.bytes().map(f64::from).chain([END]))
    }
}

impl Opcode for Changed2 {
    type Args<'a> = (Out<'a>, Rest<'a, Any<'a>>);
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.compared);

    fn init(&mut self, (_, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.compared, self.has_started) = (0, false);
        if let Some(Any::Text(text)) = inputs.get(0) {
            self.last.clear();
            self.compare_text(cx.pool(), text)?;
            self.has_started = true;
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let pool = cx.pool();
        (self.compared, self.differs) = (0, false);
        for input in inputs.iter() {
            match input {
                Any::Number(number) => self.compare(pool, [number])?,
                Any::Numbers(numbers) => self.compare(pool, numbers.iter().copied())?,
                Any::Signals(signals) => self.compare(pool, signals.iter().flatten().copied())?,
                Any::Text(text) => self.compare_text(pool, text)?,
                Any::Texts(texts) => {
                    texts.iter().try_for_each(|text| self.compare_text(pool, text))?
                }
                _ => return Err(fault!("spectra cannot be compared")),
            }
        }
        let differs = self.differs || self.compared < self.last.len();
        self.last.truncate(self.compared);
        out.set((std::mem::replace(&mut self.has_started, true) && differs).into());
        Ok(())
    }
}

#[derive(Default)]
struct Metro2 {
    main_phase: f64,
    /// Counted from the off-beat as the first period placed it.
    offbeat_phase: f64,
    first_swing: Option<f64>,
}

impl Opcode for Metro2 {
    type Args<'a> = (Out<'a>, [f64; 4]);

    fn init(&mut self, (_, [.., phase]): Self::Args<'_>, _: &mut Context) -> Outcome {
        // A negative phase carries on from the last note.
        if phase >= 0.0 {
            *self =
                Self { main_phase: phase.fract(), offbeat_phase: phase.fract(), first_swing: None };
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [hz, swing, offbeat, _]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (is_first, step) =
            (self.first_swing.is_none(), hz * (1.0 / cx.control_rate_hz()) * 0.5);
        if is_first {
            self.offbeat_phase += 1.0 - swing;
        }
        let lead = *self.first_swing.get_or_insert(swing) - swing;
        let ticks = |phase: &mut f64, lead: f64| {
            if is_first && *phase == 0.0 {
                return true;
            }
            *phase += step;
            let is_due = *phase + lead >= 1.0;
            *phase -= f64::from(is_due);
            is_due
        };
        let (main, off) = (ticks(&mut self.main_phase, 0.0), ticks(&mut self.offbeat_phase, lead));
        out.set(if off { offbeat } else { main.into() });
        Ok(())
    }
}
