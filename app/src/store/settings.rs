//! `settings.json`: how the window looks and behaves.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub theme: ThemeChoice,
    pub zoom_percent: u16,
    /// Width and height, in the desktop's logical pixels.
    pub window_size: [u16; 2],
    pub maximized: bool,
    pub show_library: bool,
    /// In points.
    pub library_width: u16,
    pub show_preview: bool,
    /// The preview's part of the width that it shares with the results.
    pub preview_percent: u8,
    pub hide_deprecated: bool,
    pub hide_unstable: bool,
    /// Whether opened items are remembered, listed and ranked higher.
    pub use_history: bool,
    /// Whether one click on a row opens the browser, and not only a double click.
    pub click_opens: bool,
    /// The global shortcut that shows and hides the window; empty for none.
    pub hotkey: String,
    /// The command that opens `{file}` at `{line}`; empty to have an editor found.
    pub editor: String,
    /// Whether to run on Wayland itself where XWayland is there too.
    pub native_wayland: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: ThemeChoice::System,
            zoom_percent: 100,
            window_size: [1200, 740],
            maximized: false,
            show_library: true,
            library_width: 240,
            show_preview: true,
            preview_percent: 67,
            hide_deprecated: false,
            hide_unstable: false,
            use_history: true,
            click_opens: false,
            hotkey: "Ctrl+Alt+R".to_owned(),
            editor: String::new(),
            native_wayland: false,
        }
    }
}

impl super::StoredFile for Settings {
    const FILE: &'static str = "settings.json";
    const HAS_INDEPENDENT_FIELDS: bool = true;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ThemeChoice {
    #[serde(alias = "System")]
    System,
    #[serde(alias = "Light")]
    Light,
    #[serde(alias = "Dark")]
    Dark,
}
