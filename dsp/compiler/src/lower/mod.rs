//! Turns checked bodies into an init and a performance function for each routine.

mod constants;
mod expressions;
mod opcodes;
mod periods;
mod routines;
mod signals;
mod steps;
mod storage;
mod udo_bodies;

use endop_lang::diagnostics::Diagnostic;
use endop_lang::source::Span;
use endop_runtime::ir::{FIRST_EXIT, Function, Inst, Register};
use endop_runtime::opcode::{CallSite, Passes};
use endop_runtime::runner::{Check, Exit, Routine};
use endop_runtime::storage::{Base, Constant, Layout, Operand, Place};
use endop_runtime::values::Type;

use self::constants::Reach;
use self::routines::Variants;
pub use self::storage::GlobalArea;
use self::storage::{Area, MAX_AREA_BYTES, Period};
use self::udo_bodies::Arguments;
use crate::builder::{Builder, Mark};
use crate::checked::{Body, Checked, TypedExpr, TypedKind, Variable};

/// The routines are the global statements, each instrument, and then the opcodes that are called.
pub struct Lowered {
    pub routines: Vec<Routine>,
    /// Two for each routine.
    pub functions: Vec<Function>,
    pub sites: Vec<CallSite>,
    pub exits: Vec<Exit>,
    pub globals: Layout,
    pub global_variables: Vec<Operand>,
    pub constants: Vec<(u32, Constant)>,
    /// The highest p-field that each routine names.
    pub highest_fields: Vec<usize>,
}

/// What all the routines of a program add to while they are lowered.
struct Assembly<'a> {
    checked: &'a Checked,
    globals: GlobalArea,
    sites: Vec<CallSite>,
    exits: Vec<Exit>,
    variants: Variants,
    /// Whether an init pass may have to wait.
    is_live: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum LoweredPass {
    Init,
    Perform,
}

/// What a variable stands for in one inlined copy of its body.
#[derive(Clone, Copy, PartialEq)]
enum Binding {
    Number(f64),
    Stored(Operand),
    /// In memory that only the code which computes it ever writes.
    Private(Operand),
}

/// One inlined copy of a body.
struct Scope<'a> {
    body: &'a Body,
    /// Given a place when first used.
    locals: Vec<Option<Binding>>,
    /// The p-fields of which an opcode has its own copy.
    fields: Vec<(u32, Operand)>,
    period: Period,
    /// The period that `ksmps` means in the init pass: the caller's until `setksmps`.
    init_period: Period,
    /// For each pass and label: the target of forward jumps and, once it is placed, of backward ones.
    labels: [Vec<(Mark, Option<Mark>)>; 2],
    init_end: Mark,
    reach: Reach,
    /// Set while a reinit pass that began in this scope runs.
    reinit_flag: Option<Place>,
}

/// Lowers one routine.
struct Lowering<'a, 'b> {
    assembly: &'b mut Assembly<'a>,
    frame: Area,
    builders: [Builder; 2],
    pass: LoweredPass,
    span: Span,
    scope: Scope<'a>,
    /// The opcodes that are being inlined, outermost first.
    inlining: Vec<usize>,
    highest_field: usize,
}

pub fn lower(
    checked: &Checked,
    globals: GlobalArea,
    is_live: bool,
    is_cancelled: &dyn Fn() -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lowered> {
    let mut assembly = Assembly {
        checked,
        globals,
        sites: Vec::new(),
        exits: Vec::new(),
        variants: Variants::new(checked),
        is_live,
    };
    let whole = Period {
        capacity: checked.header.ksmps,
        is_exact: true,
        is_local: false,
        clock: Period::FRAME_CLOCK,
    };
    let mut bodies = std::iter::once(&checked.global_body)
        .chain(checked.instruments.iter().map(|instrument| &*instrument.body));
    let (mut routines, mut functions, mut highest_fields) = (Vec::new(), Vec::new(), Vec::new());
    while !is_cancelled() {
        let lowering = if let Some(body) = bodies.next() {
            let mut lowering = Lowering::new(&mut assembly, whole);
            lowering.inline(body, Arguments::default());
            lowering
        } else if let Some(variant) = assembly.variants.get(routines.len()) {
            let mut lowering = Lowering::new(&mut assembly, variant.period);
            lowering.udo_routine(variant);
            lowering
        } else {
            let Assembly {
                globals: GlobalArea { area, variables, constants, .. },
                sites,
                exits,
                ..
            } = assembly;
            let (globals, global_variables) = (area.layout, variables);
            return Some(Lowered {
                routines,
                functions,
                sites,
                exits,
                globals,
                global_variables,
                constants,
                highest_fields,
            });
        };
        let Lowering { frame, builders, highest_field, span, .. } = lowering;
        if frame.layout.bytes.max(assembly.globals.area.layout.bytes) > MAX_AREA_BYTES {
            let message = format!(
                "the variables here need more than the limit of {} MB",
                MAX_AREA_BYTES >> 20
            );
            diagnostics.push(Diagnostic::error(span, message));
            return None;
        }
        routines.push(Routine { layout: frame.layout });
        functions.extend(builders.map(Builder::finish));
        highest_fields.push(highest_field);
    }
    None
}

impl<'a> Scope<'a> {
    fn new(body: &'a Body, period: Period, builders: &mut [Builder; 2]) -> Self {
        let labels = builders
            .each_mut()
            .map(|code| (0..body.label_count).map(|_| (code.new_mark(), None)).collect());
        let init_end = builders[LoweredPass::Init as usize].new_mark();
        let locals = vec![None; body.locals.len()];
        Self {
            body,
            locals,
            fields: Vec::new(),
            period,
            init_period: period,
            labels,
            init_end,
            reach: Reach::new(body),
            reinit_flag: None,
        }
    }
}

impl Assembly<'_> {
    fn add_exit(&mut self, exit: Exit) -> u32 {
        self.exits.push(exit);
        FIRST_EXIT + self.exits.len() as u32 - 1
    }
}

impl<'a, 'b> Lowering<'a, 'b> {
    fn new(assembly: &'b mut Assembly<'a>, period: Period) -> Self {
        let mut builders = [Builder::new(), Builder::new()];
        // The scope around the routine's body, whose variables and labels are never used.
        let scope = Scope::new(&assembly.checked.global_body, period, &mut builders);
        let (pass, span) = (LoweredPass::Init, Span::default());
        Self {
            assembly,
            frame: Area::frame(),
            builders,
            pass,
            span,
            scope,
            inlining: Vec::new(),
            highest_field: 3,
        }
    }

    fn code(&mut self) -> &mut Builder {
        &mut self.builders[self.pass as usize]
    }

    fn in_passes(&mut self, passes: Passes, mut emit: impl FnMut(&mut Self)) {
        let earlier = self.pass;
        for (pass, is_wanted) in [
            (LoweredPass::Init, passes.has_init()),
            (LoweredPass::Perform, passes.has_performance()),
        ] {
            if is_wanted {
                self.pass = pass;
                emit(self);
            }
        }
        self.pass = earlier;
    }

    fn guard(&mut self, holds: Register, check: Check, span: Span, details: [Register; 2]) {
        let code = self.assembly.add_exit(Exit::Failed(check, span));
        self.code().push(Inst::Guard { holds, code, details });
    }

    fn temporary(&mut self, ty: Type) -> Operand {
        self.frame.variable(ty, self.scope.period.capacity)
    }

    fn value(&mut self, variable: Variable) -> Binding {
        match variable {
            Variable::Global(index) => {
                Binding::Stored(self.assembly.globals.variables[index as usize])
            }
            Variable::Field(number) => {
                let own = self
                    .scope
                    .fields
                    .iter()
                    .find(|(own, _)| *own == number)
                    .map(|(_, operand)| *operand);
                Binding::Stored(own.unwrap_or_else(|| self.note_field(number)))
            }
            Variable::Local(index) => self.scope.locals[index as usize].unwrap_or_else(|| {
                let local = self.scope.body.locals[index as usize];
                let operand = self.temporary(local.ty);
                let value = if local.is_temporary {
                    Binding::Private(operand)
                } else {
                    Binding::Stored(operand)
                };
                *self.scope.locals[index as usize].insert(value)
            }),
        }
    }

    fn note_field(&mut self, number: u32) -> Operand {
        self.highest_field = self.highest_field.max(number as usize);
        Operand {
            place: Place { base: Base::Fields, offset: number * size_of::<f64>() as u32 },
            ty: Type::INIT,
        }
    }

    fn atom(&mut self, atom: &TypedExpr) -> Binding {
        match &atom.kind {
            TypedKind::Number(value) => Binding::Number(*value),
            TypedKind::Text(text) => Binding::Stored(self.assembly.globals.text(text)),
            TypedKind::Variable(variable) => self.value(*variable),
            _ => unreachable!("the checker passes only atoms"),
        }
    }

    fn operand(&mut self, value: Binding) -> Operand {
        match value {
            Binding::Number(number) => self.assembly.globals.number(number),
            Binding::Stored(operand) | Binding::Private(operand) => operand,
        }
    }

    fn variable(&mut self, variable: Variable) -> Operand {
        let value = self.value(variable);
        self.operand(value)
    }
}
