//! `deltap`, `deltapn`, `deltap3` and `deltapx`: taps on the lines that `delayr` opens.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::interpolation::{cubic, on_cubic, split, tap_by_fours};
use endop_units::sinc::SincPoint;
use endop_units::wavetable::round_to_32_bits;

use super::delayr_delayw::{OpenLines, open_line, split_delay};

declare! {
    /// Taps an open line at the sample nearest to `kseconds` back. `iline` is as for `deltapi`.
    opcode Deltap<false> => ["ares = deltap(kseconds, iline=0)"];
    /// Taps an open line `xsamples` back, rounded down. `iline` is as for `deltapi`.
    opcode Deltap<true> => ["ares = deltapn(xsamples, iline=0)"];
    /// Taps an open line `xseconds` back, with cubic interpolation. `iline` is as for `deltapi`.
    opcode Deltap3 => ["ares = deltap3(xseconds, iline=0)"];
    /// Taps an open line `aseconds` back, interpolating over `iwidth` samples: a multiple of 4 up
    /// to 1024. `iline` is as for `deltapi`.
    opcode Deltapx => ["ares = deltapx(aseconds, iwidth, iline=0)"];
}

#[derive(Default)]
struct Deltap<const IN_SAMPLES: bool>(Shared<DelayLine>);

impl<const IN_SAMPLES: bool> Opcode for Deltap<IN_SAMPLES> {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, Writes<OpenLines>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., number, open_lines): Self::Args<'_>, cx: &mut Context) -> Outcome {
        open_line(number, open_lines, cx).map(|line| self.0 = line)
    }

    fn perform(&mut self, (mut out, delay, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (line, rate_hz) = (self.0.read()?, cx.sample_rate_hz());
        let back = |delay: f64| {
            (if IN_SAMPLES { delay } else { (delay * rate_hz).round_ties_even() }) as i32 as isize
        };
        let steady = delay.constant().map(back);
        match steady.and_then(|back| line.run(-back, out.len())) {
            Some(run) => out.copy_from_slice(run),
            None => out.generate(|index| {
                line.at(index as isize - steady.unwrap_or_else(|| back(delay.at(index))))
            }),
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let delay =
            tracer.input(0).filter(|delay| !delay.varies() && tracer.is_short_for_pairs())?;
        let samples = delay.get() * if IN_SAMPLES { 1.0 } else { tracer.header().sample_rate_hz };
        tracer.require(samples.abs().less(f64::from(i32::MAX)));
        let whole = if IN_SAMPLES { samples.to_int() } else { round_to_32_bits(samples) };
        let line = own.at(member!(Self, 0)).follow().line();
        let [tap] = line.taps(TracedInt::from(0).wrapping_sub(whole));
        tracer.each_sample(|| tracer.set_output(0, tap.sample().get()));
        Some(())
    }
}

#[derive(Default)]
struct Deltap3(Shared<DelayLine>);

impl Opcode for Deltap3 {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, Writes<OpenLines>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., number, open_lines): Self::Args<'_>, cx: &mut Context) -> Outcome {
        open_line(number, open_lines, cx).map(|line| self.0 = line)
    }

    fn perform(&mut self, (mut out, seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (line, rate_hz) = (self.0.read()?, cx.sample_rate_hz());
        out.generate(|index| cubic(&line, index as isize, seconds.at(index) * rate_hz));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let seconds = tracer.input(0)?;
        if seconds.varies() || !tracer.is_short() {
            return tracer.call_kernel(own, [seconds], []);
        }
        let samples = seconds.get() * tracer.header().sample_rate_hz;
        tracer.require(TracedFloat::from(0.0).less_or_equal(samples));
        let (back, fraction) = split_delay(samples);
        let taps = own.at(member!(Self, 0)).follow().line().taps(back.wrapping_sub(2));
        tracer.each_sample(|| {
            tracer.set_output(0, on_cubic(taps.map(|tap| tap.sample().get()), fraction))
        });
        Some(())
    }
}

impl Kernel<1, 0> for Deltap3 {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [seconds]: [KernelSignal; 1],
        []: [f64; 0],
    ) -> Option<()> {
        let (line, rate_hz) = (self.0.try_read()?, period.header.sample_rate_hz);
        match seconds {
            KernelSignal::Audio(seconds) => {
                tap_by_fours(&line, period.out, (seconds, rate_hz), on_cubic, cubic)
            }
            KernelSignal::Steady(seconds) => {
                let (out, (back, fraction)) =
                    (period.out.as_flattened_mut(), split(seconds * rate_hz));
                match line.run(-back - 2, out.len() + 3) {
                    Some(run) => (out.iter_mut().zip(run.array_windows()))
                        .for_each(|(out, &points)| *out = on_cubic(points, fraction)),
                    None => (out.iter_mut().zip(0..))
                        .for_each(|(out, now)| *out = cubic(&line, now, seconds * rate_hz)),
                }
            }
        }
        Some(())
    }
}

#[derive(Default)]
struct Deltapx {
    line: Shared<DelayLine>,
    point: SincPoint,
}

impl Opcode for Deltapx {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, Writes<OpenLines>);
    const COST: Cost<Self> = Cost::PerSample(|own| own.point.width_samples());

    fn init(
        &mut self,
        (.., width, number, open_lines): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.line = open_line(number, open_lines, cx)?;
        self.point.reset(cx.pool(), width)
    }

    fn perform(&mut self, (mut out, seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (line, point, rate_hz) = (self.line.read()?, &mut self.point, cx.sample_rate_hz());
        if point.width_samples() == 4 {
            out.generate(|index| cubic(&line, index as isize, seconds[index] * rate_hz));
        } else {
            wide(
                #[inline(always)]
                || {
                    for (now, (out, seconds)) in (0..).zip(out.iter_mut().zip(seconds)) {
                        point.move_back(seconds * rate_hz);
                        *out = point.read(&line, now);
                    }
                },
            )
        }
        Ok(())
    }
}
