//! The code view's keys.

use egui::{Event, Key, Modifiers, Ui};

use super::{CaretScroll, CodeView};
use crate::editor::text::symbols::Symbols;
use crate::editor::text::{CaretMotion, TextBuffer};

impl CodeView {
    pub(super) fn read_keys(
        &mut self,
        ui: &Ui,
        buffer: &mut TextBuffer,
        symbols: &Symbols,
        page_lines: usize,
    ) {
        for event in ui.input(|input| input.events.clone()) {
            let before = (buffer.revision, buffer.selection());
            match event {
                Event::Text(text) | Event::Paste(text) => {
                    buffer.insert(&text);
                    let is_typed = text.chars().count() == 1;
                    (self.completion, self.shows_signature) = (None, is_typed);
                    self.goal_column = None;
                    if is_typed {
                        self.complete(buffer, symbols, false);
                    }
                }
                Event::Copy | Event::Cut if !buffer.selected().is_empty() => {
                    ui.ctx().copy_text(buffer.selected().to_owned());
                    if event == Event::Cut {
                        buffer.delete(CaretMotion::Right);
                        self.dismiss();
                    }
                }
                Event::Key { key: Key::Escape, pressed: true, .. } => {
                    let has_closed_something = self.dismiss() || self.find.close();
                    if !has_closed_something {
                        ui.memory_mut(|memory| memory.surrender_focus(super::id()));
                    }
                }
                Event::Key { key, pressed: true, modifiers, .. }
                    if !self.steer_completion(key, modifiers, buffer) =>
                {
                    self.press(key, modifiers, buffer, symbols, page_lines as isize);
                }
                _ => {}
            }
            if before != (buffer.revision, buffer.selection()) {
                self.reveal = Some(CaretScroll::Nearby);
            }
        }
    }

    fn press(
        &mut self,
        key: Key,
        modifiers: Modifiers,
        buffer: &mut TextBuffer,
        symbols: &Symbols,
        page_lines: isize,
    ) {
        let selection = buffer.selection();
        let by_words = modifiers.ctrl || modifiers.alt;
        let (back, forth) = match (modifiers.mac_cmd, by_words) {
            (true, _) => (CaretMotion::LineStart, CaretMotion::LineEnd),
            (_, true) => (CaretMotion::WordLeft, CaretMotion::WordRight),
            _ => (CaretMotion::Left, CaretMotion::Right),
        };
        let column = self.goal_column.take().unwrap_or_else(|| buffer.column_at(selection.caret));
        let motion = match key {
            // These are shortcuts of the menus.
            Key::Enter | Key::ArrowUp | Key::ArrowDown if modifiers.command => return,
            Key::ArrowLeft => back,
            Key::ArrowRight => forth,
            Key::ArrowUp => CaretMotion::Lines(-1, column),
            Key::ArrowDown => CaretMotion::Lines(1, column),
            Key::PageUp => CaretMotion::Lines(-page_lines, column),
            Key::PageDown => CaretMotion::Lines(page_lines, column),
            Key::Home if modifiers.command => CaretMotion::Start,
            Key::End if modifiers.command => CaretMotion::End,
            Key::Home => CaretMotion::LineStart,
            Key::End => CaretMotion::LineEnd,
            Key::Space if modifiers.ctrl => return self.complete(buffer, symbols, true),
            Key::Backspace => {
                buffer.delete(back);
                if self.completion.is_some() {
                    self.complete(buffer, symbols, false);
                }
                return;
            }
            _ => {
                match key {
                    Key::Delete if !modifiers.shift => buffer.delete(forth),
                    Key::Enter => buffer.break_line(),
                    Key::Tab if modifiers.shift => buffer.outdent(),
                    Key::Tab => buffer.indent(),
                    Key::A if modifiers.command => {
                        buffer.select(buffer.window().start, buffer.window().end);
                    }
                    _ => return,
                }
                self.dismiss();
                return;
            }
        };
        self.goal_column = matches!(motion, CaretMotion::Lines(..)).then_some(column);
        self.dismiss();
        let (selected, to) = (selection.range(), buffer.destination(motion));
        match motion {
            _ if modifiers.shift => buffer.select(selection.anchor, to),
            CaretMotion::Left if !selected.is_empty() => buffer.place_caret(selected.start),
            CaretMotion::Right if !selected.is_empty() => buffer.place_caret(selected.end),
            _ => buffer.place_caret(to),
        }
    }
}
