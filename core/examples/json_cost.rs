//! Compares loading a folder of rustdoc JSON with merely parsing it into `serde_json::Value`.
//!
//! ```sh
//! rustup +nightly component add rust-docs-json
//! cargo run --release --example json_cost -- \
//!     "$(rustc +nightly --print sysroot)/share/doc/rust/json"
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;
use std::time::Instant;
use std::{env, fs};

use ferrodex_core::Loader;

const RUNS: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or("give a folder of rustdoc JSON")?);
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        files.extend(Some(entry?.path()).filter(|file| file.extension() == Some("json".as_ref())));
    }
    match env::args().nth(2).as_deref() {
        Some("value") => parse(&files)?,
        Some(_) => load(&folder)?,
        None => {
            let size: u64 = files.iter().flat_map(fs::metadata).map(|file| file.len()).sum();
            println!("{} MB of JSON", size / 1_000_000);
            // Each in a new process, so that none reuses memory that another was given.
            for contender in ["value", "ferrodex"].repeat(RUNS) {
                Command::new(env::current_exe()?).arg(&folder).arg(contender).status()?;
            }
        }
    }
    Ok(())
}

fn parse(files: &[PathBuf]) -> Result<(), Box<dyn Error>> {
    let (start, mut values) = (Instant::now(), Vec::new());
    for file in files {
        values.push(serde_json::from_str::<serde_json::Value>(&fs::read_to_string(file)?)?);
    }
    report("serde_json::Value", start);
    Ok(())
}

fn load(folder: &Path) -> ferrodex_core::Result<()> {
    let (start, read) = (Instant::now(), Once::new());
    let loader = Loader::new().on_progress(move |progress| {
        if progress.stage != "Reading" {
            read.call_once(|| report("Ferrodex, read", start));
        }
    });
    let _bundles = loader.open(folder)?;
    report("Ferrodex, indexed", start);
    Ok(())
}

fn report(what: &str, start: Instant) {
    let memory = peak_megabytes().map(|peak| format!(", at most {peak} MB")).unwrap_or_default();
    println!("{what:18} {:5} ms{memory}", start.elapsed().as_millis());
}

/// On Linux only.
fn peak_megabytes() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? * 1024 / 1_000_000)
}
