//! The `ferrodex` program.

// Keeps Windows from opening a console beside the window.
#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    ferrodex::run()
}
