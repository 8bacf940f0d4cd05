//! What pointing at a link says: the path and summary of its item, or else its address.

use egui::Ui;
use ferrodex_core::Hit;

use super::pen::Pen;
use crate::present::category::plain_word;
use crate::window::command::Navigation;
use crate::window::theme::{Theme, font, size};
use crate::window::views::typeset::weak;

const WIDEST: f32 = 420.0;

pub fn show(ui: &mut Ui, pen: &Pen, way: &Navigation) {
    ui.set_max_width(WIDEST);
    ui.spacing_mut().item_spacing.y = 2.0;
    match way {
        Navigation::Item(hit) => item(ui, pen.theme, hit),
        Navigation::Link(link) => match link.resolve(pen.library, pen.hit) {
            Some(hit) => item(ui, pen.theme, &hit),
            None => _ = ui.label(weak(pen.theme, format!("In the browser: {}", link.url()))),
        },
    }
}

fn item(ui: &mut Ui, theme: &Theme, hit: &Hit) {
    let title = format!("{} {}", plain_word(hit.category(), hit.label()), hit.full_path());
    let color = theme.category(hit.category());
    ui.label(egui::RichText::new(title).font(font::mono(size::SMALL)).color(color));
    if !hit.description().is_empty() {
        ui.label(egui::RichText::new(hit.description()).size(size::CODE));
    }
}
