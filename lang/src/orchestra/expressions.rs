//! Expressions, with the precedence of Csound 6.

use super::ast::{BinaryOp, Call, Expr, ExprKind, Name, UnaryOp};
use super::lexer::TokenKind;
use super::parser::{Parser, Parsing};
use crate::diagnostics::Diagnostic;
use crate::limits;
use crate::literals::unescape;

/// The operator and how tightly it binds. All group to the left, `^` too, and signs bind tightest.
fn binary_operator(symbol: &str) -> Option<(BinaryOp, u8)> {
    Some(match symbol {
        "&&" => (BinaryOp::And, 1),
        "||" => (BinaryOp::Or, 1),
        "<" => (BinaryOp::Less, 2),
        "<=" => (BinaryOp::LessOrEqual, 2),
        ">" => (BinaryOp::Greater, 2),
        ">=" => (BinaryOp::GreaterOrEqual, 2),
        "==" | "=" => (BinaryOp::Equal, 2),
        "!=" => (BinaryOp::NotEqual, 2),
        "|" => (BinaryOp::BitOr, 3),
        "&" => (BinaryOp::BitAnd, 4),
        "<<" => (BinaryOp::ShiftLeft, 5),
        ">>" => (BinaryOp::ShiftRight, 5),
        "+" => (BinaryOp::Add, 6),
        "-" => (BinaryOp::Subtract, 6),
        "*" => (BinaryOp::Multiply, 7),
        "/" => (BinaryOp::Divide, 7),
        "%" => (BinaryOp::Modulo, 7),
        "^" => (BinaryOp::Power, 8),
        "#" => (BinaryOp::BitXor, 9),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsing<Expr> {
        self.nested(|this| {
            let condition = this.operators(0)?;
            if !this.eat("?") {
                return Ok(condition);
            }
            let then = Box::new(this.expression()?);
            this.expect(":")?;
            let otherwise = Box::new(this.expression()?);
            let span = this.span_from(condition.span);
            Ok(Expr {
                kind: ExprKind::Conditional { condition: Box::new(condition), then, otherwise },
                span,
            })
        })
    }

    pub(super) fn list(&mut self) -> Parsing<Vec<Expr>> {
        // Csound lets a comma come first.
        self.eat(",");
        let mut list = vec![self.expression()?];
        while self.eat(",") {
            list.push(self.expression()?);
        }
        Ok(list)
    }

    /// The depth of operands in brackets counts too, since every walk of the tree is recursive.
    fn operators(&mut self, loosest: u8) -> Parsing<Expr> {
        let depth_beside = std::mem::take(&mut self.operator_depth);
        let parsed = self.operator_chain(loosest);
        self.operator_depth = self.operator_depth.max(depth_beside);
        parsed
    }

    fn operator_chain(&mut self, loosest: u8) -> Parsing<Expr> {
        let mut left = self.operand()?;
        while let Some((operator, binding)) =
            binary_operator(self.text(0)).filter(|(_, binding)| *binding > loosest)
        {
            let symbol = self.span();
            self.advance();
            let right = self.operators(binding)?;
            self.operator_depth += 1;
            if self.operator_depth > limits::EXPRESSION_DEPTH {
                let message = format!(
                    "this expression chains more than the limit of {} operators",
                    limits::EXPRESSION_DEPTH
                );
                return Err(Diagnostic::error(symbol, message));
            }
            left = Expr {
                span: left.span.to(right.span),
                kind: ExprKind::Binary(operator, Box::new(left), Box::new(right)),
            };
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parsing<Expr> {
        // A line that ends where an operand is due goes on in the next, if that can hold one.
        if self.is_at_line_end() {
            let line_end = self.at;
            self.skip_line_ends();
            if self.is_at_end()
                || matches!(
                    self.text(0),
                    "endin" | "endop" | "endif" | "else" | "od" | "if" | "goto" | "igoto" | "kgoto"
                )
                || self.text(1) == "="
            {
                self.at = line_end;
            }
        }
        let start = self.span();
        let kind = match (self.kind(0), self.text(0)) {
            (TokenKind::Symbol, sign @ ("+" | "-" | "!" | "~" | "¬")) => {
                self.advance();
                let operand = self.nested(Self::operand)?;
                match (sign, &operand.kind) {
                    ("+", _) => operand.kind,
                    ("-", ExprKind::Number(value)) => ExprKind::Number(-value),
                    ("-", _) => ExprKind::Unary(UnaryOp::Negate, Box::new(operand)),
                    ("!", _) => ExprKind::Unary(UnaryOp::Not, Box::new(operand)),
                    _ => ExprKind::Unary(UnaryOp::BitNot, Box::new(operand)),
                }
            }
            (TokenKind::Symbol, "(") => {
                self.advance();
                let inner = self.expression()?;
                self.close_bracket(")")?;
                inner.kind
            }
            (TokenKind::Number, digits) => {
                let hexadecimal = digits.get(2..).filter(|_| digits[1..].starts_with(['x', 'X']));
                let value = hexadecimal.map_or(digits.parse().ok(), |digits| {
                    u64::from_str_radix(digits, 16).ok().map(|value| value as f64)
                });
                let value = value.ok_or_else(|| self.unexpected("a number"))?;
                self.advance();
                ExprKind::Number(value)
            }
            (TokenKind::String, quoted) => {
                self.advance();
                let quote = if quoted.starts_with('"') { 1 } else { 2 };
                ExprKind::String(unescape(&quoted[quote..quoted.len() - quote]))
            }
            (TokenKind::Name, _)
                if self.text(1) == "(" || (self.has_rate() && self.text(3) == "(") =>
            {
                let (name, rate) = self.callee()?;
                ExprKind::Call(Call { name, rate, inputs: self.bracketed_inputs()? })
            }
            (TokenKind::Name, _) => ExprKind::Variable(self.advance().to_owned()),
            _ => return Err(self.unexpected("a value")),
        };
        let base = Expr { kind, span: self.span_from(start) };
        let indices = self.indices()?;
        if indices.is_empty() {
            return Ok(base);
        }
        Ok(Expr {
            kind: ExprKind::Index { base: Box::new(base), indices },
            span: self.span_from(start),
        })
    }

    /// Whether `opcode:rate` is next.
    pub(super) fn has_rate(&self) -> bool {
        self.text(1) == ":"
            && matches!(self.text(2), "i" | "k" | "a" | "S" | "f")
            && self.touches_previous(1)
            && self.touches_previous(2)
            && self.is_opcode(self.text(0))
    }

    pub(super) fn callee(&mut self) -> Parsing<(Name, Option<char>)> {
        let has_rate = self.has_rate();
        let name = self.name("an opcode")?;
        let rate = (has_rate && self.eat(":")).then(|| self.advance().chars().next());
        Ok((name, rate.flatten()))
    }

    pub(super) fn bracketed_inputs(&mut self) -> Parsing<Vec<Expr>> {
        self.expect("(")?;
        let inputs = if self.text(0) == ")" { Vec::new() } else { self.list()? };
        self.close_bracket(")").map(|()| inputs)
    }

    pub(super) fn indices(&mut self) -> Parsing<Vec<Expr>> {
        let mut indices = Vec::new();
        while self.eat("[") {
            indices.push(self.expression()?);
            self.close_bracket("]")?;
        }
        Ok(indices)
    }

    /// The bracket may stand on a later line.
    fn close_bracket(&mut self, bracket: &str) -> Parsing<()> {
        let line_end = self.at;
        self.skip_line_ends();
        if self.text(0) != bracket {
            self.at = line_end;
        }
        self.expect(bracket)
    }
}
