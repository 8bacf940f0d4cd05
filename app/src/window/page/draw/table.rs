//! A table in docs. Columns share the pane's width, and scroll when that would crush them.

use egui::{Rect, StrokeKind, Ui, Vec2, pos2, vec2};
use ferrodex_core::preview::Span;

use super::code::sideways;
use crate::window::page::pen::Pen;
use crate::window::page::styled_text::{Look, StyledText};

const CELL_PADDING: Vec2 = vec2(9.0, 5.0);
/// Text is not wrapped narrower than this.
const NARROWEST_TEXT: f32 = 110.0;

pub fn show(ui: &mut Ui, pen: &mut Pen, rows: &[Vec<Vec<Span>>], offset: &mut f32) {
    let theme = pen.theme;
    let look = Look { code_fill: theme.code_background, ..Look::small(theme.text) };
    let text_of = |cell: &[Span]| StyledText::new(theme, look.clone()).spans(cell);
    let natural_width = |column: usize| {
        let cells = rows.iter().map(|row| text_of(&row[column]).layout(ui, f32::INFINITY));
        cells.map(|galley| galley.size().x.ceil() + 1.0).fold(0.0, f32::max)
    };
    let natural: Vec<f32> = (0..rows.first().map_or(0, Vec::len)).map(natural_width).collect();
    let padding = 2.0 * CELL_PADDING.x * natural.len() as f32;
    let widths = fit(&natural, ui.available_width() - padding);
    sideways(ui, pen, offset, |ui, pen| {
        let corner = ui.cursor().min;
        let width = widths.iter().sum::<f32>() + padding;
        for row in rows {
            let texts = row.iter().zip(&widths).map(|(cell, &width)| {
                let text = text_of(cell);
                (text.layout(ui, width), text, width)
            });
            let texts: Vec<_> = texts.collect();
            let height = texts.iter().map(|(galley, ..)| galley.size().y).fold(0.0, f32::max);
            let (_, place) = ui.allocate_space(vec2(width, height + 2.0 * CELL_PADDING.y));
            if place.top() > corner.y {
                ui.painter().hline(place.x_range(), place.top(), theme.hairline());
            } else if row.iter().flatten().all(|span| span.style.bold) {
                ui.painter().rect_filled(place, 0.0, theme.code_background);
            }
            let mut cell_corner = place.min + CELL_PADDING;
            for (galley, text, width) in texts {
                pen.write_at(ui, cell_corner, text, galley);
                cell_corner.x += width + 2.0 * CELL_PADDING.x;
            }
        }
        let whole = Rect::from_min_max(corner, pos2(corner.x + width, ui.min_rect().bottom()));
        ui.painter().rect_stroke(whole, 0.0, theme.hairline(), StrokeKind::Inside);
    });
}

/// Narrow columns keep their natural width, and the wide ones give way in proportion.
fn fit(natural: &[f32], available: f32) -> Vec<f32> {
    let least = |width: f32| width.min(NARROWEST_TEXT);
    let spare = available - natural.iter().copied().map(least).sum::<f32>();
    let wanted: f32 = natural.iter().map(|&width| width - least(width)).sum();
    let share = (spare / wanted.max(1.0)).clamp(0.0, 1.0);
    natural.iter().map(|&width| (least(width) + (width - least(width)) * share).floor()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_columns_give_way_but_are_never_crushed() {
        assert_eq!(fit(&[40.0, 200.0], 400.0), [40.0, 200.0]);
        assert_eq!(fit(&[40.0, 900.0, 505.0], 378.5), [40.0, 189.0, 149.0]);
        assert_eq!(fit(&[40.0, 900.0], 50.0), [40.0, NARROWEST_TEXT]);
    }
}
