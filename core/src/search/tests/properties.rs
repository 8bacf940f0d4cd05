//! What must hold for every query.

use std::sync::{Arc, LazyLock};

use proptest::prelude::*;

use crate::library::Hit;
use crate::search::{History, SearchOptions};
use crate::testing::{any_type_query, seeded, zoo};

/// Every third item of the zoo, so that some lie far down any list.
static HISTORY: LazyLock<Arc<History>> = LazyLock::new(|| {
    let all = zoo().search("zoo::", &SearchOptions { limit: usize::MAX, ..Default::default() });
    Arc::new(History::of_items(all.tabs()[0].hits().step_by(3).map(|hit| (hit.id(), 50))))
});

fn rows(text: &str, limit: usize, with_history: bool) -> Vec<Vec<String>> {
    let history = if with_history { Arc::clone(&HISTORY) } else { Arc::default() };
    let answer = zoo().search(text, &SearchOptions { limit, history, ..SearchOptions::default() });
    let row = |hit: Hit| format!("{} {}", hit.kind(), hit.full_path());
    answer.tabs().iter().map(|tab| tab.hits().map(row).collect()).collect()
}

/// Text made of the pieces that the parser and the reader of pasted Rust react to.
fn any_syntax() -> impl Strategy<Value = String> {
    let pieces = "< > ( ) [ ] { } , ; : :: -> - . .. & * ! # ' \" = + ` / _ é 熊 1 'a r# \
                  fn use pub let impl for dyn mut as self Self \
                  const where derive in: name: struct Otter Fish Pail T otter \
                  → => “ ” ’ … \u{a0} \u{200b} ^ $ @ ? {{closure}} {closure#0} [1a2b] 0x1f 3: at x.rs:1 \
                  ::h0123456789abcdef await extern crate if in trait method expected found error: \
                  how convert to from fn: zoo https:// docs.rs/ file:/ struct. .html ?search= % \\";
    let piece = prop::sample::select(pieces.split(' ').chain([" "; 8]).collect::<Vec<_>>());
    prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn stopping_early_changes_nothing(
        text in prop_oneof!["(fn:|otter::)?[aeinorst]{1,3}", "\"?(the|feed|otter|walks) (fish|gate|a|zoo)", any_type_query()],
        limit in 0..40_usize,
        with_history: bool,
    ) {
        let mut all = rows(&text, usize::MAX, with_history);
        for tab in &mut all {
            tab.truncate(limit);
        }
        prop_assert_eq!(rows(&text, limit, with_history), all);
    }
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_gets_an_answer_or_a_placed_error(text in any_syntax()) {
        let answer = zoo().search(&text, &SearchOptions { limit: 3, ..SearchOptions::default() });
        if let Some(error) = answer.error() {
            prop_assert!(text.get(error.span()).is_some(), "{:?}", error);
        }
        for hit in answer.tabs().iter().flat_map(|tab| tab.hits()) {
            prop_assert!(hit.name_marks().into_iter().all(|mark| hit.name().get(mark).is_some()));
        }
    }
}
