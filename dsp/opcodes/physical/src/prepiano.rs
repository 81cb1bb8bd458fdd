//! `prepiano`: stiff strings with a hammer, rattles and rubbers, in finite differences after Bilbao,
//! "Numerical sound synthesis" (2009).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

declare! {
    /// A note of a prepared piano: `istrings` strings at `ihz`, spread over `icents`, which a hammer strikes.
    ///
    /// `istiffness` stretches the partials; a negative one strikes the last note's strings again. They die away in `iseconds`,
    /// and `iloss`, which should be small, takes away high frequencies. Their ends, `kleft` and `kright`, are 1 clamped,
    /// 2 pivoting or 3 free.
    ///
    /// The hammer is `imass` times as heavy as a string, and as hard as `ihammerhz`. It starts at the height `iheight`, at or
    /// below 0, and strikes at `iposition`, from 0 to 1, with `ivelocity`. The strings are heard a third of the way along, or
    /// at a place that goes to and fro `iscanhz` times a second. Two outputs scan `ispreadhz` apart, and as in Csound the
    /// second also holds the first.
    ///
    /// Tables `irattles` and `irubbers` hold a count, and then four values for each object: its position, its mass, its
    /// frequency, and a rattle's length or a rubber's loss. Make them with GEN -2, which does not rescale. As in Csound,
    /// every rubber sits at the position of the first. A rattle that bounces hard is chaotic, so that after some time it
    /// is like Csound's only in character.
    ///
    /// ```csound
    /// giWedge ftgen 0, 0, 8, -2, 1, 0.75, 3, 200, 800
    /// instr 1
    ///   aNote prepiano p4, 2, 6, 2, 2, 0.002, 2, 2, 1, 5000, -0.01, 0.11, 60, 0, 0, 0, giWedge
    ///   out aNote, aNote
    /// endin
    /// schedule 1, 0, 0.5, 330
    /// schedule 1, 0.5, 0.5, 494
    /// ```
    opcode Prepiano => [
        "ares = prepiano(ihz, istrings, icents, istiffness, iseconds, iloss, kleft, kright, imass, ihammerhz, iheight, \
         iposition, ivelocity, iscanhz, ispreadhz, irattles=0, irubbers=0)",
        "aleft, aright = prepiano(ihz, istrings, icents, istiffness, iseconds, iloss, kleft, kright, imass, ihammerhz, iheight, \
         iposition, ivelocity, iscanhz, ispreadhz, irattles=0, irubbers=0)",
    ];
}

const MAX_STRINGS: f64 = 64.0;
const MAX_SEGMENTS: f64 = 10_000.0;
const MAX_OBJECTS: usize = 1024;
/// The points beyond each end of a string, which the boundary conditions set.
const MARGIN: usize = 2;
const GRAVITY: f64 = 9.8;
/// The middle of the pickup's way, and how far it goes to either side.
const PICKUP_SHARE: f64 = 0.3333;
const OUTPUT_GAIN: f64 = 200.0;

arguments!(
    struct PrepianoArgs<'a> {
        left_out: Out<'a>,
        right_out: Option<Out<'a>>,
        hz: f64,
        strings: f64,
        cents: f64,
        stiffness: f64,
        seconds: f64,
        loss: f64,
        ends: [f64; 2],
        mass: f64,
        hammer_hz: f64,
        height: f64,
        position: f64,
        velocity: f64,
        scan_hz: f64,
        spread_hz: f64,
        object_tables: [f64; 2],
        tables: Tables,
    }
);

/// What a point takes from itself and from its neighbours, nearest first, in the last shape and in the one before.
#[derive(Clone, Copy, Default)]
struct StringWeights {
    last: [f64; 3],
    older: [f64; 2],
}

impl StringWeights {
    #[inline(always)]
    fn bend(self, next: &mut [f64], last: &[f64], older: &[f64]) {
        let count = next.len() - 2 * MARGIN;
        let from = |first: usize| first..first + count;
        let [far_left, left, here, right, far_right] =
            [&last[from(0)], &last[from(1)], &last[from(2)], &last[from(3)], &last[from(4)]];
        let [older_left, older_here, older_right] =
            [&older[from(1)], &older[from(2)], &older[from(3)]];
        for (point, next) in next[from(MARGIN)].iter_mut().enumerate() {
            *next = self.last[0] * here[point]
                + self.last[1] * (left[point] + right[point])
                + self.last[2] * (far_left[point] + far_right[point])
                + (self.older[0] * older_here[point]
                    + self.older[1] * (older_left[point] + older_right[point]));
        }
    }
}

/// The hammer, a rattle or a rubber.
#[derive(Clone, Copy, Default)]
struct StringObject {
    /// With the margin.
    point: usize,
    mass: f64,
    /// The square of its frequency, in radians for each sample.
    hardness: f64,
    /// Half of a rattle's length, or of what a rubber loses in a sample.
    play: f64,
    height: f64,
    last_height: f64,
}

impl StringObject {
    fn new([position, mass, hz]: [f64; 3], segments: usize, cx: &Context) -> Self {
        let point = MARGIN + ((position * segments as f64) as usize).min(segments);
        Self { point, mass, hardness: (TAU * hz / cx.sample_rate_hz()).powi(2), ..Self::default() }
    }

    #[inline(always)]
    fn accelerate(&mut self, acceleration: f64, damping: f64) {
        let next = (2.0 * self.height - (1.0 - damping) * self.last_height + acceleration)
            / (1.0 + damping);
        (self.height, self.last_height) = (next, self.height);
    }

    /// The point that it touches on each string: in the last shape, and in the next.
    #[inline(always)]
    fn contacts<'a>(
        &self,
        last: &'a [f64],
        next: &'a mut [f64],
        stride: usize,
    ) -> impl Iterator<Item = (&'a f64, &'a mut f64)> + use<'a> {
        last[self.point..].iter().step_by(stride).zip(next[self.point..].iter_mut().step_by(stride))
    }

    fn strike(&mut self, last: &[f64], next: &mut [f64], stride: usize) {
        let mut recoil = 0.0;
        for (string, next) in self.contacts(last, next, stride) {
            let force = self.hardness * (self.height - string).max(0.0).powi(3);
            *next += self.mass * force;
            recoil -= force;
        }
        self.accelerate(recoil, 0.0);
    }

    /// As in Csound, a rattle and a rubber take a step in time for each string.
    fn rattle(&mut self, last: &[f64], next: &mut [f64], stride: usize, fall: f64) {
        for (string, next) in self.contacts(last, next, stride) {
            let distance = string - self.height;
            let force = self.hardness * (distance.abs() - self.play).max(0.0).copysign(distance);
            *next -= self.mass * force;
            self.accelerate(force - fall, 0.0);
        }
    }

    fn squeeze(&mut self, last: &[f64], next: &mut [f64], stride: usize) {
        let dent: f64 = self
            .contacts(last, next, stride)
            .map(|(string, _)| (string - self.height).min(0.0))
            .sum();
        for (_, next) in self.contacts(last, next, stride) {
            *next -= self.mass * self.hardness * dent;
            self.accelerate(self.hardness * (dent - self.height), self.play);
        }
    }
}

/// As in Csound, a free left end leaves its margin alone.
fn hold_string_ends(string: &mut [f64], ends: [i32; 2]) {
    let inwards = [[0, 1, 2, 3], [1, 2, 3, 4].map(|back| string.len() - back)];
    for (side, (kind, [outer, inner, end, next])) in ends.into_iter().zip(inwards).enumerate() {
        match (kind, side) {
            (1, _) => (string[end], string[next]) = (0.0, 0.0),
            (2, _) => (string[end], string[inner]) = (0.0, -string[next]),
            (3, 1) => {
                string[inner] = 2.0 * string[end] - string[next];
                string[outer] = 3.0 * string[inner] - 3.0 * string[end] + string[next];
            }
            _ => {}
        }
    }
}

#[derive(Default)]
struct Prepiano {
    segments: usize,
    strings: Buffer<StringWeights>,
    /// The next shape, the last and the one before. Each holds one string after another, with their margins.
    shapes: [Buffer<f64>; 3],
    hammer: StringObject,
    rattles: Buffer<StringObject>,
    rubbers: Buffer<StringObject>,
    scan_steps: [Memo<1, (f64, f64)>; 2],
    age_samples: u64,
}

impl Prepiano {
    fn stride(&self) -> usize {
        self.segments + 1 + 2 * MARGIN
    }

    fn string_up(&mut self, args: &PrepianoArgs, cx: &Context) -> Outcome {
        (self.segments, self.age_samples) = (0, 0);
        let (count, step) = (args.strings.trunc(), 1.0 / cx.sample_rate_hz());
        require!((1.0..=MAX_STRINGS).contains(&count), "there are 1 to {MAX_STRINGS} strings");
        let travel = |string: f64| {
            let share = if count > 1.0 { string / (count - 1.0) - 0.5 } else { 0.0 };
            2.0 * args.hz * (args.cents * share / 1200.0).exp2() * step
        };
        // Any finer grid would be unstable.
        let reach = travel(0.0).powi(2).max(travel(count - 1.0).powi(2)) + 2.0 * args.loss * step;
        let segments =
            (0.5 * (reach + reach.hypot(4.0 * args.stiffness * step))).sqrt().recip().trunc();
        require!(
            (2.0..=MAX_SEGMENTS).contains(&segments),
            "with this pitch, stiffness and loss a string has {segments} segments, not 2 to {MAX_SEGMENTS}"
        );
        let (decay, fineness) =
            (10f64.powf(3.0 * step / args.seconds) - 1.0, step * segments * segments);
        let (bending, loss) = ((args.stiffness * fineness).powi(2), args.loss * fineness);
        let damped = |weight: f64| weight / (1.0 + decay);
        self.strings.reset(cx.pool(), count as usize)?;
        for (index, weights) in self.strings.iter_mut().enumerate() {
            let pull = (travel(index as f64) * segments).powi(2) + loss;
            *weights = StringWeights {
                last: [2.0 - 2.0 * pull - 6.0 * bending, pull + 4.0 * bending, -bending]
                    .map(damped),
                older: [2.0 * loss + decay - 1.0, -loss].map(damped),
            };
        }
        let points = self.strings.len() * (segments as usize + 1 + 2 * MARGIN);
        self.shapes.iter_mut().try_for_each(|shape| shape.reset(cx.pool(), points))?;
        self.segments = segments as usize;
        Ok(())
    }

    fn prepare_strings(&mut self, args: &PrepianoArgs, cx: &mut Context) -> Outcome {
        let kinds = [(&mut self.rattles, 0.5), (&mut self.rubbers, 0.5 / cx.sample_rate_hz())];
        for ((objects, play_scale), number) in kinds.into_iter().zip(args.object_tables) {
            if number == 0.0 {
                continue;
            }
            let table = args.tables.get(number, cx)?;
            let table = table.read()?;
            let (count, (rows, _)) =
                (table.points()[0] as usize, table.points()[1..].as_chunks::<4>());
            require!(
                count <= MAX_OBJECTS,
                "there are at most {MAX_OBJECTS} rattles, and as many rubbers"
            );
            require!(count <= rows.len(), "table {number} is too short for {count} objects");
            for &[position, mass, hz, play] in &rows[..count] {
                let object = StringObject::new([position, mass, hz], self.segments, cx);
                objects.push(cx.pool(), StringObject { play: play * play_scale, ..object })?;
            }
        }
        if let [first, others @ ..] = &mut *self.rubbers {
            others.iter_mut().for_each(|rubber| rubber.point = first.point);
        }
        Ok(())
    }

    /// Works out the next shape.
    #[inline(always)]
    fn vibrate(&mut self, ends: [i32; 2], fall: f64) {
        let (stride, [next, last, older]) = (self.stride(), &mut self.shapes);
        last.chunks_exact_mut(stride).for_each(|string| hold_string_ends(string, ends));
        let shapes = next
            .chunks_exact_mut(stride)
            .zip(last.chunks_exact(stride))
            .zip(older.chunks_exact(stride));
        for (((next, last), older), weights) in shapes.zip(self.strings.iter()) {
            weights.bend(next, last, older);
        }
        self.rattles.iter_mut().for_each(|rattle| rattle.rattle(last, next, stride, fall));
        self.rubbers.iter_mut().for_each(|rubber| rubber.squeeze(last, next, stride));
        self.hammer.strike(last, next, stride);
    }

    /// All the strings, at the place for this sine of the scan's angle.
    #[inline(always)]
    fn hear(&self, sine: f64) -> f64 {
        let place = (PICKUP_SHARE + PICKUP_SHARE * sine) * self.segments as f64;
        let point = (place as usize).min(self.segments);
        let beyond = place - point as f64;
        let at = |string: &[f64]| {
            (1.0 - beyond) * string[MARGIN + point] + beyond * string[MARGIN + point + 1]
        };
        self.shapes[0].chunks_exact(self.stride()).map(at).sum()
    }
}

impl Opcode for Prepiano {
    type Args<'a> = PrepianoArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| {
        own.strings.len() * (own.stride() + 8 * (own.rattles.len() + own.rubbers.len() + 2))
    });

    fn init(&mut self, args: PrepianoArgs, cx: &mut Context) -> Outcome {
        if args.stiffness >= 0.0 || self.segments == 0 {
            self.rattles.clear();
            self.rubbers.clear();
            self.hammer = StringObject::default();
            self.string_up(&args, cx)?;
            self.prepare_strings(&args, cx)?;
        }
        self.hammer = StringObject {
            height: args.height + args.velocity / cx.sample_rate_hz(),
            last_height: args.height,
            ..StringObject::new([args.position, args.mass, args.hammer_hz], self.segments, cx)
        };
        Ok(())
    }

    fn perform(&mut self, mut args: PrepianoArgs, cx: &mut Context) -> Outcome {
        if self.segments == 0 {
            return Err(Fault::uninitialised());
        }
        let (seconds, gain) = (1.0 / cx.sample_rate_hz(), OUTPUT_GAIN * cx.zero_dbfs());
        let ends = args.ends.map(|kind| kind.round_ties_even() as i32);
        let spread_hz = if args.right_out.is_some() { 0.5 * args.spread_hz } else { 0.0 };
        // Each scan is the sine and the cosine of its angle, and of its step. The left one is a sample ahead.
        let mut scans = [(0, -spread_hz, 1), (1, spread_hz, 0)].map(|(side, offset_hz, lead)| {
            let step = TAU * (args.scan_hz + offset_hz) * seconds;
            (
                (step * (self.age_samples + lead) as f64).sin_cos(),
                self.scan_steps[side].get([step], |[step]| step.sin_cos()),
            )
        });
        self.age_samples += args.left_out.len() as u64;
        wide(
            #[inline(always)]
            || {
                for (index, left) in args.left_out.iter_mut().enumerate() {
                    self.vibrate(ends, GRAVITY * seconds * seconds);
                    *left = gain * self.hear(scans[0].0.0);
                    if let Some(right) = &mut args.right_out {
                        right[index] = *left + gain * self.hear(scans[1].0.0);
                    }
                    for ((sin, cos), (step_sin, step_cos)) in &mut scans {
                        (*sin, *cos) = (
                            *sin * *step_cos + *cos * *step_sin,
                            *cos * *step_cos - *sin * *step_sin,
                        );
                    }
                    self.shapes.rotate_right(1);
                }
            },
        );
        Ok(())
    }
}
