//! What a player touches: knobs, keys and the transport.

mod dials;
mod keyboard;

use std::sync::atomic::Ordering::Relaxed;

pub use dials::{CELL, Dials};
use egui::{Align, Button, ComboBox, DragValue, Layout, Ui, vec2};
pub use keyboard::Keyboard;
use nice_plug::prelude::Enum;

use super::host::HostParameters;
use super::theme;
use crate::parameters::ClockChoice;
use crate::session::Session;

const CLOCKS: [(ClockChoice, &str); 3] = [
    (ClockChoice::HostTempo, "A beat of the score is a quarter note of the host"),
    (ClockChoice::ScoreTempo, "The score keeps its own tempo, on the host's time line"),
    (ClockChoice::Free, "The score keeps its own tempo from the moment it loads"),
];
const LOOP_CHOICES_BEATS: [i32; 8] = [0, 2, 3, 4, 8, 16, 32, 64];

pub fn show_transport(ui: &mut Ui, session: &Session, host: &HostParameters) {
    let (link, parameters) = (&session.link, &session.parameters);
    let (is_previewing, clock) = (link.is_previewing.load(Relaxed), parameters.clock.value());
    let is_ours = !link.taps.is_host_playing.load(Relaxed) && clock != ClockChoice::Free;
    let play = Button::new(if is_previewing { "■  Stop" } else { "▶  Play" });
    let play = ui.add_enabled(
        is_ours || is_previewing,
        play.selected(is_previewing).min_size(vec2(74.0, 0.0)),
    );
    let play = play.on_hover_text("Play the score from its start while the host is stopped");
    if play.on_disabled_hover_text("The score is playing already").clicked() {
        link.is_previewing.store(!is_previewing, Relaxed);
    }

    ui.add_space(10.0);
    let (label, name) = (ui.colored_label(theme::DIM, "Clock"), |clock: ClockChoice| {
        ClockChoice::variants()[clock.to_index()]
    });
    let clocks = ComboBox::from_id_salt("clock").selected_text(name(clock)).show_ui(ui, |ui| {
        for (choice, meaning) in CLOCKS {
            if ui.selectable_label(choice == clock, name(choice)).on_hover_text(meaning).clicked() {
                host.set(&parameters.clock, choice);
            }
        }
    });
    clocks.response.labelled_by(label.id);

    ui.add_space(10.0);
    show_loop(ui, session, host);

    if host.is_standalone() && is_ours && clock == ClockChoice::HostTempo {
        ui.add_space(10.0);
        let (label, mut bpm) =
            (ui.colored_label(theme::DIM, "Tempo"), link.own_tempo_bpm.load(Relaxed));
        let tempo = DragValue::new(&mut bpm).range(20.0..=400.0).max_decimals(1).speed(0.25);
        if ui.add(tempo.suffix(" bpm")).labelled_by(label.id).changed() {
            link.own_tempo_bpm.store(bpm, Relaxed);
        }
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if ui.button("Stop all notes").clicked() {
            link.stops_notes.store(true, Relaxed);
        }
    });
}

fn show_loop(ui: &mut Ui, session: &Session, host: &HostParameters) {
    let parameter = &session.parameters.loop_beats;
    let describe = |beats| if beats == 0 { "Off".to_owned() } else { format!("{beats} beats") };
    let (label, mut beats) = (ui.colored_label(theme::DIM, "Loop"), parameter.value());
    let menu =
        ComboBox::from_id_salt("loop").width(84.0).height(320.0).selected_text(describe(beats));
    let menu =
        menu.close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside).show_ui(ui, |ui| {
            for choice in LOOP_CHOICES_BEATS {
                if ui.selectable_value(&mut beats, choice, describe(choice)).clicked() {
                    ui.close();
                }
            }
            ui.horizontal(|ui| {
                let label = ui.colored_label(theme::DIM, "Other");
                let other = DragValue::new(&mut beats).range(0..=256).update_while_editing(false);
                ui.add(other).labelled_by(label.id);
            });
        });
    menu.response.labelled_by(label.id);
    if beats != parameter.value() {
        host.set(parameter, beats);
    }
}
