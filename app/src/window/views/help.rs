//! The help: the query syntax as examples that can be clicked, and every shortcut.

use egui::{Role, Sense, Ui, WidgetInfo, pos2, vec2};

use super::typeset::{paint_line, plain_line};
use super::widgets;
use crate::present::examples::{Example, GROUPS};
use crate::present::text::capitalized;
use crate::window::command::{Action, Command};
use crate::window::theme::{Theme, font, size};

const QUERY_WIDTH: f32 = 250.0;
/// From this width on, the shortcuts stand in two columns.
const TWO_COLUMNS: f32 = 620.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Topic {
    #[default]
    Syntax,
    Shortcuts,
}

pub fn examples<'a>(
    ui: &mut Ui,
    theme: &Theme,
    examples: impl Iterator<Item = &'a Example>,
    actions: &mut Vec<Action>,
) {
    let is_stacked = ui.available_width() < 1.9 * QUERY_WIDTH;
    let height = if is_stacked { size::CONTROL + size::PADDING } else { size::CONTROL };
    for Example { query, meaning, .. } in examples {
        let meaning = &capitalized(meaning);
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
            for (heading, group) in GROUPS {
                widgets::list_title(ui, theme, heading, size::GAP);
                examples(ui, theme, group.iter(), actions);
            }
        }
        Topic::Shortcuts => {
            ui.columns(if ui.available_width() < TWO_COLUMNS { 1 } else { 2 }, |columns| {
                let half = Command::all().count() / 2;
                let mut listed = 0;
                for (heading, commands) in Command::GROUPS {
                    let column = usize::from(listed >= half).min(columns.len() - 1);
                    let ui = &mut columns[column];
                    widgets::list_title(ui, theme, heading, size::GAP);
                    for command in *commands {
                        shortcut(ui, theme, *command, actions);
                    }
                    listed += commands.len();
                }
            })
        }
    }
}

/// A click closes the help and runs the command, so the list is also a menu of everything.
fn shortcut(ui: &mut Ui, theme: &Theme, command: Command, actions: &mut Vec<Action>) {
    if widgets::pick_line(ui, theme, command.label(), &command.keys(), false).clicked() {
        actions.extend([Action::CloseDialog, Action::Run(command)]);
    }
}
