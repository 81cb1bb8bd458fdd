//! Function tables.

use std::cell::{Ref, RefMut};
use std::ops::Deref;

use endop_units::fault::{Outcome, require};
use endop_units::member::{Member, member};
use endop_units::memory::{Buffer, Pool, ReadOnly, Shared};
use endop_units::sinusoid::Sinusoid;
use endop_units::wavetable::{Cycle, FEWEST_WIDE_SAMPLES, Interpolation};

pub const MAX_TABLE_POINTS: usize = 1 << 27;

/// An opcode's hold on a table. The table lives on if its number is freed or given to another.
pub type TableRef = ReadOnly<Table>;

/// The same for an opcode that writes it.
#[derive(Clone, Default)]
#[repr(transparent)]
pub struct TableMut(Shared<Table>);

impl TableMut {
    pub fn new(pool: &Pool, table: Table) -> Outcome<Self> {
        Shared::new(pool, table).map(Self)
    }

    #[inline]
    pub fn read(&self) -> Outcome<Ref<'_, Table>> {
        self.0.read()
    }

    #[inline]
    pub fn write(&self) -> Outcome<TableWriter<'_>> {
        self.0.write().map(TableWriter)
    }

    pub fn is_set(&self) -> bool {
        self.0.is_set()
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.0.is_same(&other.0)
    }
}

impl From<TableMut> for TableRef {
    fn from(table: TableMut) -> Self {
        table.0.into()
    }
}

/// It can change a table's points but not move them, since machine code keeps their address.
pub struct TableWriter<'a>(RefMut<'a, Table>);

impl TableWriter<'_> {
    #[inline]
    pub fn points_mut(&mut self) -> &mut [f64] {
        self.0.points_mut()
    }

    /// Becomes a copy of a table of the same length.
    pub(crate) fn copy_from(&mut self, other: Table) {
        let own = &mut *self.0;
        own.points.copy_from_slice(&other.points);
        (own.sinusoid, own.is_sinusoid, own.recording) =
            (other.sinusoid, other.is_sinusoid, other.recording);
        own.gen_arguments = other.gen_arguments;
    }
}

impl Deref for TableWriter<'_> {
    type Target = Table;

    #[inline]
    fn deref(&self) -> &Table {
        &self.0
    }
}

/// At least one point, and a guard point after the last. Its length never changes.
#[derive(Default)]
pub struct Table {
    points: Buffer<f64>,
    /// The sine wave that the points lie on, if `is_sinusoid`. Writing any point clears that.
    sinusoid: Sinusoid,
    is_sinusoid: bool,
    pub recording: Recording,
    /// What its GEN routine was given. A string is NaN.
    pub gen_arguments: Buffer<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LoopMode {
    #[default]
    None,
    Forwards,
    BackAndForth,
}

/// A stretch of a sound, in frames. The frame at `end` is not in it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Loop {
    pub mode: LoopMode,
    pub start: f64,
    pub end: f64,
}

pub const MIDDLE_C_HZ: f64 = 261.625_565_300_598_6;

/// What a sound file says about its samples. The default is for a table that is not from one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recording {
    pub sample_rate_hz: Option<f64>,
    pub channels: usize,
    pub frames: usize,
    pub base_hz: f64,
    /// The sustain loop and the release loop.
    pub loops: [Loop; 2],
}

impl Default for Recording {
    fn default() -> Self {
        Self {
            sample_rate_hz: None,
            channels: 1,
            frames: 0,
            base_hz: MIDDLE_C_HZ,
            loops: [Loop::default(); 2],
        }
    }
}

impl Table {
    pub const IS_SINUSOID: Member<Self, bool> = member!(Self, is_sinusoid);
    pub(crate) const POINTS: Member<Self, Buffer<f64>> = member!(Self, points);

    pub fn zeroed(pool: &Pool, len: usize) -> Outcome<Self> {
        require!(
            (1..=MAX_TABLE_POINTS).contains(&len),
            "a table has from 1 to the limit of {MAX_TABLE_POINTS} points"
        );
        let mut points = Buffer::new();
        points.reset_to_zeros(pool, len + 1)?;
        Ok(Self { points, ..Self::default() })
    }

    /// The number of points, without the guard point.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "a table always has a point")]
    pub fn len(&self) -> usize {
        self.points.len() - 1
    }

    /// The points and the guard point.
    #[inline]
    pub fn points(&self) -> &[f64] {
        &self.points
    }

    #[inline(always)]
    pub fn cycle(&self) -> Option<Cycle<'_>> {
        (self.points.len() >= 2).then(|| Cycle::new(&self.points))
    }

    #[inline]
    pub fn points_mut(&mut self) -> &mut [f64] {
        self.is_sinusoid = false;
        &mut self.points
    }

    /// Call it once the points are filled in.
    pub fn look_for_sinusoid(&mut self) {
        let found = Sinusoid::through(&self.points);
        (self.sinusoid, self.is_sinusoid) = (found.unwrap_or_default(), found.is_some());
    }

    /// The curve to compute in place of reading this many samples, where that is quicker.
    #[inline]
    pub fn curve_for<I: Interpolation>(&self, samples: usize) -> Option<Sinusoid> {
        (self.is_sinusoid && I::IS_SMOOTH && samples >= FEWEST_WIDE_SAMPLES)
            .then_some(self.sinusoid)
    }
}
