//! One row of the list: an item's kind, its path with the name standing out, its marks, its
//! summary, and for a search by type its signature.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{
    Align, Pos2, Rect, Response, Role, Sense, TextFormat, Ui, Vec2, WidgetInfo, pos2, vec2,
};
use ferrodex_core::{Hit, Kind};

use super::icons::Icon;
use super::text::{append_marked, one_line, paint_line, plain_line};
use super::widgets::{self, paint_badge};
use super::{Scene, item};
use crate::store::ItemRef;
use crate::window::command::{Action, Command};
use crate::window::results::item_ref;
use crate::window::theme::{Theme, Tone, font, size};

const KIND_WIDTH: f32 = 66.0;
const LINE: f32 = 19.0;
const MARGIN: f32 = 4.0;
/// From this width on, the summary stands beside the path and not under it.
const TWO_COLUMNS: f32 = 860.0;
const PATH_SHARE: f32 = 0.46;

/// The measures that all rows of a list share.
#[derive(Clone, Copy)]
pub struct Shape {
    has_signature: bool,
    has_columns: bool,
}

impl Shape {
    pub fn new(width: f32, has_signature: bool) -> Self {
        Self { has_signature, has_columns: width >= TWO_COLUMNS }
    }

    pub fn height(self) -> f32 {
        let lines = 1 + u8::from(self.has_signature) + u8::from(!self.has_columns);
        f32::from(lines) * LINE + 2.0 * MARGIN + if lines == 1 { MARGIN } else { 0.0 }
    }
}

/// Draws the row at `index` of the list. Returns its place.
pub fn show(
    ui: &mut Ui,
    scene: &Scene,
    shape: Shape,
    index: usize,
    actions: &mut Vec<Action>,
) -> Rect {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), shape.height()));
    if !ui.is_rect_visible(rect) {
        return rect;
    }
    let hit = scene.results.hit(index);
    let remembered = || Some(scene.results.remembered().get(index)?.item.clone());
    let Some(item) = hit.as_ref().map(item_ref).or_else(remembered) else { return rect };
    // The row cannot take the keyboard, which stays in the search box.
    let response = ui.interact(rect, ui.scope_id().with(("row", index)), Sense::CLICK);
    let is_selected = index == scene.results.selected();
    let backing = rect.shrink2(vec2(size::GAP - 2.0, 0.0));
    widgets::paint_backing(ui, scene.theme, &response, backing, is_selected);

    let mut inner = backing.shrink2(vec2(size::GAP + 2.0, 0.0));
    if hit.is_some() && response.contains_pointer() {
        inner.max.x -= size::CONTROL;
    }
    let row = Row { ui, theme: scene.theme, item: &item, hit: hit.as_ref() };
    let badges = row.badges(scene);
    row.paint(inner, shape, &badges);
    response.widget_info(|| {
        WidgetInfo::selected(Role::ListBoxOption, true, is_selected, row.name(&badges))
    });
    if is_selected && index > 0 {
        // This is how a screen reader follows the arrow keys while the box keeps the keyboard.
        let row = response.id.accesskit_id();
        ui.accesskit_node_builder(super::SearchBox::id(), |search| {
            search.set_active_descendant(row)
        });
    }
    match hit {
        Some(hit) => respond(ui, scene, &response, index, hit, actions),
        None => {
            actions.extend(response.clicked().then_some(Action::SelectRow(index)));
            let lines =
                [("Remove bookmark", Command::Bookmark.keys(), Action::RemoveBookmark(item))];
            response.context_menu(|ui| widgets::menu(ui, scene.theme, lines, actions));
        }
    }
    rect
}

/// A click opens the page or previews it, as the settings say. The button at the row's end does the
/// other.
fn respond(
    ui: &mut Ui,
    scene: &Scene,
    response: &Response,
    index: usize,
    hit: Hit,
    actions: &mut Vec<Action>,
) {
    let is_selected = index == scene.results.selected();
    let click_opens = is_selected || !scene.shows_preview || scene.settings.click_opens;
    let button_opens = !click_opens || is_selected || !scene.shows_preview;
    let mut opens = click_opens;
    if response.contains_pointer() {
        let centre = response.rect.right_center() - vec2(size::CONTROL - 2.0, 0.0);
        let chip = Rect::from_center_size(centre, Vec2::splat(size::CONTROL - 2.0));
        ui.painter().rect(
            chip,
            size::RADIUS,
            scene.theme.raised,
            scene.theme.hairline(),
            egui::StrokeKind::Inside,
        );
        let is_on_button = ui.rect_contains_pointer(chip.expand(MARGIN));
        opens = if is_on_button { button_opens } else { click_opens };
        let icon = if button_opens { Icon::Outward } else { Icon::RightPane };
        let colour = if opens == button_opens { scene.theme.accent } else { scene.theme.weak_text };
        icon.paint(ui.painter(), centre, colour);
        if opens {
            ui.set_cursor_icon(egui::CursorIcon::PointingHand);
        }
    }
    if response.clicked() || response.secondary_clicked() {
        actions.push(Action::SelectRow(index));
    }
    // The second click of a double click must not open the page again.
    let opened_by_first = ui.data(|data| data.get_temp(response.id)).unwrap_or(false);
    if response.clicked() && !(response.double_clicked() && opened_by_first) {
        ui.data_mut(|data| data.insert_temp(response.id, opens));
        actions.extend(opens.then(|| Action::RunOn(Command::Open, hit.clone())));
    }
    response.context_menu(|ui| item::menu(ui, scene, &hit, Command::ITEM, actions));
}

struct Row<'a> {
    ui: &'a Ui,
    theme: &'a Theme,
    item: &'a ItemRef,
    hit: Option<&'a Hit>,
}

impl Row<'_> {
    fn badges(&self, scene: &Scene) -> Vec<(String, Tone)> {
        let theme = self.theme;
        let plain = Tone { text: theme.weak_text, fill: theme.code_background };
        let Some(hit) = self.hit else { return vec![("not loaded".to_owned(), plain)] };
        let is_bookmarked =
            scene.results.answer().is_some() && scene.visits.bookmarks().contains(self.item);
        let badges = [
            (hit.version_label(), plain),
            (hit.is_deprecated().then_some("deprecated"), theme.warning),
            (hit.is_unstable().then_some("unstable"), theme.unstable),
            (is_bookmarked.then_some("★"), Tone { text: theme.accent, ..plain }),
        ];
        badges.into_iter().filter_map(|(text, tone)| Some((text?.to_owned(), tone))).collect()
    }

    /// Why the item is listed although its name does not show it.
    fn reason(&self) -> Option<String> {
        let hit = self.hit?;
        hit.alias().map(|alias| format!("alias {alias}")).or(hit.reason().map(str::to_owned))
    }

    /// What a screen reader says.
    fn name(&self, badges: &[(String, Tone)]) -> String {
        let mut parts = vec![format!("{} {}", kind_label(&self.item.kind), self.item.full_path())];
        parts.extend(
            badges.iter().map(|(text, _)| text.replace('★', "bookmarked")).chain(self.reason()),
        );
        parts.extend(self.hit.and_then(Hit::signature).map(str::to_owned));
        parts.extend(
            self.hit.map(Hit::description).filter(|text| !text.is_empty()).map(str::to_owned),
        );
        parts.join(", ")
    }

    fn paint(&self, rect: Rect, shape: Shape, badges: &[(String, Tone)]) {
        let lines = ((rect.height() - 2.0 * MARGIN) / LINE).floor();
        let line = |number: f32| rect.center().y + (number - (lines - 1.0) / 2.0) * LINE;
        let kind = Kind::from_word(&self.item.kind);
        let color = kind.map_or(self.theme.weak_text, |kind| self.theme.kind(kind));
        let label = kind_label(&self.item.kind);
        let label = plain_line(self.ui, label, font::regular(size::SMALL), color, KIND_WIDTH);
        paint_line(self.ui, pos2(rect.left(), line(0.0) + 0.5), label);

        let left = rect.left() + KIND_WIDTH;
        let column = left + (self.ui.max_rect().width() - KIND_WIDTH) * PATH_SHARE;
        let path_end = if shape.has_columns { column - size::PADDING } else { rect.right() };
        let path_right = self.paint_path(pos2(left, line(0.0)), path_end, badges);
        let Some(hit) = self.hit else { return };
        let mut line_ends = vec![pos2(path_right, line(0.0))];
        if let Some(signature) = hit.signature().filter(|_| shape.has_signature) {
            let job = self.signature(signature, hit.signature_marks());
            let galley = one_line(self.ui, job, rect.right() - left);
            line_ends.push(pos2(paint_line(self.ui, pos2(left, line(1.0)), galley), line(1.0)));
        }
        let mut at =
            if shape.has_columns { pos2(column, line(0.0)) } else { pos2(left, line(lines - 1.0)) };
        if let Some(reason) = self.reason() {
            // It takes room from the summary only where the lines above leave none.
            let start = path_end - widgets::badge(self.ui, &reason, self.theme.info).1;
            match line_ends.iter().find(|end| end.x + size::GAP < start) {
                Some(end) => _ = paint_badge(self.ui, pos2(start, end.y), &reason, self.theme.info),
                None => at.x = paint_badge(self.ui, at, &reason, self.theme.info) + size::GAP,
            }
        }
        paint_line(self.ui, at, one_line(self.ui, self.summary(hit), rect.right() - at.x));
    }

    /// Returns the right edge of what it painted.
    fn paint_path(&self, mut at: Pos2, right: f32, badges: &[(String, Tone)]) -> f32 {
        let (ui, theme) = (self.ui, self.theme);
        let badge_width =
            |(text, tone): &(String, Tone)| widgets::badge(ui, text, *tone).1 + MARGIN;
        let room = right - at.x - badges.iter().map(badge_width).sum::<f32>() - 2.0;

        let plain = TextFormat::simple(font::bold(size::BODY), theme.strong_text);
        let marked = TextFormat { color: theme.accent, ..plain.clone() };
        let mut name = LayoutJob::default();
        let marks = self.hit.map(Hit::name_marks).unwrap_or_default();
        append_marked(&mut name, &self.item.name, &marks, &plain, &marked);
        if self.item.kind == Kind::Macro.word() {
            name.append("!", 0.0, plain);
        }
        let name = one_line(ui, name, room);

        let measure = |text: &str| {
            plain_line(ui, text, font::regular(size::BODY), theme.weak_text, f32::INFINITY)
        };
        let prefix =
            shortened(&self.item.path, |text| measure(text).size().x <= room - name.size().x);
        // A member's type is half of its name, so it is dimmed less than the modules.
        let is_member = self.hit.is_some_and(|hit| hit.anchor().is_some());
        let owner =
            prefix.trim_end_matches(':').rfind("::").map_or(0, |colons| colons + 2)..prefix.len();
        let dimmed = TextFormat::simple(font::regular(size::BODY), theme.weak_text);
        let owner_format = TextFormat { color: theme.strong_text, ..dimmed.clone() };
        let mut path = LayoutJob::default();
        append_marked(
            &mut path,
            &prefix,
            is_member.then_some(owner).as_slice(),
            &dimmed,
            &owner_format,
        );

        at.x = paint_line(ui, at, one_line(ui, path, f32::INFINITY));
        at.x = paint_line(ui, at, name) + 2.0;
        for (text, tone) in badges {
            at.x = paint_badge(ui, at + vec2(MARGIN, 0.0), text, *tone);
        }
        at.x
    }

    fn summary(&self, hit: &Hit) -> LayoutJob {
        let format = |font| TextFormat {
            valign: Align::Center,
            ..TextFormat::simple(font, self.theme.weak_text)
        };
        let code = TextFormat { color: self.theme.text, ..format(font::mono(size::SMALL)) };
        let mut job = LayoutJob::default();
        append_marked(
            &mut job,
            hit.description(),
            &hit.code_spans(),
            &format(font::regular(size::CODE)),
            &code,
        );
        job
    }

    fn signature(&self, signature: &str, marks: &[Range<usize>]) -> LayoutJob {
        let plain = TextFormat::simple(font::mono(size::SMALL), self.theme.text);
        let marked = TextFormat::simple(font::mono_bold(size::SMALL), self.theme.accent);
        let mut job = LayoutJob::default();
        append_marked(&mut job, &signature.replace('\n', " "), marks, &plain, &marked);
        job
    }
}

/// What stands before the name: the path and `::`, with as much of its middle cut as `fits` needs.
fn shortened(path: &str, fits: impl Fn(&str) -> bool) -> String {
    if path.is_empty() {
        return String::new();
    }
    let segments: Vec<_> = path.split("::").collect();
    let (first, last) = (segments[0], segments[segments.len() - 1]);
    let cut_middles =
        (2..segments.len()).map(|from| format!("{first}::…::{}::", segments[from..].join("::")));
    let cut_start = (segments.len() > 1).then(|| format!("…::{last}::"));
    let cut_last =
        last.char_indices().rev().step_by(3).map(|(end, _)| format!("{}…::", &last[..end]));
    let mut candidates =
        [format!("{path}::")].into_iter().chain(cut_middles).chain(cut_start).chain(cut_last);
    candidates.find(|candidate| fits(candidate)).unwrap_or_default()
}

/// A short word for rustdoc's word for a kind.
fn kind_label(word: &str) -> &str {
    match word {
        "mod" => "module",
        "externcrate" => "crate",
        "import" => "re-export",
        "fn" => "function",
        "tymethod" => "method",
        "structfield" => "field",
        "associatedtype" | "foreigntype" | "existential" => "type",
        "associatedconstant" => "constant",
        "attr" => "attribute",
        "traitalias" => "trait",
        word => word,
    }
}

#[cfg(test)]
mod tests {
    use super::shortened;

    #[test]
    fn a_long_path_loses_its_middle_first() {
        let path = "std::collections::hash_map::Entry";
        for (room, expected) in [
            (40, "std::collections::hash_map::Entry::"),
            (30, "std::…::hash_map::Entry::"),
            (20, "std::…::Entry::"),
            (10, "…::Entry::"),
            (7, "Entr…::"),
            (2, ""),
        ] {
            assert_eq!(shortened(path, |text| text.chars().count() <= room), expected);
        }
        assert_eq!(shortened("", |_| true), "");
    }
}
