//! `squinewave`: a wave of two half cosines and two flat stretches.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::approximations::cos;

declare! {
    /// An oscillator that morphs between sine, square, saw and pulse, with little aliasing.
    ///
    /// A cycle falls from 1 to -1 along a cosine, stays there, rises and stays again. `aclip`, from 0 to 1, is the share that
    /// is flat, and `askew`, from -1 to 1, shortens the rising or the falling half. No edge takes fewer than `iedge` samples
    /// (at least 4, and otherwise sr / 3000), so high notes become sines. When an audio `xsync` reaches 1, the wave hurries
    /// to the end of its cycle, and `aended` is 1 wherever a cycle ends. `iphase` counts the four stretches as 0.5 each; a
    /// negative one keeps the last note's, or starts at 1.25, as a sine does.
    ///
    /// ```csound
    /// instr 1
    ///   aClip = line(0, p3, 1)
    ///   aSkew = oscili(0.9, 0.7)
    ///   aHz = 110
    ///   aTone squinewave aHz, aClip, aSkew
    ///   out 0.15 * aTone, 0.15 * aTone
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Squinewave => [
        "ares = squinewave(ahz, aclip, askew, xsync=0, iedge=0, iphase=-1)",
        "ares, aended = squinewave(ahz, aclip, askew, xsync=0, iedge=0, iphase=-1)",
    ];
}

arguments!(
    struct SquinewaveArgs<'a> {
        out: Out<'a>,
        ended: Option<Out<'a>>,
        hz: &'a [f64],
        clip: &'a [f64],
        skew: &'a [f64],
        sync: Signal<'a>,
        edge_samples: f64,
        phase: f64,
    }
);

/// The layout of a cycle, which is 2 long.
struct SquineShape {
    /// Where the falling half starts, where the rising half starts, and where that ends.
    bounds: [f64; 3],
    /// The length of the cosine in each half.
    edges: [f64; 2],
}

impl SquineShape {
    #[inline(always)]
    fn new(clip: f64, skew: f64, shortest_edge: f64) -> Self {
        let curved = 1.0 - clip.clamp(0.0, 1.0);
        let middle = (1.0 - skew.clamp(-1.0, 1.0)).max(shortest_edge).min(2.0 - shortest_edge);
        let edges = [middle, 2.0 - middle].map(|half| (curved * half).max(shortest_edge));
        Self { bounds: [0.0, middle, 2.0], edges }
    }
}

#[derive(Clone, Copy, Default)]
struct Squinewave {
    edge_samples: f64,
    /// The share of an edge that one sample may take.
    steepest: f64,
    /// The time within the cycle, from 0 to 2.
    phase: f64,
    /// The cosine's angle in half turns, which stands still at 1 and at 2.
    angle: f64,
    /// The stretch at which to start, once the shape is known.
    start: Option<f64>,
    has_started: bool,
    /// From 0 to π, as the pitch glides up after a sync.
    hurry: Option<f64>,
}

impl Squinewave {
    #[cold]
    fn start_at(&mut self, stretches: f64, shape: &SquineShape) {
        let half = usize::from(stretches >= 1.0);
        let (share, edge) = (2.0 * (stretches - half as f64), shape.edges[half]);
        let flat = shape.bounds[half + 1] - shape.bounds[half] - edge;
        self.angle = half as f64 + share.min(1.0);
        self.phase = shape.bounds[half] + edge * share.min(1.0) + flat * (share - 1.0).max(0.0);
    }

    /// Gives the angle that sounds, and moves it along the edge if it is on one.
    #[inline(always)]
    fn follow<const HALF: usize>(&mut self, shape: &SquineShape, step: f64) -> f64 {
        let (end, edge) = ((HALF + 1) as f64, shape.edges[HALF]);
        if self.angle >= end {
            self.angle = end;
            return end;
        }
        if HALF == 1 && self.angle == 1.0 {
            self.angle += ((self.phase - shape.bounds[1]).min(step) / edge).min(self.steepest);
        }
        let sounding = self.angle;
        self.angle += (step / edge).min(self.steepest);
        if self.angle > end {
            // The shape may have changed along the edge, so the time follows the angle.
            let flat = shape.bounds[HALF + 1] - shape.bounds[HALF] - edge;
            let beyond = (self.angle - end) * edge;
            self.phase = shape.bounds[HALF + 1] - flat + beyond - step;
            self.angle =
                if flat >= beyond { end } else { end + (beyond - flat) / shape.edges[1 - HALF] };
        }
        sounding
    }

    /// Gives the angle that sounds, and whether the cycle has ended.
    #[inline(always)]
    fn tick(&mut self, step: f64, clip: f64, skew: f64) -> (f64, bool) {
        let shape = SquineShape::new(clip, skew, step * self.edge_samples);
        if let Some(stretches) = self.start {
            self.start = None;
            self.start_at(stretches, &shape);
        }
        let is_sine = step >= self.steepest;
        let sounding = if is_sine {
            (self.phase, self.angle) = (self.angle, self.angle + step);
            self.phase
        } else if self.angle < 1.0 || (self.angle == 1.0 && self.phase < shape.bounds[1]) {
            self.follow::<0>(&shape, step)
        } else {
            self.follow::<1>(&shape, step)
        };
        self.phase += step;
        let has_ended = self.angle >= 2.0 && self.phase >= 2.0;
        if has_ended && self.hurry.take().is_some() {
            (self.phase, self.angle) = (0.0, 0.0);
        } else if has_ended {
            self.phase = if self.phase - 2.0 > step { 0.5 * step } else { self.phase - 2.0 };
            self.angle =
                if is_sine { self.phase } else { (self.phase / shape.edges[0]).min(self.steepest) };
        }
        (sounding, has_ended)
    }

    fn sync(&mut self, step: f64) {
        if self.hurry.is_none() && self.angle == 2.0 {
            self.phase = 2.0;
        } else if self.hurry.is_none() && step <= self.steepest {
            self.hurry = Some(0.5 * PI * self.steepest);
        }
    }
}

impl Opcode for Squinewave {
    type Args<'a> = SquinewaveArgs<'a>;

    fn init(&mut self, args: SquinewaveArgs, cx: &mut Context) -> Outcome {
        const SINE_START: f64 = 1.25;
        let is_sensible = (4.0..=0.01 * cx.sample_rate_hz()).contains(&args.edge_samples);
        let usual = (cx.sample_rate_hz() / 3000.0).trunc().max(4.0);
        self.edge_samples = if is_sensible { args.edge_samples } else { usual };
        self.steepest = self.edge_samples.recip();
        if args.phase >= 0.0 || !self.has_started {
            self.start = Some(if args.phase >= 0.0 { args.phase % 2.0 } else { SINE_START });
        }
        self.has_started = true;
        Ok(())
    }

    fn perform(&mut self, mut args: SquinewaveArgs, cx: &mut Context) -> Outcome {
        let (mut own, step_per_hz) = (*self, 2.0 / cx.sample_rate_hz());
        // As in Csound, a second sync in a period counts only once the first has hurried to its end.
        let mut listens = args.sync.is_audio();
        let controls = args.hz.iter().zip(args.clip).zip(args.skew);
        for (index, (out, ((&hz, &clip), &skew))) in args.out.iter_mut().zip(controls).enumerate() {
            let mut step = hz.max(0.0) * step_per_hz;
            if listens && args.sync.at(index) >= 1.0 {
                listens = false;
                own.sync(step);
            }
            let hurries = own.hurry.is_some();
            if let Some(hurry) = &mut own.hurry {
                step += 0.5 * (1.0 - cos(*hurry)) * (2.0 * own.steepest - step);
                *hurry = (*hurry + PI * own.steepest).min(PI);
            }
            let has_ended;
            (*out, has_ended) = own.tick(step, clip, skew);
            listens |= hurries && has_ended && args.sync.is_audio();
            if let Some(ended) = &mut args.ended {
                ended[index] = has_ended.into();
            }
        }
        *self = own;
        let angles = &mut *args.out;
        wide(
            #[inline(always)]
            move || angles.iter_mut().for_each(|angle| *angle = cos(PI * *angle)),
        );
        Ok(())
    }
}
