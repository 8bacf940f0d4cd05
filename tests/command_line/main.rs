//! The `ferrodex` program, run as a user or a script runs it, on docs from the real rustdoc.

mod bad_input;
mod batch;
mod books;
#[cfg(target_os = "linux")]
mod desktop;
mod docsets;
mod fetch;
mod fetch_build;
mod library;
mod mcp;
mod project;
mod search;
mod show;
#[path = "../../app/src/testing.rs"]
mod testing;

use std::path::PathBuf;
use std::process::Command;

use assert_cmd::assert::{Assert, OutputAssertExt};
use serde_json::Value;
use tempfile::TempDir;

/// A user with an empty home folder, no display and no toolchain, working in that folder.
struct User {
    home: TempDir,
}

impl User {
    /// Each fixture crate is documented into a folder of its name.
    fn with_docs(crates: &[&str]) -> Self {
        let user = Self { home: TempDir::new().unwrap() };
        for name in crates {
            testing::document(&user.path(name), name);
        }
        user
    }

    fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ferrodex"));
        command.args(arguments).current_dir(self.home.path()).env_clear();
        command.envs(std::env::var_os("SYSTEMROOT").map(|folder| ("SYSTEMROOT", folder)));
        command.env("HOME", self.home.path()).env("PATH", self.path("bin"));
        command.env("RUSTUP_HOME", self.path("rustup")).env("FERRODEX_HOME", self.path("ferrodex"));
        command
    }

    fn run(&self, arguments: &[&str]) -> Assert {
        self.command(arguments).assert()
    }
}

fn out(run: &Assert) -> &str {
    str::from_utf8(&run.get_output().stdout).unwrap()
}

fn err(run: &Assert) -> &str {
    str::from_utf8(&run.get_output().stderr).unwrap()
}

fn json(run: &Assert) -> Value {
    assert_eq!(out(run).lines().count(), 1, "{}", out(run));
    serde_json::from_str(out(run)).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}
