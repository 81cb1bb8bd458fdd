//! The names that a piece defines. They come from tokens, so text with errors has them too.

use std::collections::{BTreeMap, BTreeSet};

use endop_dsp::reference;
use endop_lang::orchestra::lexer::{TokenKind, tokens};

use super::SectionView;
use super::highlight::TokenClass;

const MAX_SHOWN_BODY_BYTES: usize = 400;

/// Some ways of calling an opcode or a macro, and what they do.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HelpEntry {
    pub forms: Vec<String>,
    pub description: String,
}

#[derive(Default)]
pub struct Symbols {
    pub udos: BTreeMap<String, Vec<HelpEntry>>,
    pub globals: BTreeSet<String>,
    /// With their `$`.
    orchestra_macros: BTreeMap<String, HelpEntry>,
    score_macros: BTreeMap<String, HelpEntry>,
}

/// The text of the comment lines just above a line.
fn comment_above(before: &str) -> String {
    let lines = before.trim_end_matches([' ', '\t']).lines().rev();
    let mut lines: Vec<_> = lines.map_while(|line| line.trim().strip_prefix(';')).collect();
    lines.reverse();
    lines.iter().map(|line| line.trim_matches([';', ' '])).collect::<Vec<_>>().join(" ")
}

fn code_of(line: &str) -> &str {
    let comment = tokens(line).find(|token| token.kind == TokenKind::Comment);
    line[..comment.map_or(line.len(), |comment| comment.bytes.start)].trim()
}

/// From the text after the word `opcode`.
fn udo(text: &str) -> Option<(&str, String)> {
    let mut lines = text.lines().map(code_of);
    let mut head = lines.next()?.split(',').map(str::trim);
    let (name, outputs, inputs) = (head.next()?, head.next()?, head.next()?);
    let each = |types: &str| {
        let spaced = types.replace('0', "").chars().map(String::from).collect::<Vec<_>>();
        spaced.join(", ").replace(", [, ]", "[]")
    };
    let named = lines
        .take_while(|line| !line.starts_with("endop") && !line.starts_with("opcode "))
        .find_map(|line| line.strip_suffix("xin").filter(|names| names.ends_with([' ', '\t'])));
    let inputs = named.map_or_else(
        || each(inputs),
        |names| names.split(',').map(str::trim).collect::<Vec<_>>().join(", "),
    );
    Some((name, format!("{} {name} {inputs}", each(outputs)).trim().to_owned()))
}

/// From the text after `#define`.
fn macro_definition(text: &str) -> Option<(String, HelpEntry)> {
    let text = text.trim_start();
    let rest = text.trim_start_matches(super::is_word_letter);
    let name = &text[..text.len() - rest.len()];
    let parameters = if rest.starts_with('(') { &rest[..=rest.find(')')?] } else { "" };
    let body = rest[parameters.len()..].split('#').nth(1)?.trim();
    let description = body[..body.floor_char_boundary(MAX_SHOWN_BODY_BYTES)].to_owned();
    Some((
        format!("${name}"),
        HelpEntry { forms: vec![format!("${name}{parameters}")], description },
    ))
}

impl Symbols {
    /// Adds what an orchestra or a score defines.
    pub fn read(&mut self, text: &str, view: SectionView) {
        let (mut is_first, is_score) = (true, view == SectionView::Score);
        for token in tokens(text) {
            let (word, after) = (&text[token.bytes.clone()], &text[token.bytes.end..]);
            match word {
                "#define" if is_score => self.score_macros.extend(macro_definition(after)),
                "#define" => self.orchestra_macros.extend(macro_definition(after)),
                _ if is_score && is_first && word.starts_with(['{', 'r']) => {
                    self.add_counter(text[token.bytes.start + 1..].lines().next().unwrap_or(""));
                }
                _ if is_score || token.kind != TokenKind::Name => {}
                "opcode" => {
                    if let Some((name, form)) = udo(after) {
                        let description = comment_above(&text[..token.bytes.start]);
                        let help = HelpEntry { forms: vec![form], description };
                        self.udos.entry(name.to_owned()).or_default().push(help);
                    }
                }
                _ if word.starts_with('g') && self.is_variable(word) => {
                    self.globals.insert(word.to_owned());
                }
                _ => {}
            }
            is_first = token.kind == TokenKind::LineEnd;
        }
    }

    fn add_counter(&mut self, fields: &str) {
        let last = code_of(fields).split_whitespace().skip(1).last();
        if let Some(name) = last.filter(|name| name.chars().all(super::is_word_letter)) {
            let (name, description) = (format!("${name}"), "The count of a loop.".to_owned());
            self.score_macros.insert(name.clone(), HelpEntry { forms: vec![name], description });
        }
    }

    pub fn macros(&self, view: SectionView) -> &BTreeMap<String, HelpEntry> {
        if view == SectionView::Score { &self.score_macros } else { &self.orchestra_macros }
    }

    pub fn is_opcode(&self, name: &str) -> bool {
        self.udos.contains_key(name) || reference::is_opcode(name)
    }

    pub fn is_variable(&self, name: &str) -> bool {
        TokenClass::of_variable(name) != TokenClass::Plain
            && !self.is_opcode(name)
            && !super::highlight::KEYWORDS.contains(&name)
    }

    /// Empty for a name that is neither an opcode nor a macro.
    pub fn help(&self, name: &str, view: SectionView) -> Vec<HelpEntry> {
        if name.starts_with('$') || view != SectionView::Orchestra {
            return self.macros(view).get(name).cloned().into_iter().collect();
        }
        let built_in = reference::entries(name).into_iter().map(|entry| HelpEntry {
            forms: entry.forms,
            description: entry.description.split_whitespace().collect::<Vec<_>>().join(" "),
        });
        self.udos.get(name).into_iter().flatten().cloned().chain(built_in).collect()
    }
}
