//! The file browser. It is drawn in the window, since a system dialog can stall a host or hide behind it.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{Align, Button, Key, Layout, RichText, Role, ScrollArea, TextEdit, Ui, WidgetInfo};

use super::disk::{EXTENSIONS, extension};
use crate::editor::theme;

#[derive(Clone, Copy, PartialEq)]
pub enum BrowsePurpose {
    Open,
    Save,
    /// To find a sound file that the patch names.
    Locate,
}

const LIST_HEIGHT: f32 = 253.0;

pub struct Browser {
    pub purpose: BrowsePurpose,
    pub folder: PathBuf,
    /// Whether each is a file, and its name.
    entries: Vec<(bool, String)>,
    /// A name in the folder, or a whole path.
    typed: String,
    pub error: Option<String>,
    takes_focus: bool,
}

pub enum BrowserAnswer {
    Chosen(PathBuf),
    Cancelled,
}

impl Browser {
    pub fn new(purpose: BrowsePurpose, folder: &Path, typed: String) -> Self {
        let mut browser = Self {
            purpose,
            folder: PathBuf::new(),
            entries: Vec::new(),
            typed,
            error: None,
            takes_focus: true,
        };
        browser.enter(folder);
        browser
    }

    fn enter(&mut self, folder: &Path) {
        let listing = std::fs::read_dir(folder);
        self.error = listing
            .as_ref()
            .err()
            .map(|error| format!("Cannot list {}: {error}", folder.display()));
        let lists_all = self.purpose == BrowsePurpose::Locate;
        let entry = |entry: std::fs::DirEntry| {
            let (path, name) = (entry.path(), entry.file_name().into_string().ok()?);
            let is_listed =
                path.is_dir() || lists_all || EXTENSIONS.contains(&extension(&path).as_str());
            (is_listed && !name.starts_with('.')).then(|| (!path.is_dir(), name))
        };
        self.entries = listing.into_iter().flatten().flatten().filter_map(entry).collect();
        self.entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
        self.folder = folder.to_owned();
    }

    /// Gives the typed file, or goes into the typed folder.
    fn accept(&mut self) -> Option<BrowserAnswer> {
        let typed = self.typed.trim().trim_matches('"');
        let at_home =
            typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let mut path = at_home.unwrap_or_else(|| self.folder.join(typed));
        self.takes_focus = true;
        if path.is_dir() {
            self.enter(&path);
            self.typed.clear();
            return None;
        }
        if self.purpose == BrowsePurpose::Save && !EXTENSIONS.contains(&extension(&path).as_str()) {
            path.as_mut_os_string().push(".csd");
        }
        Some(BrowserAnswer::Chosen(path))
    }

    pub fn show(&mut self, ui: &mut Ui) -> Option<BrowserAnswer> {
        let (verb, object) = match self.purpose {
            BrowsePurpose::Open => ("Open", "a piece"),
            BrowsePurpose::Save => ("Save", "a piece"),
            BrowsePurpose::Locate => ("Locate", "a sound file"),
        };
        ui.heading(format!("{verb} {object}"));
        ui.horizontal(|ui| {
            let parent = self.folder.parent().map(Path::to_owned);
            if ui.add_enabled(parent.is_some(), Button::new("Up")).clicked() {
                parent.iter().for_each(|parent| self.enter(parent));
            }
            ui.add(
                egui::Label::new(RichText::new(self.folder.to_string_lossy()).color(theme::DIM))
                    .truncate(),
            );
        });
        let well = egui::Frame::new().fill(theme::WELL).corner_radius(5).inner_margin(4);
        let mut accepts = well.show(ui, |ui| self.show_entries(ui)).inner;

        let field = TextEdit::singleline(&mut self.typed).hint_text("A name or a whole path");
        let field = ui.add(field.desired_width(f32::INFINITY).margin(5));
        field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "File name"));
        accepts |= field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        self.takes_focus &= !field.has_focus();
        if self.takes_focus {
            field.request_focus();
        }
        if let Some(error) = &self.error {
            ui.colored_label(theme::RED, error);
        }
        let buttons = |ui: &mut Ui| {
            accepts |= ui.add_enabled(!self.typed.trim().is_empty(), Button::new(verb)).clicked();
            ui.button("Cancel").clicked()
        };
        let row =
            ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner);
        if row.inner {
            Some(BrowserAnswer::Cancelled)
        } else {
            accepts.then(|| self.accept()).flatten()
        }
    }

    /// Says whether a file was double-clicked.
    fn show_entries(&mut self, ui: &mut Ui) -> bool {
        let (mut entered, mut accepts, height) = (None, false, ui.spacing().interact_size.y);
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.set_height(LIST_HEIGHT);
        if self.entries.is_empty() {
            theme::placeholder(ui, "There is nothing to choose in this folder.");
            return false;
        }
        let area =
            ScrollArea::vertical().id_salt(&self.folder).max_height(LIST_HEIGHT).auto_shrink(false);
        area.show_rows(ui, height, self.entries.len(), |ui, rows| {
            for (is_file, name) in &self.entries[rows] {
                let text = match is_file {
                    true => RichText::new(name),
                    false => RichText::new(format!("{name}{MAIN_SEPARATOR}")).color(theme::BLUE),
                };
                let row = Button::selectable(*name == self.typed, text).right_text("").truncate();
                let response = ui.add(row.min_size(egui::vec2(ui.available_width(), height)));
                if response.clicked() && *is_file {
                    accepts = response.double_clicked() && *name == self.typed;
                    self.typed.clone_from(name);
                } else if response.clicked() {
                    entered = Some(self.folder.join(name));
                }
            }
        });
        entered.iter().for_each(|folder| self.enter(folder));
        accepts
    }
}
