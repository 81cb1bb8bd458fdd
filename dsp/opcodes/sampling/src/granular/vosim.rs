//! `vosim`: vowels from bursts of pulses. After Kaegi and Tempelaars, "VOSIM" (1978).

use endop_runtime::prelude::*;

declare! {
    /// A voice-like tone with one formant: `khz` times a second it plays a burst of `kpulses` pulses, each
    /// of which goes once through table `ifn` in one cycle of `kformant` Hz.
    ///
    /// The table usually holds a squared half sine. The first pulse has the level `kamp`, and each one
    /// after it is `kdecay` weaker and `kglide` times as fast. A pulse that would not fit before the next
    /// burst is left out, so `kformant` should be above `khz`. A negative speed reads the table backwards.
    /// `ikeep` carries on from the last note.
    ///
    /// ```csound
    /// giPulse ftgen 0, 0, 8192, 19, 1, 0.5, 270, 0.5
    /// instr 1
    ///   kHz = 110 + oscili:k(2, 5)
    ///   aLow vosim 0.3, kHz, line:k(700, p3, 300), 0.08, 3, 1, giPulse
    ///   aHigh vosim 0.15, kHz, line:k(1100, p3, 2200), 0.02, 6, 1, giPulse
    ///   aVowel = dcblock(aLow + aHigh)
    ///   out aVowel, aVowel
    /// endin
    /// schedule 1, 0, 1.5
    /// ```
    opcode Vosim => ["ares = vosim(kamp, khz, kformant, kdecay, kpulses, kglide, ifn, ikeep=0)"];
}

const PHASE_BITS: u32 = 28;
const PULSE: i64 = 1 << PHASE_BITS;

arguments!(
    struct VosimArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        formant_hz: f64,
        decay: f64,
        pulses: f64,
        glide: f64,
        table: f64,
        keeps: f64,
        tables: Tables,
    }
);

#[derive(Clone, Copy, Default)]
struct PulseBurst {
    samples_left: u32,
    /// With the one that is playing.
    pulses_left: u32,
    phase: i64,
    step: i32,
    amp: f64,
    decay: f64,
    glide: f64,
}

impl PulseBurst {
    /// It stands at the end of a pulse before the first.
    fn new(args: &VosimArgs, rate_hz: f64) -> Self {
        let step = (args.formant_hz * (PULSE as f64 / rate_hz)) as i32;
        Self {
            samples_left: ((rate_hz / args.hz.abs()) as u32).max(1),
            pulses_left: (args.pulses as u32).saturating_add(1),
            phase: if step < 0 { -1 } else { PULSE },
            step: if args.glide == 0.0 { step } else { (f64::from(step) / args.glide) as i32 },
            amp: args.amp + args.decay,
            decay: args.decay,
            glide: args.glide,
        }
    }

    fn next_pulse(&mut self) {
        self.phase &= PULSE - 1;
        self.amp -= self.decay;
        self.step = (f64::from(self.step) * self.glide) as i32;
        let samples = PULSE.checked_div(self.step.into()).map_or(i32::MAX.into(), i64::abs);
        let fits = samples <= self.samples_left.into();
        self.pulses_left = if fits { self.pulses_left - 1 } else { 0 };
    }
}

#[derive(Default)]
struct Vosim {
    table: TableRef,
    burst: PulseBurst,
}

impl Opcode for Vosim {
    type Args<'a> = VosimArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: VosimArgs, cx: &mut Context) -> Outcome {
        if args.keeps == 0.0 || !self.table.is_set() {
            (self.table, self.burst) = (args.tables.get(args.table, cx)?, PulseBurst::default());
        }
        Ok(())
    }

    fn perform(&mut self, mut args: VosimArgs, cx: &mut Context) -> Outcome {
        let (table, mut burst) = (self.table.read()?, self.burst);
        let (points, len) = (table.points(), table.len() as i64);
        for sample in 0..args.out.len() {
            if burst.samples_left == 0 {
                burst = PulseBurst::new(&args, cx.sample_rate_hz());
            }
            if burst.pulses_left > 0 && !(0..PULSE).contains(&burst.phase) {
                burst.next_pulse();
            }
            args.out[sample] = if burst.pulses_left > 0 {
                let point = points[((burst.phase * len) >> PHASE_BITS) as usize];
                burst.phase += i64::from(burst.step);
                point * burst.amp
            } else {
                0.0
            };
            burst.samples_left -= 1;
        }
        self.burst = burst;
        Ok(())
    }
}
