//! The rows that an entry unfolds into. All have one height, so only those in sight are drawn.

use std::ops::Range;

use egui::style::ScrollAnimation;
use egui::text::LayoutJob;
use egui::{
    Align, Pos2, Rect, RectAlign, Response, Role, Sense, Stroke, StrokeKind, TextFormat, Tooltip,
    Ui, WidgetInfo, pos2, vec2,
};
use ferrodex_core::{Category, Hit, Kind};

use super::keys::tree_id;
use crate::present::category::plain_word;
use crate::present::item_name::ItemName;
use crate::window::command::{Action, Command};
use crate::window::theme::{Theme, font, size};
use crate::window::tree::{Content, Fold, Row, Scroll, Tree, TreeAction};
use crate::window::views::icons::Icon;
use crate::window::views::kind_badge;
use crate::window::views::typeset::{one_line, paint_line, plain_line, weak};
use crate::window::views::{Scene, item};

pub const HEIGHT: f32 = 24.0;
/// From one level to the next, and from a row's left edge to the middle of an entry's chevron.
const INDENT: f32 = 12.0;
const FIRST_CHEVRON: f32 = 11.0;
const CHEVRON_WIDTH: f32 = 18.0;
const BADGE: f32 = kind_badge::SIDE;
/// Deep rows are indented no further once only this much is left of them.
const LEAST_ROOM: f32 = 90.0;

/// One row of the tree, and all that drawing it needs.
#[derive(Clone, Copy)]
pub struct RowScene<'a> {
    pub scene: &'a Scene<'a>,
    pub tree: &'a Tree,
    pub position: usize,
    pub has_keyboard: bool,
    pub scroll: Option<Scroll>,
}

impl<'a> RowScene<'a> {
    pub fn row(&self) -> &'a Row {
        &self.tree.rows()[self.position]
    }

    pub fn is_cursor(&self) -> bool {
        self.position == self.tree.cursor()
    }

    fn is_being_read(&self) -> bool {
        matches!(&self.row().content, Content::Item(node) if self.tree.is_being_read(&node.hit))
    }

    pub fn scroll_if_cursor(&self, ui: &Ui, rect: Rect) {
        let Some(scroll) = self.scroll.filter(|_| self.is_cursor()) else { return };
        let pinned = self.row().depth.saturating_sub(1).min(most_pinned(ui));
        let rect = rect.with_min_y(rect.top() - HEIGHT * pinned as f32);
        let is_far = scroll == Scroll::ToMiddle && !ui.clip_rect().contains_rect(rect);
        ui.scroll_to_rect_animation(rect, is_far.then_some(Align::Center), ScrollAnimation::none());
    }

    /// Paints the row's background, and moves the cursor and the keyboard to it on a click.
    pub fn respond(&self, ui: &Ui, rect: Rect, name: &str, actions: &mut Vec<Action>) -> Response {
        let (theme, row) = (self.scene.theme, self.row());
        let response = ui.interact(rect, tree_id().with(row.id), Sense::CLICK);
        let is_read = self.is_being_read();
        response.widget_info(|| WidgetInfo::labeled(Role::TreeItem, true, name));
        ui.ctx().accesskit_node_builder(response.id, |node| {
            node.set_level(row.depth);
            node.set_selected(self.is_cursor());
            if is_read {
                node.set_aria_current(egui::accesskit::AriaCurrent::Page);
            }
            if row.fold != Fold::Leaf {
                node.set_expanded(row.fold == Fold::Unfolded);
            }
        });
        let hover = response.contains_pointer().then_some(theme.hover);
        if let Some(fill) = is_read.then_some(theme.selected_row).or(hover) {
            ui.painter().rect_filled(rect, size::RADIUS - 1, fill);
        }
        if self.is_cursor() && self.has_keyboard {
            let ring = Stroke::new(1.0, theme.accent);
            ui.painter().rect_stroke(rect, size::RADIUS - 1, ring, StrokeKind::Inside);
        }
        if response.clicked() || response.middle_clicked() {
            ui.memory_mut(|memory| memory.request_focus(tree_id()));
            actions.push(Action::Tree(TreeAction::Select(row.id)));
        }
        response
    }
}

pub fn show(ui: &mut Ui, at: RowScene, positions: Range<usize>, actions: &mut Vec<Action>) {
    let (_, area) = ui.allocate_space(vec2(ui.available_width(), HEIGHT * positions.len() as f32));
    let rect_of = |position: usize| {
        let top = area.top() + HEIGHT * (position - positions.start) as f32;
        Rect::from_min_size(pos2(area.left(), top), vec2(area.width(), HEIGHT))
    };
    let position_at = |y: f32| positions.start + ((y - area.top()) / HEIGHT).max(0.0) as usize;
    let cursor = at.tree.cursor();
    if positions.contains(&cursor) {
        RowScene { position: cursor, ..at }.scroll_if_cursor(ui, rect_of(cursor));
    }
    let sight = ui.clip_rect();
    let slot_of = |slot: usize| {
        let top = sight.top() + HEIGHT * slot as f32;
        Rect::from_min_size(pos2(area.left(), top), vec2(area.width(), HEIGHT))
    };
    // The rows that hold those at the top stay there, so that one sees whose they are.
    let mut pinned = Vec::new();
    while pinned.len() < most_pinned(ui) {
        let slot = slot_of(pinned.len());
        let next = Some(position_at(slot.bottom())).filter(|next| positions.contains(next));
        let holders = next.map(|next| at.tree.holders_of(next)).unwrap_or_default();
        match holders.strip_prefix(&pinned[..]) {
            Some(&[holder, ..]) if rect_of(holder).top() < slot.top() => pinned.push(holder),
            _ => break,
        }
    }
    let free_top = slot_of(pinned.len()).top();
    for position in position_at(free_top)..positions.end.min(position_at(sight.bottom()) + 1) {
        show_row(ui, RowScene { position, ..at }, rect_of(position), actions);
    }
    if !pinned.is_empty() {
        let theme = at.scene.theme;
        ui.painter().rect_filled(sight.with_max_y(free_top), 0, theme.panel);
        ui.painter().hline(sight.x_range(), free_top + 0.5, theme.hairline());
    }
    for (slot, position) in pinned.into_iter().enumerate() {
        show_row(ui, RowScene { position, ..at }, slot_of(slot), actions);
    }
}

fn most_pinned(ui: &Ui) -> usize {
    (ui.clip_rect().height() / HEIGHT / 4.0) as usize
}

fn show_row(ui: &Ui, at: RowScene, rect: Rect, actions: &mut Vec<Action>) {
    let (theme, row) = (at.scene.theme, at.row());
    let name = match &row.content {
        Content::Item(node) => format!("{} {}", word_for(&node.hit), name_of(&node.hit)),
        Content::Rest(count) => format!("{count} more"),
        Content::Entry { .. } => return,
    };
    let response = at.respond(ui, rect, &name, actions);
    let x_of = |depth: usize| {
        (rect.left() + FIRST_CHEVRON + INDENT * depth as f32).min(rect.right() - LEAST_ROOM)
    };
    for depth in 0..row.depth {
        ui.painter().vline(x_of(depth).floor() + 0.5, rect.y_range(), theme.hairline());
    }
    let chevron = pos2(x_of(row.depth), rect.center().y);
    paint_chevron(ui, theme, chevron, row.fold);
    let text = rect.with_min_x(chevron.x + CHEVRON_WIDTH / 2.0).with_max_x(rect.right() - 4.0);

    let toggle = Action::Tree(TreeAction::Toggle(row.id));
    let Content::Item(node) = &row.content else {
        let label = plain_line(ui, &name, font::regular(size::CODE), theme.weak_text, text.width());
        paint_line(ui, text.left_center(), label);
        actions.extend(response.on_hover_text("Indirect dependencies").clicked().then_some(toggle));
        return;
    };
    paint_item(ui, theme, text, &node.hit, at.is_being_read());
    let is_on_chevron = response.interact_pointer_pos().is_some_and(|it| it.x < text.left());
    if response.middle_clicked() || (response.clicked() && ui.input(|it| it.modifiers.command)) {
        actions.push(Action::Tree(TreeAction::ShowInNewTab));
    } else if response.clicked() && is_on_chevron && row.fold != Fold::Leaf {
        actions.push(toggle);
    } else if response.clicked() {
        actions.push(Action::Tree(TreeAction::Show));
        // A module is mostly opened for what is in it, and a type for its own docs.
        let opens_module = node.hit.category() == Category::Module && row.fold == Fold::Folded;
        actions.extend((opens_module || at.is_being_read()).then_some(toggle));
    }
    response.context_menu(|ui| item::menu(ui, at.scene, &node.hit, Command::ITEM, actions));
    if response.hovered() {
        // Beside the tree, where it hides no row.
        let mut tooltip = Tooltip::for_enabled(&response).gap(size::GAP + 4.0);
        tooltip.popup = tooltip.popup.align(RectAlign::RIGHT_START);
        tooltip.show(|ui| details(ui, theme, &node.hit));
    }
}

pub fn paint_chevron(ui: &Ui, theme: &Theme, centre: Pos2, fold: Fold) {
    match fold {
        Fold::Leaf => {}
        Fold::Folded => Icon::Folded.paint(ui.painter(), centre, theme.weak_text),
        Fold::Unfolded => Icon::Chevron.paint(ui.painter(), centre, theme.weak_text),
    }
}

fn paint_item(ui: &Ui, theme: &Theme, rect: Rect, hit: &Hit, is_read: bool) {
    paint_kind(ui, theme, rect.left_center() + vec2(BADGE / 2.0, 0.0), hit);
    let color = match is_read {
        true => theme.strong_text,
        false if hit.is_deprecated() || hit.is_unstable() => theme.weak_text,
        false => theme.text,
    };
    let mut format = TextFormat::simple(font::regular(size::CODE), color);
    if hit.is_deprecated() {
        format.strikethrough = Stroke::new(1.0, color);
    } else if hit.is_unstable() {
        format.font_id = font::italic(size::CODE);
    }
    let rect = rect.with_min_x(rect.left() + BADGE + 6.0);
    let end = paint_name(ui, rect, &name_of(hit), &format) + 6.0;
    if let Some(version) = hit.crate_version().filter(|_| is_crate(hit)) {
        let version =
            plain_line(ui, version, font::regular(size::SMALL - 1.0), theme.weak_text, f32::MAX);
        if end + version.size().x <= rect.right() {
            paint_line(ui, pos2(end, rect.center().y + 0.5), version);
        }
    }
}

/// Returns its right edge. Neighbours differ in their ends, so a long name loses its middle.
fn paint_name(ui: &Ui, rect: Rect, name: &str, format: &TextFormat) -> f32 {
    let line = |text: &str, width: f32| {
        one_line(ui, LayoutJob::single_section(text.to_owned(), format.clone()), width)
    };
    let whole = line(name, rect.width());
    if !whole.elided || name.contains(' ') {
        return paint_line(ui, rect.left_center(), whole);
    }
    let fitting = whole.rows.first().map_or(0, |row| row.glyphs.len());
    let cut = name.char_indices().rev().take(fitting * 2 / 5).last().map_or(name.len(), |it| it.0);
    let end = line(&name[cut..], rect.width());
    let right = paint_line(ui, rect.left_center(), line(name, rect.width() - end.size().x));
    paint_line(ui, pos2(right, rect.center().y), end)
}

/// What holds other things has a picture, and an item has a letter in its category's colour.
fn paint_kind(ui: &Ui, theme: &Theme, centre: Pos2, hit: &Hit) {
    match hit.kind() {
        Kind::Crate => Icon::Crate.paint(ui.painter(), centre, theme.category(Category::Module)),
        Kind::Module => Icon::Folder.paint(ui.painter(), centre, theme.weak_text),
        _ => kind_badge::paint(ui, theme, centre, &ItemName::of_hit(hit)),
    }
}

fn details(ui: &mut Ui, theme: &Theme, hit: &Hit) {
    ui.label(format!("{} {}", word_for(hit), hit.full_path()));
    for (applies, word, tone) in [
        (hit.is_deprecated(), "Deprecated", theme.warning),
        (hit.is_unstable(), "Unstable", theme.unstable),
    ] {
        if applies {
            ui.label(weak(theme, word).color(tone.text));
        }
    }
    if !hit.description().is_empty() {
        ui.label(weak(theme, hit.description()));
    }
}

/// The entries of another language are listed by type, so their paths must tell them apart.
fn name_of(hit: &Hit) -> String {
    if hit.other_language().is_some() { hit.full_path() } else { hit.name().to_owned() }
}

fn word_for(hit: &Hit) -> &str {
    plain_word(hit.category(), hit.label())
}

/// False for a `pub extern crate`, whose hit has the version of the crate around it.
fn is_crate(hit: &Hit) -> bool {
    hit.kind() == Kind::Crate && hit.path().is_empty()
}
