//! `ferrodex mcp`, spoken to line by line. `scripts/test_mcp.py` does so with the official client.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::json;

use super::testing::projects::{cargo, replace_in, write_marina};
use super::*;

struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Client {
    fn start(user: &User, options: &[&str]) -> Self {
        Self::of(&mut user.command(&[&["mcp"], options].concat()))
    }

    fn of(command: &mut Command) -> Self {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { replies: BufReader::new(server.stdout.take().unwrap()), server }
    }

    fn send(&mut self, message: Value) {
        writeln!(self.server.stdin.as_ref().unwrap(), "{message}").unwrap();
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}));
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    /// In the revision that has no handshake.
    fn ask_at_once(&mut self, method: &str, mut params: Value) -> Value {
        params["_meta"] = json!({
            "io.modelcontextprotocol/protocolVersion": "2026-07-28",
            "io.modelcontextprotocol/clientCapabilities": {},
        });
        self.ask(method, params)
    }

    fn call(&mut self, tool: &str, arguments: Value) -> Result<String, String> {
        let reply = self.ask_at_once("tools/call", json!({"name": tool, "arguments": arguments}));
        let text = reply["result"]["content"][0]["text"].as_str().unwrap().to_owned();
        assert!(text.len() <= 16_000);
        if reply["result"]["isError"] == true { Err(text) } else { Ok(text) }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        assert!(self.server.wait().unwrap().success() || std::thread::panicking());
    }
}

#[test]
fn both_eras_of_the_protocol_list_the_same_read_only_tools() {
    let user = User::with_docs(&[]);
    let mut old = Client::start(&user, &[]);
    let client = json!({"name": "test", "version": "1"});
    let hello = json!({"protocolVersion": "2024-11-05", "capabilities": {}, "clientInfo": client});
    let hello = &old.ask("initialize", hello)["result"];
    assert_eq!(
        [&hello["protocolVersion"], &hello["serverInfo"]["name"]],
        ["2024-11-05", "ferrodex"]
    );
    old.send(json!({"jsonrpc": "2.0", "method": "notifications/initialized"}));
    let tools = old.ask("tools/list", json!({}))["result"]["tools"].as_array().unwrap().clone();
    assert_eq!(Vec::from_iter(tools.iter().map(|it| &it["name"])), ["search", "show", "list_docs"]);
    assert!(tools.iter().all(|tool| tool["annotations"]["readOnlyHint"] == true));

    let mut new = Client::start(&user, &[]);
    let listed = &new.ask_at_once("tools/list", json!({}))["result"];
    assert_eq!(listed["tools"], Value::from(tools));
    assert!(listed["ttlMs"].is_u64() && listed["cacheScope"].is_string());
    assert_has(&new.call("search", json!({"query": "x"})).unwrap(), &["no docs", "cargo doc"]);
    assert_eq!(new.ask_at_once("tools/call", json!({"name": "fetch"}))["error"]["code"], -32602);
}

#[test]
fn items_are_found_and_read_and_mistakes_are_explained() {
    let user = User::with_docs(&["zoo"]);
    let mut client = Client::start(&user, &["--docs=zoo"]);
    let found = client.call("search", json!({"query": "juggle", "limit": 1})).unwrap();
    assert!(
        found.starts_with("- `zoo::animals::Otter::juggle` (method, zoo 1.2.3)\n  `pub fn juggle("),
        "{found}"
    );
    let mut show = |arguments| client.call("show", arguments);
    assert_has(&show(json!({"query": "Otter"})).unwrap(), &["pub struct Otter", "Juggles some"]);
    assert_has(&show(json!({"query": "Ottr"})).unwrap(), &["No loaded item is named `Ottr`"]);
    let source = json!({"id": "rust:method:zoo::animals::Otter::juggle", "detail": "source"});
    assert_has(&show(source).unwrap(), &["zoo.rs:", "pub fn juggle("]);
    for (arguments, complaint) in [
        (json!({}), "`query` is missing"),
        (json!({"query": "Otter", "detail": "lots"}), "`brief`"),
        (json!({"query": "Otter", "page": 9}), "no page 9"),
        (json!({"query": "Otter", "crate": "farm"}), "No crate named `farm`"),
        (json!({"id": "rust:fn:a::b"}), "rust:fn:a::b"),
    ] {
        assert_has(&show(arguments).unwrap_err(), &[complaint]);
    }
    assert_has(&client.call("list_docs", json!({})).unwrap(), &["zoo 1.2.3"]);
}

#[test]
fn docs_that_are_added_meanwhile_are_served() {
    let user = User::with_docs(&["zoo", "aviary"]);
    user.run(&["add", "zoo"]).success();
    let mut client = Client::start(&user, &[]);
    let mut has_aviary = || client.call("list_docs", json!({})).unwrap().contains("aviary 1.2.3");
    assert!(!has_aviary());
    user.run(&["add", "aviary"]).success();
    wait_until(has_aviary);
}

#[test]
fn an_assistant_hears_what_the_projects_docs_lack_and_follows_their_rebuilds() {
    let user = User::with_docs(&[]);
    let root = user.path("marina");
    write_marina(&root);
    let mut client = Client::of(user.command(&["mcp"]).current_dir(&root));
    let mut search = |query: &str| client.call("search", json!({"query": query})).unwrap();
    assert_has(&search("moor"), &["this project has no docs", "cargo doc --workspace"]);

    cargo(&root, &["doc", "--workspace"]);
    wait_until(|| search("moor").starts_with("- `marina::moor`"));
    assert_has(&search("Boat::tack"), &["needs feature `sail-rig`", "ferrodex fetch boat@1.2.3"]);

    replace_in(&root.join("src/lib.rs"), "moor", "tie_up");
    wait_until(|| search("moor").contains("the docs are stale"));
    cargo(&root, &["doc", "--workspace"]);
    wait_until(|| search("tie_up").starts_with("- `marina::tie_up`"));
}

#[track_caller]
fn wait_until(mut holds: impl FnMut() -> bool) {
    let mut tries = (0..600).map(|_| std::thread::sleep(std::time::Duration::from_millis(50)));
    assert!(tries.any(|()| holds()));
}
