//! A frame's keys and drops, and who has the keyboard.

use super::App;
use crate::window::command::Action;
use crate::window::keyboard::Focus;
use crate::window::views::SearchBox;

impl App {
    pub(super) fn read_input(&mut self) -> Vec<Action> {
        let ctx = self.ctx.clone();
        let focus = self.settle_focus();
        let commands = self.keyboard.read(&ctx, focus, self.results.is_current());
        let mut actions: Vec<_> = commands.into_iter().map(Action::Run).collect();
        ctx.input(|input| {
            let dropped = input.raw.dropped_files.iter();
            actions.extend(dropped.map(|file| Action::AddDocs(file.path().to_owned())));
        });
        actions
    }

    /// The search box has the keyboard unless it was sent elsewhere, and typing brings it back.
    fn settle_focus(&mut self) -> Focus {
        if self.dialog.is_some() {
            return Focus::Dialog;
        }
        self.search_box.claim_focus(&self.ctx);
        let is_typing = self.ctx.input(|input| {
            input.events.iter().any(|event| matches!(event, egui::Event::Text(text) if text != " "))
        });
        let focused = self.ctx.memory(|memory| memory.focused());
        let is_elsewhere = focused.is_some_and(|id| id != SearchBox::id());
        // egui has by now taken the focus away for an Escape, which must still count as there.
        let is_escaping = self.ctx.input(|input| input.key_pressed(egui::Key::Escape));
        self.is_focus_elsewhere =
            !is_typing && (is_elsewhere || is_escaping && self.is_focus_elsewhere);
        if self.is_focus_elsewhere {
            return Focus::Control;
        }
        self.search_box.focus();
        self.search_box.claim_focus(&self.ctx);
        // A box that has only just been given the keyboard does not yet hold on to Tab and the
        // arrows.
        self.ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        Focus::SearchBox
    }

    pub(super) fn move_focus(&mut self) {
        if self.is_focus_elsewhere {
            return self.search_box.focus();
        }
        if !self.layout.shows_library() {
            self.toggle_library();
        }
        self.library_wants_focus = true;
    }
}
