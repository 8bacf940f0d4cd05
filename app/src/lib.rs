//! The window and the command line of Ferrodex. The engine is the crate `ferrodex-core`.

mod browser;
mod cli;
#[cfg(windows)]
mod console;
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
    console::join();
    cli::run()
}
