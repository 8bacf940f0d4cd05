//! A frame's keys, drops and mouse buttons, and who has the keyboard.

use egui::PointerButton;

use super::App;
use super::panes::Front;
use crate::window::command::{Action, Command};
use crate::window::keyboard::{Focus, Typing};
use crate::window::views::SearchBox;

/// The buttons on a mouse's side.
const SIDE_BUTTONS: [(PointerButton, Command); 2] =
    [(PointerButton::Extra1, Command::Back), (PointerButton::Extra2, Command::Forward)];

impl App {
    pub(super) fn read_input(&mut self) -> Vec<Action> {
        let ctx = self.ctx.clone();
        // A spare Escape would hide the window again, and a letter replace the query handed to it.
        if let Some(events) = self.presence.overtaken_events(&ctx) {
            self.keyboard.discard(&ctx, events);
        }
        self.settle_focus();
        let mut actions = Vec::new();
        // Keys wait behind a command that waits for its page.
        if self.keyboard.collect(&ctx) && self.waiting_for_page.is_none() {
            self.yield_to_typing();
            let commands = self.keyboard.read(&ctx, self.focus, self.searcher.is_current());
            actions.extend(commands.into_iter().map(Action::Run));
        }
        if self.is_page_ready() {
            actions.extend(self.waiting_for_page.take());
        }
        ctx.input(|input| {
            let dropped = input.raw.dropped_files.iter();
            actions.extend(dropped.map(|file| Action::AddDocs(file.path().to_owned())));
            for (button, command) in SIDE_BUTTONS {
                if input.pointer.button_pressed(button) && self.dialog.is_none() {
                    actions.push(Action::Run(command));
                }
            }
        });
        actions
    }

    /// The keyboard is with the widget that egui names. If there is none, it rests in the search box
    /// or in the docs, whichever had it last.
    fn settle_focus(&mut self) {
        if self.dialog.is_some() {
            self.focus = Focus::Dialog;
            return;
        }
        let focused = self.ctx.memory(|memory| memory.focused());
        let page = self.tabs.active().page().filter(|_| self.panes.shows_docs);
        // egui drops the focus on Escape before we see the key, so the last frame's focus counts.
        let is_escaping = self.ctx.input(|input| input.key_pressed(egui::Key::Escape));
        if page.is_some_and(|page| page.takes_typing(&self.ctx)) {
            self.rests_in_docs = true;
            self.focus = Focus::PageField;
        } else if focused.is_some_and(|id| id != SearchBox::id())
            || is_escaping && self.focus == Focus::Control
        {
            self.focus = Focus::Control;
        } else if self.rests_in_docs && (focused.is_some() || self.tabs.is_blank()) {
            self.focus_search();
            self.give_keyboard_to(Focus::SearchBox);
        } else {
            self.give_keyboard_to(if self.rests_in_docs { Focus::Docs } else { Focus::SearchBox });
        }
    }

    fn give_keyboard_to(&mut self, focus: Focus) {
        self.focus = focus;
        self.ctx.memory_mut(|memory| {
            if focus == Focus::SearchBox && !memory.has_focus(SearchBox::id()) {
                memory.request_focus(SearchBox::id());
            }
            // Unless a text box has had the focus for a frame, egui lets Tab or an arrow move it on.
            memory.move_focus(egui::FocusDirection::None);
        });
    }

    /// Typing always searches. Away from the box, it starts a new query.
    fn yield_to_typing(&mut self) {
        let Some(typing) = self.keyboard.next_typing() else { return };
        if self.focus.yields_to_typing() {
            if typing == Typing::Text {
                self.search_box.select_all();
            }
            self.focus_search();
            self.give_keyboard_to(Focus::SearchBox);
        }
    }

    /// Gives the keyboard to the search box, and the list its turn.
    pub(super) fn focus_search(&mut self) {
        self.rests_in_docs = false;
        self.panes.front = Front::List;
        self.release_keyboard(|id| id != SearchBox::id());
    }

    /// Gives the keyboard to the active page, and the docs their turn.
    pub(super) fn focus_docs(&mut self) {
        if self.tabs.is_blank() {
            return;
        }
        self.rests_in_docs = true;
        self.panes.bring_docs();
        self.tabs.active_mut().keep();
        let is_in_field = self.tabs.active().page().is_some_and(|it| it.takes_typing(&self.ctx));
        self.release_keyboard(|_| !is_in_field);
    }

    fn release_keyboard(&mut self, is_to_go: impl Fn(egui::Id) -> bool) {
        if self.ctx.memory(|memory| memory.focused()).is_some_and(is_to_go) {
            self.ctx.memory_mut(egui::Memory::stop_text_input);
        }
    }

    /// Goes round the search box, the docs and the library.
    pub(super) fn move_focus(&mut self) {
        match self.focus {
            Focus::Control => self.focus_search(),
            Focus::SearchBox if !self.tabs.is_blank() => self.focus_docs(),
            _ => self.focus_library(),
        }
    }

    pub(super) fn focus_library(&mut self) {
        self.rests_in_docs = false;
        if !self.panes.shows_library {
            self.toggle_library();
        }
        self.library_wants_focus = true;
    }

    pub(super) fn toggle_focus_in_docs(&mut self) {
        if self.rests_in_docs {
            self.focus_search();
        } else {
            self.fill_empty_tab();
            self.focus_docs();
        }
    }
}
