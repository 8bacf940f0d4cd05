//! The middle of the window: the tabs, the answer's notices and the list, of which only the rows in
//! view are built.

use egui::{Frame, Margin, Rect, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};
use ferrodex_core::{Answer, Tab, TabKind};

use super::row::Rows;
use super::row_painter::Shape;
use super::typeset::{paint_line, plain_line, prose};
use super::{Scene, advice, empty, start};
use crate::present::text::grouped;
use crate::window::command::Action;
use crate::window::theme::{font, size};

const TABS_HEIGHT: f32 = 36.0;

/// Returns how many rows fit in view.
pub fn results(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) -> usize {
    let tab = scene.results.tab();
    let shape =
        Shape::new(ui.available_width(), tab.is_some_and(|tab| tab.kind() != TabKind::Names));
    let page = |ui: &Ui| (ui.available_height() / shape.height()) as usize;
    let rows_in_view = page(ui);
    if scene.docs.library().bundles().is_empty() {
        advice::show(ui, scene, actions);
        empty::no_docs(ui, scene, actions);
        return rows_in_view;
    }
    let Some(answer) = scene.results.answer() else {
        start::show(ui, scene, shape, actions);
        return rows_in_view;
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    if !answer.tabs().is_empty() {
        tabs(ui, scene, answer.tabs(), actions);
    }
    notices(ui, scene, answer);
    advice::show(ui, scene, actions);
    ui.add_space(size::GAP / 2.0);
    let rows_in_view = page(ui);
    match scene.results.len() {
        0 => empty::no_rows(ui, scene, answer, actions),
        _ => list(ui, scene, shape, actions),
    }
    rows_in_view
}

fn tabs(ui: &mut Ui, scene: &Scene, tabs: &[Tab], actions: &mut Vec<Action>) {
    let theme = scene.theme;
    let (_, strip) = ui.allocate_space(vec2(ui.available_width(), TABS_HEIGHT));
    ui.painter().hline(strip.x_range(), strip.bottom() - 0.5, theme.hairline());
    let count = |tab: &Tab| grouped(tab.len()) + if tab.is_complete() { "" } else { "+" };
    let text =
        |text: &str, color| plain_line(ui, text, font::regular(size::CODE), color, strip.width());
    let width = |tab: &Tab, brevity| {
        // A slot for three digits keeps the tabs still while the counts change with each key.
        let count = text(&count(tab), theme.text).size().x.max(1.8 * size::CODE);
        text(titles_of(tab)[brevity], theme.text).size().x + count + 2.5 * size::GAP
    };
    let total = |brevity| tabs.iter().map(|tab| width(tab, brevity)).sum::<f32>();
    let room = strip.width() - size::GAP;
    let brevity = (0..2).find(|brevity| total(*brevity) <= room).unwrap_or(2);
    let squeeze = (room / total(brevity)).min(1.0);
    let mut left = strip.left() + size::GAP;
    for (index, tab) in tabs.iter().enumerate() {
        let title = titles_of(tab)[brevity];
        let size = vec2(width(tab, brevity) * squeeze, TABS_HEIGHT);
        let rect = Rect::from_min_size(pos2(left, strip.top()), size);
        let response = ui.interact(rect, ui.scope_id().with(("tab", index)), Sense::CLICK);
        let is_shown = index == scene.results.tab_index();
        let name = format!("{} {}", tab.title(), count(tab));
        response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_shown, &name));
        if response.clicked() {
            actions.push(Action::PickTab(index));
        }

        let color =
            if is_shown || response.hovered() { theme.strong_text } else { theme.weak_text };
        let start = rect.left_center() + vec2(size::GAP, 0.0);
        let title_end = paint_line(ui, start, text(title, color));
        let count_color = if is_shown { theme.accent } else { theme.weak_text };
        let end = paint_line(
            ui,
            pos2(title_end + size::GAP - 2.0, start.y),
            text(&count(tab), count_color),
        );
        if is_shown {
            ui.painter().hline(start.x..=end, strip.bottom() - 1.0, Stroke::new(2.0, theme.accent));
        }
        left = rect.right();
    }
}

/// From the longest to the shortest.
fn titles_of(tab: &Tab) -> [&'static str; 3] {
    let title = tab.title();
    match tab.kind() {
        TabKind::Names => [title, "Names", "Names"],
        TabKind::Parameters => [title, "Parameters", "Params"],
        TabKind::Returns => [title, "Returns", "Returns"],
        _ => [title; 3],
    }
}

fn notices(ui: &mut Ui, scene: &Scene, answer: &Answer) {
    let tone = scene.theme.info;
    let of_tab = scene.results.tab().and_then(Tab::notice);
    for notice in answer.notices().iter().map(String::as_str).chain(of_tab) {
        let margin = Margin::symmetric(size::PADDING as i8, 5);
        Frame::new().fill(tone.fill).inner_margin(margin).show(ui, |ui| {
            ui.take_available_width();
            ui.label(prose(notice, size::SMALL, tone.text));
        });
    }
}

fn list(ui: &mut Ui, scene: &Scene, shape: Shape, actions: &mut Vec<Action>) {
    let mut area = ScrollArea::vertical().id_salt("rows").auto_shrink(false).animated(false);
    let offset_id = ui.scope_id().with("offset");
    if scene.reveal_selection {
        // Rows out of view do not exist, so the scrolling is by arithmetic.
        let top = scene.results.selected() as f32 * shape.height();
        let peek = shape.height() / 2.0;
        let least = top + shape.height() + peek - ui.available_height();
        let offset: f32 = ui.data(|data| data.get_temp(offset_id)).unwrap_or_default();
        area = area.vertical_scroll_offset(offset.max(least).min(top - peek).max(0.0));
        // Else egui springs back from an offset that lies beyond the last frame's list.
        ui.spacing_mut().scroll.kinetic.rubber_band = false;
    }
    let output = area.show_rows(ui, shape.height(), scene.results.len(), |ui, in_view| {
        let mut rows = Rows::new(scene, shape);
        for index in in_view {
            rows.show(ui, index, actions);
        }
    });
    ui.data_mut(|data| data.insert_temp(offset_id, output.state.clamped_offset().y));
}
