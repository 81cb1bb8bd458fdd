//! Opening and saving. Whatever replaces the text can be undone; whatever replaces a file is asked first.

mod browser;
mod disk;
mod presets;
pub mod recovery;
mod unsaved;
mod watch;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub use browser::BrowsePurpose;
use browser::{Browser, BrowserAnswer};
use egui::{Id, Modal, Ui};
use endop_lang::piece::sections;
pub use presets::{BLANK, FactoryPreset, PRESETS};
use recovery::RecoveryFile;
use watch::FileWatcher;

use super::poller::Poller;
use super::state::EditorState;
use super::text::SectionView;
use super::timeline::TimelineView;
use crate::parameters::ClockChoice;
use crate::session::Document;

/// Where a text came from.
#[derive(Default)]
pub struct FileOrigin {
    pub title: String,
    pub path: Option<PathBuf>,
    /// What the file held when it was last read or written, if the text comes from that.
    pub saved: Option<String>,
    /// The project's copies of included files, which undo must bring back with the text.
    pub includes: BTreeMap<String, String>,
    has_crlf: bool,
}

impl FileOrigin {
    fn of_file(path: &Path, saved: Option<String>, has_crlf: bool) -> Self {
        let title = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self { title, path: Some(path.to_owned()), saved, has_crlf, ..Self::default() }
    }

    pub fn of(document: &Document) -> Self {
        let origin = if let Some(path) = &document.path {
            let file = disk::read(path).ok();
            let has_crlf = file.as_ref().is_some_and(|file| file.has_crlf);
            let text = endop_lang::source::normalise(&document.csd);
            Self::of_file(path, file.map(|file| file.text).filter(|saved| *saved == text), has_crlf)
        } else {
            let preset = PRESETS.iter().find(|preset| preset.text == document.csd);
            Self { title: preset.map_or("", |preset| preset.name).to_owned(), ..Self::default() }
        };
        Self { includes: document.includes.clone(), ..origin }
    }
}

enum Dialog {
    Browse(Browser),
    /// Asks before a file is written over, with the reason.
    Replace(PathBuf, &'static str),
    Quit,
    Recover(RecoveryFile, Box<Document>),
}

#[derive(Default)]
pub struct FileManager {
    dialog: Option<Dialog>,
    last_folder: Option<PathBuf>,
    watch: Option<FileWatcher>,
    recovery: Option<Poller>,
    quits_once_saved: bool,
}

impl FileManager {
    pub fn is_asking(&self) -> bool {
        self.dialog.is_some()
    }

    pub fn is_watching(&self) -> bool {
        self.watch.is_some()
    }

    /// Stops watching any other file.
    pub fn watch_only(&mut self, path: Option<&Path>) {
        self.watch.take_if(|watch| Some(watch.path.as_path()) != path);
    }
}

/// Whether a piece has a score with a note in it. Csound would play that by the score's own tempo.
fn has_own_timing(text: &str) -> bool {
    let score =
        sections(text).into_iter().rfind(|section| section.name == SectionView::Score.tag());
    let mut lines = score.iter().flat_map(|section| text[section.content.clone()].lines());
    lines.any(|line| line.trim_start().starts_with(['i', 't', '{', '$', '#']))
}

impl EditorState {
    fn load(
        &mut self,
        text: &str,
        origin: FileOrigin,
        clock: Option<ClockChoice>,
        loop_beats: i32,
    ) {
        self.buffer.origin.includes = std::mem::take(&mut self.session.state().document.includes);
        self.buffer.replace_all(text, origin);
        self.buffer.place_caret(0);
        self.code.rewind();
        self.timeline = TimelineView::default();
        let parameters = &self.session.parameters;
        clock.into_iter().for_each(|clock| self.host.set(&parameters.clock, clock));
        self.host.set(&parameters.loop_beats, loop_beats);
        self.session.begin_new_piece();
        self.compile();
    }

    pub fn start_afresh(&mut self) {
        self.load(BLANK, FileOrigin::default(), Some(ClockChoice::HostTempo), 0);
    }

    pub fn load_preset(&mut self, preset: &FactoryPreset) {
        let origin = FileOrigin { title: preset.name.to_owned(), ..FileOrigin::default() };
        self.load(preset.text, origin, Some(ClockChoice::HostTempo), preset.loop_beats);
    }

    fn open_file(&mut self, path: &Path) -> Result<(), String> {
        let file = disk::read(path)?;
        let clock = has_own_timing(&file.text).then_some(ClockChoice::ScoreTempo);
        self.load(
            &file.text,
            FileOrigin::of_file(path, Some(file.text.clone()), file.has_crlf),
            clock,
            0,
        );
        Ok(())
    }

    fn missing_sound(&self) -> Option<String> {
        let state = self.session.state();
        let written =
            state.problems.iter().find_map(|problem| endop_dsp::missing_file(&problem.message))?;
        written.rsplit(['/', '\\']).next().map(str::to_owned)
    }

    /// The other missing files are likely to be in the same folder.
    fn look_for_sounds_beside(&mut self, path: &Path) -> Result<(), String> {
        let folder = path.parent().filter(|_| path.is_file());
        let folder = folder.ok_or_else(|| format!("There is no file {}", path.display()))?;
        let mut state = self.session.state();
        state.document.sound_folders.retain(|known| known != folder);
        state.document.sound_folders.insert(0, folder.to_owned());
        drop(state);
        self.mark_project_dirty();
        self.compile();
        Ok(())
    }

    pub fn browse(&mut self, purpose: BrowsePurpose) {
        let origin = &self.buffer.origin;
        let beside = origin.path.as_deref().and_then(Path::parent).filter(|folder| folder.is_dir());
        let folder = beside
            .map(Path::to_owned)
            .or(self.files.last_folder.clone())
            .or_else(std::env::home_dir);
        let name = match purpose {
            BrowsePurpose::Open => String::new(),
            BrowsePurpose::Save => origin.title.clone(),
            BrowsePurpose::Locate => self.missing_sound().unwrap_or_default(),
        };
        self.files.dialog =
            Some(Dialog::Browse(Browser::new(purpose, &folder.unwrap_or_default(), name)));
    }

    pub fn save(&mut self) {
        match self.buffer.origin.path.clone() {
            Some(path) => self.save_as(path),
            None => self.browse(BrowsePurpose::Save),
        }
    }

    fn save_as(&mut self, path: PathBuf) {
        let origin = &self.buffer.origin;
        let is_own = origin.path.as_ref() == Some(&path);
        let is_as_known =
            is_own && disk::read(&path).is_ok_and(|file| Some(file.text) == origin.saved);
        if is_as_known || !disk::files_of(&path).iter().any(|file| file.exists()) {
            self.write(&path);
        } else {
            let reason = if is_own { "has been changed outside Endop" } else { "exists already" };
            self.files.dialog = Some(Dialog::Replace(path, reason));
        }
    }

    fn write(&mut self, path: &Path) {
        // The file watcher would mistake this for another editor's save.
        let was_watching = self.files.watch.take().is_some();
        let has_crlf = self.buffer.origin.has_crlf;
        match disk::write(path, self.buffer.text(), has_crlf) {
            Ok(()) => {
                self.buffer.origin =
                    FileOrigin::of_file(path, Some(self.buffer.text().to_owned()), has_crlf);
                self.session.state().is_unsaved = false;
                self.code.focus_caret();
                if was_watching {
                    self.compile();
                }
            }
            Err(reason) => {
                self.browse(BrowsePurpose::Save);
                if let Some(Dialog::Browse(browser)) = &mut self.files.dialog {
                    browser.error = Some(reason);
                }
            }
        }
        self.set_watching(was_watching);
    }

    pub fn set_watching(&mut self, is_watching: bool) {
        let path = self.buffer.origin.path.as_deref().filter(|_| is_watching);
        self.files.watch = path.map(|path| FileWatcher::start(&self.session, path));
    }

    pub fn show_dialog(&mut self, ui: &Ui) {
        self.follow_quitting(ui);
        let Some(dialog) = self.files.dialog.take() else { return };
        let frame = egui::Frame::popup(ui.style()).inner_margin(16);
        let modal = Modal::new(Id::unique("files")).frame(frame).show(ui.ctx(), |ui| {
            ui.set_width(480.0);
            ui.spacing_mut().item_spacing.y = 8.0;
            match dialog {
                Dialog::Browse(browser) => self.show_browser(ui, browser).map(Dialog::Browse),
                Dialog::Replace(path, reason) => {
                    self.ask_to_replace(ui, &path, reason).then_some(Dialog::Replace(path, reason))
                }
                Dialog::Quit => self.ask_to_quit(ui).then_some(Dialog::Quit),
                Dialog::Recover(file, document) => self
                    .ask_to_recover(ui, file, &document)
                    .map(|file| Dialog::Recover(file, document)),
            }
        });
        // An answer may have opened the next dialog.
        if !modal.should_close() && modal.inner.is_some() {
            self.files.dialog = modal.inner;
        }
    }

    /// Gives the browser back while it is still open.
    fn show_browser(&mut self, ui: &mut Ui, mut browser: Browser) -> Option<Browser> {
        let path = match browser.show(ui) {
            None => return Some(browser),
            Some(BrowserAnswer::Cancelled) => return None,
            Some(BrowserAnswer::Chosen(path)) => path,
        };
        self.files.last_folder = path.parent().map(Path::to_owned);
        let outcome = match browser.purpose {
            BrowsePurpose::Open => self.open_file(&path),
            BrowsePurpose::Locate => self.look_for_sounds_beside(&path),
            BrowsePurpose::Save => {
                self.save_as(path);
                return None;
            }
        };
        browser.error = Some(outcome.err()?);
        Some(browser)
    }

    /// Says whether the question is still open.
    fn ask_to_replace(&mut self, ui: &mut Ui, path: &Path, reason: &str) -> bool {
        let names = disk::files_of(path).into_iter().filter(|file| file.exists());
        let names: Vec<_> = names.map(|file| file.display().to_string()).collect();
        let detail = format!("{} {reason}.", names.join(" with "));
        let answer = unsaved::ask(ui, "Replace the file?", &detail, &["Replace", "Cancel"]);
        if answer == Some(0) {
            self.write(path);
        }
        answer.is_none()
    }
}
