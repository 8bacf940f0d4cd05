//! The list under the crate filter's button, which narrows as one types.

use egui::{Popup, Response};

use super::Scene;
use super::pick_list::{PickList, Wording};
use crate::present::text::counted;
use crate::window::command::Action;
use crate::window::theme::size;

const WIDTH: f32 = 330.0;
const WORDING: Wording = Wording {
    name: "Crate name",
    hint: "Type a crate's name",
    if_none: "No loaded crate has this in its name.",
};

pub fn show(scene: &Scene, button: &Response, list: &mut PickList, actions: &mut Vec<Action>) {
    let popup =
        Popup::from_response(button).align(egui::RectAlign::BOTTOM_END).gap(size::GAP / 2.0);
    let shown =
        popup.open(true).close_behavior(egui::PopupCloseBehavior::IgnoreClicks).show(|ui| {
            ui.set_width(WIDTH);
            let describe = |name: Option<&str>| {
                (name.unwrap_or("All crates").to_owned(), versions_and_items(scene, name))
            };
            let picked =
                list.show(ui, scene.theme, &WORDING, |typed| choices(scene, typed), describe);
            actions.extend(picked.map(|name| Action::OnlyCrate(name.map(str::to_owned))));
        });
    if shown.is_some_and(|popup| popup.response.clicked_elsewhere()) && !button.clicked() {
        actions.push(Action::CloseDialog);
    }
}

/// Crates whose names start with the typed text come first. `None` is all crates.
fn choices<'a>(scene: &Scene<'a>, typed: &str) -> Vec<Option<&'a str>> {
    let typed = typed.trim().to_lowercase().replace('-', "_");
    let names = scene.docs.crates().keys();
    let mut found: Vec<_> = names
        .filter_map(|name| Some((name.to_lowercase().find(&typed)? > 0, name.as_str())))
        .collect();
    found.sort();
    let all = typed.is_empty().then_some(None);
    all.into_iter().chain(found.into_iter().map(|(_, name)| Some(name))).collect()
}

fn versions_and_items(scene: &Scene, name: Option<&str>) -> String {
    let Some(summary) = name.and_then(|name| scene.docs.crates().get(name)) else {
        return counted(scene.docs.library().item_count(), "item");
    };
    let versions = summary
        .versions
        .iter()
        .take(2)
        .map(|version| version.split([' ', '+']).next().unwrap_or_default());
    let items = counted(summary.items, "item");
    versions.chain([items.as_str()]).collect::<Vec<_>>().join(" · ")
}
