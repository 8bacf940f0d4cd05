//! What an empty search box shows: the bookmarks, the recent items and queries to try.

use egui::{Frame, Margin, ScrollArea, Ui};

use super::row::{self, Shape};
use super::{Scene, empty, help, widgets};
use crate::window::command::Action;
use crate::window::theme::size;

pub fn show(ui: &mut Ui, scene: &Scene, shape: Shape, actions: &mut Vec<Action>) {
    ScrollArea::vertical().id_salt("start").auto_shrink(false).animated(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        if !scene.shows_library {
            empty::build_offers(ui, scene, actions);
        }
        let mut section = None;
        for (index, row) in scene.results.remembered().iter().enumerate() {
            if section.replace(row.is_bookmark) != Some(row.is_bookmark) {
                title(ui, scene, if row.is_bookmark { "Bookmarks" } else { "Recent" });
            }
            let mut rect = row::show(ui, scene, shape, index, actions);
            if scene.reveal_selection && index == scene.results.selected() {
                rect.min.y -= shape.height();
                ui.scroll_to_rect(rect, None);
            }
        }
        title(ui, scene, "Try a search");
        Frame::new().inner_margin(Margin::symmetric(size::GAP as i8, 0)).show(ui, |ui| {
            help::examples(ui, scene.theme, help::first_examples(), actions);
        });
        ui.add_space(size::PADDING);
    });
}

fn title(ui: &mut Ui, scene: &Scene, title: &str) {
    let side = size::PADDING as i8;
    Frame::new()
        .inner_margin(Margin { left: side, right: side, top: side - 2, bottom: 6 })
        .show(ui, |ui| ui.label(widgets::section_title(scene.theme, title)));
}
