//! Takes shortcuts out of the input before any widget sees them, and keeps keys in order.
//!
//! One frame may bring `p`, `u`, `s`, `h`, Enter and more. Enter must open the best hit of "push",
//! which does not exist until the search thread has answered. So a command waits for the typing
//! before it to take effect, and all later keys wait behind it.

use std::collections::VecDeque;

use egui::Event;

use super::command::Command;

#[derive(Default)]
pub struct Keyboard {
    waiting: VecDeque<Event>,
    paused_frames: u8,
}

/// Who has the keyboard.
#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    SearchBox,
    /// Another control, which needs Tab, the arrows and Enter for itself.
    Control,
    Dialog,
}

impl Keyboard {
    /// Holds keys back while a dialog opens or closes, as its field takes a frame to get focus.
    pub fn pause(&mut self) {
        self.paused_frames = 2;
    }

    #[cfg(test)]
    pub fn is_idle(&self) -> bool {
        self.waiting.is_empty() && self.paused_frames == 0
    }

    /// Returns this frame's commands, and leaves in the input the keys that are for widgets.
    pub fn read(
        &mut self,
        ctx: &egui::Context,
        focus: Focus,
        rows_are_current: bool,
    ) -> Vec<Command> {
        let is_typing = |event: &mut Event| {
            use Event::*;
            matches!(event, Key { .. } | Text(_) | Paste(_) | Copy | Cut | Ime(_))
        };
        ctx.input_mut(|input| self.waiting.extend(input.events.extract_if(.., is_typing)));
        if self.paused_frames > 0 {
            self.paused_frames -= 1;
            ctx.request_repaint();
            return Vec::new();
        }
        let (mut commands, mut passed) = (Vec::<Command>::new(), Vec::new());
        let mut has_typed = false;
        while let Some(event) = self.waiting.front() {
            let command = command_of(event, focus);
            let is_release = matches!(event, Event::Key { pressed: false, .. });
            // Moves through the list may share a frame, or a held arrow key would fall behind.
            let follows_command = commands.last().is_some_and(|last| {
                !(Command::LIST.contains(last)
                    && command.is_some_and(|c| Command::LIST.contains(&c)))
            });
            if !is_release && (follows_command || command.is_some() && has_typed) {
                ctx.request_repaint();
                break;
            }
            if command.is_some_and(Command::needs_rows) && !rows_are_current {
                break;
            }
            let is_repeat = matches!(event, Event::Key { repeat: true, .. });
            let event = self.waiting.pop_front();
            match command {
                Some(command) => {
                    commands.extend((command.repeats() || !is_repeat).then_some(command))
                }
                None => {
                    has_typed |= !is_release;
                    let ends_dialog = focus == Focus::Dialog
                        && matches!(
                            event,
                            Some(Event::Key { key: egui::Key::Enter, pressed: true, .. })
                        );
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

fn command_of(event: &Event, focus: Focus) -> Option<Command> {
    let Event::Key { key, modifiers, pressed: true, .. } = event else { return None };
    Command::for_key(*key, *modifiers).filter(|command| match focus {
        Focus::SearchBox => true,
        Focus::Control => !command.needs_rows(),
        Focus::Dialog => *command == Command::Escape || Command::WINDOW.contains(command),
    })
}
