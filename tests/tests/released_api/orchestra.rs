//! `endop_lang::orchestra`.

use std::fmt::Debug;
use std::ops::Range;

use endop_lang::orchestra::ast::{
    BinaryOp, Branch, Call, Expr, ExprKind, Instrument, InstrumentId, Item, Name, Orchestra, Pass,
    Statement, StatementKind, Target, Udo, UnaryOp,
};
use endop_lang::orchestra::lexer::{Token, TokenKind};
use endop_lang::piece::Piece;
use endop_lang::source::Span;

use crate::{AutoTraits, is};

const _: fn(&mut Piece, &dyn Fn(&str) -> bool, &dyn Fn() -> bool) -> Orchestra =
    endop_lang::orchestra::parse;

fn orchestra(value: Orchestra) {
    let Orchestra { items } = value;
    let _: Vec<Item> = items;
    implements!(Orchestra: Clone + Debug + Default + AutoTraits);
}

fn item(value: Item) {
    match value {
        Item::Global(inner) => is::<Statement>(inner),
        Item::Instrument(inner) => is::<Instrument>(inner),
        Item::Udo(inner) => is::<Udo>(inner),
    }
    implements!(Item: Clone + Debug + AutoTraits);
}

fn name(value: Name) {
    let Name { text, span } = value;
    let _: String = text;
    let _: Span = span;
    implements!(Name: Clone + Debug + PartialEq + AutoTraits);
}

fn instrument(value: Instrument) {
    let Instrument { ids, body, span } = value;
    let _: Vec<InstrumentId> = ids;
    let _: Vec<Statement> = body;
    let _: Span = span;
    implements!(Instrument: Clone + Debug + AutoTraits);
}

fn instrument_id(value: InstrumentId) {
    match value {
        InstrumentId::Number(first, second) => is::<(u32, Span)>((first, second)),
        InstrumentId::Name(inner) => is::<Name>(inner),
    }
    implements!(InstrumentId: Clone + Debug + AutoTraits);
}

fn udo(value: Udo) {
    let Udo { name, output_types, input_types, body } = value;
    let _: Name = name;
    let _: Name = output_types;
    let _: Name = input_types;
    let _: Vec<Statement> = body;
    implements!(Udo: Clone + Debug + AutoTraits);
}

fn statement(value: Statement) {
    let Statement { kind, span } = value;
    let _: StatementKind = kind;
    let _: Span = span;
    implements!(Statement: Clone + Debug + AutoTraits);
}

fn statement_kind(value: StatementKind) {
    match value {
        StatementKind::Label(inner) => is::<Name>(inner),
        StatementKind::Assign { target, value } => is::<(Target, Expr)>((target, value)),
        StatementKind::Call { outputs, call } => is::<(Vec<Target>, Call)>((outputs, call)),
        StatementKind::Goto { pass, condition, label } => {
            is::<(Pass, Option<Expr>, Name)>((pass, condition, label))
        }
        StatementKind::If { branches, otherwise } => {
            is::<(Vec<Branch>, Vec<Statement>)>((branches, otherwise))
        }
        StatementKind::While { condition, body } => is::<(Expr, Vec<Statement>)>((condition, body)),
        StatementKind::Until { condition, body } => is::<(Expr, Vec<Statement>)>((condition, body)),
    }
    implements!(StatementKind: Clone + Debug + AutoTraits);
}

fn pass(value: Pass) {
    match value {
        Pass::Both | Pass::Init | Pass::Performance => {}
    }
    implements!(Pass: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn branch(value: Branch) {
    let Branch { pass, condition, body } = value;
    let _: Pass = pass;
    let _: Expr = condition;
    let _: Vec<Statement> = body;
    implements!(Branch: Clone + Debug + AutoTraits);
}

fn target(value: Target) {
    let Target { name, dimensions, indices } = value;
    let _: Name = name;
    let _: usize = dimensions;
    let _: Vec<Expr> = indices;
    implements!(Target: Clone + Debug + AutoTraits);
}

fn call(value: Call) {
    let Call { name, rate, inputs } = value;
    let _: Name = name;
    let _: Option<char> = rate;
    let _: Vec<Expr> = inputs;
    implements!(Call: Clone + Debug + AutoTraits);
}

fn expr(value: Expr) {
    let Expr { kind, span } = value;
    let _: ExprKind = kind;
    let _: Span = span;
    implements!(Expr: Clone + Debug + AutoTraits);
}

fn expr_kind(value: ExprKind) {
    match value {
        ExprKind::Number(inner) => is::<f64>(inner),
        ExprKind::String(inner) => is::<String>(inner),
        ExprKind::Variable(inner) => is::<String>(inner),
        ExprKind::Index { base, indices } => is::<(Box<Expr>, Vec<Expr>)>((base, indices)),
        ExprKind::Call(inner) => is::<Call>(inner),
        ExprKind::Unary(first, second) => is::<(UnaryOp, Box<Expr>)>((first, second)),
        ExprKind::Binary(first, second, third) => {
            is::<(BinaryOp, Box<Expr>, Box<Expr>)>((first, second, third))
        }
        ExprKind::Conditional { condition, then, otherwise } => {
            is::<(Box<Expr>, Box<Expr>, Box<Expr>)>((condition, then, otherwise))
        }
    }
    implements!(ExprKind: Clone + Debug + AutoTraits);
}

fn unary_op(value: UnaryOp) {
    match value {
        UnaryOp::Negate | UnaryOp::Not | UnaryOp::BitNot => {}
    }
    implements!(UnaryOp: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn binary_op(value: BinaryOp) {
    match value {
        BinaryOp::Add
        | BinaryOp::Subtract
        | BinaryOp::Multiply
        | BinaryOp::Divide
        | BinaryOp::Modulo
        | BinaryOp::Power
        | BinaryOp::BitAnd
        | BinaryOp::BitOr
        | BinaryOp::BitXor
        | BinaryOp::ShiftLeft
        | BinaryOp::ShiftRight
        | BinaryOp::Less
        | BinaryOp::LessOrEqual
        | BinaryOp::Greater
        | BinaryOp::GreaterOrEqual
        | BinaryOp::Equal
        | BinaryOp::NotEqual
        | BinaryOp::And
        | BinaryOp::Or => {}
    }
    implements!(BinaryOp: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn token_kind(value: TokenKind) {
    match value {
        TokenKind::Name
        | TokenKind::Number
        | TokenKind::String
        | TokenKind::OpenString
        | TokenKind::Symbol
        | TokenKind::LineEnd
        | TokenKind::Comment
        | TokenKind::MacroCall
        | TokenKind::Directive
        | TokenKind::Unknown => {}
    }
    implements!(TokenKind: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn token(value: Token) {
    let Token { kind, bytes } = value;
    let _: TokenKind = kind;
    let _: Range<usize> = bytes;
    implements!(Token: Clone + Debug + Eq + PartialEq + AutoTraits);
}

fn tokens(text: &str) -> impl Iterator<Item = Token> {
    endop_lang::orchestra::lexer::tokens(text)
}
