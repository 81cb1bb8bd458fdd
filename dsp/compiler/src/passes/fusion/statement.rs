//! One statement, with its maths where that is known.

use endop_runtime::ir::{
    Address, BasicBlock, Class, Extent, Function, Inst, Map, Op, Register, SampleLoop,
};
use endop_runtime::opcode::CallSite;
use endop_runtime::opcode::tracing::{Trace, TraceStep};
use endop_runtime::storage::{Base, Place};
use endop_runtime::values::Type;

use super::{NoteMemory, sample_loops};
use crate::passes::footprint::Footprint;

/// A longer expression has a loop's worth of work by itself.
const MAX_FUSED_MAP_STEPS: usize = 100;

/// A statement as it was lowered.
pub enum Original {
    Inst(Inst),
    /// See [`sample_loops::own_blocks`].
    Blocks(Vec<BasicBlock>),
}

pub struct FusedStatement {
    pub original: Original,
    pub footprint: Footprint,
    /// That of an opcode, or one made from a map.
    pub trace: Option<Trace>,
    /// For a map: the trace's register for each of the function's that it reads.
    pub outer_registers: Vec<(Register, Register)>,
    /// The clock that must show a whole period.
    pub clock: Option<Place>,
    /// Control values, which are there only after the loop.
    pub late_outputs: Vec<Place>,
    /// Whether no sample waits for another, and all its arithmetic can be done in pairs.
    pub is_parallel: bool,
    /// About how many cycles a sample takes, if it waits for the one before.
    pub tick_cycles: usize,
}

impl FusedStatement {
    pub fn new(inst: Inst, trace: Option<Trace>, sites: &[CallSite]) -> Self {
        let mut statement = Self {
            footprint: Footprint::of(&inst, sites),
            trace,
            outer_registers: Vec::new(),
            clock: None,
            late_outputs: Vec::new(),
            is_parallel: false,
            tick_cycles: 0,
            original: Original::Inst(inst),
        };
        match &statement.original {
            Original::Inst(Inst::Opcode { site, .. }) => {
                let site = &sites[*site];
                statement.clock = Some(Place { base: Base::Frame, offset: site.clock_offset });
                let late = site.outputs.iter().filter(|output| output.ty != Type::AUDIO);
                statement.late_outputs = late.map(|output| output.place).collect();
                statement.tick_cycles = site.entry_points.tick_cycles;
            }
            Original::Inst(Inst::Map(map)) => {
                statement.trace = trace_of_map(map, &mut statement.outer_registers);
                if let Extent::Sounding { clock, .. } = map.extent {
                    statement.clock = Some(clock);
                }
            }
            _ => {}
        }
        statement.is_parallel = statement.trace.as_ref().is_some_and(is_parallel);
        statement
    }

    /// Nothing unless the body can be read as a trace.
    pub fn of_sample_loop(
        function: &Function,
        sample_loop: &SampleLoop,
        memory: &NoteMemory,
    ) -> Option<Self> {
        let trace = sample_loops::trace(function, sample_loop, memory)?;
        let (mut footprint, mut late_outputs) = (Footprint::default(), Vec::new());
        for step in &trace.steps {
            match *step {
                TraceStep::Set(_, Op::Load(Address::Slot(place) | Address::Sample(place, _))) => {
                    footprint.reads.push(place)
                }
                TraceStep::Store(Address::Sample(place, _), _) => footprint.writes.push(place),
                TraceStep::Store(Address::Slot(place), _) => late_outputs.push(place),
                _ => {}
            }
        }
        footprint.writes.extend(&late_outputs);
        Some(Self {
            original: Original::Blocks(sample_loops::own_blocks(function, sample_loop)),
            footprint,
            outer_registers: Vec::new(),
            clock: Some(sample_loop.clock),
            late_outputs,
            is_parallel: is_parallel(&trace),
            tick_cycles: trace.each_sample.len(),
            trace: Some(trace),
        })
    }

    /// The samples that it goes through, if it can take turns with others.
    pub fn shared_samples(&self) -> Option<usize> {
        let trace = self.trace.as_ref().filter(|trace| !trace.stands_alone)?;
        Some(trace.samples).filter(|&samples| samples > 1)
    }

    /// Whether it works on signals alone, in places that its footprint names.
    pub fn is_plain_audio(&self, sites: &[CallSite]) -> bool {
        match (&self.trace, self.site()) {
            (Some(trace), _) => trace.samples > 1,
            (None, Some(site)) => {
                let operands = || sites[site].outputs.iter().chain(&sites[site].inputs);
                sites[site].audio_capacity > 1
                    && self.footprint.touches().writing().is_empty()
                    && self.late_outputs.is_empty()
                    && operands().all(|operand| operand.ty.is_signal())
                    && operands().any(|operand| operand.ty == Type::AUDIO)
            }
            _ => false,
        }
    }

    /// A call is far likelier to than inlined maths, unless that is there to catch a NaN.
    pub fn is_apt_to_fail(&self) -> bool {
        self.trace.as_ref().is_none_or(|trace| !trace.finite_inputs.is_empty())
    }

    pub fn each_sample(&self) -> &[TraceStep] {
        self.trace.as_ref().map_or(&[], |trace| &trace.steps[trace.each_sample.clone()])
    }

    /// Without the loads of what is at hand or is the same for every sample.
    pub fn loop_steps(&self) -> usize {
        let is_free = |step: &&TraceStep| {
            matches!(
                step,
                TraceStep::Set(
                    _,
                    Op::Float(_) | Op::Int(_) | Op::Load(Address::Slot(_) | Address::Sample(..))
                )
            )
        };
        self.each_sample().iter().filter(|step| !is_free(step)).count()
    }

    /// The numbers that it changes from sample to sample.
    pub fn state(&self) -> impl Iterator<Item = (Place, Register)> {
        self.each_sample().iter().filter_map(|step| match *step {
            TraceStep::Store(Address::Slot(place), value) => Some((place, value)),
            _ => None,
        })
    }

    pub fn site(&self) -> Option<usize> {
        match self.original {
            Original::Inst(Inst::Opcode { site, .. }) => Some(site),
            _ => None,
        }
    }
}

/// Nothing unless it goes through whole variables.
fn trace_of_map(map: &Map, outer_registers: &mut Vec<(Register, Register)>) -> Option<Trace> {
    let (Extent::First(samples) | Extent::Sounding { samples, .. }) = map.extent else {
        return None;
    };
    if map.body.len() > MAX_FUSED_MAP_STEPS {
        return None;
    }
    let at_index = |address| match address {
        Address::Sample(place, None) => Some(Address::Sample(place, Some(Trace::INDEX))),
        _ => None,
    };
    let mut trace = Trace { registers: vec![Class::Int], samples, ..Trace::default() };
    let mut names: Vec<(Register, Register)> = Vec::new();
    let find = |names: &[(Register, Register)], wanted| {
        names.iter().rfind(|(_, own)| *own == wanted).map(|(name, _)| *name)
    };
    let mut name = |names: &mut Vec<_>, register: Register, is_operand: bool| {
        find(names, register).unwrap_or_else(|| {
            trace.registers.push(Class::Float);
            let pair = (Register(trace.registers.len() as u32 - 1), register);
            outer_registers.extend(is_operand.then_some(pair));
            names.push(pair);
            pair.0
        })
    };
    for &(register, op) in &map.body {
        let op = match op {
            Op::Load(address) => Op::Load(at_index(address)?),
            op => {
                op.visit_operands(&mut |operand| _ = name(&mut names, operand, true));
                op.renamed(|operand| find(&names, operand).unwrap_or(operand))
            }
        };
        trace.steps.push(TraceStep::Set(name(&mut names, register, false), op));
    }
    trace
        .steps
        .push(TraceStep::Store(at_index(map.destination)?, name(&mut names, map.result, true)));
    trace.each_sample = 0..trace.steps.len();
    Some(trace)
}

fn is_parallel(trace: &Trace) -> bool {
    let is_sample = |address: &Address| {
        matches!(address, Address::Sample(_, Some(Trace::INDEX)) | Address::Item(_, Trace::INDEX))
    };
    let mut varies = vec![false; trace.registers.len()];
    varies[Trace::INDEX.index()] = true;
    trace.kernel.is_none()
        && trace.steps[trace.each_sample.clone()].iter().all(|step| match step {
            TraceStep::Set(register, op) => {
                op.visit_operands(&mut |operand| {
                    varies[register.index()] |= varies[operand.index()]
                });
                match op {
                    Op::Load(address) => is_sample(address) || matches!(address, Address::Slot(_)),
                    Op::LoadFlag(address) => matches!(address, Address::Slot(_)),
                    Op::Unary(..) | Op::Binary(..) | Op::Compare(..) => true,
                    Op::Select(..) if trace.registers[register.index()] == Class::Float => true,
                    _ => !varies[register.index()],
                }
            }
            TraceStep::Store(address, _) => is_sample(address),
            TraceStep::Require(_) | TraceStep::RefreshIf(_) => false,
        })
}
