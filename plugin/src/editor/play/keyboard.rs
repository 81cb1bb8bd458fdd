//! The on-screen keyboard, which the computer's letters can play too.

use egui::{Align2, CornerRadius, Event, Key, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::editor::theme;
use crate::link::Link;

const WHITE_STEPS: [u8; 7] = [0, 2, 4, 5, 7, 9, 11];
const WHITE_WIDTH: f32 = 21.0;
const LETTER_VELOCITY: u8 = 96;
/// Two rows of the computer's keys, as a piano's from C upwards.
const LETTERS: &str = "AWSEDFTGYHUJKOLP";

pub struct Keyboard {
    /// The note of the letter A.
    letters_from: u8,
    /// The note that each letter is holding, and then the pointer, with its velocity.
    held: [Option<(u8, u8)>; LETTERS.len() + 1],
    /// One bit for each note that the engine has been told is down.
    sounding: u128,
}

impl Default for Keyboard {
    fn default() -> Self {
        Self { letters_from: 60, held: Default::default(), sounding: 0 }
    }
}

/// Each key's note and place: the white ones, and then the black, which lie over them.
fn keys(rect: Rect) -> Vec<(u8, Rect)> {
    let octaves = ((rect.width() / WHITE_WIDTH / 7.0) as u8).clamp(1, 8);
    let (lowest, count) = (60 - 12 * (octaves / 2), 7 * octaves + 1);
    let width = rect.width() / f32::from(count);
    let note = |white: u8| lowest + white / 7 * 12 + WHITE_STEPS[usize::from(white % 7)];
    let place =
        |left: f32, size| Rect::from_min_size(pos2(rect.left() + left * width, rect.top()), size);
    let whites =
        (0..count).map(|white| (note(white), place(white.into(), vec2(width, rect.height()))));
    let blacks = (1..count).filter(|&white| note(white) - note(white - 1) == 2).map(|white| {
        (note(white) - 1, place(f32::from(white) - 0.3, vec2(0.6 * width, 0.6 * rect.height())))
    });
    whites.chain(blacks).collect()
}

impl Keyboard {
    pub fn release_all(&mut self, link: &Link) {
        self.held = Default::default();
        self.send(link);
    }

    /// A message for which the queue has no room is sent in a later frame, so no note sticks.
    fn send(&mut self, link: &Link) {
        for note in 0..128 {
            let held = self.held.iter().flatten().find(|(own, _)| *own == note);
            let message = held.map_or([0x80, note, 0], |(_, velocity)| [0x90, note, *velocity]);
            if held.is_some() != (self.sounding >> note & 1 == 1) && link.keys.push(message).is_ok()
            {
                self.sounding ^= 1 << note;
            }
        }
    }

    fn read_letters(&mut self, ui: &Ui, link: &Link) {
        let stroke = |event: &Event| match *event {
            Event::Key { key, pressed, repeat: false, modifiers, .. } => {
                Some((key, pressed && modifiers.is_none()))
            }
            _ => None,
        };
        let strokes: Vec<_> = ui.input(|input| input.events.iter().filter_map(stroke).collect());
        let mut strokes = strokes.into_iter().peekable();
        while let Some((key, is_down)) = strokes.next() {
            // X11 repeats a held key as a release and a press together.
            if !is_down && strokes.next_if_eq(&(key, true)).is_some() {
                continue;
            }
            match (key, LETTERS.find(key.name()).filter(|_| key.name().len() == 1)) {
                (Key::Z, _) if is_down => self.letters_from = self.letters_from.saturating_sub(12),
                (Key::X, _) if is_down => self.letters_from = (self.letters_from + 12).min(108),
                (_, Some(step)) => {
                    self.held[step] =
                        is_down.then_some((self.letters_from + step as u8, LETTER_VELOCITY));
                    self.send(link);
                }
                _ => {}
            }
        }
    }

    /// In a host, the letters belong to the host until the keyboard is clicked.
    pub fn show(&mut self, ui: &mut Ui, link: &Link, takes_spare_letters: bool, height: f32) {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Keyboard"));
        let keys = keys(rect);
        let pointer = response
            .interact_pointer_pos()
            .filter(|_| ui.input(|input| input.pointer.primary_down()));
        self.held[LETTERS.len()] = pointer.and_then(|pointer| {
            let (note, key) = keys.iter().rfind(|(_, key)| key.contains(pointer))?;
            Some((*note, egui::remap(pointer.y, key.y_range(), 40.0..=127.0) as u8))
        });
        if response.interact_pointer_pos().is_some() {
            response.request_focus();
        }
        let is_unfocused = ui.memory(|memory| memory.focused().is_none());
        let has_letters = response.has_focus() || (takes_spare_letters && is_unfocused);
        if has_letters && ui.input(|input| input.focused) {
            self.read_letters(ui, link);
        } else {
            self.held[..LETTERS.len()].fill(None);
        }
        self.send(link);

        for (note, key) in keys {
            let is_white = WHITE_STEPS.contains(&(note % 12));
            let resting =
                if is_white { theme::TEXT.lerp_to_gamma(theme::DIM, 0.35) } else { theme::WELL };
            let fill = if self.sounding >> note & 1 == 1 { theme::ACCENT } else { resting };
            let corners = CornerRadius { sw: 3, se: 3, ..CornerRadius::ZERO };
            ui.painter().rect_filled(key.shrink2(vec2(0.5, 0.0)), corners, fill);
            let step = usize::from(note.wrapping_sub(self.letters_from));
            let letter = LETTERS.get(step..=step).filter(|_| has_letters).map(str::to_lowercase);
            let name = letter.or((note % 12 == 0).then(|| format!("C{}", note / 12 - 1)));
            if let Some(name) = name {
                let (at, font) =
                    (key.center_bottom() - vec2(0.0, 2.0), egui::FontId::proportional(9.5));
                let ink = if is_white { theme::EDGE } else { theme::DIM };
                ui.painter().text(at, Align2::CENTER_BOTTOM, name, font, ink);
            }
        }
    }
}
