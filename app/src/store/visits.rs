//! `history.json`: the bookmarks, and the items that the user has opened.

use serde::{Deserialize, Serialize};

/// How many opened items are remembered.
const OPENED_LIMIT: usize = 1000;

/// Names an item in a way that outlasts a rebuild of its docs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ItemRef {
    pub path: String,
    pub name: String,
    /// Rustdoc's word for the kind.
    pub kind: String,
}

impl ItemRef {
    pub fn full_path(&self) -> String {
        if self.path.is_empty() {
            self.name.clone()
        } else {
            format!("{}::{}", self.path, self.name)
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Opened {
    item: ItemRef,
    times: u32,
}

/// Bookmarks and opened items, each with the newest first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Visits {
    bookmarks: Vec<ItemRef>,
    opened: Vec<Opened>,
}

impl super::StoredFile for Visits {
    const FILE: &'static str = "history.json";
}

impl Visits {
    pub fn bookmarks(&self) -> &[ItemRef] {
        &self.bookmarks
    }

    pub fn set_bookmarked(&mut self, item: &ItemRef, bookmarked: bool) {
        self.bookmarks.retain(|held| held != item);
        if bookmarked {
            self.bookmarks.insert(0, item.clone());
        }
    }

    /// Each opened item and how often it was opened.
    pub fn opened(&self) -> impl Iterator<Item = (&ItemRef, u32)> {
        self.opened.iter().map(|opened| (&opened.item, opened.times))
    }

    pub fn record_opening(&mut self, item: &ItemRef) {
        let earlier = self.opened.extract_if(.., |opened| opened.item == *item).last();
        let times = earlier.map_or(1, |opened| opened.times.saturating_add(1));
        self.opened.insert(0, Opened { item: item.clone(), times });
        self.opened.truncate(OPENED_LIMIT);
    }

    /// Forgets what was opened. Bookmarks stay.
    pub fn clear_opened(&mut self) {
        self.opened.clear();
    }
}
