//! The library pane: each bundle with its switch and state, the named sets, and the ways to add
//! docs.

use egui::{
    Align, Frame, Layout, Margin, Popup, Rect, Response, Role, ScrollArea, Sense, Ui, WidgetInfo,
    pos2, vec2,
};

use super::Scene;
use super::icons::Icon;
use super::text::{paint_line, plain_line, section_title, short_path, weak};
use super::widgets;
use crate::text::counted;
use crate::window::command::{Action, Command};
use crate::window::shelf::{Entry, Trouble, title_of};
use crate::window::theme::{Theme, font, size};

pub const BUILD_WARNING: &str =
    "Runs cargo doc, and with it the project's build scripts and macros";
const ENTRY_HEIGHT: f32 = 46.0;
/// From an entry's top to the middle of its title, and of the note under that.
const TITLE_LINE: f32 = 15.0;
const NOTE_LINE: f32 = 32.0;
/// From an entry's left edge to its text.
const INDENT: f32 = 32.0;

pub fn library(ui: &mut Ui, scene: &Scene, take_focus: bool, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    ScrollArea::vertical().id_salt("library").auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(Margin::symmetric(size::GAP as i8, 4)).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let add = heading(ui, theme, "Library", "Add docs");
            if take_focus {
                add.request_focus();
            }
            Popup::menu(&add).show(|ui| add_menu(ui, scene, actions));
            for entry in scene.shelf.entries() {
                ui.push_id(&entry.path, |ui| show_entry(ui, scene, entry, actions));
            }
            for addition in scene.shelf.additions() {
                let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ENTRY_HEIGHT));
                let progress = addition.progress.get().unwrap_or(("Looking for docs", None));
                paint_texts(
                    ui,
                    rect,
                    &title_of(&addition.path),
                    theme.text,
                    progress_note(theme, progress),
                );
                paint_progress(ui, theme, rect, progress.1);
            }
            let add =
                widgets::pick_line(ui, theme, "Add docs…", &Command::AddFolders.keys(), false);
            actions.extend(add.clicked().then_some(Action::Run(Command::AddFolders)));
            sets(ui, scene, actions);
            toolchains(ui, scene, actions);
        });
    });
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
    title_line(ui, theme, title, |ui| {
        widgets::icon_button(ui, theme, Icon::Plus, name).on_hover_text(name)
    })
}

fn add_menu(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let commands = [Command::AddFolders, Command::AddFiles, Command::TypePath, Command::Reload];
    let lines = commands.map(|command| (command.label(), command.keys(), Action::Run(command)));
    widgets::menu(ui, scene.theme, lines, actions);
}

fn show_entry(ui: &mut Ui, scene: &Scene, entry: &Entry, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ENTRY_HEIGHT), Sense::click());
    let (title, note) = (&entry.title, note(theme, entry));
    let name = format!("{title}, {}", note.0);
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, entry.is_enabled, &name));
    widgets::paint_backing(ui, theme, &response, rect, false);
    widgets::paint_checkbox(
        ui,
        theme,
        pos2(rect.left() + INDENT / 2.0, rect.top() + TITLE_LINE),
        entry.is_enabled,
    );

    let more = Rect::from_center_size(
        rect.right_top() + vec2(-size::PADDING, TITLE_LINE),
        egui::Vec2::splat(size::CONTROL),
    );
    let mut corner = ui.new_child(egui::UiBuilder::new().max_rect(more));
    let is_on_keyboard =
        ui.memory(|memory| memory.focused()).is_some_and(|id| id != super::SearchBox::id());
    corner.set_opacity(f32::from(response.contains_pointer() || is_on_keyboard));
    let more =
        widgets::icon_button(&mut corner, theme, Icon::More, &format!("Commands for {title}"));
    let color = if entry.is_enabled { theme.strong_text } else { theme.weak_text };
    paint_texts(ui, rect, title, color, note);
    if let Some((_, fraction)) = entry.progress() {
        paint_progress(ui, theme, rect, fraction);
    }
    actions.extend(
        response.clicked().then(|| Action::SwitchDocs(entry.path.clone(), !entry.is_enabled)),
    );
    Popup::menu(&more).show(|ui| entry_menu(ui, theme, entry, actions));
    response.context_menu(|ui| entry_menu(ui, theme, entry, actions));
    response.on_hover_ui(|ui| details(ui, theme, entry));

    if entry.is_enabled && entry.lacks_project_docs() && !scene.is_building {
        let margin = Margin { left: INDENT as i8, right: 0, top: 2, bottom: size::GAP as i8 };
        let build = Frame::new()
            .inner_margin(margin)
            .show(ui, |ui| ui.add(widgets::button("Build docs")))
            .inner;
        if build.on_hover_text(BUILD_WARNING).clicked() {
            actions.extend(entry.project.clone().map(Action::Build));
        }
    }
}

type Note = (String, egui::Color32);

/// The line under an entry's title.
fn note(theme: &Theme, entry: &Entry) -> Note {
    let crates: usize = entry.bundles.iter().map(|bundle| bundle.crates().len()).sum();
    let items = counted(entry.item_count(), "item");
    let has_warnings = entry.bundles.iter().any(|bundle| !bundle.warnings().is_empty());
    let (text, color) = match (&entry.trouble, entry.bundles.is_empty()) {
        _ if !entry.is_enabled => ("Switched off".to_owned(), theme.weak_text),
        (Some(_), true) if entry.lacks_project_docs() => {
            ("No docs yet".to_owned(), theme.weak_text)
        }
        (Some(Trouble::Missing(_)), true) => ("Not found".to_owned(), theme.warning.text),
        (Some(Trouble::Missing(_)), false) => {
            ("Not found · using the last index".to_owned(), theme.warning.text)
        }
        (Some(Trouble::Broken(_)), true) => ("Cannot be read".to_owned(), theme.error.text),
        (Some(Trouble::Broken(_)), false) => {
            ("Damaged · using the last index".to_owned(), theme.warning.text)
        }
        (None, _) if has_warnings => (format!("{items} · incomplete"), theme.warning.text),
        (None, _) if crates > 1 => {
            (format!("{} · {items}", counted(crates, "crate")), theme.weak_text)
        }
        (None, _) => (items, theme.weak_text),
    };
    entry.progress().map_or((text, color), |progress| progress_note(theme, progress))
}

fn progress_note(theme: &Theme, (stage, _): (&str, Option<f32>)) -> Note {
    (format!("{stage}…"), theme.weak_text)
}

fn paint_texts(ui: &Ui, rect: Rect, title: &str, color: egui::Color32, note: Note) {
    let (left, room) = (rect.left() + INDENT, rect.width() - INDENT);
    let title = plain_line(ui, title, font::bold(size::CODE), color, room - size::CONTROL);
    paint_line(ui, pos2(left, rect.top() + TITLE_LINE), title);
    let note = plain_line(ui, &note.0, font::regular(size::SMALL - 0.5), note.1, room);
    paint_line(ui, pos2(left, rect.top() + NOTE_LINE), note);
}

fn paint_progress(ui: &Ui, theme: &Theme, rect: Rect, fraction: Option<f32>) {
    let Some(fraction) = fraction else { return };
    let track = Rect::from_min_max(
        rect.left_bottom() + vec2(INDENT, -4.0),
        rect.right_bottom() - vec2(size::GAP, 2.0),
    );
    ui.painter().rect_filled(track, 1, theme.border);
    ui.painter().rect_filled(
        track.split_left_right_at_fraction(fraction.min(1.0)).0,
        1,
        theme.accent,
    );
}

fn details(ui: &mut Ui, theme: &Theme, entry: &Entry) {
    ui.label(short_path(&entry.path));
    if let Some(Trouble::Missing(cause) | Trouble::Broken(cause)) = &entry.trouble {
        ui.label(weak(theme, cause).color(theme.error.text));
    }
    for bundle in entry.bundles.iter().take(8) {
        let rustdoc = bundle.rustdoc_version().map(|version| format!(", by rustdoc {version}"));
        ui.label(weak(
            theme,
            format!("{}{}", bundle.source().format(), rustdoc.unwrap_or_default()),
        ));
        for warning in bundle.warnings() {
            ui.label(weak(theme, warning).color(theme.warning.text));
        }
    }
}

fn entry_menu(ui: &mut Ui, theme: &Theme, entry: &Entry, actions: &mut Vec<Action>) {
    let path = || entry.path.clone();
    let lines = [
        Some(("Search only these docs", Action::UseOnly(vec![path()]))),
        entry.project.clone().map(|project| ("Run cargo doc", Action::Build(project))),
        Some(("Copy the path", Action::CopyText(entry.path.display().to_string()))),
        (!entry.is_added && entry.trouble.is_none())
            .then(|| ("Keep in the library", Action::AddDocs(path()))),
        (entry.is_added || entry.project.is_some())
            .then(|| ("Remove from the library", Action::RemoveDocs(path()))),
    ];
    let lines = lines.into_iter().flatten().map(|(label, action)| (label, String::new(), action));
    widgets::menu(ui, theme, lines, actions);
}

fn sets(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let (theme, shelf) = (scene.theme, scene.shelf);
    let has_sets = shelf.saved.sets().next().is_some();
    if !has_sets && shelf.entries().len() < 2 {
        return;
    }
    ui.add_space(size::GAP + 4.0);
    let save = heading(ui, theme, "Sets", "Save the ticked docs as a set");
    actions.extend(save.clicked().then_some(Action::NameSet));
    let all = shelf.paths();
    let everything =
        widgets::pick_line(ui, theme, "All docs", &all.len().to_string(), shelf.matches_set(&all));
    actions.extend(everything.clicked().then_some(Action::UseOnly(all)));
    for (name, members) in shelf.saved.sets() {
        let line = widgets::pick_line(
            ui,
            theme,
            name,
            &members.len().to_string(),
            shelf.matches_set(members),
        );
        actions.extend(line.clicked().then(|| Action::UseOnly(members.to_vec())));
        let delete = Action::RemoveSet(name.to_owned());
        if line.has_focus() && widgets::pressed(ui, egui::Key::Delete) {
            actions.push(delete);
            continue;
        }
        let lines = [
            ("Replace with the ticked docs", String::new(), Action::SaveSet(name.to_owned())),
            ("Delete this set", "Delete".to_owned(), delete),
        ];
        line.context_menu(|ui| widgets::menu(ui, theme, lines, actions));
    }
}

pub fn toolchain_offers(scene: &Scene) -> Vec<(String, Action)> {
    let offer = |docs: &std::path::PathBuf| {
        (format!("Add {}", title_of(docs)), Action::AddDocs(docs.clone()))
    };
    scene.shelf.other_toolchains().map(offer).collect()
}

fn toolchains(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let offers = toolchain_offers(scene);
    if !offers.is_empty() {
        ui.add_space(size::GAP + 4.0);
        title_line(ui, scene.theme, "Other toolchains", |_| {});
    }
    for (label, action) in offers {
        actions.extend(
            widgets::pick_line(ui, scene.theme, &label, "", false).clicked().then_some(action),
        );
    }
}
