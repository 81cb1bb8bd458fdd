//! `randc`: a smooth curve through random values.

use endop_runtime::prelude::*;
use endop_units::wavetable::COARSE_CYCLE;

use super::rand::{RandSeeding, RandSource, step_within_segment};

declare! {
    /// Like `randi`, with cubic curves in place of straight lines. They can overshoot `xamp` a little.
    ///
    /// ```csound
    /// instr 1
    ///   aTone = oscili(0.2, 440 + randc:k(12, 5))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Randc => [
        "ares = randc(xamp, xhz, iseed=0.5, ilong=0, ioffset=0)", "kres = randc(xamp, xhz, iseed=0.5, ilong=0, ioffset=0)",
    ];
}

#[derive(Clone, Copy, Default)]
struct Randc {
    source: RandSource,
    /// In 2^28ths of the time between two values.
    phase: i64,
    /// The curve runs between the middle two.
    values: [f64; 4],
    /// Of the cubic, from the highest power down.
    terms: [f64; 4],
}

/// At each of the middle values, the curve's slope is the difference between that value's neighbours.
fn cubic_terms([before, from, to, after]: [f64; 4]) -> [f64; 4] {
    let cubic = after - to - before + from;
    [cubic, before - from - cubic, to - before, from]
}

#[inline(always)]
fn cubic_at<V: Lanes>([a, b, c, d]: [V; 4], phase: V::Int) -> V {
    let x = V::from_int(phase) * (1.0 / COARSE_CYCLE);
    ((a * x + b) * x + c) * x + d
}

impl Opcode for Randc {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, RandSeeding);

    fn init(&mut self, (.., seeding): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.phase = 0;
        if let Some((source, values)) = RandSource::with_first_values(&seeding) {
            *self = Self { source, phase: 0, values, terms: cubic_terms(values) };
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, hz, seeding): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut own, per_hz) = (*self, COARSE_CYCLE / cx.output_rate_hz());
        out.generate(|index| {
            let value = cubic_at(own.terms, own.phase as u64);
            own.phase = own.phase.saturating_add((hz.at(index) * per_hz) as i64);
            if own.phase >= COARSE_CYCLE as i64 {
                own.phase %= COARSE_CYCLE as i64;
                own.values = [own.values[1], own.values[2], own.values[3], own.source.next()];
                own.terms = cubic_terms(own.values);
            }
            seeding.offset + value * amp.at(index)
        });
        *self = own;
        Ok(())
    }

    /// A period in which no new value is drawn.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz, _, _, offset] = tracer.inputs::<5>(0).filter(|[_, hz, ..]| !hz.varies())?;
        let phase = own.at(member!(Self, phase));
        let step = step_within_segment(tracer, phase, hz);
        let terms = own.at(member!(Self, terms)).each().map(|term| term.get());
        tracer.each_sample(|| {
            let phase = phase.update(|phase| std::mem::replace(phase, phase.wrapping_add(step)));
            tracer.set_output(0, offset.get() + cubic_at(terms, phase) * amp.get());
        });
        Some(())
    }
}
