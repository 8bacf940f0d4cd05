//! What must hold for every query.

use proptest::prelude::*;

use crate::testing::{any_type_query, seeded, zoo};
use crate::{Hit, SearchOptions};

fn rows(text: &str, limit: usize) -> Vec<Vec<String>> {
    let answer = zoo().search(text, &SearchOptions { limit, ..SearchOptions::default() });
    let row = |hit: Hit| format!("{} {}", hit.kind(), hit.full_path());
    answer.tabs().iter().map(|tab| tab.hits().map(row).collect()).collect()
}

/// Text made of the pieces that the parser and the reader of pasted Rust react to.
fn any_syntax() -> impl Strategy<Value = String> {
    let pieces = "< > ( ) [ ] { } , ; : :: -> - . .. & * ! # ' \" = + ` / _ é 熊 1 'a r# \
                  fn use pub let impl for dyn mut as self Self \
                  const where derive in: name: struct Otter Fish Pail T otter";
    let piece = prop::sample::select(pieces.split(' ').chain([" "; 8]).collect::<Vec<_>>());
    prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn stopping_early_changes_nothing(
        text in prop_oneof!["(fn:|otter::)?[aeinorst]{1,3}", any_type_query()],
        limit in 0..40_usize,
    ) {
        let mut all = rows(&text, usize::MAX);
        all.iter_mut().for_each(|tab| tab.truncate(limit));
        prop_assert_eq!(rows(&text, limit), all);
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
