//! The built-in typefaces. [`install`](super::install) must have run before any of them is used.

use std::sync::Arc;

use egui::{FontFamily, FontId};

const BOLD: &str = "bold";
const ITALIC: &str = "italic";
const MONO_BOLD: &str = "mono-bold";

pub fn regular(size: f32) -> FontId {
    FontId::proportional(size)
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

pub fn italic(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(ITALIC.into()))
}

pub fn mono(size: f32) -> FontId {
    FontId::monospace(size)
}

pub fn mono_bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(MONO_BOLD.into()))
}

pub(super) fn definitions() -> egui::FontDefinitions {
    macro_rules! face {
        ($family:expr, $file:literal) => {
            ($family, $file, include_bytes!(concat!("../../../assets/fonts/", $file)).as_slice())
        };
    }
    let faces = [
        face!(FontFamily::Proportional, "Inter-Regular.otf"),
        face!(FontFamily::Monospace, "JetBrainsMono-Regular.ttf"),
        face!(FontFamily::Name(BOLD.into()), "Inter-SemiBold.otf"),
        face!(FontFamily::Name(ITALIC.into()), "Inter-Italic.otf"),
        face!(FontFamily::Name(MONO_BOLD.into()), "JetBrainsMono-Bold.ttf"),
    ];
    // Each of the two regular faces has symbols that the other lacks.
    let fallbacks = [faces[0].1, faces[1].1];
    let mut fonts = egui::FontDefinitions::empty();
    for (family, file, bytes) in faces {
        fonts.font_data.insert(file.to_owned(), Arc::new(egui::FontData::from_static(bytes)));
        let files = [file].into_iter().chain(fallbacks.into_iter().filter(|other| *other != file));
        fonts.families.insert(family, files.map(str::to_owned).collect());
    }
    fonts
}
