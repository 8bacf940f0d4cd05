//! `show` for editors: its other forms, and what it says when the query names nothing.

use super::*;

fn show(user: &User, arguments: &[&str]) -> Assert {
    user.run(&[&["show", "--docs=zoo"], arguments].concat())
}

#[test]
fn a_hit_that_was_not_named_is_announced_and_exact_refuses_it() {
    let user = User::with_docs(&["zoo"]);
    for named in
        ["Otter::juggle", "zoo::animals::Otter", "otter", "struct:Otter", ".juggle()", "zoo"]
    {
        assert!(!err(&show(&user, &[named]).success()).contains("named"), "{named}");
        show(&user, &["--exact", named]).success();
    }
    for alike in ["Ottr", "Ott", "Ottr::juggle", "juggles some pebbles", "Fish, Hay -> Tray"] {
        let run = show(&user, &[alike]).success();
        assert_has(err(&run), &[&format!("No loaded item is named `{alike}`. The closest match")]);
        assert_eq!(json(&show(&user, &["--json", alike]))["exact"], false);
        assert_eq!(out(&show(&user, &["--exact", alike]).code(1)), "");
    }
}

#[test]
fn json_has_the_fields_of_a_hit_and_the_docs() {
    let user = User::with_docs(&["zoo"]);
    let otter = json(&show(&user, &["--json", "Otter"]).success());
    assert_eq!((&otter["name"], &otter["exact"]), (&"Otter".into(), &true.into()));
    assert_has(otter["declaration"].as_str().unwrap(), &["pub struct Otter"]);
    let juggle = |otter: &Value| {
        let groups = otter["sections"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|it| it["groups"].as_array().unwrap());
        groups
            .flat_map(|it| it["members"].as_array().unwrap())
            .find(|it| it["name"] == "juggle")
            .cloned()
    };
    assert_eq!(juggle(&otter).unwrap()["desc"], "Juggles some pebbles.");
    let whole = json(&show(&user, &["--json", "--all", "--id", otter["id"].as_str().unwrap()]));
    assert_eq!(juggle(&whole).unwrap()["docs"], "Juggles some pebbles.");
    assert_eq!(juggle(&json(&show(&user, &["--json", "--brief", "Otter"]))), None);
    let source = &json(&show(&user, &["--json", "--source", "Otter::juggle"]))["source"];
    assert_has(source["text"].as_str().unwrap(), &["pub fn juggle("]);
    assert_has(source["file"].as_str().unwrap(), &["zoo.rs"]);
}

#[test]
fn markdown_keeps_the_structure_and_brief_only_the_start() {
    let user = User::with_docs(&[]);
    let source = "/// Brews *tea* of 2<sup>8</sup> `leaves`, \\<b\\> and all.\n///\n/// # Steps\n///\n\
        /// 1. Boil.\n///    - [Slowly](https://example.org/a), in a [`Pot`].\n/// 2. Pour.\n///\n\
        /// | Tea | Heat |\n/// |-|-|\n/// | a \\| b | 80 |\n///\n/// ```\n/// tea::brew();\n/// ```\n\
        pub fn brew() {}\npub struct Pot;";
    std::fs::write(user.path("tea.rs"), source).unwrap();
    Command::new("rustdoc")
        .args(["tea.rs", "-o", "tea"])
        .current_dir(user.path(""))
        .assert()
        .success();
    let brew = |options: &[&str]| {
        out(&user.run(&[&["show", "--docs=tea", "brew"], options].concat()).success()).to_owned()
    };
    let start = "# `tea::brew`\n\nfunction · tea\n\n```rust\npub fn brew()\n```\n\n\
        Brews *tea* of 2^8 `leaves`, \\<b> and all.\n";
    assert_eq!(brew(&["--markdown", "--brief"]), start);
    let rest = "\n## Steps\n\n 1. Boil.\n      - [Slowly](https://example.org/a), in a `Pot`.\n 2. Pour.\n\n\
        | **Tea** | **Heat** |\n|-|-|\n| a \\| b | 80 |\n\n```rust\ntea::brew();\n```\n";
    assert_eq!(brew(&["--markdown"]), [start, rest].concat());
    assert!(
        brew(&["--brief"]).ends_with("pub fn brew()\n\nBrews tea of 2^8 leaves, <b> and all.\n")
    );
    assert!(brew(&["--markdown", "--source"]).ends_with("```rust\npub fn brew() {}\n```\n"));
}
