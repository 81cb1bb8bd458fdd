//! Writes the loop over the samples: one at a time, or two neighbours at a time.

use endop_runtime::ir::{Address, Class, Comparison, Inst, IntOp, Op, Register};
use endop_runtime::opcode::tracing::{Trace, TraceStep};
use endop_runtime::storage::Place;
use rustc_hash::FxHashMap;

use super::NoteMemory;
use super::part::Part;
use super::rates::Rate;
use super::writer::LoopWriter;

/// A loop over pairs of up to so many steps in all is written out in full.
const MAX_UNROLLED_STEPS: usize = 32;
/// The numbers that a recursive loop can keep in registers, leaving some for its arithmetic.
const FLOAT_REGISTERS: usize = 12;

/// The function's register for each of a trace's.
type Names = Vec<Option<Register>>;

/// Where a signal's current sample is.
#[derive(Clone, Copy, PartialEq)]
enum AtHand {
    Whole(Register),
    InLane(Register, u8),
}

/// One turn of a loop.
struct Iteration {
    index: Register,
    signals: FxHashMap<Place, AtHand>,
}

/// How to get each pair of steady operands of twins, by their registers in the two traces.
type SteadyPairs = FxHashMap<[Register; 2], Op>;

enum Worker<'p, 'a> {
    Single(&'p Part<'a>, Names),
    Twins([&'p Part<'a>; 2], SteadyPairs),
}

fn operands(step: &TraceStep) -> Vec<Register> {
    let mut operands = Vec::new();
    step.visit_operands(&mut |operand| operands.push(operand));
    operands
}

impl LoopWriter<'_> {
    /// `groups` has the size of each group of neighbouring parts, which is 2 for twins.
    pub(super) fn write_recursion(
        &mut self,
        parts: &mut [Part],
        groups: &[usize],
        memory: &mut NoteMemory,
    ) {
        let (samples, mut rest) = (parts[0].trace.samples, parts);
        let groups = groups.iter().filter_map(|&size| rest.split_off_mut(..size));
        let groups: Vec<_> = groups.collect();
        let state: Vec<_> = groups.iter().flat_map(|group| self.load_state(group)).collect();
        // A number for which there is no register is loaded in the loop, which is cheaper than spilling.
        let (mut room, mut parked) = (FLOAT_REGISTERS.saturating_sub(state.len()), 0);
        let workers = groups.into_iter().map(|group| match group {
            [first, second] => {
                let mut park = || {
                    parked += 1;
                    memory.scratch_pair(parked - 1)
                };
                let pairs = self.join_steady_operands([first, second], &mut room, &mut park);
                Worker::Twins([first, second], pairs)
            }
            _ => {
                let part = &mut group[0];
                self.name_steady_operands(part, &mut room);
                Worker::Single(part, part.names.clone())
            }
        });
        let workers = workers.collect();
        self.repeat(samples, 1, |this, index| this.write_sample(workers, Class::Float, index));
        self.state.clear();
        for (places, variable) in state {
            for (lane, &place) in places.iter().enumerate() {
                let value = match places.len() {
                    1 => variable,
                    _ => self.set(Class::Float, Op::Lane(variable, lane as u8)),
                };
                self.code.store(place, value);
            }
        }
    }

    /// Gives a loop variable for each number that the parts change, with its place in each part.
    fn load_state(&mut self, group: &[Part]) -> Vec<(Vec<Place>, Register)> {
        let mut twin_state = group.get(1).into_iter().flat_map(|twin| twin.statement.state());
        let mut state = Vec::new();
        for (place, value) in group[0].statement.state() {
            let twin = twin_state.next().map(|(place, _)| place);
            if self.state.contains_key(&place) {
                continue;
            }
            let load = |place| Op::Load(Address::Slot(place));
            let (class, op) = match twin {
                Some(twin) => {
                    let [own, twin] =
                        [place, twin].map(|place| self.set(Class::Float, load(place)));
                    (Class::Pair, Op::Join(own, twin))
                }
                None => (group[0].trace.registers[value.index()], load(place)),
            };
            let variable = self.code.new_loop_variable(class);
            self.code.push(Inst::Set(variable, op));
            self.state.insert(place, variable);
            state.push((std::iter::once(place).chain(twin).collect(), variable));
        }
        state
    }

    fn name_steady_operands(&mut self, part: &mut Part, room: &mut usize) {
        for register in part.steady_operands() {
            let is_loaded = matches!(part.sources[register.index()], Some(Op::Load(_)))
                && part.trace.registers[register.index()] == Class::Float;
            if !(is_loaded && *room == 0) {
                *room -= usize::from(is_loaded);
                self.name(part, register);
            }
        }
    }

    fn join_steady_operands(
        &mut self,
        [first, second]: [&mut Part; 2],
        room: &mut usize,
        park: &mut impl FnMut() -> Place,
    ) -> SteadyPairs {
        let steps = first.sample_steps().zip(second.sample_steps());
        let both = steps.flat_map(|(own, twin)| operands(own).into_iter().zip(operands(twin)));
        let steady = both.filter(|(own, _)| first.rates.of_register(*own) < Rate::Sample);
        let mut pairs = SteadyPairs::default();
        for (own, twin) in steady.collect::<Vec<_>>() {
            pairs.entry([own, twin]).or_insert_with(|| {
                let join = Op::Join(self.name(first, own), self.name(second, twin));
                let pair = self.set(Class::Pair, join);
                if let Some(left) = room.checked_sub(1) {
                    *room = left;
                    return Op::Copy(pair);
                }
                let place = park();
                self.code.store(place, pair);
                Op::Load(Address::Slot(place))
            });
        }
        pairs
    }

    pub(super) fn write_pairs(&mut self, parts: &mut [Part]) {
        let mut pair_names = Vec::new();
        for part in parts.iter_mut() {
            let mut names = vec![None; part.names.len()];
            for register in part.steady_operands() {
                let name = self.name(part, register);
                names[register.index()] = Some(match part.trace.registers[register.index()] {
                    Class::Float => self.set(Class::Pair, Op::Splat(name)),
                    _ => name,
                });
            }
            pair_names.push(names);
        }
        let workers = || {
            let named = parts.iter().zip(&pair_names);
            named.map(|(part, names)| Worker::Single(part, names.clone())).collect()
        };
        let steps: usize = parts.iter().map(|part| part.statement.loop_steps()).sum();
        let samples = parts[0].trace.samples;
        let even = samples - samples % 2;
        if steps * even / 2 <= MAX_UNROLLED_STEPS {
            for first in (0..even).step_by(2) {
                let index = self.code.count(first);
                self.write_sample(workers(), Class::Pair, index);
            }
        } else {
            self.repeat(even, 2, |this, index| this.write_sample(workers(), Class::Pair, index));
        }
        if even < samples {
            let workers = parts.iter().map(|part| Worker::Single(part, part.names.clone()));
            let index = self.code.count(even);
            self.write_sample(workers.collect(), Class::Float, index);
        }
    }

    /// Runs `body` with each index from 0 up to `end`.
    fn repeat(&mut self, end: usize, stride: usize, body: impl FnOnce(&mut Self, Register)) {
        let index = self.code.new_loop_variable(Class::Int);
        self.code.push(Inst::Set(index, Op::Int(0)));
        let head = self.code.start_block();
        body(self, index);
        let [stride, end] = [stride, end].map(|count| self.code.count(count));
        let next = self.code.int_binary(IntOp::Add, index, stride);
        self.code.push(Inst::Set(index, Op::Copy(next)));
        let has_more = self.code.int_compare(Comparison::Less, next, end);
        self.code.repeat_if(has_more, head);
    }

    /// One sample, or two neighbours, by `width`.
    fn write_sample(&mut self, workers: Vec<Worker>, width: Class, index: Register) {
        let (mut turn, first_inst) =
            (Iteration { index, signals: FxHashMap::default() }, self.code.open_insts().len());
        for worker in workers {
            match worker {
                Worker::Single(part, names) => self.write_single(part, names, width, &mut turn),
                Worker::Twins(parts, steady) => self.write_twins(parts, &steady, &mut turn),
            }
        }
        // Each signal's last store is enough, since the statements between have it at hand.
        let (insts, mut stored) = (self.code.open_insts(), Vec::new());
        for position in (first_inst..insts.len()).rev() {
            match insts[position] {
                Inst::Store(Address::Sample(place, _), _) if stored.contains(&place) => {
                    _ = insts.remove(position)
                }
                Inst::Store(Address::Sample(place, _), _) => stored.push(place),
                _ => {}
            }
        }
    }

    fn signal(&mut self, place: Place, width: Class, turn: &mut Iteration) -> Register {
        let op = match turn.signals.get(&place) {
            Some(&AtHand::Whole(value)) => return value,
            Some(&AtHand::InLane(pair, lane)) => {
                return self.set(Class::Float, Op::Lane(pair, lane));
            }
            None => Op::Load(Address::Sample(place, Some(turn.index))),
        };
        let value = self.set(width, op);
        turn.signals.insert(place, AtHand::Whole(value));
        value
    }

    /// `names` has what is the same for all samples.
    fn write_single(&mut self, part: &Part, mut names: Names, width: Class, turn: &mut Iteration) {
        names[Trace::INDEX.index()] = Some(turn.index);
        for step in part.sample_steps() {
            step.visit_operands(&mut |operand| {
                let source =
                    || part.sources[operand.index()].expect("a value is set before its uses");
                names[operand.index()].get_or_insert_with(|| self.set(Class::Float, source()));
            });
            let name =
                |register: Register| names[register.index()].expect("it has just been named");
            match *step {
                TraceStep::Set(register, op) => {
                    let class = if width == Class::Pair {
                        width
                    } else {
                        part.trace.registers[register.index()]
                    };
                    names[register.index()] = Some(match op {
                        Op::Load(Address::Slot(place)) => {
                            self.set(class, Op::Copy(self.state[&place]))
                        }
                        Op::Load(Address::Sample(place, _)) => self.signal(place, class, turn),
                        _ => self.set(class, op.renamed(name)),
                    });
                }
                TraceStep::Store(Address::Slot(place), value) => {
                    self.code.push(Inst::Set(self.state[&place], Op::Copy(name(value))))
                }
                TraceStep::Store(address, value) => {
                    if let Address::Sample(place, _) = address {
                        turn.signals.insert(place, AtHand::Whole(name(value)));
                    }
                    self.code.push(Inst::Store(address.renamed(name), name(value)));
                }
                TraceStep::Require(_) | TraceStep::RefreshIf(_) => {
                    unreachable!("tests come before the loop")
                }
            }
        }
    }

    fn write_twins(
        &mut self,
        [first, second]: [&Part; 2],
        steady: &SteadyPairs,
        turn: &mut Iteration,
    ) {
        let mut names: Names = vec![None; first.names.len()];
        names[Trace::INDEX.index()] = Some(turn.index);
        for (step, twin_step) in first.sample_steps().zip(second.sample_steps()) {
            let both = operands(step).into_iter().zip(operands(twin_step));
            let pairs = both.map(|(own, twin)| match steady.get(&[own, twin]) {
                Some(&op) => (own, self.set(Class::Pair, op)),
                None => (own, names[own.index()].expect("a value is set before its uses")),
            });
            let pairs: Vec<_> = pairs.collect();
            let name = |register| {
                pairs.iter().find(|(own, _)| *own == register).expect("it is an operand").1
            };
            match (step, twin_step) {
                (&TraceStep::Set(register, op), &TraceStep::Set(_, twin_op)) => {
                    names[register.index()] = Some(match (op, twin_op) {
                        (Op::Load(Address::Slot(place)), _) => {
                            self.set(Class::Pair, Op::Copy(self.state[&place]))
                        }
                        (Op::Load(Address::Sample(own, _)), Op::Load(Address::Sample(twin, _))) => {
                            self.twin_signals([own, twin], turn)
                        }
                        _ => self.set(Class::Pair, op.renamed(name)),
                    });
                }
                (&TraceStep::Store(Address::Slot(place), value), _) => {
                    self.code.push(Inst::Set(self.state[&place], Op::Copy(name(value))))
                }
                (
                    &TraceStep::Store(Address::Sample(own, _), value),
                    &TraceStep::Store(Address::Sample(twin, _), _),
                ) => {
                    for (lane, place) in [(0, own), (1, twin)] {
                        turn.signals.insert(place, AtHand::InLane(name(value), lane));
                        let sample = self.signal(place, Class::Float, turn);
                        self.code
                            .push(Inst::Store(Address::Sample(place, Some(turn.index)), sample));
                    }
                }
                _ => unreachable!("twins have the same steps"),
            }
        }
    }

    fn twin_signals(&mut self, places: [Place; 2], turn: &mut Iteration) -> Register {
        if let [Some(&AtHand::InLane(pair, 0)), Some(&other)] =
            places.each_ref().map(|place| turn.signals.get(place))
            && other == AtHand::InLane(pair, 1)
        {
            return pair;
        }
        let [own, twin] = places.map(|place| self.signal(place, Class::Float, turn));
        self.set(Class::Pair, Op::Join(own, twin))
    }
}
