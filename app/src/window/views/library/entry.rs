//! The row of one entry of the library: its title and state, its box and its menu.

use std::path::Path;

use egui::{Popup, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::rows::{self, RowScene};
use crate::present::text::{counted, word_for_parts};
use crate::session::fetch::Record;
use crate::session::library::{LibraryEntry, Trouble, title_of};
use crate::window::command::{Action, FetchAction};
use crate::window::theme::{Theme, font, size};
use crate::window::tree::TreeAction;
use crate::window::views::icons::Icon;
use crate::window::views::typeset::{paint_line, plain_line, short_path, weak};
use crate::window::views::{Scene, project, widgets};

pub const BUILD_WARNING: &str =
    "Runs cargo doc, and with it the project's build scripts and macros";
pub const HEIGHT: f32 = 44.0;
/// From an entry's top to the middle of its title, and of the note under that.
const TITLE_LINE: f32 = 14.0;
const NOTE_LINE: f32 = 31.0;
/// From an entry's left edge to its text.
const INDENT: f32 = 22.0;

pub fn show(ui: &mut Ui, at: RowScene, entry: &LibraryEntry, actions: &mut Vec<Action>) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), HEIGHT));
    at.scroll_if_cursor(ui, rect);
    if ui.is_rect_visible(rect) || at.is_cursor() {
        show_row(ui, at, entry, rect, actions);
    }
    project::build_offer(ui, at.scene, entry, INDENT, actions);
}

fn show_row(
    ui: &mut Ui,
    at: RowScene,
    entry: &LibraryEntry,
    rect: Rect,
    actions: &mut Vec<Action>,
) {
    let (theme, row) = (at.scene.theme, at.row());
    let response = at.respond(ui, rect, &entry.title, actions);
    if response.clicked() {
        actions.push(Action::Tree(TreeAction::Toggle(row.id)));
    }
    rows::paint_chevron(ui, theme, rect.left_top() + vec2(INDENT / 2.0, TITLE_LINE), row.fold);

    let fetched = at.scene.fetches.record(&entry.path);
    let mut note = note(theme, entry);
    if let Some(file) = project::newer_file(at.scene, entry).filter(|_| entry.progress().is_none())
    {
        note = (format!("Stale · {file} has changed"), theme.warning.text);
    }
    note.0.extend(fetched.map(|record| format!(" · {}", record.size)));
    let corner = |place: f32| {
        let centre = rect.right_top() + vec2(-size::CONTROL * place, TITLE_LINE);
        Rect::from_center_size(centre, Vec2::splat(size::CONTROL - 2.0))
    };
    let switch = switch(ui, theme, corner(0.5), entry, &note.0);
    if switch.clicked() {
        actions.push(Action::SwitchDocs(entry.path.clone(), !entry.is_enabled));
    }
    let is_near = response.contains_pointer() || (at.has_keyboard && at.is_cursor());
    let more = menu_button(ui, theme, corner(1.4), &entry.title, is_near);
    let buttons = if is_near || more.has_focus() { 2.0 } else { 1.0 };
    let color = if entry.is_enabled { theme.strong_text } else { theme.weak_text };
    paint_texts(ui, rect, (&entry.title, color), note, buttons * size::CONTROL);
    if let Some((_, fraction)) = entry.progress() {
        paint_progress(ui, theme, rect, fraction);
    }
    Popup::menu(&more).show(|ui| entry_menu(ui, at.scene, entry, fetched, actions));
    for part in [&response, &switch] {
        part.context_menu(|ui| entry_menu(ui, at.scene, entry, fetched, actions));
    }
    response.on_hover_ui(|ui| details(ui, theme, entry));
}

/// Docs that are still being looked for.
pub fn show_addition(ui: &mut Ui, theme: &Theme, path: &Path, progress: (&str, Option<f32>)) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), HEIGHT));
    paint_texts(ui, rect, (&title_of(path), theme.text), progress_note(theme, progress), 0.0);
    paint_progress(ui, theme, rect, progress.1);
}

/// The keyboard reaches it by Space on its row.
fn switch(ui: &Ui, theme: &Theme, rect: Rect, entry: &LibraryEntry, note: &str) -> Response {
    let response = ui.interact(rect, ui.scope_id().with("switch"), Sense::CLICK);
    let name = format!("{}, {note}", entry.title);
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, entry.is_enabled, &name));
    widgets::paint_checkbox(ui, theme, rect.center(), entry.is_enabled);
    response.on_hover_text("Search these docs")
}

fn menu_button(ui: &mut Ui, theme: &Theme, rect: Rect, title: &str, is_near: bool) -> Response {
    let response = ui.interact(rect, ui.scope_id().with("menu"), Sense::click());
    let name = format!("Commands for {title}");
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
    if is_near || response.has_focus() {
        widgets::paint_backing(ui, theme, &response, rect, false);
        let color = if response.hovered() { theme.strong_text } else { theme.weak_text };
        Icon::More.paint(ui.painter(), rect.center(), color);
    }
    response
}

type Note = (String, egui::Color32);

/// The line under an entry's title.
fn note(theme: &Theme, entry: &LibraryEntry) -> Note {
    let crates: usize = entry.bundles.iter().map(|bundle| bundle.crates().len()).sum();
    let items = counted(entry.item_count(), "item");
    let has_warnings = entry.bundles.iter().any(|bundle| !bundle.warnings().is_empty());
    let (text, color) = match (entry.trouble(), entry.bundles.is_empty()) {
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
            let parts = counted(crates, entry.bundles.first().map_or("crate", word_for_parts));
            (format!("{parts} · {items}"), theme.weak_text)
        }
        (None, _) => (items, theme.weak_text),
    };
    entry.progress().map_or((text, color), |progress| progress_note(theme, progress))
}

fn progress_note(theme: &Theme, (stage, _): (&str, Option<f32>)) -> Note {
    (format!("{stage}…"), theme.weak_text)
}

fn paint_texts(
    ui: &Ui,
    rect: Rect,
    (title, color): (&str, egui::Color32),
    note: Note,
    buttons: f32,
) {
    let left = rect.left() + INDENT;
    let room = rect.width() - INDENT;
    let title = plain_line(ui, title, font::bold(size::CODE), color, room - buttons);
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

fn details(ui: &mut Ui, theme: &Theme, entry: &LibraryEntry) {
    ui.label(short_path(&entry.path));
    if let Some(trouble) = entry.trouble() {
        ui.label(weak(theme, trouble.cause()).color(theme.error.text));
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

fn entry_menu(
    ui: &mut Ui,
    scene: &Scene,
    entry: &LibraryEntry,
    fetched: Option<&Record>,
    actions: &mut Vec<Action>,
) {
    let update = fetched.and_then(|record| record.update(&entry.path));
    let removal = if fetched.is_some() { "Remove and delete" } else { "Remove from the library" };
    let path = || entry.path.clone();
    let lines = [
        Some(("Search only these docs", Action::UseOnly(vec![path()]))),
        entry.project.clone().map(|project| ("Run cargo doc", Action::Build(project))),
        update.map(|request| ("Update", Action::Fetch(FetchAction::Start(request)))),
        Some(("Copy the path", Action::CopyText(entry.path.display().to_string()))),
        (!entry.is_added && entry.trouble().is_none())
            .then(|| ("Keep in the library", Action::AddDocs(path()))),
        (entry.is_added || entry.project.is_some()).then(|| (removal, Action::RemoveDocs(path()))),
    ];
    let lines = lines.into_iter().flatten().map(|(label, action)| (label, String::new(), action));
    widgets::menu(ui, scene.theme, lines, actions);
    if let Some(project) = &entry.project {
        ui.separator();
        widgets::menu(ui, scene.theme, project::switch_lines(scene, project), actions);
    }
}
