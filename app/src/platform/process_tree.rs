//! A program that ends, with all that it started, when it is no longer wanted.

use std::io;
use std::process::{Child, Command, ExitStatus};

/// Dropping it ends the processes.
pub struct ProcessTree {
    /// The program, then whatever watches over it.
    processes: Vec<Child>,
}

impl ProcessTree {
    /// A shell leads the program's process group, and kills the group when its input closes. So
    /// the program also ends when Ferrodex is killed.
    #[cfg(unix)]
    pub fn spawn(mut command: Command) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", "read line; kill -s KILL 0"]).stdin(std::process::Stdio::piped());
        let leader = shell.process_group(0).spawn()?;
        command.process_group(leader.id().cast_signed());
        let mut tree = Self { processes: vec![leader] };
        tree.processes.insert(0, command.spawn()?);
        Ok(tree)
    }

    /// Cargo keeps what it starts in a job, which ends with it.
    #[cfg(windows)]
    pub fn spawn(mut command: Command) -> io::Result<Self> {
        Ok(Self { processes: vec![super::console::without_window(&mut command).spawn()?] })
    }

    /// How the program ended, once it has.
    pub fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        self.processes[0].try_wait()
    }
}

impl Drop for ProcessTree {
    fn drop(&mut self) {
        let mut processes = std::mem::take(&mut self.processes);
        _ = processes[0].kill();
        // Waiting for the shell closes its input, which is its signal to kill the whole group.
        std::thread::spawn(move || {
            for process in processes.iter_mut().rev() {
                _ = process.wait();
            }
        });
    }
}
