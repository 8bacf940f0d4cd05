//! Around the preview: the buttons and the menu for an item, and the edge that sets its width.

use egui::{CursorIcon, Popup, Rect, Role, Sense, Ui, WidgetInfo, vec2};
use ferrodex_core::Hit;

use super::Scene;
use super::icons::Icon;
use super::widgets;
use crate::store::Settings;
use crate::window::command::{Action, Command};
use crate::window::results::item_ref;
use crate::window::theme::size;

const NARROWEST_PANE: f32 = 310.0;
/// Below this width the source is only in the menu.
const ALL_BUTTONS: f32 = 370.0;

pub fn menu(
    ui: &mut Ui,
    scene: &Scene,
    hit: &Hit,
    commands: &[Command],
    actions: &mut Vec<Action>,
) {
    let settings = scene.settings;
    let line = |command: &Command| {
        let label = match command {
            Command::Bookmark if scene.visits.bookmarks().contains(&item_ref(hit)) => {
                "Remove bookmark"
            }
            command => command.label(),
        };
        (label, command.keys(), Action::RunOn(*command, hit.clone()))
    };
    widgets::menu(ui, scene.theme, commands.iter().map(line), actions);
    if commands == Command::ITEM {
        ui.separator();
        let filters = [
            (Command::HideDeprecated, settings.hide_deprecated.then_some("Show deprecated items")),
            (Command::HideUnstable, settings.hide_unstable.then_some("Show unstable items")),
        ];
        let line = |(command, undo): (Command, Option<_>)| {
            (undo.unwrap_or(command.label()), command.keys(), Action::Run(command))
        };
        widgets::menu(ui, scene.theme, filters.map(line), actions);
    }
}

pub fn item_buttons(ui: &mut Ui, scene: &Scene, hit: &Hit, actions: &mut Vec<Action>) {
    let theme = scene.theme;

    let is_wide = ui.available_width() >= ALL_BUTTONS;
    let offer = |ui: &mut Ui,
                 button: egui::Button,
                 name: &str,
                 command: Command,
                 actions: &mut Vec<Action>| {
        let tip = format!("{name}  ({})", command.keys());
        if ui.add(button).accessible_name(name).on_hover_text(tip).clicked() {
            actions.push(Action::RunOn(command, hit.clone()));
        }
    };
    let right = |ui: &mut Ui, actions: &mut Vec<Action>| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let more = widgets::icon_button(ui, theme, Icon::More, "More commands");
        Popup::menu(&more).show(|ui| menu(ui, scene, hit, Command::ITEM, actions));
        let (star, color, name) = match scene.visits.bookmarks().contains(&item_ref(hit)) {
            true => ("★", theme.accent, "Remove bookmark"),
            false => ("☆", theme.weak_text, "Bookmark"),
        };
        let star = egui::Button::new(egui::RichText::new(star).size(size::PADDING).color(color));
        ui.spacing_mut().button_padding.x = 6.0;
        offer(ui, star.frame_when_inactive(false), name, Command::Bookmark, actions);
    };
    let left = |ui: &mut Ui, actions: &mut Vec<Action>| {
        let open = Command::Open;
        offer(ui, widgets::primary_button(theme, open.label()), open.label(), open, actions);
        if is_wide {
            let source = Command::OpenSource;
            offer(ui, widgets::button("Source"), source.label(), source, actions);
        }
        let copy = widgets::dropdown(ui, theme, "Copy", "Copy…", false);
        let commands = [Command::CopyPath, Command::CopyUse, Command::CopyLink];
        Popup::menu(&copy).show(|ui| menu(ui, scene, hit, &commands, actions));
    };
    widgets::bar(ui, size::PADDING - 4.0, actions, right, left);
}

/// The edge between the list and the preview. Returns the preview's width.
pub fn splitter(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) -> f32 {
    let area = ui.available_rect_before_wrap();
    let least = (100.0 * NARROWEST_PANE / area.width()).clamp(20.0, 50.0);
    let most = 100.0 - least;
    let mut percent = f32::from(scene.settings.preview_percent).clamp(least, most);
    let edge = area.right() - area.width() * percent / 100.0;
    let grip = Rect::from_min_size(egui::pos2(edge - 1.0, area.top()), vec2(6.0, area.height()));
    // On a layer of its own, so that it lies over the panes, which are drawn later.
    let response = egui::Area::new(ui.scope_id().with("splitter"))
        .fixed_pos(grip.min)
        .order(egui::Order::Middle)
        .show(ui, |ui| ui.allocate_exact_size(grip.size(), Sense::DRAG).1)
        .inner
        .on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
    response.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Width of the preview"));
    if let Some(pointer) = response.interact_pointer_pos() {
        percent = (100.0 * (area.right() - pointer.x) / area.width()).clamp(least, most);
    }
    if response.drag_stopped() {
        let preview_percent = percent.round() as u8;
        actions
            .push(Action::ChangeSettings(Settings { preview_percent, ..scene.settings.clone() }));
    }
    (area.width() * percent / 100.0).round()
}
