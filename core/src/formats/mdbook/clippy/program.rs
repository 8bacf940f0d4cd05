//! Runs a program of the toolchain for what it prints.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::base::{Error, ErrorKind, Result, files, limits};

pub(super) fn path(folder: &Path, name: &str) -> PathBuf {
    folder.join(name).with_extension(std::env::consts::EXE_EXTENSION)
}

/// It fails with [`ErrorKind::Io`] where the system was at fault, so that another try may succeed.
pub(super) fn output(program: &Path, arguments: &[&str]) -> Result<String> {
    let refused = |cause: &dyn std::fmt::Display| Error::new(ErrorKind::Io, program, cause);
    let mut command = Command::new(program);
    // In a project's folder it would read that project's settings.
    command.args(arguments).current_dir(files::folder_of(program));
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    let mut child = command.spawn().map_err(|error| refused(&error))?;
    let (stdout, (sender, receiver)) = (child.stdout.take(), mpsc::channel());
    // Without the thread, nothing is received.
    _ = thread::Builder::new().spawn(move || {
        let mut bytes = Vec::new();
        let read = stdout.map(|it| it.take(limits::CLIPPY_OUTPUT + 1).read_to_end(&mut bytes));
        _ = sender.send(read.and_then(Result::ok).map(|_| bytes));
    });
    let printed = receiver.recv_timeout(Duration::from_secs(limits::CLIPPY_SECONDS));
    _ = child.kill();
    _ = child.wait();
    match printed {
        Ok(Some(bytes)) if bytes.len() as u64 > limits::CLIPPY_OUTPUT => {
            Err(files::too_large(program, limits::CLIPPY_OUTPUT))
        }
        Ok(Some(bytes)) => Ok(String::from_utf8_lossy(&bytes).into_owned()),
        _ => Err(refused(&format!("gave no answer within {} seconds", limits::CLIPPY_SECONDS))),
    }
}
