//! The window.

mod theme;
