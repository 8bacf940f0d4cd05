//! The window and the command line of Ferrodex. The engine is the crate `ferrodex-core`.

mod cli;
#[cfg(test)]
mod layers;
mod mcp;
mod platform;
mod present;
mod session;
mod store;
#[cfg(test)]
mod testing;
mod window;

/// Runs the program with the arguments of this process.
pub fn run() -> std::process::ExitCode {
    #[cfg(unix)]
    platform::cut_files::explain_when_fatal();
    cli::run(cli::Screen { open_window: window::run, alert: window::alert })
}
