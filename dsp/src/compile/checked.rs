//! The orchestra after checking: names resolved, types known, and each body a flat list of steps.
//!
//! Calls and conditionals have moved out of expressions into steps of their own, so an expression
//! is pure and belongs to one pass.

use std::rc::Rc;

use endop_lang::source::Span;

use super::operators::{Binary, Comparison, Unary};
use crate::header::Header;
use crate::opcode::{Calls, Overload, Passes, Place};
use crate::values::{Kind, Type};

pub struct Checked {
    pub header: Header,
    pub globals: Vec<Type>,
    pub global_body: Body,
    pub instruments: Vec<Instrument>,
    pub udos: Vec<Udo>,
    pub builtin_calls: Vec<BuiltinCall>,
}

/// A call of a built-in opcode as it was written, before anything is folded away.
pub struct BuiltinCall {
    pub overload: &'static Overload,
    pub outputs: Vec<Type>,
    /// Each with its value, if the text fixes it.
    pub inputs: Vec<(Type, Option<f64>)>,
}

pub struct Instrument {
    /// Its numbers, each with the name that it stands for.
    pub ids: Vec<(u32, Option<String>)>,
    pub body: Body,
    pub span: Span,
}

pub struct Udo {
    pub span: Span,
    pub signature: Signature,
    pub body: Body,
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
    /// The passes in which its value crosses.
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
        condition: Option<Expr>,
    },
    /// Numbers and audio only. Opcodes copy the other types.
    Assign {
        target: Target,
        value: Expr,
        passes: Passes,
    },
    Opcode(OpcodeCall),
    Udo(UdoCall),
    /// `xin`
    Inputs(Vec<Variable>),
    /// `xout`, of atoms.
    Outputs(Vec<Expr>),
    SetKsmps(Expr),
    Reinit(Label),
    EndReinit,
}

pub struct OpcodeCall {
    pub overload: &'static Overload,
    pub calls: &'static Calls,
    pub passes: Passes,
    pub outputs: Vec<Variable>,
    /// Atoms.
    pub inputs: Vec<Expr>,
    pub input_names: Vec<Box<str>>,
}

pub struct UdoCall {
    pub udo: usize,
    pub outputs: Vec<Variable>,
    /// Atoms, with the defaults filled in.
    pub inputs: Vec<Expr>,
    pub ksmps: Option<Expr>,
}

pub enum Target {
    Variable(Variable),
    Element(Element),
    Sample { signal: Variable, index: Expr },
}

#[derive(Clone)]
pub struct Element {
    pub array: Variable,
    pub indices: Vec<Expr>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Expr {
    pub ty: Type,
    pub kind: ExprKind,
}

#[derive(Clone)]
pub enum ExprKind {
    Number(f64),
    Text(Rc<str>),
    Variable(Variable),
    /// The local ksmps.
    Ksmps,
    /// One of the machine's flags, as 1 or 0.
    Flag(Place),
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<[Expr; 2]>),
    /// Truth is 1 and falsehood 0.
    Compare(Comparison, Box<[Expr; 2]>),
    And(Box<[Expr; 2]>),
    Or(Box<[Expr; 2]>),
    Not(Box<Expr>),
    /// A [`crate::opcode::Function`] of one or two inputs.
    Function(&'static Overload, Vec<Expr>),
    Element(Element),
    /// The element's checked position among all the array's.
    Position(Element),
    /// One sample; with no index, the note's first in the period.
    Sample {
        signal: Variable,
        index: Option<Box<Expr>>,
    },
    /// The size of an array's first dimension.
    Length(Variable),
}

impl Expr {
    pub fn new(ty: Type, kind: ExprKind) -> Self {
        Self { ty, kind }
    }

    pub fn number(value: f64) -> Self {
        Self::new(Type::INIT, ExprKind::Number(value))
    }

    pub fn variable(variable: Variable, ty: Type) -> Self {
        Self::new(ty, ExprKind::Variable(variable))
    }

    pub fn as_number(&self) -> Option<f64> {
        if let ExprKind::Number(value) = self.kind { Some(value) } else { None }
    }

    pub fn as_variable(&self) -> Option<Variable> {
        if let ExprKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    /// Whether it has a place in memory that an opcode can read.
    pub fn is_atom(&self) -> bool {
        matches!(self.kind, ExprKind::Number(_) | ExprKind::Text(_) | ExprKind::Variable(_))
    }

    pub fn not(self) -> Self {
        Self::new(self.ty, ExprKind::Not(Box::new(self)))
    }
}

impl Passes {
    pub fn has_init(self) -> bool {
        self != Self::Performance
    }

    pub fn has_performance(self) -> bool {
        self != Self::Init
    }

    /// When a value of this type is computed or copied by `=`.
    pub fn of_assignment(ty: Type) -> Self {
        match (ty.kind, ty.is_array) {
            (Kind::Init, _) | (Kind::Text, false) => Self::Init,
            (Kind::Control | Kind::Audio, false) => Self::Performance,
            _ => Self::Both,
        }
    }
}

impl Body {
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
