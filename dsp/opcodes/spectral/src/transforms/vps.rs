//! `vps`, after Kleimola, Lazzarini, Timoney and Välimäki, "Vector phaseshaping synthesis" (2011).

use endop_runtime::prelude::*;

declare! {
    /// Bends a phase from 0 to 1 into two straight lines, which meet where the input is `kknee` and the output is `kheight`.
    /// A height above 1 makes a wave that it reads go through more than one cycle, like a formant.
    ///
    /// ```csound
    /// instr 1
    ///   aPhase vps phasor:a(110), 0.5, line(0.5, p3, 3)
    ///   aOut = 0.3 * cos(6.2831853 * aPhase)
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    filter Vps => ["ares = vps(aphase, kknee, kheight)"];
}

#[derive(Default)]
struct Vps;

impl Filter<2, 4, 0> for Vps {
    const TICK_CYCLES: usize = 1;

    fn init(&mut self, _: &mut [f64; 0], _: Rest, _: &mut Context) -> Outcome {
        Ok(())
    }

    fn design(&self, [knee, height]: [f64; 2], _: f64) -> [f64; 4] {
        let knee = knee.clamp(0.0, 1.0);
        let slope = |rise: f64, run: f64| if run > 0.0 { rise / run } else { 0.0 };
        [knee, height, slope(height, knee), slope(1.0 - height, 1.0 - knee)]
    }

    #[inline(always)]
    fn tick<V: Lanes>(_: &mut [V; 0], &[knee, height, before, after]: &[V; 4], phase: V) -> V {
        let phase = V::select(phase.less(0.0), 0.0, V::select(phase.less(1.0), phase, 1.0));
        V::select(phase.less(knee), before * phase, height + after * (phase - knee))
    }
}
