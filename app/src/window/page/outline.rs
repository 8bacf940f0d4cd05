//! The headings and sections of a page, with the one that is being read marked.

use egui::{Align2, Id, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};
use ferrodex_core::preview::{self, Block, plain_text};

use super::PageAction;
use super::content::{Content, Owner, Piece, Row};
use super::rows::RowList;
use super::sheet::Sheet;
use crate::window::command::Action;
use crate::window::theme::{Theme, font, size};
use crate::window::views::typeset::{paint_line, plain_line};

pub const TITLE: &str = "On this page";
const DEEPEST: u8 = 3;
const LINE_HEIGHT: f32 = 24.0;
const INDENT: f32 = 10.0;

pub struct Entry {
    pub row: Row,
    pub title: String,
    depth: u8,
    count: String,
}

pub fn entries(content: &Content, list: &RowList) -> Vec<Entry> {
    let mut entries = Vec::new();
    for &row in list.rows.iter().filter(|row| row.owner.group.is_none()) {
        match (content.piece(row), row.owner.section) {
            (Piece::Title(section), Some(at)) => {
                let count = list.counts[at].listed;
                let count = if count == 0 { String::new() } else { count.to_string() };
                entries.push(Entry { row, title: section.title.clone(), depth: 0, count });
            }
            (
                Piece::Block(
                    Block { content: preview::Content::Heading { level, text, .. }, .. },
                    ..,
                ),
                _,
            ) if row.owner == Owner::ITEM && *level <= DEEPEST => {
                let depth = level.saturating_sub(1);
                entries.push(Entry { row, title: plain_text(text), depth, count: String::new() });
            }
            _ => {}
        }
    }
    entries
}

/// The entry under which the top of the view lies.
pub fn current(sheet: &Sheet) -> Option<&Entry> {
    let (top, _) = sheet.column.place()?;
    sheet.outline.iter().rfind(|entry| entry.row <= top)
}

/// Fills the width of `ui`, beside the page or in a menu.
pub fn show(ui: &mut Ui, theme: &Theme, id: Id, sheet: &Sheet) -> Option<Action> {
    let current = current(sheet).map(|entry| entry.row);
    let before = ui.data_mut(|data| data.get_temp::<Option<Row>>(id));
    ui.data_mut(|data| data.insert_temp(id, current));
    let mut click = None;
    ScrollArea::vertical().id_salt(id).auto_shrink([false, true]).animated(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for entry in &sheet.outline {
            let is_current = Some(entry.row) == current;
            let (place, response) =
                ui.allocate_exact_size(vec2(ui.available_width(), LINE_HEIGHT), Sense::CLICK);
            if is_current && before != Some(current) {
                ui.scroll_to_rect(place.expand(LINE_HEIGHT), None);
            }
            if !ui.is_rect_visible(place) {
                continue;
            }
            response.widget_info(|| {
                WidgetInfo::selected(Role::TreeItem, true, is_current, &entry.title)
            });
            let is_cut = paint_entry(ui, theme, entry, place, is_current, response.hovered());
            let response = if is_cut { response.on_hover_text(&entry.title) } else { response };
            if response.clicked() {
                click = Some(PageAction::GoTo(entry.row).into());
            }
        }
    });
    click
}

/// Returns whether the title is cut.
fn paint_entry(
    ui: &Ui,
    theme: &Theme,
    entry: &Entry,
    place: Rect,
    is_current: bool,
    is_hovered: bool,
) -> bool {
    if is_hovered {
        ui.painter().rect_filled(place, size::RADIUS, theme.hover);
    }
    if is_current {
        let bar = Rect::from_min_size(place.min + vec2(0.0, 4.0), vec2(2.0, LINE_HEIGHT - 8.0));
        ui.painter().rect_filled(bar, 1.0, theme.accent);
    }
    let (small, right) = (font::regular(size::SMALL), place.right_center() - vec2(size::GAP, 0.0));
    let count = ui.painter().text(
        right,
        Align2::RIGHT_CENTER,
        &entry.count,
        small.clone(),
        theme.weak_text,
    );
    let left = place.left_center() + vec2(INDENT * f32::from(entry.depth + 1), 0.0);
    let color = if is_current { theme.strong_text } else { theme.weak_text };
    let title = plain_line(ui, &entry.title, small, color, count.left() - left.x - 4.0);
    let is_cut = title.elided;
    paint_line(ui, left, title);
    is_cut
}
