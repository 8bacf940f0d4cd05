//! The `ferrodex` program.

// Keeps Windows from opening a console beside the window.
#![windows_subsystem = "windows"]

use std::process::ExitCode;

/// The whole of the library's released API, which must keep this type.
const RUN: fn() -> ExitCode = ferrodex::run;

fn main() -> ExitCode {
    RUN()
}
