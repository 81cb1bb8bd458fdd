//! The menus. Each command's name and shortcut are declared once.

use egui::{Button, Key, KeyboardShortcut, Modifiers, Ui};

use super::code::DEFAULT_FONT_POINTS;
use super::files::{BrowsePurpose, PRESETS};
use super::state::EditorState;
use super::text::{SectionView, TextBuffer};
use super::theme;

const SCALES: [f32; 5] = [0.85, 1.0, 1.25, 1.5, 2.0];

/// Hosts pass on Ctrl with a letter, a digit, Enter or an arrow, and little else.
pub struct MenuCommand {
    pub name: &'static str,
    key: Option<Key>,
    pub run: fn(&mut EditorState),
}

const fn command(name: &'static str, key: Option<Key>, run: fn(&mut EditorState)) -> MenuCommand {
    MenuCommand { name, key, run }
}

pub const COMPILE: MenuCommand = command("Compile", Some(Key::Enter), EditorState::compile);

const FILE: [MenuCommand; 5] = [
    command("New", None, EditorState::start_afresh),
    command("Open…", Some(Key::O), |editor| editor.browse(BrowsePurpose::Open)),
    command("Save", Some(Key::S), EditorState::save),
    command("Save as…", None, |editor| editor.browse(BrowsePurpose::Save)),
    command("Locate a sound file…", None, |editor| editor.browse(BrowsePurpose::Locate)),
];

const HISTORY: [MenuCommand; 2] = [
    command("Undo", Some(Key::Z), |editor| edit(editor, TextBuffer::undo)),
    command("Redo", Some(Key::Y), |editor| edit(editor, TextBuffer::redo)),
];

const EDIT: [MenuCommand; 3] = [
    command("Find and replace", Some(Key::F), |editor| editor.code.find.open(&editor.buffer)),
    command("Toggle comment", Some(Key::K), |editor| edit(editor, TextBuffer::toggle_comment)),
    command("Duplicate lines", Some(Key::D), |editor| edit(editor, TextBuffer::duplicate_lines)),
];

const VIEW: [MenuCommand; 7] = [
    command("Show the orchestra", Some(Key::Num1), |editor| show(editor, SectionView::Orchestra)),
    command("Show the score", Some(Key::Num2), |editor| show(editor, SectionView::Score)),
    command("Show the options", Some(Key::Num3), |editor| show(editor, SectionView::Options)),
    command("Show the whole file", Some(Key::Num4), |editor| show(editor, SectionView::Whole)),
    command("Larger code", Some(Key::ArrowUp), |editor| grow(editor, 1.0)),
    command("Smaller code", Some(Key::ArrowDown), |editor| grow(editor, -1.0)),
    command("Normal code", Some(Key::Num0), |editor| {
        editor.code.set_font_points(DEFAULT_FONT_POINTS)
    }),
];

fn edit(editor: &mut EditorState, change: fn(&mut TextBuffer)) {
    change(&mut editor.buffer);
    editor.code.focus_caret();
}

fn show(editor: &mut EditorState, view: SectionView) {
    editor.buffer.show(view);
    editor.code.focus_caret();
}

fn grow(editor: &mut EditorState, points: f32) {
    editor.code.set_font_points(editor.code.font_points() + points);
}

pub fn is_shortcut(event: &egui::Event) -> bool {
    let egui::Event::Key { key, pressed: true, modifiers, .. } = event else { return false };
    let mut all = [&COMPILE].into_iter().chain(&FILE).chain(&HISTORY).chain(&EDIT).chain(&VIEW);
    modifiers.command && all.any(|command| command.key == Some(*key))
}

impl MenuCommand {
    pub fn shortcut_text(&self, ui: &Ui) -> String {
        let shortcut = self.key.map(|key| KeyboardShortcut::new(Modifiers::COMMAND, key));
        shortcut.map(|shortcut| ui.ctx().format_shortcut(&shortcut)).unwrap_or_default()
    }
}

impl EditorState {
    /// Runs after the views, so that a command sees what was typed before it in the same frame.
    pub fn read_shortcuts(&mut self, ui: &Ui) {
        let is_in_field = ui.ctx().text_edit_focused();
        if self.files.is_asking() {
            return;
        }
        if !is_in_field
            && ui
                .input_mut(|input| input.consume_key(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z))
        {
            (HISTORY[1].run)(self);
        }
        let edits = HISTORY.iter().chain(&EDIT).filter(|_| !is_in_field);
        for command in [&COMPILE].into_iter().chain(&FILE).chain(&VIEW).chain(edits) {
            let Some(key) = command.key else { continue };
            for _ in 0..ui.input_mut(|input| input.count_and_consume_key(Modifiers::COMMAND, key)) {
                (command.run)(self);
                ui.ctx().request_repaint();
            }
        }
    }

    fn show_items(&mut self, ui: &mut Ui, commands: &[MenuCommand], is_enabled: bool) {
        for command in commands {
            let item = Button::new(command.name).shortcut_text(command.shortcut_text(ui));
            if ui.add_enabled(is_enabled, item).clicked() {
                (command.run)(self);
            }
        }
    }

    pub fn show_menus(&mut self, ui: &mut Ui) {
        let menu = |ui: &mut Ui, name: &str, contents: &mut dyn FnMut(&mut Ui)| {
            let button = Button::new(name).frame_when_inactive(false);
            egui::containers::menu::MenuButton::from_button(button).ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 8.0;
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.set_min_width(210.0);
                contents(ui);
            });
        };
        menu(ui, "File", &mut |ui| {
            self.show_items(ui, &FILE, true);
            ui.separator();
            let mut is_watching = self.files.is_watching();
            let watch = egui::Checkbox::new(&mut is_watching, "Watch this file");
            let response = ui.add_enabled(self.buffer.origin.path.is_some(), watch);
            if response.on_hover_text("Load and compile it whenever it is saved").changed() {
                self.set_watching(is_watching);
            }
        });
        menu(ui, "Edit", &mut |ui| {
            self.show_items(ui, &HISTORY[..1], self.buffer.can_undo());
            self.show_items(ui, &HISTORY[1..], self.buffer.can_redo());
            ui.separator();
            self.show_items(ui, &EDIT, true);
        });
        menu(ui, "View", &mut |ui| {
            self.show_items(ui, &VIEW, true);
            ui.separator();
            for scale in SCALES {
                let name = format!("Window at {:.0}%", scale * 100.0);
                if ui.selectable_label(ui.ctx().zoom_factor() == scale, name).clicked() {
                    ui.ctx().set_zoom_factor(scale);
                }
            }
        });
        menu(ui, "Presets", &mut |ui| {
            for preset in &PRESETS {
                let kind = egui::RichText::new(preset.kind).color(theme::DIM);
                let item = ui.add(Button::new(preset.name).right_text(kind));
                if item.on_hover_text(preset.summary()).clicked() {
                    self.load_preset(preset);
                }
            }
        });
    }
}
