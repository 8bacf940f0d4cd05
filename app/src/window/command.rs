//! Everything that the user can ask for. A [`Command`] has a name and a shortcut, which feed the
//! keyboard, the menus and the help. Views return an [`Action`], and the app applies it.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers};
use ferrodex_core::{Hit, Project};

use crate::store::{ItemRef, Settings};

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
/// On macOS, Option and an arrow moves the text cursor by a word.
const ALT: Modifiers =
    if cfg!(target_os = "macos") { Modifiers::ALT.plus(CTRL) } else { Modifiers::ALT };

macro_rules! commands {
    ($($group:ident $title:literal {
        $($name:ident $label:literal $modifiers:ident $key:ident,)*
    })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            $($($name,)*)*
        }

        impl Command {
            $(pub const $group: &[Command] = &[$(Command::$name,)*];)*
            /// Every command, under the headings of the help.
            pub const GROUPS: &[(&str, &[Command])] = &[$(($title, Self::$group),)*];

            pub fn label(self) -> &'static str {
                match self {
                    $($(Command::$name => $label,)*)*
                }
            }

            pub fn shortcut(self) -> KeyboardShortcut {
                match self {
                    $($(Command::$name => KeyboardShortcut::new($modifiers, Key::$key),)*)*
                }
            }
        }
    };
}

commands! {
    ITEM "The selected item" {
        Open "Open in browser" NONE Enter,
        OpenOnline "Open online page" SHIFT Enter,
        OpenSource "Open source" CTRL_SHIFT S,
        CopyPath "Copy path" CTRL_SHIFT P,
        CopyUse "Copy use line" CTRL_SHIFT I,
        CopyLink "Copy link" CTRL_SHIFT L,
        Bookmark "Bookmark" CTRL D,
    }
    LIST "Results" {
        Next "Next row" NONE ArrowDown,
        Previous "Previous row" NONE ArrowUp,
        PageDown "Page down" NONE PageDown,
        PageUp "Page up" NONE PageUp,
        First "First row" CTRL Home,
        Last "Last row" CTRL End,
        NextTab "Next tab" NONE Tab,
        PreviousTab "Previous tab" SHIFT Tab,
    }
    SEARCH "Search" {
        Escape "Clear the box, then hide" NONE Escape,
        SelectQuery "Select the query" CTRL F,
        FilterCrate "Filter by crate" CTRL K,
        HideDeprecated "Hide deprecated items" CTRL_SHIFT D,
        HideUnstable "Hide unstable items" CTRL_SHIFT N,
    }
    PREVIEW "Preview" {
        TogglePreview "Show or hide the preview" CTRL P,
        PreviewDown "Scroll the preview down" SHIFT PageDown,
        PreviewUp "Scroll the preview up" SHIFT PageUp,
        Back "Back" ALT ArrowLeft,
        Forward "Forward" ALT ArrowRight,
    }
    LIBRARY "Library" {
        ToggleLibrary "Show or hide the library" CTRL B,
        AddFolders "Add folders…" CTRL O,
        AddFiles "Add files…" CTRL_SHIFT O,
        TypePath "Type a path…" CTRL L,
        NextSet "Switch to the next set" CTRL E,
        Reload "Reload all docs" NONE F5,
        MoveFocus "Go to the library's controls" NONE F6,
    }
    WINDOW "Window" {
        Help "Help" NONE F1,
        Settings "Settings" CTRL Comma,
        ZoomIn "Zoom in" CTRL Plus,
        ZoomOut "Zoom out" CTRL Minus,
        ZoomReset "Actual size" CTRL Num0,
        Quit "Quit" CTRL Q,
    }
}

impl Command {
    pub fn for_key(key: Key, modifiers: Modifiers) -> Option<Command> {
        // Which of these keys need Shift depends on the keyboard's layout.
        let (key, modifiers) = match key {
            Key::Equals | Key::Plus => (Key::Plus, Modifiers { shift: false, ..modifiers }),
            Key::Num0 => (key, Modifiers { shift: false, ..modifiers }),
            _ => (key, modifiers),
        };
        let mut all = Self::GROUPS.iter().flat_map(|(_, commands)| commands.iter().copied());
        all.find(|command| {
            let shortcut = command.shortcut();
            shortcut.logical_key == key && modifiers.matches_exact(shortcut.modifiers)
        })
    }

    /// Whether it acts on the rows, and so must wait for those of the query as typed.
    pub fn needs_rows(self) -> bool {
        Self::ITEM.contains(&self) || Self::LIST.contains(&self)
    }

    /// Whether holding its key down does it again and again.
    pub fn repeats(self) -> bool {
        use Command::*;
        Self::LIST.contains(&self) || matches!(self, PreviewDown | PreviewUp | ZoomIn | ZoomOut)
    }

    /// The shortcut as a person reads it.
    pub fn keys(self) -> String {
        let KeyboardShortcut { modifiers, logical_key } = self.shortcut();
        let key = match logical_key {
            Key::ArrowUp => "↑",
            Key::ArrowDown => "↓",
            Key::ArrowLeft => "←",
            Key::ArrowRight => "→",
            Key::Escape => "Esc",
            Key::Minus => "-",
            Key::PageUp => "PgUp",
            Key::PageDown => "PgDn",
            key => key.symbol_or_name(),
        };
        let held = egui::ModifierNames::NAMES.format(&modifiers, cfg!(target_os = "macos"));
        if held.is_empty() { key.to_owned() } else { format!("{held}+{key}") }
    }
}

pub enum Action {
    Run(Command),
    /// One of [`Command::ITEM`], for this item rather than the selected one.
    RunOn(Command, Hit),
    RemoveBookmark(ItemRef),
    SetQuery(String),
    SelectRow(usize),
    PickTab(usize),
    OnlyCrate(Option<String>),
    OpenUrl(String),
    CopyText(String),
    AddDocs(PathBuf),
    RemoveDocs(PathBuf),
    SwitchDocs(PathBuf, bool),
    /// Switches on exactly these docs.
    UseOnly(Vec<PathBuf>),
    NameSet,
    SaveSet(String),
    RemoveSet(String),
    Build(Project),
    CancelBuild,
    CloseBuild,
    ChangeSettings(Settings),
    ClearHistory,
    Dismiss(String),
    CloseDialog,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_shortcut_runs_its_own_command_and_is_in_the_guide() {
        let guide = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/window.md");
        let guide = std::fs::read_to_string(guide).unwrap();
        for command in Command::GROUPS.iter().flat_map(|(_, commands)| *commands) {
            let shortcut = command.shortcut();
            assert_eq!(Command::for_key(shortcut.logical_key, shortcut.modifiers), Some(*command));
            let keys = format!("`{}`", command.keys());
            assert!(cfg!(target_os = "macos") || guide.contains(&keys), "{keys}");
        }
    }
}
