//! Colours, fonts and spacing.

use egui::{
    Color32, Context, CornerRadius, FontId, Frame, Margin, Response, RichText, Stroke, TextStyle,
    Theme, Ui, vec2,
};
use endop_lang::diagnostics::Severity;

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

pub const WELL: Color32 = rgb(0x12151b);
pub const PANEL: Color32 = rgb(0x1a1e26);
pub const RAISED: Color32 = rgb(0x272d39);
pub const EDGE: Color32 = rgb(0x343c4b);
pub const FAINT: Color32 = rgb(0x6b7689);
pub const DIM: Color32 = rgb(0x929cae);
pub const TEXT: Color32 = rgb(0xd9dfea);
pub const ACCENT: Color32 = rgb(0x5ccfc0);
pub const SELECTION: Color32 = rgb(0x27495a);
pub const RED: Color32 = rgb(0xf47076);
pub const AMBER: Color32 = rgb(0xeec06b);
pub const GREEN: Color32 = rgb(0x9bd48a);
pub const BLUE: Color32 = rgb(0x79b4f7);
pub const VIOLET: Color32 = rgb(0xc39cf2);
pub const ORANGE: Color32 = rgb(0xf59e72);
pub const PINK: Color32 = rgb(0xee92c4);
pub const SAND: Color32 = rgb(0xcdbfa3);

pub fn of_severity(severity: Severity) -> Color32 {
    match severity {
        Severity::Error => RED,
        Severity::Warning => AMBER,
        Severity::Hint => DIM,
    }
}

pub fn small() -> FontId {
    FontId::proportional(11.0)
}

pub fn panel(horizontal_margin: i8, vertical_margin: i8) -> Frame {
    Frame::new().fill(PANEL).inner_margin(Margin::symmetric(horizontal_margin, vertical_margin))
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(10.5).color(DIM).extra_letter_spacing(1.0));
}

/// What an empty view says in place of its contents.
pub fn placeholder(ui: &mut Ui, text: &str) {
    ui.centered_and_justified(|ui| ui.label(RichText::new(text).color(FAINT)));
}

pub fn tab(ui: &mut Ui, is_chosen: bool, text: &str, alert: Option<Color32>) -> Response {
    let colour = alert.unwrap_or(if is_chosen { TEXT } else { DIM });
    let response =
        ui.add(egui::Button::new(RichText::new(text).color(colour)).frame_when_inactive(false));
    if is_chosen {
        let rect = response.rect.shrink2(vec2(6.0, 0.0));
        ui.painter().hline(rect.x_range(), rect.bottom() + 1.0, Stroke::new(2.0, ACCENT));
    }
    response
}

pub fn install(context: &Context) {
    context.set_fonts(crate::fonts::definitions());
    context.set_theme(Theme::Dark);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.style_mut_of(Theme::Dark, |style| {
        style.text_styles.extend([
            (TextStyle::Small, small()),
            (TextStyle::Body, FontId::proportional(12.5)),
            (TextStyle::Button, FontId::proportional(12.5)),
            (TextStyle::Heading, FontId::proportional(16.0)),
            (TextStyle::Monospace, FontId::monospace(12.0)),
        ]);
        style.interaction.selectable_labels = false;
        style.spacing.item_spacing = vec2(6.0, 6.0);
        style.spacing.button_padding = vec2(9.0, 4.0);
        style.spacing.interact_size.y = 23.0;
        style.spacing.scroll.dormant_handle_opacity = 0.35;

        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (PANEL, PANEL, WELL);
        visuals.window_stroke = Stroke::new(1.0, EDGE);
        visuals.selection.bg_fill = SELECTION;
        visuals.selection.stroke = Stroke::new(1.0, ACCENT);
        visuals.hyperlink_color = ACCENT;
        // A blinking caret would keep an idle window drawing.
        visuals.text_cursor.blink = false;
        let widgets = &mut visuals.widgets;
        for (state, fill) in [
            (&mut widgets.noninteractive, PANEL),
            (&mut widgets.inactive, RAISED),
            (&mut widgets.hovered, EDGE),
            (&mut widgets.active, SELECTION),
            (&mut widgets.open, EDGE),
        ] {
            (state.bg_fill, state.weak_bg_fill, state.expansion) = (fill, fill, 0.0);
            (state.bg_stroke, state.fg_stroke) = (Stroke::NONE, Stroke::new(1.0, TEXT));
            state.corner_radius = CornerRadius::same(5);
        }
        // The box of a check box.
        widgets.inactive.bg_fill = EDGE;
        widgets.noninteractive.bg_stroke = Stroke::new(1.0, RAISED);
    });
}
