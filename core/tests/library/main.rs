//! The public API on docs that the installed `rustdoc` makes of small crates.

mod books;
mod cache;
mod docsets;
mod faithful;
mod features;
mod hits;
mod ids;
mod limits;
mod merging;
mod online;
mod pages;
mod paths;
mod prepared;
mod project;
#[path = "../projects/mod.rs"]
mod projects;
mod rebuilds;
mod source_code;
mod text;
mod threads;
mod tree;

use std::path::{Path, PathBuf};
use std::process::Command;

use ferrodex_core::{Hit, Library, Loader, SearchOptions};
use tempfile::TempDir;

const ZOO: &str = include_str!("../crates/zoo.rs");

/// A scratch folder in which crates are built and documented.
struct Workshop(TempDir);

impl Workshop {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn run(&self, tool: &str, name: &str, source: &str, arguments: &[&str]) {
        std::fs::write(self.path(&format!("{name}.rs")), source).unwrap();
        let mut command = Command::new(tool);
        command.env("RUSTC_BOOTSTRAP", "1");
        command.current_dir(self.0.path()).args([
            "--edition=2021",
            "--cap-lints=allow",
            "--crate-type=lib",
            "-L.",
        ]);
        assert!(command.arg(format!("{name}.rs")).args(arguments).status().unwrap().success());
    }

    /// Documents version `version` of a crate into the folder `out`.
    fn document(&self, out: &str, name: &str, version: &str, source: &str) -> PathBuf {
        self.run("rustdoc", name, source, &["-o", out, "--crate-version", version]);
        self.path(out)
    }

    /// Lets other crates name this one with `extern crate`.
    fn compile(&self, name: &str, source: &str) {
        self.run("rustc", name, source, &["--emit=metadata"]);
    }
}

fn library(folders: &[&Path]) -> Library {
    Library::new(folders.iter().flat_map(|folder| Loader::new().open(folder).unwrap()))
}

fn hits_with(library: &Library, query: &str, options: &SearchOptions) -> Vec<Hit> {
    library.search(query, options).tabs()[0].hits().collect()
}

fn hits(library: &Library, query: &str) -> Vec<Hit> {
    hits_with(library, query, &SearchOptions::default())
}

fn paths(hits: &[Hit]) -> Vec<String> {
    hits.iter().map(Hit::full_path).collect()
}

fn set_folder_time(folder: &Path, time: std::time::SystemTime) {
    let mut options = std::fs::File::options();
    #[cfg(windows)]
    {
        const FILE_FLAG_BACKUP_SEMANTICS: u32 = 0x0200_0000;
        std::os::windows::fs::OpenOptionsExt::custom_flags(
            &mut options,
            FILE_FLAG_BACKUP_SEMANTICS,
        );
    }
    options.read(true).write(cfg!(windows)).open(folder).unwrap().set_modified(time).unwrap();
}
