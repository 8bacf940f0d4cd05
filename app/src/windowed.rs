//! `ferrodexw`: the same program for Windows' shortcuts and links, which opens no console.

#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    ferrodex::run()
}
