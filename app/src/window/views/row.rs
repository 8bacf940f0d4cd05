//! The rows of the list, and what clicks on them do.

use std::ops::Range;

use egui::{Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use ferrodex_core::{Hit, ItemId};

use super::icons::Icon;
use super::row_painter::{Pill, RowPainter, Shape};
use super::{Scene, item, widgets};
use crate::present::item_name::ItemName;
use crate::present::tags::{TagKind, tags_of};
use crate::window::command::{Action, Command};
use crate::window::theme::{Tone, size};

/// Draws rows from the top down.
pub struct Rows<'a> {
    scene: &'a Scene<'a>,
    shape: Shape,
    /// The last tag of each kind in the rows so far.
    tags_above: Vec<(TagKind, String)>,
}

impl<'a> Rows<'a> {
    pub fn new(scene: &'a Scene<'a>, shape: Shape) -> Self {
        Self { scene, shape, tags_above: Vec::new() }
    }

    /// Takes the room of all these rows, which may be thousands, and scrolls to a newly selected one.
    pub fn show_those_in_view(
        &mut self,
        ui: &mut Ui,
        all: Range<usize>,
        actions: &mut Vec<Action>,
    ) {
        let (corner, height) = (ui.cursor().min, self.shape.height());
        let row_at = |y: f32| (all.start + ((y - corner.y) / height) as usize).min(all.end);
        let first = row_at(ui.clip_rect().top());
        let end = row_at(ui.clip_rect().bottom() + height).max(first);
        ui.add_space((first - all.start) as f32 * height);
        for index in first..end {
            self.show(ui, index, actions);
        }
        ui.add_space((all.end - end) as f32 * height);

        let selected = self.scene.results.selected();
        if self.scene.reveal_selection && all.contains(&selected) {
            let corner = corner + vec2(0.0, (selected - all.start) as f32 * height);
            let row = Rect::from_min_size(corner, vec2(ui.available_width(), height));
            ui.scroll_to_rect(row.expand2(vec2(0.0, height)), None);
        }
    }

    /// Draws the row at `index` of the list.
    pub fn show(&mut self, ui: &mut Ui, index: usize, actions: &mut Vec<Action>) {
        let scene = self.scene;
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), self.shape.height()));
        if !ui.is_rect_visible(rect) {
            return;
        }
        let hit = scene.results.hit(index);
        let Some(id) = scene.results.id(index) else { return };
        // The row cannot take the keyboard, which stays in the search box.
        let response = ui.interact(rect, ui.scope_id().with(("row", index)), Sense::CLICK);
        let is_selected = index == scene.results.selected();
        let backing = rect.shrink2(vec2(size::GAP - 2.0, 0.0));
        let is_lit = is_selected && !scene.has_left_selection;
        widgets::paint_backing(ui, scene.theme, &response, backing, is_lit);
        if is_selected && !is_lit && scene.results.answer().is_some() {
            let outline = scene.theme.hairline();
            ui.painter().rect_stroke(backing, size::RADIUS, outline, egui::StrokeKind::Inside);
        }

        let mut inner = backing.shrink2(vec2(size::GAP + 2.0, 0.0));
        if hit.is_some() && response.contains_pointer() {
            inner.max.x -= size::CONTROL;
        }
        let mut row = self.painter(ui, &id, hit.as_ref(), rect.top() >= ui.clip_rect().top());
        if is_selected || response.contains_pointer() {
            for pill in row.pills.iter_mut().chain(&mut row.reason) {
                pill.is_repeat = false;
            }
        }
        let shown = scene.shown.filter(|shown| is_selected && shown.id == id);
        row.own_signature = shown.and_then(|shown| shown.signature.as_deref());
        row.paint(inner, self.shape);
        response.widget_info(|| {
            WidgetInfo::selected(Role::ListBoxOption, true, is_selected, row.name())
        });
        describe(ui, &response, row.own_signature, is_selected && index > 0);
        match hit {
            Some(hit) => respond(ui, scene, &response, index, hit, actions),
            None => {
                if response.clicked() {
                    actions.push(Action::SelectRow(index));
                }
                let lines =
                    [("Remove bookmark", Command::Bookmark.keys(), Action::RemoveBookmark(id))];
                response.context_menu(|ui| widgets::menu(ui, scene.theme, lines, actions));
            }
        }
    }

    /// Only a row that is wholly in sight spells a tag out for those below it.
    fn painter<'p>(
        &mut self,
        ui: &'p Ui,
        id: &'p ItemId,
        hit: Option<&'p Hit>,
        is_whole: bool,
    ) -> RowPainter<'p>
    where
        'a: 'p,
    {
        let theme = self.scene.theme;
        let mut row = RowPainter {
            ui,
            theme,
            item: hit.map_or_else(|| ItemName::of_id(id), ItemName::of_hit),
            hit,
            pills: Vec::new(),
            reason: None,
            impl_header: hit.and_then(Hit::impl_header),
            own_signature: None,
        };
        for tag in hit.map(tags_of).unwrap_or_default() {
            if tag.is_about_words() {
                continue;
            }
            let (kind, text) = (tag.kind, tag.text.into_owned());
            // A row has room for only one reason.
            let is_reason = kind == TagKind::Reason;
            if is_reason && (row.reason.is_some() || row.impl_header.as_ref() == Some(&text)) {
                continue;
            }
            // Rows of several languages are mixed, so a dot would not tell whose this is.
            let is_repeat = is_whole && kind != TagKind::Language && self.repeats(kind, &text);
            let pill = Pill { text, tone: theme.tag(kind), is_repeat };
            if is_reason {
                row.reason = Some(pill);
            } else {
                row.pills.push(pill);
            }
        }
        let pill = |text: &str, tone| Pill { text: text.to_owned(), tone, is_repeat: false };
        if hit.is_none() {
            row.pills.push(pill("not loaded", theme.plain_badge()));
        } else if self.scene.results.answer().is_some() && self.scene.history.is_bookmarked(id) {
            // The list of bookmarks needs no star on each.
            row.pills.push(pill("★", Tone { text: theme.accent, ..theme.plain_badge() }));
        }
        row
    }

    /// Whether this is also the last tag of its kind above.
    fn repeats(&mut self, kind: TagKind, text: &str) -> bool {
        let is_repeat = self.tags_above.iter().any(|above| above.0 == kind && above.1 == text);
        if !is_repeat {
            self.tags_above.retain(|above| above.0 != kind);
            self.tags_above.push((kind, text.to_owned()));
        }
        is_repeat
    }
}

/// Tells a screen reader what a row's name does not.
fn describe(ui: &Ui, response: &Response, signature: Option<&str>, was_moved_to: bool) {
    if let Some(signature) = signature {
        ui.accesskit_node_builder(response.id, |row| row.set_description(signature));
    }
    if was_moved_to {
        // This is how it follows the arrow keys while the box keeps the keyboard.
        let row = response.id.accesskit_id();
        ui.accesskit_node_builder(super::SearchBox::id(), |search| {
            search.set_active_descendant(row)
        });
    }
}

/// A click shows the row's docs or opens the browser, as the settings say, and the button at the
/// row's end does the other. A double click opens the browser, and a middle click a tab.
fn respond(
    ui: &mut Ui,
    scene: &Scene,
    response: &Response,
    index: usize,
    hit: Hit,
    actions: &mut Vec<Action>,
) {
    let click_opens = scene.settings.click_opens;
    let is_on_button = response.contains_pointer() && end_button(ui, scene, response.rect);
    let opens = click_opens != is_on_button;
    if opens && response.contains_pointer() {
        ui.set_cursor_icon(egui::CursorIcon::PointingHand);
    }
    let with_command = response.clicked() && ui.input(|input| input.modifiers.command);
    if response.middle_clicked() || with_command {
        actions.push(Action::RunOn(Command::OpenInNewTab, hit.clone()));
    } else if response.clicked() {
        let reads = !opens && (scene.settings.show_preview || is_on_button);
        actions.push(if reads { Action::ReadRow(index) } else { Action::SelectRow(index) });
        // egui counts quick clicks on different rows as a double click too.
        let last_clicked = ui.scope_id().with("last clicked");
        let was_here = ui.data(|data| data.get_temp(last_clicked)) == Some(index);
        ui.data_mut(|data| data.insert_temp(last_clicked, index));
        let is_again = was_here && (response.double_clicked() || response.triple_clicked());
        // Where one click opens the page, the second must not open it again.
        if opens != is_again {
            actions.push(Action::RunOn(Command::Open, hit.clone()));
        }
    } else if response.secondary_clicked() {
        actions.push(Action::SelectRow(index));
    }
    response.context_menu(|ui| item::menu(ui, scene, &hit, Command::ITEM, actions));
}

/// Returns whether the pointer is on it.
fn end_button(ui: &Ui, scene: &Scene, row: Rect) -> bool {
    let theme = scene.theme;
    let centre = row.right_center() - vec2(size::CONTROL - 2.0, 0.0);
    let chip = Rect::from_center_size(centre, Vec2::splat(size::CONTROL - 2.0));
    ui.painter().rect(chip, size::RADIUS, theme.raised, theme.hairline(), egui::StrokeKind::Inside);
    let is_on_it = ui.rect_contains_pointer(chip.expand(size::GAP / 2.0));
    let icon = if scene.settings.click_opens { Icon::RightPane } else { Icon::Outward };
    icon.paint(ui.painter(), centre, if is_on_it { theme.accent } else { theme.weak_text });
    is_on_it
}
