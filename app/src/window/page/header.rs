//! What stays above the scrolling docs: the item's path and facts, and the page's tools.

use egui::{Align, Layout, Popup, Rect, Ui, UiBuilder, vec2};
use ferrodex_core::preview::SourceCode;
use ferrodex_core::{Hit, Library};

use super::content::Part;
use super::pen::Pen;
use super::styled_text::{Look, StyledText};
use super::{OUTLINE_WIDTH, Page, PageAction, column, outline, signature};
use crate::window::command::{Action, Command, Navigation};
use crate::window::theme::{Theme, font, size};
use crate::window::views::icons::Icon;
use crate::window::views::typeset::weak;
use crate::window::views::widgets;

/// Fewer members and impls are taken in at a glance, and get a filter only when it is asked for.
const LONG_LIST: usize = 12;
const FILTER_WIDTH: f32 = 150.0;
/// Below this width the tools shrink, to leave room for the facts.
const NARROW: f32 = 490.0;
/// Below this height the title gives its line to the docs.
const LOW: f32 = 290.0;
const FIND_WIDTH: f32 = 260.0;
const OUTLINE_MENU: egui::Vec2 = vec2(260.0, 420.0);

impl Page {
    /// Takes the top of `page`, and returns the rest.
    pub(super) fn show_header(
        &mut self,
        ui: &mut Ui,
        pen: &mut Pen,
        page: Rect,
        has_outline: bool,
    ) -> Rect {
        let beside = if has_outline { OUTLINE_WIDTH } else { 0.0 };
        let mut place = page.with_max_x(page.right() - size::PADDING);
        place.min += vec2(column::margin(page.width() - beside, self.widest()), size::GAP);
        let ui = &mut ui.new_child(UiBuilder::new().max_rect(place));
        ui.spacing_mut().item_spacing.y = 2.0;
        let is_low = page.height() < LOW;
        if !is_low {
            let fits =
                self.title(pen.theme, true).layout(ui, f32::INFINITY).size().x <= place.width();
            pen.label(ui, self.title(pen.theme, fits));
        }
        line_of_controls(ui, Layout::right_to_left(Align::Center), |ui| {
            find_button(ui, pen);
            match self.source_code() {
                Some(source) => source_tools(ui, pen, source),
                None => self.docs_tools(ui, pen, has_outline),
            }
            if ui.available_width() >= size::CONTROL {
                let text = self.whereabouts(pen.theme, is_low).at_most(1);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| pen.label(ui, text));
            }
        });
        if self.finder.is_some() {
            ui.add_space(2.0);
            line_of_controls(ui, Layout::left_to_right(Align::Center), |ui| self.find_bar(ui, pen));
        }
        let edge = (ui.min_rect().bottom() + 6.0).round();
        ui.painter().hline(page.x_range(), edge, pen.theme.hairline());
        page.with_min_y(edge + 1.0)
    }

    /// Each part of the path leads to its item.
    fn title<'a>(&self, theme: &'a Theme, is_one_line: bool) -> StyledText<'a> {
        let look = match is_one_line {
            true => Look::title(font::regular, theme.weak_text),
            false => Look::small(theme.weak_text),
        };
        let mut text = StyledText::new(theme, look);
        for (part, joint, item) in &self.path {
            text = text.clickable(part, item.clone().map(Navigation::Item)).words(joint);
        }
        if !is_one_line && !self.path.is_empty() {
            text = text.words("\n");
        }
        let hit = self.hit();
        text.then(Look::title(font::bold, theme.category(hit.category()))).words(hit.name())
    }

    /// The source file, or the member whose signature has scrolled out of sight above its docs, or
    /// else the item's facts.
    fn whereabouts<'a>(&self, theme: &'a Theme, lacks_title: bool) -> StyledText<'a> {
        let words = |words: &str| StyledText::new(theme, Look::small(theme.weak_text)).words(words);
        let top = self.docs.column.place().filter(|(row, _)| row.part != Part::Head);
        match (self.source_code(), top.and_then(|(row, _)| self.item.member(row.owner))) {
            (Some(source), _) => words(&source.name),
            (_, Some(member)) => {
                StyledText::new(theme, Look::code(theme)).spans(&signature::of_member(member))
            }
            _ if lacks_title => words(&self.hit().full_path()),
            _ => words(&self.item.document.facts(self.hit()).join("  ·  ")),
        }
    }

    /// From the right.
    fn docs_tools(&mut self, ui: &mut Ui, pen: &mut Pen, has_outline_beside: bool) {
        let is_narrow = ui.available_width() < NARROW;
        let entries: usize = self.docs.counts.iter().map(|count| count.all).sum();
        if entries > LONG_LIST || self.filter.is_in_use(ui.ctx()) {
            let width = if is_narrow { 0.8 * FILTER_WIDTH } else { FILTER_WIDTH };
            self.filter.show(ui, "Filter members", width);
            if self.filter.take_enter(ui).is_some() {
                pen.action = Some(PageAction::UnfoldFirst.into());
            }
        }
        if !has_outline_beside && self.docs.outline.len() > 1 {
            let current = outline::current(&self.docs).map_or(outline::TITLE, |entry| &entry.title);
            let current = if is_narrow { "Outline" } else { current };
            let button = widgets::dropdown(ui, pen.theme, current, outline::TITLE, false);
            Popup::menu(&button).show(|ui| {
                ui.set_width(OUTLINE_MENU.x);
                ui.set_max_height(OUTLINE_MENU.y.min(ui.content_rect().height() / 2.0));
                let picked = outline::show(ui, pen.theme, self.id.with("outline menu"), &self.docs);
                pen.action = picked.or(pen.action.take());
            });
        }
    }

    fn find_bar(&mut self, ui: &mut Ui, pen: &mut Pen) {
        let theme = pen.theme;
        self.find.show(ui, "Find in the page", FIND_WIDTH.min(ui.available_width() / 2.0));
        let mut step = self.find.take_enter(ui).map(|with_shift| if with_shift { -1 } else { 1 });
        ui.spacing_mut().item_spacing.x = 0.0;
        for (icon, command, steps) in
            [(Icon::Up, Command::FindPrevious, -1), (Icon::Chevron, Command::FindNext, 1)]
        {
            if tool(ui, theme, icon, command).clicked() {
                step = Some(steps);
            }
        }
        if let Some(steps) = step {
            pen.action = Some(PageAction::StepMatch(steps).into());
        }
        ui.add_space(size::GAP);
        ui.label(weak(
            theme,
            self.finder.as_ref().map(|finder| finder.count()).unwrap_or_default(),
        ));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, theme, Icon::Close, "Close find").clicked() {
                pen.action = Some(PageAction::CloseFind.into());
            }
        });
    }
}

fn line_of_controls(ui: &mut Ui, layout: Layout, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), size::CONTROL), layout, |ui| {
        ui.spacing_mut().item_spacing.x = size::GAP / 2.0;
        add(ui);
    });
}

fn source_tools(ui: &mut Ui, pen: &mut Pen, source: &SourceCode) {
    command_button(ui, pen, "Back to docs", Command::ToggleSource);
    if source.file.is_some() {
        command_button(ui, pen, "Open in editor", Command::OpenInEditor);
    }
}

fn tool(ui: &mut Ui, theme: &Theme, icon: Icon, command: Command) -> egui::Response {
    let tip = format!("{}  ({})", command.label(), command.keys());
    widgets::icon_button(ui, theme, icon, command.label()).on_hover_text(tip)
}

fn find_button(ui: &mut Ui, pen: &mut Pen) {
    if tool(ui, pen.theme, Icon::Search, Command::Find).clicked() {
        pen.action = Some(Action::Run(Command::Find));
    }
}

fn command_button(ui: &mut Ui, pen: &mut Pen, text: &str, command: Command) {
    if ui.add(widgets::button(text)).on_hover_text(command.keys()).clicked() {
        pen.action = Some(Action::Run(command));
    }
}

/// The parts of the item's path, each with what follows it and the item that it names.
pub fn path_of(hit: &Hit, library: &Library) -> Vec<(String, String, Option<Hit>)> {
    let full_path = hit.full_path();
    let joint = full_path.get(hit.path().len()..full_path.len().saturating_sub(hit.name().len()));
    let Some(joint) = joint.filter(|joint| !joint.is_empty() && !hit.path().is_empty()) else {
        return Vec::new();
    };
    let mut ancestors = library.owners(hit);
    let mut parts = Vec::new();
    for part in hit.path().rsplit(joint) {
        parts.push((part.to_owned(), joint.to_owned(), ancestors.pop_if(|it| it.name() == part)));
    }
    parts.reverse();
    parts
}
