//! `ferrodex install-desktop`: what makes each system's desktop know the program.

mod app_bundle;
#[cfg(windows)]
mod start_menu;
mod xdg;

use std::path::Path;
use std::{fmt, fs, io};

use anyhow::{Context, Result};
use directories::BaseDirs;

use super::args::InstallDesktopArgs;
use super::line::{Line, PLAIN};
use super::{Status, terminal};

const DASH_SCHEMES: [&str; 2] = ["dash", "dash-plugin"];

/// Where it goes within a folder, and its content.
type File = (&'static str, Vec<u8>);

pub fn run(args: &InstallDesktopArgs) -> Result<Status> {
    match &args.prefix {
        Some(prefix) => {
            xdg::for_package(prefix, args)?;
            if cfg!(target_os = "macos") {
                app_bundle::install(prefix, true, args)?;
            }
        }
        #[cfg(windows)]
        None if cfg!(windows) => start_menu::install(args)?,
        None if cfg!(target_os = "macos") => app_bundle::for_user(args)?,
        None => xdg::for_user(args)?,
    }
    Ok(Status::Success)
}

fn user_folders() -> Result<BaseDirs> {
    BaseDirs::new().context("there is no home folder")
}

/// Writes or removes the files, and says so.
fn place(folder: &Path, files: Vec<File>, args: &InstallDesktopArgs) -> Result<()> {
    for (name, content) in files {
        let path = folder.join(name);
        let outcome = if args.remove { fs::remove_file(&path) } else { write(&path, &content) };
        report(path.display(), outcome, args)?;
    }
    Ok(())
}

fn write(path: &Path, content: &[u8]) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::write(path, content)
}

fn report(
    what: impl fmt::Display,
    outcome: io::Result<()>,
    args: &InstallDesktopArgs,
) -> Result<()> {
    let verb = if args.remove { "Removed" } else { "Wrote" };
    match outcome {
        // A reader that has seen enough must not leave the rest undone.
        Ok(()) => _ = terminal::print(&[Line::new(PLAIN, &format!("{verb} {what}"))]),
        Err(error) if args.remove && error.kind() == io::ErrorKind::NotFound => {}
        Err(error) => return Err(error).context(what.to_string()),
    }
    Ok(())
}

fn leave_links_to(other: impl fmt::Display) {
    let note = format!("Dash links stay with {other}. `--dash-links` takes them over.");
    terminal::tell(&Line::new(PLAIN, &note));
}
