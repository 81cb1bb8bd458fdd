//! `hsboscil`: stacks of octaves under a window, as in Shepard's and Risset's endless scales.

use endop_runtime::prelude::*;
use endop_units::wavetable::{COARSE_CYCLE, Cycle, Linear, Phase};

declare! {
    /// Mixes `ioctaves` (2 to 10, or 3 if less) octaves of the wave in table `iwave`, weighted by table
    /// `iwindow`. `ktone` moves their pitch round the octave above `ibasehz`, and `kbrightness` is the
    /// window's centre in octaves from it. A negative `iphase` keeps the last note's.
    opcode Hsboscil => ["ares = hsboscil(kamp, ktone, kbrightness, ibasehz, iwave, iwindow, ioctaves=0, iphase=0)"];
}

const MAX_OCTAVES: usize = 10;
/// In Csound an octave wraps round only once it is this far beyond the window.
const WRAP_DELAY_OCTAVES: f64 = 1e-8;

arguments!(
    struct HsboscilArgs<'a> {
        out: Out<'a>,
        amp: f64,
        tone: f64,
        brightness: f64,
        base_hz: f64,
        wave: f64,
        window: f64,
        octaves: f64,
        phase: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Hsboscil {
    wave: TableRef,
    window: TableRef,
    phases: [Phase; MAX_OCTAVES],
    /// How far the lowest octave was above the bottom of the window.
    last_margin: f64,
}

impl Opcode for Hsboscil {
    type Args<'a> = HsboscilArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: HsboscilArgs, cx: &mut Context) -> Outcome {
        (self.wave, self.window) =
            (args.tables.get(args.wave, cx)?, args.tables.get(args.window, cx)?);
        if args.phase >= 0.0 {
            self.phases.fill(Phase::truncated(args.phase));
        }
        Ok(())
    }

    fn perform(&mut self, mut args: HsboscilArgs, cx: &mut Context) -> Outcome {
        let (wave, window) = (self.wave.read()?, self.window.read()?);
        let count = if args.octaves >= 2.0 { (args.octaves as usize).min(MAX_OCTAVES) } else { 3 };
        let (cycle, span) = (Cycle::new(wave.points()), count as f64);
        let weight = |place: f64| {
            window.points()[((place * window.len() as f64) as usize).min(window.len())]
        };
        let total: f64 = (0..count).map(|octave| weight(octave as f64 / span)).sum();
        let bottom = args.brightness - span / 2.0;
        let mut octave = args.tone + (bottom - args.tone + WRAP_DELAY_OCTAVES).floor() + 1.0;
        // An octave keeps its oscillator until it leaves the window and comes in at the other end.
        match octave - bottom - std::mem::replace(&mut self.last_margin, octave - bottom) {
            ..-0.5 => self.phases[..count].rotate_right(1),
            0.5.. => self.phases[..count].rotate_left(1),
            _ => {}
        }
        let mut hz = args.base_hz * octave.exp2();
        args.out.fill(0.0);
        for phase in &mut self.phases[..count] {
            let gain = weight((octave - args.brightness) / span + 0.5) * args.amp / total;
            let gain = if hz > cx.sample_rate_hz() / 2.0 { 0.0 } else { gain };
            let step =
                Phase::of_coarse_steps((hz * (COARSE_CYCLE / cx.sample_rate_hz())) as i64 as i32);
            let mut running = *phase;
            args.out
                .iter_mut()
                .for_each(|out| *out += cycle.at::<Linear>(running.advance(step)) * gain);
            (*phase, octave, hz) = (running, octave + 1.0, hz * 2.0);
        }
        Ok(())
    }
}
