//! `search`, `show` and `info`: what they print, and how they exit.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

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
        "desc": "Juggles some pebbles.", "signature": null});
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
    assert_eq!(err(&unknown), "No crate named `absent` is loaded.\nNothing matches `a`.\n");

    let why = rows(&["--json", "--explain"])[0]["explain"].as_str().unwrap().to_owned();
    assert_has(out(&search(&["--explain"])), &[why.lines().next().unwrap().trim()]);
}

#[test]
fn a_batch_answers_each_line_before_it_reads_the_next() {
    let user = User::with_docs(&["zoo"]);
    let mut command = user.command(&["search", "--batch", "--json", "--docs", "zoo"]);
    let mut batch = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(batch.stdout.take().unwrap()).lines();
    let mut ask = |line: &[u8]| -> Value {
        batch.stdin.as_mut().unwrap().write_all(&[line, b"\n"].concat()).unwrap();
        serde_json::from_str(&answers.next().unwrap().unwrap()).unwrap()
    };
    assert_eq!(ask(b"juggle\r")["query"], "juggle");
    assert!(ask(b"otter>")["error"].is_string());
    assert_eq!(ask(b"")["others"], json!([]));
    assert_eq!(ask(b"\xff\xfe")["others"], json!([]));
    assert!(ask(&[b'a'; 200_000])["error"].is_string());
    assert_eq!(ask(b"juggle")["others"][0]["name"], "juggle");
    drop(batch.stdin.take());
    assert!(batch.wait().unwrap().success());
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
        "\n# Methods\n\n  hatch   Breaks the shell.",
        "  squawk  [deprecated] Screams.",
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
