//! `nlalp` and `vactrol`: first-order filters that treat the two directions of a signal differently.

use std::f64::consts::PI;

use endop_runtime::prelude::*;

declare! {
    /// A first-order all-pass filter whose coefficient depends on the signal's sign, which adds overtones.
    ///
    /// The coefficient is `klinear` plus `kbend` on one side of zero, and minus it on the other; keep both
    /// between -1 and 1. `iskip` keeps the last note's state, and `iunused` has no effect, as in Csound.
    ///
    /// ```csound
    /// instr 1
    ///   aBuzz = nlalp(oscili(0.3, 220), -0.3, line:k(0, p3, 0.6))
    ///   out aBuzz, aBuzz
    /// endin
    /// schedule 1, 0, 1
    /// ```
    filter Nlalp => ["ares = nlalp(asig, klinear, kbend, iskip=0, iunused=0)"];
    /// Follows a signal between 0 and 1 as the light-dependent resistor of a low-pass gate does: quickly up
    /// and slowly down.
    ///
    /// `iup` and `idown` are about the milliseconds that it takes near 0 (20 and 3000 if negative). It moves
    /// faster the higher it is.
    ///
    /// ```csound
    /// instr 1
    ///   aGate = vactrol(upsamp(lfo:k(1, 4, 3)), 5, 400)
    ///   aPluck = butterlp(vco2(0.3, 220), 100 + aGate * 4000) * aGate
    ///   out aPluck, aPluck
    /// endin
    /// schedule 1, 0, 1
    /// ```
    filter Vactrol => ["ares = vactrol(asig, iup=-1, idown=-1)"];
}

#[derive(Default)]
struct Nlalp;

impl Filter<2, 2, 2> for Nlalp {
    fn design(&self, controls: [f64; 2], _: f64) -> [f64; 2] {
        controls
    }

    #[inline(always)]
    fn tick<V: Lanes>([last, bent]: &mut [V; 2], &[linear, bend]: &[V; 2], input: V) -> V {
        let next = input - *bent;
        *bent = linear * next + bend * next.abs();
        *bent + std::mem::replace(last, next)
    }
}

/// After Parker and D'Angelo, "A digital model of the Buchla lowpass-gate" (2013).
#[derive(Default)]
struct Vactrol {
    up_ms: f64,
    down_ms: f64,
}

impl Filter<0, 5, 1> for Vactrol {
    const TICK_CYCLES: usize = 35;

    fn init(&mut self, state: &mut [f64; 1], settings: Rest, _: &mut Context) -> Outcome {
        let [up, down] = settings.first();
        self.up_ms = if up < 0.0 { 20.0 } else { up };
        self.down_ms = if down < 0.0 { 3000.0 } else { down };
        *state = [0.0];
        Ok(())
    }

    fn design(&self, []: [f64; 0], rate_hz: f64) -> [f64; 5] {
        let (speed, Self { up_ms, down_ms }) = (1000.0 * PI / rate_hz, self);
        [speed, speed + 1.0 + up_ms, 0.999 * up_ms, speed + 10.0 + down_ms, 0.9 * down_ms]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [level]: &mut [V; 1],
        &[speed, up, up_haste, down, down_haste]: &[V; 5],
        input: V,
    ) -> V {
        let gap = input - *level;
        let slowness = V::select(gap.less(0.0), down - down_haste * *level, up - up_haste * *level);
        let step = gap * speed / slowness;
        let output = *level + step;
        *level = output + step;
        output
    }
}
