//! The library pane: the tree of docs, the named sets, and the ways to add docs.

mod entry;
mod keys;
mod rows;
mod sets;
mod width;

use egui::{Align, Frame, Layout, Margin, Popup, Response, ScrollArea, Ui, UiBuilder, vec2};

pub use self::entry::BUILD_WARNING;
use self::rows::RowScene;
pub use self::sets::toolchain_offers;
pub use self::width::library_splitter;
use super::icons::Icon;
use super::typeset::section_title;
use super::{Scene, widgets};
use crate::window::command::{Action, Command};
use crate::window::theme::{Theme, size};
use crate::window::tree::{Tree, TreeAction};

const MARGIN: Margin = Margin::symmetric(6, 4);

pub fn library(
    ui: &mut Ui,
    scene: &Scene,
    tree: &Tree,
    take_focus: bool,
    actions: &mut Vec<Action>,
) {
    ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
    Frame::new()
        .inner_margin(Margin { bottom: 0, ..MARGIN })
        .show(ui, |ui| header(ui, scene, actions));
    let has_keyboard = keys::read(ui, take_focus, actions);
    let at = RowScene { scene, tree, position: 0, has_keyboard, scroll: tree.take_scroll() };
    // It would fade the rows that are pinned at the top.
    ui.spacing_mut().scroll.fade.strength = 0.0;
    ScrollArea::vertical().id_salt("library").auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(MARGIN).show(ui, |ui| {
            entries(ui, at, actions);
            for addition in scene.docs.additions() {
                let progress = addition.progress.get().unwrap_or(("Looking for docs", None));
                entry::show_addition(ui, scene.theme, &addition.path, progress);
            }
            ui.add_space(4.0);
            let keys = Command::AddFolders.keys();
            if widgets::pick_line(ui, scene.theme, "Add docs…", &keys, false).clicked() {
                actions.push(Action::Run(Command::AddFolders));
            }
            sets::sets(ui, scene, actions);
            sets::toolchains(ui, scene, actions);
        });
    });
}

fn header(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    title_line(ui, theme, "Library", |ui| {
        let add = named_icon(ui, theme, Icon::Plus, "Add docs");
        Popup::menu(&add).show(|ui| add_menu(ui, scene, actions));
        if named_icon(ui, theme, Icon::FoldAll, "Fold all").clicked() {
            actions.push(Action::Tree(TreeAction::FoldAll));
        }
        widgets::command_icon(ui, theme, Icon::Target, Command::Reveal, actions);
    });
}

/// Each entry, and the rows that it is unfolded into.
fn entries(ui: &mut Ui, at: RowScene, actions: &mut Vec<Action>) {
    let mut position = 0;
    let runs = at.tree.rows().chunk_by(|_, next| next.depth > 0);
    for (entry, run) in at.scene.docs.entries().iter().zip(runs) {
        let top = ui.cursor().top();
        let is_in_sight = ui.clip_rect().y_range().intersects((top..=top + entry::HEIGHT).into());
        let is_one_row = run.len() == 1 && entry.project.is_none();
        // There may be a thousand.
        if is_one_row && !is_in_sight && position != at.tree.cursor() {
            ui.add_space(entry::HEIGHT);
        } else {
            ui.scope_builder(UiBuilder::new().scope_id(ui.scope_id().with(run[0].id)), |ui| {
                entry::show(ui, RowScene { position, ..at }, entry, actions);
                rows::show(ui, at, position + 1..position + run.len(), actions);
            });
        }
        position += run.len();
    }
}

fn title_line<R>(ui: &mut Ui, theme: &Theme, title: &str, right: impl FnOnce(&mut Ui) -> R) -> R {
    let line = vec2(ui.available_width(), size::CONTROL);
    let contents = |ui: &mut Ui| {
        ui.add_space(size::GAP);
        ui.label(section_title(theme, title));
        ui.with_layout(Layout::right_to_left(Align::Center), right).inner
    };
    ui.allocate_ui_with_layout(line, Layout::left_to_right(Align::Center), contents).inner
}

/// A section's title and its plus button.
fn heading(ui: &mut Ui, theme: &Theme, title: &str, name: &str) -> Response {
    title_line(ui, theme, title, |ui| named_icon(ui, theme, Icon::Plus, name))
}

fn named_icon(ui: &mut Ui, theme: &Theme, icon: Icon, name: &str) -> Response {
    widgets::icon_button(ui, theme, icon, name).on_hover_text(name)
}

fn add_menu(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let commands = [
        Command::AddFolders,
        Command::AddFiles,
        Command::TypePath,
        Command::GetDocs,
        Command::Reload,
    ];
    let lines = commands.map(|command| (command.label(), command.keys(), Action::Run(command)));
    widgets::menu(ui, scene.theme, lines, actions);
}
