//! What an empty search box shows: the bookmarks, the recent items and queries to try.

use egui::{
    ColorImage, Frame, Margin, RichText, ScrollArea, TextureHandle, TextureOptions, Ui, Vec2,
};
use image::{RgbaImage, imageops};

use super::row::Rows;
use super::row_painter::Shape;
use super::typeset::weak;
use super::{Scene, empty, help, widgets};
use crate::present::examples::{ShortList, examples_for};
use crate::present::text::counted;
use crate::window::command::Action;
use crate::window::theme::{self, font, size};

const WELCOME_SIZE: Vec2 = Vec2::new(540.0, 400.0);
const LOGO_SIZE: f32 = 56.0;

pub fn show(ui: &mut Ui, scene: &Scene, shape: Shape, actions: &mut Vec<Action>) {
    let remembered = scene.results.remembered();
    if remembered.is_empty() {
        empty::column(ui, WELCOME_SIZE, |ui| welcome(ui, scene, actions));
        return;
    }
    ScrollArea::vertical().id_salt("start").auto_shrink(false).animated(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut rows = Rows::new(scene, shape);
        let bookmarks = remembered.partition_point(|row| row.is_bookmark);
        let sections = [("Bookmarks", 0..bookmarks), ("Recent", bookmarks..remembered.len())];
        for (title, section) in sections.into_iter().filter(|(_, section)| !section.is_empty()) {
            widgets::list_title(ui, scene.theme, title, size::PADDING);
            rows.show_those_in_view(ui, section, actions);
        }
        Frame::new()
            .inner_margin(Margin::symmetric(size::GAP as i8, 0))
            .show(ui, |ui| suggestions(ui, scene, actions));
        ui.add_space(size::PADDING);
    });
}

fn welcome(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    ui.horizontal(|ui| {
        ui.add_space(size::GAP / 2.0);
        let (place, _) = ui.allocate_exact_size(Vec2::splat(LOGO_SIZE), egui::Sense::hover());
        egui::Image::new(&logo(ui)).paint_at(ui, place);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.add_space(size::GAP - 2.0);
            ui.label(
                RichText::new("Ferrodex")
                    .font(font::bold(size::HEADING + 2.0))
                    .color(theme.strong_text),
            );
            let items = counted(scene.docs.library().item_count(), "item");
            let crates = counted(scene.docs.crates().len(), "crate");
            ui.label(
                RichText::new(format!("Type to search {items} in {crates}."))
                    .color(theme.weak_text),
            );
        });
    });
    ui.spacing_mut().item_spacing.y = 0.0;
    suggestions(ui, scene, actions);
    Frame::new().inner_margin(Margin::symmetric(size::GAP as i8, size::PADDING as i8)).show(
        ui,
        |ui| {
            ui.label(weak(theme, "What you open or bookmark will be listed here."));
        },
    );
}

fn suggestions(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    // The library has the same button.
    if !scene.shows_library && scene.docs.unbuilt_projects().next().is_some() {
        widgets::list_title(ui, scene.theme, "No docs yet", size::GAP);
        Frame::new()
            .inner_margin(Margin::symmetric(size::GAP as i8, 2))
            .show(ui, |ui| empty::build_offers(ui, scene, actions));
    }
    widgets::list_title(ui, scene.theme, "Try a search", size::GAP);
    help::examples(ui, scene.theme, examples_for(ShortList::Start), actions);
}

/// Scaled here, and to a power of two like the font's texture. For mipmaps or another size, a
/// software renderer would stop for several frames to compile one more shader.
fn logo(ui: &Ui) -> TextureHandle {
    let side = ((LOGO_SIZE * ui.pixels_per_point()) as u32).next_power_of_two();
    let id = egui::Id::unique(("logo", side));
    ui.data(|data| data.get_temp(id)).unwrap_or_else(|| {
        let icon = ColorImage::from(theme::icon());
        let [width, height] = icon.resolution().map(|length| length as u32);
        let whole = RgbaImage::from_raw(width, height, icon.as_raw().to_vec()).unwrap_or_default();
        let scaled = imageops::thumbnail(&whole, side.min(width), side.min(height));
        let size = [scaled.width(), scaled.height()].map(|length| length as usize);
        let pixels = ColorImage::from_rgba_premultiplied(size, &scaled);
        let texture = ui.load_texture("logo", pixels, TextureOptions::LINEAR);
        ui.data_mut(|data| data.insert_temp(id, texture.clone()));
        texture
    })
}
