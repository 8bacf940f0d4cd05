//! Real docs for tests, made from the fixture crates by the installed `rustdoc`.

use std::path::Path;
use std::process::Command;

/// Documents `core/tests/crates/<name>.rs` into `out`.
pub fn document(out: &Path, name: &str) {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("../core/tests/crates");
    let mut rustdoc = Command::new("rustdoc");
    rustdoc.args(["--edition", "2021", "--cap-lints", "allow", "--crate-version", "1.2.3", "-o"]);
    let output = rustdoc.arg(out).arg(crates.join(format!("{name}.rs"))).output();
    let output = output.expect("rustdoc should be installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
