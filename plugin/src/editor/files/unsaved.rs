//! The questions about a text that would be lost, or that nearly was.

use std::path::PathBuf;

use egui::{Ui, ViewportCommand};

use super::recovery::{self, RecoveryFile};
use super::{BLANK, Dialog, FileOrigin, PRESETS};
use crate::editor::state::EditorState;
use crate::editor::theme;
use crate::session::Document;

/// Shows a question, and gives the index of the button that answers it.
pub(super) fn ask(ui: &mut Ui, question: &str, detail: &str, buttons: &[&str]) -> Option<usize> {
    ui.heading(question);
    ui.colored_label(theme::DIM, detail);
    let clicks = ui
        .horizontal(|ui| buttons.iter().map(|name| ui.button(*name).clicked()).collect::<Vec<_>>());
    clicks.inner.iter().position(|is_clicked| *is_clicked)
}

impl EditorState {
    /// Whether the text is in no file and no preset.
    pub fn is_unsaved(&self) -> bool {
        let text = self.buffer.text();
        let is_built_in = || text == BLANK || PRESETS.iter().any(|preset| preset.text == text);
        match &self.buffer.origin {
            FileOrigin { path: Some(_), saved, .. } => saved.as_deref() != Some(text),
            _ => !is_built_in(),
        }
    }

    /// Starts to keep recovery copies in a folder, and offers one that has been left there.
    pub fn guard_text(&mut self, folder: PathBuf) {
        if let Some((file, document)) = RecoveryFile::find_abandoned(&folder) {
            self.files.dialog = Some(Dialog::Recover(file, Box::new(document)));
        }
        self.files.recovery = Some(recovery::keep_copies(&self.session, folder));
    }

    /// Follows the standalone's closing, which first asks about an unsaved text.
    pub(super) fn follow_quitting(&mut self, ui: &Ui) {
        let mut state = self.session.state();
        if std::mem::take(&mut state.is_quitting) {
            self.files.dialog = Some(Dialog::Quit);
        } else if self.files.dialog.is_none()
            && std::mem::take(&mut self.files.quits_once_saved)
            && !state.is_unsaved
        {
            ui.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    /// Says whether the question is still open.
    pub(super) fn ask_to_quit(&mut self, ui: &mut Ui) -> bool {
        let buttons = ["Save", "Quit without saving", "Keep editing"];
        let answer =
            ask(ui, "Save the patch before quitting?", "Its latest text is in no file.", &buttons);
        match answer {
            Some(0) => self.save(),
            Some(1) => self.session.state().is_unsaved = false,
            _ => return answer.is_none(),
        }
        self.files.quits_once_saved = true;
        ui.ctx().request_repaint();
        false
    }

    /// Gives the file back while the question is still open.
    pub(super) fn ask_to_recover(
        &mut self,
        ui: &mut Ui,
        file: RecoveryFile,
        document: &Document,
    ) -> Option<RecoveryFile> {
        let name =
            document.path.as_ref().map_or("A patch".into(), |path| path.display().to_string());
        let detail = format!("{name} had changes that were not saved when Endop last stopped.");
        match ask(ui, "Recover the unsaved text?", &detail, &["Recover", "Discard", "Not now"]) {
            None => return Some(file),
            Some(0) => {
                self.load(
                    &document.csd,
                    FileOrigin::of(document),
                    None,
                    self.session.parameters.loop_beats.value(),
                );
                file.remove();
            }
            Some(1) => file.remove(),
            Some(_) => {}
        }
        None
    }
}
