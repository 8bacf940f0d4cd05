//! The tabs above a page, and the way back to the list while that is out of sight.

use egui::scroll_area::{ScrollBarVisibility, ScrollSource};
use egui::{
    Align, Layout, Rect, Response, Role, ScrollArea, Sense, Stroke, Ui, UiBuilder, Vec2,
    WidgetInfo, pos2, vec2,
};

use super::icons::Icon;
use super::typeset::{paint_line, plain_line};
use super::{Scene, kind_badge, widgets};
use crate::window::command::{Action, Command, TabAction};
use crate::window::tabs::{PageTab, TabId};
use crate::window::theme::{font, size};

pub const HEIGHT: f32 = 36.0;
const NARROWEST_TAB: f32 = 112.0;
const WIDEST_TAB: f32 = 240.0;
/// From a tab's left edge to its title, and from that to its right edge.
const BEFORE_TITLE: f32 = 34.0;
const AFTER_TITLE: f32 = 30.0;
const MENU: [Command; 3] = [Command::CloseTab, Command::CloseOtherTabs, Command::MoveToOtherSide];

pub struct Strip<'a> {
    pub tabs: Vec<&'a PageTab>,
    pub shown: TabId,
    /// Whether the tab that is shown here is the one that follows the list.
    pub is_active: bool,
    pub has_way_back: bool,
}

impl Strip<'_> {
    pub fn show(&self, ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
        let (theme, whole) = (scene.theme, ui.max_rect());
        ui.painter().rect_filled(whole, 0, theme.panel);
        ui.painter().hline(whole.x_range(), whole.bottom() - 0.5, theme.hairline());
        let line = UiBuilder::new().max_rect(whole).layout(Layout::left_to_right(Align::Center));
        let ui = &mut ui.new_child(line);
        ui.spacing_mut().item_spacing.x = 0.0;
        if self.has_way_back {
            ui.add_space(size::GAP);
            way_back(ui, scene, actions);
            ui.add_space(size::GAP);
            ui.painter().vline(ui.cursor().left() - 0.5, whole.y_range(), theme.hairline());
        }
        let room = (ui.available_width() - size::CONTROL - size::GAP).max(1.0);
        let widest = self.widest_tab(ui, scene, room);
        let seen = ui.scope_id().with("seen");
        let state = (self.shown, self.tabs.len(), room as u32);
        let must_reveal = ui.data(|data| data.get_temp(seen)) != Some(state);
        ui.data_mut(|data| data.insert_temp(seen, state));
        ui.style_mut().always_scroll_the_only_direction = true;
        ScrollArea::horizontal()
            .max_width(room)
            .animated(false)
            .scroll_source(ScrollSource::MOUSE_WHEEL)
            .scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden)
            .show(ui, |ui| {
                for tab in &self.tabs {
                    let response = self.tab(ui, scene, tab, widest, actions);
                    if must_reveal && tab.id == self.shown {
                        response.scroll_to_me(None);
                    }
                }
            });
        ui.add_space(size::GAP / 2.0);
        if widgets::command_button(ui, theme, Icon::Plus, Command::NewTab).clicked() {
            actions.push(Action::Tab(TabAction::Run(self.shown, Command::NewTab)));
        }
    }

    /// The longest titles are the first to be cut.
    fn widest_tab(&self, ui: &Ui, scene: &Scene, room: f32) -> f32 {
        let width = |tab: &&PageTab| {
            let title = plain_line(
                ui,
                &title_of(tab),
                font::regular(size::CODE),
                scene.theme.text,
                WIDEST_TAB,
            );
            (BEFORE_TITLE + title.size().x + AFTER_TITLE).ceil()
        };
        let widths: Vec<f32> = self.tabs.iter().map(width).collect();
        let mut widest = WIDEST_TAB;
        while widest > NARROWEST_TAB && widths.iter().map(|it| it.min(widest)).sum::<f32>() > room {
            widest -= size::GAP;
        }
        widest
    }

    fn tab(
        &self,
        ui: &mut Ui,
        scene: &Scene,
        tab: &PageTab,
        widest: f32,
        actions: &mut Vec<Action>,
    ) -> Response {
        let (theme, is_shown) = (scene.theme, tab.id == self.shown);
        let title = title_of(tab);
        let color = if is_shown && self.is_active { theme.strong_text } else { theme.weak_text };
        let is_loaded = tab.hit().is_some() || tab.is_empty();
        let face = if is_loaded { font::regular } else { font::italic };
        let text =
            plain_line(ui, &title, face(size::CODE), color, widest - BEFORE_TITLE - AFTER_TITLE);
        let width = (BEFORE_TITLE + text.size().x + AFTER_TITLE).ceil();
        let (_, rect) = ui.allocate_space(vec2(width, HEIGHT));
        let id = ui.scope_id().with(tab.id);
        let response = ui.interact(rect, id, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_shown, &title));

        if is_shown {
            ui.painter().rect_filled(rect, 0, theme.background);
            let mark = if self.is_active { theme.accent } else { theme.border };
            ui.painter().rect_filled(rect.with_max_y(rect.top() + 2.0), 0, mark);
        } else if response.contains_pointer() {
            ui.painter().rect_filled(rect.with_max_y(rect.bottom() - 1.0), 0, theme.hover);
        }
        ui.painter().vline(rect.right() - 0.5, rect.y_range(), theme.hairline());
        let badge = rect.left_center() + vec2(BEFORE_TITLE / 2.0 + 1.0, 0.0);
        match tab.name() {
            Some(name) => kind_badge::paint(ui, theme, badge, &name),
            None => Icon::Search.paint(ui.painter(), badge, theme.weak_text),
        }
        paint_line(ui, rect.left_center() + vec2(BEFORE_TITLE, 0.0), text);

        let centre = pos2(rect.right() - AFTER_TITLE / 2.0, rect.center().y);
        let cross = Rect::from_center_size(centre, Vec2::splat(20.0));
        let close = ui.interact(cross, id.with("close"), Sense::CLICK);
        close.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Close {title}")));
        if is_shown || response.contains_pointer() {
            widgets::paint_backing(ui, theme, &close, cross, false);
            Icon::Close.paint(ui.painter(), centre, theme.weak_text);
        }
        if close.clicked() || close.middle_clicked() || response.middle_clicked() {
            actions.push(Action::Tab(TabAction::Close(tab.id)));
        }
        respond(ui, scene, tab, &response, actions);
        match tab.name() {
            Some(name) => response.on_hover_text(name.full_path()),
            None => response,
        }
    }
}

/// A click shows a tab, a drag moves it, and a right click opens its menu.
fn respond(ui: &Ui, scene: &Scene, tab: &PageTab, response: &Response, actions: &mut Vec<Action>) {
    if response.clicked() {
        actions.push(Action::Tab(TabAction::Show(tab.id)));
    }
    response.dnd_set_drag_payload(tab.id);
    if response.dnd_hover_payload::<TabId>().is_some_and(|dragged| *dragged != tab.id) {
        let outline = Stroke::new(1.5, scene.theme.accent);
        ui.painter().rect_stroke(response.rect, 0, outline, egui::StrokeKind::Inside);
    }
    if let Some(dragged) = response.dnd_release_payload::<TabId>() {
        actions.push(Action::Tab(TabAction::Move { tab: *dragged, to: tab.id }));
    }
    response.context_menu(|ui| {
        let line = |command: Command| {
            let action = match command {
                Command::CloseTab => TabAction::Close(tab.id),
                _ => TabAction::Run(tab.id, command),
            };
            (command.label(), command.keys(), Action::Tab(action))
        };
        widgets::menu(ui, scene.theme, MENU.map(line), actions);
    });
}

/// A member's name says little without its type's.
fn title_of(tab: &PageTab) -> String {
    let Some(item) = tab.name() else { return Command::NewTab.label().to_owned() };
    let is_member = tab.hit().is_some_and(|hit| hit.anchor().is_some() && hit.guide().is_none());
    match item.path.rsplit("::").next().filter(|owner| is_member && !owner.is_empty()) {
        Some(owner) => format!("{owner}::{}", item.name),
        None if item.name.trim().is_empty() => item.word().to_owned(),
        None => item.name.to_owned(),
    }
}

fn way_back(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let label = if scene.results.answer().is_some() { "‹  Results" } else { "‹  Search" };
    let button = ui.add(widgets::button(label).min_size(vec2(0.0, size::CONTROL - 2.0)));
    let name = "Back to the list";
    if button.accessible_name(name).on_hover_text(widgets::tip(name, Command::Escape)).clicked() {
        actions.push(Action::Run(Command::SelectQuery));
    }
}
