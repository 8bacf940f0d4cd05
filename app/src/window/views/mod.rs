//! What the window draws. A view reads a [`Scene`] and changes nothing: it pushes an
//! [`Action`](super::command::Action) for whatever the user did.

mod crate_filter;
mod dialog;
mod empty;
mod help;
mod icons;
mod item;
mod library;
mod notes;
mod results;
mod row;
mod search_box;
mod settings;
mod start;
mod widgets;

pub use self::dialog::Dialog;
#[cfg(test)]
pub use self::help::SYNTAX;
pub use self::item::{item_buttons, splitter};
pub use self::library::library;
pub use self::notes::{build_output, drop_target, problems, status_bar};
pub use self::results::results;
pub use self::search_box::SearchBox;
use super::desktop::Session;
use super::messages::Messages;
use super::presence::HotkeyState;
use super::results::Results;
use super::shelf::Shelf;
use super::theme::Theme;
use crate::store::{Settings, Visits};

/// The state that one frame shows.
pub struct Scene<'a> {
    pub theme: &'a Theme,
    pub shelf: &'a Shelf,
    pub results: &'a Results,
    pub settings: &'a Settings,
    pub visits: &'a Visits,
    pub messages: &'a Messages,
    pub only_crate: Option<&'a str>,
    pub session: Session,
    pub hotkey: &'a HotkeyState,
    pub shows_library: bool,
    pub shows_preview: bool,
    /// Whether the list must scroll to the selected row.
    pub reveal_selection: bool,
}
