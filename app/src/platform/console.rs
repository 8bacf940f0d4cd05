//! On Windows, a program that opens no console of its own prints nowhere until it joins the one
//! that it was started from.

#![expect(unsafe_code, reason = "the standard library has no way to do this")]

use windows_sys::Win32::Foundation::INVALID_HANDLE_VALUE;
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, FreeConsole, GetStdHandle, STD_ERROR_HANDLE,
    STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, SetStdHandle,
};

/// Does nothing if there is no such console. What is piped or redirected stays so, although
/// joining may point all three streams at the console.
pub fn join() {
    // SAFETY: these calls take no memory, and the handles that are set are the process's own.
    unsafe {
        let streams = [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE];
        let given = streams.map(|stream| (stream, GetStdHandle(stream)));
        AttachConsole(ATTACH_PARENT_PROCESS);
        for (stream, handle) in given {
            if !handle.is_null() && handle != INVALID_HANDLE_VALUE {
                SetStdHandle(stream, handle);
            }
        }
    }
}

/// Ctrl+C in a console, or its closing, ends every program that has joined it.
pub fn leave() {
    // SAFETY: it takes no argument, and the standard library copes with streams that are gone.
    unsafe { FreeConsole() };
}
