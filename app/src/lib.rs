//! The window and the command line of Ferrodex.

mod discover;
mod home;
mod instance;
mod store;
mod window;
