//! What could be typed next, and which argument is being typed.

use std::collections::BTreeMap;
use std::ops::Range;

use endop_dsp::reference;
use endop_lang::orchestra::lexer::{TokenKind, tokens};

use super::highlight::{HEADER_NAMES, KEYWORDS, TokenClass};
use super::symbols::Symbols;
use super::{SectionView, TextBuffer};

const MAX_CANDIDATES: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub name: String,
    pub class: TokenClass,
}

#[derive(Debug, PartialEq)]
pub struct OpenCall<'a> {
    pub name: &'a str,
    /// From 0.
    pub argument: usize,
}

/// The name at a place, with its `$` if it is a macro.
pub fn name_at(buffer: &TextBuffer, at: usize) -> Range<usize> {
    let word = buffer.word_at(at);
    let is_macro = buffer.text()[buffer.window().start..word.start].ends_with('$');
    word.start - usize::from(is_macro)..word.end
}

/// The instrument or UDO around a place, as far as that place.
fn scope_before(buffer: &TextBuffer, at: usize) -> &str {
    let start = buffer.region(SectionView::Orchestra).map_or(at, |region| region.start.min(at));
    let text = &buffer.text()[start..at];
    let is_edge = |line: &&str| {
        matches!(line.split_whitespace().next(), Some("instr" | "opcode" | "endin" | "endop"))
    };
    let inside: usize =
        text.split_inclusive('\n').rev().take_while(|line| !is_edge(line)).map(str::len).sum();
    &text[text.len() - inside..]
}

/// The names that fit the typed one, the best first.
pub fn candidates(buffer: &TextBuffer, symbols: &Symbols, typed: Range<usize>) -> Vec<Candidate> {
    let (view, prefix) = (buffer.view_at(typed.start), &buffer.text()[typed.clone()]);
    let mut names = BTreeMap::new();
    if prefix.starts_with('$') || view == SectionView::Score {
        names.extend(symbols.macros(view).keys().map(|name| (name.as_str(), TokenClass::Macro)));
    } else if view == SectionView::Orchestra {
        let scope = scope_before(buffer, typed.start);
        let locals = tokens(scope)
            .filter(|token| token.kind == TokenKind::Name)
            .map(|token| &scope[token.bytes])
            .filter(|name| symbols.is_variable(name));
        // The half-typed name may itself have been analysed as a global, so it is left out.
        let globals = symbols.globals.iter().map(String::as_str).filter(|name| *name != prefix);
        names.extend(locals.chain(globals).map(|name| (name, TokenClass::of_variable(name))));
        names.extend(reference::names().into_iter().map(|name| (name, TokenClass::Opcode)));
        names.extend(symbols.udos.keys().map(|name| (name.as_str(), TokenClass::Opcode)));
        names.extend(
            KEYWORDS.into_iter().chain(HEADER_NAMES).map(|name| (name, TokenClass::Keyword)),
        );
    }
    let lowercase = prefix.to_lowercase();
    let mut ranked: Vec<_> = names
        .into_iter()
        .filter_map(|(name, class)| {
            let at = name.to_lowercase().find(&lowercase)?;
            let is_built_in = reference::is_opcode(name);
            let rank = (name != prefix, !name.starts_with(prefix), at > 0, is_built_in, name.len());
            (at == 0 || prefix.len() > 2).then_some((rank, name, class))
        })
        .collect();
    ranked.sort_by_key(|(rank, ..)| *rank);
    let best = ranked.into_iter().take(MAX_CANDIDATES);
    best.map(|(_, name, class)| Candidate { name: name.to_owned(), class }).collect()
}

/// The innermost call that is open at the end of a line's text.
pub fn open_call<'a>(line: &'a str, symbols: &Symbols) -> Option<OpenCall<'a>> {
    let all: Vec<_> = tokens(line).collect();
    let word = |index: usize| all.get(index).map_or("", |token| &line[token.bytes.clone()]);
    // The statement, then each open bracket. A bracket that calls nothing has no name.
    let mut open = vec![OpenCall { name: "", argument: 0 }];
    let mut is_assignment = false;
    for (index, token) in all.iter().enumerate() {
        let depth = open.len();
        let innermost = &mut open[depth - 1];
        match word(index) {
            _ if token.kind == TokenKind::Comment => return None,
            "(" | "[" => {
                let has_rate = word(index.wrapping_sub(2)) == ":";
                let name = word(index.wrapping_sub(if has_rate { 3 } else { 1 }));
                let calls =
                    word(index) == "(" && (name.starts_with('$') || symbols.is_opcode(name));
                open.push(OpenCall { name: if calls { name } else { "" }, argument: 0 });
            }
            ")" | "]" if depth > 1 => drop(open.pop()),
            "," if !innermost.name.starts_with('$') => innermost.argument += 1,
            "'" | "#" if innermost.name.starts_with('$') => innermost.argument += 1,
            "=" | "+=" | "-=" | "*=" | "/=" => is_assignment = true,
            name if depth == 1
                && !is_assignment
                && innermost.name.is_empty()
                && line[token.bytes.end..].starts_with([' ', '\t'])
                && symbols.is_opcode(name) =>
            {
                *innermost = OpenCall { name, argument: 0 };
            }
            _ => {}
        }
    }
    open.into_iter().rfind(|call| !call.name.is_empty())
}

/// Where an argument stands in one of a call's forms.
pub fn argument_in(form: &str, call: &OpenCall) -> Option<Range<usize>> {
    let is_macro = call.name.starts_with('$');
    let mut start = if is_macro {
        call.name.len() + 1
    } else {
        format!(" {form}").find(&format!(" {} ", call.name))? + call.name.len() + 1
    };
    for (index, parameter) in form.get(start..)?.split([',', '\'', '#', ')']).enumerate() {
        let end = start + parameter.len();
        if index == call.argument || (end == form.len() && parameter.ends_with("...")) {
            return Some(end - parameter.trim_start().len()..end);
        }
        start = end + 1;
    }
    None
}
