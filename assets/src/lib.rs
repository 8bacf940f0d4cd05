//! The files that are built into Ferrodex. They are a crate because a package can hold nothing
//! from outside its own folder. `scripts/make-assets` makes the fonts and the PNG.

pub const INTER_REGULAR: &[u8] = include_bytes!("../fonts/Inter-Regular.otf");
pub const INTER_SEMI_BOLD: &[u8] = include_bytes!("../fonts/Inter-SemiBold.otf");
pub const INTER_ITALIC: &[u8] = include_bytes!("../fonts/Inter-Italic.otf");
pub const JETBRAINS_MONO_REGULAR: &[u8] = include_bytes!("../fonts/JetBrainsMono-Regular.ttf");
pub const JETBRAINS_MONO_BOLD: &[u8] = include_bytes!("../fonts/JetBrainsMono-Bold.ttf");

/// 256 pixels square.
pub const ICON_PNG: &[u8] = include_bytes!("../icon.png");
pub const ICON_SVG: &[u8] = include_bytes!("../icon.svg");

/// The menu entry for Linux and BSD, which starts the `ferrodex` on the `PATH`.
pub const DESKTOP_ENTRY: &str = include_str!("../ferrodex.desktop");
