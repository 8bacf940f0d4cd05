//! What the window reads before it can draw a page: of the toolchain's std docs, with any bundles
//! in `FERRODEX_BENCH_DOCS` beside them. Tokenising the whole page once is the peer.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use divan::{Bencher, black_box};
use ferrodex_core::preview::{Document, Group, Listing};
use ferrodex_core::{Hit, Library, Loader, SearchOptions};

const LARGE_PAGES: [&str; 5] = [
    "trait:std::iter::Iterator",
    "struct:std::vec::Vec",
    "primitive:u32",
    "trait:std::fmt::Debug",
    "trait:std::convert::From",
];

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output();
    let sysroot = String::from_utf8(sysroot.expect("rustc should run").stdout).expect("a path");
    let mut paths = vec![PathBuf::from(sysroot.trim()).join("share/doc/rust/html")];
    paths.extend(std::env::var_os("FERRODEX_BENCH_DOCS").iter().flat_map(std::env::split_paths));
    let open = |path| Loader::new().open(path).unwrap_or_else(|error| panic!("{error}"));
    Library::new(paths.iter().flat_map(open))
});

fn main() {
    divan::main();
}

fn best(query: &str) -> Hit {
    LIBRARY.search(query, &SearchOptions::default()).best().expect("std has it")
}

fn read(hit: &Hit) -> Listing {
    Listing::read(hit, &Document::read(hit, &LIBRARY), &LIBRARY)
}

fn groups(listing: &Listing) -> impl Iterator<Item = &Group> {
    listing.sections.iter().flat_map(|section| &section.groups)
}

#[divan::bench(args = LARGE_PAGES, sample_count = 30)]
fn open(bencher: Bencher, query: &str) {
    let hit = best(query);
    bencher.bench_local(|| read(&hit));
}

/// As a search in the page does.
#[divan::bench(args = LARGE_PAGES, sample_count = 10)]
fn open_and_read_every_row(bencher: Bencher, query: &str) {
    let hit = best(query);
    bencher.bench_local(|| {
        for group in groups(&read(&hit)) {
            black_box((group.header(), group.docs()));
            for member in group.members() {
                black_box((member.signature(), member.summary(), member.notes()));
            }
        }
    });
}

#[divan::bench(args = LARGE_PAGES, sample_count = 10)]
fn tokenise_the_page(bencher: Bencher, query: &str) {
    let hit = best(query);
    let page = hit.bundle().pages().expect("std has pages").join(hit.page());
    bencher.bench_local(|| {
        let html = std::fs::read_to_string(&page).expect("a page");
        html5gum::Tokenizer::new(&html).count()
    });
}
