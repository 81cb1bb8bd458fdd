//! Lets the compiler read an opcode's maths, by running that maths on values which record it.
//!
//! An opcode's [`trace`](super::Opcode::trace) covers the usual period, and must give the very bits
//! of its `perform`. It says which state and inputs go into the functions that `perform` calls too.
//! Anything rare stays in Rust: [`Tracer::require`] leaves a whole period to `perform`, and
//! [`Tracer::refresh_if`] calls `refresh` first. A trace that breaks a rule below is dropped, and the
//! opcode stays a call.

mod memory;
mod runs;
mod values;

use std::any::TypeId;
use std::cell::RefCell;
use std::ops::Range;

use endop_units::lanes::Lanes;
use endop_units::member::member;

pub use memory::{Object, Traceable, TracedItems};
pub use runs::{TracedDelayLine, TracedRun};
pub use values::{TracedFloat, TracedInt, TracedMask};

use super::Touches;
use super::driver::{EntryPoint, StateSlot, enter_refresh};
use super::{BoundKernel, CallSite, Cost, Kernel, Opcode, kernel};
use crate::header::Header;
use crate::ir::{Address, Class, IntOp, Op, Register};
use crate::machine::Machine;
use crate::shared::{Note, SharedState};
use crate::storage::PeriodClock;
use crate::storage::{Base, Operand, Place};
use crate::values::Type;

const FEWEST_KERNEL_SAMPLES: usize = 16;
/// From this many on, a call with wide vectors beats inlined pairs of samples.
pub const FEWEST_WIDE_CALL_SAMPLES: usize = 64;

#[derive(Clone, Debug)]
pub enum TraceStep {
    Set(Register, Op),
    Store(Address, Register),
    /// Unless it holds, the site's `perform` computes the period instead.
    Require(Register),
    /// If any holds, the site's `refresh` is called.
    RefreshIf(Vec<Register>),
}

impl TraceStep {
    pub fn visit_operands(&self, visit: &mut impl FnMut(Register)) {
        match self {
            Self::Set(_, op) => op.visit_operands(visit),
            Self::Store(address, value) => {
                address.visit_registers(visit);
                visit(*value);
            }
            Self::Require(holds) => visit(*holds),
            Self::RefreshIf(any) => any.iter().copied().for_each(visit),
        }
    }
}

/// One period of one call, in registers of its own.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub registers: Vec<Class>,
    pub steps: Vec<TraceStep>,
    /// How many steps it takes to get past the last refresh.
    pub refreshing_steps: usize,
    /// The steps that run for each sample. No store comes before them, unless there is one sample.
    pub each_sample: Range<usize>,
    /// How many samples the period has: 1 if no operand is audio.
    pub samples: usize,
    /// Whether it needs a loop of its own: it writes memory that other calls read, or it often leaves
    /// a period to `perform`.
    pub stands_alone: bool,
    /// Audio inputs whose samples must all be finite, or the site's `perform` computes the period.
    pub finite_inputs: Vec<Place>,
    /// The loads through a pointer that give the same for as long as the pointer does.
    pub fixed_loads: Vec<Register>,
    pub refresh: Option<EntryPoint>,
    /// What computes the period after the steps, in place of a loop.
    pub kernel: Option<BoundKernel>,
}

impl Trace {
    /// The number of the sample within the period, in [`Self::each_sample`].
    pub const INDEX: Register = Register(0);
}

/// What the compiler knows of a call besides its site.
pub struct TraceSetting<'a> {
    pub header: &'a Header,
    /// Whether a host will be waiting for the sound.
    pub is_live: bool,
    /// The value of an operand that the text fixes.
    pub constant: &'a dyn Fn(Operand) -> Option<f64>,
    /// Whether the text fixes the operand, a string included.
    pub is_constant: &'a dyn Fn(Operand) -> bool,
}

#[derive(Default)]
struct TraceDraft {
    trace: Trace,
    is_in_sample: bool,
    has_stored: bool,
    is_spoilt: bool,
}

pub struct Tracer<'a> {
    site: &'a CallSite,
    setting: &'a TraceSetting<'a>,
    opcode: TypeId,
    samples: usize,
    draft: RefCell<TraceDraft>,
}

pub(super) fn trace<O: Opcode>(site: &CallSite, setting: &TraceSetting) -> Option<Trace> {
    let has_audio =
        site.outputs.iter().chain(&site.inputs).any(|operand| operand.ty == Type::AUDIO);
    let samples = if has_audio { site.audio_capacity as usize } else { 1 };
    let trace = Trace { registers: vec![Class::Int], samples, ..Trace::default() };
    let draft = RefCell::new(TraceDraft { trace, ..TraceDraft::default() });
    let tracer = Tracer { site, setting, opcode: TypeId::of::<O>(), samples, draft };
    let slot = Place { base: Base::Frame, offset: site.state_offset };
    if size_of::<O>() > 0 {
        tracer.require(
            Object::<bool>::in_place(&tracer, slot.plus(StateSlot::<O>::FILLED_OFFSET)).get(),
        );
    }
    O::trace(&tracer, Object::in_place(&tracer, slot.plus(StateSlot::<O>::STATE_OFFSET)))?;
    let TraceDraft { trace, is_spoilt, .. } = tracer.draft.into_inner();
    (!is_spoilt && (samples == 1 || !trace.each_sample.is_empty() || trace.kernel.is_some()))
        .then_some(trace)
}

/// One of a call's inputs, which is a number of any rate.
#[derive(Clone, Copy)]
pub struct TracedInput<'t> {
    tracer: &'t Tracer<'t>,
    operand: Operand,
}

impl<'t> TracedInput<'t> {
    pub fn is_audio(self) -> bool {
        self.operand.ty == Type::AUDIO
    }

    /// Whether it can change within a period.
    pub fn varies(self) -> bool {
        self.is_audio() && self.tracer.samples > 1
    }

    /// The value, if the text fixes it.
    pub fn constant(self) -> Option<f64> {
        (self.tracer.setting.constant)(self.operand)
    }

    /// One that [varies](Self::varies) has a value only inside [`Tracer::each_sample`].
    pub fn get(self) -> TracedFloat<'t> {
        match self.constant() {
            Some(value) => value.into(),
            None => TracedFloat::of(self.tracer, Op::Load(self.tracer.address(self.operand))),
        }
    }
}

impl<'t> Tracer<'t> {
    pub fn header(&self) -> &Header {
        self.setting.header
    }

    /// The name by which the opcode was called.
    pub fn name(&self) -> &'static str {
        self.site.name
    }

    /// The local ksmps.
    pub fn ksmps(&self) -> usize {
        self.site.audio_capacity as usize
    }

    /// How often [`Self::each_sample`] runs in a period: 1 if no operand is audio.
    pub fn samples(&self) -> usize {
        self.samples
    }

    /// Whether the period is so short that a loop over single samples beats a call of a Rust kernel
    /// that runs in vectors.
    pub fn is_short(&self) -> bool {
        self.samples < FEWEST_KERNEL_SAMPLES
    }

    /// The same for maths in which no sample waits for another, which machine code does in pairs.
    pub fn is_short_for_pairs(&self) -> bool {
        self.samples < FEWEST_WIDE_CALL_SAMPLES
    }

    pub fn gives_audio(&self) -> bool {
        self.site.outputs.first().is_some_and(|output| output.ty == Type::AUDIO)
    }

    /// As [`Context::output_rate_hz`](super::Context::output_rate_hz).
    pub fn output_rate_hz(&self) -> f64 {
        let rate_hz = self.header().sample_rate_hz;
        if self.gives_audio() { rate_hz } else { rate_hz / self.ksmps() as f64 }
    }

    pub fn input_count(&self) -> usize {
        self.site.inputs.len()
    }

    pub fn output_count(&self) -> usize {
        self.site.outputs.len()
    }

    /// Nothing if there is no such input, or if it is no number.
    pub fn input(&'t self, index: usize) -> Option<TracedInput<'t>> {
        let operand = *self.site.inputs.get(index).filter(|input| input.ty.is_signal())?;
        Some(TracedInput { tracer: self, operand })
    }

    /// `COUNT` inputs from `first` on.
    pub fn inputs<const COUNT: usize>(&'t self, first: usize) -> Option<[TracedInput<'t>; COUNT]> {
        let inputs: Option<Vec<_>> =
            (first..first + COUNT).map(|index| self.input(index)).collect();
        inputs?.try_into().ok()
    }

    /// Whether the text fixes this input, which may be a string.
    pub fn is_constant(&self, index: usize) -> bool {
        self.site.inputs.get(index).is_some_and(|&input| (self.setting.is_constant)(input))
    }

    /// An audio output is set inside [`Self::each_sample`].
    pub fn set_output(&'t self, index: usize, value: impl Into<TracedFloat<'t>>) {
        match self.site.outputs.get(index).filter(|output| output.ty.is_signal()) {
            Some(&output) => self.store(self.address(output), value.into().register(self)),
            None => self.spoil(),
        }
    }

    /// Sets an audio input that is declared with `&`, inside [`Self::each_sample`].
    pub fn set_in_place(&'t self, index: usize, value: impl Into<TracedFloat<'t>>) {
        match self.input(index).filter(|_| self.site.changes_inputs) {
            Some(input) => self.store(self.address(input.operand), value.into().register(self)),
            None => self.spoil(),
        }
    }

    /// Leaves the period to `perform` unless the condition holds. It comes before any store, and
    /// before a loop over several samples.
    pub fn require(&'t self, holds: TracedMask<'t>) {
        if matches!(holds, TracedMask::Known(true)) {
            return;
        }
        let holds = holds.register(self);
        self.expect_nothing_done();
        self.push(TraceStep::Require(holds));
    }

    /// Leaves the period to `perform` if a sample of the input is NaN or infinite, and perhaps if one is huge.
    pub fn require_finite(&'t self, input: TracedInput<'t>) {
        if !input.varies() {
            return self.require(input.get().abs().less(f64::INFINITY));
        }
        self.expect_nothing_done();
        let trace = &mut self.draft.borrow_mut().trace;
        // The whole input must be there before the loop.
        trace.stands_alone = true;
        if !trace.finite_inputs.contains(&input.operand.place) {
            trace.finite_inputs.push(input.operand.place);
        }
    }

    /// Calls the `refresh` of `O`, the opcode that is traced, if any of the conditions holds. State
    /// that it may change is read after this. It comes where [`Self::require`] may.
    pub fn refresh_if<O: Opcode>(&'t self, any: impl IntoIterator<Item = TracedMask<'t>>) {
        let any: Vec<_> = any.into_iter().map(|holds| holds.register(self)).collect();
        self.expect_nothing_done();
        if self.opcode != TypeId::of::<O>() {
            self.spoil();
        }
        if !any.is_empty() {
            self.push(TraceStep::RefreshIf(any));
            let trace = &mut self.draft.borrow_mut().trace;
            trace.refreshing_steps = trace.steps.len();
            trace.refresh = Some(enter_refresh::<O>);
        }
    }

    /// Records the work for one sample, once. State that it sets is what the next sample gets.
    pub fn each_sample(&self, work: impl FnOnce()) {
        self.expect_nothing_done();
        let first = self.draft.borrow().trace.steps.len();
        self.draft.borrow_mut().is_in_sample = true;
        work();
        let draft = &mut *self.draft.borrow_mut();
        draft.trace.each_sample = first..draft.trace.steps.len();
        (draft.is_in_sample, draft.has_stored) = (false, true);
    }

    /// Has machine code call the opcode's kernel for the period, with these of its inputs.
    pub fn call_kernel<
        K: Opcode + Kernel<SIGNALS, NUMBERS>,
        const SIGNALS: usize,
        const NUMBERS: usize,
    >(
        &'t self,
        _own: Object<'t, K>,
        signals: [TracedInput; SIGNALS],
        numbers: [TracedInput; NUMBERS],
    ) -> Option<()> {
        self.expect_nothing_done();
        let fits = self.opcode == TypeId::of::<K>()
            && matches!(K::COST, Cost::Fixed | Cost::BySize)
            && self.samples > 1
            && self.gives_audio()
            && self.output_count() == 1
            && !numbers.iter().any(|number| number.is_audio());
        let entry = kernel::entry_for::<K, SIGNALS, NUMBERS>(signals.map(TracedInput::is_audio));
        let places =
            |inputs: &[TracedInput]| inputs.iter().map(|input| input.operand.place).collect();
        let slot = Place { base: Base::Frame, offset: self.site.state_offset };
        let draft = &mut *self.draft.borrow_mut();
        draft.trace.kernel = Some(BoundKernel {
            entry: fits.then_some(entry)?,
            state: slot.plus(StateSlot::<K>::STATE_OFFSET),
            signals: places(&signals),
            numbers: places(&numbers),
        });
        (draft.trace.stands_alone, draft.has_stored) = (true, true);
        Some(())
    }

    /// For a trace that often leaves a period to `perform`, so that it takes no neighbour with it.
    pub fn stand_alone(&self) {
        self.draft.borrow_mut().trace.stands_alone = true;
    }

    /// The number of the sample within the period.
    pub fn sample_index(&'t self) -> TracedInt<'t> {
        if self.samples == 1 {
            return 0.into();
        }
        TracedInt::of(self, Op::Copy(self.index()))
    }

    /// The note that is performing, to read.
    pub fn note(&'t self) -> Object<'t, Note> {
        Object::behind(self, Machine::NOTE).read_only()
    }

    pub(super) fn is_live(&self) -> bool {
        self.setting.is_live
    }

    pub(super) fn is_fading(&'t self) -> TracedMask<'t> {
        Object::<bool>::in_place(self, Machine::FADING).get()
    }

    /// The opcode must have a handle that touches this much.
    pub(super) fn shared(&'t self, touches: Touches) -> Object<'t, SharedState> {
        self.expect_handle(touches);
        Object::behind(self, Machine::SHARED)
    }

    fn expect_handle(&self, touches: Touches) {
        if !self.site.entry_points.touches.contains(touches) {
            self.spoil();
        }
    }

    /// Where the local period begins inside the orchestra's.
    fn position(&'t self) -> TracedInt<'t> {
        if self.ksmps() == self.header().ksmps {
            return 0.into();
        }
        let clock = Place { base: Base::Frame, offset: self.site.clock_offset };
        Object::<PeriodClock>::in_place(self, clock).at(member!(PeriodClock, position)).get()
    }

    fn address(&self, operand: Operand) -> Address {
        if operand.ty != Type::AUDIO || self.samples == 1 {
            return Address::Slot(operand.place);
        }
        Address::Sample(operand.place, Some(self.index()))
    }

    fn index(&self) -> Register {
        if !self.draft.borrow().is_in_sample {
            self.spoil();
        }
        Trace::INDEX
    }

    fn definition(&self, register: Register) -> Option<Op> {
        self.draft.borrow().trace.steps.iter().rev().find_map(|step| match *step {
            TraceStep::Set(own, op) if own == register => Some(op),
            _ => None,
        })
    }

    /// As another register less a constant.
    fn as_difference(&self, register: Register) -> (Register, i64) {
        if let Some(Op::IntBinary(IntOp::Subtract, from, less)) = self.definition(register)
            && let Some(Op::Int(less)) = self.definition(less)
        {
            let (base, earlier) = self.as_difference(from);
            return (base, earlier.wrapping_add(less));
        }
        (register, 0)
    }

    /// Whether the way in which `index` was computed keeps it at most `count - less`, which does not wrap.
    fn is_bounded(&self, index: Register, count: Register, less: i64) -> bool {
        let is = |bound: Register, less: i64| self.as_difference(bound) == (count, less);
        match self.definition(index) {
            Some(Op::IntBinary(IntOp::And | IntOp::Minimum, _, bound)) => is(bound, less),
            Some(Op::IntBinary(IntOp::MultiplyHigh, _, bound)) => is(bound, less - 1),
            _ => false,
        }
    }

    fn expect_nothing_done(&self) {
        let draft = &mut *self.draft.borrow_mut();
        draft.is_spoilt |= draft.has_stored || (draft.is_in_sample && self.samples > 1);
    }

    fn spoil(&self) {
        self.draft.borrow_mut().is_spoilt = true;
    }

    fn push(&self, step: TraceStep) {
        self.draft.borrow_mut().trace.steps.push(step);
    }

    fn store(&self, address: Address, value: Register) {
        self.draft.borrow_mut().has_stored = true;
        self.push(TraceStep::Store(address, value));
    }

    fn compute(&self, class: Class, op: Op) -> Register {
        let trace = &mut self.draft.borrow_mut().trace;
        let register = Register(trace.registers.len() as u32);
        trace.registers.push(class);
        trace.steps.push(TraceStep::Set(register, op));
        register
    }
}
