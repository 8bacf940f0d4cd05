//! The docs' pane: one page or two, each under its tabs, and the active item's buttons below.

use egui::{Frame, Id, Panel, Rect, Ui, UiBuilder};

use super::{Scene, empty, item, tab_strip};
use crate::window::command::{Action, TabAction};
use crate::window::page::PageScene;
use crate::window::tabs::{PageTab, Tabs};

/// Below this width, only the active one of two pages is shown.
const TWO_PAGES: f32 = 620.0;

pub fn docs(ui: &mut Ui, scene: &Scene, tabs: &mut Tabs, actions: &mut Vec<Action>) {
    if let Some(shown) = scene.shown {
        Panel::bottom("item")
            .resizable(false)
            .exact_size(if scene.is_low { 38.0 } else { 44.0 })
            .frame(Frame::new().fill(scene.theme.background))
            .show(ui, |ui| item::buttons(ui, scene, &shown.hit, actions));
    }
    let area = ui.available_rect_before_wrap();
    let is_split = tabs.is_split() && area.width() >= TWO_PAGES;
    let (left, right) = area.split_left_right_at_x(area.center().x.round());
    let columns =
        if is_split { vec![left, right.with_min_x(right.left() + 1.0)] } else { vec![area] };
    let active = tabs.active().id;
    let has_strip = tabs.all().count() > 1 || !scene.shows_list && !scene.shows_library;
    for (number, mut column) in columns.into_iter().enumerate() {
        let side = &tabs.sides()[number];
        let shown = if is_split { side.shown().id } else { active };
        if has_strip {
            let strip = tab_strip::Strip {
                tabs: if is_split { side.tabs.iter().collect() } else { tabs.all().collect() },
                shown,
                is_active: shown == active,
                has_way_back: number == 0 && !scene.shows_list && !scene.shows_library,
            };
            let place = column.with_max_y(column.top() + tab_strip::HEIGHT);
            strip.show(&mut child(ui, place, Id::unique(("tabs", number))), scene, actions);
            column.min.y = place.bottom();
        }
        if let Some(tab) = tabs.get_mut(shown) {
            let mut ui = child(ui, column, Id::unique(shown));
            page(&mut ui, scene, tab, shown == active, actions);
        }
    }
    if is_split {
        ui.painter().vline(left.right() + 0.5, area.y_range(), scene.theme.hairline());
    }
    ui.take_available_space();
}

fn child(ui: &mut Ui, place: Rect, id: Id) -> Ui {
    let mut child = ui.new_child(UiBuilder::new().scope_id(id).max_rect(place));
    child.shrink_clip_rect(place);
    child
}

fn page(ui: &mut Ui, scene: &Scene, tab: &mut PageTab, is_active: bool, actions: &mut Vec<Action>) {
    let (id, place) = (tab.id, ui.max_rect());
    let is_pressed = ui.input(|input| input.pointer.primary_pressed());
    if is_pressed && ui.rect_contains_pointer(place) {
        actions.push(Action::Tab(TabAction::Enter(id)));
    }
    let has_keyboard = is_active && scene.focus.is_in_docs();
    let Some(page) = tab.page_mut() else {
        if tab.hit().is_none() {
            empty::no_page(ui, scene, tab, actions);
        }
        return;
    };
    let library = scene.docs.library();
    let page_scene =
        PageScene { theme: scene.theme, settings: scene.settings, library, has_keyboard };
    match page.show(ui, &page_scene) {
        Some(Action::Page(action)) => actions.push(Action::Tab(TabAction::Page(id, action))),
        Some(action) => actions.extend([Action::Tab(TabAction::Show(id)), action]),
        None => {}
    }
    if has_keyboard && scene.shows_list {
        ui.painter().rect_filled(place.with_max_x(place.left() + 2.0), 0, scene.theme.accent);
    }
}
