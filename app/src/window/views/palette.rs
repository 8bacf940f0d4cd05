//! The command palette: every command with its keys, narrowed as one types.

use egui::{Align2, Frame, Id, Modal, Ui, vec2};

use super::Scene;
use super::pick_list::{PickList, Wording};
use crate::window::command::{Action, Command};
use crate::window::theme::size;

const WIDTH: f32 = 520.0;
const WORDING: Wording = Wording {
    name: "Command",
    hint: "Type a command",
    if_none: "No command has these words in its name.",
};

pub fn show(ui: &Ui, scene: &Scene, list: &mut PickList, actions: &mut Vec<Action>) {
    let id = Id::unique("palette");
    let top = if scene.is_low { size::GAP } else { 64.0 };
    let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, top));
    let frame = Frame::window(ui.style()).inner_margin(size::GAP);
    let width = WIDTH.min(ui.content_rect().width() - 3.0 * size::PADDING).max(size::CONTROL);
    let modal = Modal::new(id).area(area).frame(frame).backdrop_color(scene.theme.shadow);
    let shown = modal.show(ui, |ui| {
        ui.set_width(width);
        let describe = |command: Command| (command.label().to_owned(), command.keys());
        list.show(ui, scene.theme, &WORDING, matching, describe)
    });
    if let Some(command) = shown.inner {
        actions.extend([Action::CloseDialog, Action::Run(command)]);
    } else if shown.backdrop_response.clicked() {
        actions.push(Action::CloseDialog);
    }
}

/// The commands that have each typed word: first those whose name starts with the text, then those
/// where each starts a word of the name, then those where the group or the keys must help.
fn matching(typed: &str) -> Vec<Command> {
    let typed = typed.trim().to_lowercase();
    let mut found = Vec::new();
    for (group, commands) in Command::GROUPS {
        for &command in commands.iter().filter(|command| **command != Command::Palette) {
            let label = command.label().to_lowercase();
            let all = format!("{label} {group} {}", command.keys()).to_lowercase();
            let starts_a_word = |word: &str| label.split(' ').any(|it| it.starts_with(word));
            if label.starts_with(&typed) {
                found.push((0, command));
            } else if typed.split_whitespace().all(starts_a_word) {
                found.push((1, command));
            } else if typed.split_whitespace().all(|word| all.contains(word)) {
                found.push((2, command));
            }
        }
    }
    // Nobody comes here to move by a row.
    let is_motion = |it: &Command| Command::LIST.contains(it) || Command::READER.contains(it);
    found.sort_by_key(|(rank, command)| (*rank, is_motion(command)));
    found.into_iter().map(|(_, command)| command).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_is_listed_and_is_found_by_its_name() {
        let others: Vec<_> = Command::all().filter(|it| *it != Command::Palette).collect();
        assert_eq!(matching("").len(), others.len());
        for command in others {
            assert!(matching(command.label()).contains(&command), "{command:?}");
        }
        assert_eq!(matching("path cop")[0], Command::CopyPath);
        assert_eq!(matching("f5"), [Command::Reload]);
    }
}
