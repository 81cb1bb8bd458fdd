//! Calls of built-in opcodes, and copies of any value.

use endop_runtime::ir::{EntryKind, Inst};
use endop_runtime::machine::Machine;
use endop_runtime::opcode::{CallSite, EntryPoints, Implementation, Parameter, Passes, Touches};
use endop_runtime::storage::{Base, Operand};
use endop_runtime::values::Type;

use super::{Binding, LoweredPass, Lowering};
use crate::checked::OpcodeCall;

/// Below this many cycles a period, pausing costs more than running notes side by side saves.
const SIDE_BY_SIDE_MIN_CYCLES: usize = 360;

/// An operand that a call reaches through a temporary.
struct Detour {
    variable: Operand,
    temporary: Operand,
    is_read: bool,
    is_written: bool,
}

/// A call's operands, none of which is a slice or overlaps one that is written.
#[derive(Default)]
pub(super) struct Separated {
    pub outputs: Vec<Operand>,
    pub inputs: Vec<Operand>,
    detours: Vec<Detour>,
}

impl Lowering<'_, '_> {
    /// `inputs` say for each whether it is changed in place.
    pub(super) fn separate(
        &mut self,
        outputs: &[Operand],
        inputs: &[(Operand, bool)],
        may_overlap: bool,
    ) -> Separated {
        let mut separated = Separated::default();
        let mut written = Vec::new();
        let mut route = |variable: Operand, is_read: bool, is_written: bool| {
            let is_slice = self.scope.period.slices(variable) && !variable.ty.is_array;
            if !is_slice && (may_overlap || !written.contains(&variable.place)) {
                written.extend(is_written.then_some(variable.place));
                return variable;
            }
            let temporary = self.temporary(variable.ty);
            separated.detours.push(Detour { variable, temporary, is_read, is_written });
            temporary
        };
        let outputs = outputs.iter().map(|&output| route(output, false, true)).collect();
        let in_place: Vec<_> = inputs
            .iter()
            .map(|&(input, changes)| changes.then(|| route(input, true, true)))
            .collect();
        let inputs = inputs
            .iter()
            .zip(in_place)
            .map(|(&(input, _), routed)| routed.unwrap_or_else(|| route(input, true, false)));
        let inputs = inputs.collect();
        Separated { outputs, inputs, ..separated }
    }

    /// Emits a call between the copies to and from its temporaries.
    pub(super) fn around_detours(&mut self, separated: &Separated, call: impl FnOnce(&mut Self)) {
        let is_live = |detour: &&Detour, pass| {
            detour.variable.ty != Type::AUDIO || pass == LoweredPass::Perform
        };
        let pass = self.pass;
        for detour in
            separated.detours.iter().filter(|detour| detour.is_read && is_live(detour, pass))
        {
            self.copy(detour.temporary, Binding::Stored(detour.variable));
        }
        call(self);
        for detour in
            separated.detours.iter().filter(|detour| detour.is_written && is_live(detour, pass))
        {
            self.copy(detour.variable, Binding::Stored(detour.temporary));
        }
    }

    pub(super) fn opcode(&mut self, call: &OpcodeCall) {
        let parameters = &call.overload.form().inputs;
        let outputs: Vec<_> = call.outputs.iter().map(|&output| self.variable(output)).collect();
        let inputs = call.inputs.iter().enumerate().map(|(index, input)| {
            let value = self.atom(input);
            (
                self.operand(value),
                Parameter::at(parameters, index).is_some_and(|parameter| parameter.in_place),
            )
        });
        let inputs: Vec<_> = inputs.collect();
        let separated = self.separate(&outputs, &inputs, false);

        let site = self.add_site(
            call.overload.name,
            call.entry_points,
            separated.outputs.clone(),
            separated.inputs.clone(),
        );
        self.assembly.sites[site].input_names = call.input_names.clone().into();
        self.assembly.sites[site].changes_inputs = inputs.iter().any(|&(_, changes)| changes);

        self.in_passes(Passes::Init, |this| {
            this.allow_waiting_at(site);
            this.around_detours(&separated, |this| {
                this.call_site(site, true);
                if call.passes.has_init() {
                    this.call_site(site, false);
                }
            });
        });
        if call.passes.has_performance() {
            self.in_passes(Passes::Performance, |this| {
                this.around_detours(&separated, |this| this.perform_site(site));
            });
        }
    }

    /// Makes an entry, by which the init pass comes back if the call's file, table or memory is late.
    fn allow_waiting_at(&mut self, site: usize) {
        let CallSite { entry_points, outputs, .. } = &self.assembly.sites[site];
        let late = Touches::FILES | Touches::READS_TABLES | Touches::WRITES_TABLES;
        let may_wait = entry_points.touches.intersects(late)
            || entry_points.drop_state.is_some()
            || outputs.iter().any(|output| !output.ty.is_scalar() && output.ty != Type::AUDIO);
        if may_wait && self.assembly.is_live {
            let code = self.code();
            let place = code.start_block();
            let entry = code.add_entry(place);
            let entry = code.count(entry as usize);
            code.store(Machine::RESUME, entry);
        }
    }

    /// A call that could run beside other notes gets a block to itself, where a pause can replace it.
    fn perform_site(&mut self, index: usize) {
        let site = &self.assembly.sites[index];
        let is_own_signal =
            |operand: &Operand| operand.ty == Type::AUDIO && operand.place.base == Base::Frame;
        let can_pause = site.entry_points.side_by_side.is_some()
            && self.scope.period.capacity * site.entry_points.tick_cycles
                >= SIDE_BY_SIDE_MIN_CYCLES
            && site.outputs.iter().chain(site.inputs.first()).all(is_own_signal)
            && site.inputs.iter().skip(1).all(|control| control.ty.is_scalar());
        self.assembly.sites[index].can_pause = can_pause;
        if can_pause {
            self.code().start_block();
        }
        self.call_site(index, false);
        if can_pause {
            self.code().start_block();
        }
    }

    pub(super) fn add_site(
        &mut self,
        name: &'static str,
        entry_points: &'static EntryPoints,

        outputs: Vec<Operand>,
        inputs: Vec<Operand>,
    ) -> usize {
        self.assembly.sites.push(CallSite {
            name,
            entry_points,
            outputs: outputs.into(),
            inputs: inputs.into(),
            input_names: Box::default(),
            changes_inputs: false,
            can_pause: false,
            state_offset: self
                .frame
                .reserve(entry_points.state_bytes, entry_points.drop_state)
                .offset,
            clock_offset: self.scope.period.clock.offset,
            audio_capacity: self.scope.period.capacity as u32,
            has_fixed_ksmps: self.scope.period.is_exact,
            refresh: None,
            kernel: None,
            span: self.span,
        });
        self.assembly.sites.len() - 1
    }

    pub(super) fn call_site(&mut self, site: usize, is_init: bool) {
        let operands = &self.assembly.sites[site];
        let is_audio = operands
            .outputs
            .iter()
            .chain(&operands.inputs)
            .any(|operand| operand.ty == Type::AUDIO);
        let cost = 30 + if is_audio { 10 * self.scope.period.capacity } else { 0 };
        self.code().add_cost(cost as u64);
        self.code().push(Inst::Opcode {
            site,
            entry: if is_init { EntryKind::Init } else { EntryKind::Perform },
        });
    }

    /// Performs one of the language's own stateless opcodes here. Its operands must not overlap.
    pub(super) fn perform_internal(
        &mut self,
        name: &'static str,
        output: Operand,
        inputs: Vec<Operand>,
    ) {
        let Implementation::Opcode(entry_points) =
            &self.assembly.checked.registry.overloads(name)[0].declaration.implementation
        else {
            unreachable!("`{name}` is an opcode");
        };
        let site = self.add_site(name, entry_points, vec![output], inputs);
        self.call_site(site, false);
    }

    /// Copies a value of the same type, or an i-rate one to k-rate.
    pub(super) fn copy(&mut self, to: Operand, from: Binding) {
        match from {
            Binding::Stored(from) | Binding::Private(from) if from.place == to.place => {}
            Binding::Stored(from) | Binding::Private(from) if to.ty == Type::AUDIO => {
                self.copy_signal(to, from)
            }
            Binding::Stored(from) | Binding::Private(from) if !to.ty.is_scalar() => {
                self.perform_internal("#copy", to, vec![from])
            }
            _ => {
                let value = self.load(from);
                self.code().store(to.place, value);
            }
        }
    }
}
