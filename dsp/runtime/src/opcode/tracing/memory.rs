//! Typed ways into memory for a trace. They can form no address that safe Rust could not reach:
//! a pointer is followed only after a test, and an index is held inside its buffer.

use std::marker::PhantomData;

use endop_units::lanes::IntLanes;
use endop_units::member::Member;
use endop_units::memo::Memo;
use endop_units::memory::{Boxed, Buffer, ReadOnly, Shared};
use endop_units::wavetable::{Phase, Points, StaticCycle};

use super::values::{Scalar, Traced};
use super::{TracedFloat, TracedInt, TracedMask, Tracer};
use crate::ir::{Address, Op};
use crate::machine::Machine;
use crate::opcode::{Opcode, Touches};
use crate::shared::SharedState;
use crate::storage::Place;
use crate::values::{Table, TableMut, TableRef};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    /// Only this call of this note reaches it.
    Own,
    Shared,
    /// Shared, but every call reaches only the sample that it is computing.
    Bus,
    ReadOnly,
    /// It stays as it is for as long as the pointer to it does.
    Fixed,
}

/// A value of type `T` in memory, when the code runs.
pub struct Object<'t, T> {
    tracer: &'t Tracer<'t>,
    address: Address,
    pub(super) access: Access,
    ty: PhantomData<T>,
}

impl<T> Clone for Object<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Object<'_, T> {}

impl<'t, T> Object<'t, T> {
    pub(super) fn in_place(tracer: &'t Tracer<'t>, place: Place) -> Self {
        Self { tracer, address: Address::Slot(place), access: Access::Own, ty: PhantomData }
    }

    /// `pointer` holds the address of a `T`.
    pub(super) fn behind(tracer: &'t Tracer<'t>, pointer: Place) -> Self {
        let pointer = Object::<u64>::in_place(tracer, pointer);
        Self { access: Access::Shared, ..pointer.pointing_to(pointer.get(), 0) }
    }

    pub(super) fn new(tracer: &'t Tracer<'t>, address: Address, access: Access) -> Self {
        Self { tracer, address, access, ty: PhantomData }
    }

    pub(crate) fn read_only(self) -> Self {
        Self { access: Access::ReadOnly, ..self }
    }

    pub(super) fn tracer(self) -> &'t Tracer<'t> {
        self.tracer
    }

    pub fn at<F>(self, member: Member<T, F>) -> Object<'t, F> {
        self.part(member.offset())
    }

    fn part<F>(self, bytes: usize) -> Object<'t, F> {
        let address = match self.address {
            Address::Slot(place) => Address::Slot(place.plus(bytes)),
            Address::Field(pointer, offset) => Address::Field(pointer, offset + bytes as u32),
            Address::Sample(..) | Address::Item(..) => unreachable!("an object is no sample"),
        };
        Object { tracer: self.tracer, address, access: self.access, ty: PhantomData }
    }

    fn pointing_to<F>(self, pointer: TracedInt<'t>, bytes: usize) -> Object<'t, F> {
        let address = Address::Field(pointer.register(self.tracer), bytes as u32);
        Object { tracer: self.tracer, address, access: self.access, ty: PhantomData }
    }

    fn load<S: Scalar>(self) -> Traced<'t, S> {
        let value = Traced::of(self.tracer, Op::Load(self.address));
        if self.access == Access::Fixed {
            let register = value.register(self.tracer);
            self.tracer.draft.borrow_mut().trace.fixed_loads.push(register);
        }
        value
    }

    fn store<S: Scalar>(self, value: Traced<'t, S>) {
        match self.access {
            Access::Own | Access::Bus => {}
            Access::Shared => self.tracer.stand_alone(),
            Access::ReadOnly | Access::Fixed => self.tracer.spoil(),
        }
        self.tracer.store(self.address, value.register(self.tracer));
    }
}

/// A type that a trace can read and write whole.
pub trait Traceable: Sized {
    type Traced<'t>: Copy;

    fn get(object: Object<'_, Self>) -> Self::Traced<'_>;

    fn set<'t>(object: Object<'t, Self>, value: Self::Traced<'t>);
}

impl<'t, T: Traceable> Object<'t, T> {
    pub fn get(self) -> T::Traced<'t> {
        T::get(self)
    }

    pub fn set(self, value: T::Traced<'t>) {
        T::set(self, value);
    }

    /// Lets `change` work on the value, and stores what it leaves.
    pub fn update<R>(self, change: impl FnOnce(&mut T::Traced<'t>) -> R) -> R {
        let mut value = self.get();
        let result = change(&mut value);
        self.set(value);
        result
    }
}

impl Traceable for f64 {
    type Traced<'t> = TracedFloat<'t>;

    fn get(object: Object<'_, Self>) -> TracedFloat<'_> {
        object.load()
    }

    fn set<'t>(object: Object<'t, Self>, value: TracedFloat<'t>) {
        object.store(value);
    }
}

impl Traceable for u64 {
    type Traced<'t> = TracedInt<'t>;

    fn get(object: Object<'_, Self>) -> TracedInt<'_> {
        object.load()
    }

    fn set<'t>(object: Object<'t, Self>, value: TracedInt<'t>) {
        object.store(value);
    }
}

impl Traceable for i64 {
    type Traced<'t> = TracedInt<'t>;

    fn get(object: Object<'_, Self>) -> TracedInt<'_> {
        object.load()
    }

    fn set<'t>(object: Object<'t, Self>, value: TracedInt<'t>) {
        object.store(value);
    }
}

impl Traceable for usize {
    type Traced<'t> = TracedInt<'t>;

    fn get(object: Object<'_, Self>) -> TracedInt<'_> {
        object.load()
    }

    fn set<'t>(object: Object<'t, Self>, value: TracedInt<'t>) {
        object.store(value);
    }
}

impl Traceable for Phase {
    type Traced<'t> = Phase<TracedInt<'t>>;

    fn get(object: Object<'_, Self>) -> Self::Traced<'_> {
        Phase(object.load())
    }

    fn set<'t>(object: Object<'t, Self>, value: Self::Traced<'t>) {
        object.store(value.0);
    }
}

impl<T: Traceable, const COUNT: usize> Traceable for [T; COUNT] {
    type Traced<'t> = [T::Traced<'t>; COUNT];

    fn get(object: Object<'_, Self>) -> Self::Traced<'_> {
        object.each().map(T::get)
    }

    fn set<'t>(object: Object<'t, Self>, values: Self::Traced<'t>) {
        object.each().into_iter().zip(values).for_each(|(object, value)| object.set(value));
    }
}

impl<'t, T, const COUNT: usize> Object<'t, [T; COUNT]> {
    pub fn each(self) -> [Object<'t, T>; COUNT] {
        std::array::from_fn(|index| self.part(index * size_of::<T>()))
    }
}

impl<'t> Object<'t, bool> {
    pub fn get(self) -> TracedMask<'t> {
        Traced::of(self.tracer, Op::LoadFlag(self.address))
    }
}

impl<'t, T: Default> Object<'t, Shared<T>> {
    /// Leaves the period to `perform` if it refers to nothing.
    pub fn follow(self) -> Object<'t, T> {
        let pointer: TracedInt = self.load();
        self.tracer.require(pointer.is_set());
        Object { access: Access::Shared, ..self.pointing_to(pointer, Shared::<T>::value_offset()) }
    }
}

impl<'t, T: Default> Object<'t, ReadOnly<T>> {
    /// Leaves the period to `perform` if it refers to nothing.
    pub fn follow(self) -> Object<'t, T> {
        self.part::<Shared<T>>(0).follow().read_only()
    }
}

impl<'t> Tracer<'t> {
    /// An item of a shared list that only grows, so that the item's address can be kept.
    pub(in crate::opcode) fn lasting_item<T>(
        &'t self,
        touches: Touches,
        list: Member<SharedState, Buffer<Boxed<T>>>,
        index: TracedInt<'t>,
    ) -> Object<'t, T> {
        self.expect_handle(touches);
        let shared = Object::<u64>::new(self, Address::Slot(Machine::SHARED), Access::Fixed);
        let items = shared.pointing_to::<SharedState>(shared.get(), 0).at(list).items();
        self.require(index.below(items.total()));
        let address = items.item(index).at(Boxed::BUFFER).start();
        Object { access: Access::Shared, ..shared.pointing_to(address, 0) }
    }
}

impl<'t> Object<'t, TableRef> {
    /// The table's points with its guard point.
    pub fn points(self) -> TracedItems<'t, f64, 2> {
        self.follow().fixed_points()
    }
}

impl<'t> Object<'t, TableMut> {
    /// The table's points without its guard point. Leaves the period to `perform` while they lie on
    /// a sine wave, since the first write must say that they no longer do.
    pub fn points_mut(self) -> TracedItems<'t, f64, 1> {
        let table = self.part::<Shared<Table>>(0).follow();
        self.tracer.require(!table.at(Table::IS_SINUSOID).get());
        let TracedItems { buffer, start, count } = table.fixed_points();
        TracedItems { buffer, start, count: count.wrapping_sub(1) }
    }
}

impl<'t> Object<'t, Table> {
    /// A table's points never move.
    fn fixed_points(self) -> TracedItems<'t, f64, 2> {
        let buffer = self.at(Table::POINTS);
        TracedItems { buffer, ..Object { access: Access::Fixed, ..buffer }.items() }
    }
}

impl<'t, T> Object<'t, Buffer<T>> {
    pub fn count(self) -> TracedInt<'t> {
        self.part::<usize>(Buffer::<T>::LEN_OFFSET).get()
    }

    pub(super) fn start(self) -> TracedInt<'t> {
        self.part::<usize>(Buffer::<T>::START_OFFSET).get()
    }

    /// For reaching `RUN` neighbours at a time. Leaves the period to `perform` if there are fewer.
    pub fn items<const RUN: usize>(self) -> TracedItems<'t, T, RUN> {
        let (count, start) = (self.count(), self.start());
        self.tracer.require(TracedInt::from(RUN as u64 - 1).below(count));
        TracedItems { buffer: self, start, count }
    }
}

/// The items of a buffer that has at least `RUN`.
pub struct TracedItems<'t, T, const RUN: usize> {
    buffer: Object<'t, Buffer<T>>,
    start: TracedInt<'t>,
    count: TracedInt<'t>,
}

impl<T, const RUN: usize> Clone for TracedItems<'_, T, RUN> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const RUN: usize> Copy for TracedItems<'_, T, RUN> {}

impl<'t, T, const RUN: usize> TracedItems<'t, T, RUN> {
    pub fn total(self) -> TracedInt<'t> {
        self.count
    }

    /// The items from an index on. An index that is too high gives the last ones.
    pub fn run(self, index: TracedInt<'t>) -> [Object<'t, T>; RUN] {
        let tracer = self.buffer.tracer;
        let (count, less) = tracer.as_difference(self.count.register(tracer));
        let index = match tracer.is_bounded(index.register(tracer), count, less + RUN as i64) {
            true => index,
            false => index.at_most(self.count.wrapping_sub(RUN as u64)),
        };
        let first = self.start.wrapping_add(index.wrapping_mul(size_of::<T>() as u64));
        self.buffer.pointing_to::<[T; RUN]>(first, 0).each()
    }
}

impl<'t, T> TracedItems<'t, T, 1> {
    /// An index that is too high gives the last item.
    pub fn item(self, index: TracedInt<'t>) -> Object<'t, T> {
        self.run(index)[0]
    }
}

impl<'t, const CONTROLS: usize, T: Copy> Object<'t, Memo<CONTROLS, T>> {
    /// Calls the `refresh` of `O` first if the value is not for these controls.
    pub fn fresh<O: Opcode>(self, controls: [TracedFloat<'t>; CONTROLS]) -> Object<'t, T> {
        let known = self.at(Memo::<CONTROLS, T>::CONTROLS).get();
        self.tracer.refresh_if::<O>(
            controls.into_iter().zip(known).map(|(now, known)| now.differs(known)),
        );
        self.at(Memo::<CONTROLS, T>::VALUE)
    }
}

impl<'t> Object<'t, StaticCycle> {
    /// Leaves the period to `perform` if it has no points.
    pub fn points(self) -> TracedItems<'t, f64, 2> {
        let [start, count] =
            [StaticCycle::START, StaticCycle::COUNT].map(|word| self.at(word).get());
        self.tracer.require(TracedInt::from(1).below(count));
        TracedItems { buffer: self.part(0).read_only(), start, count }
    }
}

impl<'t> Points<TracedFloat<'t>> for TracedItems<'t, f64, 2> {
    fn count(self) -> TracedInt<'t> {
        self.count.wrapping_sub(1)
    }

    fn pair(self, index: TracedInt<'t>) -> [TracedFloat<'t>; 2] {
        self.run(index).map(Object::<f64>::get)
    }
}
