//! `syncphasor`, `sc_phasor` and `trigphasor`: ramps that a trigger can reset.

use endop_runtime::prelude::*;

declare! {
    /// A `phasor` that goes back to 0 wherever `async` is not 0. `awrapped` is 1 for one sample
    /// whenever it wraps or is reset, and can reset another.
    opcode Syncphasor => ["aphase, awrapped = syncphasor(xhz, async, iphase=0)"];
    /// A ramp that moves by `xstep` for each value, wraps between `kstart` and `kend`, and jumps to
    /// `kreset` when `xtrigger` turns positive.
    opcode ScPhasor => [
        "ares = sc_phasor|trigphasor(xtrigger, xstep, kstart, kend, kreset=0)",
        "kres = sc_phasor|trigphasor(ktrigger, kstep, kstart, kend, kreset=0)",
    ];
}

#[derive(Default)]
struct Syncphasor {
    phase: f64,
}

impl Opcode for Syncphasor {
    type Args<'a> = (Out<'a>, Out<'a>, Signal<'a>, &'a [f64], f64);

    fn init(&mut self, (.., phase): Self::Args<'_>, _: &mut Context) -> Outcome {
        if phase >= 0.0 {
            self.phase = phase.fract();
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, mut wraps, hz, sync, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut phase, seconds) = (self.phase, 1.0 / cx.sample_rate_hz());
        for (sample, ((out, wraps), &sync)) in
            out.iter_mut().zip(wraps.iter_mut()).zip(sync).enumerate()
        {
            if sync != 0.0 {
                (*out, *wraps, phase) = (0.0, 1.0, 0.0);
                continue;
            }
            (*out, *wraps) = (phase, 0.0);
            phase += hz.at(sample) * seconds;
            if !(0.0..1.0).contains(&phase) {
                (*wraps, phase) = (1.0, phase - phase.floor());
            }
        }
        self.phase = phase;
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct ScPhasor {
    level: f64,
    last_trigger: f64,
}

fn wrapped(level: f64, start: f64, end: f64) -> f64 {
    match end - start {
        _ if (start..end).contains(&level) => level,
        0.0 => start,
        range => level - range * ((level - start) / range).floor(),
    }
}

impl Opcode for ScPhasor {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, f64, f64, f64);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, trigger, step, start, end, reset): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let (Self { mut level, mut last_trigger }, is_audio) = (*self, out.is_audio());
        out.generate(|sample| {
            let (now, step) = (trigger.at(sample), step.at(sample));
            if last_trigger <= 0.0 && now > 0.0 {
                // At audio rate the trigger rose between two samples, and the ramp has moved on since.
                level = reset
                    + if is_audio {
                        (1.0 - last_trigger / (now - last_trigger)) * step
                    } else {
                        0.0
                    };
            }
            if trigger.is_audio() {
                last_trigger = now;
            }
            let value = if is_audio { level } else { wrapped(level, start, end) };
            level = wrapped(value + step, start, end);
            value
        });
        *self = Self { level, last_trigger: trigger.constant().unwrap_or(last_trigger) };
        Ok(())
    }
}
