//! `crossfm`, `crosspm` and `crossfmpm`: pairs of oscillators that modulate each other.

use std::f64::consts::TAU;
use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_units::wavetable::{Cycle, Interpolation, Linear, Truncated};

declare! {
    /// Two oscillators at `khz` times their ratios, each modulating the other's frequency: `xindex1` is
    /// how far the first moves the second. In `crosspm` both move the phase, and in `crossfmpm` the first
    /// does. A negative phase keeps the last note's.
    opcode Crossfm<Truncated> => [
        "afirst, asecond = crossfm|crosspm|crossfmpm(xratio1, xratio2, xindex1, xindex2, khz, ifn1, ifn2, iphase1=0, iphase2=0)",
    ];
    /// Like `crossfm`, `crosspm` and `crossfmpm`, with linear interpolation.
    opcode Crossfm<Linear> => [
        "afirst, asecond = crossfmi|crosspmi|crossfmpmi(xratio1, xratio2, xindex1, xindex2, khz, ifn1, ifn2, iphase1=0, iphase2=0)",
    ];
}

arguments!(
    struct CrossfmArgs<'a> {
        first: Out<'a>,
        second: Out<'a>,
        ratios: (Signal<'a>, Signal<'a>),
        indices: (Signal<'a>, Signal<'a>),
        hz: f64,
        waves: (f64, f64),
        phases: (f64, f64),
        tables: Tables,
    }
);

#[derive(Clone, Copy, Default)]
struct CrossedOscillator {
    phase: f64,
    value: f64,
    is_phase_modulated: bool,
}

impl CrossedOscillator {
    /// The other voice runs at `other_hz`, and has `other` as its last value.
    #[inline(always)]
    fn advance<I: Interpolation>(
        &mut self,
        cycle: Cycle,
        hz: f64,
        index: f64,
        (other_hz, other): (f64, f64),
        seconds: f64,
    ) {
        let deviation_hz = if self.is_phase_modulated { 0.0 } else { index * other_hz * other };
        self.phase = f64::within_cycle(self.phase + (hz + deviation_hz) * seconds);
        let phase = if self.is_phase_modulated {
            f64::within_cycle(self.phase + index * other / TAU)
        } else {
            self.phase
        };
        let position = phase * f64::from(cycle.len() as i32);
        let index = position as i32;
        self.value = I::read(cycle, index as usize, position - f64::from(index));
    }
}

#[derive(Default)]
struct Crossfm<I> {
    tables: [TableRef; 2],
    voices: [CrossedOscillator; 2],
    interpolation: PhantomData<I>,
}

impl<I: Interpolation> Opcode for Crossfm<I> {
    type Args<'a> = CrossfmArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: CrossfmArgs, cx: &mut Context) -> Outcome {
        self.tables = [args.tables.get(args.waves.0, cx)?, args.tables.get(args.waves.1, cx)?];
        for (voice, phase) in self.voices.iter_mut().zip([args.phases.0, args.phases.1]) {
            if phase >= 0.0 {
                (voice.phase, voice.value) = (phase, 0.0);
            }
        }
        self.voices[0].is_phase_modulated = cx.name().starts_with("crosspm");
        self.voices[1].is_phase_modulated = cx.name().contains("pm");
        Ok(())
    }

    fn perform(&mut self, mut args: CrossfmArgs, cx: &mut Context) -> Outcome {
        let tables = [self.tables[0].read()?, self.tables[1].read()?];
        let cycles = [Cycle::new(tables[0].points()), Cycle::new(tables[1].points())];
        let ([mut first, mut second], seconds) = (self.voices, 1.0 / cx.sample_rate_hz());
        for (sample, outs) in args.first.iter_mut().zip(args.second.iter_mut()).enumerate() {
            let hz = (args.ratios.0.at(sample) * args.hz, args.ratios.1.at(sample) * args.hz);
            let values = (first.value, second.value);
            first.advance::<I>(
                cycles[0],
                hz.0,
                args.indices.1.at(sample),
                (hz.1, values.1),
                seconds,
            );
            second.advance::<I>(
                cycles[1],
                hz.1,
                args.indices.0.at(sample),
                (hz.0, values.0),
                seconds,
            );
            (*outs.0, *outs.1) = values;
        }
        self.voices = [first, second];
        Ok(())
    }
}
