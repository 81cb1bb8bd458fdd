//! Diagnostics as text, with their source lines.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Severity};
use crate::source::{Sources, Span};

/// A longer chain shows its innermost calls and its outermost.
const SHOWN_ORIGINS: usize = 6;
/// A longer line is not quoted.
const MAX_QUOTED_BYTES: usize = 4000;

impl Sources {
    /// The message, `file:line:column`, the source line, what led there, and the help.
    pub fn render(&self, diagnostic: &Diagnostic, in_colour: bool) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Hint => Level::NOTE,
        };
        let mut groups =
            vec![self.quote(
                Group::with_title(level.primary_title(&diagnostic.message)),
                diagnostic.span,
            )];
        let mut chain: Vec<_> = self.chain(diagnostic.span).collect();
        if chain.len() > SHOWN_ORIGINS {
            chain.drain(SHOWN_ORIGINS - 1..chain.len() - 1);
        }
        for origin in chain {
            let title = if origin.is_include { "included from here" } else { "in this macro call" };
            groups.push(
                self.quote(Group::with_title(Level::NOTE.secondary_title(title)), origin.site),
            );
        }
        if let Some(end) = self.other_end(diagnostic.span, &diagnostic.message) {
            let group = Group::with_title(Level::NOTE.secondary_title(end.title));
            groups.push(self.quote(group, end.other));
        }
        let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
        let mut text = renderer.render(&groups);
        for help in &diagnostic.help {
            text.push_str("\nhelp: ");
            text.extend(help.chars().filter(|&letter| letter == '\n' || !letter.is_control()));
        }
        text
    }

    fn quote<'a>(&'a self, group: Group<'a>, span: Span) -> Group<'a> {
        let Some(place) = self.locate(span) else { return group };
        let (start, line) = (place.line_start, place.line_text);
        if line.len() > MAX_QUOTED_BYTES {
            return group.element(
                annotate_snippets::Origin::path(place.file)
                    .line(place.line)
                    .char_column(place.column),
            );
        }
        let marked = place.bytes.start - start..(place.bytes.end - start).min(line.len());
        let snippet: Snippet<Annotation> =
            Snippet::source(line).line_start(place.line).path(place.file);
        group.element(snippet.annotation(AnnotationKind::Primary.span(marked)))
    }
}
