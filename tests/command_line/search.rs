//! `search`, `show` and `info`: what they print, and how they exit.

use serde_json::json;

use super::*;

#[test]
fn the_table_has_each_tab_with_rows() {
    let run = User::with_docs(&["zoo"]).run(&["search", "Otter", "--docs", "zoo"]).success();
    let tabs = ["In Names", "In Parameters", "In Return Types"];
    assert_has(out(&run), &tabs);
    let first: Vec<&str> = out(&run).lines().nth(1).unwrap().split_whitespace().collect();
    assert_eq!(first.join(" "), "struct zoo::animals::Otter A playful swimmer.");
    assert!(!out(&run).contains('\x1b'), "a pipe gets no colour");
}

#[test]
fn an_answer_has_every_promised_field() {
    let user = User::with_docs(&["zoo"]);
    let answer = json(&user.run(&["search", "toss", "--json", "--docs", "zoo"]).success());
    let wanted =
        json!({"query": "toss", "error": null, "correction": null, "in_args": [], "returned": []});
    let row = json!({"path": "zoo::animals::Otter", "name": "juggle", "kind": "method",
        "crate": "zoo", "alias": "toss", "near": false, "deprecated": false, "unstable": false,
        "desc": "Juggles some pebbles.", "signature": null, "snippet": null,
        "id": "rust:method:zoo::animals::Otter::juggle", "language": "rust"});
    for (found, wanted) in [(&answer, wanted), (&answer["others"][0], row)] {
        for (field, value) in wanted.as_object().unwrap() {
            assert_eq!(found.get(field), Some(value), "{field}");
        }
    }
    assert!(answer["micros"].is_u64());
    let url = url::Url::parse(answer["others"][0]["url"].as_str().unwrap()).unwrap();
    assert!(url.to_file_path().unwrap().is_file());
    assert_eq!(url.fragment(), Some("method.juggle"));
}

#[test]
fn the_first_tab_fills_others_alone_although_it_is_of_return_types() {
    let query = ["search", "pub fn handle(&self) -> Gecko", "--json", "--docs=zoo"];
    let answer = json(&User::with_docs(&["zoo"]).run(&query).success());
    assert_eq!(answer["others"][0]["name"], "handle");
    assert_eq!(answer["returned"], json!([]));
}

#[test]
fn a_signature_may_start_with_an_arrow_and_come_as_several_arguments() {
    let user = User::with_docs(&["zoo"]);
    for query in [&["-> Gecko"][..], &["->", "Gecko"]] {
        let answer =
            json(&user.run(&[&["search"], query, &["--json", "--docs=zoo"]].concat()).success());
        assert_eq!(answer["query"], "-> Gecko");
        assert_eq!(answer["others"][0]["name"], "handle");
        assert_has(answer["others"][0]["signature"].as_str().unwrap(), &["Keeper", "Gecko"]);
    }
}

#[test]
fn the_exit_status_tells_results_from_none_and_from_a_bad_query() {
    let user = User::with_docs(&["zoo"]);
    for command in [&["search"][..], &["search", "--json"], &["show"]] {
        let run = |query| user.run(&[command, &[query, "--docs", "zoo"]].concat());
        run("otter").code(0).stderr("");
        run("qqqqqqqq").code(1);
        assert_has(err(&run("otter>").code(2)), &["error: ", "  otter>\n       ^"]);
    }
}

#[test]
fn limit_crate_and_explain_shape_the_rows() {
    let user = User::with_docs(&["zoo", "aviary"]);
    let search =
        |more: &[&str]| user.run(&[&["search", "a", "--docs=zoo", "--docs=aviary"], more].concat());
    let rows = |more: &[&str]| json(&search(more))["others"].as_array().unwrap().clone();
    assert_eq!(rows(&["--json", "--limit", "3"]).len(), 3);
    assert!(rows(&["--json"]).iter().any(|row| row["crate"] == "zoo"));
    let filtered = rows(&["--json", "--crate", "aviary"]);
    assert!(!filtered.is_empty() && filtered.iter().all(|row| row["crate"] == "aviary"));
    let unknown = search(&["--crate", "absent"]).code(1);
    assert_eq!(
        err(&unknown),
        "No crate named `absent` is loaded.\nNothing matches `a`.\n\
         If it is published, its docs can be fetched. Get docs for absent: `ferrodex fetch absent`\n"
    );

    let why = rows(&["--json", "--explain"])[0]["explain"].as_str().unwrap().to_owned();
    assert_has(out(&search(&["--explain"])), &[why.lines().next().unwrap().trim()]);
}

#[test]
fn a_query_for_types_alone_fills_only_the_first_list() {
    let user = User::with_docs(&["zoo"]);
    for query in ["-> Gecko", "Keeper ->", "Keeper -> Gecko"] {
        let answer = json(&user.run(&["search", query, "--json", "--docs=zoo"]).success());
        assert_eq!((&answer["in_args"], &answer["returned"]), (&json!([]), &json!([])), "{query}");
    }
    let answer = json(&user.run(&["search", "Gecko", "--json", "--docs=zoo"]).success());
    assert_eq!(answer["returned"][0]["name"], "handle");
}

#[test]
fn show_takes_the_id_of_any_hit_in_place_of_a_query() {
    let user = User::with_docs(&["zoo"]);
    let answer = json(&user.run(&["search", "a", "--json", "--limit=4", "--docs=zoo"]).success());
    let hits = answer["others"].as_array().unwrap();
    assert_eq!(hits.len(), 4);
    for hit in hits {
        let run = user.run(&["show", "--id", hit["id"].as_str().unwrap(), "--docs=zoo"]).success();
        assert_eq!(out(&run).lines().last(), hit["url"].as_str());
    }
    let unknown = user.run(&["show", "--id", "juggle", "--docs=zoo"]).code(1).stdout("");
    assert_eq!(err(&unknown), "No loaded item has the id `juggle`.\n");
    user.run(&["show", "juggle", "--id", "juggle", "--docs=zoo"]).code(2);
    user.run(&["show", "--docs=zoo"]).code(2);
}

#[test]
fn show_source_prints_the_items_lines_or_says_why_not() {
    let user = User::with_docs(&["aviary"]);
    let arguments = ["show", "--source", "Parrot::hatch", "--docs=aviary"];
    let run = user.run(&arguments).success();
    let (place, line) = err(&run).trim().rsplit_once(':').unwrap();
    assert_eq!(place, "aviary/aviary.rs");
    let source = include_str!("../../core/tests/crates/aviary.rs");
    let from_there: Vec<_> = source.lines().skip(line.parse::<usize>().unwrap() - 1).collect();
    assert!(out(&run).contains("pub fn hatch(") && from_there.join("\n").starts_with(out(&run)));

    std::fs::remove_dir_all(user.path("aviary/src")).unwrap();
    let run = user.run(&arguments).code(2).stdout("");
    assert_has(err(&run), &["aviary.rs.html: no such file"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let user = User::with_docs(&["zoo"]);
    for line in [
        "search a --docs zoo",
        "search a --json --docs zoo",
        "show otter --docs zoo",
        "info --docs zoo",
        "completions zsh",
        "manual",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let arguments: Vec<&str> = line.split(' ').collect();
        user.command(&arguments).stdout(writer).assert().success().stderr("");
    }
}

#[test]
fn show_prints_the_declaration_docs_and_members() {
    let run = User::with_docs(&["aviary"]).run(&["show", "Parrot", "--docs", "aviary"]).success();
    let wanted = [
        "aviary::Parrot\nstruct · aviary 1.2.3\n\npub struct Parrot {\n    pub age: u8,\n",
        "\n# Diet\n\n 1. Seeds\n      ◦ millet\n      ◦ hemp\n 2. Fruit, up to 2^3 pieces",
        "\nFood │ Share\nnuts │ a third\n\n│ Never avocado.\n\n! It bites.\n",
        "\n    // Panics\n    let polly = Parrot::hatch(\"Polly\"); // \"hello\"\n",
        "\nimpl Parrot\n  pub fn hatch(name: &str) -> Parrot\n      Breaks the shell.",
        "-> String where W: Iterator<Item = char>\n      Repeats some words.\n",
        "  pub fn squawk(&self)\n      [deprecated] Screams.",
        "\nimpl From<char> for Parrot\nimpl From<u8> for Parrot\n",
        "Send, Sync",
        "show --all",
    ];
    assert_has(out(&run), &wanted);
    assert!(!out(&run).contains("When startled.") && !out(&run).contains("Into<U>"));
}

#[test]
fn show_all_folds_and_cuts_nothing() {
    let user = User::with_docs(&["aviary"]);
    let run = user.run(&["show", "--all", "Parrot", "--docs", "aviary"]).success();
    let wanted = [
        "-> String\n  where\n      W: Iterator<Item = char>\n      Repeats some words.\n",
        "\n      # Panics\n\n      When startled.\n",
        "      Deprecated since 0.2.0: use talk\n",
        "\nimpl From<u8> for Parrot\n\n  fn from(",
        "\nimpl Send for Parrot\n",
        "\nimpl<T, U> Into<U> for T\nwhere\n    U: From<T>",
    ];
    assert_has(out(&run), &wanted);
}

#[test]
fn info_lists_each_bundle_once() {
    let user = User::with_docs(&["zoo", "aviary"]);
    let docs = ["--docs=zoo", "--docs=aviary", "--docs=zoo/zoo/index.html"];
    let info = json(&user.run(&[&["info", "--json"], &docs[..]].concat()).success());
    let bundles = info["bundles"].as_array().unwrap();
    assert_eq!(bundles.len(), 2);
    let (bundle, first_crate) = (&bundles[1], &bundles[1]["crates"][0]);
    assert_eq!(
        (&first_crate["name"], &first_crate["version"]),
        (&json!("aviary"), &json!("1.2.3"))
    );
    assert!(first_crate["items"].as_u64().unwrap() > 15);
    let facts = ["path", "format", "rustdoc_version"].map(|field| bundle[field].as_str().unwrap());
    let run = user.run(&[&["info"], &docs[..]].concat()).success();
    assert_has(out(&run), &[&facts[..], &["aviary  1.2.3", "in 2 bundles"]].concat());
}

#[test]
fn the_manual_and_completions_know_the_commands_and_options() {
    let user = User::with_docs(&[]);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_has(out(&user.run(&["completions", shell]).success()), &["export", "batch"]);
    }
    let manual = user.run(&["manual"]).success();
    assert_has(out(&manual), &[".TH ferrodex 1", "ferrodex search", r"\-\-batch", "FERRODEX_HOME"]);
}

#[test]
fn a_tab_of_a_similar_type_says_so() {
    let run = User::with_docs(&["zoo"]).run(&["search", "otte", "--docs=zoo"]).success();
    let (names, types) = out(&run).split_once("In Parameters").unwrap();
    assert!(!names.contains("No type"), "{names}");
    assert_has(types, &["No type is named `otte`. Showing results for `Otter`."]);
}

#[test]
fn the_text_is_indexed_only_for_a_query_that_needs_it() {
    let user = User::with_docs(&["zoo"]);
    let cached = || user.path("ferrodex/cache").read_dir().unwrap().count();
    for query in ["otter", "otter juggle", "-> Gecko"] {
        user.run(&["search", query, "--docs=zoo"]).success();
    }
    assert_eq!(cached(), 1);
    let phrase = ["search", "\"on both cheeks\"", "--json", "--docs=zoo"];
    let [first, second] = [(); 2].map(|()| json(&user.run(&phrase).success())["others"].clone());
    assert_eq!(
        (&first[0]["name"], &first[0]["snippet"]),
        (&json!("whiskers"), &json!("Whiskers on both cheeks."))
    );
    assert_eq!((first, cached()), (second, 2));
}
