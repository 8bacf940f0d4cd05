//! Whether the program was started from a terminal or by a click, and what follows from that.

use std::io::{self, IsTerminal};
use std::process::Command;

/// Whether nobody would see what goes to standard error.
#[cfg(unix)]
pub fn is_unread() -> bool {
    use std::os::unix::fs::FileTypeExt;
    const LAUNCHERS_MARKS: [&str; 3] =
        ["XDG_ACTIVATION_TOKEN", "DESKTOP_STARTUP_ID", "GIO_LAUNCHED_DESKTOP_FILE"];
    let is_from_finder = cfg!(target_os = "macos") && std::os::unix::process::parent_id() == 1;
    let is_from_menu = LAUNCHERS_MARKS.iter().any(|name| std::env::var_os(name).is_some());
    let is_piped = || std::fs::metadata("/dev/stderr").is_ok_and(|it| it.file_type().is_fifo());
    (is_from_finder || is_from_menu) && !io::stderr().is_terminal() && !is_piped()
}

/// Whether nobody would see what goes to standard error. A console that Explorer has opened closes
/// with the program.
#[cfg(windows)]
pub fn is_unread() -> bool {
    use std::os::windows::io::AsRawHandle;
    io::stderr().as_raw_handle().is_null() || (io::stderr().is_terminal() && has_own_console())
}

#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library has no way to ask this")]
fn has_own_console() -> bool {
    // SAFETY: it writes no more ids than the slice has room for.
    unsafe { windows::Win32::System::Console::GetConsoleProcessList(&mut [0; 2]) == 1 }
}

/// Closes the console that Windows has opened for this program alone.
pub fn close_own() {
    #[cfg(windows)]
    #[expect(unsafe_code, reason = "the standard library has no way to do this")]
    if has_own_console() {
        // SAFETY: it takes no argument, and the standard library copes with streams that are gone.
        _ = unsafe { windows::Win32::System::Console::FreeConsole() };
    }
}

/// Keeps Windows from opening a console for a program that the window starts.
pub fn without_window(command: &mut Command) -> &mut Command {
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(command, CREATE_NO_WINDOW);
    }
    command
}
