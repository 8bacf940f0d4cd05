//! What the window draws. A view reads a [`Scene`] and changes nothing: it pushes an
//! [`Action`](super::command::Action) for whatever the user did.

mod advice;
mod build_output;
mod crate_filter;
mod dialog;
mod docs;
mod drop_target;
mod editor_setting;
mod empty;
mod fetch_dialog;
mod fetch_progress;
mod help;
pub(super) mod icons;
mod item;
mod kind_badge;
mod library;
mod palette;
mod pick_list;
mod problems;
mod project;
mod results;
mod row;
mod row_painter;
mod search_box;
mod settings;
mod splitter;
mod start;
mod status_bar;
mod tab_strip;
pub(super) mod typeset;
pub(super) mod widgets;

use ferrodex_core::{Hit, ItemId};

pub use self::build_output::build_output;
pub use self::dialog::Dialog;
pub use self::docs::docs;
pub use self::drop_target::drop_target;
pub use self::fetch_progress::fetch_progress;
pub use self::library::{library, library_splitter};
pub use self::problems::problems;
pub use self::results::results;
pub use self::search_box::SearchBox;
pub use self::splitter::splitter;
pub use self::status_bar::status_bar;
use super::desktop::DisplayServer;
use super::keyboard::Focus;
use super::presence::HotkeyState;
use super::results::Results;
use super::theme::Theme;
use crate::session::advice::Advice;
use crate::session::fetch::Fetches;
use crate::session::history::ItemHistory;
use crate::session::library::LiveLibrary;
use crate::session::messages::Messages;
use crate::session::project::LiveProjects;
use crate::store::Settings;

/// The state that one frame shows.
pub struct Scene<'a> {
    pub theme: &'a Theme,
    pub docs: &'a LiveLibrary,
    pub projects: &'a LiveProjects,
    pub results: &'a Results,
    /// About the answer that is shown.
    pub advice: &'a [Advice],
    pub fetches: &'a Fetches,
    /// What to try in place of a query that finds nothing.
    pub looser_queries: &'a [String],
    pub settings: &'a Settings,
    pub history: &'a ItemHistory,
    pub messages: &'a Messages,
    pub only_crate: Option<&'a str>,
    pub display_server: DisplayServer,
    pub hotkey: &'a HotkeyState,
    pub focus: Focus,
    /// The item of the active tab.
    pub shown: Option<&'a ShownItem>,
    /// Whether the page in sight is other than the selected row's.
    pub has_left_selection: bool,
    pub can_go_back: bool,
    pub can_go_forward: bool,
    pub is_building: bool,
    pub shows_library: bool,
    pub shows_list: bool,
    pub shows_preview: bool,
    /// Whether the list and the docs do not fit side by side.
    pub take_turns: bool,
    /// Whether the window is short of height.
    pub is_low: bool,
    /// Whether the list must scroll to the selected row.
    pub reveal_selection: bool,
}

pub struct ShownItem {
    pub hit: Hit,
    pub id: ItemId,
    /// What follows a function's name in its declaration.
    pub signature: Option<String>,
}
