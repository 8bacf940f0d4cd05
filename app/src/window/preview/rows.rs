//! Cuts a document into the rows that the view scrolls through, and draws each sort of row.

use std::ops::Range;

use egui::{Align2, CursorIcon, Frame, Margin, Rect, Sense, Ui, WidgetInfo, vec2};
use ferrodex_core::preview::{Aside, Block, Content, Document, Note, NoteKind};
use ferrodex_core::{Hit, Kind};

use super::code::{CodeBox, CodeState};
use super::text::{Look, Text};
use super::{Click, table};
use crate::window::theme::{Theme, font, size};

const PARAGRAPH_GAP: f32 = 10.0;
const LIST_GAP: f32 = 5.0;
const SECTION_GAP: f32 = 20.0;
const LIST_INDENT: f32 = 24.0;
const ASIDE_BAR: f32 = 3.0;
const MEMBER_HEIGHT: f32 = 26.0;
/// A longer table is drawn in parts, so that most of it can be out of sight.
const TABLE_PART: usize = 100;
/// A line may break only after both spaces, so that none starts the next.
const NAME_GAP: &str = "\u{a0} ";

pub struct Row {
    part: Part,
    pub guessed_height: f32,
    code: CodeState,
}

enum Part {
    Declaration,
    Note(usize),
    Block(usize),
    TableRows(usize, Range<usize>),
    NoDocs,
    Title(String, usize),
    Member(Hit),
    Traits,
    TraitMembers,
}

pub fn of(document: &Document) -> Vec<Row> {
    let mut parts = Vec::new();
    parts.extend((!document.declaration.is_empty()).then_some(Part::Declaration));
    parts.extend((0..document.notes.len()).map(Part::Note));
    for (at, block) in document.blocks.iter().enumerate() {
        match &block.content {
            Content::Table { rows, .. } => {
                let starts = (0..rows.len()).step_by(TABLE_PART);
                parts.extend(
                    starts.map(|it| Part::TableRows(at, it..rows.len().min(it + TABLE_PART))),
                );
            }
            _ => parts.push(Part::Block(at)),
        }
    }
    let is_whole = document.notes.iter().all(|note| note.kind != NoteKind::Incomplete);
    parts.extend((document.blocks.is_empty() && is_whole).then_some(Part::NoDocs));
    for group in &document.members {
        parts.push(Part::Title(group.title.clone(), group.hits.len()));
        parts.extend(group.hits.iter().cloned().map(Part::Member));
    }
    if !document.traits.is_empty() {
        parts.extend([
            Part::Title("Trait Implementations".into(), document.traits.len()),
            Part::Traits,
        ]);
    }
    if !document.trait_members.is_empty() {
        parts.extend([
            Part::Title("From Traits".into(), document.trait_members.len()),
            Part::TraitMembers,
        ]);
    }
    let row = |part| Row {
        guessed_height: guess_height(&part, document),
        part,
        code: CodeState::default(),
    };
    parts.into_iter().map(row).collect()
}

fn guess_height(part: &Part, document: &Document) -> f32 {
    const LETTERS_IN_A_LINE: usize = 70;
    let lines = match part {
        Part::Member(_) => return MEMBER_HEIGHT,
        Part::TableRows(_, rows) => rows.len() * 3 / 2,
        Part::Block(at) => match &document.blocks[*at].content {
            Content::Paragraph(text) => {
                text.iter().map(|span| span.text.len()).sum::<usize>().div_ceil(LETTERS_IN_A_LINE)
            }
            Content::Code { text, .. } => super::code::line_count(text),
            _ => 1,
        },
        _ => 2,
    };
    PARAGRAPH_GAP + lines as f32 * Look::LINE_HEIGHT
}

impl Row {
    /// The anchor that leads to this row, if it is a heading.
    pub fn anchor<'a>(&self, document: &'a Document) -> Option<&'a str> {
        let Part::Block(at) = self.part else { return None };
        match &document.blocks[at].content {
            Content::Heading { anchor, .. } => Some(anchor),
            _ => None,
        }
    }

    pub fn is_list_title(&self) -> bool {
        matches!(self.part, Part::Title(..))
    }

    pub fn show<'a>(
        &mut self,
        ui: &mut Ui,
        theme: &'a Theme,
        document: &Document,
    ) -> Option<Click> {
        let gap = |ui: &mut Ui| ui.add_space(PARAGRAPH_GAP);
        match &self.part {
            Part::Declaration => {
                gap(ui);
                CodeBox::declaration(document).show(ui, theme, &mut self.code)
            }
            Part::Note(at) => {
                gap(ui);
                note(ui, theme, &document.notes[*at])
            }
            Part::Block(at) => {
                let block = &document.blocks[*at];
                in_place(ui, theme, document, *at, |ui| content(ui, theme, block, &mut self.code))
            }
            Part::TableRows(at, part) => {
                let Content::Table { rows, .. } = &document.blocks[*at].content else {
                    return None;
                };
                in_place(ui, theme, document, *at, |ui| {
                    table::show(ui, theme, &rows[part.clone()], &mut self.code.sideways)
                })
            }
            Part::NoDocs => {
                gap(ui);
                let look = Look { color: theme.weak_text, ..Look::body(theme) };
                Text::new(theme, look).words("This item has no documentation.").show(ui)
            }
            Part::Title(title, count) => {
                ui.add_space(SECTION_GAP);
                let count_look = Look { color: theme.weak_text, ..Look::body(theme) };
                let title = Text::new(theme, Look::heading(theme, 1)).words(title);
                title.then(count_look).words(&format!("  {count}")).show(ui);
                underline(ui, theme);
                ui.add_space(LIST_GAP);
                None
            }
            Part::Member(hit) => member(ui, theme, hit),
            Part::Traits => {
                let names = document.traits.iter().map(std::slice::from_ref);
                names.fold(name_list(theme), |list, name| list.spans(name).words(NAME_GAP)).show(ui)
            }
            Part::TraitMembers => {
                let add = |list: Text<'a>, hit: &Hit| {
                    list.clickable(hit.name(), Click::Item(hit.clone())).words(NAME_GAP)
                };
                document.trait_members.iter().fold(name_list(theme), add).show(ui)
            }
        }
    }
}

/// Draws a block with the gap above it, its indent, its bullet and the bar of its aside.
fn in_place(
    ui: &mut Ui,
    theme: &Theme,
    document: &Document,
    at: usize,
    draw: impl FnOnce(&mut Ui) -> Option<Click>,
) -> Option<Click> {
    let block = &document.blocks[at];
    let previous = at.checked_sub(1).map(|at| &document.blocks[at]);
    let gap = match &block.content {
        Content::Heading { .. } if previous.is_some() => SECTION_GAP,
        _ if block.marker.is_some() => LIST_GAP,
        _ => PARAGRAPH_GAP,
    };
    let corner = ui.cursor().min;
    ui.add_space(gap);
    let inset = if block.aside.is_some() { size::PADDING } else { 0.0 };
    let indent = (inset + f32::from(block.depth) * LIST_INDENT).min(ui.available_width() / 2.0);
    let mut place = ui.available_rect_before_wrap();
    place.min.x += indent;
    let click = ui.scope_builder(egui::UiBuilder::new().max_rect(place), draw).inner;
    if let Some(marker) = &block.marker {
        let beside = place.min + vec2(-size::GAP, Look::LINE_HEIGHT / 2.0);
        let font = font::regular(size::BODY);
        ui.painter().text(beside, Align2::RIGHT_CENTER, marker, font, theme.weak_text);
    }
    if let Some(aside) = block.aside {
        let continues = previous.is_some_and(|previous| previous.aside == block.aside);
        let top = if continues { corner.y } else { corner.y + gap };
        let bar = Rect::from_x_y_ranges(
            corner.x..=corner.x + ASIDE_BAR,
            top..=ui.min_rect().bottom().ceil(),
        );
        let color = if aside == Aside::Warning { theme.warning.text } else { theme.border };
        ui.painter().rect_filled(bar, 0.0, color);
    }
    click
}

fn content(ui: &mut Ui, theme: &Theme, block: &Block, code: &mut CodeState) -> Option<Click> {
    match &block.content {
        Content::Paragraph(text) => Text::new(theme, Look::body(theme)).spans(text).show(ui),
        Content::Heading { level, text, .. } => {
            Text::new(theme, Look::heading(theme, *level)).spans(text).show(ui)
        }
        Content::Code { text, remark, .. } => CodeBox::example(text, *remark).show(ui, theme, code),
        _ => {
            underline(ui, theme);
            None
        }
    }
}

fn name_list(theme: &Theme) -> Text<'_> {
    let color = theme.kind(Kind::Method);
    Text::new(theme, Look { color, line_height: Look::LINE_HEIGHT, ..Look::code(theme) })
}

fn underline(ui: &mut Ui, theme: &Theme) {
    let (line, _) = ui.allocate_exact_size(vec2(ui.available_width(), LIST_GAP), Sense::hover());
    ui.painter().hline(line.x_range(), line.bottom(), theme.hairline());
}

fn note(ui: &mut Ui, theme: &Theme, note: &Note) -> Option<Click> {
    let tone = match note.kind {
        NoteKind::Deprecated | NoteKind::Incomplete => theme.warning,
        NoteKind::Unstable => theme.unstable,
        _ => theme.info,
    };
    let frame = Frame::new().fill(tone.fill).corner_radius(size::RADIUS);
    let shown = frame.inner_margin(Margin::symmetric(10, 6)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        Text::new(theme, Look::small(tone.text)).spans(&note.text).show(ui)
    });
    shown.inner
}

/// A member's name and as much of its description as fits on the line.
fn member(ui: &mut Ui, theme: &Theme, hit: &Hit) -> Option<Click> {
    const NAME_COLUMN: f32 = 0.36;
    let (row, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), MEMBER_HEIGHT), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(egui::accesskit::Role::Link, true, hit.name()));
    if response.hovered() {
        ui.painter().rect_filled(row.expand2(vec2(size::GAP, 0.0)), size::RADIUS, theme.hover);
    }
    let look = Look { color: theme.kind(hit.kind()), ..Look::code(theme) };
    let name = Text::new(theme, look).words(hit.name()).paint_line(ui, row);
    let mut rest = row;
    rest.min.x += (name + size::PADDING).max(row.width() * NAME_COLUMN);
    let mut about = Text::new(theme, Look::small(theme.weak_text));
    for (applies, word, tone) in [
        (hit.is_deprecated(), "deprecated  ", theme.warning),
        (hit.is_unstable(), "unstable  ", theme.unstable),
    ] {
        if applies {
            about = about.then(Look::small(tone.text)).words(word);
        }
    }
    if rest.width() > 2.0 * size::PADDING {
        about.then(Look::small(theme.weak_text)).words(hit.description()).paint_line(ui, rest);
    }
    response.on_hover_cursor(CursorIcon::PointingHand).clicked().then(|| Click::Item(hit.clone()))
}
