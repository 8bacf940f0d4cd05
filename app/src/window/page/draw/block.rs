//! A paragraph, heading, example, table or picture, with its bullet and the bar of its aside.

use std::ops::Range;

use egui::{Align2, Rect, Ui, vec2};
use ferrodex_core::preview::{Aside, Block, Content};

use super::code::CodeBox;
use super::{PARAGRAPH_GAP, RowScene, SECTION_GAP, Widgets, indented, table, underline};
use crate::window::page::content::Owner;
use crate::window::page::pen::Pen;
use crate::window::page::styled_text::{Look, StyledText};
use crate::window::theme::{font, size};

const LIST_GAP: f32 = 5.0;
const LIST_INDENT: f32 = 24.0;
const ASIDE_BAR: f32 = 3.0;

pub fn show(
    ui: &mut Ui,
    pen: &mut Pen,
    scene: &RowScene,
    widgets: &mut Widgets,
    (block, previous, table_rows): (&Block, Option<&Block>, Range<usize>),
) {
    let theme = pen.theme;
    let is_of_item = scene.row.owner == Owner::ITEM;
    let gap = match &block.content {
        _ if table_rows.start > 0 => 0.0,
        Content::Heading { .. } if previous.is_some() && is_of_item => SECTION_GAP,
        _ if block.marker.is_some() || previous.is_none() && !is_of_item => LIST_GAP,
        _ => PARAGRAPH_GAP,
    };
    let corner = ui.cursor().min;
    ui.add_space(gap);
    let inset = if block.aside.is_some() { size::PADDING } else { 0.0 };
    indented(ui, inset + f32::from(block.depth) * LIST_INDENT, |ui| {
        if let Some(marker) = &block.marker {
            let beside = ui.cursor().min + vec2(-size::GAP, Look::LINE_HEIGHT / 2.0);
            let font = font::regular(size::BODY);
            ui.painter().text(beside, Align2::RIGHT_CENTER, marker, font, theme.weak_text);
        }
        match &block.content {
            Content::Paragraph(text) => {
                pen.write(ui, StyledText::new(theme, Look::body(theme)).spans(text))
            }
            Content::Heading { level, text, .. } => {
                // A member's headings stand below those of the page.
                let level = if is_of_item { *level } else { level.saturating_add(2) };
                pen.write(ui, StyledText::new(theme, Look::heading(theme, level)).spans(text));
            }
            Content::Code { text, remark, .. } => {
                CodeBox::example(text, *remark).show(ui, pen, scene, widgets)
            }
            Content::Table { rows, .. } => {
                table::show(
                    ui,
                    pen,
                    &rows[table_rows],
                    widgets.sideways.entry(scene.row).or_default(),
                );
            }
            Content::Image(image) => widgets.pictures.show(ui, pen, scene.row, image),
            _ => underline(ui, theme),
        }
    });
    if let Some(aside) = block.aside {
        let continues = previous.is_some_and(|previous| previous.aside == block.aside);
        let top = if continues { corner.y } else { corner.y + gap };
        let bottom = ui.min_rect().bottom().ceil();
        let bar = Rect::from_x_y_ranges(corner.x..=corner.x + ASIDE_BAR, top..=bottom);
        let color = if aside == Aside::Warning { theme.warning.text } else { theme.border };
        ui.painter().rect_filled(bar, 0.0, color);
    }
}
