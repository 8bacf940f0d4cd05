//! The tree's keyboard. The whole tree is one stop for Tab, as most of its rows are never drawn.

use egui::{Event, EventFilter, FocusDirection, Id, Key, Modifiers, Role, Sense, Ui, WidgetInfo};

use super::rows;
use crate::window::command::Action;
use crate::window::tree::TreeAction;

pub fn tree_id() -> Id {
    Id::unique("library tree")
}

/// Takes the keys that are for the tree, and returns whether it has the keyboard.
pub fn read(ui: &Ui, take_focus: bool, actions: &mut Vec<Action>) -> bool {
    let area = ui.available_rect_before_wrap();
    let response = ui.interact(area, tree_id(), Sense::focusable_noninteractive());
    response.widget_info(|| WidgetInfo::labeled(Role::Tree, true, "Library"));
    if take_focus {
        response.request_focus();
        actions.push(Action::Tree(TreeAction::Step(0)));
    }
    if !ui.memory(|memory| memory.has_focus(tree_id())) {
        return false;
    }
    let page = ((area.height() / rows::HEIGHT) as isize - 2).max(1);
    let before = actions.len();
    ui.input_mut(|input| {
        input.events.retain(|event| {
            let Event::Key { key, modifiers, pressed: true, .. } = event else { return true };
            let action = action_of(*key, *modifiers, page);
            actions.extend(action.map(Action::Tree));
            action.is_none()
        });
    });
    ui.memory_mut(|memory| {
        let arrows =
            EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        memory.set_focus_lock_filter(tree_id(), arrows);
        // The filter holds only from the second frame with the focus.
        if actions.len() > before {
            memory.move_focus(FocusDirection::None);
        }
    });
    true
}

fn action_of(key: Key, modifiers: Modifiers, page: isize) -> Option<TreeAction> {
    Some(match key {
        Key::Enter if modifiers.command_only() => TreeAction::ShowInNewTab,
        _ if modifiers.any() => return None,
        Key::ArrowDown => TreeAction::Step(1),
        Key::ArrowUp => TreeAction::Step(-1),
        Key::PageDown => TreeAction::Step(page),
        Key::PageUp => TreeAction::Step(-page),
        Key::End => TreeAction::Step(isize::MAX),
        Key::Home => TreeAction::Step(isize::MIN),
        Key::ArrowRight => TreeAction::Inwards,
        Key::ArrowLeft => TreeAction::Outwards,
        Key::Enter => TreeAction::Show,
        Key::Space => TreeAction::Switch,
        _ => return None,
    })
}
