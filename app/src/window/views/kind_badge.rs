//! An item's kind as one letter in its colour, where there is no room for the word.

use egui::{Align2, Pos2, Rect, Ui, Vec2};
use ferrodex_core::Category;

use crate::present::item_name::ItemName;
use crate::window::theme::{Theme, font, size};

pub const SIDE: f32 = 16.0;

pub fn paint(ui: &Ui, theme: &Theme, centre: Pos2, item: &ItemName) {
    let color = item.category.map_or(theme.weak_text, |category| theme.category(category));
    let square = Rect::from_center_size(centre, Vec2::splat(SIDE));
    ui.painter().rect_filled(square, size::RADIUS - 2, color.gamma_multiply(0.16));
    let font = font::mono_bold(size::SMALL - 1.0);
    ui.painter().text(centre, Align2::CENTER_CENTER, letter_of(item), font, color);
}

/// What holds other items has a capital.
fn letter_of(item: &ItemName) -> char {
    let first = item.word().chars().next().unwrap_or('?');
    match item.category {
        Some(Category::Macro) if item.takes_bang() => '!',
        Some(Category::Macro) => '#',
        Some(Category::Document) => '§',
        Some(Category::Type | Category::Trait | Category::Module) => first.to_ascii_uppercase(),
        _ => first.to_ascii_lowercase(),
    }
}
