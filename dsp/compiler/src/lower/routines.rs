//! Calls of user-defined opcodes: inlined, or through a routine with a frame of its own.

use endop_runtime::opcode::Passes;
use endop_runtime::runner::{Exit, RoutineCall, Transfer};
use endop_runtime::storage::{Base, Operand, Place};
use endop_runtime::values::{Kind, Type};
use rustc_hash::FxHashMap;

use super::storage::{Area, Period};
use super::udo_bodies::Arguments;
use super::{Binding, LoweredPass, Lowering};
use crate::checked::{Checked, CheckedUdo, Port, Signature, Step, UdoCall};

/// An opcode of more steps than this is inlined only if it is called from one place, which keeps
/// the code's size in proportion to the text's.
const MAX_REPEATED_INLINE_STEPS: usize = 80;
const MAX_INLINE_DEPTH: usize = 24;
/// In a whole program: the steps of recursion, to a depth that the text fixes, that are written out.
const MAX_UNROLLED_STEPS: usize = 1500;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum RequestedKsmps {
    None,
    Fixed(u64),
    Passed,
}

/// What a routine of an opcode is specialised for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    udo: usize,
    pub period: Period,
    ksmps: RequestedKsmps,
}

pub(super) struct Variants {
    /// How many copies of each opcode are inlined inside each other.
    nested_copies: Vec<usize>,
    /// The size of each that can be inlined.
    inlined_steps: Vec<Option<usize>>,
    unrolled_steps: usize,
    first_routine: usize,
    in_order: Vec<Variant>,
    routines: FxHashMap<Variant, usize>,
}

impl Variants {
    pub fn new(checked: &Checked) -> Self {
        let instruments = checked.instruments.iter().map(|instrument| &*instrument.body);
        let mut call_counts = vec![0usize; checked.udos.len()];
        for body in checked
            .udos
            .iter()
            .map(|udo| &*udo.body)
            .chain(instruments)
            .chain([&checked.global_body])
        {
            for (step, _) in &body.steps {
                if let Step::Udo(call) = step {
                    call_counts[call.udo] += 1;
                }
            }
        }
        // A call of a later opcode is never inlined.
        let mut inlined_steps: Vec<Option<usize>> = Vec::new();
        for (udo, call_count) in checked.udos.iter().zip(call_counts) {
            let size = |(step, _): &(Step, _)| match step {
                Step::Udo(call) => inlined_steps.get(call.udo).copied().flatten().unwrap_or(1),
                _ => 1,
            };
            let steps = udo.body.steps.iter().map(size).sum();
            inlined_steps
                .push((steps <= MAX_REPEATED_INLINE_STEPS || call_count == 1).then_some(steps));
        }
        let copies = |(index, (udo, steps)): (usize, (&CheckedUdo, &Option<usize>))| {
            let own_calls = udo
                .body
                .steps
                .iter()
                .filter(|(step, _)| matches!(step, Step::Udo(call) if call.udo == index));
            // An opcode that calls itself once is unrolled a few times, since a call costs about as
            // much as a short body.
            steps.map_or(0, |steps| {
                if own_calls.count() == 1 {
                    (MAX_REPEATED_INLINE_STEPS / steps).clamp(1, 4)
                } else {
                    1
                }
            })
        };
        let nested_copies =
            checked.udos.iter().zip(&inlined_steps).enumerate().map(copies).collect();
        Self {
            nested_copies,
            inlined_steps,
            unrolled_steps: 0,
            first_routine: 1 + checked.instruments.len(),
            in_order: Vec::new(),
            routines: FxHashMap::default(),
        }
    }

    pub fn get(&self, routine: usize) -> Option<Variant> {
        self.in_order.get(routine - self.first_routine).copied()
    }

    /// Takes the room for one more copy, if there is any.
    fn unroll(&mut self, udo: usize) -> bool {
        let total = self.inlined_steps[udo].map(|steps| self.unrolled_steps + steps);
        let total = total.filter(|&total| total <= MAX_UNROLLED_STEPS);
        total.map(|total| self.unrolled_steps = total).is_some()
    }

    fn routine(&mut self, variant: Variant) -> usize {
        *self.routines.entry(variant).or_insert_with(|| {
            self.in_order.push(variant);
            self.first_routine + self.in_order.len() - 1
        })
    }
}

/// The start of a routine's frame, which its callers fill and read.
struct Interface {
    inputs: Vec<Operand>,
    outputs: Vec<Operand>,
    ksmps: Operand,
    has_outputs: Place,
}

impl Interface {
    fn lay_out(frame: &mut Area, signature: &Signature, capacity: usize) -> Self {
        let (ksmps, has_outputs) = (frame.variable(Type::INIT, capacity), frame.word());
        let mut variables =
            |ports: &[Port]| ports.iter().map(|port| frame.variable(port.ty, capacity)).collect();
        Self {
            inputs: variables(&signature.inputs),
            outputs: variables(&signature.outputs),
            ksmps,
            has_outputs,
        }
    }
}

impl Lowering<'_, '_> {
    pub(super) fn udo_call(&mut self, call: &UdoCall) {
        let udo = &self.assembly.checked.udos[call.udo];
        let ksmps = call.ksmps.as_ref().map(|ksmps| self.requested_ksmps(ksmps));
        let mut inputs: Vec<_> = call.inputs.iter().map(|input| self.atom(input)).collect();
        let mut outputs: Vec<_> = call.outputs.iter().map(|&output| self.value(output)).collect();

        // Global audio is passed through local variables, which have the caller's own layout.
        let mut detours = [Vec::new(), Vec::new()];
        for (values, detours) in [&mut inputs, &mut outputs].into_iter().zip(&mut detours) {
            for value in values {
                if let Binding::Stored(global) = *value
                    && global.place.base == Base::Globals
                    && global.ty.kind == Kind::Audio
                {
                    let local = self.temporary(global.ty);
                    detours.push((global, local));
                    *value = Binding::Stored(local);
                }
            }
        }
        let is_later = self.inlining.last().is_some_and(|&caller| caller < call.udo);
        let copies = if is_later { 0 } else { self.assembly.variants.nested_copies[call.udo] };
        let passes = |operand: Operand| Passes::of_assignment(operand.ty);
        for &(global, local) in &detours[0] {
            self.in_passes(passes(global), |this| this.copy(local, Binding::Stored(global)));
        }
        let arguments = Arguments {
            signature: Some(&udo.signature),
            inputs,
            outputs,
            ksmps,
            has_outputs: None,
        };
        let is_fixed_recursion = self.inlining.last() == Some(&call.udo)
            && self.scope.reach.has_decided
            && self.scope.reach.is_certain(Passes::Both);
        if is_fixed_recursion && self.assembly.variants.unroll(call.udo) {
            self.inline(&udo.body, arguments);
        } else if self.inlining.iter().filter(|&&outer| outer == call.udo).count() < copies
            && self.inlining.len() < MAX_INLINE_DEPTH
        {
            self.inlining.push(call.udo);
            self.inline(&udo.body, arguments);
            self.inlining.pop();
        } else {
            self.call_routine(call.udo, &udo.signature, arguments);
        }
        for &(global, local) in &detours[1] {
            self.in_passes(passes(global), |this| this.copy(global, Binding::Stored(local)));
        }
    }

    fn requested_ksmps(&mut self, ksmps: &crate::checked::TypedExpr) -> Binding {
        self.constant(ksmps).map(Binding::Number).unwrap_or_else(|| {
            let requested = self.temporary(Type::INIT);
            self.in_passes(Passes::Init, |this| {
                let value = this.number(ksmps);
                this.code().store(requested.place, value);
            });
            Binding::Private(requested)
        })
    }

    fn call_routine(&mut self, udo: usize, signature: &Signature, arguments: Arguments) {
        let period = self.scope.period;
        let ksmps = match arguments.ksmps {
            None => RequestedKsmps::None,
            Some(Binding::Number(ksmps)) => RequestedKsmps::Fixed(ksmps.to_bits()),
            Some(_) => RequestedKsmps::Passed,
        };
        let variant =
            Variant { udo, period: Period { clock: Period::FRAME_CLOCK, ..period }, ksmps };
        let routine = self.assembly.variants.routine(variant);
        let interface = Interface::lay_out(&mut Area::frame(), signature, period.capacity);
        let (child_slot, span) = (self.frame.word().offset, self.span);
        // An opcode that gives only i-rate values is often skipped at init and left to perform.
        let is_optional = signature.outputs.iter().all(|port| port.passes == Passes::Init);
        self.in_passes(Passes::Both, |this| {
            let is_init = this.pass == LoweredPass::Init;
            let mut inputs =
                this.transfers(&signature.inputs, &arguments.inputs, &interface.inputs);
            if let Some(Binding::Private(ksmps)) = arguments.ksmps.filter(|_| is_init) {
                inputs.push(Transfer {
                    outer: ksmps.place,
                    child_offset: interface.ksmps.place.offset,
                    ty: Type::INIT,
                });
            }
            let outputs =
                this.transfers(&signature.outputs, &arguments.outputs, &interface.outputs);
            let code = &mut this.builders[this.pass as usize];
            code.add_cost(100);
            code.suspend(|resume| {
                this.assembly.add_exit(Exit::Call(Box::new(RoutineCall {
                    routine,
                    child_slot,
                    clock_offset: period.clock.offset,
                    audio_capacity: period.capacity,
                    inputs,
                    outputs,
                    has_outputs_offset: interface.has_outputs.offset,
                    is_optional,
                    resume,
                    span,
                })))
            });
        });
    }

    /// The arguments that are copied in the current pass.
    fn transfers(&mut self, ports: &[Port], outer: &[Binding], child: &[Operand]) -> Vec<Transfer> {
        let is_init = self.pass == LoweredPass::Init;
        let crosses = |port: &Port| {
            if is_init { port.passes.has_init() } else { port.passes.has_performance() }
        };
        let crossing = ports.iter().zip(outer).zip(child).filter(|((port, _), _)| crosses(port));
        crossing
            .map(|((port, &outer), child)| Transfer {
                outer: self.operand(outer).place,
                child_offset: child.place.offset,
                ty: port.ty,
            })
            .collect()
    }

    /// The body of an opcode, around the arguments that its callers put in its frame.
    pub(super) fn udo_routine(&mut self, variant: Variant) {
        let udo = &self.assembly.checked.udos[variant.udo];
        let interface =
            Interface::lay_out(&mut self.frame, &udo.signature, variant.period.capacity);
        self.frame.layout.interface_bytes = self.frame.layout.bytes;
        let ksmps = match variant.ksmps {
            RequestedKsmps::None => None,
            RequestedKsmps::Fixed(bits) => Some(Binding::Number(f64::from_bits(bits))),
            RequestedKsmps::Passed => Some(Binding::Private(interface.ksmps)),
        };
        let [inputs, outputs] = [interface.inputs, interface.outputs]
            .map(|side| side.into_iter().map(Binding::Private).collect());
        self.span = udo.span;
        self.inlining.push(variant.udo);
        let has_outputs = Some(interface.has_outputs);
        self.inline(
            &udo.body,
            Arguments { signature: Some(&udo.signature), inputs, outputs, ksmps, has_outputs },
        );
    }
}
