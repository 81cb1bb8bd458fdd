//! `gendy`, `gendyx` and `gendyc`: dynamic stochastic synthesis, after Xenakis, "Formalized music" (1992).

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::approximations::pow;
use endop_units::random::Lehmer;

declare! {
    /// A wave of straight lines between points whose heights and distances take a random step in every cycle.
    ///
    /// `kampdist` and `kdurdist` choose how the steps of height and of distance are spread: 0 evenly, 1 Cauchy, 2 logistic,
    /// 3 hyperbolic cosine, 4 arcsine or 5 exponential, shaped by `kampshape` and `kdurshape` from 0.0001 to 1. With 6,
    /// the shape itself is the step, 0.5 being none. `kampscale` and `kdurscale` scale the steps. The pitch stays between
    /// `kminhz` and `kmaxhz`. There are `ipoints` points (0 means 12, and at most 8192), of which `kused` sound (0 means all).
    /// As in Csound, the control-rate form takes a sample's step in each period, so it is ksmps times as slow.
    ///
    /// ```csound
    /// instr 1
    ///   aReed = gendy:a(0.2, 1, 1, 0.6, 0.6, 180, 260, 0.2, 0.05)
    ///   out aReed, aReed
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Gendy => [
        "kres = gendy(kamp, kampdist, kdurdist, kampshape, kdurshape, kminhz, kmaxhz, kampscale, kdurscale, ipoints=0, kused=0)",
        "ares = gendy(kamp, kampdist, kdurdist, kampshape, kdurshape, kminhz, kmaxhz, kampscale, kdurscale, ipoints=0, kused=0)",
    ];
    /// Like `gendy`, with rising lines bent to the power `kup` and falling ones to the power `kdown`. 1 is straight, and 0 a jump.
    ///
    /// ```csound
    /// instr 1
    ///   aGrowl = gendyx:a(0.2, 2, 4, 0.8, 0.8, 60, 90, 0.3, 0.1, line:k(0.2, p3, 6), 0.5)
    ///   out aGrowl, aGrowl
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Gendyx => [
        "kres = gendyx(kamp, kampdist, kdurdist, kampshape, kdurshape, kminhz, kmaxhz, kampscale, kdurscale, kup, kdown, ipoints=0, kused=0)",
        "ares = gendyx(kamp, kampdist, kdurdist, kampshape, kdurshape, kminhz, kmaxhz, kampscale, kdurscale, kup, kdown, ipoints=0, kused=0)",
    ];
    /// Like `gendy`, with smooth curves. As in Csound, a curve that begins inside a period is written at the period's start,
    /// and samples of earlier periods fill the rest, so that the signal is smooth only with a ksmps of 1.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   aHum = gendyc:a(0.1, 1, 1, 1, 1, 110, 140, 0.1, 0.1)
    ///   out aHum, aHum
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Gendyc => [
        "kres = gendyc(kamp, kampdist, kdurdist, kampshape, kdurshape, kminhz, kmaxhz, kampscale, kdurscale, ipoints=0, kused=0)",
        "ares = gendyc(kamp, kampdist, kdurdist, kampshape, kdurshape, kminhz, kmaxhz, kampscale, kdurscale, ipoints=0, kused=0)",
    ];
}

const DEFAULT_POINTS: usize = 12;
const MAX_POINTS: usize = 8192;

arguments!(
    /// Each pair is for the heights and the distances.
    struct GendyControls {
        amp: f64,
        distributions: [f64; 2],
        shapes: [f64; 2],
        min_hz: f64,
        max_hz: f64,
        scales: [f64; 2],
    }
);

arguments!(
    struct GendyPoints {
        count: f64,
        used: f64,
        random: Random,
    }
);

/// From a value of [`GendyWalk::draw`] to one between -1 and 1.
fn bipolar(even: f64) -> f64 {
    2.0 * even - 2_147_483_647.0 / 2_147_483_648.0
}

/// A step from -1 to 1, from an evenly spread value between 0 and 1. The steps add up, so the constants
/// are rounded as in Csound.
#[expect(clippy::approx_constant)]
fn random_step(distribution: f64, shape: f64, even: f64) -> f64 {
    const NEARLY_UPRIGHT: f64 = 1.569_225_5;
    let shape = shape.clamp(0.0001, 1.0);
    let log_odds = |share: f64| ((1.0 - share) / share).ln();
    match distribution as i32 {
        1 => ((10.0 * shape).atan() * bipolar(even)).tan() * 0.1 / shape,
        2 => log_odds(0.5 + (even - 0.5) * 0.998 * shape) / log_odds(0.5 + 0.499 * shape),
        3 => {
            let share = (NEARLY_UPRIGHT * shape * even).tan() / (NEARLY_UPRIGHT * shape).tan();
            -2.0 * 0.144_764_8 * (0.001 + 0.999 * share).ln() - 1.0
        }
        4 => (PI * (even - 0.5) * shape).sin() / (1.570_796_3 * shape).sin(),
        5 => 2.0 * (1.0 - 0.999 * shape * even).ln() / (1.0 - 0.999 * shape).ln() - 1.0,
        6 => 2.0 * shape - 1.0,
        _ => bipolar(even),
    }
}

/// Reflected between -1 and 1. As in Csound, a value below -4 is not brought back all the way.
fn mirrored_height(height: f64) -> f64 {
    if height.abs() <= 1.0 {
        return height;
    }
    match (if height < 0.0 { height + 4.0 } else { height }) % 4.0 {
        folded @ 3.0.. => folded - 4.0,
        folded @ 1.0.. => 2.0 - folded,
        folded => folded,
    }
}

/// Reflected between 0 and 1.
fn mirrored_haste(haste: f64) -> f64 {
    match haste {
        0.0..=1.0 => haste,
        ..0.0 => 2.0 - (haste + 2.0) % 2.0,
        _ => 2.0 - haste % 2.0,
    }
}

#[derive(Clone, Copy, Default)]
struct GendyPoint {
    height: f64,
    /// How quickly the wave gets here: 0 at the lowest pitch, and 1 at the highest.
    haste: f64,
}

/// The points, and the segment between two of them that is sounding.
#[derive(Default)]
struct GendyWalk {
    points: Buffer<GendyPoint>,
    index: usize,
    source: Lehmer,
    from: f64,
    to: f64,
    segments_per_second: f64,
}

impl GendyWalk {
    fn draw(&mut self) -> f64 {
        f64::from(self.source.step()) / 2_147_483_648.0
    }

    fn reset(&mut self, points: &GendyPoints, cx: &mut Context) -> Outcome {
        let count =
            Some(points.count as usize).filter(|&count| count > 0).unwrap_or(DEFAULT_POINTS);
        self.points.reset(cx.pool(), count.min(MAX_POINTS))?;
        self.source = Lehmer(points.random.get::<Lehmer>(cx)?.write()?.step());
        (self.index, self.from, self.to) = (0, 0.0, 0.0);
        for index in 0..self.points.len() {
            self.points[index] = GendyPoint { height: bipolar(self.draw()), haste: self.draw() };
        }
        Ok(())
    }

    fn next_segment(&mut self, controls: &GendyControls, used: f64) -> Outcome {
        let count = self.points.len();
        let used = Some(used as usize).filter(|used| (1..=count).contains(used)).unwrap_or(count);
        self.index = (self.index + 1).checked_rem(used).ok_or_else(Fault::uninitialised)?;
        let [rise, hastening] = [0, 1].map(|kind| {
            controls.scales[kind]
                * random_step(controls.distributions[kind], controls.shapes[kind], self.draw())
        });
        let point = &mut self.points[self.index];
        point.height = mirrored_height(point.height + rise);
        point.haste = mirrored_haste(point.haste + hastening);
        (self.from, self.to) = (self.to, point.height);
        self.segments_per_second =
            (controls.min_hz + (controls.max_hz - controls.min_hz) * point.haste) * used as f64;
        Ok(())
    }
}

#[derive(Default)]
struct Gendy {
    walk: GendyWalk,
    /// From 0 to 1 along the segment.
    phase: f64,
    step: f64,
}

impl Gendy {
    fn reset(&mut self, points: &GendyPoints, cx: &mut Context) -> Outcome {
        self.phase = 1.0;
        self.walk.reset(points, cx)
    }

    /// `bend` gets the phases within one segment, and whether that rises.
    #[inline(always)]
    fn play(
        &mut self,
        mut out: &mut [f64],
        (controls, used): (&GendyControls, f64),
        cx: &Context,
        bend: impl Fn(&mut [f64], bool),
    ) -> Outcome {
        while !out.is_empty() {
            if self.phase >= 1.0 {
                self.phase -= 1.0;
                self.walk.next_segment(controls, used)?;
                self.step = self.walk.segments_per_second * (1.0 / cx.sample_rate_hz());
            }
            let (mut phase, mut samples) = (self.phase, 0);
            for out in out.iter_mut() {
                (*out, phase, samples) = (phase, phase + self.step, samples + 1);
                if phase >= 1.0 {
                    break;
                }
            }
            let (run, from, to);
            (run, out) = out.split_at_mut(samples);
            (self.phase, from, to) = (phase, self.walk.from, self.walk.to);
            bend(run, to > from);
            run.iter_mut().for_each(|out| *out = controls.amp * (from + (to - from) * *out));
        }
        Ok(())
    }
}

impl Opcode for Gendy {
    type Args<'a> = (Out<'a>, GendyControls, GendyPoints);
    const COST: Cost<Self> = Cost::PerSample(|_| 20);

    fn init(&mut self, (.., points): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.reset(&points, cx)
    }

    fn perform(
        &mut self,
        (mut out, controls, points): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.play(&mut out, (&controls, points.used), cx, |_, _| ())
    }
}

#[derive(Default)]
struct Gendyx(Gendy);

impl Opcode for Gendyx {
    type Args<'a> = (Out<'a>, GendyControls, [f64; 2], GendyPoints);
    const COST: Cost<Self> = Cost::PerSample(|_| 30);

    fn init(&mut self, (.., points): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.reset(&points, cx)
    }

    fn perform(
        &mut self,
        (mut out, controls, [up, down], points): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.play(&mut out, (&controls, points.used), cx, |phases, rises| {
            let power = if rises { up } else { down }.max(0.0);
            wide(
                #[inline(always)]
                move || phases.iter_mut().for_each(|phase| *phase = pow(*phase, power)),
            );
        })
    }
}

/// Parabolas from the middle of one segment to the middle of the next.
#[derive(Default)]
struct Gendyc {
    walk: GendyWalk,
    steps_left: usize,
    level: f64,
    slope: f64,
    curvature: f64,
    /// The last output, of which a period with several curves keeps the end.
    period: Buffer<f64>,
}

impl Opcode for Gendyc {
    type Args<'a> = (Out<'a>, GendyControls, GendyPoints);
    const COST: Cost<Self> = Cost::PerSample(|_| 20);

    fn init(&mut self, (.., points): Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.steps_left, self.level, self.slope) = (0, 0.0, 0.0);
        self.period.resize(cx.pool(), cx.ksmps())?;
        self.walk.reset(&points, cx)
    }

    fn perform(
        &mut self,
        (mut out, controls, points): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let period = self.period.get_mut(..out.len()).ok_or_else(Fault::uninitialised)?;
        let mut samples_left = period.len();
        while samples_left > 0 {
            if self.steps_left == 0 {
                self.walk.next_segment(&controls, points.used)?;
                let steps = cx.sample_rate_hz() / self.walk.segments_per_second.max(0.001);
                self.steps_left = (steps as usize).max(2);
                let (steps, middle) =
                    (self.steps_left as f64, 0.5 * (self.walk.from + self.walk.to));
                self.curvature =
                    2.0 * (middle - self.level - steps * self.slope) / (steps * steps + steps);
            }
            let samples = samples_left.min(self.steps_left);
            for out in &mut period[..samples] {
                *out = controls.amp * self.level;
                self.slope += self.curvature;
                self.level += self.slope;
            }
            (samples_left, self.steps_left) = (samples_left - samples, self.steps_left - samples);
        }
        out.copy_from_slice(period);
        Ok(())
    }
}
