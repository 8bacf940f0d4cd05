//! Takes shortcuts out of the input before any widget sees them, and keeps keys in order.
//!
//! One frame may bring `p`, `u`, `s`, `h`, Enter and more. Enter must open the best hit of "push",
//! which does not exist until the search thread has answered. So a command waits for the typing
//! before it to take effect, and all later keys wait behind it.

use std::collections::VecDeque;

use egui::{Event, Key};

use super::command::Command;

#[derive(Default)]
pub struct Keyboard {
    waiting: VecDeque<Event>,
    paused_frames: u8,
}

/// Who has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Focus {
    SearchBox,
    /// The active page as a whole.
    Docs,
    /// A text field of the active page.
    PageField,
    /// Another control, which needs Tab, the arrows and Enter for itself.
    Control,
    Dialog,
}

/// A key that is for the search box, wherever the keyboard is but in a text field.
#[derive(Clone, Copy, PartialEq)]
pub enum Typing {
    Text,
    /// Backspace, or Select All.
    Edit,
}

impl Focus {
    pub fn is_in_docs(self) -> bool {
        matches!(self, Focus::Docs | Focus::PageField)
    }

    /// Whether typing takes the keyboard from here to the search box.
    pub fn yields_to_typing(self) -> bool {
        matches!(self, Focus::Docs | Focus::Control)
    }

    /// Whether the command's key runs it here.
    fn allows(self, command: Command) -> bool {
        use Command::*;
        let is_for_list = Command::LIST.contains(&command);
        let is_for_reader = Command::READER.contains(&command);
        let is_enter = matches!(command, Open | OpenOnline | OpenInNewTab);
        match self {
            Focus::SearchBox => !is_for_reader,
            Focus::Docs => !is_for_list,
            Focus::PageField if matches!(command, LineDown | LineUp | ScreenDown | ScreenUp) => {
                true
            }
            Focus::PageField | Focus::Control => !is_for_list && !is_for_reader && !is_enter,
            Focus::Dialog => command == Escape || Command::WINDOW.contains(&command),
        }
    }

    pub fn command_of(self, event: &Event) -> Option<Command> {
        let Event::Key { key, modifiers, pressed: true, .. } = event else { return None };
        if *key == Key::Space && self != Focus::Docs {
            return None;
        }
        let allowed = Command::for_key(*key, *modifiers).filter(|command| self.allows(*command));
        allowed.max_by_key(|command| Command::READER.contains(command))
    }
}

impl Keyboard {
    /// Holds keys back while a dialog or a field opens, as that takes a frame to get the focus.
    pub fn pause(&mut self) {
        self.paused_frames = 2;
    }

    #[cfg(test)]
    pub fn is_idle(&self) -> bool {
        self.waiting.is_empty() && self.paused_frames == 0
    }

    /// Forgets the keys that wait, and those among this frame's first `events`.
    pub fn discard(&mut self, ctx: &egui::Context, events: usize) {
        self.waiting.clear();
        ctx.input_mut(|input| input.events.extract_if(..events, is_of_keyboard).for_each(drop));
    }

    /// Takes this frame's keys out of the input. Returns false while they are held back.
    pub fn collect(&mut self, ctx: &egui::Context) -> bool {
        ctx.input_mut(|input| self.waiting.extend(input.events.extract_if(.., is_of_keyboard)));
        if self.paused_frames == 0 {
            return true;
        }
        self.paused_frames -= 1;
        ctx.request_repaint();
        false
    }

    /// What the next key would do in the search box, if it is for that.
    pub fn next_typing(&self) -> Option<Typing> {
        typing_of(self.waiting.front()?)
    }

    /// Returns this frame's commands, and puts back into the input the keys that are for widgets.
    pub fn read(
        &mut self,
        ctx: &egui::Context,
        focus: Focus,
        rows_are_current: bool,
    ) -> Vec<Command> {
        let mut commands = Vec::<Command>::new();
        let mut passed = Vec::new();
        let mut has_typed = false;
        while let Some(event) = self.waiting.front() {
            let command = focus.command_of(event);
            let is_release = matches!(event, Event::Key { pressed: false, .. });
            // Moves through the list may share a frame, or a held arrow key would fall behind.
            let follows_command = commands.last().is_some_and(|last| {
                !(Command::LIST.contains(last)
                    && command.is_some_and(|c| Command::LIST.contains(&c)))
            });
            let moves_focus = focus.yields_to_typing() && typing_of(event).is_some();
            if moves_focus || !is_release && (follows_command || command.is_some() && has_typed) {
                ctx.request_repaint();
                break;
            }
            if command.is_some_and(Command::needs_rows) && !rows_are_current {
                break;
            }
            let is_repeat = matches!(event, Event::Key { repeat: true, .. });
            let ends_dialog = focus == Focus::Dialog
                && matches!(event, Event::Key { key: Key::Enter, pressed: true, .. });
            let event = self.waiting.pop_front();
            match command {
                Some(command) if is_repeat && !command.repeats() => {}
                Some(command) => commands.push(command),
                None => {
                    has_typed |= !is_release;
                    passed.extend(event);
                    if ends_dialog {
                        ctx.request_repaint();
                        break;
                    }
                }
            }
        }
        ctx.input_mut(|input| input.events.append(&mut passed));
        commands
    }
}

fn is_of_keyboard(event: &mut Event) -> bool {
    use Event::*;
    matches!(event, Key { .. } | Text(_) | Paste(_) | Copy | Cut | Ime(_))
}

fn typing_of(event: &Event) -> Option<Typing> {
    match event {
        Event::Text(text) if text != " " => Some(Typing::Text),
        Event::Paste(_) => Some(Typing::Text),
        Event::Key { key: Key::Backspace, pressed: true, .. } => Some(Typing::Edit),
        Event::Key { key: Key::A, pressed: true, modifiers, .. } if modifiers.command_only() => {
            Some(Typing::Edit)
        }
        _ => None,
    }
}
