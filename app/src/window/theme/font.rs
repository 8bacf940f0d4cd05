//! The built-in typefaces. [`install`](super::install) must have run before any of them is used.

use std::sync::Arc;

use egui::{FontFamily, FontId};
use ferrodex_assets as assets;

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
    let faces = [
        (FontFamily::Proportional, "Inter", assets::INTER_REGULAR),
        (FontFamily::Monospace, "JetBrains Mono", assets::JETBRAINS_MONO_REGULAR),
        (FontFamily::Name(BOLD.into()), "Inter SemiBold", assets::INTER_SEMI_BOLD),
        (FontFamily::Name(ITALIC.into()), "Inter Italic", assets::INTER_ITALIC),
        (FontFamily::Name(MONO_BOLD.into()), "JetBrains Mono Bold", assets::JETBRAINS_MONO_BOLD),
    ];
    // Each of the two regular faces has symbols that the other lacks.
    let fallbacks = [faces[0].1, faces[1].1];
    let mut fonts = egui::FontDefinitions::empty();
    for (family, name, bytes) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(egui::FontData::from_static(bytes)));
        let names = [name].into_iter().chain(fallbacks.into_iter().filter(|other| *other != name));
        fonts.families.insert(family, names.map(str::to_owned).collect());
    }
    fonts
}
