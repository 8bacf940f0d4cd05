//! The titles, impl headers and members that follow an item's docs. Each can be folded.

use egui::{Align2, CursorIcon, Rect, Response, Role, Sense, Shape, Ui, UiBuilder, WidgetInfo};
use egui::{pos2, vec2};
use ferrodex_core::preview::{
    Group, Member, Note, NoteKind, Section, SectionKind, Span, Target, plain_text,
};

use super::{INDENT, RowScene, SECTION_GAP, tone_of, underline};
use crate::window::page::content::has_only_summary;
use crate::window::page::pen::Pen;
use crate::window::page::rows::{lists_impls, stays_in_sight};
use crate::window::page::styled_text::{Look, StyledText};
use crate::window::page::{PageAction, signature, stops};
use crate::window::theme::{Theme, Tone, font, size};
use crate::window::views::icons::Icon;
use crate::window::views::widgets;

/// From the left edge of what it folds.
pub const ARROW_CENTRE: f32 = 7.0;
const ENTRY_PADDING: f32 = 4.0;
/// The part of a row's width that the names of a module's items have.
const NAME_COLUMN: f32 = 0.32;

type Badges = Vec<(String, Tone)>;

/// A row that a click anywhere on it folds or unfolds.
struct Head<'a> {
    /// For assistive technology; `None` if there is nothing to fold.
    name: Option<String>,
    badges: Badges,
    scene: &'a RowScene<'a>,
    first_line: f32,
}

impl Head<'_> {
    fn show(self, ui: &mut Ui, pen: &mut Pen, draw: impl FnOnce(&mut Ui, &mut Pen)) {
        let theme = pen.theme;
        let backing = ui.painter().add(Shape::Noop);
        let sense = if self.name.is_some() { Sense::CLICK } else { Sense::hover() };
        let scope = ui.scope_builder(UiBuilder::new().sense(sense), |ui| {
            ui.set_width(ui.available_width());
            ui.add_space(ENTRY_PADDING);
            let mut place = ui.available_rect_before_wrap();
            let middle = place.top() + self.first_line / 2.0;
            if self.name.is_some() {
                let arrow = if self.scene.is_open { Icon::Chevron } else { Icon::Folded };
                arrow.paint(
                    ui.painter(),
                    pos2(place.left() + ARROW_CENTRE, middle),
                    theme.weak_text,
                );
            }
            place.min.x += INDENT;
            place.max.x = paint_badges(ui, &self.badges, place, middle);
            ui.scope_builder(UiBuilder::new().max_rect(place), |ui| draw(ui, pen));
            ui.add_space(ENTRY_PADDING);
        });
        let whole = scope.response.rect.expand2(vec2(ENTRY_PADDING, 0.0));
        if self.scene.has_keyboard {
            pen.ring(ui, whole);
        }
        let Some(name) = self.name else { return };
        if scope.response.contains_pointer() {
            let fill = theme.hover.gamma_multiply(0.6);
            ui.painter().set(backing, Shape::rect_filled(whole, size::RADIUS, fill));
        }
        if was_flipped(scope.response, &name, self.scene.is_open) || pen.was_clicked {
            pen.action = Some(PageAction::Flip(self.scene.row).into());
        }
    }
}

fn was_flipped(response: Response, name: &str, is_open: bool) -> bool {
    let verb = if is_open { "Fold" } else { "Unfold" };
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{verb} {name}")));
    response.on_hover_cursor(CursorIcon::PointingHand).clicked()
}

/// From the right edge of `place`, as many as leave it most of its width. Returns where they start.
fn paint_badges(ui: &Ui, badges: &Badges, place: Rect, middle: f32) -> f32 {
    let mut right = place.right();
    for (text, tone) in badges {
        let left = right - widgets::badge(ui, text, *tone).1;
        if left > place.left() + 0.6 * place.width() {
            widgets::paint_badge(ui, pos2(left, middle), text, *tone);
            right = left - ENTRY_PADDING;
        }
    }
    right
}

/// For what most rows of a list have, where badges would be noise.
fn aside(theme: &Theme) -> Tone {
    Tone { text: theme.weak_text, fill: egui::Color32::TRANSPARENT }
}

/// The features or platforms that a note names, without the sentence around them.
fn needs(theme: &Theme, notes: &[Note]) -> Badges {
    const LONGEST: usize = 22;
    const AROUND: [&str; 5] =
        ["Available on ", "Supported on ", "crate features ", "crate feature ", " only"];
    let badge = |note: &Note| {
        let text = AROUND.iter().fold(plain_text(&note.text), |text, it| text.replace(it, ""));
        let text = text.trim_end_matches('.');
        let cut =
            text.char_indices().nth(LONGEST).map(|(at, _)| format!("{}…", text[..at].trim_end()));
        (cut.unwrap_or_else(|| text.to_owned()), tone_of(theme, note))
    };
    notes.iter().filter(|note| note.kind == NoteKind::Portability).map(badge).collect()
}

pub fn title(ui: &mut Ui, pen: &mut Pen, scene: &RowScene, section: &Section) {
    let (theme, look) = (pen.theme, Look::heading(pen.theme, 1));
    ui.add_space(SECTION_GAP - 2.0 * ENTRY_PADDING);
    let name = Some(section.title.clone()).filter(|_| !scene.is_filtered);
    Head { name, badges: Vec::new(), scene, first_line: look.line_height }.show(
        ui,
        pen,
        |ui, pen| {
            pen.write(ui, StyledText::new(theme, look).words(&section.title));
            let beside = ui.min_rect().right_bottom() + vec2(size::GAP, -5.0);
            let font = font::regular(size::CODE);
            ui.painter().text(beside, Align2::LEFT_BOTTOM, scene.count, font, theme.weak_text);
        },
    );
    ui.add_space(-ENTRY_PADDING);
    underline(ui, theme);
    ui.add_space(ENTRY_PADDING);
}

pub fn trait_names(ui: &mut Ui, pen: &mut Pen, section: &Section) {
    let mut line = StyledText::new(pen.theme, Look::code(pen.theme));
    for name in section.groups.iter().filter_map(Group::trait_name) {
        // The first space is unbreakable, so that no wrapped line starts with a space.
        line = line.spans(std::slice::from_ref(name)).words("\u{a0} ");
    }
    ui.add_space(ENTRY_PADDING);
    super::indented(ui, INDENT, |ui| pen.write(ui, line));
}

pub fn impl_header(ui: &mut Ui, pen: &mut Pen, scene: &RowScene, group: &Group) {
    let (theme, look) = (pen.theme, Look::code(pen.theme));
    let section = scene.content.docs().and_then(|docs| docs.section(scene.row.owner));
    let is_listed_for_members = section.is_some_and(|section| !lists_impls(section.kind));
    let header = signature::compact(group.header());
    let mut badges = Badges::from_iter(group.origin().map(|it| (it.to_owned(), aside(theme))));
    if !scene.is_open {
        badges.extend(needs(theme, group.notes()));
    }
    let has_more = !group.members().iter().all(stays_in_sight) || !group.docs().is_empty();
    let name = (has_more || !group.notes().is_empty()).then(|| plain_text(&header));
    if is_listed_for_members {
        ui.add_space(size::GAP);
    }
    Head { name, badges, scene, first_line: look.line_height }.show(ui, pen, |ui, pen| {
        let look = Look { is_bold: is_listed_for_members, ..look };
        pen.write(ui, StyledText::new(theme, look).spans(&header).hanging(ui));
    });
}

pub fn member(ui: &mut Ui, pen: &mut Pen, scene: &RowScene, member: &Member) {
    let theme = pen.theme;
    let has_more =
        !member.docs().is_empty() || !member.signature().is_empty() && !member.notes().is_empty();
    let name = has_more.then(|| member.name().to_owned());
    let mut badges = member_badges(theme, member, has_more && scene.is_open);
    let section = scene.content.docs().and_then(|docs| docs.section(scene.row.owner));
    // `File::into_std(File) -> File` says little without its crate.
    if section.is_some_and(|it| matches!(it.kind, SectionKind::Producers | SectionKind::Consumers))
        && let Some(Target::Item(item)) = member.target()
        && item.crate_name() != pen.hit.crate_name()
    {
        badges.push((item.crate_name().to_owned(), aside(theme)));
    }
    let is_plain = stays_in_sight(member) && section.is_some_and(|it| lists_impls(it.kind));
    if is_plain {
        ui.add_space(-ENTRY_PADDING);
    }
    let first_line = Look::code(theme).line_height;
    Head { name, badges, scene, first_line }.show(ui, pen, |ui, pen| {
        let summary = StyledText::new(theme, Look::small(theme.weak_text));
        if member.signature().is_empty() {
            return name_beside_summary(ui, pen, member, summary.spans(member.summary()));
        }
        pen.write(ui, marked_signature(theme, member).hanging(ui));
        if member.summary().is_empty() {
            return;
        }
        if has_only_summary(member) {
            pen.write(ui, summary.spans(member.summary()));
        } else if !scene.is_open && !is_plain {
            pen.label(ui, summary.spans(&without_links(member.summary())).at_most(2));
        }
    });
}

/// A click on a summary unfolds it, wherever it lands.
fn without_links(spans: &[Span]) -> Vec<Span> {
    let mut spans = spans.to_vec();
    for span in &mut spans {
        span.link = None;
    }
    spans
}

fn member_badges(theme: &Theme, member: &Member, is_open: bool) -> Badges {
    let marks = member.marks();
    let mut badges = Badges::new();
    for (applies, text, tone) in [
        (marks.is_deprecated && !is_open, "deprecated", theme.warning),
        (marks.is_unstable && !is_open, "unstable", theme.unstable),
        (marks.is_constructor, "constructor", theme.constructor),
    ] {
        if applies {
            badges.push((text.to_owned(), tone));
        }
    }
    match is_open {
        true => badges.extend(member.since().map(|since| (since.to_owned(), aside(theme)))),
        false => badges.extend(needs(theme, member.notes())),
    }
    badges
}

fn marked_signature<'a>(theme: &'a Theme, member: &Member) -> StyledText<'a> {
    let spans = signature::of_member(member);
    let name =
        spans.iter().position(|span| signature::is_name(span, member)).unwrap_or(spans.len());
    let mut text = StyledText::new(theme, Look::code(theme)).spans(&spans[..name]);
    if let Some((name, rest)) = spans[name..].split_first() {
        text = text.clickable_span(name, stops::way_to(member)).spans(rest);
    }
    let marks = member.marks();
    for (applies, letters, tone) in [
        (marks.is_unsafe, signature::place_of("unsafe", text.text()), theme.error),
        (marks.is_async, signature::place_of("async", text.text()), theme.info),
        (marks.takes_mut_self, signature::place_of_receiver(text.text()), theme.warning),
    ] {
        if let Some(letters) = letters.filter(|_| applies) {
            text.tint(letters, tone);
        }
    }
    text
}

/// A long name takes the summary's first line.
fn name_beside_summary(ui: &mut Ui, pen: &mut Pen, member: &Member, summary: StyledText) {
    let look = Look { color: pen.theme.category(member.category()), ..Look::code(pen.theme) };
    let name = StyledText::new(pen.theme, look).clickable(member.name(), stops::way_to(member));
    let mut rest = ui.available_rect_before_wrap();
    pen.write(ui, name);
    // By the row's whole width, so that badges do not move the column.
    rest.min.x += (ui.clip_rect().width().min(super::super::WIDEST_COLUMN) * NAME_COLUMN).round();
    if ui.min_rect().right() + size::GAP > rest.left() {
        rest.min.y = ui.min_rect().bottom();
    }
    if !member.summary().is_empty() {
        ui.scope_builder(UiBuilder::new().max_rect(rest), |ui| pen.write(ui, summary));
    }
}
