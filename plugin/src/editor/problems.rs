//! Errors and warnings, placed in the text as it is now, and their list.

use std::ops::Range;

use egui::{Button, RichText, ScrollArea, Ui};
use endop_lang::diagnostics::Severity;

use super::text::TextBuffer;
use super::theme;
use crate::session::{Problem, SourceQuote};

pub struct ProblemMarker {
    pub problem: Problem,
    pub bytes: Option<Range<usize>>,
}

impl ProblemMarker {
    pub fn is_error(&self) -> bool {
        self.problem.severity == Severity::Error
    }
}

/// Where quoted text is now, unless its line has been changed.
pub fn find(buffer: &TextBuffer, quote: &SourceQuote) -> Option<Range<usize>> {
    let start = buffer.whole_line(buffer.find_line(quote.line - 1, &quote.text)?).start;
    Some(start + quote.bytes.start..start + quote.bytes.end)
}

/// The most severe first. A problem goes as soon as its line is edited.
pub fn place<'a>(
    buffer: &TextBuffer,
    problems: impl Iterator<Item = &'a Problem>,
) -> Vec<ProblemMarker> {
    let mut markers = Vec::<ProblemMarker>::new();
    for problem in problems {
        let bytes = problem.quote.as_ref().and_then(|quote| find(buffer, quote));
        let is_same = |known: &ProblemMarker| {
            known.bytes == bytes && known.problem.message == problem.message
        };
        if bytes.is_some() == problem.quote.is_some() && !markers.iter().any(is_same) {
            markers.push(ProblemMarker { problem: problem.clone(), bytes });
        }
    }
    markers.sort_by_key(|marker| {
        (std::cmp::Reverse(marker.problem.severity), marker.bytes.as_ref().map(|at| at.start))
    });
    markers
}

/// Gives the place of the problem that was clicked.
pub fn show(ui: &mut Ui, buffer: &TextBuffer, markers: &[ProblemMarker]) -> Option<Range<usize>> {
    if markers.is_empty() {
        theme::placeholder(ui, "No problems.");
        return None;
    }
    let mut clicked = None;
    ScrollArea::vertical().id_salt("problems").auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for ProblemMarker { problem, bytes } in markers {
            let kind = match problem.severity {
                Severity::Error if problem.arose_in_playing => "Error while playing",
                Severity::Error => "Error",
                Severity::Warning => "Warning",
                Severity::Hint => "Hint",
            };
            let line = bytes.as_ref().map(|at| format!(", line {}", buffer.line_at(at.start) + 1));
            let head = RichText::new(format!("{kind}{}", line.unwrap_or_default()));
            let row = (head.color(theme::of_severity(problem.severity)), problem.message.as_str());
            let response = ui.add(Button::new(row).gap(10.0).frame_when_inactive(false).truncate());
            let details = |ui: &mut Ui| {
                ui.set_max_width(700.0);
                ui.monospace(&problem.rendered);
            };
            if response.on_hover_ui(details).clicked() {
                clicked.clone_from(bytes);
            }
        }
    });
    clicked
}
