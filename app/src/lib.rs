//! The window and the command line of Ferrodex. The engine is the crate `ferrodex-core`.

mod browser;
mod cli;
mod discover;
mod home;
mod instance;
mod store;
#[cfg(test)]
mod testing;
mod text;
mod window;

/// Runs the program with the arguments of this process.
pub fn run() -> std::process::ExitCode {
    #[cfg(windows)]
    attach_console();
    cli::run()
}

/// A program that opens no console of its own prints nowhere until it joins the one that it was
/// started from. Output that is piped or redirected is left as it is.
#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library has no way to do this")]
fn attach_console() {
    const PARENT_PROCESS: u32 = u32::MAX;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        // It takes no pointer, and does nothing if there is no such console.
        safe fn AttachConsole(process: u32) -> i32;
    }
    AttachConsole(PARENT_PROCESS);
}
