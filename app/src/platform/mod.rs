//! What Ferrodex needs of the system, whichever front end runs: folders, toolchains, threads, other
//! processes and the browser.

pub mod browser;
pub mod console;
#[cfg(unix)]
pub mod cut_files;
mod dash_url;
pub mod discover;
pub mod editor;
pub mod given_path;
pub mod home;
pub mod instance;
pub mod launch;
pub mod link_handlers;
pub mod memory;
pub mod priority;
pub mod process_tree;
pub mod queue;
pub mod task;
pub mod writers;
