//! A Dash docset beside Rust docs.

use crate::{User, assert_has, err, json, out, testing};

#[test]
fn a_docset_is_added_searched_and_shown() {
    let user = User::with_docs(&["zoo"]);
    testing::docset(user.home.path());
    assert_has(
        out(&user.run(&["add", "zoo", "Snake.docset"]).success()),
        &["Snake.docset (2 items)"],
    );

    let answer = json(&user.run(&["search", "--json", "act.Ring.toss"]).success());
    let hit = &answer["others"][0];
    let fields =
        ["path", "name", "kind", "language", "crate", "desc"].map(|it| hit[it].as_str().unwrap());
    assert_eq!(fields, ["act.Ring", "toss", "method", "snake", "snake", "Throws a ring."]);
    assert!(hit["guide"].is_null() && hit["url"].as_str().unwrap().ends_with("a.html#Ring.toss"));

    let table = user.run(&["search", "juggle"]).success();
    assert_has(out(&table), &["zoo::", "[Snake] Keeps three up."]);
    let shown = user.run(&["show", "snake:toss"]).success();
    assert_has(out(&shown), &["act.Ring.toss", "toss()", "It spins all the way."]);
    assert_eq!(err(&shown), "");
    assert_has(out(&user.run(&["export", "--out", "pack"]).success()), &["1 bundle"]);
}

#[test]
fn a_damaged_docset_is_named_and_not_added() {
    let user = User::with_docs(&[]);
    let root = testing::docset(user.home.path());
    std::fs::write(root.join("Contents/Resources/docSet.dsidx"), "torn".repeat(100)).unwrap();
    let refusal = user.run(&["add", "Snake.docset"]).code(2);
    assert_has(err(&refusal), &["docSet.dsidx: damaged", "not a database"]);
    assert_eq!(out(&refusal), "");
}
