//! `ferrodex fetch`: gets the docs of published crates into the library. An open window sees the change
//! in the stored file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Args, ValueHint};
use ferrodex_core::Project;

use super::line::{DIM, Line, PLAIN};
use super::meter::Meter;
use super::{Status, library, terminal};
use crate::platform::home::Home;
use crate::present::text::counted;
use crate::session::fetch::{
    Event, Failure, Fetched, Fetcher, Job, LockedCrates, Request, Route, Shelf, Size, Wanted,
};

#[derive(Debug, Args)]
pub struct FetchArgs {
    /// A crate, such as `uuid`, `uuid@1.10.0` for that very version, or `uuid@1` for the newest such
    #[arg(value_name = "NAME[@VERSION]", value_hint = ValueHint::Other)]
    #[arg(required_unless_present_any = ["lock_file", "update", "list"])]
    crates: Vec<Wanted>,

    /// Build the docs with cargo, which runs the build scripts of the crate and its dependencies
    #[arg(long)]
    build: bool,

    /// Every published crate that a Cargo.lock names [default: that of the project around this folder]
    #[arg(long, value_name = "PATH", num_args = 0..=1, default_missing_value = ".")]
    #[arg(value_hint = ValueHint::AnyPath)]
    lock_file: Option<PathBuf>,

    /// Bring the named fetched docs up to date, or all; those that were built, only with --build
    #[arg(long, conflicts_with = "lock_file")]
    update: bool,

    /// List the fetched docs with their sizes
    #[arg(long, conflicts_with_all = ["crates", "build", "lock_file", "update"])]
    list: bool,
}

pub fn run(home: &Home, args: &FetchArgs) -> Result<Status> {
    let fetcher = Fetcher::new(home);
    if args.list {
        return list(&fetcher.shelf);
    }
    let requests = if args.update { updates(&fetcher.shelf, args)? } else { requests(args)? };
    let mut status = Status::Success;
    for (position, request) in requests.iter().enumerate() {
        let meter = Arc::new(Meter::new());
        let place = if requests.len() > 1 {
            format!("[{}/{}] ", position + 1, requests.len())
        } else {
            String::new()
        };
        let outcome =
            fetcher.fetch(request, &job_on(meter.clone(), format!("{place}{}", request.wanted)));
        meter.clear();
        match outcome {
            Ok(fetched) => take_in(home, &fetcher.shelf, &fetched)?,
            Err(failure) => {
                status = Status::Failure;
                report(&failure);
                let left = requests.len() - position - 1;
                if failure.ends_all && left > 0 {
                    note(&format!("Stopped, with {} left.", counted(left, "crate")));
                    break;
                }
            }
        }
    }
    Ok(status)
}

fn requests(args: &FetchArgs) -> Result<Vec<Request>> {
    let route = if args.build { Route::Build } else { Route::Download };
    let mut requests: Vec<_> =
        args.crates.iter().map(|it| Request::new(it.clone(), route)).collect();
    if let Some(path) = &args.lock_file {
        let file = lock_file_at(path)?;
        let LockedCrates { requests: published, others } = LockedCrates::read(&file, route)?;
        if !others.is_empty() {
            note(&format!(
                "Left out, as they are from Git or another registry: {}",
                others.join(", ")
            ));
        }
        if published.is_empty() {
            note(&format!("{} names no published crate.", file.display()));
        }
        requests.extend(published);
    }
    Ok(requests)
}

/// The file itself, or that of the project around a folder or a manifest.
fn lock_file_at(path: &Path) -> Result<PathBuf> {
    if !path.is_dir() && !path.ends_with("Cargo.toml") {
        return Ok(path.to_owned());
    }
    let shown = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let project = Project::around(path)
        .with_context(|| format!("{}: not in a Cargo project", shown.display()))?;
    let file = project.lock_file();
    ensure!(file.exists(), "{}: no such file; `cargo generate-lockfile` makes it", file.display());
    Ok(file.to_owned())
}

fn updates(shelf: &Shelf, args: &FetchArgs) -> Result<Vec<Request>> {
    let mut held = if args.crates.is_empty() { shelf.list() } else { Vec::new() };
    for wanted in &args.crates {
        let named = shelf.named(wanted);
        ensure!(
            !named.is_empty(),
            "{wanted} has not been fetched; `ferrodex fetch {wanted}` does that"
        );
        held.extend(named);
    }
    if held.is_empty() {
        note("No docs have been fetched.");
    }
    let mut requests = Vec::new();
    for (folder, record) in held {
        if record.route == Route::Build && !args.build {
            note(&format!(
                "{} {} was built, and is updated only with --build.",
                record.name, record.version
            ));
        } else {
            requests.extend(record.update(&folder));
        }
    }
    Ok(requests)
}

fn job_on(meter: Arc<Meter>, title: String) -> Job {
    Job::new(move |event| match event {
        Event::Stage(stage, fraction) => {
            let percent = fraction.map(|fraction| (fraction * 100.0) as u64);
            meter.show_stage(&format!("{title}: {stage}"), percent);
        }
        Event::Output(line) => {
            meter.clear();
            note(&line);
        }
    })
}

fn take_in(home: &Home, shelf: &Shelf, fetched: &Fetched) -> Result<()> {
    for warning in &fetched.warnings {
        terminal::warn(warning);
    }
    library::edit(home, |saved, lines| {
        fetched.library_edit()(saved);
        lines.push(format!("{}: {}", fetched.summary(), fetched.folder.display()));
    })?;
    if let Some(older) = &fetched.replaces {
        shelf.delete(older).map_err(|failure| anyhow!(failure.text))?;
        terminal::print(&[Line::new(PLAIN, &format!("Deleted {}", older.display()))])?;
    }
    Ok(())
}

fn report(failure: &Failure) {
    let mut text = failure.text.clone();
    for request in &failure.alternatives {
        let effect = match request.route {
            Route::Download => "downloads those docs",
            Route::Build => "builds the docs here, which runs the crate's build scripts",
        };
        text += &format!("\n`{}` {effect}.", request.command());
    }
    terminal::report(text);
}

fn list(shelf: &Shelf) -> Result<Status> {
    let held = shelf.list();
    let titles: Vec<String> =
        held.iter().map(|(_, it)| format!("{}@{}", it.name, it.version)).collect();
    let width = titles.iter().map(String::len).max().unwrap_or(0);
    let mut lines = Vec::new();
    for (title, (folder, record)) in titles.iter().zip(&held) {
        let how = if record.route == Route::Build { "built" } else { "downloaded" };
        let facts = format!("{title:width$}  {:>9}  {how:10}  ", record.size.to_string());
        lines.push(Line::new(PLAIN, &facts).with(DIM, &folder.to_string_lossy()));
    }
    let total = Size(held.iter().map(|(_, record)| record.size.0).sum());
    lines.push(Line::new(PLAIN, &format!("{total} in {}", counted(held.len(), "release"))));
    terminal::print(&lines)?;
    Ok(Status::Success)
}

fn note(text: &str) {
    terminal::tell(&Line::new(DIM, text));
}
