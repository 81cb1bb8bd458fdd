//! `#define`, `#undef`, `#include` and the conditionals.

use std::sync::Arc;

use super::{Macro, MacroInput, Preprocessor, TextKind, is_name_byte, split_name};
use crate::diagnostics::Diagnostic;
use crate::limits;
use crate::source::Span;

pub const DIRECTIVES: [&str; 9] =
    ["define", "undef", "include", "includestr", "ifdef", "ifndef", "else", "end", "endif"];

impl MacroInput {
    /// Takes `#` and a directive's word, if they are next.
    fn take_directive(&mut self) -> Option<&'static str> {
        let start = self.at;
        self.eat("#").then(|| self.skip_spaces())?;
        let word = self.skip_while(is_name_byte);
        let known = DIRECTIVES.into_iter().find(|known| *known == word);
        if known.is_none() {
            self.at = start;
        }
        known
    }

    fn take_name(&mut self) -> Result<String, String> {
        self.skip_spaces();
        match self.skip_while(is_name_byte) {
            name if name.starts_with(|first: char| !first.is_ascii_digit()) => Ok(name.to_owned()),
            _ => Err("a macro's name, which starts with a letter, must follow this".to_owned()),
        }
    }

    /// Where a macro is only spoken of, Csound lets a `$` come before its name.
    fn take_mentioned_name(&mut self) -> Result<String, String> {
        self.skip_spaces();
        self.eat("$");
        self.take_name()
    }

    fn take_definition(&mut self) -> Result<(String, Macro), String> {
        let name = self.take_name()?;
        let mut parameters = Vec::new();
        self.skip_spaces();
        if self.eat("(") {
            let list = self.skip_while(|byte| byte != b')');
            parameters.extend(list.split(['\'', '#']).map(|parameter| parameter.trim().to_owned()));
            // As in Csound, a separator at the end adds one that has no name.
            let named = parameters.strip_suffix(&[String::new()]).filter(|named| !named.is_empty());
            let is_bad = |name: &String| name.is_empty() || !name.bytes().all(is_name_byte);
            if !self.eat(")") || named.unwrap_or(&parameters).iter().any(is_bad) {
                return Err(format!(
                    "the parameters of `{name}` must be names, with `'` or `#` between them"
                ));
            }
            if parameters.len() > limits::MACRO_ARGUMENTS {
                return Err(format!(
                    "`{name}` has more than the limit of {} parameters",
                    limits::MACRO_ARGUMENTS
                ));
            }
        }
        while !self.skip_while(|byte| byte.is_ascii_whitespace()).is_empty()
            || self.skip_comment().is_some()
        {}
        if !self.eat("#") {
            return Err(format!("the text of `{name}` must stand between two `#`"));
        }
        let start = self.at;
        let is_closing = |(at, _): &(usize, _)| !self.rest()[..*at].ends_with('\\');
        let length = self.rest().match_indices('#').find(is_closing).map(|(length, _)| length);
        let end =
            start + length.ok_or_else(|| format!("the text of `{name}` has no closing `#`"))?;
        self.at = end + 1;
        let body =
            MacroInput { at: start, end, arguments: None, has_escapes: true, ..self.clone() };
        Ok((name, Macro { parameters: parameters.into(), body }))
    }

    /// Skips to just after the `#else` or `#end` that belongs to the open condition, and says which.
    fn skip_branch(&mut self) -> Option<&'static str> {
        let mut depth = 0usize;
        while self.at < self.end {
            self.skip_while(|byte| !matches!(byte, b'#' | b';' | b'/'));
            match self.take_directive() {
                Some("ifdef" | "ifndef") => depth += 1,
                Some("end" | "endif") if depth > 0 => depth -= 1,
                Some(word @ ("end" | "endif" | "else")) if depth == 0 => return Some(word),
                Some("define") => drop(self.take_definition()),
                Some(_) => {}
                None if self.skip_comment().is_some() => {}
                None => self.at = (self.at + 1).min(self.end),
            }
        }
        None
    }
}

impl Preprocessor<'_> {
    /// Carries out the directive at the `#` that is next. Says whether there was one.
    pub(super) fn directive(&mut self) -> bool {
        let depth = self.stack.len();
        let Some(top) = self.stack.last_mut() else { return false };
        let start = top.at;
        let Some(word) = top.take_directive() else { return false };
        let span = top.span(start, top.at);
        let done = match word {
            "define" => top.take_definition().map(|(name, definition)| {
                if self.text_kind == TextKind::Orchestra {
                    self.piece.orchestra_macros.push(name.clone());
                }
                Arc::make_mut(&mut self.macros).insert(name, definition);
            }),
            "undef" => top
                .take_mentioned_name()
                .map(|name| drop(Arc::make_mut(&mut self.macros).remove(&name))),
            "ifdef" | "ifndef" => top.take_mentioned_name().map(|name| {
                self.open_conditions.push(span);
                if self.macros.contains_key(&name) != (word == "ifdef") {
                    self.skip_branch();
                }
            }),
            "include" | "includestr" => self.include(span, word == "includestr"),
            _ if self.open_conditions.is_empty() => {
                Err(format!("there is no `#ifdef` for this `#{word}`"))
            }
            "else" => {
                self.skip_branch();
                Ok(())
            }
            _ => {
                self.open_conditions.pop();
                Ok(())
            }
        };
        // A directive that fails may have searched all the text after it.
        let reached = |own: &MacroInput| if done.is_ok() { own.at } else { own.end };
        let scanned = self.stack.get(depth - 1).map_or(start, reached) - start;
        if let Err(message) = done {
            self.report(Diagnostic::error(span, message));
        }
        self.spend_on_scan(scanned);
        self.spend(limits::BYTES_PER_CALL);
        true
    }

    fn skip_branch(&mut self) {
        let Some(top) = self.stack.last_mut() else { return };
        if let Some("end" | "endif") = top.skip_branch() {
            self.open_conditions.pop();
        }
    }

    fn include(&mut self, directive: Span, expands_macros: bool) -> Result<(), String> {
        let Some(top) = self.stack.last_mut() else { return Ok(()) };
        top.skip_spaces();
        let start = top.at;
        // Any character can stand for the quotes.
        let mut letters = top.rest().lines().next().unwrap_or_default().chars();
        let quote = letters.next().map(|quote| if quote == '<' { '>' } else { quote });
        let quoted =
            quote.and_then(|quote| Some((quote, letters.as_str().split_once(quote)?.0.to_owned())));
        let (quote, mut name) =
            quoted.ok_or("a file's name in straight quotes must follow this")?;
        top.at += name.len() + 2 * quote.len_utf8();
        let site = directive.to(top.span(start, top.at));
        if expands_macros {
            name = self.expand_name(&name);
        }

        let includer = self
            .piece
            .sources
            .file(site)
            .filter(|file| file.base > 1)
            .map(|file| (file.name.clone(), file.base));
        let key = (name, includer.as_ref().map_or(0, |(_, base)| *base));
        let text = match self.included.get(&key) {
            Some(&text) => text,
            None => {
                let (name, text) = self
                    .piece
                    .includes
                    .read(&key.0, includer.as_ref().map(|(name, _)| name.as_str()))?;
                let text = self.piece.sources.add(&name, text)?;
                *self.included.entry(key).or_insert(text)
            }
        };
        let origin = self.piece.sources.origin(site, true);
        // The file's last line ends with the file.
        self.push(MacroInput::generated("\n", site), site);
        if let Some(text) = self.written(Span { origin, ..text }) {
            self.push(text, site);
        }
        Ok(())
    }

    fn expand_name(&self, name: &str) -> String {
        let mut parts = name.split('$');
        let mut expanded = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (name, rest) = split_name(part);
            expanded
                .push_str(self.macros.get(name).map_or(name, |definition| definition.body.rest()));
            expanded.push_str(rest.strip_prefix('.').unwrap_or(rest));
        }
        expanded
    }
}
