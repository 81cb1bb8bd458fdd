//! The console's view.

use egui::{Label, RichText, ScrollArea, Sense, TextStyle, Ui};

use super::theme;
use crate::session::{ConsoleLine, ConsoleLog};

fn text_of(line: &ConsoleLine) -> String {
    let place = line.source_line.map(|number| format!("line {number}: ")).unwrap_or_default();
    let repeats =
        if line.repeats > 1 { format!(" ({} times)", line.repeats) } else { String::new() };
    format!("{place}{}{repeats}", line.text.replace('\n', " "))
}

pub fn show_buttons(ui: &mut Ui, console: &mut ConsoleLog) {
    if ui.button("Clear").clicked() {
        console.lines.clear();
    }
    if ui.button("Copy").clicked() {
        ui.ctx().copy_text(console.lines.iter().map(|line| text_of(line) + "\n").collect());
    }
}

/// Gives the source line, from 1, of the message that was clicked.
pub fn show(ui: &mut Ui, console: &ConsoleLog) -> Option<usize> {
    if console.lines.is_empty() {
        theme::placeholder(ui, "What the orchestra prints appears here.");
        return None;
    }
    let (mut clicked, height) = (None, ui.text_style_height(&TextStyle::Monospace));
    ui.spacing_mut().item_spacing.y = 2.0;
    let area = ScrollArea::both().id_salt("console").auto_shrink(false).stick_to_bottom(true);
    area.show_rows(ui, height, console.lines.len(), |ui, rows| {
        for line in console.lines.range(rows) {
            let colour = line.severity.map_or(theme::TEXT, theme::of_severity);
            let label = Label::new(RichText::new(text_of(line)).monospace().color(colour)).extend();
            let sense = if line.source_line.is_some() { Sense::CLICK } else { Sense::hover() };
            if ui.add(label.sense(sense)).clicked() {
                clicked = line.source_line;
            }
        }
    });
    clicked
}
