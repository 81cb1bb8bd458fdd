//! The editor's own fonts, before those that come with egui.

use std::sync::Arc;

use egui::{FontData, FontDefinitions, FontFamily};

pub fn definitions() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let faces: [(_, _, &[u8]); 2] = [
        (FontFamily::Monospace, "JetBrains Mono", include_bytes!("JetBrainsMono-Regular.ttf")),
        (FontFamily::Proportional, "Inter", include_bytes!("Inter-Medium.otf")),
    ];
    for (family, name, bytes) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
        fonts.families.entry(family).or_default().insert(0, name.to_owned());
    }
    fonts
}
