//! The command line: reads the arguments, runs one command and turns its outcome into an exit
//! status. Without a command, it starts the window.

mod answer;
mod args;
mod document;
mod export;
mod fetch;
mod info;
mod install;
mod json;
mod library;
mod line;
mod listing;
mod loading;
mod manual;
mod meter;
mod search;
mod show;
mod source_code;
mod table;
mod terminal;
mod zeal;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use crate::platform::console;
use crate::platform::home::Home;
use crate::platform::launch::Launch;
use args::{Cli, Command, DocsOption};

/// The exit status. Where several apply, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    NothingFound = 1,
    Failure = 2,
}

/// What the command line needs of the window.
#[derive(Clone, Copy)]
pub struct Screen {
    /// Returns when the window closes.
    pub open_window: fn(Launch) -> Result<()>,
    /// Shows a message in a box of the system's, and waits until that is closed.
    pub alert: fn(&str),
}

pub fn run(screen: Screen) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().collect();
    let refuse = |error: clap::Error| -> ! {
        if cfg!(windows) && console::is_unread() {
            (screen.alert)(&error.to_string());
        }
        error.exit()
    };
    let outcome = if arguments.first().is_some_and(zeal::is_called) {
        let launch = zeal::parse(arguments).unwrap_or_else(|error| refuse(error));
        open_window(screen, || Ok(launch))
    } else {
        dispatch(args::parse(arguments).unwrap_or_else(|error| refuse(error)), screen)
    };
    let status = outcome.unwrap_or_else(|error| {
        // A reader such as `head` has seen enough.
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|it| it.kind() == io::ErrorKind::BrokenPipe)
        {
            return Status::Success;
        }
        terminal::report(error);
        Status::Failure
    });
    ExitCode::from(status as u8)
}

/// Whoever has clicked an icon gets an error in a box.
fn open_window(screen: Screen, launch: impl FnOnce() -> Result<Launch>) -> Result<Status> {
    let is_unread = console::is_unread();
    console::close_own();
    let outcome = launch().and_then(screen.open_window);
    if let Some(error) = outcome.as_ref().err().filter(|_| is_unread) {
        (screen.alert)(&format!("{error:#}"));
    }
    outcome.map(|()| Status::Success)
}

fn dispatch(cli: Cli, screen: Screen) -> Result<Status> {
    let Some(command) = cli.command else {
        return open_window(screen, || {
            if let Some(first) = cli.paths.first() {
                refuse_stray_word(first)?;
            }
            Ok(Launch { paths: cli.paths, query: cli.query })
        });
    };
    match command {
        Command::Search(args) => search::run(&Home::from_env()?, &args),
        Command::Show(args) => show::run(&Home::from_env()?, &args),
        Command::Info { docs, json } => info::run(&Home::from_env()?, &docs, json),
        Command::Add { paths } => library::add(&Home::from_env()?, &paths),
        Command::Fetch(args) => fetch::run(&Home::from_env()?, &args),
        Command::Remove { paths } => library::remove(&Home::from_env()?, &paths),
        Command::Export { docs, out } => export::run(&Home::from_env()?, &docs, &out),
        Command::Mcp { docs, project } => serve_assistant(&docs, project.as_deref()),
        Command::Completions { shell } => print_file(&manual::completions(shell)),
        Command::Manual => print_file(&manual::page()?),
        Command::InstallDesktop(args) => install::run(&args),
    }
}

fn serve_assistant(docs: &DocsOption, project: Option<&Path>) -> Result<Status> {
    let home = Home::from_env()?;
    if let Some(folder) = project {
        std::env::set_current_dir(folder).with_context(|| folder.display().to_string())?;
    }
    crate::mcp::serve(&home, &docs.paths)?;
    Ok(Status::Success)
}

/// `ferrodex serch push` or `ferrodex push` should not open a window that complains of paths.
fn refuse_stray_word(first: &Path) -> Result<()> {
    let word = first.to_string_lossy();
    let is_word = word.chars().all(|letter| letter.is_alphanumeric() || "_-".contains(letter));
    ensure!(
        !is_word || first.exists(),
        "{word}: no such command, file or folder\n\
         To look it up, run `ferrodex search {word}`. `ferrodex --help` lists the commands."
    );
    Ok(())
}

fn print_file(content: &[u8]) -> Result<Status> {
    let mut out = io::stdout().lock();
    out.write_all(content)?;
    out.flush()?;
    Ok(Status::Success)
}
