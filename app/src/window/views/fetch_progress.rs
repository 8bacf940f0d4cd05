//! The pane that shows docs being fetched, and stays if there is something to tell.

use egui::{Frame, Label, Margin, Panel, ProgressBar, RichText, ScrollArea, Ui, vec2};

use super::build_output::log;
use super::typeset::prose;
use super::widgets::{self, button};
use crate::present::text::counted;
use crate::session::fetch::{Batch, Failure, Request, Route};
use crate::window::command::{Action, FetchAction};
use crate::window::theme::{Theme, font, size};

const HEADER_HEIGHT: f32 = size::CONTROL + size::PADDING;
const LOG_HEIGHT: f32 = 110.0;
const FAILURE_HEIGHT: f32 = 76.0;
const BAR_WIDTH: f32 = 140.0;

pub fn fetch_progress(ui: &mut Ui, theme: &Theme, batch: &Batch, actions: &mut Vec<Action>) {
    let failures = FAILURE_HEIGHT * batch.failed.len().min(2) as f32;
    let log_height = if batch.lines.is_empty() { 0.0 } else { LOG_HEIGHT };
    let height = (HEADER_HEIGHT + failures + log_height).min(ui.available_height() * 0.6);
    let panel = Panel::bottom("fetch").resizable(false).exact_size(height);
    panel.frame(Frame::new().fill(theme.panel)).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let header_size = vec2(ui.available_width(), HEADER_HEIGHT);
        ui.allocate_ui(header_size, |ui| header(ui, theme, batch, actions));
        if failures > 0.0 {
            let area = ScrollArea::vertical().id_salt("failures").max_height(failures);
            area.auto_shrink([false, true]).show(ui, |ui| {
                for (request, failure) in &batch.failed {
                    show_failure(ui, theme, request, failure, actions);
                }
            });
        }
        if log_height > 0.0 {
            log(ui, theme, &batch.lines);
        }
    });
}

fn header(ui: &mut Ui, theme: &Theme, batch: &Batch, actions: &mut Vec<Action>) {
    let progress = batch.progress();
    let right = |ui: &mut Ui, actions: &mut Vec<Action>| {
        let (label, action) = match progress {
            Some(_) => ("Cancel", FetchAction::Cancel),
            None => ("Close", FetchAction::Close),
        };
        if ui.add(button(label)).clicked() {
            actions.push(Action::Fetch(action));
        }
        if let Some((_, _, Some(fraction))) = progress {
            let bar = ProgressBar::new(fraction).desired_width(BAR_WIDTH).desired_height(6.0);
            ui.add(bar.fill(theme.accent));
        }
    };
    let left = |ui: &mut Ui, _: &mut Vec<Action>| {
        let text =
            RichText::new(title(batch)).font(font::bold(size::CODE)).color(theme.strong_text);
        ui.add(Label::new(text).truncate());
    };
    widgets::bar(ui, size::PADDING, actions, right, left);
}

fn title(batch: &Batch) -> String {
    let ended = batch.done.len() + batch.failed.len();
    match (batch.progress(), &batch.done[..], &batch.failed[..]) {
        (Some((request, stage, _)), ..) => {
            let total = ended + 1 + batch.waiting.len();
            let place =
                if total > 1 { format!(" ({} of {total})", ended + 1) } else { String::new() };
            format!("{}{place}: {stage}…", request.wanted)
        }
        _ if batch.is_cancelled => "The fetch was cancelled".to_owned(),
        (None, [only], []) => only.clone(),
        (None, [], [(request, _)]) => format!("No docs for {}", request.wanted),
        (None, done, []) => format!("Got the docs of {}", counted(done.len(), "crate")),
        (None, done, _) => format!("Got the docs of {} of {}", done.len(), counted(ended, "crate")),
    }
}

fn show_failure(
    ui: &mut Ui,
    theme: &Theme,
    request: &Request,
    failure: &Failure,
    actions: &mut Vec<Action>,
) {
    let margin = Margin { top: 0, ..Margin::symmetric(size::PADDING as i8, size::GAP as i8) };
    Frame::new().inner_margin(margin).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = size::GAP;
        ui.add(Label::new(prose(&failure.text, size::CODE, theme.error.text)).wrap());
        let label = |other: &Request| match other.route {
            Route::Download => format!("Download {}", other.wanted),
            Route::Build => format!("Build {}…", other.wanted),
        };
        let offers = failure.alternatives.iter().map(|other| (label(other), other));
        ui.horizontal_wrapped(|ui| {
            for (label, request) in offers.chain([("Try again".to_owned(), request)]) {
                if ui.add(button(&label)).clicked() {
                    actions.push(Action::Fetch(FetchAction::Start(request.clone())));
                }
            }
        });
    });
}
