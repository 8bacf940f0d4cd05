//! A Cargo workspace whose dependencies are vendored, so that the real cargo builds it offline. The
//! tests of both crates use it.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Writes its files into `root`.
pub fn write_marina(root: &Path) {
    let files = include_str!("marina.txt").replace('\r', "");
    for file in files.split("=== ").skip(1) {
        let (name, text) = file.split_once('\n').unwrap();
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), text).unwrap();
    }
}

/// The cargo that runs the tests, which under Wine is not the one that built them.
pub fn cargo_program() -> std::ffi::OsString {
    std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into())
}

/// Returns what cargo prints.
pub fn cargo(root: &Path, arguments: &[&str]) -> String {
    let mut cargo = Command::new(cargo_program());
    cargo.args(arguments).arg("--offline").current_dir(root);
    let run = cargo.env_remove("CARGO_TARGET_DIR").env_remove("CARGO_BUILD_TARGET_DIR").output();
    let run = run.unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap()
}

pub fn replace_in(file: &Path, old: &str, new: &str) {
    let text = fs::read_to_string(file).unwrap();
    assert!(text.contains(old), "{old}");
    fs::write(file, text.replacen(old, new, 1)).unwrap();
}

/// Cargo's variables for the target folder would send a project's docs to the tests' own. If one is
/// set, this runs the calling test anew without it, and returns true.
pub fn was_run_apart() -> bool {
    let redirections = ["CARGO_TARGET_DIR", "CARGO_BUILD_TARGET_DIR"];
    if redirections.iter().all(|name| std::env::var_os(name).is_none()) {
        return false;
    }
    let mut this_test = Command::new(std::env::current_exe().unwrap());
    this_test.args([std::thread::current().name().unwrap(), "--exact"]);
    let run = this_test.env_remove(redirections[0]).env_remove(redirections[1]).output().unwrap();
    let report = String::from_utf8_lossy(&run.stdout);
    assert!(report.contains("1 passed"), "{report}");
    true
}
