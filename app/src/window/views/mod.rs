//! What the window draws. A view reads a [`Scene`] and changes nothing: it pushes an
//! [`Action`](super::command::Action) for whatever the user did.

mod build_output;
mod crate_filter;
mod dialog;
mod drop_target;
mod empty;
mod help;
mod icons;
mod item;
mod library;
mod problems;
mod results;
mod row;
mod search_box;
mod settings;
mod splitter;
mod start;
mod status_bar;
mod text;
mod widgets;

pub use self::build_output::build_output;
pub use self::dialog::Dialog;
pub use self::drop_target::drop_target;
#[cfg(test)]
pub use self::help::SYNTAX;
pub use self::item::item_buttons;
pub use self::library::library;
pub use self::problems::problems;
pub use self::results::results;
pub use self::search_box::SearchBox;
pub use self::splitter::splitter;
pub use self::status_bar::status_bar;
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
    pub is_building: bool,
    pub shows_library: bool,
    pub shows_preview: bool,
    /// Whether the list must scroll to the selected row.
    pub reveal_selection: bool,
}
