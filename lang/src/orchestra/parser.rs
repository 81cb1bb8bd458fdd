//! The parser's state, and the orchestra's outer structure.

use rustc_hash::FxHashSet;

use super::ExpandedOrchestra;
use super::ast::{Instrument, InstrumentId, Item, Name, Orchestra, Statement, Udo};
use super::lexer::{Token, TokenKind, tokens};
use crate::diagnostics::{Diagnostic, report, typographic_help};
use crate::limits;
use crate::source::Span;

pub(super) type Parsing<T> = Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    source: &'a ExpandedOrchestra,
    /// The last is a line end, which the parser never moves past.
    tokens: Vec<Token>,
    pub at: usize,
    is_builtin: &'a dyn Fn(&str) -> bool,
    udo_names: FxHashSet<&'a str>,
    /// The names that have been given values, which may be named like opcodes.
    pub variables: FxHashSet<String>,
    nesting: usize,
    /// The depth of the current expression's tree so far.
    pub operator_depth: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub fn new(
        source: &'a ExpandedOrchestra,
        is_builtin: &'a dyn Fn(&str) -> bool,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let end = Token { kind: TokenKind::LineEnd, bytes: source.text.len()..source.text.len() };
        let tokens = tokens(&source.text)
            .filter(|token| token.kind != TokenKind::Comment)
            .chain([end])
            .collect();
        Self {
            source,
            tokens,
            at: 0,
            is_builtin,
            udo_names: Default::default(),
            variables: Default::default(),
            nesting: 0,
            operator_depth: 0,
            diagnostics,
        }
    }

    fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self, ahead: usize) -> TokenKind {
        self.token(ahead).kind
    }

    pub fn text(&self, ahead: usize) -> &'a str {
        &self.source.text[self.token(ahead).bytes.clone()]
    }

    /// Whether no space comes before the token.
    pub fn touches_previous(&self, ahead: usize) -> bool {
        self.token(ahead - 1).bytes.end == self.token(ahead).bytes.start
    }

    pub fn span(&self) -> Span {
        self.source.span(self.token(0).bytes.clone())
    }

    /// From `start` to the last token taken.
    pub fn span_from(&self, start: Span) -> Span {
        start.to(self.source.span(self.tokens[self.at.saturating_sub(1)].bytes.clone()))
    }

    pub fn is_at_end(&self) -> bool {
        self.at + 1 >= self.tokens.len()
    }

    pub fn is_at_line_end(&self) -> bool {
        self.kind(0) == TokenKind::LineEnd
    }

    pub fn is_opcode(&self, name: &str) -> bool {
        self.udo_names.contains(name) || (self.is_builtin)(name)
    }

    pub fn advance(&mut self) -> &'a str {
        let text = self.text(0);
        self.at += usize::from(!self.is_at_end());
        text
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.text(0) == text;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Parsing<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub fn name(&mut self, role: &str) -> Parsing<Name> {
        match self.kind(0) {
            TokenKind::Name => Ok(Name { span: self.span(), text: self.advance().to_owned() }),
            _ => Err(self.unexpected(role)),
        }
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let message = match self.kind(0) {
            TokenKind::OpenString => "this string is never closed".to_owned(),
            TokenKind::LineEnd => format!("expected {expected} before the end of the line"),
            _ => format!(
                "expected {expected}, not `{}`",
                self.text(0).chars().take(40).collect::<String>()
            ),
        };
        let help = self.text(0).chars().next().and_then(typographic_help);
        Diagnostic::error(self.span(), message).with_any_help(help)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        report(self.diagnostics, diagnostic);
    }

    pub fn skip_line_ends(&mut self) {
        while self.is_at_line_end() && !self.is_at_end() {
            self.advance();
        }
    }

    /// Reports an error and goes on at the end of its line.
    pub fn recover<T>(&mut self, parsed: Parsing<T>) -> Option<T> {
        let report = |error| {
            self.report(error);
            while !self.is_at_line_end() {
                self.advance();
            }
        };
        parsed.map_err(report).ok()
    }

    pub fn expect_line_end(&mut self) -> Parsing<()> {
        if self.is_at_line_end() { Ok(()) } else { Err(self.unexpected("the end of the line")) }
    }

    /// Parses something inside brackets or a block.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsing<T>) -> Parsing<T> {
        if self.nesting == limits::NESTING {
            return Err(Diagnostic::nested_too_deep(self.span()));
        }
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    pub fn orchestra(mut self) -> Orchestra {
        let (mut items, mut statements) = (Vec::new(), Vec::new());
        loop {
            self.skip_line_ends();
            match self.text(0) {
                _ if self.is_at_end() => return Orchestra { items },
                "instr" => items.push(Item::Instrument(self.instrument())),
                "opcode" => items.extend(self.udo().map(Item::Udo)),
                _ => self.statement(&mut statements),
            }
            items.extend(statements.drain(..).map(Item::Global));
        }
    }

    fn body(&mut self, opening: Span, closing: &str) -> Vec<Statement> {
        let mut body = Vec::new();
        loop {
            self.skip_line_ends();
            if self.is_at_end() || matches!(self.text(0), "instr" | "opcode") {
                self.report(Diagnostic::error(
                    opening,
                    format!("there is no `{closing}` for this"),
                ));
                return body;
            }
            if matches!(self.text(0), "endin" | "endop") {
                if let Err(error) = self.expect(closing) {
                    self.report(error);
                    self.advance();
                }
                return body;
            }
            self.statement(&mut body);
        }
    }

    fn instrument(&mut self) -> Instrument {
        let start = self.span();
        self.advance();
        let ids = self.instrument_ids();
        let (ids, span) = (self.recover(ids).unwrap_or_default(), self.span_from(start));
        Instrument { ids, body: self.body(span, "endin"), span }
    }

    fn instrument_ids(&mut self) -> Parsing<Vec<InstrumentId>> {
        let mut ids = Vec::new();
        loop {
            ids.push(match self.text(0).parse::<f64>() {
                Ok(number) if self.kind(0) == TokenKind::Number => {
                    let id = InstrumentId::Number(number as u32, self.span());
                    self.advance();
                    id
                }
                _ => {
                    let sign = if self.eat("+") { "+" } else { "" };
                    let name = self.name("an instrument's number or name")?;
                    InstrumentId::Name(Name { text: format!("{sign}{}", name.text), ..name })
                }
            });
            if !self.eat(",") {
                return self.expect_line_end().map(|()| ids);
            }
        }
    }

    fn udo(&mut self) -> Option<Udo> {
        let start = self.span();
        self.advance();
        if self.kind(0) == TokenKind::Name {
            self.udo_names.insert(self.text(0));
        }
        let head = self.udo_head();
        let (head, span) = (self.recover(head), self.span_from(start));
        let body = self.body(span, "endop");
        head.map(|[name, output_types, input_types]| Udo { name, output_types, input_types, body })
    }

    fn udo_head(&mut self) -> Parsing<[Name; 3]> {
        let head = [self.name("the opcode's name")?, self.type_letters()?, self.type_letters()?];
        self.expect_line_end().map(|()| head)
    }

    fn type_letters(&mut self) -> Parsing<Name> {
        self.expect(",")?;
        self.skip_line_ends();
        let (start, mut text) = (self.span(), String::new());
        while !self.is_at_line_end() && self.text(0) != "," {
            text.push_str(self.advance().trim_matches('"'));
        }
        if text.is_empty() {
            Err(self.unexpected("type letters or 0"))
        } else {
            Ok(Name { text, span: self.span_from(start) })
        }
    }
}
