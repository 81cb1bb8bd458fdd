//! `lpreson`, `lpfreson` and `lpform`: what plays the filter in the current slot.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;

use super::allpole::PoleMemory;
use super::lpread::LpcSlots;
use super::poles::LpcFilterSetting;

declare! {
    /// Runs a signal through the filter that `lpread` or `lpinterp` has put in the current slot.
    ///
    /// A buzz or a noise at the level of `lpread`'s first output brings the analysed sound back.
    ///
    /// ```csound
    /// instr 1
    ///   kResidual, kRms, kError, kHz lpread line(0, p3, 0.45), "voice.lpc"
    ///   aWhisper lpreson rand(kResidual / 20000)
    ///   outs aWhisper, aWhisper
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Lpreson => ["ares = lpreson(asig)"];
    /// Like `lpreson`, with the lower formants moved by the factor `kratio`, which is above 0.
    ///
    /// It needs a file of coefficients, which `lpanal` makes without `-a`.
    ///
    /// ```csound
    /// instr 1
    ///   kResidual, kRms, kError, kHz lpread 0.2, "voice-coefficients.lpc"
    ///   aShrinking lpfreson buzz(kResidual / 4000, 110, 40, -1), line(0.7, p3, 1.6)
    ///   outs aShrinking, aShrinking
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Lpfreson => ["ares = lpfreson(asig, kratio)"];
    /// The frequency and the bandwidth in Hz of formant `knumber`, counted from 1, of the filter in the current slot.
    ///
    /// It needs a file of poles, from `lpanal -a`. Each two poles that do not resonate count as a formant at 0 Hz.
    ///
    /// ```csound
    /// instr 1
    ///   kResidual, kRms, kError, kPitch lpread line(0, p3, 0.45), "voice.lpc"
    ///   kHz, kBandwidth lpform 2
    ///   aFormant reson vco2(0.3, 110), kHz, kBandwidth, 1
    ///   outs aFormant, aFormant
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Lpform => ["khz, kbandwidth = lpform(knumber)"];
}

#[derive(Default)]
struct Lpreson {
    filter: ReadOnly<LpcFilterSetting>,
    memory: PoleMemory,
}

impl Opcode for Lpreson {
    type Args<'a> = (Out<'a>, &'a [f64], Reads<LpcSlots>);
    const COST: Cost<Self> = Cost::PerSample(|own| own.memory.order() / 2);

    fn init(&mut self, (.., slots): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.filter = LpcSlots::current(slots, cx)?;
        self.memory.reset(cx.pool(), self.filter.read()?.coefficients.len())
    }

    fn perform(&mut self, (mut out, input, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.memory.filter(&mut out, input, 1.0, &self.filter.read()?.coefficients);
        Ok(())
    }
}

/// Each delay of the filter becomes an all-pass section, which warps its frequencies. What those pass on at once
/// is folded into the weights and a gain, so that no loop is left without a delay.
#[derive(Default)]
struct Lpfreson {
    filter: ReadOnly<LpcFilterSetting>,
    /// The weight and the last output of each section.
    sections: Buffer<[f64; 2]>,
    /// The last output, before the gain.
    unscaled: f64,
}

impl Opcode for Lpfreson {
    type Args<'a> = (Out<'a>, &'a [f64], f64, Reads<LpcSlots>);
    const COST: Cost<Self> = Cost::PerSample(|own| 3 * own.sections.len());

    fn init(&mut self, (.., slots): Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.filter, self.unscaled) = (LpcSlots::current(slots, cx)?, 0.0);
        let filter = self.filter.read()?;
        require!(
            filter.poles.is_empty(),
            "this needs a file of coefficients, from `lpanal` without `-a`"
        );
        self.sections.reset(cx.pool(), filter.coefficients.len())
    }

    fn perform(&mut self, (mut out, input, ratio, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!(ratio > 0.0, "the ratio must be above zero");
        let (warp, mut weight) = ((ratio - 1.0) / (ratio + 1.0), 0.0);
        for (section, coefficient) in
            self.sections.iter_mut().zip(&*self.filter.read()?.coefficients).rev()
        {
            weight = warp * weight - coefficient;
            section[0] = weight;
        }
        let gain = 1.0 / (1.0 - warp * weight);
        let (first, others) = self.sections.split_first_mut().ok_or_else(Fault::uninitialised)?;
        for (out, sample) in out.iter_mut().zip(input) {
            let mut now = (1.0 - warp * warp) * gain * self.unscaled - warp * first[1];
            let (mut before, mut sum) =
                (std::mem::replace(&mut first[1], now), sample + first[0] * now);
            for [weight, last] in others.iter_mut() {
                now = warp * now + (before - warp * *last);
                before = std::mem::replace(last, now);
                sum += *weight * now;
            }
            (self.unscaled, *out) = (sum, sum * gain);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Lpform(ReadOnly<LpcFilterSetting>);

impl Opcode for Lpform {
    type Args<'a> = (Out<'a>, Out<'a>, f64, Reads<LpcSlots>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., slots): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = LpcSlots::current(slots, cx)?;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut hz, mut bandwidth, number, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let filter = self.0.read()?;
        let formants = filter.poles.len().div_ceil(2);
        require!(formants > 0, "this needs a file of poles, from `lpanal -a`");
        let from_top = formants - (number as usize).clamp(1, formants);
        let pole = filter.poles[filter.poles.len() - 1 - 2 * from_top];
        hz.set(pole.angle * cx.sample_rate_hz() / TAU);
        let width_hz = -pole.radius.abs().ln() * cx.sample_rate_hz() / PI;
        bandwidth.set(width_hz.clamp(1.0, f64::from(f32::MAX)));
        Ok(())
    }
}
