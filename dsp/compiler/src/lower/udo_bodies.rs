//! Inlines a body, and carries its arguments across.
//!
//! `xin` and `xout` copy only in the init pass. In performance the inputs cross before the body and
//! the outputs after it, unless the init pass skipped the statement. Where it cannot be told from a
//! copy, a variable simply takes its argument's place.

use endop_runtime::ir::Address;
use endop_runtime::opcode::Passes;
use endop_runtime::storage::{Base, Operand, Place};
use endop_runtime::values::{Kind, Type};

use super::storage::Period;
use super::{Binding, LoweredPass, Lowering, Scope};
use crate::checked::{Body, Port, Signature, Step, Variable};

/// The caller's side of a call. No operand is a slice.
#[derive(Default)]
pub(super) struct Arguments<'a> {
    pub signature: Option<&'a Signature>,
    pub inputs: Vec<Binding>,
    pub outputs: Vec<Binding>,
    pub ksmps: Option<Binding>,
    /// Where to record that `xout` ran.
    pub has_outputs: Option<Place>,
}

/// One argument that must be copied.
struct Pair {
    port: Port,
    inner: Binding,
    outer: Binding,
}

/// The inputs, or the outputs.
#[derive(Default)]
struct Side {
    pairs: Vec<Pair>,
    /// Set in the init pass by `xin` or `xout`.
    flag: Option<Place>,
    can_be_skipped: bool,
}

pub(super) struct Crossing {
    pub outer: Period,
    inputs: Side,
    outputs: Side,
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn inline(&mut self, body: &'a Body, arguments: Arguments) {
        let (outer, span) = (self.scope.period, self.span);
        let caller =
            std::mem::replace(&mut self.scope, Scope::new(body, outer, &mut self.builders));
        let crossing = self.bind(&arguments, outer);
        self.in_passes(Passes::Init, |this| this.start_init(&crossing, &arguments));
        let has_own_period = self.scope.period != outer;

        self.pass = LoweredPass::Perform;
        let period_loop = has_own_period.then(|| self.open_period_loop(outer));
        let offset = period_loop.as_ref().map(|period_loop| period_loop.offset);
        self.cross(&crossing.inputs, |this, pair| this.take(pair, outer, offset));
        self.steps(&crossing);
        self.end_init();

        self.pass = LoweredPass::Perform;
        let waits = |pair: &Pair| has_own_period && pair.port.ty.kind != Kind::Audio;
        self.cross(&crossing.outputs, |this, pair| {
            if !waits(pair) {
                this.give(pair, outer, offset);
            }
        });
        if let Some(period_loop) = period_loop {
            self.close_period_loop(period_loop, outer);
            self.cross(&crossing.outputs, |this, pair| {
                if waits(pair) {
                    this.give(pair, outer, None);
                }
            });
        }
        self.scope = caller;
        if arguments.signature.is_some() {
            self.span = span;
        }
    }

    /// Fixes the scope's period, and which of its variables need no place of their own.
    fn bind(&mut self, arguments: &Arguments, outer: Period) -> Crossing {
        let body = self.scope.body;
        let (mut parameters, mut results) = (&[][..], &[][..]);
        let mut crossing = Crossing { outer, inputs: Side::default(), outputs: Side::default() };
        for (index, (step, _)) in body.steps.iter().enumerate() {
            match step {
                Step::Inputs(own) => {
                    (parameters, crossing.inputs.can_be_skipped) =
                        (own, body.can_skip_at_init(index))
                }
                Step::Outputs(own) => {
                    (results, crossing.outputs.can_be_skipped) = (own, body.can_skip_at_init(index))
                }
                Step::Reinit(_) if self.scope.reinit_flag.is_none() => {
                    self.scope.reinit_flag = Some(self.frame.word())
                }
                _ => {}
            }
        }
        let unwritten = |variable: Variable| match variable {
            Variable::Local(index)
                if !crossing.inputs.can_be_skipped && !body.locals[index as usize].is_written =>
            {
                Some(index as usize)
                    .filter(|_| parameters.iter().filter(|&&other| other == variable).count() == 1)
            }
            _ => None,
        };
        for (&parameter, &input) in parameters.iter().zip(&arguments.inputs) {
            if let (Some(index), Binding::Number(_)) = (unwritten(parameter), input) {
                self.scope.locals[index] = Some(input);
            }
        }
        self.scope.period = self.choose_period(outer, arguments.ksmps);
        if !body.steps.iter().any(|(step, _)| matches!(step, Step::SetKsmps(_))) {
            self.scope.init_period = self.scope.period;
        }
        let Some(signature) = arguments.signature else { return crossing };

        let shares_period = self.scope.period == outer;
        let ends_with_one_output =
            results.len() == 1 && matches!(body.steps.last(), Some((Step::Outputs(_), _)));
        let output_places: Vec<_> =
            arguments.outputs.iter().map(|&output| self.operand(output).place).collect();
        let mut input_pairs = Vec::new();
        for ((&parameter, &input), &port) in
            parameters.iter().zip(&arguments.inputs).zip(&signature.inputs)
        {
            let stays_as_it_is = match input {
                Binding::Number(_) => true,
                Binding::Stored(operand) if self.assembly.globals.is_constant(operand) => true,
                // The caller may give an i-rate variable another value further down.
                Binding::Stored(_) if port.passes == Passes::Init => false,
                Binding::Stored(operand) | Binding::Private(operand) => {
                    operand.place.base == Base::Frame
                        && (port.ty.kind != Kind::Audio || shares_period)
                        && (ends_with_one_output || !output_places.contains(&operand.place))
                }
            };
            match unwritten(parameter).filter(|_| stays_as_it_is) {
                Some(index) => self.scope.locals[index] = Some(input),
                None => input_pairs.push(Pair { port, inner: self.value(parameter), outer: input }),
            }
        }
        crossing.inputs.pairs = input_pairs;
        for ((result, &output), &port) in
            results.iter().zip(&arguments.outputs).zip(&signature.outputs)
        {
            if let Some(Variable::Local(index)) = result.as_variable()
                && self.scope.locals[index as usize].is_none()
                && port.ty == Type::AUDIO
                && shares_period
                && !crossing.outputs.can_be_skipped
                && self.operand(output).place.base == Base::Frame
                && (matches!(output, Binding::Private(_))
                    || ends_with_one_output && body.locals[index as usize].is_temporary)
            {
                self.scope.locals[index as usize] = Some(output);
            } else {
                crossing.outputs.pairs.push(Pair { port, inner: self.atom(result), outer: output });
            }
        }
        crossing.inputs.flag = crossing.inputs.can_be_skipped.then(|| self.frame.word());
        crossing.outputs.flag =
            arguments.has_outputs.or(crossing.outputs.can_be_skipped.then(|| self.frame.word()));
        crossing
    }

    fn start_init(&mut self, crossing: &Crossing, arguments: &Arguments) {
        for flag in [crossing.inputs.flag, crossing.outputs.flag, self.scope.reinit_flag]
            .into_iter()
            .flatten()
        {
            self.code().store_flag(flag, false);
        }
        self.start_clock(crossing.outer, arguments.ksmps);
        // An opcode has its own copy of the p-fields, but p3 is the note's length for everyone.
        for &number in self
            .scope
            .body
            .written_fields
            .iter()
            .filter(|&&number| arguments.signature.is_some() && number != 3)
        {
            let (own, shared) = (self.temporary(Type::INIT), self.note_field(number));
            self.copy(own, Binding::Stored(shared));
            self.scope.fields.push((number, own));
        }
    }

    pub(super) fn take_inputs_at_init(&mut self, crossing: &Crossing) {
        self.cross(&crossing.inputs, |this, pair| this.take(pair, crossing.outer, None));
    }

    pub(super) fn give_outputs_at_init(&mut self, crossing: &Crossing) {
        self.cross(&crossing.outputs, |this, pair| this.give(pair, crossing.outer, None));
    }

    /// Copies those arguments of one side that the current pass carries.
    fn cross(&mut self, side: &Side, mut copy: impl FnMut(&mut Self, &Pair)) {
        let is_init = self.pass == LoweredPass::Init;
        let mut done = None;
        match side.flag {
            Some(flag) if is_init => self.code().store_flag(flag, true),
            Some(flag) if side.can_be_skipped => {
                let code = self.code();
                let (ran, mark) = (code.load_int(flag), code.new_mark());
                code.jump_unless(ran, *done.insert(mark));
            }
            _ => {}
        }
        for pair in &side.pairs {
            if if is_init {
                pair.port.passes.has_init()
            } else {
                pair.port.passes.has_performance()
            } {
                copy(self, pair);
            }
        }
        if let Some(done) = done {
            self.code().place(done);
        }
    }

    /// `offset` holds where the local period starts in the caller's.
    fn take(&mut self, pair: &Pair, outer: Period, offset: Option<Place>) {
        let inner = self.operand(pair.inner);
        if pair.port.ty.kind != Kind::Audio || self.scope.period == outer {
            return self.copy(inner, pair.outer);
        }
        let whole = self.operand(pair.outer);
        if inner.ty.is_array {
            let inputs = self.slice_operands(whole, outer, offset);
            return self.perform_internal("#take_slices", inner, inputs.into());
        }
        let start = offset.map(|offset| self.code().load_int(offset));
        let destination = self.address(inner);
        self.copy_samples(destination, Address::Sample(whole.place, start));
    }

    fn give(&mut self, pair: &Pair, outer: Period, offset: Option<Place>) {
        let whole = self.operand(pair.outer);
        if pair.port.ty.kind != Kind::Audio || self.scope.period == outer {
            return self.copy(whole, pair.inner);
        }
        let inner = self.operand(pair.inner);
        if inner.ty.is_array {
            let [items, stride, start] = self.slice_operands(whole, outer, offset);
            return self.perform_internal("#give_slices", items, vec![inner, stride, start]);
        }
        let start = offset.map(|offset| self.code().load_int(offset));
        let source = self.address(inner);
        self.copy_samples(Address::Sample(whole.place, start), source);
    }

    /// The caller's audio array as plain numbers, the length of its elements, and the slice's start.
    fn slice_operands(
        &mut self,
        array: Operand,
        outer: Period,
        offset: Option<Place>,
    ) -> [Operand; 3] {
        let start = match offset {
            Some(offset) => {
                let (start, offset) = (self.temporary(Type::CONTROL), self.code().load_int(offset));
                let offset = self.code().float(endop_runtime::ir::Op::ToFloat(offset));
                self.code().store(start.place, offset);
                start
            }
            None => self.operand(Binding::Number(0.0)),
        };
        [
            Operand { ty: Type::array(Kind::Control), ..array },
            self.operand(Binding::Number(outer.capacity as f64)),
            start,
        ]
    }
}
