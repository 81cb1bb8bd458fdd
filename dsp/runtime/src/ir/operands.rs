//! Visiting and renaming the registers that an instruction reads.

use super::{Address, Extent, Inst, Op, Register};

impl Address {
    pub(crate) fn visit_registers(&self, visit: &mut impl FnMut(Register)) {
        match *self {
            Self::Slot(_) | Self::Sample(_, None) => {}
            Self::Sample(_, Some(only)) | Self::Field(only, _) => visit(only),
            Self::Item(items, index) => [items, index].into_iter().for_each(visit),
        }
    }

    pub fn renamed(self, new: impl Fn(Register) -> Register) -> Self {
        match self {
            Self::Slot(_) => self,
            Self::Sample(place, index) => Self::Sample(place, index.map(new)),
            Self::Item(items, index) => Self::Item(new(items), new(index)),
            Self::Field(pointer, offset) => Self::Field(new(pointer), offset),
        }
    }
}

impl Op {
    pub fn visit_operands(&self, visit: &mut impl FnMut(Register)) {
        match *self {
            Self::Float(_) | Self::Int(_) => {}
            Self::Load(address) | Self::LoadFlag(address) => address.visit_registers(visit),
            Self::Copy(x)
            | Self::Splat(x)
            | Self::Lane(x, _)
            | Self::Reinterpret(x)
            | Self::Unary(_, x)
            | Self::ToInt(x)
            | Self::ToFloat(x) => visit(x),
            Self::Binary(_, x, y)
            | Self::Join(x, y)
            | Self::Compare(_, x, y)
            | Self::Apply(_, x, y)
            | Self::ApplyIfChanged(_, x, y, _)
            | Self::IntBinary(_, x, y)
            | Self::IntCompare(_, x, y) => [x, y].into_iter().for_each(visit),
            Self::Select(x, y, z) => [x, y, z].into_iter().for_each(visit),
        }
    }

    /// The same operation on other registers.
    pub fn renamed(self, new: impl Fn(Register) -> Register) -> Self {
        match self {
            Self::Float(_) | Self::Int(_) => self,
            Self::Copy(x) => Self::Copy(new(x)),
            Self::Splat(x) => Self::Splat(new(x)),
            Self::Join(x, y) => Self::Join(new(x), new(y)),
            Self::Lane(x, lane) => Self::Lane(new(x), lane),
            Self::Load(address) => Self::Load(address.renamed(new)),
            Self::LoadFlag(address) => Self::LoadFlag(address.renamed(new)),
            Self::Reinterpret(x) => Self::Reinterpret(new(x)),
            Self::Unary(operator, x) => Self::Unary(operator, new(x)),
            Self::Binary(operator, x, y) => Self::Binary(operator, new(x), new(y)),
            Self::Compare(comparison, x, y) => Self::Compare(comparison, new(x), new(y)),
            Self::Apply(kernel, x, y) => Self::Apply(kernel, new(x), new(y)),
            Self::ApplyIfChanged(kernel, x, y, memory) => {
                Self::ApplyIfChanged(kernel, new(x), new(y), memory)
            }
            Self::IntBinary(operator, x, y) => Self::IntBinary(operator, new(x), new(y)),
            Self::IntCompare(comparison, x, y) => Self::IntCompare(comparison, new(x), new(y)),
            Self::ToInt(x) => Self::ToInt(new(x)),
            Self::ToFloat(x) => Self::ToFloat(new(x)),
            Self::Select(x, y, z) => Self::Select(new(x), new(y), new(z)),
        }
    }
}

impl Inst {
    pub fn visit_operands(&self, visit: &mut impl FnMut(Register)) {
        match self {
            Self::Set(_, op) => op.visit_operands(visit),
            Self::Store(address, value) => {
                address.visit_registers(visit);
                visit(*value);
            }
            Self::Map(map) => {
                if let Extent::Between(start, end) = map.extent {
                    [start, end].into_iter().for_each(&mut *visit);
                }
                map.body.iter().for_each(|(_, op)| op.visit_operands(visit));
                map.destination.visit_registers(visit);
                visit(map.result);
            }
            Self::WritesItems(_) | Self::Opcode { .. } => {}
            Self::Guard { holds, details, .. } => {
                [*holds, details[0], details[1]].into_iter().for_each(visit)
            }
        }
    }
}
