//! The orchestra's syntax tree.

use crate::source::Span;

/// A parsed orchestra, with its items in the order written.
#[derive(Clone, Debug, Default)]
pub struct Orchestra {
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub enum Item {
    /// A statement outside any instrument, header assignments such as `sr = 48000` included.
    Global(Statement),
    Instrument(Instrument),
    Udo(Udo),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Instrument {
    /// `instr 1, 2, Bell` has three.
    pub ids: Vec<InstrumentId>,
    pub body: Vec<Statement>,
    /// The `instr` line.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum InstrumentId {
    Number(u32, Span),
    Name(Name),
}

/// A user-defined opcode.
#[derive(Clone, Debug)]
pub struct Udo {
    pub name: Name,
    /// The type letters as written, without spaces: `0`, `aa`, `k[]S`.
    pub output_types: Name,
    pub input_types: Name,
    pub body: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Label(Name),
    /// `target = value`. `a += b` arrives as `a = a + b`, and `a, b = 1, 2` as one statement each.
    Assign {
        target: Target,
        value: Expr,
    },
    /// `outputs opcode inputs`, also `opcode(inputs)` alone on a line and `a, b = opcode(inputs)`.
    /// `xin`, `xout`, `setksmps`, `init`, `reinit`, `rireturn`, `tigoto`, `timout`, `cggoto` and
    /// `loop_lt` are calls too, and a label among their inputs is a [`ExprKind::Variable`].
    Call {
        outputs: Vec<Target>,
        call: Call,
    },
    /// `goto`, `igoto` or `kgoto`, alone or after `if condition`.
    Goto {
        pass: Pass,
        condition: Option<Expr>,
        label: Name,
    },
    /// `if`, any `elseif`s and an optional `else`.
    If {
        branches: Vec<Branch>,
        otherwise: Vec<Statement>,
    },
    While {
        condition: Expr,
        body: Vec<Statement>,
    },
    Until {
        condition: Expr,
        body: Vec<Statement>,
    },
}

/// The pass that a jump or branch names: `igoto` and `ithen`, `kgoto` and `kthen`, or neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    Both,
    Init,
    Performance,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub pass: Pass,
    pub condition: Expr,
    pub body: Vec<Statement>,
}

/// Where a result goes: `kValue`, `kGrid[][]` or `kGrid[kRow][kColumn]`.
#[derive(Clone, Debug)]
pub struct Target {
    pub name: Name,
    /// The number of empty `[]` pairs, which declare an array.
    pub dimensions: usize,
    pub indices: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub name: Name,
    /// The letter in `name:rate`.
    pub rate: Option<char>,
    pub inputs: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Number(f64),
    /// A `"quoted"` or `{{ braced }}` string, with its escapes resolved.
    String(String),
    /// Any bare name: a variable, a p-field, `sr`, `0dbfs` or a label.
    Variable(String),
    /// `array[i][j]`, or one sample of an audio signal.
    Index {
        base: Box<Expr>,
        indices: Vec<Expr>,
    },
    Call(Call),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Conditional {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// `==`, or `=` inside a condition.
    Equal,
    NotEqual,
    And,
    Or,
}
