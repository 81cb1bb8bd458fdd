//! Keeps fast typing in order. A shortcut may move the focus, so what follows it waits for that.

use egui::{Event, Ui};

/// A field takes the focus in the frame after it appears, and a dialog appears after one unseen frame.
const SETTLING_FRAMES: u8 = 3;

#[derive(Default)]
pub struct KeyQueue {
    waiting: Vec<Event>,
    frames_to_wait: u8,
}

impl KeyQueue {
    pub fn pace(&mut self, ui: &Ui) {
        let is_typing = |event: &mut Event| {
            matches!(
                event,
                Event::Key { .. } | Event::Text(_) | Event::Copy | Event::Cut | Event::Paste(_)
            )
        };
        ui.input_mut(|input| self.waiting.extend(input.events.extract_if(.., is_typing)));
        // Even the last key needs a further frame, in which the views above it catch up.
        if self.frames_to_wait > 0 || !self.waiting.is_empty() {
            ui.ctx().request_repaint();
        }
        ui.input_mut(|input| {
            if self.frames_to_wait > 0 {
                self.frames_to_wait -= 1;
                return;
            }
            let shortcut = self.waiting.iter().position(super::commands::is_shortcut);
            self.frames_to_wait = if shortcut.is_some() { SETTLING_FRAMES } else { 0 };
            input
                .events
                .extend(self.waiting.drain(..shortcut.map_or(self.waiting.len(), |at| at + 1)));
        });
    }
}
