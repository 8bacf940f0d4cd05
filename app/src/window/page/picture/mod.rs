//! The pictures of a page. Each is read and decoded on a thread when it first comes into sight.

mod decode;

use std::collections::HashMap;

use egui::{Color32, Rect, Role, Sense, TextureHandle, TextureOptions, Ui, Vec2, WidgetInfo, pos2};
use ferrodex_core::preview::Image;

use self::decode::Decoded;
use super::content::Row;
use super::pen::Pen;
use super::styled_text::{Look, StyledText};
use crate::platform::task::{Task, Waker};
use crate::window::theme::size;

/// More wait for their turn, so that a page of hundreds does not start as many threads.
const DECODED_AT_ONCE: usize = 2;

/// A taller picture is scaled down, so that it can be seen with the text about it.
const TALLEST: f32 = 440.0;

pub struct Pictures {
    by_row: HashMap<Row, Picture>,
    waker: Waker,
}

enum Picture {
    Decoding(Task<Result<Decoded, String>>),
    /// With its size in points.
    Ready(TextureHandle, Vec2),
    Failed(String),
}

impl Pictures {
    pub fn new(waker: &Waker) -> Self {
        Self { by_row: HashMap::new(), waker: waker.clone() }
    }

    pub fn decoding(&self) -> usize {
        self.by_row.values().filter(|picture| matches!(picture, Picture::Decoding(_))).count()
    }

    pub fn poll(&mut self, ctx: &egui::Context) {
        for picture in self.by_row.values_mut() {
            let Picture::Decoding(task) = picture else { continue };
            match task.take().map(Result::flatten) {
                Some(Ok(Decoded { pixels, points })) => {
                    *picture = Picture::Ready(
                        ctx.load_texture("picture", pixels, TextureOptions::LINEAR),
                        points,
                    );
                }
                Some(Err(why)) => *picture = Picture::Failed(why),
                None => {}
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui, pen: &mut Pen, row: Row, image: &Image) {
        if ui.is_visible() && !self.by_row.contains_key(&row) && self.decoding() < DECODED_AT_ONCE {
            let (image, density) = (image.clone(), ui.pixels_per_point());
            let job = move || decode::picture(&image, density);
            self.by_row.insert(
                row,
                Picture::Decoding(Task::spawn(&self.waker, "decoding a picture", job)),
            );
        }
        let (words, color) = match self.by_row.get(&row) {
            Some(Picture::Ready(texture, points)) => {
                return paint(ui, pen, image, texture, *points);
            }
            Some(Picture::Failed(why)) => {
                (format!("{} {why}", image.description()), pen.theme.warning.text)
            }
            _ => ("Reading a picture…".to_owned(), pen.theme.weak_text),
        };
        pen.label(ui, StyledText::new(pen.theme, Look::small(color)).words(words.trim_start()));
    }
}

/// On a sheet of white in either theme, as most drawings are black on nothing.
fn paint(ui: &mut Ui, pen: &Pen, image: &Image, texture: &TextureHandle, points: Vec2) {
    let widest = (ui.available_width() - 2.0 * size::GAP).min(points.x * TALLEST / points.y);
    let width = points.x.min(widest).max(1.0);
    let whole = points * (width / points.x) + Vec2::splat(2.0 * size::GAP);
    let (sheet, response) = ui.allocate_exact_size(whole, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, image.description()));
    ui.painter().rect_filled(sheet, size::RADIUS, pen.theme.paper);
    let all = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    ui.painter().image(texture.id(), sheet.shrink(size::GAP), all, Color32::WHITE);
    if !image.description().is_empty() {
        response.on_hover_text_at_pointer(image.description());
    }
}
