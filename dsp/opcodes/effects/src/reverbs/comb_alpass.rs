//! `comb`, `combinv`, `alpass`, `vcomb` and `valpass`: comb and all-pass filters of one delay line each.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::memo::Memo;

declare! {
    /// Repeats its input every `iloop` seconds, falling by 60 dB in `kseconds`. With `iinsamples` set,
    /// `iloop` and `kseconds` count samples. `iskip` keeps the last note's echoes.
    opcode Comb<FEEDBACK> => ["ares = comb(asig, kseconds, iloop, iskip=0, iinsamples=0)"];
    /// Takes one echo, `iloop` seconds late, away from its input. That cuts notches where `comb` has peaks.
    ///
    /// It undoes the echoes of a `comb` with the same arguments, so a longer `kseconds` gives deeper notches.
    /// With `iinsamples` set, both count samples. `iskip` keeps the last note's input.
    ///
    /// ```csound
    /// instr 1
    ///   aNoise = rand(0.2)
    ///   out combinv(aNoise, 2, 1 / 220), combinv(aNoise, 2, 1 / 330)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Comb<INVERSE> => ["ares = combinv(asig, kseconds, iloop, iskip=0, iinsamples=0)"];
    /// Like `comb`, with some of the input mixed in so that all frequencies pass equally.
    /// It takes up `xseconds` once a period.
    opcode Comb<ALL_PASS> => ["ares = alpass(asig, xseconds, iloop, iskip=0, iinsamples=0)"];
    /// Like `comb`, with a loop time that moves in whole samples, up to `imaxloop`.
    opcode Vcomb<false> => ["ares = vcomb(asig, kseconds, xloop, imaxloop, iskip=0, iinsamples=0)"];
    /// Like `alpass`, with a loop time that moves as that of `vcomb` does.
    opcode Vcomb<true> => ["ares = valpass(asig, kseconds, xloop, imaxloop, iskip=0, iinsamples=0)"];
}

fn samples_per_unit(in_samples: f64, cx: &Context) -> f64 {
    if in_samples == 0.0 { cx.sample_rate_hz() } else { 1.0 }
}

/// `skip` keeps a line that has this length already.
fn keep_or_reset(line: &mut DelayLine, samples: f64, skip: f64, cx: &Context) -> Outcome {
    let keeps = skip != 0.0 && !line.is_empty() && line.len() as f64 == samples;
    if keeps { Ok(()) } else { line.reset(cx.pool(), samples) }
}

const FEEDBACK: u8 = 0;
const ALL_PASS: u8 = 1;
const INVERSE: u8 = 2;

#[derive(Default)]
struct Comb<const KIND: u8> {
    line: DelayLine,
    gain: Memo<2, f64>,
}

impl<const KIND: u8> Comb<KIND> {
    fn gain(&mut self, time: f64, decay: f64) -> f64 {
        // Csound's logarithm of 0.001 has five figures here, which long tails would show.
        self.gain.get([time, decay], |[time, decay]| (-6.9078 * time / decay).exp())
    }

    #[inline(always)]
    fn tick<V: Lanes>(stored: &mut V, gain: V, input: V) -> V {
        if KIND == INVERSE {
            return input - gain * std::mem::replace(stored, input);
        }
        let delayed = std::mem::replace(stored, *stored * gain + input);
        if KIND == ALL_PASS { delayed - gain * *stored } else { delayed }
    }
}

impl<const KIND: u8> Opcode for Comb<KIND> {
    type Args<'a> = (Out<'a>, &'a [f64], Signal<'a>, f64, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., time, skip, in_samples): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let samples = (time * samples_per_unit(in_samples, cx)).round_ties_even();
        keep_or_reset(&mut self.line, samples, skip, cx)
    }

    fn perform(
        &mut self,
        (mut out, input, decay, time, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        if input.is_empty() {
            return Ok(());
        }
        let gain = self.gain(time, decay.at(0));
        self.line.advance(input.len(), |done, run| {
            for ((stored, out), input) in run.iter_mut().zip(&mut out[done..]).zip(&input[done..]) {
                *out = Self::tick(stored, gain, *input);
            }
        });
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [input, decay, time] = tracer.inputs(0)?;
        if !tracer.is_short() || decay.varies() {
            return None;
        }
        let gain = own.at(member!(Self, gain)).fresh::<Self>([time.get(), decay.get()]).get();
        let line = own.at(member!(Self, line)).line();
        let oldest = line.oldest();
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                oldest.sample().update(|stored| Self::tick(stored, gain, input.get())),
            )
        });
        line.advance();
        Some(())
    }

    fn refresh(&mut self, (_, _, decay, time, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.gain(time, decay.at(0));
        Ok(())
    }
}

#[derive(Default)]
struct Vcomb<const IS_ALL_PASS: bool> {
    line: DelayLine,
    gain: Memo<2, f64>,
}

impl<const IS_ALL_PASS: bool> Opcode for Vcomb<IS_ALL_PASS> {
    type Args<'a> = (Out<'a>, &'a [f64], f64, Signal<'a>, f64, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (.., max_time, skip, in_samples): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let samples = (max_time * samples_per_unit(in_samples, cx)).trunc();
        keep_or_reset(&mut self.line, samples, skip, cx)
    }

    fn perform(
        &mut self,
        (mut out, input, decay, time, _, _, in_samples): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (scale, longest) = (samples_per_unit(in_samples, cx), self.line.len() as isize);
        for (index, (out, input)) in out.iter_mut().zip(input).enumerate() {
            let time = time.at(index);
            let gain = self.gain.get([time, decay], |_| (0.001f64.ln() * time / decay).exp());
            let delayed = self.line.at(-((time * scale) as isize).clamp(0, longest));
            let stored = delayed * gain + input;
            self.line.push(stored);
            *out = if IS_ALL_PASS { delayed - gain * stored } else { delayed };
        }
        Ok(())
    }
}
