//! Draws each sort of row.

mod block;
mod code;
mod listing;
mod table;

use std::collections::HashMap;

use egui::{Align2, Frame, Margin, Rect, Sense, Ui, UiBuilder, vec2};
use ferrodex_core::preview::{self, Note, NoteKind, SourceCode};

use self::code::CodeBox;
use super::content::{Content, Owner, Part, Piece, Row};
use super::pen::Pen;
use super::picture::Pictures;
use super::rows::Count;
use super::styled_text::{Look, StyledText};
use crate::window::theme::{Theme, Tone, font, size};

const PARAGRAPH_GAP: f32 = 10.0;
const SECTION_GAP: f32 = 22.0;
/// Of members under their impl, and of docs under their member. An arrow fits in it.
const INDENT: f32 = 18.0;

/// What a row needs to know besides what stands in it.
pub struct RowScene<'a> {
    pub content: &'a Content,
    pub row: Row,
    pub is_open: bool,
    pub has_keyboard: bool,
    pub is_filtered: bool,
    pub count: Count,
}

/// What belongs to the widgets of a page's rows, which are made anew whenever they come into sight.
pub struct Widgets {
    /// How far content that does not wrap has been scrolled.
    sideways: HashMap<Row, f32>,
    /// The box whose code was copied last, and when.
    copied: Option<(Row, f64)>,
    pub pictures: Pictures,
}

impl Widgets {
    pub fn new(pictures: Pictures) -> Self {
        Self { sideways: HashMap::new(), copied: None, pictures }
    }
}

/// It reads no text that is not at hand yet.
pub fn guess_height(content: &Content, row: Row) -> f32 {
    const LETTERS_IN_A_LINE: usize = 80;
    let lines = match row.part {
        Part::Line(_) => return 19.0,
        Part::Head if row.owner.member.is_some() => return 46.0,
        Part::Block(..) => match content.piece(row) {
            Piece::Block(block, _, part) => match &block.content {
                preview::Content::Paragraph(text) => text
                    .iter()
                    .map(|span| span.text.len())
                    .sum::<usize>()
                    .div_ceil(LETTERS_IN_A_LINE),
                preview::Content::Code { text, .. } => code::line_count(text),
                _ => part.len() * 3 / 2,
            },
            _ => 1,
        },
        _ => 1,
    };
    PARAGRAPH_GAP + lines as f32 * Look::LINE_HEIGHT
}

pub fn row(ui: &mut Ui, pen: &mut Pen, scene: &RowScene, widgets: &mut Widgets) {
    let theme = pen.theme;
    let Row { owner, part } = scene.row;
    let is_docs_of_entry = owner.group.is_some() && part != Part::Head;
    let indent = indent_of(scene.content, owner) + if is_docs_of_entry { INDENT } else { 0.0 };
    let corner = ui.cursor().min;
    indented(ui, indent, |ui| match scene.content.piece(scene.row) {
        Piece::Declaration(document) => {
            ui.add_space(PARAGRAPH_GAP);
            CodeBox::declaration(document).show(ui, pen, scene, widgets);
        }
        Piece::Note(it) => note(ui, pen, it),
        Piece::Block(it, previous, part) => {
            block::show(ui, pen, scene, widgets, (it, previous, part))
        }
        Piece::Nothing => {
            ui.add_space(PARAGRAPH_GAP);
            let words = match scene.is_filtered {
                true => "No member or impl fits the filter.",
                false => "This item has no documentation.",
            };
            let look = Look { color: theme.weak_text, ..Look::body(theme) };
            pen.label(ui, StyledText::new(theme, look).words(words));
        }
        Piece::Title(section) => listing::title(ui, pen, scene, section),
        Piece::TraitNames(section) => listing::trait_names(ui, pen, section),
        Piece::Impl(group) => listing::impl_header(ui, pen, scene, group),
        Piece::Member(member) => listing::member(ui, pen, scene, member),
        Piece::Line(source, at) => line(ui, pen, source, at),
    });
    if is_docs_of_entry {
        if is_last_of_docs(scene) {
            ui.add_space(PARAGRAPH_GAP);
        }
        let x = corner.x + indent - INDENT + listing::ARROW_CENTRE;
        ui.painter().vline(x, corner.y..=ui.min_rect().bottom().ceil(), theme.hairline());
    }
}

fn is_last_of_docs(scene: &RowScene) -> bool {
    let Some(docs) = scene.content.docs() else { return false };
    let (notes, blocks) = docs.notes_and_blocks(scene.row.owner);
    match scene.row.part {
        Part::Note(at) => blocks.is_empty() && at + 1 == notes.len(),
        Part::Block(at, _) => at + 1 == blocks.len(),
        _ => false,
    }
}

fn indent_of(content: &Content, owner: Owner) -> f32 {
    let Some(docs) = content.docs() else { return 0.0 };
    match docs.group(owner).zip(docs.member(owner)) {
        Some((group, member)) if member.is_nested() || !group.header().is_empty() => INDENT,
        _ => 0.0,
    }
}

fn indented<R>(ui: &mut Ui, indent: f32, draw: impl FnOnce(&mut Ui) -> R) -> R {
    let mut place = ui.available_rect_before_wrap();
    place.min.x += indent.min(place.width() / 2.0);
    ui.scope_builder(UiBuilder::new().max_rect(place), draw).inner
}

fn underline(ui: &mut Ui, theme: &Theme) {
    let (line, _) = ui.allocate_exact_size(vec2(ui.available_width(), 5.0), Sense::hover());
    ui.painter().hline(line.x_range(), line.bottom(), theme.hairline());
}

fn tone_of(theme: &Theme, note: &Note) -> Tone {
    match note.kind {
        NoteKind::Deprecated | NoteKind::Incomplete => theme.warning,
        NoteKind::Unstable => theme.unstable,
        _ => theme.info,
    }
}

fn note(ui: &mut Ui, pen: &mut Pen, note: &Note) {
    let tone = tone_of(pen.theme, note);
    ui.add_space(PARAGRAPH_GAP);
    let frame = Frame::new().fill(tone.fill).corner_radius(size::RADIUS);
    frame.inner_margin(Margin::symmetric(10, 5)).show(ui, |ui| {
        pen.write(ui, StyledText::new(pen.theme, Look::small(tone.text)).spans(&note.text));
    });
}

/// A line of source after its number. The item's own lines are tinted.
fn line(ui: &mut Ui, pen: &mut Pen, source: &SourceCode, at: usize) {
    const DIGIT_WIDTH: f32 = 7.5;
    let (theme, look) = (pen.theme, Look::code(pen.theme));
    if at == 0 {
        ui.add_space(size::GAP);
    }
    let gutter = DIGIT_WIDTH * (source.lines.len().max(1).ilog10() + 1) as f32;
    let place = Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), look.line_height));
    let backing = ui.painter().add(egui::Shape::Noop);
    indented(ui, gutter + size::PADDING, |ui| {
        // An empty line has a space, so that copying a selection keeps it.
        let text = StyledText::new(theme, look).spans(&source.lines[at]);
        pen.write(ui, if source.lines[at].is_empty() { text.words(" ") } else { text.hanging(ui) });
    });
    let is_of_item = source.item_lines.contains(&at);
    if is_of_item {
        let whole = place.with_max_y(ui.min_rect().bottom().ceil()).expand2(vec2(size::GAP, 0.0));
        ui.painter().set(backing, egui::Shape::rect_filled(whole, 0, theme.selected_row));
    }
    let color = if is_of_item { theme.accent } else { theme.weak_text };
    let beside = place.left_center() + vec2(gutter, 0.0);
    ui.painter().text(beside, Align2::RIGHT_CENTER, at + 1, font::mono(size::SMALL - 0.5), color);
}
