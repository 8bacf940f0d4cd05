//! What a row of the list shows: an item's kind, its path with the name standing out, its tags, its
//! summary and its signature.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{Align, Pos2, Rect, TextFormat, Ui, pos2, vec2};
use ferrodex_core::Hit;

use super::kind_badge;
use super::typeset::{append_marked, one_line, paint_line, plain_line};
use super::widgets::{self, paint_badge};
use crate::present::item_name::ItemName;
use crate::window::theme::{Theme, Tone, font, size};

const KIND_WIDTH: f32 = 66.0;
const LINE: f32 = 19.0;
const MARGIN: f32 = 4.0;
const DOT: f32 = 6.0;
/// From this width on, the kind is a word and not a letter.
const KIND_AS_WORD: f32 = 520.0;
/// From this width on, the summary stands beside the path and not under it.
const TWO_COLUMNS: f32 = 860.0;
const PATH_SHARE: f32 = 0.46;

/// The measures that all rows of a list share.
#[derive(Clone, Copy)]
pub struct Shape {
    has_signature: bool,
    has_columns: bool,
    has_kind_word: bool,
}

impl Shape {
    pub fn new(width: f32, has_signature: bool) -> Self {
        Self {
            has_signature,
            has_columns: width >= TWO_COLUMNS,
            has_kind_word: width >= KIND_AS_WORD,
        }
    }

    pub fn height(self) -> f32 {
        let lines = 1 + u8::from(self.has_signature) + u8::from(!self.has_columns);
        f32::from(lines) * LINE + 2.0 * MARGIN + if lines == 1 { MARGIN } else { 0.0 }
    }
}

/// A tag as a row shows it.
pub struct Pill {
    pub text: String,
    pub tone: Tone,
    /// Whether a row above has spelt it out, so that a dot of its colour will do.
    pub is_repeat: bool,
}

impl Pill {
    fn width(&self, ui: &Ui) -> f32 {
        if self.is_repeat { DOT } else { widgets::badge(ui, &self.text, self.tone).1 }
    }

    /// Returns its right edge.
    fn paint(&self, ui: &Ui, at: Pos2) -> f32 {
        if !self.is_repeat {
            return paint_badge(ui, at, &self.text, self.tone);
        }
        ui.painter().circle_filled(at + vec2(DOT / 2.0, 0.5), DOT / 2.0, self.tone.text);
        at.x + DOT
    }
}

pub struct RowPainter<'a> {
    pub ui: &'a Ui,
    pub theme: &'a Theme,
    pub item: ItemName<'a>,
    pub hit: Option<&'a Hit>,
    /// What follows the name.
    pub pills: Vec<Pill>,
    /// Why the item is listed.
    pub reason: Option<Pill>,
    /// Which of its namesakes it is.
    pub impl_header: Option<String>,
    /// The selected function's, as it is declared.
    pub own_signature: Option<&'a str>,
}

impl RowPainter<'_> {
    /// What a screen reader says.
    pub fn name(&self) -> String {
        let mut parts = vec![format!("{} {}", self.item.word(), self.item.full_path())];
        parts.extend(self.pills.iter().map(|pill| pill.text.replace('★', "bookmarked")));
        parts.extend(self.impl_header.clone());
        parts.extend(self.reason.iter().map(|pill| pill.text.clone()));
        parts.extend(self.hit.and_then(Hit::signature).map(str::to_owned));
        parts.extend(
            self.hit.map(Hit::description).filter(|text| !text.is_empty()).map(str::to_owned),
        );
        parts.join(", ")
    }

    pub fn paint(&self, rect: Rect, shape: Shape) {
        let ui = self.ui;
        let found_by = self
            .hit
            .filter(|_| shape.has_signature)
            .and_then(|hit| Some(self.signature(hit.signature()?, hit.signature_marks())));
        let note = self.note(found_by.is_some());
        // A row with less to say has its lines in the middle, and none left blank.
        let lines =
            1 + u8::from(found_by.is_some()) + u8::from(note.is_some() && !shape.has_columns);
        let line =
            |number: u8| rect.center().y + (f32::from(number) - f32::from(lines - 1) / 2.0) * LINE;
        let left = self.paint_kind(pos2(rect.left(), line(0)), shape);
        let column = left + (ui.max_rect().width() - KIND_WIDTH) * PATH_SHARE;
        let path_end = if shape.has_columns { column - size::PADDING } else { rect.right() };
        // The path matters more than the summary, so pills that would cut it go down a line.
        let is_tight = note.is_some() && !shape.has_columns && self.path_width() > path_end - left;
        let (below, beside): (Vec<_>, Vec<_>) =
            self.pills.iter().partition(|pill| is_tight && !pill.is_repeat);
        let path_right = self.paint_path(pos2(left, line(0)), path_end, &beside);
        let mut line_ends = vec![pos2(path_right, line(0))];
        if let Some(signature) = found_by {
            let galley = one_line(ui, signature, rect.right() - left);
            line_ends.push(pos2(paint_line(ui, pos2(left, line(1)), galley), line(1)));
        }
        let mut at =
            if shape.has_columns { pos2(column, line(0)) } else { pos2(left, line(lines - 1)) };
        for pill in below {
            at.x = pill.paint(ui, at) + MARGIN;
        }
        if let Some(reason) = &self.reason {
            // It takes room from the note only where the lines above leave none.
            let start = path_end - reason.width(ui);
            match line_ends.iter().find(|end| end.x + MARGIN < start) {
                Some(end) => _ = reason.paint(ui, pos2(start, end.y)),
                None if note.is_some() || shape.has_columns => {
                    at.x = reason.paint(ui, at) + size::GAP - 2.0;
                }
                None => {
                    let dot = Pill { text: String::new(), tone: reason.tone, is_repeat: true };
                    dot.paint(ui, pos2(path_end, line(0)));
                }
            }
        }
        if let Some(note) = note {
            paint_line(ui, at, one_line(ui, note, rect.right() - at.x));
        }
    }

    /// The one thing that best tells this row from its neighbours.
    fn note(&self, has_signature: bool) -> Option<LayoutJob> {
        if let Some(snippet) = self.hit.and_then(Hit::snippet) {
            let plain = TextFormat::simple(font::regular(size::CODE), self.theme.weak_text);
            let marked = TextFormat::simple(font::bold(size::CODE), self.theme.accent);
            let mut job = LayoutJob::default();
            append_marked(&mut job, snippet.text(), snippet.marks(), &plain, &marked);
            return Some(job);
        }
        if let Some(signature) = self.own_signature.filter(|_| !has_signature) {
            return Some(self.signature(signature, &[]));
        }
        if let Some(header) = &self.impl_header {
            let font = font::mono(size::SMALL);
            return Some(LayoutJob::simple_singleline(header.clone(), font, self.theme.weak_text));
        }
        self.hit.filter(|hit| !hit.description().is_empty()).map(|hit| self.summary(hit))
    }

    /// Returns where the path begins.
    fn paint_kind(&self, at: Pos2, shape: Shape) -> f32 {
        let Self { ui, theme, .. } = *self;
        if !shape.has_kind_word {
            kind_badge::paint(ui, theme, at + vec2(kind_badge::SIDE / 2.0 - 2.0, 0.0), &self.item);
            return at.x + kind_badge::SIDE + size::GAP - 2.0;
        }
        let color = self.item.category.map_or(theme.weak_text, |it| theme.category(it));
        let word = plain_line(ui, self.item.word(), font::regular(size::SMALL), color, KIND_WIDTH);
        paint_line(ui, at + vec2(0.0, 0.5), word);
        at.x + KIND_WIDTH
    }

    /// With all its pills, and nothing cut.
    fn path_width(&self) -> f32 {
        let Self { ui, theme, .. } = *self;
        let path = self.item.full_path();
        let path = plain_line(ui, &path, font::bold(size::BODY), theme.text, f32::INFINITY);
        path.size().x + self.pills.iter().map(|pill| pill.width(ui) + MARGIN).sum::<f32>()
    }

    /// Returns the right edge of what it painted.
    fn paint_path(&self, mut at: Pos2, right: f32, pills: &[&Pill]) -> f32 {
        let Self { ui, theme, .. } = *self;
        let pills_width: f32 = pills.iter().map(|pill| pill.width(ui) + MARGIN).sum();
        let room = right - at.x - pills_width - 2.0;

        let plain = TextFormat::simple(font::bold(size::BODY), theme.strong_text);
        let marked = TextFormat { color: theme.accent, ..plain.clone() };
        let mut name = LayoutJob::default();
        let marks = self.hit.map(Hit::name_marks).unwrap_or_default();
        append_marked(&mut name, self.item.name, &marks, &plain, &marked);
        if self.item.takes_bang() {
            name.append("!", 0.0, plain);
        }
        let name = one_line(ui, name, room);

        let measure = |text: &str| {
            plain_line(ui, text, font::regular(size::BODY), theme.weak_text, f32::INFINITY)
        };
        let prefix = shortened(self.item.path, self.item.separator, |text| {
            measure(text).size().x <= room - name.size().x
        });
        // A member's type is half of its name, so it is dimmed less than the modules.
        let is_member = self.hit.is_some_and(|hit| hit.anchor().is_some() && hit.guide().is_none());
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
        for pill in pills {
            at.x = pill.paint(ui, at + vec2(MARGIN, 0.0));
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

/// What stands before the name: the path and `joint`, with as much of its middle cut as `fits`
/// needs.
fn shortened(path: &str, joint: &str, fits: impl Fn(&str) -> bool) -> String {
    if path.is_empty() {
        return String::new();
    }
    let segments: Vec<_> = path.split(joint).collect();
    let (first, last) = (segments[0], segments[segments.len() - 1]);
    let cut_middles =
        (2..segments.len()).map(|from| [first, "…", &segments[from..].join(joint), ""].join(joint));
    // A section's book says more than the heading above it.
    let book_alone = (joint != "::").then(|| [first, "…", ""].join(joint));
    let cut_middles = cut_middles.chain(book_alone);
    let cut_start = (segments.len() > 1).then(|| ["…", last, ""].join(joint));
    let cut_last =
        last.char_indices().rev().step_by(3).map(|(end, _)| format!("{}…{joint}", &last[..end]));
    let mut candidates =
        [format!("{path}{joint}")].into_iter().chain(cut_middles).chain(cut_start).chain(cut_last);
    candidates.find(|candidate| fits(candidate)).unwrap_or_default()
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
            assert_eq!(shortened(path, "::", |text| text.chars().count() <= room), expected);
        }
        let in_book = shortened("Book › Chapter › Section", " › ", |text| text.len() < 20);
        assert_eq!(in_book, "Book › … › ");
        assert_eq!(shortened("", "::", |_| true), "");
    }
}
