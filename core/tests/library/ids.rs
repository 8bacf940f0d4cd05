//! An id names one item, whatever path it was found by and however often its docs are rebuilt.

use std::collections::HashSet;
use std::sync::Arc;

use ferrodex_core::{History, ItemId, Kind, SearchOptions};

use crate::{Workshop, ZOO, hits, hits_with, library};

const DOOR: &str = "pub mod hall { pub struct Door; impl Door { pub fn open(&self) {} }
    impl From<u8> for Door { fn from(_: u8) -> Door { Door } }
    impl From<char> for Door { fn from(_: char) -> Door { Door } }
    pub trait Swing { fn swing(&self); } }";

#[test]
fn every_row_has_an_id_of_its_own_that_leads_back_to_it() {
    let workshop = Workshop::new();
    let zoo = library(&[&workshop.document("docs", "zoo", "1.0.0", ZOO)]);
    let mut options = SearchOptions::default();
    options.limit = usize::MAX;
    let all = hits_with(&zoo, "zoo::", &options);
    assert!(all.len() > 200);
    let mut seen = HashSet::new();
    for hit in all {
        let id: ItemId = hit.id().to_string().parse().unwrap();
        let found = zoo.get(&id).unwrap_or_else(|| panic!("{id} names nothing"));
        assert_eq!((found.id(), found.name()), (hit.id(), hit.name()));
        assert!(seen.insert(id), "{hit:?} shares its id");
    }
}

#[test]
fn an_id_outlasts_a_rebuild_with_other_items_and_another_version() {
    let workshop = Workshop::new();
    let before = library(&[&workshop.document("one", "house", "1.0.0", DOOR)]);
    let grown = format!("pub fn open() {{}} {}", DOOR.replace("swing(&self);", "swing(&self) {}"));
    let after = library(&[&workshop.document("two", "house", "1.1.0", &grown)]);
    for query in ["Door::open", "Swing::swing", "struct:Door"] {
        let id = hits(&before, query)[0].id();
        assert_eq!(hits(&after, query)[0].id(), id);
        assert_eq!(after.get(&id).unwrap().crate_version(), Some("1.1.0"));
    }
    assert_eq!(hits(&before, "Door::open")[0].id().as_str(), "rust:method:house::hall::Door::open");
}

#[test]
fn all_paths_of_an_item_give_one_id() {
    let workshop = Workshop::new();
    let source = format!("{DOOR} #[doc(inline)] pub use hall::Door;");
    let house = library(&[&workshop.document("docs", "house", "1.0.0", &source)]);
    let [short, long] =
        ["house::Door", "house::hall::Door"].map(|path| hits(&house, path).remove(0));
    assert_ne!(short.full_path(), long.full_path());
    assert_eq!(short.id(), long.id());
    let by_other_path = house.get(&ItemId::new("house::hall", "Door", Kind::Struct)).unwrap();
    assert_eq!(by_other_path.id(), short.id());
}

#[test]
fn namesakes_and_versions_are_told_apart() {
    let workshop = Workshop::new();
    let [old, new] = ["1.0.0", "2.0.0"].map(|it| workshop.document(it, "house", it, DOOR));
    let both = library(&[&old, &new]);
    let mut rows = hits(&both, "u8 -> Door");
    rows.extend(hits(&both, "char -> Door"));
    rows.retain(|hit| hit.name() == "from" && !hit.is_near());
    assert_eq!(rows.iter().map(|hit| hit.id()).collect::<HashSet<_>>().len(), 4);
    for hit in &rows {
        assert_eq!(both.get(&hit.id()).unwrap().url(), hit.url());
        // The other version stands in for one that is gone.
        assert_eq!(library(&[&new]).get(&hit.id()).unwrap().anchor(), hit.anchor());
    }
}

#[test]
fn text_that_names_nothing_finds_nothing() {
    let workshop = Workshop::new();
    let house = library(&[&workshop.document("docs", "house", "1.0.0", DOOR)]);
    assert!(house.get(&"rust:struct:house::hall::Door".parse().unwrap()).is_some());
    for text in
        ["", "::", "rust:enum:house::hall::Door", "go:struct:house::hall::Door", "rust:%ff:#@"]
    {
        assert!(house.get(&text.parse().unwrap()).is_none(), "{text}");
    }
}

#[test]
fn history_lifts_the_item_and_not_another_of_its_path() {
    let workshop = Workshop::new();
    let source = "pub fn knock() {} pub mod knock {}";
    let house = library(&[&workshop.document("docs", "house", "1.0.0", source)]);
    let last = hits(&house, "knock").pop().unwrap();
    let mut options = SearchOptions::default();
    options.limit = 1;
    options.history = Arc::new(History::of_items([(last.id(), 50)]));
    assert_eq!(hits_with(&house, "knock", &options)[0].id(), last.id());
}
