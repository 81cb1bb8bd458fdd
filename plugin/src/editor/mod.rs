//! The editor. This file joins it to the plugin framework; [`state::EditorState`] is what it shows.

mod analysis;
pub mod benchmark;
mod closing;
mod code;
mod commands;
mod console;
mod files;
mod host;
mod key_queue;
mod layout;
mod monitor;
mod play;
mod poller;
mod problems;
mod repaint;
mod state;
#[cfg(test)]
mod tests;
mod text;
mod theme;
mod timeline;
#[cfg(target_os = "linux")]
mod x11_keys;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use egui::{Vec2, vec2};
use endop_lang::diagnostics::Severity;
use nice_plug::context::gui::GuiContext;
use nice_plug::editor::ResizeHint;
use nice_plug::editor::dpi::LogicalSize;
use nice_plug_egui::baseview::HandlerError;
use nice_plug_egui::resizable_window::ResizableWindow;
use nice_plug_egui::{
    EguiEditor, EguiEditorState, EguiNiceSettings, Frame, KeyCapture, NiceEguiApp, RepaintNotifier,
    create_egui_editor,
};

use self::closing::ClosingEditor;
use self::state::EditorState;
use crate::session::Session;

const DEFAULT_SIZE: Vec2 = vec2(1160.0, 760.0);
const SMALLEST_SIZE: Vec2 = vec2(800.0, 540.0);
const LARGEST_SIZE: Vec2 = vec2(7680.0, 4320.0);

pub type EditorWindow = ClosingEditor<EguiEditor<EditorApp>>;
type SharedEditor = Arc<Mutex<Option<EditorState>>>;

pub struct EditorApp {
    session: Arc<Session>,
    /// Made when the window first opens, and kept when it closes, with its undo history.
    editor: SharedEditor,
    /// The size that the project was saved with, until the window has been asked to take it.
    saved_size: Option<Vec2>,
}

pub fn window(session: &Arc<Session>) -> Option<EditorWindow> {
    let logical = |size: Vec2| LogicalSize::new(size.x, size.y);
    let resizing = ResizeHint::resizable().with_min_logical_size(logical(SMALLEST_SIZE));
    // `repaint` follows the parameters. The framework's own polling can ask an X11 window to
    // redraw before it is mapped, after which it never draws.
    let settings = EguiNiceSettings::new().with_repaint_poll_interval(Duration::from_secs(3600));
    let editor = SharedEditor::default();
    let window = create_egui_editor(
        EguiEditorState::from_size(logical(DEFAULT_SIZE), 1.0),
        RepaintNotifier::new(),
        settings.with_tile("Endop").with_resize_hint(resizing),
        EditorApp { session: Arc::clone(session), editor: Arc::clone(&editor), saved_size: None },
    )?;
    Some(ClosingEditor::new(window, move || lock(&editor).iter_mut().for_each(EditorState::close)))
}

fn lock(editor: &SharedEditor) -> MutexGuard<'_, Option<EditorState>> {
    editor.lock().unwrap_or_else(PoisonError::into_inner)
}

impl NiceEguiApp for EditorApp {
    fn build(
        &mut self,
        context: egui::Context,
        host: GuiContext,
        #[cfg_attr(not(target_os = "linux"), expect(unused_variables))] frame: &mut Frame,
    ) -> Result<(), HandlerError> {
        let saved = self.session.state().document.window;
        self.saved_size = saved.map(|size| Vec2::from(size).clamp(SMALLEST_SIZE, LARGEST_SIZE));
        #[cfg(target_os = "linux")]
        if let Some(keys) = x11_keys::X11Keys::listen(frame.baseview_window()) {
            context.add_plugin(keys);
        }
        let mut editor = lock(&self.editor);
        let editor = editor.get_or_insert_with(|| {
            let mut editor = EditorState::new(&self.session);
            files::recovery::users_folder()
                .into_iter()
                .for_each(|folder| editor.guard_text(folder));
            editor
        });
        editor.open(&context, Some(host));
        Ok(())
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut Frame) {
        let Some(editor) = &mut *lock(&self.editor) else { return };
        let size = ui.ctx().content_rect().size();
        match self.saved_size.take().filter(|saved| *saved != size) {
            Some(saved) => ui.send_viewport_cmd(egui::ViewportCommand::InnerSize(saved)),
            None => self.session.state().document.window = Some(size.round().into()),
        }
        let window = ResizableWindow::new("window").min_size(SMALLEST_SIZE);
        let show = || drop(window.show(ui, |ui| editor.show(ui)));
        if catch_unwind(AssertUnwindSafe(show)).is_err() {
            let message = "internal error in the editor; the text and the sound are unharmed";
            self.session.state().console.say(Severity::Error, message);
        }
        let has_focus = ui.memory(|memory| memory.focused().is_some());
        frame.set_key_capture(if has_focus {
            KeyCapture::CaptureAll
        } else {
            KeyCapture::IgnoreAll
        });
    }
}
