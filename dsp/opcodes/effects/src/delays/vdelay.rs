//! `vdelay`, `vdelay3`, the `vdelayx` opcodes and `flanger`: delays whose time can move.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::interpolation::{cubic, delay_each, linear, on_cubic, on_line};
use endop_units::sinc::SincPoint;

declare! {
    /// The input `xms` milliseconds later, with linear interpolation. Times beyond `imaxms` wrap
    /// round. `iskip` keeps what the last note left in the line.
    opcode Vdelay<false> => ["ares = vdelay(asig, xms, imaxms, iskip=0)"];
    /// `vdelay` with cubic interpolation.
    opcode Vdelay<true> => ["ares = vdelay3(asig, xms, imaxms, iskip=0)"];
    /// The input `aseconds` later, interpolated over `iwidth` samples: a multiple of 4 up to 1024.
    /// The delay should be at least half of that width, and less than `imaxseconds`.
    opcode Vdelayx<1, false> => ["ares = vdelayx(asig, aseconds, imaxseconds, iwidth, iskip=0)"];
    /// Like `vdelayx`, but it is the point of writing that moves, as when a source passes a listener.
    opcode Vdelayx<1, true> => ["ares = vdelayxw(asig, aseconds, imaxseconds, iwidth, iskip=0)"];
    /// `vdelayx` for two channels.
    opcode Vdelayx<2, false> => ["aout1, aout2 = vdelayxs(a1, a2, aseconds, imaxseconds, iwidth, iskip=0)"];
    /// `vdelayxw` for two channels.
    opcode Vdelayx<2, true> => ["aout1, aout2 = vdelayxws(a1, a2, aseconds, imaxseconds, iwidth, iskip=0)"];
    /// `vdelayx` for four channels.
    opcode Vdelayx<4, false> => ["aout1, aout2, aout3, aout4 = vdelayxq(a1, a2, a3, a4, aseconds, imaxseconds, iwidth, iskip=0)"];
    /// `vdelayxw` for four channels.
    opcode Vdelayx<4, true> => ["aout1, aout2, aout3, aout4 = vdelayxwq(a1, a2, a3, a4, aseconds, imaxseconds, iwidth, iskip=0)"];
    /// The input `aseconds` later, with `kfeedback` times the output added to it.
    opcode Flanger => ["ares = flanger(asig, aseconds, kfeedback, imaxseconds=0.5)"];
}

/// Makes the line at least one sample of silence, unless it can be kept.
pub(super) fn prepare(line: &mut DelayLine, samples: f64, keeps: bool, cx: &Context) -> Outcome {
    if keeps && !line.is_empty() { Ok(()) } else { line.reset(cx.pool(), samples.max(1.0)) }
}

#[derive(Default)]
struct Vdelay<const IS_CUBIC: bool>(DelayLine);

impl<const IS_CUBIC: bool> Opcode for Vdelay<IS_CUBIC> {
    type Args<'a> = (Out<'a>, &'a [f64], Signal<'a>, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., max_ms, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        prepare(&mut self.0, max_ms * (cx.sample_rate_hz() * 0.001), skip != 0.0, cx)
    }

    fn perform(&mut self, (mut out, input, ms, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if let ([out], &[input]) = (&mut *out, input) {
            let (line, delay_samples) = (&mut self.0, ms.at(0) * (cx.sample_rate_hz() * 0.001));
            line.push(input);
            *out = if IS_CUBIC {
                cubic(line, -1, delay_samples)
            } else {
                linear(line, -1, delay_samples)
            };
            return Ok(());
        }
        run_kernel(self, &mut out, [Signal::audio(input), ms], [], cx)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        tracer.call_kernel(own, tracer.inputs(0)?, [])
    }
}

impl<const IS_CUBIC: bool> Kernel<2, 0> for Vdelay<IS_CUBIC> {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [input, ms]: [KernelSignal; 2],
        []: [f64; 0],
    ) -> Option<()> {
        let KernelSignal::Audio(input) = input else { return None };
        let (out, samples_per_ms) = (period.out, period.header.sample_rate_hz * 0.001);
        match ms {
            KernelSignal::Audio(ms) => combine_by_fours(
                out,
                ms,
                #[inline(always)]
                |_, ms| ms * samples_per_ms,
            ),
            KernelSignal::Steady(ms) => out.fill([ms * samples_per_ms; 4]),
        }
        let (input, out) = (
            &input.as_flattened()[..period.samples],
            &mut out.as_flattened_mut()[..period.samples],
        );
        match IS_CUBIC {
            true => delay_each(&mut self.0, input, out, on_cubic),
            false => delay_each(&mut self.0, input, out, on_line),
        }
        Some(())
    }
}

struct Vdelayx<const CHANNELS: usize, const MOVES_WRITER: bool> {
    lines: [DelayLine; CHANNELS],
    point: SincPoint,
}

impl<const CHANNELS: usize, const MOVES_WRITER: bool> Default for Vdelayx<CHANNELS, MOVES_WRITER> {
    fn default() -> Self {
        Self { lines: std::array::from_fn(|_| DelayLine::default()), point: SincPoint::default() }
    }
}

impl<const CHANNELS: usize, const MOVES_WRITER: bool> Opcode for Vdelayx<CHANNELS, MOVES_WRITER> {
    type Args<'a> = ([Out<'a>; CHANNELS], [&'a [f64]; CHANNELS], &'a [f64], f64, f64, f64);
    const COST: Cost<Self> = Cost::PerSample(|own| CHANNELS * own.point.width_samples());

    fn init(
        &mut self,
        (.., max_seconds, width, skip): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.point.reset(cx.pool(), width)?;
        self.lines
            .iter_mut()
            .try_for_each(|line| prepare(line, max_seconds * cx.sample_rate_hz(), skip != 0.0, cx))
    }

    fn perform(
        &mut self,
        (mut outs, inputs, seconds, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (point, lines, rate_hz) = (&mut self.point, &mut self.lines, cx.sample_rate_hz());
        wide(
            #[inline(always)]
            move || {
                for (index, seconds) in seconds.iter().enumerate() {
                    // All the channels have one delay, and so the same weights.
                    match MOVES_WRITER {
                        true => point.move_ahead(seconds * rate_hz),
                        false => point.move_back(seconds * rate_hz),
                    }
                    for ((line, out), input) in lines.iter_mut().zip(&mut outs).zip(inputs) {
                        if MOVES_WRITER {
                            point.add(line, input[index]);
                            out[index] = line.at(0);
                            line.push(0.0);
                        } else {
                            line.push(input[index]);
                            out[index] = point.read(line, -1);
                        }
                    }
                }
            },
        );
        Ok(())
    }
}

#[derive(Default)]
struct Flanger {
    line: DelayLine,
    last: f64,
}

impl Opcode for Flanger {
    type Args<'a> = (Out<'a>, &'a [f64], &'a [f64], f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., max_seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.last = 0.0;
        prepare(&mut self.line, max_seconds.abs() * cx.sample_rate_hz(), false, cx)
    }

    fn perform(
        &mut self,
        (mut out, input, seconds, feedback, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut last, rate_hz) = (self.last, cx.sample_rate_hz());
        for ((out, input), seconds) in out.iter_mut().zip(input).zip(seconds) {
            self.line.push(input + feedback * last);
            last = linear(&self.line, -1, seconds * rate_hz);
            *out = last;
        }
        self.last = last;
        Ok(())
    }
}
