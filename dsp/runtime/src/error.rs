//! A fault with its place in the piece.

use endop_lang::source::Span;
use endop_units::fault::Fault;

#[derive(Clone, Debug)]
pub struct RunError {
    pub fault: Fault,
    pub opcode: Option<&'static str>,
    pub span: Span,
}
