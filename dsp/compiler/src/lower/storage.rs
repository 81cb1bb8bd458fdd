//! Gives variables, constants and opcode state their places.

use std::mem::offset_of;

use endop_runtime::opcode::VECTOR_SAMPLES;
use endop_runtime::runner::FRAME_HEADER_BYTES;
use endop_runtime::storage::{
    Base, Constant, FRAME_ALIGN, Layout, Operand, Owned, PeriodClock, Place,
};
use endop_runtime::values::{Array, Kind, Spectrum, Text, Type};
use rustc_hash::FxHashMap;

pub const MAX_AREA_BYTES: usize = 1 << 30;

/// The control period of a stretch of code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Period {
    /// The samples in each of its audio variables.
    pub capacity: usize,
    /// Whether ksmps is the capacity. Otherwise it is known only at init, and may be less.
    pub is_exact: bool,
    /// Whether it is a part of the orchestra's period.
    pub is_local: bool,
    pub clock: Place,
}

impl Period {
    /// Where a frame keeps the clock that it was entered with.
    pub const FRAME_CLOCK: Place = Place { base: Base::Frame, offset: 0 };

    pub fn ksmps(self) -> Place {
        self.clock.plus(offset_of!(PeriodClock, ksmps))
    }

    pub fn start(self) -> Place {
        self.clock.plus(offset_of!(PeriodClock, start))
    }

    pub fn end(self) -> Place {
        self.clock.plus(offset_of!(PeriodClock, end))
    }

    pub fn position(self) -> Place {
        self.clock.plus(offset_of!(PeriodClock, position))
    }

    /// Whether the code sees only a slice of this variable.
    pub fn slices(self, operand: Operand) -> bool {
        self.is_local && operand.place.base == Base::Globals && operand.ty.kind == Kind::Audio
    }
}

/// A frame or the globals, while it is laid out.
pub struct Area {
    base: Base,
    pub layout: Layout,
}

impl Area {
    pub fn frame() -> Self {
        Self {
            base: Base::Frame,
            layout: Layout { bytes: FRAME_HEADER_BYTES, ..Layout::default() },
        }
    }

    pub fn globals() -> Self {
        Self { base: Base::Globals, layout: Layout { bytes: FRAME_ALIGN, ..Layout::default() } }
    }

    /// Past [`MAX_AREA_BYTES`] the places mean nothing, and the caller must refuse the program.
    pub fn reserve(&mut self, bytes: usize, drop: Option<unsafe fn(*mut u8)>) -> Place {
        let align = if bytes < FRAME_ALIGN { size_of::<f64>() } else { FRAME_ALIGN };
        let offset = self.layout.bytes.next_multiple_of(align).min(MAX_AREA_BYTES);
        self.layout.bytes = offset + bytes;
        self.layout.owned.extend(drop.map(|drop| Owned { offset: offset as u32, drop }));
        Place { base: self.base, offset: offset as u32 }
    }

    pub fn word(&mut self) -> Place {
        self.reserve(size_of::<u64>(), None)
    }

    pub fn variable(&mut self, ty: Type, audio_capacity: usize) -> Operand {
        let place = match (ty.kind, ty.is_array) {
            (Kind::Init | Kind::Control, false) => self.word(),
            (Kind::Audio, false) if audio_capacity == 1 => self.word(),
            (Kind::Audio, false) => self
                .reserve(audio_capacity.next_multiple_of(VECTOR_SAMPLES) * size_of::<f64>(), None),
            (Kind::Text, false) => self.owned::<Text>(),
            (Kind::Spectrum, false) => self.owned::<Spectrum>(),
            (Kind::Text, true) => self.owned::<Array<Text>>(),
            (Kind::Spectrum, true) => self.owned::<Array<Spectrum>>(),
            (_, true) => self.owned::<Array>(),
        };
        Operand { place, ty }
    }

    fn owned<T>(&mut self) -> Place {
        unsafe fn drop_value<T>(value: *mut u8) {
            // SAFETY: the layout says that a `T` is here, and its memory is being freed.
            unsafe { value.cast::<T>().drop_in_place() }
        }
        self.reserve(size_of::<T>(), Some(drop_value::<T>))
    }
}

/// The global variables, and after them the constants.
pub struct GlobalArea {
    pub area: Area,
    pub variables: Vec<Operand>,
    pub constants: Vec<(u32, Constant)>,
    numbers: FxHashMap<u64, Operand>,
}

impl GlobalArea {
    pub fn new(types: &[Type], ksmps: usize) -> Self {
        let mut area = Area::globals();
        let variables = types.iter().map(|&ty| area.variable(ty, ksmps)).collect();
        Self { area, variables, constants: Vec::new(), numbers: FxHashMap::default() }
    }

    /// For later text: `variables` have their places, and those of the other `types` go to
    /// `variables_offset`. Also gives where they end. The constants lie above all variables.
    pub fn after(
        mut variables: Vec<Operand>,
        (types, ksmps): (&[Type], usize),
        variables_offset: usize,
        constants_offset: usize,
    ) -> (Self, usize) {
        let mut area = Area::globals();
        area.layout.bytes = variables_offset;
        let added = types[variables.len()..].iter().map(|&ty| area.variable(ty, ksmps));
        variables.extend(added);
        let variables_end = std::mem::replace(&mut area.layout.bytes, constants_offset);
        (
            Self { area, variables, constants: Vec::new(), numbers: FxHashMap::default() },
            variables_end,
        )
    }

    pub fn number(&mut self, value: f64) -> Operand {
        if let Some(&known) = self.numbers.get(&value.to_bits()) {
            return known;
        }
        let operand = self.constant(Type::INIT, Constant::Number(value));
        self.numbers.insert(value.to_bits(), operand);
        operand
    }

    pub fn text(&mut self, text: &str) -> Operand {
        self.constant(Type::TEXT, Constant::Text(text.to_owned()))
    }

    fn constant(&mut self, ty: Type, constant: Constant) -> Operand {
        let operand = self.area.variable(ty, 0);
        self.constants.push((operand.place.offset, constant));
        operand
    }

    pub fn is_constant(&self, operand: Operand) -> bool {
        operand.place.base == Base::Globals
            && self.constants.first().is_some_and(|first| operand.place.offset >= first.0)
    }
}
