//! Real docs for tests, made from the fixture crates by the installed `rustdoc`.

#[path = "../../core/tests/projects/mod.rs"]
#[allow(dead_code, reason = "each crate of tests uses a part of it")]
pub mod projects;

use std::fs;
use std::path::Path;
use std::process::Command;

/// Makes `out` look like a toolchain's docs: the zoo, with the books of `core/tests/books` beside it.
pub fn toolchain_docs(out: &Path) {
    document(out, "zoo");
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../core/tests/books/shelf"), out);
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy(&from, &to) } else { _ = fs::copy(from, to).unwrap() }
    }
}

/// Documents `core/tests/crates/<name>.rs` into `out`.
pub fn document(out: &Path, name: &str) {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("../core/tests/crates");
    let mut rustdoc = Command::new("rustdoc");
    rustdoc.args(["--edition", "2021", "--cap-lints", "allow", "--crate-version", "1.2.3", "-o"]);
    let output = rustdoc.arg(out).arg(crates.join(format!("{name}.rs"))).output();
    let output = output.expect("rustdoc should be installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// Writes the docset `Snake.docset` into `folder`, and gives its path.
pub fn docset(folder: &Path) -> std::path::PathBuf {
    const PAGE: &str = "<dl><dt id=juggle>juggle(balls)<dd><p>Keeps <a href=#Ring.toss>three</a> up.</dl>\
                        <dl><dt id=Ring.toss>toss()<dd><p>Throws a ring.<p>It spins all the way.</dl>";
    const INDEX: &str = "CREATE TABLE searchIndex(name, type, path); INSERT INTO searchIndex VALUES \
                         ('juggle', 'Macro', 'a.html#juggle'), ('act.Ring.toss', 'Method', 'a.html#Ring.toss')";
    let root = folder.join("Snake.docset");
    let resources = root.join("Contents/Resources");
    std::fs::create_dir_all(resources.join("Documents")).unwrap();
    std::fs::write(resources.join("Documents/a.html"), PAGE).unwrap();
    let list = "<plist><dict><key>CFBundleName</key><string>Snake</string></dict></plist>";
    std::fs::write(root.join("Contents/Info.plist"), list).unwrap();
    rusqlite::Connection::open(resources.join("docSet.dsidx"))
        .unwrap()
        .execute_batch(INDEX)
        .unwrap();
    root
}
