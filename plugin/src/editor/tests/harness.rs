//! An open editor in a small host.

use std::cell::Cell;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Role, Vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use nice_plug::context::gui::GuiContext;
use nice_plug::prelude::*;

use crate::audio::{AudioProcessor, HostBlock, HostTransport};
use crate::editor::DEFAULT_SIZE;
use crate::editor::state::EditorState;
use crate::session::Session;

pub const RATE_HZ: usize = 48_000;
const BLOCK_SAMPLES: usize = 480;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Begin,
    Set(f32),
    End,
}

/// Records gestures, with their parameters' names.
#[derive(Default)]
struct Recorder(Mutex<Vec<(String, Gesture)>>);

impl Recorder {
    fn record(&self, parameter: ParamPtr, gesture: Gesture) {
        // SAFETY: the editor that calls holds the session, and so the parameter.
        let name = unsafe { parameter.name() }.to_owned();
        self.0.lock().unwrap().push((name, gesture));
    }
}

impl GuiContextInner for Recorder {
    fn plugin_api(&self) -> PluginApi {
        PluginApi::Clap
    }

    unsafe fn raw_begin_set_parameter(&self, parameter: ParamPtr) {
        self.record(parameter, Gesture::Begin);
    }

    unsafe fn raw_set_parameter_normalized(&self, parameter: ParamPtr, position: f32) {
        // SAFETY: as in `record`.
        unsafe { parameter._internal_set_normalized_value(position) };
        self.record(parameter, Gesture::Set(position));
    }

    unsafe fn raw_end_set_parameter(&self, parameter: ParamPtr) {
        self.record(parameter, Gesture::End);
    }

    fn get_state(&self) -> PluginState {
        panic!("the editor must not go through the host for state")
    }

    fn set_state(&self, _: PluginState) {
        panic!("this would read the state on the audio thread")
    }

    fn request_restart(&self) {}
}

pub fn csd(orchestra: &str, score: &str) -> String {
    format!(
        "<CsoundSynthesizer>\n<CsInstruments>\n0dbfs = 1\n{orchestra}\n</CsInstruments>\n\
         <CsScore>\n{score}\n</CsScore>\n</CsoundSynthesizer>\n"
    )
}

pub struct EditorHarness {
    pub ui: Harness<'static, Option<EditorState>>,
    pub session: Arc<Session>,
    audio: AudioProcessor,
    recorder: Arc<Recorder>,
}

impl EditorHarness {
    pub fn new(text: &str) -> Self {
        let session = Session::new();
        session.edit(text);
        let mut audio = AudioProcessor::new(&session);
        audio.activate(&session, RATE_HZ as f64);
        let show = |ui: &mut egui::Ui, editor: &mut Option<EditorState>| {
            editor.iter_mut().for_each(|editor| editor.show(ui));
        };
        let builder = Harness::builder().with_size(DEFAULT_SIZE).with_step_dt(0.02);
        let ui = builder.build_ui_state(show, None);
        let mut harness = Self { ui, session, audio, recorder: Arc::default() };
        harness.open_window(EditorState::new(&harness.session));
        harness.recorder.0.lock().unwrap().clear();
        harness
    }

    pub fn close_window(&mut self) -> EditorState {
        let mut editor = self.ui.state_mut().take().unwrap();
        editor.close();
        self.ui.run_steps(2);
        editor
    }

    pub fn open_window(&mut self, mut editor: EditorState) {
        editor.open(&self.ui.ctx, Some(GuiContext::new(self.recorder.clone())));
        *self.ui.state_mut() = Some(editor);
        self.settle();
    }

    pub fn editor(&mut self) -> &mut EditorState {
        self.ui.state_mut().as_mut().unwrap()
    }

    /// The text that a project would save.
    pub fn saved(&self) -> String {
        let saved: serde_json::Value = serde_json::from_str(&self.session.save()).unwrap();
        saved["csd"].as_str().unwrap().to_owned()
    }

    /// Takes the gestures that the host has had for one parameter.
    pub fn gestures(&self, name: &str) -> Vec<Gesture> {
        let mut all = self.recorder.0.lock().unwrap();
        all.extract_if(.., |(own, _)| own == name).map(|(_, gesture)| gesture).collect()
    }

    #[track_caller]
    pub fn wait_until(&mut self, is_done: impl Fn(&mut Self) -> bool) {
        let started = Instant::now();
        while !is_done(self) {
            assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
            std::thread::sleep(Duration::from_millis(20));
            self.ui.step();
        }
    }

    /// Waits for the build and for the background reading of the text.
    pub fn settle(&mut self) {
        self.ui.run_steps(2);
        self.session.wait_for_build();
        self.wait_until(|harness| {
            harness.editor().analysis.revision == harness.editor().buffer.revision
        });
        self.ui.run_steps(3);
    }

    /// The left channel.
    pub fn play(&mut self, seconds: f64) -> Vec<f32> {
        let transport = HostTransport { tempo_bpm: Some(120.0), ..HostTransport::default() };
        let mut left = vec![0.0; (seconds * RATE_HZ as f64) as usize];
        for block in left.chunks_mut(BLOCK_SAMPLES) {
            let (samples, right) = (0..block.len(), &mut [0.0; BLOCK_SAMPLES][..]);
            let outputs =
                [block, right].map(|channel| Some(Cell::from_mut(channel).as_slice_of_cells()));
            self.audio.process(&HostBlock { inputs: [None; 2], outputs, samples, transport });
        }
        left
    }

    /// The output once any cross-fade is over.
    pub fn level(&mut self) -> f32 {
        (self.play(0.4).pop().unwrap() * 1000.0).round() / 1000.0
    }

    /// Whether one of the next frames asks for the window to be closed.
    pub fn closes(&mut self) -> bool {
        (0..6).any(|_| {
            self.ui.step();
            let mut commands =
                self.ui.output().viewport_output.values().flat_map(|own| &own.commands);
            commands.any(|command| *command == egui::ViewportCommand::Close)
        })
    }

    pub fn shows(&self, text: &str) -> bool {
        self.ui.query_all_by_label_contains(text).next().is_some()
    }

    /// Of several of one name, the last lies on top.
    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.ui.get_all_by_label(label).last().unwrap().click();
        self.ui.run_steps(4);
    }

    #[track_caller]
    pub fn click_containing(&mut self, text: &str) {
        self.ui.get_by_label_contains(text).click();
        self.ui.run_steps(4);
    }

    pub fn centre_of(&self, role: Role, label: &str) -> Pos2 {
        self.ui.get_by_role_and_label(role, label).rect().center()
    }

    pub fn button(&mut self, pos: Pos2, pressed: bool) {
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        self.ui.hover_at(pos);
        self.ui.event(Event::PointerButton { pos, button, pressed, modifiers });
        self.ui.step();
    }

    pub fn drag(&mut self, from: Pos2, by: Vec2) {
        self.button(from, true);
        self.button(from + by, false);
        self.ui.step();
    }

    pub fn click_at(&mut self, point: Pos2) {
        self.drag(point, Vec2::ZERO);
    }

    pub fn type_text(&mut self, text: &str) {
        for letter in text.chars() {
            match letter {
                '\n' => self.ui.key_press(Key::Enter),
                '\t' => self.ui.key_press(Key::Tab),
                _ => self.ui.event(Event::Text(letter.to_string())),
            }
        }
        self.ui.run_steps(3);
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.ui.key_press_modifiers(modifiers, key);
        self.ui.run_steps(6);
    }

    pub fn shortcut(&mut self, key: Key) {
        self.press(Modifiers::COMMAND, key);
    }

    pub fn compile(&mut self) {
        self.shortcut(Key::Enter);
        self.settle();
    }

    /// Selects the first such text, in whichever view holds it.
    pub fn select(&mut self, text: &str) {
        let editor = self.editor();
        let at = editor.buffer.text().find(text).unwrap();
        editor.code.go_to(&mut editor.buffer, at..at + text.len());
        self.ui.run_steps(3);
    }

    pub fn caret_line(&mut self) -> String {
        let buffer = &self.editor().buffer;
        buffer.text()[buffer.whole_line(buffer.line_at(buffer.selection().caret))].to_owned()
    }
}
