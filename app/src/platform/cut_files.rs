//! Indexes are mapped, and the system ends a process that reads a part of one that is gone.

/// From here on, that ends the process with a message and the status of an error. What the user has
/// stored is replaced in one step, and so is whole.
#[allow(unsafe_code)]
pub fn explain_when_fatal() {
    extern "C" fn explain(_: libc::c_int) {
        const MESSAGE: &str = "error: a file in Ferrodex's cache was cut short or became unreadable \
            while it was in use. Start Ferrodex again to rebuild it.\n";
        // SAFETY: both may be called in a signal handler, and the text is static.
        unsafe {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(2);
        }
    }
    // SAFETY: the handler has the type that the system expects, and never returns.
    unsafe { libc::signal(libc::SIGBUS, explain as extern "C" fn(_) as libc::sighandler_t) };
}
