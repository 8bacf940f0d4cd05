//! Finds the docs that nobody has to add: the toolchain's, and those of the Cargo project around
//! the current folder.
//!
//! `rustc --print sysroot` takes longer than a whole search, and through rustup it may start a
//! download or a compiler that a project names. So rustup's choice of toolchain is worked out from
//! its files, and `rustc` is run only when it is not rustup's and its docs are not beside it.

mod rustup;
mod sysroot;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use self::rustup::Rustup;
use self::sysroot::docs_in;
pub use self::sysroot::sysroot_of;
use crate::platform::home::env_path;

/// The std docs of the toolchain that is active in the current folder, as a canonical path.
pub fn std_docs() -> Option<PathBuf> {
    let folder = std::env::current_dir().unwrap_or_default();
    let by_rustup = || {
        let chosen = std::env::var("RUSTUP_TOOLCHAIN").ok().filter(|name| !name.is_empty());
        Rustup::from_env()?.active_docs(chosen, &folder)
    };
    match on_path("rustc") {
        Some(rustc) if !is_rustup_proxy(&rustc) => docs_of_compiler(&rustc).or_else(by_rustup),
        // Programs started from a desktop menu often lack `~/.cargo/bin` in their PATH.
        _ => by_rustup(),
    }
}

/// The std docs of every toolchain that rustup has installed, by name.
pub fn toolchain_docs() -> Vec<PathBuf> {
    let toolchains = Rustup::from_env().map(|rustup| rustup.toolchains()).unwrap_or_default();
    let docs: BTreeSet<_> = toolchains.iter().filter_map(|sysroot| docs_in(sysroot)).collect();
    docs.into_iter().collect()
}

/// The folder of the programs of the toolchain that has these docs. Any folder can be made to look
/// like a toolchain, so it must be one that rustup has installed or that is on the PATH.
pub fn clippy_of(docs: &Path) -> Option<PathBuf> {
    let sysroot = sysroot_of(docs)?;
    let is_it = |folder: &Path| dunce::canonicalize(folder).is_ok_and(|folder| folder == sysroot);
    let toolchains = Rustup::from_env().map(|rustup| rustup.toolchains()).unwrap_or_default();
    let is_on_path = || {
        let driver = on_path("clippy-driver").and_then(|driver| driver.canonicalize().ok());
        driver.is_some_and(|driver| driver.ancestors().nth(2).is_some_and(is_it))
    };
    (toolchains.iter().any(|it| is_it(it)) || is_on_path()).then(|| sysroot.join("bin"))
}

/// The `cargo` on the PATH, or else rustup's.
pub fn cargo() -> PathBuf {
    let by_rustup = || {
        let home = env_path("CARGO_HOME").or_else(|| Some(std::env::home_dir()?.join(".cargo")))?;
        Some(program_in(&home.join("bin"), "cargo"))
    };
    on_path("cargo").or_else(by_rustup).unwrap_or_else(|| "cargo".into())
}

fn program_in(folder: &Path, name: &str) -> PathBuf {
    folder.join(name).with_extension(std::env::consts::EXE_EXTENSION)
}

fn on_path(program: &str) -> Option<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH")?)
        .filter(|folder| folder.is_absolute())
        .map(|folder| program_in(&folder, program))
        .find(|path| path.is_file())
}

/// A proxy is a link to, or a copy of, the `rustup` beside it.
fn is_rustup_proxy(rustc: &Path) -> bool {
    let size = |path: &Path| fs::metadata(path).ok().map(|metadata| metadata.len());
    rustc.parent().is_some_and(|folder| size(&program_in(folder, "rustup")) == size(rustc))
}

fn docs_of_compiler(rustc: &Path) -> Option<PathBuf> {
    let beside = rustc.canonicalize().ok().and_then(|rustc| docs_in(rustc.ancestors().nth(2)?));
    beside.or_else(|| {
        let output = super::console::without_window(&mut Command::new(rustc))
            .args(["--print", "sysroot"])
            .env("RUSTUP_AUTO_INSTALL", "0")
            .stdin(Stdio::null())
            .output()
            .ok()
            .filter(|output| output.status.success())?;
        docs_in(Path::new(str::from_utf8(&output.stdout).ok()?.trim()))
    })
}
