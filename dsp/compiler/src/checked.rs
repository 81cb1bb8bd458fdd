//! The orchestra after checking: names resolved, types known, and each body a flat list of steps.
//!
//! Calls and conditionals have moved out of expressions into steps of their own, so an expression
//! is pure and belongs to one pass.

use std::sync::Arc;

use endop_lang::source::{OtherEnd, Span};
use endop_runtime::header::Header;
use endop_runtime::ir::{Binary, Comparison, Unary};
use endop_runtime::opcode::{EntryPoints, Overload, Passes, Registry};
use endop_runtime::shared::InstrumentLabel;
use endop_runtime::storage::Place;
use endop_runtime::values::Type;
use rustc_hash::FxHashMap;

pub struct Checked {
    pub registry: &'static Registry,
    pub header: Header,
    pub globals: Vec<Type>,
    pub global_names: FxHashMap<String, u32>,
    pub global_body: Body,
    pub instruments: Vec<CheckedInstrument>,
    pub udos: Vec<CheckedUdo>,
    /// The overloads of each name that are in force, oldest first.
    pub udo_names: FxHashMap<String, Vec<usize>>,
    /// The opcodes of earlier text that this one has replaced.
    pub replaced_udos: Vec<usize>,
    pub builtin_calls: Vec<BuiltinCall>,
    pub other_ends: Vec<OtherEnd>,
}

/// What earlier text has defined, for one that is compiled while the piece plays.
#[derive(Clone)]
pub struct Inherited {
    pub header: Header,
    pub globals: Vec<Type>,
    pub global_names: FxHashMap<String, u32>,
    pub udos: Vec<CheckedUdo>,
    pub udo_names: FxHashMap<String, Vec<usize>>,
    pub labels: Vec<InstrumentLabel>,
}

/// A call of a built-in opcode as it was written, before anything is folded away.
pub struct BuiltinCall {
    pub overload: &'static Overload,
    pub outputs: Vec<Type>,
    /// Each with its value, if the text fixes it.
    pub inputs: Vec<(Type, Option<f64>)>,
}

#[derive(Clone)]
pub struct CheckedInstrument {
    /// Its numbers, each with the name that it stands for.
    pub ids: Vec<(u32, Option<String>)>,
    pub body: Arc<Body>,
    pub span: Span,
}

#[derive(Clone)]
pub struct CheckedUdo {
    pub span: Span,
    pub signature: Signature,
    pub body: Arc<Body>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub outputs: Vec<Port>,
    pub inputs: Vec<Port>,
}

/// One argument of a user-defined opcode.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Port {
    pub ty: Type,
    pub default: Option<f64>,
    /// The passes in which its value is copied.
    pub passes: Passes,
}

#[derive(Default)]
pub struct Body {
    pub locals: Vec<Local>,
    pub steps: Vec<(Step, Span)>,
    pub label_count: usize,
    /// The p-fields that the body assigns to.
    pub written_fields: Vec<u32>,
}

#[derive(Clone, Copy)]
pub struct Local {
    pub ty: Type,
    /// By anything but `xin`.
    pub is_written: bool,
    /// The checker made it, for one value inside one statement.
    pub is_temporary: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Local(u32),
    Global(u32),
    Field(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub usize);

pub enum Step {
    Label(Label),
    Jump {
        label: Label,
        passes: Passes,
        condition: Option<TypedExpr>,
    },
    /// Numbers and audio only. Opcodes copy the other types.
    Assign {
        target: AssignTarget,
        value: TypedExpr,
        passes: Passes,
    },
    Opcode(OpcodeCall),
    Udo(UdoCall),
    /// `xin`
    Inputs(Vec<Variable>),
    /// `xout`, of atoms.
    Outputs(Vec<TypedExpr>),
    SetKsmps(TypedExpr),
    Reinit(Label),
    EndReinit,
}

pub struct OpcodeCall {
    pub overload: &'static Overload,
    pub entry_points: &'static EntryPoints,
    pub passes: Passes,
    pub outputs: Vec<Variable>,
    /// Atoms.
    pub inputs: Vec<TypedExpr>,
    pub input_names: Vec<Box<str>>,
}

pub struct UdoCall {
    pub udo: usize,
    pub outputs: Vec<Variable>,
    /// Atoms, with the defaults filled in.
    pub inputs: Vec<TypedExpr>,
    pub ksmps: Option<TypedExpr>,
}

pub enum AssignTarget {
    Variable(Variable),
    Element(Element),
    Sample { signal: Variable, index: TypedExpr },
}

#[derive(Clone)]
pub struct Element {
    pub array: Variable,
    pub indices: Vec<TypedExpr>,
    pub span: Span,
}

#[derive(Clone)]
pub struct TypedExpr {
    pub ty: Type,
    pub kind: TypedKind,
}

#[derive(Clone)]
pub enum TypedKind {
    Number(f64),
    Text(Arc<str>),
    Variable(Variable),
    /// The local ksmps.
    Ksmps,
    /// One of the machine's flags, as 1 or 0.
    Flag(Place),
    Unary(Unary, Box<TypedExpr>),
    Binary(Binary, Box<[TypedExpr; 2]>),
    /// Truth is 1 and falsehood 0.
    Compare(Comparison, Box<[TypedExpr; 2]>),
    And(Box<[TypedExpr; 2]>),
    Or(Box<[TypedExpr; 2]>),
    Not(Box<TypedExpr>),
    /// A [`PureFunction`](endop_runtime::opcode::PureFunction) of one or two inputs.
    Function(&'static Overload, Vec<TypedExpr>),
    Element(Element),
    /// The element's checked position among all the array's.
    Position(Element),
    /// One sample; with no index, the note's first in the period.
    Sample {
        signal: Variable,
        index: Option<Box<TypedExpr>>,
    },
    /// The size of an array's first dimension.
    Length(Variable),
}

impl TypedExpr {
    pub fn new(ty: Type, kind: TypedKind) -> Self {
        Self { ty, kind }
    }

    pub fn number(value: f64) -> Self {
        Self::new(Type::INIT, TypedKind::Number(value))
    }

    pub fn variable(variable: Variable, ty: Type) -> Self {
        Self::new(ty, TypedKind::Variable(variable))
    }

    pub fn as_number(&self) -> Option<f64> {
        if let TypedKind::Number(value) = self.kind { Some(value) } else { None }
    }

    pub fn as_variable(&self) -> Option<Variable> {
        if let TypedKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    /// Whether it has a place in memory that an opcode can read.
    pub fn is_atom(&self) -> bool {
        matches!(self.kind, TypedKind::Number(_) | TypedKind::Text(_) | TypedKind::Variable(_))
    }

    pub fn not(self) -> Self {
        Self::new(self.ty, TypedKind::Not(Box::new(self)))
    }
}

impl Body {
    /// The user-defined opcodes that it calls itself.
    pub fn called_udos(&self) -> impl Iterator<Item = usize> {
        self.steps
            .iter()
            .filter_map(|(step, _)| if let Step::Udo(call) = step { Some(call.udo) } else { None })
    }

    /// Whether the init pass can jump over this step.
    pub fn can_skip_at_init(&self, index: usize) -> bool {
        let mut is_jumped_to = vec![false; self.label_count];
        for (step, _) in &self.steps[..index] {
            if let Step::Jump { label, passes, .. } = step {
                is_jumped_to[label.0] |= passes.has_init();
            }
        }
        self.steps[index..]
            .iter()
            .any(|(step, _)| matches!(step, Step::Label(label) if is_jumped_to[label.0]))
    }
}
