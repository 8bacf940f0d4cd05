//! The list under the crate filter's button, which narrows as one types.

use egui::{Key, Popup, Response, ScrollArea, Ui};

use super::Scene;
use super::text::weak;
use super::widgets::{self, pressed};
use crate::text::counted;
use crate::window::command::Action;
use crate::window::theme::size;

const WIDTH: f32 = 330.0;
const ROWS_IN_VIEW: usize = 11;

#[derive(Default)]
pub struct CrateFilter {
    typed: String,
    selected: usize,
}

impl CrateFilter {
    pub fn show(&mut self, scene: &Scene, button: &Response, actions: &mut Vec<Action>) {
        let popup =
            Popup::from_response(button).align(egui::RectAlign::BOTTOM_END).gap(size::GAP / 2.0);
        let shown =
            popup.open(true).close_behavior(egui::PopupCloseBehavior::IgnoreClicks).show(|ui| {
                ui.set_width(WIDTH);
                self.contents(ui, scene, actions);
            });
        if shown.is_some_and(|popup| popup.response.clicked_elsewhere()) && !button.clicked() {
            actions.push(Action::CloseDialog);
        }
    }

    fn contents(&mut self, ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
        let step =
            isize::from(pressed(ui, Key::ArrowDown)) - isize::from(pressed(ui, Key::ArrowUp));
        let keys = egui::EventFilter {
            tab: true,
            horizontal_arrows: true,
            vertical_arrows: true,
            escape: true,
        };
        let field =
            ui.add(widgets::field(&mut self.typed, "Type a crate's name").event_filter(keys));
        let field = field.accessible_name("Crate name");
        if !field.has_focus() {
            field.request_focus();
        }
        let choices = self.choices(scene);
        let moved = if field.changed() { 0 } else { self.selected.saturating_add_signed(step) };
        self.selected = moved.min(choices.len().saturating_sub(1));
        let choose = |name: Option<&str>| Action::OnlyCrate(name.map(str::to_owned));
        if pressed(ui, Key::Enter) {
            actions.extend(choices.get(self.selected).map(|name| choose(*name)));
        }
        if choices.is_empty() {
            ui.label(weak(scene.theme, "No loaded crate has this in its name."));
            return;
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let room = ui.content_rect().bottom() - ui.cursor().top() - size::PADDING;
        let height =
            (choices.len().min(ROWS_IN_VIEW) as f32 * size::CONTROL).min(room).max(size::CONTROL);
        let mut area = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        if step != 0 || field.changed() {
            area = area.vertical_scroll_offset(
                ((self.selected + 2) as f32 * size::CONTROL - height).max(0.0),
            );
        }
        area.show_rows(ui, size::CONTROL, choices.len(), |ui, rows| {
            for (index, name) in choices.iter().enumerate().take(rows.end).skip(rows.start) {
                let (label, items) =
                    (name.unwrap_or("All crates"), versions_and_items(scene, *name));
                let line =
                    widgets::pick_line(ui, scene.theme, label, &items, index == self.selected);
                actions.extend(line.clicked().then(|| choose(*name)));
            }
        });
    }

    /// Crates whose names start with the typed text come first. `None` is all crates.
    fn choices<'a>(&self, scene: &Scene<'a>) -> Vec<Option<&'a str>> {
        let typed = self.typed.trim().to_lowercase().replace('-', "_");
        let names = scene.shelf.crates().keys();
        let mut found: Vec<_> = names
            .filter_map(|name| Some((name.to_lowercase().find(&typed)? > 0, name.as_str())))
            .collect();
        found.sort();
        let all = typed.is_empty().then_some(None);
        all.into_iter().chain(found.into_iter().map(|(_, name)| Some(name))).collect()
    }
}

fn versions_and_items(scene: &Scene, name: Option<&str>) -> String {
    let Some(summary) = name.and_then(|name| scene.shelf.crates().get(name)) else {
        return counted(scene.shelf.library().item_count(), "item");
    };
    let versions = summary
        .versions
        .iter()
        .take(2)
        .map(|version| version.split([' ', '+']).next().unwrap_or_default());
    let items = counted(summary.items, "item");
    versions.chain([items.as_str()]).collect::<Vec<_>>().join(" · ")
}
