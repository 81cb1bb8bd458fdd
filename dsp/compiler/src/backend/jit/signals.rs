//! A map as a loop over vectors of two samples.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, F64X2, I64};
use cranelift_codegen::ir::{InstBuilder, Type, Value};
use endop_runtime::ir::{Extent, Map, Op, Register};
use endop_runtime::storage::PeriodClock;
use rustc_hash::FxHashMap;

use super::kernels::{self, RUN};
use super::translate::{MEMORY, Translator};

const SAMPLE_BYTES: usize = size_of::<f64>();
const VECTOR_BYTES: usize = 2 * SAMPLE_BYTES;
/// About how many operations one turn of a loop should hold.
const OPERATIONS_PER_TURN: usize = 8;

/// Below this, a loop in place is quicker than a call.
const FEWEST_KERNEL_SAMPLES: usize = 3 * RUN;

/// What a map works out before its loop.
struct Prepared {
    /// The first sample that each load reads.
    sources: FxHashMap<Register, (Value, i32)>,
    /// Each register from outside, as a number and as a vector.
    steady: FxHashMap<Register, [Value; 2]>,
    destination: (Value, i32),
}

impl Translator<'_> {
    pub(super) fn map(&mut self, map: &Map) {
        let prepared = self.prepare(map);
        let count = match map.extent {
            Extent::First(count) => count,
            Extent::Between(start, end) => {
                let between = [start, end].map(|index| self.value(index));
                return self.each_between(between, |this, bytes| {
                    this.compute(map, &prepared, F64, Some(bytes), 0)
                });
            }
            Extent::Sounding { clock, samples, clears_rest } => {
                let [start, end] = [offset_of!(PeriodClock, start), offset_of!(PeriodClock, end)]
                    .map(|offset| self.load(I64, clock.plus(offset)));
                if clears_rest {
                    let all =
                        [0, samples].map(|index| self.builder.ins().iconst(I64, index as i64));
                    self.each_between(all, |this, bytes| {
                        let (base, offset) = prepared.destination;
                        let (sample, zero) = (
                            this.builder.ins().iadd(base, bytes),
                            this.builder.ins().f64const(0.0),
                        );
                        this.builder.ins().store(MEMORY, zero, sample, offset);
                    });
                }
                return self.each_between([start, end], |this, bytes| {
                    this.compute(map, &prepared, F64, Some(bytes), 0)
                });
            }
        };
        if self.is_cold {
            let [start, end] =
                [0, count * SAMPLE_BYTES].map(|bytes| self.builder.ins().iconst(I64, bytes as i64));
            return self.repeat(start, end, SAMPLE_BYTES, |this, bytes| {
                this.compute(map, &prepared, F64, Some(bytes), 0)
            });
        }
        let turn_bytes =
            (OPERATIONS_PER_TURN / (map.body.len() + 1)).next_power_of_two().min(4) * VECTOR_BYTES;
        let all_bytes = count * SAMPLE_BYTES;
        let mut done_bytes = 0;
        if count >= FEWEST_KERNEL_SAMPLES && self.call_kernel(map, &prepared, count / RUN).is_some()
        {
            done_bytes = (count - count % RUN) * SAMPLE_BYTES;
        } else if all_bytes >= 2 * turn_bytes {
            done_bytes = all_bytes - all_bytes % turn_bytes;
            let [start, end] =
                [0, done_bytes].map(|bytes| self.builder.ins().iconst(I64, bytes as i64));
            self.repeat(start, end, turn_bytes, |this, bytes| {
                for offset in (0..turn_bytes).step_by(VECTOR_BYTES) {
                    this.compute(map, &prepared, F64X2, Some(bytes), offset);
                }
            });
        }
        for offset in (done_bytes..all_bytes).step_by(VECTOR_BYTES) {
            self.compute(
                map,
                &prepared,
                if offset + VECTOR_BYTES <= all_bytes { F64X2 } else { F64 },
                None,
                offset,
            );
        }
    }

    /// Runs `body` for each sample from one index up to another, with its count of bytes.
    fn each_between(&mut self, indices: [Value; 2], body: impl FnOnce(&mut Self, Value)) {
        let [start, end] =
            indices.map(|index| self.builder.ins().imul_imm_u(index, SAMPLE_BYTES as i64));
        let has_any = self.builder.ins().icmp(IntCC::UnsignedLessThan, start, end);
        let (first, done) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(has_any, first, &[], done, &[]);
        self.start_block(first);
        self.repeat(start, end, SAMPLE_BYTES, body);
        self.builder.ins().jump(done, &[]);
        self.start_block(done);
    }

    /// Does nothing unless the map is one operation that has a kernel.
    fn call_kernel(&mut self, map: &Map, prepared: &Prepared, runs: usize) -> Option<()> {
        let mut operations = map.body.iter().filter(|(_, op)| !matches!(op, Op::Load(_)));
        let (operator, inputs) = match (operations.next(), operations.next()) {
            (None, _) => (None, [map.result; 2]),
            (Some(&(result, Op::Binary(operator, x, y))), None) if result == map.result => {
                (Some(operator), [x, y])
            }
            _ => return None,
        };
        let sources = inputs.map(|input| prepared.sources.get(&input).copied());
        let kernel = kernels::find(operator, sources.map(|source| source.is_some()))?;
        let steady = inputs.iter().find_map(|input| Some(prepared.steady.get(input)?[0]));
        let [to, x, y] = [None, sources[0], sources[1]].map(|source| {
            let (base, offset) = source.unwrap_or(prepared.destination);
            self.builder.ins().iadd_imm_s(base, i64::from(offset))
        });
        let steady = steady.unwrap_or_else(|| self.builder.ins().f64const(0.0));
        let [kernel, runs] = [kernel as usize, runs].map(|number| self.pointer_to(number));
        self.builder.ins().call_indirect(self.signatures.map, kernel, &[to, x, y, runs, steady]);
        Some(())
    }

    fn prepare(&mut self, map: &Map) -> Prepared {
        let destination = self.address(map.destination);
        let mut prepared =
            Prepared { sources: FxHashMap::default(), steady: FxHashMap::default(), destination };
        let mut operands = vec![map.result];
        for (register, op) in &map.body {
            match op {
                Op::Load(address) => {
                    prepared.sources.insert(*register, self.address(*address));
                }
                _ => op.visit_operands(&mut |operand| operands.push(operand)),
            }
        }
        for operand in operands {
            if let Some(number) = self.value_if_set(operand) {
                prepared.steady.insert(operand, [number, self.builder.ins().splat(F64X2, number)]);
            }
        }
        prepared
    }

    /// Runs `body` at least once, with a count of bytes that goes from `start` up to `end`.
    fn repeat(
        &mut self,
        start: Value,
        end: Value,
        step_bytes: usize,
        body: impl FnOnce(&mut Self, Value),
    ) {
        let (head, done) = (self.builder.create_block(), self.builder.create_block());
        let bytes = self.builder.append_block_param(head, I64);
        self.builder.ins().jump(head, &[start.into()]);
        self.start_block(head);
        body(self, bytes);
        let next = self.builder.ins().iadd_imm_u(bytes, step_bytes as i64);
        let has_more = self.builder.ins().icmp(IntCC::UnsignedLessThan, next, end);
        self.builder.ins().brif(has_more, head, &[next.into()], done, &[]);
        self.start_block(done);
    }

    /// One sample or one vector, at `bytes` and `offset` past the first.
    fn compute(
        &mut self,
        map: &Map,
        prepared: &Prepared,
        ty: Type,
        bytes: Option<Value>,
        offset: usize,
    ) {
        let locate = |this: &mut Self, (base, first): (Value, i32)| {
            (
                bytes.map_or(base, |bytes| this.builder.ins().iadd(base, bytes)),
                first + offset as i32,
            )
        };
        let steady = prepared
            .steady
            .iter()
            .map(|(&register, values)| (register, values[usize::from(ty.is_vector())]));
        let mut values: FxHashMap<_, _> = steady.collect();
        for (register, op) in &map.body {
            let value = match *op {
                Op::Unary(operator, x) => self.unary(operator, values[&x]),
                Op::Binary(operator, x, y) => self.binary(operator, values[&x], values[&y]),
                _ => {
                    let (base, offset) = locate(self, prepared.sources[register]);
                    self.builder.ins().load(ty, MEMORY, base, offset)
                }
            };
            values.insert(*register, value);
        }
        let (base, offset) = locate(self, prepared.destination);
        self.builder.ins().store(MEMORY, values[&map.result], base, offset);
    }
}
