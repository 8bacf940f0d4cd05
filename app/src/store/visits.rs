//! `history.json`: the bookmarks, and the items that the user has opened.

use ferrodex_core::ItemId;
use serde::{Deserialize, Serialize};

use super::format::Migration;

/// How many opened items are remembered.
const OPENED_LIMIT: usize = 1000;

/// Bookmarks and opened items, each with the newest first. Ids stay as they were stored, so several
/// may lead to one item.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Visits {
    bookmarks: Vec<ItemId>,
    opened: Vec<Opened>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Opened {
    id: ItemId,
    times: u32,
}

impl super::StoredFile for Visits {
    const FILE: &'static str = "history.json";
    const MIGRATIONS: &'static [Migration] = &[format_1::migrate];
}

impl Visits {
    pub fn bookmarks(&self) -> &[ItemId] {
        &self.bookmarks
    }

    pub fn add_bookmark(&mut self, id: &ItemId) {
        self.remove_bookmark(id);
        self.bookmarks.insert(0, id.clone());
    }

    pub fn remove_bookmark(&mut self, id: &ItemId) {
        self.bookmarks.retain(|held| held != id);
    }

    /// Each opened item and how often it was opened.
    pub fn opened(&self) -> impl Iterator<Item = (&ItemId, u32)> {
        self.opened.iter().map(|opened| (&opened.id, opened.times))
    }

    pub fn record_opening(&mut self, id: &ItemId) {
        let mut times = 1_u32;
        for earlier in self.opened.extract_if(.., |opened| opened.id == *id) {
            times = times.saturating_add(earlier.times);
        }
        self.opened.insert(0, Opened { id: id.clone(), times });
        self.opened.truncate(OPENED_LIMIT);
    }

    /// Forgets what was opened. Bookmarks stay.
    pub fn clear_opened(&mut self) {
        self.opened.clear();
    }
}

/// Format 1 named an item by its path, its name and rustdoc's word for its kind.
mod format_1 {
    use ferrodex_core::{ItemId, Kind};
    use serde::Deserialize;
    use serde_json::json;

    use crate::store::format::{Fields, fields_of};

    #[derive(Default, Deserialize)]
    #[serde(default, deny_unknown_fields)]
    struct OldVisits {
        bookmarks: Vec<OldItem>,
        opened: Vec<OldOpened>,
    }

    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct OldOpened {
        item: OldItem,
        times: u32,
    }

    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct OldItem {
        path: String,
        name: String,
        kind: String,
    }

    impl OldItem {
        fn id(&self) -> ItemId {
            let Self { path, name, kind } = self;
            match Kind::from_word(kind) {
                Some(kind) => ItemId::new(path, name, kind),
                None if path.is_empty() => format!("rust:{kind}:{name}").into(),
                None => format!("rust:{kind}:{path}::{name}").into(),
            }
        }
    }

    pub fn migrate(fields: Fields) -> serde_json::Result<Fields> {
        let old = OldVisits::deserialize(fields)?;
        let bookmarks: Vec<_> = old.bookmarks.iter().map(OldItem::id).collect();
        let opened = old.opened.iter().map(|it| json!({"id": it.item.id(), "times": it.times}));
        fields_of(&json!({"bookmarks": bookmarks, "opened": opened.collect::<Vec<_>>()}))
    }
}
