//! `$NAME` and `$NAME(a' b)`.

use std::f64::consts;
use std::sync::Arc;

use super::{InputOrigin, Macro, MacroArguments, MacroInput, Preprocessor, Quoting, split_name};
use crate::diagnostics::Diagnostic;
use crate::literals::FOREVER;
use crate::source::{OtherEnd, Span};

pub(super) const BUILT_IN: [(&str, f64); 15] = [
    ("M_E", consts::E),
    ("M_LOG2E", consts::LOG2_E),
    ("M_LOG10E", consts::LOG10_E),
    ("M_LN2", consts::LN_2),
    ("M_LN10", consts::LN_10),
    ("M_PI", consts::PI),
    ("M_PI_2", consts::FRAC_PI_2),
    ("M_PI_4", consts::FRAC_PI_4),
    ("M_1_PI", consts::FRAC_1_PI),
    ("M_2_PI", consts::FRAC_2_PI),
    ("M_2_SQRTPI", consts::FRAC_2_SQRT_PI),
    ("M_SQRT2", consts::SQRT_2),
    ("M_SQRT1_2", consts::FRAC_1_SQRT_2),
    ("M_INF", FOREVER),
    ("INF", FOREVER),
];

enum MacroBinding {
    Argument(MacroInput),
    Macro(Macro),
}

impl Preprocessor<'_> {
    /// The longest name that the text starts with, cut short only at a `_`, and its length.
    fn look_up(&self, top: &MacroInput, written: &str) -> Option<(MacroBinding, usize)> {
        let cuts = written.rmatch_indices('_').map(|(at, _)| at);
        std::iter::once(written.len()).chain(cuts).find_map(|length| {
            let name = &written[..length];
            let argument = top.arguments.as_ref().and_then(|arguments| {
                let index = arguments.names.iter().position(|parameter| parameter == name)?;
                Some(MacroBinding::Argument(arguments.values[index].clone()))
            });
            argument
                .or_else(|| self.macros.get(name).cloned().map(MacroBinding::Macro))
                .map(|meaning| (meaning, length))
        })
    }

    /// Expands the call at the `$` that is next. Says whether there was one.
    pub(super) fn expand(&mut self) -> bool {
        // Each prefix of the name that ends before a `_` is looked up.
        let name = self.stack.last().map_or("", MacroInput::called_name);
        self.spend_on_scan(name.len().saturating_mul(1 + name.matches('_').count()));
        let Some(top) = self.stack.last() else { return false };
        let (start, written) = (top.at, top.called_name());
        let (meaning, length) = match self.look_up(top, written) {
            Some((meaning, length)) => (Some(meaning), length),
            None if self.quoting == Quoting::Quotes || written.is_empty() => return false,
            None => {
                let parameters = top.arguments.iter().flat_map(|arguments| arguments.names.iter());
                let known = self.macros.keys().chain(parameters).map(String::as_str);
                let error = Diagnostic::error(
                    top.span(start, start + 1 + written.len()),
                    format!("there is no macro `{written}`"),
                );
                let (error, length) = (error.with_suggestion(written, known), written.len());
                self.report(error);
                (None, length)
            }
        };
        let Some(top) = self.stack.last_mut() else { return false };
        top.at += 1 + length;
        top.eat(".");
        let call = top.span(start, top.at);
        let text = match meaning {
            Some(MacroBinding::Argument(value)) => Some(value),
            Some(MacroBinding::Macro(definition)) => self.bind(definition, call),
            None => {
                self.take_arguments();
                None
            }
        };
        // A number in place of a failed call keeps the error from causing others.
        self.push(text.unwrap_or_else(|| MacroInput::generated("1", call)), call);
        true
    }

    fn take_arguments(&mut self) -> Option<Vec<MacroInput>> {
        let top = self.stack.last_mut().filter(|top| top.rest().starts_with('('))?;
        let start = top.at;
        let values = top.take_arguments();
        let scanned = if values.is_some() { top.at } else { top.end } - start;
        self.spend_on_scan(scanned);
        values
    }

    /// The macro's body with the arguments that follow its call.
    fn bind(&mut self, Macro { parameters, mut body }: Macro, call: Span) -> Option<MacroInput> {
        let definition = body.span(body.at, body.end);
        body.place = match body.place {
            InputOrigin::Written { base, .. } => {
                InputOrigin::Written { base, origin: self.piece.sources.origin(call, false) }
            }
            InputOrigin::Generated(_) => InputOrigin::Generated(call),
        };
        if parameters.is_empty() {
            return Some(body);
        }
        let start = self.stack.last()?.at;
        let values = self.take_arguments();
        let top = self.stack.last()?;
        let whole = call.to(top.span(start, top.at));
        let has_comma = top.text[start..top.at].contains(',');
        let error = match values {
            Some(values) if values.len() == parameters.len() => {
                body.arguments = Some(Arc::new(MacroArguments { names: parameters, values }));
                return Some(body);
            }
            Some(values) => {
                let message = format!(
                    "this macro takes {} arguments, but is given {}",
                    parameters.len(),
                    values.len()
                );
                let help = "arguments are separated by `'` or `#`, not by commas";
                Diagnostic::error(whole, message).with_any_help(has_comma.then_some(help))
            }
            None => Diagnostic::error(
                call,
                format!("this macro takes its {} arguments between `(` and `)`", parameters.len()),
            ),
        };
        if self.piece.diagnostics.len() < crate::limits::DIAGNOSTICS {
            let (words, title) = ("this macro takes", "the macro is defined here");
            let end = OtherEnd { span: error.span, words, other: definition, title };
            self.piece.sources.add_other_ends((definition != Span::default()).then_some(end));
        }
        self.report(error);
        None
    }
}

impl MacroInput {
    /// The name after the `$` that is next.
    fn called_name(&self) -> &str {
        split_name(&self.rest()[1..]).0
    }

    /// Takes a list in round brackets, split at each `'` or `#` outside nested brackets and strings.
    fn take_arguments(&mut self) -> Option<Vec<MacroInput>> {
        let bytes = self.rest().as_bytes().strip_prefix(b"(")?;
        let first = self.at + 1;
        let (mut values, mut start) = (Vec::new(), first);
        let (mut round, mut square, mut is_quoted) = (0usize, 0usize, false);
        let mut bytes = (first..).zip(bytes.iter().copied());
        loop {
            let (at, byte) = bytes.next()?;
            match byte {
                b'\\' => drop(bytes.next()),
                b'"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                b'(' => round += 1,
                b')' if round > 0 => round -= 1,
                b'[' => square += 1,
                b']' => square = square.saturating_sub(1),
                b')' | b'\'' | b'#' if round == 0 && (square == 0 || byte == b')') => {
                    values.push(MacroInput {
                        at: start,
                        end: at,
                        has_escapes: true,
                        ..self.clone()
                    });
                    start = at + 1;
                    if byte == b')' {
                        self.at = start;
                        return Some(values);
                    }
                }
                _ => {}
            }
        }
    }
}
