//! How far a page has been read, in terms that hold when its docs are rebuilt.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Place {
    /// The last heading, impl or member at or above the top of the view; empty for the page's start.
    pub anchor: String,
    /// How many paragraphs or other rows further down the view begins.
    pub rows: u32,
    /// How many points of that row are scrolled out of sight.
    pub points: u32,
    /// The anchors of what the user has unfolded.
    pub unfolded: Vec<String>,
    pub shows_source: bool,
}
