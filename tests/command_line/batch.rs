//! `search --batch`: a process that answers line by line, while the docs change under it.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::time::{Duration, Instant};

use serde_json::json;

use super::*;

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Batch {
    process: Child,
    answers: std::io::Lines<BufReader<ChildStdout>>,
    errors: PathBuf,
}

impl Batch {
    fn start(user: &User, more: &[&str]) -> Self {
        let mut command = user.command(&[&["search", "--batch", "--json"], more].concat());
        let errors = user.path("errors");
        command.stderr(fs::File::create(&errors).unwrap());
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap()).lines();
        Self { process, answers, errors }
    }

    fn ask(&mut self, line: &[u8]) -> Value {
        self.process.stdin.as_mut().unwrap().write_all(&[line, b"\n"].concat()).unwrap();
        serde_json::from_str(&self.answers.next().unwrap().unwrap()).unwrap()
    }

    fn finds(&mut self, name: &str) -> bool {
        self.ask(name.as_bytes())["others"][0]["name"] == name
    }

    fn errors(&self) -> String {
        fs::read_to_string(&self.errors).unwrap()
    }

    /// The system takes a moment to tell of a change.
    #[track_caller]
    fn until(&mut self, is_done: impl Fn(&mut Self) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !is_done(self) {
            assert!(Instant::now() < deadline, "{}", self.errors());
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    fn finish(mut self) {
        drop(self.process.stdin.take());
        assert!(self.process.wait().unwrap().success());
    }
}

#[test]
fn a_batch_answers_each_line_before_it_reads_the_next() {
    let user = User::with_docs(&["zoo"]);
    let mut batch = Batch::start(&user, &["--docs", "zoo"]);
    assert_eq!(batch.ask(b"juggle\r")["query"], "juggle");
    assert!(batch.ask(b"otter>")["error"].is_string());
    assert_eq!(batch.ask(b"")["others"], json!([]));
    assert_eq!(batch.ask(b"\xff\xfe")["others"], json!([]));
    assert!(batch.ask(&[b'a'; 200_000])["error"].is_string());
    assert!(batch.finds("juggle"));
    batch.finish();
}

#[test]
fn rewritten_docs_are_reloaded_and_damaged_ones_keep_their_last_index() {
    let user = User::with_docs(&["zoo"]);
    let mut batch = Batch::start(&user, &["--docs", "zoo"]);
    assert!(batch.finds("juggle") && !batch.finds("Parrot"));

    fs::write(user.path("zoo/search.index/root.js"), "rr_('{\"half").unwrap();
    batch.until(|batch| {
        assert!(batch.finds("juggle"));
        batch.errors().contains("root.js")
    });
    assert!(batch.errors().starts_with("warning: "), "{}", batch.errors());

    fs::remove_dir_all(user.path("zoo")).unwrap();
    testing::document(&user.path("zoo"), "aviary");
    batch.until(|batch| batch.finds("Parrot"));
    assert!(!batch.finds("juggle"));
    batch.finish();
}

#[test]
fn a_batch_follows_the_library() {
    let user = User::with_docs(&["zoo", "aviary"]);
    user.run(&["add", "zoo"]).success();
    let mut batch = Batch::start(&user, &[]);
    assert!(!batch.finds("Parrot"));
    user.run(&["add", "aviary"]).success();
    batch.until(|batch| batch.finds("Parrot"));
    user.run(&["remove", "zoo"]).success();
    batch.until(|batch| !batch.finds("juggle"));
    assert_eq!(batch.errors(), "");
    batch.finish();
}

#[cfg(unix)]
#[test]
fn a_cache_file_that_is_cut_while_in_use_gets_a_message_and_is_rebuilt() {
    let user = User::with_docs(&["zoo"]);
    let mut batch = Batch::start(&user, &["--docs=zoo"]);
    assert!(batch.finds("juggle"));
    for file in fs::read_dir(user.path("ferrodex/cache")).unwrap() {
        fs::write(file.unwrap().path(), "").unwrap();
    }
    batch.process.stdin.as_mut().unwrap().write_all(b"juggle\n").unwrap();
    assert_eq!(batch.process.wait().unwrap().code(), Some(2));
    assert_has(&batch.errors(), &["cache was cut short"]);
    user.run(&["search", "--docs=zoo", "juggle"]).success();
}
