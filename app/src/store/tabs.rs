//! `state/tabs.json`: the pages that were open, to be opened again at the next start.

use ferrodex_core::ItemId;
use serde::{Deserialize, Serialize};

use super::Place;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedTabs {
    pub left: SavedSide,
    /// Empty unless two pages stood side by side.
    pub right: SavedSide,
    pub is_right_active: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedSide {
    pub tabs: Vec<SavedTab>,
    /// Which of them was in front, from 0.
    pub shown: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SavedTab {
    pub id: ItemId,
    #[serde(default)]
    pub place: Place,
}

impl super::StoredFile for SavedTabs {
    const FILE: &'static str = "tabs.json";
}
