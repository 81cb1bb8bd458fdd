//! `hrtfearly`: a sound and its early echoes in a box-shaped room, for headphones.

use arrayvec::ArrayVec;
use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::fft::prepare;
use endop_units::interpolation::{on_line, split};

use super::convolution::Convolver;
use super::head::{Aim, Head, SOUND_METRES_PER_SECOND};
use super::moving_source::MovingSource;
use super::surface::{DEFAULT_SURFACES, Surface};
use crate::geometry::{Vector, length};
use crate::outputs::scale_into;

declare! {
    /// `asig` and its early echoes for headphones, with the source at `xx`, `xy` and `xz` metres from a corner of a room,
    /// and the listener at `xlistenerx`, `xlistenery` and `xlistenerz`, facing along y and turned `kturn` degrees to the right.
    ///
    /// `iroom` is 1 for a room of 10 by 10 by 3 metres, 2 for 3 by 4 by 3, or 3 for 20 by 25 by 7. If it is 0, `isettings` are
    /// the three sides, and then five values each for the walls, the floor and the ceiling: the shares of the highs and of the lows
    /// that they absorb, and their gains at 250, 1000 and 4000 Hz. Echoes are reflected up to `iorder` times, from 0 to 4, and by the
    /// floor and the ceiling only if `ivertical` is 1. `Sleft`, `Sright`, `ifade` and `irate` are as for `hrtfmove`, but `irate` must be given unless it is 44100. The last three
    /// outputs are for `hrtfreverb`.
    ///
    /// ```csound
    /// instr 1
    ///   SLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
    ///   SRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"
    ///   aClick = butterbp(mpulse(20, 0.2), 1500, 800)
    ///   aLeft, aRight, iLow, iHigh, iPath hrtfearly aClick, 3, 6, 1, 5, 4, 1, SLeft, SRight, 1, 8, sr
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 0.4
    /// ```
    opcode Hrtfearly => [
        "aleft, aright, ilowseconds, ihighseconds, ipathseconds = hrtfearly(asig, xx, xy, xz, xlistenerx, xlistenery, xlistenerz, Sleft, Sright, iroom, ifade=0, irate=44100, iorder=1, ivertical=0, kturn=0, isettings...)",
    ];
}

const MAX_ORDER: i32 = 4;
/// Nearer than this, a sound gets no louder.
const NEAREST_METRES: f64 = 0.45;

#[derive(Default)]
struct ShoeboxImage {
    /// How many rooms away it lies along each axis.
    rooms: [i32; 3],
    /// Each surface that reflects it.
    reflections: ArrayVec<usize, { MAX_ORDER as usize }>,
    /// Where it is from the listener.
    offset: Vector,
    /// As of the last block in which it was far enough away to have a direction.
    aim: Option<Aim>,
    source: MovingSource,
    blocks: [Buffer<f64>; 2],
    /// What is on its way to each ear.
    lines: [DelayLine; 2],
}

impl ShoeboxImage {
    fn follow(&mut self, [source, listener]: [Vector; 2], sides: Vector) {
        self.offset = [0, 1, 2].map(|axis| {
            let (rooms, side) = (self.rooms[axis], sides[axis]);
            let within = if rooms % 2 == 0 { source[axis] } else { side - source[axis] };
            f64::from(rooms) * side + within - listener[axis]
        });
    }

    fn filter_block(
        &mut self,
        turn: f64,
        surfaces: &[Surface; 3],
        head: &Head,
        convolver: &mut Convolver,
    ) {
        let [x, y, z] = self.offset;
        self.aim.take_if(|_| length(self.offset) >= NEAREST_METRES);
        let aim = *self.aim.get_or_insert_with(|| {
            [x.atan2(y).to_degrees() - turn, z.atan2(x.hypot(y)).to_degrees()]
        });

        self.source.turn_to(aim, head, convolver, |response| {
            self.reflections.iter().for_each(|&surface| surfaces[surface].reflect(response));
        });
        self.blocks.iter_mut().for_each(|block| block.fill(0.0));
        self.source.add_block(convolver, &mut self.blocks.each_mut().map(|block| &mut **block));
    }

    /// Sends the filtered block on its way from sample `first` on, and adds what arrives to `outs`.
    fn play(&mut self, first: usize, rate_hz: f64, outs: [&mut [f64]; 2]) {
        let metres = length(self.offset);
        let gain = NEAREST_METRES / metres.max(NEAREST_METRES);
        let (back, fraction) = split(metres / SOUND_METRES_PER_SECOND * rate_hz);
        for ((out, line), block) in outs.into_iter().zip(&mut self.lines).zip(&self.blocks) {
            line.advance(out.len(), |done, run| scale_into(run, &block[first + done..], gain));
            let start = -(out.len() as isize) - back - 1;
            match line.run(start, out.len() + 1) {
                Some(points) => (out.iter_mut().zip(points.array_windows()))
                    .for_each(|(out, &pair)| *out += on_line(pair, fraction)),
                None => (out.iter_mut().zip(start..))
                    .for_each(|(out, at)| *out += on_line(line.window(at), fraction)),
            }
        }
    }
}

arguments!(
    struct HrtfearlyArguments<'a> {
        outs: [Out<'a>; 2],
        results: [Out<'a>; 3],
        input: &'a [f64],
        places: [[Signal<'a>; 3]; 2],
        names: [&'a str; 2],
        room: f64,
        fade: f64,
        rate_hz: f64,
        order: f64,
        vertical: f64,
        turn: f64,
        settings: Rest<'a>,
        files: Files,
    }
);

#[derive(Default)]
struct Hrtfearly {
    head: Option<Head>,
    sides: Vector,
    surfaces: [Surface; 3],
    images: Buffer<ShoeboxImage>,
    /// Those of the source and the listener that the images are for.
    places: Option<[Vector; 2]>,
    block: Buffer<f64>,
    convolver: Convolver,
}

impl Hrtfearly {
    fn furnish(&mut self, room: f64, settings: Rest, rate_hz: f64) {
        let given: [f64; 18] = if room == 0.0 { settings.first() } else { [0.0; 18] };
        let usual = match room as usize {
            0 => [10.0, 10.0, 4.0],
            2 => [3.0, 4.0, 3.0],
            3 => [20.0, 25.0, 7.0],
            _ => [10.0, 10.0, 3.0],
        };
        self.sides =
            [0, 1, 2].map(|axis| if given[axis] >= 2.0 { given[axis] } else { usual[axis] });
        self.surfaces = [0, 1, 2].map(|surface| {
            let values = std::array::from_fn(|index| {
                let (value, most) =
                    (given[3 + 5 * surface + index], if index < 2 { 1.0 } else { 10.0 });
                if value > 0.0 && value < most { value } else { DEFAULT_SURFACES[surface][index] }
            });
            Surface::new(values, rate_hz)
        });
    }

    /// The times that the lows and the highs take to fall by 60 dB, by Eyring's formula, and the mean time between reflections.
    fn acoustics(&self) -> [f64; 3] {
        let [x, y, z] = self.sides;
        let (volume, areas) = (x * y * z, [2.0 * (x + y) * z, x * y, x * y]);
        let [high, low] = [0, 1].map(|band| {
            let losses = self
                .surfaces
                .iter()
                .zip(areas)
                .map(|(surface, area)| -area * (1.0 - surface.absorption[band]).ln());
            0.161 * volume / losses.sum::<f64>()
        });
        [low, high, 4.0 * volume / areas.iter().sum::<f64>() / SOUND_METRES_PER_SECOND]
    }

    fn add_image(&mut self, rooms: [i32; 3], head: &Head, fade: f64, pool: &Pool) -> Outcome {
        let mut image = ShoeboxImage { rooms, ..ShoeboxImage::default() };
        let walls = (0..rooms[0].abs() + rooms[1].abs()).map(|_| 0);
        let floors_and_ceilings =
            (0..rooms[2].abs()).map(|index| if (rooms[2] < 0) == (index % 2 == 0) { 1 } else { 2 });
        image.reflections.extend(walls.chain(floors_and_ceilings));
        let farthest =
            length([0, 1, 2].map(|axis| f64::from(rooms[axis].abs() + 1) * self.sides[axis]));
        let longest =
            farthest / SOUND_METRES_PER_SECOND * head.rate_hz + head.samples() as f64 + 2.0;
        image.lines.iter_mut().try_for_each(|line| line.reset(pool, longest))?;
        image.blocks.iter_mut().try_for_each(|block| block.reset(pool, head.samples()))?;
        image.source.reset(pool, head.samples(), fade)?;
        self.images.push(pool, image)
    }
}

impl Opcode for Hrtfearly {
    type Args<'a> = HrtfearlyArguments<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| 120 * own.images.len());

    fn prepare(_: &[Option<f64>]) {
        prepare(None);
    }

    fn init(&mut self, mut args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.head, self.places) = (None, None);
        let head = Head::load(args.names, args.rate_hz, args.files, cx)?;
        let (samples, pool) = (head.samples(), cx.pool());
        self.furnish(args.room, args.settings, head.rate_hz);
        args.results.iter_mut().zip(self.acoustics()).for_each(|(out, value)| out.set(value));
        let order = if (0.0..=f64::from(MAX_ORDER)).contains(&args.order.trunc()) {
            args.order as i32
        } else {
            1
        };
        let storeys = if args.vertical == 1.0 { order } else { 0 };
        self.images.clear();
        for z in -storeys..=storeys {
            for y in z.abs() - order..=order - z.abs() {
                let reach = order - z.abs() - y.abs();
                (-reach..=reach)
                    .try_for_each(|x| self.add_image([x, y, z], &head, args.fade, pool))?;
            }
        }
        self.block.clear();
        self.block.reserve(pool, samples)?;
        self.convolver.reset(pool, samples)?;
        self.head = Some(head);
        Ok(())
    }

    fn perform(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let HrtfearlyArguments { mut outs, input, places, turn, .. } = args;
        let head = self.head.as_ref().ok_or_else(Fault::uninitialised)?;
        if input.is_empty() {
            return Ok(());
        }
        let inside = |place: [Signal; 3]| {
            [0, 1, 2].map(|axis| place[axis].at(0).max(0.1).min(self.sides[axis] - 0.1))
        };
        let places = places.map(inside);
        if self.places.replace(places) != Some(places) {
            self.images.iter_mut().for_each(|image| image.follow(places, self.sides));
        }
        outs.iter_mut().for_each(|out| out.fill(0.0));
        let (samples, mut done) = (head.samples(), 0);
        while done < input.len() {
            let run = done..input.len().min(done + samples - self.block.len());
            for image in self.images.iter_mut() {
                image.play(
                    self.block.len(),
                    head.rate_hz,
                    outs.each_mut().map(|out| &mut out[run.clone()]),
                );
            }
            done = run.end;
            self.block.extend_from_slice(cx.pool(), &input[run])?;
            if self.block.len() == samples {
                self.convolver.take_block(&self.block);
                self.block.clear();
                for image in self.images.iter_mut() {
                    image.filter_block(turn, &self.surfaces, head, &mut self.convolver);
                }
            }
        }
        Ok(())
    }
}
