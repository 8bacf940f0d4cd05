//! Runs `cargo doc` in a project, collecting its output. Building runs the project's code, so only
//! the user starts it: by a click, or by a save where they have switched that on.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::SystemTime;

use ferrodex_core::Project;

use super::project::ProjectStatus;
use crate::platform::process_tree::ProcessTree;
use crate::platform::task::{Task, Waker};

const LINES_KEPT: usize = 2000;
const LINE_LENGTH: u64 = 2000;

pub struct Build {
    pub project: Project,
    pub lines: VecDeque<String>,
    pub state: BuildState,
    /// Whether a save has started it, rather than a click.
    pub is_on_save: bool,
    output: Receiver<String>,
    cargo: Option<ProcessTree>,
    /// When it began, and how the docs stood then.
    before: Option<(SystemTime, Arc<ProjectStatus>)>,
    /// Records a success, which the build has not ended without.
    noting: Option<Task<()>>,
}

#[derive(Clone, PartialEq)]
pub enum BuildState {
    Running,
    Succeeded,
    Cancelled,
    Failed(String),
}

impl Build {
    pub(super) fn start(
        waker: &Waker,
        project: Project,
        arguments: &[String],
        status: Option<Arc<ProjectStatus>>,
    ) -> Self {
        let before = status.map(|status| (SystemTime::now(), status));
        let (sender, output) = mpsc::channel();
        let waker = waker.clone();
        let (cargo, state) = match spawn(&project, arguments) {
            Ok((cargo, pipe)) => {
                std::thread::spawn(move || forward_lines(pipe, &sender, &waker));
                (Some(cargo), BuildState::Running)
            }
            Err(error) => {
                (None, BuildState::Failed(format!("cargo could not be started: {error}")))
            }
        };
        Self {
            project,
            lines: VecDeque::new(),
            state,
            is_on_save: false,
            output,
            cargo,
            before,
            noting: None,
        }
    }

    /// Returns true when the build has just ended. Its end wakes nobody, so poll while it runs.
    pub fn poll(&mut self) -> bool {
        self.lines.extend(self.output.try_iter());
        self.lines.drain(..self.lines.len().saturating_sub(LINES_KEPT));
        if self.noting.as_mut().and_then(Task::take).is_some() {
            (self.noting, self.state) = (None, BuildState::Succeeded);
            return true;
        }
        let Some(cargo) = &mut self.cargo else { return false };
        self.state = match cargo.try_wait() {
            Ok(None) => return false,
            Ok(Some(status)) if status.success() => {
                let before = self.before.take();
                // Without the note, the docs' own times tell nearly the same.
                let note = move || _ = before.map(|(started, it)| it.files.note_build(started));
                self.noting = Some(Task::spawn(&Waker::default(), "noting the build", note));
                BuildState::Running
            }
            Ok(Some(status)) => BuildState::Failed(format!("cargo doc failed ({status})")),
            Err(error) => BuildState::Failed(format!("cargo doc was lost: {error}")),
        };
        self.cargo = None;
        !self.is_running()
    }

    pub fn cancel(&mut self) {
        if self.cargo.take().is_some() {
            self.state = BuildState::Cancelled;
        }
    }

    pub fn is_running(&self) -> bool {
        self.state == BuildState::Running
    }
}

pub(super) fn forward_lines(pipe: io::PipeReader, sender: &Sender<String>, waker: &Waker) {
    let mut pipe = BufReader::new(pipe);
    let mut line = Vec::new();
    while (&mut pipe).take(LINE_LENGTH).read_until(b'\n', &mut line).is_ok_and(|n| n > 0) {
        _ = sender.send(String::from_utf8_lossy(&line).replace(char::is_control, ""));
        line.clear();
        waker.wake();
    }
}

fn spawn(project: &Project, arguments: &[String]) -> io::Result<(ProcessTree, io::PipeReader)> {
    let (pipe, writer) = io::pipe()?;
    let mut command = cargo_in(project.working_folder());
    command.args(["doc", "--color", "never"]).args(arguments);
    command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
    Ok((ProcessTree::spawn(command)?, pipe))
}

/// Cargo, with the toolchain that it would have in a shell in that folder.
pub(super) fn cargo_in(folder: &std::path::Path) -> Command {
    let mut command = Command::new(crate::platform::discover::cargo());
    command.current_dir(folder);
    // Under `cargo run`, rustup passes down the toolchain that it chose for another folder.
    if std::env::var_os("RUSTUP_TOOLCHAIN_SOURCE").is_some_and(|source| source != "env") {
        command.env_remove("RUSTUP_TOOLCHAIN").env_remove("RUSTUP_TOOLCHAIN_SOURCE");
    }
    command
}
