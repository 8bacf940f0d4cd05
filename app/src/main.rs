//! The `ferrodex` program.

use std::process::ExitCode;

/// The whole of the library's released API, which must keep this type.
const RUN: fn() -> ExitCode = ferrodex::run;

fn main() -> ExitCode {
    RUN()
}
