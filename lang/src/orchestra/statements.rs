//! Statements and blocks.

use super::ast::{
    BinaryOp, Branch, Call, Expr, ExprKind, Name, Pass, Statement, StatementKind, Target,
};
use super::lexer::TokenKind;
use super::parser::{Parser, Parsing};
use crate::diagnostics::Diagnostic;
use crate::source::Span;

const OUTER_WORDS: [&str; 4] = ["endin", "endop", "instr", "opcode"];
const CLOSING_WORDS: [&str; 6] = ["elseif", "else", "endif", "fi", "od", "enduntil"];

fn jump_pass(word: &str) -> Option<Pass> {
    match word {
        "goto" => Some(Pass::Both),
        "igoto" => Some(Pass::Init),
        "kgoto" => Some(Pass::Performance),
        _ => None,
    }
}

fn compound_operator(symbol: &str) -> Option<BinaryOp> {
    match symbol {
        "+=" => Some(BinaryOp::Add),
        "-=" => Some(BinaryOp::Subtract),
        "*=" => Some(BinaryOp::Multiply),
        "/=" => Some(BinaryOp::Divide),
        _ => None,
    }
}

fn could_be_variable(name: &str) -> bool {
    name.strip_prefix('g').unwrap_or(name).starts_with(['i', 'k', 'a', 'S', 'f', 'p'])
}

impl Parser<'_> {
    /// Adds the statements of one line or block. It always takes at least one token.
    pub(super) fn statement(&mut self, statements: &mut Vec<Statement>) {
        let start = self.span();
        let parsed = self.statement_kinds(start);
        let span = self.span_from(start);
        statements.extend(
            self.recover(parsed).into_iter().flatten().map(|kind| Statement { kind, span }),
        );
    }

    fn statement_kinds(&mut self, start: Span) -> Parsing<Vec<StatementKind>> {
        let kind = match self.text(0) {
            _ if self.text(1) == ":" && self.is_at_label() && !self.has_rate() => {
                let label = self.label()?;
                self.advance();
                StatementKind::Label(label)
            }
            "if" => self.conditional(start)?,
            word @ ("while" | "until") => {
                self.advance();
                let condition = self.expression().and_then(|condition| {
                    self.skip_line_ends();
                    self.expect("do").map(|()| condition)
                });
                let condition = self
                    .recover(condition)
                    .unwrap_or(Expr { kind: ExprKind::Number(0.0), span: start });
                let body = self.block()?;
                self.close(start, &["od", "enduntil"]);
                if word == "while" {
                    StatementKind::While { condition, body }
                } else {
                    StatementKind::Until { condition, body }
                }
            }
            word if CLOSING_WORDS.contains(&word) || OUTER_WORDS.contains(&word) => {
                return Err(Diagnostic::error(
                    start,
                    format!("there is nothing open for `{word}` to close"),
                ));
            }
            word if jump_pass(word).is_some() => self.jump(None)?,
            _ => return self.call_or_assignment(),
        };
        Ok(vec![kind])
    }

    /// A name or a whole number.
    fn is_at_label(&self) -> bool {
        self.kind(0) == TokenKind::Name || self.text(0).parse::<u32>().is_ok()
    }

    fn label(&mut self) -> Parsing<Name> {
        if !self.is_at_label() {
            return Err(self.unexpected("a label"));
        }
        Ok(Name { span: self.span(), text: self.advance().to_owned() })
    }

    fn jump(&mut self, condition: Option<Expr>) -> Parsing<StatementKind> {
        let pass = jump_pass(self.advance()).unwrap_or(Pass::Both);
        let label = self.label()?;
        self.expect_line_end().map(|()| StatementKind::Goto { pass, condition, label })
    }

    fn block(&mut self) -> Parsing<Vec<Statement>> {
        self.nested(|this| {
            let mut body = Vec::new();
            loop {
                this.skip_line_ends();
                let word = this.text(0);
                if this.is_at_end()
                    || OUTER_WORDS.contains(&word)
                    || (CLOSING_WORDS.contains(&word) && this.text(1) != ":")
                {
                    return Ok(body);
                }
                this.statement(&mut body);
            }
        })
    }

    fn close(&mut self, opening: Span, words: &[&str]) {
        if !words.iter().any(|word| self.eat(word)) {
            self.report(Diagnostic::error(opening, format!("there is no `{}` for this", words[0])));
        }
    }

    fn conditional(&mut self, start: Span) -> Parsing<StatementKind> {
        let mut branches = Vec::new();
        while self.eat(if branches.is_empty() { "if" } else { "elseif" }) {
            let opens_block = (0..)
                .map(|ahead| (self.kind(ahead), self.text(ahead)))
                .take_while(|(kind, _)| *kind != TokenKind::LineEnd)
                .any(|(_, word)| word.ends_with("then"));
            let condition = match self.expression() {
                Ok(condition) if branches.is_empty() && jump_pass(self.text(0)).is_some() => {
                    return self.jump(Some(condition));
                }
                Err(error) if !opens_block => return Err(error),
                condition => condition,
            };
            let head = condition.and_then(|condition| {
                let passes =
                    [("then", Pass::Both), ("ithen", Pass::Init), ("kthen", Pass::Performance)];
                let pass = passes.into_iter().find(|(word, _)| self.eat(word));
                pass.map(|(_, pass)| (pass, condition))
                    .ok_or_else(|| self.unexpected("`then` or `goto`"))
            });
            let (pass, condition) = self
                .recover(head)
                .unwrap_or((Pass::Both, Expr { kind: ExprKind::Number(0.0), span: start }));
            branches.push(Branch { pass, condition, body: self.block()? });
        }
        let otherwise = if self.eat("else") { self.block()? } else { Vec::new() };
        self.close(start, &["endif", "fi"]);
        Ok(StatementKind::If { branches, otherwise })
    }

    /// Whether the line starts with outputs, and not with its opcode.
    fn starts_with_outputs(&self) -> bool {
        let (first, second) = (self.text(0), self.text(1));
        if second == "," && self.is_opcode(first) && !self.variables.contains(first) {
            return self.has_list_of_outputs();
        }
        if matches!(second, "=" | "," | "[") || compound_operator(second).is_some() {
            return true;
        }
        let second_is_opcode = self.is_opcode(second) && !self.variables.contains(second);
        let second_is_called = matches!(self.text(2), "(" | ":") && self.touches_previous(2);
        match self.kind(1) {
            TokenKind::Name if self.is_opcode(first) => {
                let takes_label = first.ends_with("goto") || self.kind(2) == TokenKind::LineEnd;
                could_be_variable(first) && second_is_opcode && !second_is_called && !takes_label
            }
            // If neither word is an opcode, one is misspelt, and a variable shows by its type letter.
            TokenKind::Name => {
                (second_is_opcode && !second_is_called)
                    || (could_be_variable(first) && !self.variables.contains(second))
            }
            _ => false,
        }
    }

    /// Whether names with commas between them lead up to an opcode or to `=`.
    fn has_list_of_outputs(&self) -> bool {
        let mut ahead = 0;
        while self.kind(ahead) == TokenKind::Name {
            ahead += 1;
            while self.text(ahead) == "[" && self.text(ahead + 1) == "]" {
                ahead += 2;
            }
            if self.text(ahead) != "," {
                return self.text(ahead) == "=" || self.kind(ahead) == TokenKind::Name;
            }
            ahead += 1;
        }
        false
    }

    fn call_or_assignment(&mut self) -> Parsing<Vec<StatementKind>> {
        let mut outputs = Vec::new();
        if self.starts_with_outputs() {
            outputs.push(self.target()?);
            while self.eat(",") {
                self.skip_line_ends();
                outputs.push(self.target()?);
            }
        }
        let symbol = self.span();
        let kinds = if self.eat("=") {
            let values = self.list()?;
            assignments(outputs, values, symbol)?
        } else if let (Some(operator), [target]) = (compound_operator(self.text(0)), &outputs[..]) {
            self.advance();
            let value = self.expression()?;
            let (span, operands) = (value.span, (Box::new(read_of(target)), Box::new(value)));
            let value = Expr { kind: ExprKind::Binary(operator, operands.0, operands.1), span };
            vec![StatementKind::Assign { target: outputs.remove(0), value }]
        } else {
            let (name, rate) = self.callee()?;
            let inputs = self.statement_inputs()?;
            vec![StatementKind::Call { outputs, call: Call { name, rate, inputs } }]
        };
        self.expect_line_end().map(|()| kinds)
    }

    /// With or without brackets around them all.
    fn statement_inputs(&mut self) -> Parsing<Vec<Expr>> {
        if self.is_at_line_end() {
            return Ok(Vec::new());
        }
        // Csound lets a comma follow the opcode's name.
        self.eat(",");
        let start = self.at;
        if self.text(0) == "(" {
            let inputs = self.bracketed_inputs()?;
            if self.is_at_line_end() {
                return Ok(inputs);
            }
            self.at = start;
        }
        self.list()
    }

    fn target(&mut self) -> Parsing<Target> {
        let name = self.name("a variable")?;
        self.variables.insert(name.text.clone());
        let mut dimensions = 0;
        while self.text(0) == "[" && self.text(1) == "]" {
            self.at += 2;
            dimensions += 1;
        }
        Ok(Target {
            name,
            dimensions,
            indices: if dimensions == 0 { self.indices()? } else { Vec::new() },
        })
    }
}

fn read_of(Target { name: Name { text, span }, indices, .. }: &Target) -> Expr {
    let variable = Expr { kind: ExprKind::Variable(text.clone()), span: *span };
    if indices.is_empty() {
        return variable;
    }
    Expr {
        kind: ExprKind::Index { base: Box::new(variable), indices: indices.clone() },
        span: *span,
    }
}

fn assignments(
    outputs: Vec<Target>,
    mut values: Vec<Expr>,
    symbol: Span,
) -> Parsing<Vec<StatementKind>> {
    if outputs.len() == values.len() {
        return Ok(outputs
            .into_iter()
            .zip(values)
            .map(|(target, value)| StatementKind::Assign { target, value })
            .collect());
    }
    let message = format!(
        "there are {} variables to the left of `=` and {} values to its right",
        outputs.len(),
        values.len()
    );
    let mut error = Diagnostic::error(symbol, message);
    match (values.pop().map(|value| value.kind), &values[..]) {
        (Some(ExprKind::Call(call)), []) => return Ok(vec![StatementKind::Call { outputs, call }]),
        (Some(ExprKind::Number(_)), [_]) => {
            error = error.with_help("write a decimal point, not a decimal comma")
        }
        _ => {}
    }
    Err(error)
}
