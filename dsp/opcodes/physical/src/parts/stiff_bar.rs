//! A stiff bar in finite differences, after Bilbao, "Numerical sound synthesis" (2009).
//!
//! The bar is cut into four lengths, one in each lane of a vector. So a point's neighbours are in the rows
//! next to its own, and no load straddles two stores.

use endop_runtime::prelude::*;
use endop_units::lanes::Pack;
use endop_units::memory::Pool;
use endop_units::wide::{Four, four, stop_auto_vectorising, wide};

/// The points beyond each end, which the boundary conditions set.
const MARGIN: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum BarEnd {
    Clamped,
    Pivoting,
    Free,
}

/// What a point takes from its neighbours in the last shape, and in the one before.
#[derive(Clone, Copy, Default)]
pub struct Stencil<T = f64> {
    pub last: [T; 5],
    pub older: [T; 3],
}

/// The bar's points at one moment.
#[derive(Clone, Copy)]
pub struct BarShape<'a> {
    rows: &'a [Four],
    places: &'a [(u16, u8)],
}

impl BarShape<'_> {
    /// Between two points, at a share of the way along.
    #[inline(always)]
    pub fn at(self, share: f64) -> f64 {
        let segments = self.places.len() as u32 - 2;
        let place = share * f64::from(segments);
        let point = (place as u32).min(segments);
        let beyond = place - f64::from(point);
        (1.0 - beyond) * self.point(point as usize) + beyond * self.point(point as usize + 1)
    }

    #[inline(always)]
    fn point(self, point: usize) -> f64 {
        let (row, lane) = self.places[point];
        self.rows[usize::from(row)][usize::from(lane) % 4]
    }
}

#[derive(Default)]
pub struct StiffBar {
    segments: usize,
    /// The latest first.
    shapes: [Buffer<Four>; 4],
    /// The row and the lane of each point, and of the last once more.
    places: Buffer<(u16, u8)>,
    stencil: Stencil,
    /// For each row, with the first ends that the bar was given worked in.
    row_stencils: Buffer<Stencil<Four>>,
    ends: Option<[BarEnd; 2]>,
    /// The bar then goes point by point. As in Csound, a margin that its new end does not set keeps its
    /// last three values, and comes round with them in turn.
    ends_have_changed: bool,
    /// The latest shapes in a line, with margins, as their ends were held.
    held: [Buffer<f64>; 3],
}

fn hold_ends(shape: &mut [f64], ends: [BarEnd; 2]) {
    let inwards = [[0, 1, 2, 3], [1, 2, 3, 4].map(|back| shape.len() - back)];
    for (kind, [outer, inner, end, next]) in ends.into_iter().zip(inwards) {
        match kind {
            BarEnd::Clamped => (shape[end], shape[next]) = (0.0, 0.0),
            BarEnd::Pivoting => (shape[end], shape[inner]) = (0.0, -shape[next]),
            BarEnd::Free => {
                shape[inner] = 2.0 * shape[end] - shape[next];
                shape[outer] = 3.0 * shape[inner] - 3.0 * shape[end] + shape[next];
            }
        }
    }
}

fn weigh_around(point: usize, held: &[f64], weights: &[f64]) -> f64 {
    let near = held[MARGIN + point - weights.len() / 2..].iter().zip(weights);
    near.map(|(point, weight)| point * weight).sum()
}

/// The rows around the one that is being bent, but for those furthest ahead.
struct RowWindow {
    last: [Four; 4],
    older: [Four; 2],
}

impl RowWindow {
    #[inline(always)]
    fn bend(&mut self, stencil: &Stencil<Four>, further: Four, older_ahead: Four) -> Four {
        let ([far, near, here, ahead], [older_near, older_here]) = (self.last, self.older);
        (self.last, self.older) = ([near, here, ahead, further], [older_here, older_ahead]);
        let Stencil { last, older } = stencil;
        let past = Pack(older[0]) * Pack(older_near)
            + Pack(older[1]) * Pack(older_here)
            + Pack(older[2]) * Pack(older_ahead);
        let around = (Pack(last[1]) * Pack(near) + Pack(last[3]) * Pack(ahead))
            + (Pack(last[0]) * Pack(far) + Pack(last[4]) * Pack(further));
        (past + Pack(last[2]) * Pack(here) + around).0
    }
}

/// Past its first or last row, a length goes on in the next lane. Beyond the bar's ends the weights are 0.
#[inline(always)]
fn from_lane<const AHEAD: usize>(row: Four) -> Four {
    four!(|lane| row[(lane + AHEAD) % 4])
}

/// There are at least two rows.
#[inline(always)]
fn bend(next: &mut [Four], [last, older]: [&[Four]; 2], stencils: &[Stencil<Four>]) {
    let rows = stencils.len();
    let (next, last, older) = (&mut next[..rows], &last[..rows], &older[..rows]);
    let mut window = RowWindow {
        last: [from_lane::<3>(last[rows - 2]), from_lane::<3>(last[rows - 1]), last[0], last[1]],
        older: [from_lane::<3>(older[rows - 1]), older[0]],
    };
    for row in 0..rows - 2 {
        next[row] = window.bend(&stencils[row], last[row + 2], older[row + 1]);
        stop_auto_vectorising();
    }
    next[rows - 2] = window.bend(&stencils[rows - 2], from_lane::<1>(last[0]), older[rows - 1]);
    next[rows - 1] =
        window.bend(&stencils[rows - 1], from_lane::<1>(last[1]), from_lane::<1>(older[0]));
}

impl StiffBar {
    /// Makes it a bar at rest, of at least two segments.
    pub fn reset(&mut self, pool: &Pool, segments: usize, stencil: Stencil) -> Outcome {
        (self.segments, self.stencil, self.ends, self.ends_have_changed) =
            (0, stencil, None, false);
        let rows = (segments + 1).div_ceil(4).max(2);
        self.shapes.iter_mut().try_for_each(|shape| shape.reset(pool, rows))?;
        self.held.iter_mut().try_for_each(|held| held.reset(pool, segments + 1 + 2 * MARGIN))?;
        self.row_stencils.reset(pool, rows)?;
        self.places.reset(pool, segments + 2)?;
        for (index, place) in self.places.iter_mut().enumerate() {
            let point = index.min(segments);
            *place = ((point % rows) as u16, (point / rows) as u8);
        }
        self.segments = segments;
        Ok(())
    }

    /// None before [`Self::reset`].
    pub fn segments(&self) -> usize {
        self.segments
    }

    pub fn shape(&self) -> BarShape<'_> {
        BarShape { rows: &self.shapes[0], places: &self.places }
    }

    /// Moves each point but the last by what `push` gives for its share of the way along.
    pub fn strike(&mut self, push: impl Fn(f64) -> f64) {
        for (point, &(row, lane)) in self.places[..self.segments].iter().enumerate() {
            self.shapes[0][usize::from(row)][usize::from(lane)] +=
                push(point as f64 / self.segments as f64);
        }
    }

    /// Moves on by a sample for each of `out`, which gets what `hear` makes of the shape.
    #[inline(always)]
    pub fn vibrate(
        &mut self,
        ends: [BarEnd; 2],
        out: &mut [f64],
        mut hear: impl FnMut(BarShape) -> f64,
    ) {
        match self.ends.replace(ends) {
            None => self.work_in(ends),
            Some(earlier) if earlier != ends && !self.ends_have_changed => {
                self.ends_have_changed = true;
                [3, 2, 1].into_iter().for_each(|back| self.hold(back, earlier));
            }
            Some(_) => {}
        }
        if self.ends_have_changed {
            return out.fill_with(|| {
                self.bend_by_points(ends);
                hear(self.shape())
            });
        }
        let (stencils, places, samples) = (&*self.row_stencils, &*self.places, out.len());
        let [mut last, mut older, mut third, mut next] =
            self.shapes.each_mut().map(|shape| &mut shape[..stencils.len()]);
        wide(
            #[inline(always)]
            move || {
                for out in out {
                    bend(next, [last, older], stencils);
                    (last, older, third, next) = (next, last, older, third);
                    *out = hear(BarShape { rows: last, places });
                }
            },
        );
        self.shapes.rotate_right(samples % 4);
    }

    /// Finds each point's weights by holding the ends of combs, whose teeth are so far apart that the
    /// point's stencil meets only one.
    #[cold]
    fn work_in(&mut self, ends: [BarEnd; 2]) {
        let (comb, Stencil { last, older }) = (&mut self.held[0][..], &self.stencil);
        for (is_older, weights) in [(false, &last[..]), (true, &older[..])] {
            let width = weights.len();
            for first_tooth in 0..width {
                let teeth = comb[MARGIN..=MARGIN + self.segments].iter_mut().skip(first_tooth);
                teeth.step_by(width).for_each(|tooth| *tooth = 1.0);
                hold_ends(comb, ends);
                for (point, &(row, lane)) in self.places[..=self.segments].iter().enumerate() {
                    let stencil = &mut self.row_stencils[usize::from(row)];
                    let taps =
                        if is_older { &mut stencil.older[..] } else { &mut stencil.last[..] };
                    let tap = (first_tooth + width / 2 + width - point % width) % width;
                    taps[tap][usize::from(lane)] = weigh_around(point, comb, weights);
                }
                comb.fill(0.0);
            }
        }
    }

    /// Makes the shape of so many samples back the latest of those that are held.
    fn hold(&mut self, back: usize, ends: [BarEnd; 2]) {
        self.held.rotate_right(1);
        let shape = BarShape { rows: &self.shapes[back], places: &self.places };
        for point in 0..=self.segments {
            self.held[0][MARGIN + point] = shape.point(point);
        }
        hold_ends(&mut self.held[0], ends);
    }

    fn bend_by_points(&mut self, ends: [BarEnd; 2]) {
        self.hold(0, ends);
        self.shapes.rotate_right(1);
        let [last, older, _] = &self.held;
        for (point, &(row, lane)) in self.places[..=self.segments].iter().enumerate() {
            self.shapes[0][usize::from(row)][usize::from(lane)] =
                weigh_around(point, last, &self.stencil.last)
                    + weigh_around(point, older, &self.stencil.older);
        }
    }
}
