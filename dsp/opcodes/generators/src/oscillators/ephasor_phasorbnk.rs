//! `ephasor` and `phasorbnk`: a ramp with a decay beside it, and a bank of ramps.

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

declare! {
    /// A ramp from 0 up to 1, `xhz` times a second, and a decay that starts again with each cycle and keeps `kratio` of
    /// itself from sample to sample. The ramp starts at `iphase`; a negative one keeps the last note's.
    ///
    /// ```csound
    /// instr 1
    ///   aDecay, aRamp ephasor 110, 0.99
    ///   aFormant = 0.3 * aDecay * sin(2 * $M_PI * aRamp * line:k(4, p3, 12))
    ///   out aFormant, aFormant
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Ephasor => ["adecay, aramp = ephasor(xhz, kratio, iphase=0)"];
    /// Moves on and gives ramp number `kindex` of `icount` (at least 2), so that one line in a loop can run many voices.
    /// An index outside the bank gives 0. All start at `iphase`; above 1 each starts at random, and below 0 where the
    /// last note left it.
    ///
    /// ```csound
    /// instr 1
    ///   aChord = 0
    ///   kVoice = 0
    ///   while kVoice < 5 do
    ///     aChord += 0.05 * sin(2 * $M_PI * phasorbnk:a(220 + 55.3 * kVoice, kVoice, 5, 2))
    ///     kVoice += 1
    ///   od
    ///   out aChord, aChord
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Phasorbnk => [
        "ares = phasorbnk(xhz, kindex, icount, iphase=0)", "kres = phasorbnk(xhz, kindex, icount, iphase=0)",
    ];
}

const MAX_BANK_SIZE: f64 = 1_048_576.0;

pub(super) fn bank_size(count: f64, fewest: usize) -> Outcome<usize> {
    require!(count <= MAX_BANK_SIZE, "a bank has at most {MAX_BANK_SIZE} oscillators");
    Ok((count as usize).max(fewest))
}

/// Where the oscillators of a bank start, in cycles.
pub(super) enum FirstPhases {
    Same(f64),
    Random(Shared<Lehmer>),
}

impl FirstPhases {
    /// `None` if they stay where they are.
    pub(super) fn new(phase: f64, random: Random, cx: &mut Context) -> Outcome<Option<Self>> {
        Ok(match phase {
            0.0..=1.0 => Some(Self::Same(phase)),
            1.0.. => Some(Self::Random(random.get(cx)?)),
            _ => None,
        })
    }

    pub(super) fn draw(&mut self) -> Outcome<f64> {
        match self {
            Self::Same(phase) => Ok(*phase),
            Self::Random(source) => Ok(f64::from(source.write()?.step() - 1) / 2_147_483_645.0),
        }
    }
}

/// As in Csound, a ramp comes back by one cycle at most.
#[inline(always)]
fn wrapped_once(phase: f64) -> f64 {
    match phase {
        1.0.. => phase - 1.0,
        ..0.0 => phase + 1.0,
        _ => phase,
    }
}

#[derive(Clone, Copy, Default)]
struct Ephasor {
    phase: f64,
    decay: f64,
}

impl Opcode for Ephasor {
    type Args<'a> = (Out<'a>, Out<'a>, Signal<'a>, f64, f64);

    fn init(&mut self, (.., phase): Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self { phase: if phase >= 0.0 { phase.fract() } else { self.phase }, decay: 1.0 };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut decays, mut ramps, hz, ratio, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (Self { mut phase, mut decay }, seconds) = (*self, 1.0 / cx.sample_rate_hz());
        for (index, (decay_out, ramp_out)) in decays.iter_mut().zip(ramps.iter_mut()).enumerate() {
            (*decay_out, *ramp_out) = (decay, phase);
            (decay, phase) = (decay * ratio, phase + hz.at(index) * seconds);
            if !(0.0..1.0).contains(&phase) {
                phase = wrapped_once(phase);
                decay = ratio.powf(1.0 + phase);
            }
        }
        *self = Self { phase, decay };
        Ok(())
    }

    /// A period in which the cycle does not end.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        const ROUNDING_MARGIN: f64 = 1e-9;
        let [hz, ratio] = tracer.inputs(0).filter(|[hz, _]| !hz.varies())?;
        let (phase, step) =
            (own.at(member!(Self, phase)), hz.get() * (1.0 / tracer.output_rate_hz()));
        let is_inside = |phase: TracedFloat<'t>| (phase - 0.5).abs().less(0.5 - ROUNDING_MARGIN);
        tracer.stand_alone();
        tracer.require(
            is_inside(phase.get()) & is_inside(phase.get() + step * tracer.samples() as f64),
        );
        tracer.each_sample(|| {
            let decay = own.at(member!(Self, decay));
            tracer.set_output(
                0,
                decay.update(|decay| std::mem::replace(decay, *decay * ratio.get())),
            );
            tracer.set_output(1, phase.update(|phase| std::mem::replace(phase, *phase + step)));
        });
        Some(())
    }
}

#[derive(Default)]
struct Phasorbnk {
    phases: Buffer<f64>,
}

impl Opcode for Phasorbnk {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64, f64, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., count, phase, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.phases.resize(cx.pool(), bank_size(count + 0.5, 2)?)?;
        if let Some(mut first) = FirstPhases::new(phase, random, cx)? {
            for phase in self.phases.iter_mut() {
                *phase = first.draw()?;
            }
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, hz, index, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Some(chosen) = self.phases.get_mut(index as i64 as usize) else {
            out.set(0.0);
            return Ok(());
        };
        let (mut phase, seconds) = (*chosen, 1.0 / cx.output_rate_hz());
        out.generate(|index| {
            let next = wrapped_once(phase + hz.at(index) * seconds);
            std::mem::replace(&mut phase, next)
        });
        *chosen = phase;
        Ok(())
    }
}
