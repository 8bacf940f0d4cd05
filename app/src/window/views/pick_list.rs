//! A field over a list that narrows as one types. The arrows move in the list, and Enter picks.

use egui::{Key, ScrollArea, Ui};

use super::typeset::weak;
use super::widgets::{self, pressed};
use crate::window::theme::{Theme, size};

const ROWS_IN_VIEW: usize = 11;

#[derive(Default)]
pub struct PickList {
    typed: String,
    selected: usize,
}

pub struct Wording {
    pub name: &'static str,
    pub hint: &'static str,
    pub if_none: &'static str,
}

impl PickList {
    /// `choices` gives what fits the typed text, and `describe` a choice's label and aside.
    pub fn show<T: Copy>(
        &mut self,
        ui: &mut Ui,
        theme: &Theme,
        wording: &Wording,
        choices: impl FnOnce(&str) -> Vec<T>,
        describe: impl Fn(T) -> (String, String),
    ) -> Option<T> {
        let mut step = 0;
        let page = ROWS_IN_VIEW.cast_signed();
        for (key, rows) in
            [(Key::ArrowDown, 1), (Key::ArrowUp, -1), (Key::PageDown, page), (Key::PageUp, -page)]
        {
            let presses = ui.input_mut(|it| it.count_and_consume_key(egui::Modifiers::NONE, key));
            step += rows * presses.cast_signed();
        }
        let field = widgets::field(&mut self.typed, wording.hint).event_filter(widgets::ALL_KEYS);
        let field = ui.add(field).accessible_name(wording.name);
        if !field.has_focus() {
            field.request_focus();
        }
        let choices = choices(&self.typed);
        let from = if field.changed() { 0 } else { self.selected };
        self.selected = from.saturating_add_signed(step).min(choices.len().saturating_sub(1));
        let mut picked = choices.get(self.selected).copied().filter(|_| pressed(ui, Key::Enter));
        if choices.is_empty() {
            ui.label(weak(theme, wording.if_none));
            return None;
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let room = ui.content_rect().bottom() - ui.cursor().top() - size::PADDING;
        let height =
            (choices.len().min(ROWS_IN_VIEW) as f32 * size::CONTROL).min(room).max(size::CONTROL);
        let mut area = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        if step != 0 || field.changed() || field.gained_focus() {
            area = area.vertical_scroll_offset(
                ((self.selected + 2) as f32 * size::CONTROL - height).max(0.0),
            );
        }
        area.show_rows(ui, size::CONTROL, choices.len(), |ui, rows| {
            for index in rows {
                let (label, aside) = describe(choices[index]);
                if widgets::pick_line(ui, theme, &label, &aside, index == self.selected).clicked() {
                    picked = Some(choices[index]);
                }
            }
        });
        picked
    }
}
