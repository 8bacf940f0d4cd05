//! The window.

mod preview;
mod theme;
