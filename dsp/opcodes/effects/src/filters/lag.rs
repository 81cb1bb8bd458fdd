//! `lag` and `lagud`: exponential smoothing with a time to settle.

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

declare! {
    /// Follows its input, closing the gap by 60 dB in `kseconds`. It starts from `istart`, or else
    /// from the first input. As in Csound, a control signal does not get on while `kseconds` changes.
    opcode Lag<1> => ["ares = lag|sc_lag(asig, kseconds, istart?)", "kres = lag|sc_lag(ksig, kseconds, istart?)"];
    /// Like `lag`, with one time for rising and one for falling.
    opcode Lag<2> => ["ares = lagud|sc_lagud(asig, krise, kfall, istart?)", "kres = lagud|sc_lagud(ksig, krise, kfall, istart?)"];
}

#[derive(Default)]
struct Lag<const TIMES: usize> {
    value: Option<f64>,
    /// For rising and for falling. They reach new values over one period.
    poles: [f64; 2],
    wanted_poles: Memo<2, [f64; 2]>,
}

impl<const TIMES: usize> Opcode for Lag<TIMES> {
    type Args<'a> = (Out<'a>, Signal<'a>, [f64; TIMES], Option<f64>);

    fn init(&mut self, (.., start): Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self { value: start, poles: [f64::from(start.is_some()); 2], ..Self::default() };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, seconds, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let pole = |seconds: f64| {
            if seconds == 0.0 { 0.0 } else { 0.001f64.powf(1.0 / (seconds * cx.output_rate_hz())) }
        };
        let wanted =
            self.wanted_poles.get([seconds[0], seconds[TIMES - 1]], |seconds| seconds.map(pole));
        if out.is_empty() {
            return Ok(());
        }
        let has_new_time = self.poles != wanted;
        let [mut rising, mut falling] = std::mem::replace(&mut self.poles, wanted);
        let steps =
            [wanted[0] - rising, wanted[1] - falling].map(|change| change / out.len() as f64);
        let mut value = *self.value.get_or_insert(input.at(0));
        out.generate(|index| {
            let input = input.at(index);
            (rising, falling) = (rising + steps[0], falling + steps[1]);
            value = input
                + (value - input) * if TIMES == 1 || input > value { rising } else { falling };
            value
        });
        if TIMES == 2 || out.is_audio() || !has_new_time {
            self.value = Some(value);
        }
        Ok(())
    }
}
