//! The bar at the top: back and forward, the search box, the crate filter, and the buttons for panes and help.

use std::ops::Range;

use egui::text::{CCursor, CCursorRange, LayoutJob};
use egui::{Id, Response, Sense, Stroke, TextEdit, TextFormat, Ui, Vec2};
use ferrodex_core::Answer;

use super::Scene;
use super::icons::Icon;
use super::typeset::append_marked;
use super::widgets::{self, command_icon};
use crate::window::command::{Action, Command};
use crate::window::keyboard::Focus;
use crate::window::theme::{Theme, font, size};

const HINT: &str = "Search by name, type or plain words";
const WIDTH_FOR_HINT: f32 = 320.0;
/// Characters that the box takes: more than a query may have, so that the search says why not.
const LONGEST_TEXT: usize = 5000;

#[derive(Default)]
pub struct SearchBox {
    text: String,
    wanted_cursor: Option<CCursorRange>,
}

impl SearchBox {
    pub fn id() -> Id {
        Id::unique("search box")
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn set_text(&mut self, text: String) {
        self.text =
            text.chars().take(LONGEST_TEXT).map(|c| if c.is_control() { ' ' } else { c }).collect();
        self.wanted_cursor = Some(CCursorRange::one(CCursor::end_of_str(&self.text)));
    }

    /// So that typing replaces the query.
    pub fn select_all(&mut self) {
        self.wanted_cursor = Some(CCursorRange::select_all_str(&self.text));
    }

    /// Returns the crate filter's button, for its list to open under.
    pub fn bar(&mut self, ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) -> Response {
        let theme = scene.theme;
        let right = |ui: &mut Ui, actions: &mut Vec<Action>| {
            ui.spacing_mut().item_spacing.x = 2.0;
            command_icon(ui, theme, Icon::Help, Command::Help, actions);
            command_icon(ui, theme, Icon::Settings, Command::Settings, actions);
            command_icon(ui, theme, Icon::RightPane, Command::TogglePreview, actions);
            ui.add_space(size::GAP);
            let text = scene.only_crate.unwrap_or("All crates");
            let name = Command::FilterCrate.label();
            let filter = widgets::dropdown(ui, theme, text, name, scene.only_crate.is_some());
            if filter.clicked() {
                actions.push(Action::Run(Command::FilterCrate));
            }
            filter
        };
        let left = |ui: &mut Ui, actions: &mut Vec<Action>| {
            ui.spacing_mut().item_spacing.x = 0.0;
            command_icon(ui, theme, Icon::LeftPane, Command::ToggleLibrary, actions);
            for (icon, command, is_enabled) in [
                (Icon::Back, Command::Back, scene.can_go_back),
                (Icon::Forward, Command::Forward, scene.can_go_forward),
            ] {
                ui.add_enabled_ui(is_enabled, |ui| command_icon(ui, theme, icon, command, actions));
            }
            ui.add_space(size::GAP + 2.0);
            ui.spacing_mut().item_spacing.x = size::GAP;
            let (glass, _) =
                ui.allocate_exact_size(Vec2::splat(size::HEADING + 2.0), Sense::hover());
            let color =
                if scene.focus == Focus::SearchBox { theme.accent } else { theme.weak_text };
            Icon::Search.paint(ui.painter(), glass.center(), color);
            self.field(ui, scene);
        };
        widgets::bar(ui, size::GAP + 2.0, actions, right, left)
    }

    fn field(&mut self, ui: &mut Ui, scene: &Scene) {
        if let Some(cursor) = self.wanted_cursor.take() {
            let mut state = TextEdit::load_state(ui, Self::id()).unwrap_or_default();
            state.cursor.set_char_range(Some(cursor));
            TextEdit::store_state(ui, Self::id(), state);
        }
        let font = font::regular(size::HEADING);
        let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, _| {
            let answer = scene.results.answer().filter(|answer| answer.query() == text.as_str());
            let plain = TextFormat::simple(font.clone(), scene.theme.strong_text);
            let mut job = with_error_marked(text.as_str(), answer, &plain, scene.theme);
            job.keep_trailing_whitespace = true;
            ui.painter().layout_job(job)
        };
        let hint = if ui.available_width() < WIDTH_FOR_HINT { "Search" } else { HINT };
        let field = TextEdit::singleline(&mut self.text)
            .id(Self::id())
            .hint_text(egui::RichText::new(hint).font(font.clone()).color(scene.theme.weak_text))
            .font(font.clone())
            .layouter(&mut layouter)
            .frame(egui::Frame::NONE)
            .desired_width(f32::INFINITY)
            .char_limit(LONGEST_TEXT)
            .return_key(None)
            .event_filter(widgets::ALL_KEYS);
        ui.add(field).accessible_name("Search");
    }
}

/// The query, with the place of the answer's error marked.
pub fn with_error_marked(
    query: &str,
    answer: Option<&Answer>,
    plain: &TextFormat,
    theme: &Theme,
) -> LayoutJob {
    let marked = TextFormat {
        color: theme.error.text,
        background: theme.error.fill,
        underline: Stroke::new(2.0, theme.error.text),
        ..plain.clone()
    };
    let span = answer.and_then(Answer::error).map(|error| visible_span(query, error.span()));
    let mut job = LayoutJob::default();
    append_marked(&mut job, query, span.as_slice(), plain, &marked);
    job
}

/// An error between two characters, or at the end, is shown on the character before it.
fn visible_span(query: &str, span: Range<usize>) -> Range<usize> {
    match span.is_empty() {
        true => {
            query.floor_char_boundary(span.start.saturating_sub(1))
                ..query.ceil_char_boundary(span.end.max(1))
        }
        false => span,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_place_of_an_error_is_underlined() {
        let query = "é -> b -> c";
        let answer = ferrodex_core::Library::default().search(query, &Default::default());
        let job = with_error_marked(query, Some(&answer), &TextFormat::default(), &Theme::DARK);
        let underlined = job.sections.iter().filter(|section| !section.format.underline.is_empty());
        let starts: Vec<_> = underlined.map(|section| section.byte_range.start.0).collect();
        assert_eq!((job.text.as_str(), starts), (query, vec![query.rfind("->").unwrap()]));
        assert_eq!(visible_span("aé", 3..3), 1..3);
        assert_eq!(visible_span("éa", 0..0), 0..2);
    }
}
