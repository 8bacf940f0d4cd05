//! Gives the Windows programs their icon. `scripts/make-assets` makes the resource file.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=icon.res");
    if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|linker| linker == "msvc") {
        let package = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
        println!("cargo::rustc-link-arg-bins={package}/icon.res");
    }
}
