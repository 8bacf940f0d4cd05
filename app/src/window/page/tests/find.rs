//! Find in the page.

use super::*;

impl Fixture {
    fn current_match(&self) -> Vec<String> {
        self.text_with_fill(self.theme().accent.gamma_multiply(pen::CURRENT_MATCH_OPACITY))
    }

    fn other_matches(&self) -> Vec<String> {
        self.text_with_fill(self.theme().found.gamma_multiply(pen::MATCH_OPACITY))
    }
}

#[test]
fn it_counts_and_steps_through_what_is_folded_and_out_of_sight() {
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 320.0);
    fixture.run(&[Command::Find]);
    fixture.type_text("MISTRAL");
    assert!(fixture.shows("1 of 2") && fixture.shows("a stake"));
    assert_eq!(fixture.current_match(), ["mistral"]);
    fixture.window.key_press(Key::Enter);
    fixture.settle();
    assert!(fixture.shows("2 of 2") && fixture.shows("None are left"));
    fixture.run(&[Command::FindNext]);
    assert!(fixture.shows("1 of 2"), "it goes round");
    fixture.run(&[Command::FindPrevious]);
    assert!(fixture.escape());
    assert!(fixture.shows("None are left") && fixture.current_match().is_empty());
    assert_eq!(
        fixture.page().place().unfolded,
        ["method.pick"],
        "only the last match stays unfolded"
    );
}

/// The count comes from the rows' texts, and the highlight from what is drawn.
#[test]
fn every_match_is_brought_into_sight_and_highlighted() {
    for (query, typed) in [("orchard::Tree", "tr"), ("aviary::Parrot", "ll"), ("orchard", "fruit")]
    {
        let mut fixture = Fixture::showing(query, 420.0, 260.0);
        fixture.run(&[Command::Find]);
        fixture.type_text(typed);
        let count =
            fixture.texts().into_iter().find_map(|text| text.strip_prefix("1 of ")?.parse().ok());
        for at in 0..count.unwrap() {
            assert_eq!(
                fixture.current_match().concat().to_lowercase(),
                typed,
                "match {at} in {query}"
            );
            fixture.run(&[Command::FindNext]);
        }
    }
}

#[test]
fn other_matches_are_highlighted_too_and_none_is_said() {
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 900.0);
    fixture.run(&[Command::Find]);
    fixture.type_text("a sharp");
    assert_eq!(fixture.other_matches().concat(), "a sharp");
    fixture.type_text("ener");
    assert!(fixture.shows("No matches") && fixture.other_matches().is_empty());
}

#[test]
fn a_passage_is_brought_into_sight_with_its_words_highlighted() {
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 260.0);
    fixture.page().show_passage("…Pick by hand.", &["hand".to_owned(), "an".to_owned()]);
    fixture.settle();
    assert_eq!(fixture.other_matches(), ["hand"]);
}
