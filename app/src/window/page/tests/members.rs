//! What follows the docs: members, impls and implementors.

use super::*;

fn whole_tree() -> Fixture {
    Fixture::showing("orchard::Tree", 700.0, 2600.0)
}

#[test]
fn members_stand_in_the_authors_order_under_their_impls_with_signatures() {
    whole_tree().assert_shows_in_order(&[
        "age: u8",
        "impl Tree",
        "fn plant() -> Self",
        "Starts a tree.",
        "fn prune(&mut self)",
        "async fn ripen(&self)",
        "impl<T: Clone> Tree<T>",
        "fn pick<F>(&self, a_very_long_name_for_a_choice: F, a_very_long_name_for_a_basket: &mut Vec<T>) \
         -> Option<T>\n    where F: Fn(&T) -> bool, T: Default",
        "Get one from",
        "graft",
        "Pass it to",
        "graft",
    ]);
}

#[test]
fn a_members_docs_unfold_in_place_and_its_name_leads_to_its_page() {
    let mut fixture = whole_tree();
    assert!(!fixture.shows("a stake"));
    fixture.click(Role::Label, "Starts a tree.");
    fixture.assert_shows_in_order(&["fn plant()", "a stake", "fn prune("]);
    fixture.click(Role::Button, "Fold plant");
    assert!(!fixture.shows("a stake"));
    fixture.click(Role::Link, "plant");
    assert_eq!(fixture.asked(), ["go orchard::Tree::plant"]);
    fixture.run(&[Command::UnfoldAll]);
    assert!(fixture.shows("a stake") && fixture.shows("None are left"));
    fixture.run(&[Command::UnfoldAll]);
    assert!(!fixture.shows("a stake") && !fixture.shows("None are left"));
}

#[test]
fn constructors_and_what_is_mut_async_or_unsafe_are_marked() {
    let mut fixture = whole_tree();
    fixture.click(Role::Button, "Fold Get one from");
    let theme = fixture.theme();
    assert_eq!(fixture.painted("constructor"), 1);
    assert_eq!(fixture.text_with_fill(theme.warning.fill), ["&mut self", "deprecated"]);
    assert_eq!(fixture.text_with_fill(theme.info.fill), ["async"]);
    assert_eq!(fixture.text_with_fill(theme.error.fill), ["unsafe"]);
}

#[test]
fn trait_impls_show_their_types_auto_traits_take_a_line_and_blanket_impls_are_folded() {
    let mut fixture = whole_tree();
    let header = "impl<T> IntoIterator for Tree<T>\n    where T: Send + Copy";
    fixture.assert_shows_in_order(&[
        header,
        "type Item = T",
        "Auto Trait",
        "Send\u{a0} Sync",
        "Blanket",
    ]);
    assert!(
        !fixture.shows("fn into_iter") && !fixture.shows("Any for T") && !fixture.shows("Send for")
    );
    for head in [header, "Blanket Implementations", "Auto Trait Implementations"] {
        fixture.click(Role::Button, &format!("Unfold {head}"));
    }
    fixture.assert_shows_in_order(&["fn into_iter", "Send for Tree<T>", "Any for T"]);
}

#[test]
fn a_trait_has_required_and_provided_methods_apart_and_its_implementors() {
    let fixture = Fixture::showing("orchard::Grow", 700.0, 900.0);
    fixture.assert_shows_in_order(&[
        "Required Methods",
        "fn grow(&mut self)",
        "Provided Methods",
        "fn rest(&self)",
        "Implementors",
        "impl Grow for Fruit",
        "impl Grow for Tree",
    ]);
}

#[test]
fn the_filter_takes_names_signatures_and_impls_and_gives_the_place_back() {
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 400.0);
    fixture.page().scroll_to("the-harvest");
    for (typed, wanted, unwanted) in [
        ("RUN", "fn prune(", "fn plant("),
        ("&mut self", "fn prune(", "fn ripen("),
        ("async", "fn ripen(", "fn prune("),
        ("intoit", "IntoIterator for Tree", "impl Grow"),
        ("type_id", "fn type_id(", "fn plant("),
        ("qqq", "No member or impl fits", "Implementations"),
    ] {
        fixture.run(&[Command::FilterMembers]);
        fixture.type_text(typed);
        assert!(
            fixture.shows(wanted) && !fixture.shows(unwanted),
            "{typed}: {:#?}",
            fixture.texts()
        );
    }
    assert!(fixture.escape());
    assert_eq!(fixture.first_row(), "The harvest");
    assert!(!fixture.escape());
}

#[test]
fn deprecated_members_obey_the_setting() {
    let mut fixture = whole_tree();
    assert!(fixture.shows("fn beat("));
    fixture.window.state_mut().settings.hide_deprecated = true;
    fixture.settle();
    assert!(!fixture.shows("fn beat(") && fixture.shows("fn fell("));
    assert_eq!(fixture.painted("5 of 6"), 1);
    assert!(!fixture.page().scroll_to("method.beat"), "so that the link opens its own page");
}

#[test]
fn the_keyboard_goes_through_members_unfolds_them_and_opens_them() {
    use Command::*;
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 320.0);
    fixture.page().scroll_to("implementations");
    fixture.settle();
    // The title, the impl, the link in that, and the first member.
    fixture.run(&[NextStop, NextStop, NextStop, NextStop, Unfold]);
    assert!(fixture.shows("a stake"));
    fixture.run(&[Fold, NextStop, Follow, PreviousStop, FollowInNewTab]);
    assert!(!fixture.shows("a stake"));
    assert_eq!(fixture.asked(), ["go orchard::Tree::prune", "tab orchard::Tree::plant"]);
    fixture.run(&[NextStop; 9]);
    assert!(fixture.shows("fn pick<F>") && !fixture.shows("fn plant("), "the view follows");
}

#[test]
fn the_header_names_the_member_whose_signature_has_scrolled_away() {
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 400.0);
    fixture.page().scroll_to("method.plant");
    fixture.settle();
    assert!(fixture.texts()[1].starts_with("struct"));
    fixture.run(&[Command::LineDown]);
    assert_eq!(fixture.texts()[1], "fn plant() -> Self");
}

#[test]
fn the_fields_of_a_variant_stand_indented_under_it() {
    let fixture = Fixture::showing("aviary::Mood", 700.0, 900.0);
    let left = |name| fixture.node(Role::Link, name).rect().left();
    assert!(left("hours") > left("Hungry") && left("Hungry") == left("Calm"));
}
