//! Runs `cargo doc` in a project, collecting its output. Building runs the project's code, so only
//! a click starts it.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

const LINES_KEPT: usize = 2000;
const LINE_LENGTH: u64 = 2000;

pub struct Build {
    pub project: PathBuf,
    pub lines: VecDeque<String>,
    pub state: BuildState,
    output: Receiver<String>,
    child: Option<Child>,
}

#[derive(Clone, PartialEq)]
pub enum BuildState {
    Running,
    Succeeded,
    Cancelled,
    Failed(String),
}

impl Build {
    pub fn start(ctx: &egui::Context, project: &Path) -> Self {
        let (sender, output) = mpsc::channel();
        let ctx = ctx.clone();
        let started = spawn(project).map(|(child, pipe)| {
            std::thread::spawn(move || {
                let mut pipe = BufReader::new(pipe);
                let mut line = Vec::new();
                while (&mut pipe)
                    .take(LINE_LENGTH)
                    .read_until(b'\n', &mut line)
                    .is_ok_and(|n| n > 0)
                {
                    _ = sender.send(String::from_utf8_lossy(&line).replace(char::is_control, ""));
                    line.clear();
                    ctx.request_repaint();
                }
            });
            child
        });
        let (child, state) = match started {
            Ok(child) => (Some(child), BuildState::Running),
            Err(error) => {
                (None, BuildState::Failed(format!("cargo could not be started: {error}")))
            }
        };
        Self { project: project.to_owned(), lines: VecDeque::new(), state, output, child }
    }

    /// Returns true when the build has just ended.
    pub fn poll(&mut self, ctx: &egui::Context) -> bool {
        self.lines.extend(self.output.try_iter());
        self.lines.drain(..self.lines.len().saturating_sub(LINES_KEPT));
        let Some(child) = &mut self.child else { return false };
        self.state = match child.try_wait() {
            Ok(None) => {
                ctx.request_repaint_after(Duration::from_millis(200));
                return false;
            }
            Ok(Some(status)) if status.success() => BuildState::Succeeded,
            Ok(Some(status)) => BuildState::Failed(format!("cargo doc failed ({status})")),
            Err(error) => BuildState::Failed(format!("cargo doc was lost: {error}")),
        };
        self.child = None;
        true
    }

    pub fn cancel(&mut self) {
        let Some(mut child) = self.child.take() else { return };
        // Cargo leads a group with the compilers and build scripts. On Windows it ends them itself.
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            _ = kill_process_group(Pid::from_child(&child), Signal::KILL);
        }
        _ = child.kill();
        std::thread::spawn(move || child.wait());
        self.state = BuildState::Cancelled;
    }
}

impl Drop for Build {
    fn drop(&mut self) {
        self.cancel();
    }
}

fn spawn(project: &Path) -> io::Result<(Child, io::PipeReader)> {
    let (pipe, writer) = io::pipe()?;
    let mut command = Command::new(crate::discover::cargo());
    command.args(["doc", "--color", "never"]).current_dir(project);
    command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    Ok((command.spawn()?, pipe))
}
