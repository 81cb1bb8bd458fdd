//! The editor.

use std::sync::Arc;

use nice_plug::context::gui::GuiContext;
use nice_plug::editor::dpi::LogicalSize;
use nice_plug_egui::baseview::HandlerError;
use nice_plug_egui::{
    EguiEditor, EguiEditorState, EguiNiceSettings, Frame, NiceEguiApp, RepaintNotifier,
    create_egui_editor,
};

use crate::session::Session;

pub type Window = EguiEditor<App>;

pub struct App {
    session: Arc<Session>,
    host: Option<GuiContext>,
}

pub fn window(session: &Arc<Session>) -> Option<Window> {
    #[cfg(feature = "standalone")]
    if crate::standalone::is_headless() {
        return None;
    }
    let state = EguiEditorState::from_size(LogicalSize::new(900.0, 600.0), 1.0);
    create_egui_editor(
        state,
        RepaintNotifier::new(),
        EguiNiceSettings::new(),
        App { session: Arc::clone(session), host: None },
    )
}

impl NiceEguiApp for App {
    fn build(
        &mut self,
        _: egui::Context,
        host: GuiContext,
        _: &mut Frame,
    ) -> Result<(), HandlerError> {
        self.host = Some(host);
        Ok(())
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut Frame) {
        if ui.button("Compile").clicked() {
            self.session.compile();
        }
        let mut text = self.session.state().document.csd.clone();
        if egui::ScrollArea::vertical().show(ui, |ui| ui.code_editor(&mut text)).inner.changed() {
            self.session.edit(&text);
        }
    }
}
