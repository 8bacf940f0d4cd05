//! Compares loading a folder of rustdoc JSON with merely parsing it into `serde_json::Value`.
//!
//! ```sh
//! rustup +nightly component add rust-docs-json
//! cargo run --release --example json_cost -- "$(rustc +nightly --print sysroot)/share/doc/rust/json"
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{env, fs};

use ferrodex_core::Loader;

const RUNS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or("give a folder of rustdoc JSON")?);
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        files.extend(Some(entry?.path()).filter(|file| file.extension() == Some("json".as_ref())));
    }
    let size: u64 = files.iter().filter_map(|file| file.metadata().ok()).map(|it| it.len()).sum();

    let (mut reading, mut loading, mut parsing) = (Duration::MAX, Duration::MAX, Duration::MAX);
    for run in 0..RUNS {
        let (read, loaded) = load(&folder)?;
        (reading, loading) = (reading.min(read), loading.min(loaded));
        if run == 0
            && let Some(peak) = peak_memory()
        {
            println!(
                "{} MB of JSON; peak memory {} MB, {:.1} times that",
                size >> 20,
                peak >> 20,
                peak as f64 / size as f64
            );
        }
        let start = Instant::now();
        let mut values = Vec::new();
        for file in &files {
            values.push(serde_json::from_str::<serde_json::Value>(&fs::read_to_string(file)?)?);
        }
        parsing = parsing.min(start.elapsed());
    }
    println!("best of {RUNS}: serde_json::Value {parsing:.0?}");
    for (what, time) in [("reading", reading), ("reading and indexing", loading)] {
        println!("{what} {time:.0?}, {:.2} times that", time.div_duration_f64(parsing));
    }
    Ok(())
}

/// The times until the JSON is read, and until it can be searched, without a cache.
fn load(folder: &Path) -> ferrodex_core::Result<(Duration, Duration)> {
    let (start, read) = (Instant::now(), Arc::new(Mutex::new(Duration::MAX)));
    let noted = Arc::clone(&read);
    let loader = Loader::new().on_progress(move |progress| {
        if let Ok(mut read) = noted.lock()
            && progress.stage != "Reading"
        {
            *read = start.elapsed().min(*read);
        }
    });
    loader.open(folder)?;
    Ok((read.lock().map_or(Duration::MAX, |read| *read), start.elapsed()))
}

/// In bytes, on Linux.
fn peak_memory() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<u64>().ok()? << 10)
}
