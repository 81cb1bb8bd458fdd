//! Runs the IR as it stands. It is the reference for the machine code.

use endop_runtime::header::Header;
use endop_runtime::ir::{
    Address, Class, Extent, FAULTED, FINISHED, Function, Inst, Map, Op, Register, Terminator,
};
use endop_runtime::machine::Machine;
use endop_runtime::opcode::CallSite;
use endop_runtime::runner::Code;
use endop_runtime::storage::{Base, PeriodClock};
use endop_units::memory::Buffer;

pub struct Interpreter {
    functions: Vec<Function>,
    sites: *const CallSite,
    header: Header,
}

// SAFETY: the sites are only read, and are themselves `Sync`.
unsafe impl Send for Interpreter {}
// SAFETY: as above.
unsafe impl Sync for Interpreter {}

impl Interpreter {
    pub fn new(functions: Vec<Function>, sites: &[CallSite], header: &Header) -> Self {
        Self { functions, sites: sites.as_ptr(), header: *header }
    }
}

impl Code for Interpreter {
    unsafe fn call(&self, function: usize, entry: u32, machine: *mut Machine) -> u32 {
        let function = &self.functions[function];
        let mut registers = Buffer::new();
        // SAFETY: the caller's promise covers the machine and every address that the function forms.
        unsafe {
            if let Err(fault) = registers.resize((*machine).pool(), function.registers.len()) {
                return (*machine).fail_without_place(fault);
            }
            Activation { interpreter: self, function, machine, registers: &mut registers }
                .run(entry)
        }
    }
}

/// One call of one function.
struct Activation<'a> {
    interpreter: &'a Interpreter,
    function: &'a Function,
    machine: *mut Machine,
    /// The bits of each.
    registers: &'a mut [u64],
}

impl Activation<'_> {
    fn int(&self, register: Register) -> u64 {
        self.registers[register.index()]
    }

    fn float(&self, register: Register) -> f64 {
        f64::from_bits(self.int(register))
    }

    /// # Safety
    /// As for [`Code::call`].
    unsafe fn run(&mut self, entry: u32) -> u32 {
        let mut block = &self.function.blocks[self.function.entries[entry as usize]];
        loop {
            for inst in &block.insts {
                // SAFETY: the caller's promise.
                let code = unsafe { self.execute(inst) };
                if code != FINISHED {
                    return code;
                }
            }
            block = &self.function.blocks[match block.terminator {
                Terminator::Jump(target) => target,
                Terminator::Branch { condition, then, .. } if self.int(condition) != 0 => then,
                Terminator::Branch { otherwise, .. } => otherwise,
                Terminator::Exit { code, .. } => return code,
            }];
        }
    }

    /// # Safety
    /// As for [`Code::call`].
    #[inline(always)]
    unsafe fn execute(&mut self, inst: &Inst) -> u32 {
        // SAFETY: the compiler forms only addresses inside the machine's areas, or behind a guard.
        unsafe {
            match inst {
                Inst::Set(register, op) => self.registers[register.index()] = self.evaluate(op, 0),
                Inst::Store(address, value) => *self.pointer(address) = self.int(*value),
                Inst::Map(map) => self.map(map),
                Inst::WritesItems(_) => {}
                Inst::Opcode { site, entry } => {
                    let site = &*self.interpreter.sites.add(*site);
                    let entry = site.entry(*entry);
                    return if entry(self.machine, site) == FINISHED { FINISHED } else { FAULTED };
                }
                Inst::Guard { holds, code, details } if self.int(*holds) == 0 => {
                    (*self.machine).details =
                        details.map(|detail| match self.function.class(detail) {
                            Class::Float | Class::Pair => self.float(detail),
                            Class::Int => self.int(detail) as i64 as f64,
                        });
                    return *code;
                }
                Inst::Guard { .. } => {}
            }
        }
        FINISHED
    }

    /// # Safety
    /// As for [`Code::call`].
    unsafe fn map(&mut self, map: &Map) {
        // SAFETY: every signal in a map has room for its extent.
        unsafe {
            let destination = self.pointer(&map.destination);
            let samples = match map.extent {
                Extent::First(count) => 0..count,
                Extent::Between(start, end) => self.int(start) as usize..self.int(end) as usize,
                Extent::Sounding { clock, samples, clears_rest } => {
                    let PeriodClock { start, end, .. } = *(*self.machine).address(clock).cast();
                    if clears_rest {
                        (0..start)
                            .chain(end..samples)
                            .for_each(|sample| *destination.add(sample) = 0);
                    }
                    start..end
                }
            };
            for sample in samples {
                for (register, op) in &map.body {
                    self.registers[register.index()] = self.evaluate(op, sample);
                }
                *destination.add(sample) = self.int(map.result);
            }
        }
    }

    /// # Safety
    /// The machine is valid.
    #[inline(always)]
    unsafe fn pointer(&self, address: &Address) -> *mut u64 {
        // SAFETY: the caller's promise.
        let locate = |place| unsafe { (*self.machine).address(place).cast::<u64>() };
        match *address {
            Address::Slot(place) if place.base == Base::Machine => {
                self.machine.wrapping_byte_add(place.offset as usize).cast()
            }
            Address::Slot(place) | Address::Sample(place, None) => locate(place),
            Address::Sample(place, Some(index)) => {
                locate(place).wrapping_add(self.int(index) as usize)
            }
            Address::Field(pointer, offset) => {
                std::ptr::with_exposed_provenance_mut(self.int(pointer) as usize + offset as usize)
            }
            Address::Item(items, index) => {
                std::ptr::with_exposed_provenance_mut::<u64>(self.int(items) as usize)
                    .wrapping_add(self.int(index) as usize)
            }
        }
    }

    /// # Safety
    /// As for [`Code::call`], with `sample` zero or inside a map's extent.
    #[inline(always)]
    unsafe fn evaluate(&self, op: &Op, sample: usize) -> u64 {
        match *op {
            Op::Float(value) => value.to_bits(),
            Op::Int(value) => value as u64,
            Op::Splat(_) | Op::Join(..) | Op::Lane(..) => {
                unreachable!("only machine code has pairs")
            }
            Op::Copy(x) | Op::Reinterpret(x) => self.int(x),
            // SAFETY: the caller's promise.
            Op::LoadFlag(ref address) => unsafe { *self.pointer(address).cast::<u8>() }.into(),
            // SAFETY: the caller's promise.
            Op::Load(ref address) => unsafe { *self.pointer(address).add(sample) },
            Op::Unary(operator, x) => operator.apply(self.float(x)).to_bits(),
            Op::Binary(operator, x, y) => operator.apply(self.float(x), self.float(y)).to_bits(),
            Op::Compare(comparison, x, y) => comparison.holds(self.float(x), self.float(y)).into(),
            Op::Apply(kernel, x, y) | Op::ApplyIfChanged(kernel, x, y, _) => {
                kernel(self.float(x), self.float(y), &self.interpreter.header).to_bits()
            }
            Op::IntBinary(operator, x, y) => operator.apply(self.int(x), self.int(y)),
            Op::IntCompare(comparison, x, y) => comparison.holds(self.int(x), self.int(y)).into(),
            Op::ToInt(x) => self.float(x) as i64 as u64,
            Op::ToFloat(x) => (self.int(x) as i64 as f64).to_bits(),
            Op::Select(condition, then, otherwise) => {
                self.int(if self.int(condition) != 0 { then } else { otherwise })
            }
        }
    }
}
