//! A page's own text fields, for find and for the filter.

use egui::text::CCursorRange;
use egui::{Context, EventFilter, Id, Key, Modifiers, TextEdit, Ui};

use crate::window::theme::{font, size};
use crate::window::views::widgets;

const LONGEST: usize = 200;

pub struct Field {
    id: Id,
    pub text: String,
}

impl Field {
    pub fn new(id: Id) -> Self {
        Self { id, text: String::new() }
    }

    pub fn has_keyboard(&self, ctx: &Context) -> bool {
        ctx.memory(|memory| memory.has_focus(self.id))
    }

    pub fn is_in_use(&self, ctx: &Context) -> bool {
        !self.text.is_empty() || self.has_keyboard(ctx)
    }

    /// So that typing replaces its text.
    pub fn take_keyboard(&self, ctx: &Context) {
        let mut state = TextEdit::load_state(ctx, self.id).unwrap_or_default();
        state.cursor.set_char_range(Some(CCursorRange::select_all_str(&self.text)));
        state.store(ctx, self.id);
        ctx.memory_mut(|memory| memory.request_focus(self.id));
    }

    pub fn give_up_keyboard(&self, ctx: &Context) {
        ctx.memory_mut(|memory| memory.surrender_focus(self.id));
    }

    pub fn show(&mut self, ui: &mut Ui, name: &str, width: f32) {
        // Esc is the window's to deal with, and egui would take the focus away first.
        let keys =
            EventFilter { escape: true, horizontal_arrows: true, vertical_arrows: true, tab: true };
        let field = widgets::field(&mut self.text, name).font(font::regular(size::CODE));
        let field = field.hint_text(egui::RichText::new(name).size(size::CODE));
        ui.add(field.id(self.id).char_limit(LONGEST).desired_width(width).event_filter(keys))
            .accessible_name(name);
    }

    /// If Enter was pressed here, whether Shift was held.
    pub fn take_enter(&self, ui: &Ui) -> Option<bool> {
        if !self.has_keyboard(ui.ctx()) {
            return None;
        }
        let was_pressed = |with| ui.input_mut(|input| input.consume_key(with, Key::Enter));
        if was_pressed(Modifiers::SHIFT) {
            Some(true)
        } else {
            was_pressed(Modifiers::NONE).then_some(false)
        }
    }
}
