//! The room and the microphones of the `spat3d` family: a source's mirror images in six walls.

use arrayvec::ArrayVec;
use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::filters::{direct_form_one, equaliser};
use endop_units::random::Short;

use crate::geometry::{Vector, length};

const SOUND_METRES_PER_SECOND: f64 = 340.0;
const MAX_REFLECTIONS: usize = 256;
const ROOM_TABLE_POINTS: usize = 54;

#[derive(Clone, Copy, Default)]
struct Wall {
    is_present: bool,
    /// Its place on its axis, which is negative for the floor, the back and the left.
    metres: f64,
    roughness: f64,
    level: f64,
    filter: [f64; 5],
}

/// What a room's table says. A negative setting leaves the choice to the opcode's argument.
#[derive(Clone, Copy, Default)]
pub struct Room {
    pub early_reflections: f64,
    pub late_reflections: f64,
    max_delay_seconds: f64,
    echo_seconds: f64,
    microphone_metres: f64,
    seed: i16,
    /// The ceiling and the floor, the front and the back, the right and the left.
    walls: [Wall; 6],
}

/// The source, or an image of the latest one before it that has one reflection fewer.
#[derive(Clone, Copy, Default)]
pub struct Image {
    pub reflections: usize,
    wall: usize,
    /// Its place is `offset` plus the source's times `mirroring`.
    offset: Vector,
    mirroring: Vector,
    level: f64,
}

impl Image {
    #[inline(always)]
    pub fn place(&self, source: Vector) -> Vector {
        [0, 1, 2].map(|axis| self.offset[axis] + self.mirroring[axis] * source[axis])
    }
}

fn unless_negative(setting: f64, argument: f64) -> f64 {
    if setting < 0.0 { argument } else { setting }
}

impl Room {
    /// Without a table there are no walls.
    pub fn read(number: f64, tables: Tables, cx: &mut Context) -> Outcome<Self> {
        let mut settings = [0.0; ROOM_TABLE_POINTS];
        settings[2..5].fill(-1.0);
        if number >= 1.0 {
            let table = tables.get(number, cx)?;
            let table = table.read()?;
            let points = table.points().first_chunk();
            settings =
                *points.ok_or_else(|| fault!("a room's table needs {ROOM_TABLE_POINTS} points"))?;
        }
        let [early, late, max_delay_seconds, echo_seconds, microphone_metres, seed, walls @ ..] =
            settings;
        let walls = std::array::from_fn(|index| {
            let [present, metres, roughness, level, hz, gain, q, mode] = walls.as_chunks().0[index];
            Wall {
                is_present: present.round() != 0.0,
                metres: if index % 2 == 0 { metres } else { -metres },
                roughness,
                level: -level,
                filter: equaliser(mode.round() as i32, [hz, gain, q], cx.sample_rate_hz()),
            }
        });
        Ok(Self {
            early_reflections: early.round(),
            late_reflections: late.round(),
            max_delay_seconds,
            echo_seconds,
            microphone_metres,
            seed: if seed < 0.0 { seed_from_entropy() } else { seed.round() as u32 } as i16,
            walls,
        })
    }

    pub fn max_delay_seconds(&self, argument: f64) -> f64 {
        unless_negative(self.max_delay_seconds, argument)
    }

    pub fn echo_seconds(&self, argument: f64) -> f64 {
        unless_negative(self.echo_seconds, argument)
    }

    /// Hands over the images with up to so many reflections, each before its own images, and says how
    /// many there were. It fails if there are more than `most`.
    pub fn each_image(
        &self,
        reflections: f64,
        most: usize,
        mut visit: impl FnMut(Image) -> Outcome,
    ) -> Outcome<usize> {
        require!(
            reflections <= MAX_REFLECTIONS as f64,
            "a sound can be reflected {MAX_REFLECTIONS} times at most, not {reflections}"
        );
        if reflections < 0.0 {
            return Ok(0);
        }
        let (mut random, mut count) = (Short(self.seed), 1);
        let source = Image { mirroring: [1.0; 3], level: 1.0, ..Image::default() };
        // Csound draws for the source too.
        random.step();
        visit(source)?;
        // Each image on the way to the latest, with the next wall to try. Keeping to the order of
        // the axes reaches each image once.
        let mut way = ArrayVec::<(Image, usize), { MAX_REFLECTIONS + 1 }>::new();
        way.push((source, 0));
        while let Some((parent, next_wall)) = way.last_mut() {
            let index = std::mem::replace(next_wall, *next_wall + 1);
            let Some(wall) =
                self.walls.get(index).filter(|_| parent.reflections < reflections as usize)
            else {
                way.pop();
                continue;
            };
            if !wall.is_present || (parent.reflections > 0 && index == parent.wall) {
                continue;
            }
            count += 1;
            require!(count <= most, "the room has more than {most} echoes: lower its depth");
            let chance = f64::from(random.step() as u16) / 32_767.5 - 1.0;
            let (mut image, axis) = (*parent, 2 - index / 2);
            image.offset[axis] =
                2.0 * wall.metres * (1.0 + wall.roughness * chance) - image.offset[axis];
            image.mirroring[axis] *= -1.0;
            (image.reflections, image.wall) = (image.reflections + 1, index);
            image.level *= wall.level;
            visit(image)?;
            way.push((image, index - index % 2));
        }
        Ok(count)
    }

    /// `rows` has `len` samples for each number of reflections, and the source's first. This fills an image's
    /// row from the one before, and gives it.
    #[inline(always)]
    pub fn reflect<'a>(
        &self,
        image: &Image,
        state: &mut [f64; 4],
        rows: &'a mut [f64],
        len: usize,
    ) -> &'a [f64] {
        let (before, own) = rows.split_at_mut(image.reflections * len);
        if image.reflections > 0 {
            let (filter, mut running) = (self.walls[image.wall].filter, *state);
            for (sample, &arriving) in own.iter_mut().zip(&before[before.len() - len..]) {
                *sample = direct_form_one(&mut running, &filter, arriving);
            }
            *state = running;
        }
        &own[..len]
    }
}

/// How an image reaches a microphone.
#[derive(Clone, Copy, Default)]
pub struct Arrival {
    pub delay_samples: f64,
    /// For each of the four outputs.
    pub gains: [f64; 4],
}

#[derive(Clone, Copy, Default)]
pub struct Microphones {
    mode: usize,
    /// Between a pair, or else the radius within which a sound loses its direction.
    metres: f64,
    samples_per_metre: f64,
}

impl Microphones {
    const PAIR: usize = 4;

    pub fn new(mode: f64, metres: f64, room: &Room, rate_hz: f64) -> Self {
        Self {
            mode: (mode.round() as usize).min(Self::PAIR),
            metres: unless_negative(room.microphone_metres, metres),
            samples_per_metre: rate_hz / SOUND_METRES_PER_SECOND,
        }
    }

    pub fn count(&self) -> usize {
        if self.mode == Self::PAIR { 2 } else { 1 }
    }

    #[inline(always)]
    pub fn arrival(&self, microphone: usize, image: &Image, source: Vector) -> Arrival {
        let [mut x, y, z] = image.place(source);
        let side = if microphone == 0 { 1.0 } else { -1.0 };
        if self.mode == Self::PAIR {
            x += side * 0.5 * self.metres;
        }
        let metres = length([x, y, z]);
        let shares = if self.mode == Self::PAIR {
            let high = (1.0 - side * x / (metres + 1e-4)).sqrt();
            if microphone == 0 {
                [1.0 - high, high, 0.0, 0.0]
            } else {
                [0.0, 0.0, 1.0 - high, high]
            }
        } else {
            let scale = 1.0 / metres.max(self.metres).max(f64::MIN_POSITIVE);
            let [front, left, up] = [(y, 2), (-x, 1), (z, 3)]
                .map(|(part, least_mode)| if self.mode >= least_mode { part * scale } else { 0.0 });
            [1.0 - 0.293 * (front * front + left * left + up * up), front, left, up]
        };
        let level = image.level / (0.1 + metres);
        Arrival {
            delay_samples: metres * self.samples_per_metre,
            gains: shares.map(|share| share * level),
        }
    }
}
