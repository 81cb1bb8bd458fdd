//! Reading tables. Positions are counted in points, and rounded just as Csound rounds them: an FM
//! operator that modulates itself is chaotic, so that the last bit decides what is heard.

use std::cell::Ref;

use endop_runtime::prelude::*;

/// A table as one cycle.
#[derive(Clone, Copy)]
pub struct TableWave<'a> {
    points: &'a [f64],
    pub len: f64,
    cycles_per_point: f64,
}

impl<'a> TableWave<'a> {
    #[inline(always)]
    pub fn new(table: &'a Table) -> Self {
        let len = table.len() as f64;
        Self { points: table.points(), len, cycles_per_point: 1.0 / len }
    }

    #[inline(always)]
    fn wrap(self, position: f64) -> f64 {
        let rest = position - f64::from((position * self.cycles_per_point) as i32) * self.len;
        if rest < 0.0 { rest + self.len } else { rest }
    }

    #[inline(always)]
    fn at(self, position: f64) -> f64 {
        let index = (position as u32 as usize).min(self.points.len() - 2);
        let (here, next) = (self.points[index], self.points[index + 1]);
        here + (position - index as f64) * (next - here)
    }
}

/// A position in a [`TableWave`]. It moves on first, and then reads.
#[derive(Clone, Copy, Default)]
pub struct WavePosition(f64);

impl WavePosition {
    #[inline(always)]
    fn advance(&mut self, wave: TableWave, step_points: f64) {
        self.0 += step_points;
        if !(0.0..wave.len).contains(&self.0) {
            // A NaN step must not spoil the notes that inherit this position.
            self.0 = wave.wrap(self.0).max(0.0).min(wave.len);
        }
    }

    #[inline(always)]
    pub fn tick(&mut self, wave: TableWave, step_points: f64) -> f64 {
        self.advance(wave, step_points);
        wave.at(self.0)
    }

    #[inline(always)]
    pub fn tick_offset(&mut self, wave: TableWave, step_points: f64, offset_points: f64) -> f64 {
        self.advance(wave, step_points);
        wave.at(wave.wrap(self.0 + offset_points))
    }
}

/// A table that is read round and round.
#[derive(Default)]
pub struct LoopedWave {
    table: TableRef,
    place: WavePosition,
}

impl LoopedWave {
    pub fn new(table: f64, tables: Tables, cx: &mut Context) -> Outcome<Self> {
        Ok(Self { table: tables.get(table, cx)?, place: WavePosition::default() })
    }

    /// A loop that goes on from where this one has got to, as Csound's do from one note to the next.
    pub fn continued(&self, table: f64, tables: Tables, cx: &mut Context) -> Outcome<Self> {
        Ok(Self { place: self.place, ..Self::new(table, tables, cx)? })
    }

    pub fn play(&mut self, hz: f64, cx: &Context) -> Outcome<WavePlayer<'_>> {
        let len = self.table.read()?.len() as f64;
        self.play_points(hz * len * (1.0 / cx.sample_rate_hz()))
    }

    pub fn play_points(&mut self, step_points: f64) -> Outcome<WavePlayer<'_>> {
        Ok(WavePlayer { table: self.table.read()?, place: &mut self.place, step_points })
    }
}

/// A [`LoopedWave`] during one control period.
pub struct WavePlayer<'a> {
    table: Ref<'a, Table>,
    place: &'a mut WavePosition,
    step_points: f64,
}

impl WavePlayer<'_> {
    #[inline(always)]
    pub fn tick(&mut self) -> f64 {
        self.place.tick(TableWave::new(&self.table), self.step_points)
    }

    /// Goes `bend` times as fast.
    #[inline(always)]
    pub fn tick_bent(&mut self, bend: f64) -> f64 {
        self.place.tick(TableWave::new(&self.table), self.step_points * bend)
    }
}

/// A position in a table that is read once. It stops at the last point.
#[derive(Clone, Copy, Default)]
pub struct OneShotWave {
    position: f64,
    pub is_over: bool,
}

impl OneShotWave {
    /// Moves on, and gives the points on either side and the fraction of the way between them.
    #[inline(always)]
    pub fn advance(&mut self, table: &Table, step_points: f64) -> ([f64; 2], f64) {
        self.position = (self.position + step_points).max(0.0);
        if self.position >= table.len() as f64 {
            *self = Self { position: (table.len() - 1) as f64, is_over: true };
        }
        let index = self.position as usize;
        ([table.points()[index], table.points()[index + 1]], self.position - index as f64)
    }

    #[inline(always)]
    pub fn tick(&mut self, table: &Table, step_points: f64) -> f64 {
        let ([here, next], fraction) = self.advance(table, step_points);
        here + (next - here) * fraction
    }
}
