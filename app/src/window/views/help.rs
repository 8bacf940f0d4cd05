//! The help: the query syntax as examples that can be clicked, and every shortcut.

use egui::{Role, Sense, Ui, WidgetInfo, pos2, vec2};

use super::text::{paint_line, plain_line};
use super::widgets;
use crate::window::command::{Action, Command};
use crate::window::theme::{Theme, font, size};

const QUERY_WIDTH: f32 = 250.0;

/// A query and what it shows.
pub type Example = (&'static str, &'static str);

/// The first two of each group are also on the start page.
pub const SYNTAX: [(&str, &[Example]); 4] = [
    (
        "By name",
        &[
            ("hashmap", "A name, a part of it or a near miss"),
            ("Vec::sort", "Whatever can be called on a type"),
            ("fs::read", "A path, or any run of its segments"),
            ("macro:vec", "One kind: fn, struct, enum, trait, mod, type, constant…"),
            ("\"read\"", "This name exactly"),
            ("in:std spawn", "Only in these crates, with commas between"),
        ],
    ),
    (
        "By type",
        &[
            ("Vec<u8> -> String", "Takes this and returns that"),
            ("Option<T>, (T -> U) -> Option<U>", "Generics and closures"),
            ("-> Duration", "Returns this"),
            ("&str, usize ->", "Takes these, in any order"),
            ("&mut [T] -> ()", "References, slices, tuples and !"),
            ("Iterator<Item=T> -> Option<T>", "Traits and their associated types"),
            ("name:utf8 Vec<u8> -> String", "A part of the name, and types"),
        ],
    ),
    (
        "In plain words",
        &[
            ("priority queue", "Words from names and summaries"),
            ("read file to string", "What you want to do"),
        ],
    ),
    (
        "Pasted Rust",
        &[
            (".collect::<Vec<_>>()", "A call, as it stands in your code"),
            ("fn(&str) -> Result<i32, _>", "A function's type or declaration"),
            ("use std::io::Read;", "An import"),
            ("#[derive(Debug)]", "An attribute"),
        ],
    ),
];

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Topic {
    #[default]
    Syntax,
    Shortcuts,
}

pub fn first_examples() -> impl Iterator<Item = &'static Example> {
    SYNTAX.iter().flat_map(|(_, examples)| examples.iter().take(2))
}

pub fn examples<'a>(
    ui: &mut Ui,
    theme: &Theme,
    examples: impl Iterator<Item = &'a Example>,
    actions: &mut Vec<Action>,
) {
    let is_stacked = ui.available_width() < 1.9 * QUERY_WIDTH;
    let height = if is_stacked { size::CONTROL + size::PADDING } else { size::CONTROL };
    for (query, meaning) in examples {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
        response
            .widget_info(|| WidgetInfo::labeled(Role::Link, true, format!("{query}: {meaning}")));
        widgets::paint_backing(ui, theme, &response, rect, false);
        let inner = rect.shrink2(vec2(size::GAP, 0.0));
        let (query_at, meaning_at) = match is_stacked {
            true => (inner.left_center() - vec2(0.0, 9.0), inner.left_center() + vec2(0.0, 9.0)),
            false => (
                inner.left_center(),
                pos2(inner.left() + QUERY_WIDTH + size::PADDING, inner.center().y),
            ),
        };
        paint_line(
            ui,
            query_at,
            plain_line(ui, query, font::mono(size::CODE), theme.link, inner.width()),
        );
        let room = inner.right() - meaning_at.x;
        paint_line(
            ui,
            meaning_at,
            plain_line(ui, meaning, font::regular(size::CODE), theme.weak_text, room),
        );
        if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            actions.push(Action::SetQuery((*query).to_owned()));
        }
    }
}

pub fn topics(ui: &mut Ui, topic: &mut Topic) {
    widgets::choice(ui, topic, [(Topic::Syntax, "Query syntax"), (Topic::Shortcuts, "Shortcuts")]);
}

pub fn show(ui: &mut Ui, theme: &Theme, topic: Topic, actions: &mut Vec<Action>) {
    ui.spacing_mut().item_spacing.y = 0.0;
    match topic {
        Topic::Syntax => {
            for (heading, group) in SYNTAX {
                widgets::list_title(ui, theme, heading, size::GAP);
                examples(ui, theme, group.iter(), actions);
            }
        }
        Topic::Shortcuts => ui.columns(2, |columns| {
            let halves = Command::GROUPS.chunks(Command::GROUPS.len().div_ceil(2));
            for (ui, groups) in columns.iter_mut().zip(halves) {
                for (heading, commands) in groups {
                    widgets::list_title(ui, theme, heading, size::GAP);
                    commands.iter().for_each(|command| shortcut(ui, theme, *command, actions));
                }
            }
        }),
    }
}

/// A click closes the help and runs the command, so the list is also a menu of everything.
fn shortcut(ui: &mut Ui, theme: &Theme, command: Command, actions: &mut Vec<Action>) {
    if widgets::pick_line(ui, theme, command.label(), &command.keys(), false).clicked() {
        actions.extend([Action::CloseDialog, Action::Run(command)]);
    }
}
