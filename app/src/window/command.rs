//! Everything that the user can ask for. A [`Command`] has a name and mostly a shortcut, which feed
//! the keyboard, the menus, the palette and the help. Views return an [`Action`], and the app applies
//! it.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers};
use ferrodex_core::preview::Link;
use ferrodex_core::{Hit, ItemId, Project};

use super::page::PageAction;
use super::tabs::TabId;
use super::tree::TreeAction;
use crate::session::fetch::Request;
use crate::store::{BuildSwitch, Settings};

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
/// On macOS, Option and an arrow moves the text cursor by a word.
const ALT: Modifiers =
    if cfg!(target_os = "macos") { Modifiers::ALT.plus(CTRL) } else { Modifiers::ALT };

macro_rules! commands {
    ($($group:ident $title:literal {
        $($name:ident $label:literal $($modifiers:ident $key:ident)?,)*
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

            pub fn shortcut(self) -> Option<KeyboardShortcut> {
                match self {
                    $($(Command::$name => None$(.or(Some(KeyboardShortcut::new($modifiers, Key::$key))))?,)*)*
                }
            }
        }
    };
}

commands! {
    ITEM "The selected item" {
        Open "Open in browser" NONE Enter,
        OpenOnline "Open online page" SHIFT Enter,
        OpenSource "Open source in browser" CTRL_SHIFT S,
        OpenInNewTab "Open in a new tab" CTRL Enter,
        CopyPath "Copy path" CTRL Y,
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
        NextTab "Next tab of results" NONE Tab,
        PreviousTab "Previous tab of results" SHIFT Tab,
    }
    SEARCH "Search" {
        Escape "Clear the box, then hide" NONE Escape,
        SelectQuery "Select the query" CTRL L,
        FilterCrate "Filter by crate" CTRL K,
        HideDeprecated "Hide deprecated items" CTRL_SHIFT D,
        HideUnstable "Hide unstable items" CTRL_SHIFT N,
    }
    PREVIEW "Getting around" {
        Back "Back" ALT ArrowLeft,
        Forward "Forward" ALT ArrowRight,
        Read "Go to the docs, or back to the list" CTRL R,
        MoveFocus "Go round search, docs and library" NONE F6,
        DocsAlone "Give the docs the whole window" NONE F11,
        TogglePreview "Show or hide the docs" CTRL P,
    }
    TABS "Tabs" {
        NewTab "New tab" CTRL T,
        CloseTab "Close tab" CTRL W,
        CloseOtherTabs "Close other tabs",
        ReopenTab "Reopen closed tab" CTRL_SHIFT T,
        NextPage "Next tab" CTRL PageDown,
        PreviousPage "Previous tab" CTRL PageUp,
        SideBySide "Two pages side by side, or one" CTRL Backslash,
        OtherSide "Go to the other side" CTRL J,
        MoveToOtherSide "Move tab to the other side" CTRL_SHIFT J,
    }
    NUMBERED "Tabs by number" {
        Page1 "Go to tab 1" CTRL Num1,
        Page2 "Go to tab 2" CTRL Num2,
        Page3 "Go to tab 3" CTRL Num3,
        Page4 "Go to tab 4" CTRL Num4,
        Page5 "Go to tab 5" CTRL Num5,
        Page6 "Go to tab 6" CTRL Num6,
        Page7 "Go to tab 7" CTRL Num7,
        Page8 "Go to tab 8" CTRL Num8,
        LastPage "Go to the last tab" CTRL Num9,
    }
    PAGE "The page" {
        Find "Find in the page" CTRL F,
        FindNext "Find next" NONE F3,
        FindPrevious "Find previous" SHIFT F3,
        FilterMembers "Filter the members" CTRL M,
        UnfoldAll "Unfold or fold all members" CTRL_SHIFT U,
        NextSection "Next section" CTRL ArrowDown,
        PreviousSection "Previous section" CTRL ArrowUp,
        PreviewDown "Scroll the docs down" SHIFT PageDown,
        PreviewUp "Scroll the docs up" SHIFT PageUp,
        Parent "Go to the parent" ALT ArrowUp,
        ToggleSource "Show the source or the docs" CTRL U,
        OpenInEditor "Open in editor" CTRL_SHIFT E,
        CopyExample "Copy the example" CTRL_SHIFT Y,
    }
    READER "With the keyboard in the docs" {
        LineDown "Scroll down" NONE ArrowDown,
        LineUp "Scroll up" NONE ArrowUp,
        ScreenDown "Scroll a page down" NONE PageDown,
        ScreenUp "Scroll a page up" NONE PageUp,
        Top "Go to the top" NONE Home,
        Bottom "Go to the end" NONE End,
        NextStop "Next link, member or example" NONE Tab,
        PreviousStop "Previous link, member or example" SHIFT Tab,
        Follow "Follow the link, or open the member" NONE Enter,
        FollowInNewTab "Follow it in a new tab" CTRL Enter,
        Unfold "Unfold the member" NONE ArrowRight,
        Fold "Fold the member" NONE ArrowLeft,
    }
    LIBRARY "Library" {
        ToggleLibrary "Show or hide the library" CTRL B,
        Reveal "Reveal in the library" CTRL_SHIFT R,
        AddFolders "Add folders…" CTRL O,
        AddFiles "Add files…" CTRL_SHIFT O,
        TypePath "Type a path…" CTRL_SHIFT A,
        GetDocs "Get docs for a crate…" CTRL G,
        BuildDocs "Build the project's docs",
        NextSet "Switch to the next set" CTRL E,
        Reload "Reload all docs" NONE F5,
    }
    WINDOW "Window" {
        Palette "All commands" CTRL_SHIFT P,
        Help "Help" NONE F1,
        Settings "Settings" CTRL Comma,
        ZoomIn "Zoom in" CTRL Plus,
        ZoomOut "Zoom out" CTRL Minus,
        ZoomReset "Actual size" CTRL Num0,
        Quit "Quit" CTRL Q,
    }
}

/// Further keys, which people know from browsers. Cmd+Tab is the system's on macOS.
const SECOND_SHORTCUTS: [(Command, Modifiers, Key); 4] = [
    (Command::ScreenDown, NONE, Key::Space),
    (Command::ScreenUp, SHIFT, Key::Space),
    (Command::NextPage, Modifiers::CTRL, Key::Tab),
    (Command::PreviousPage, Modifiers::CTRL.plus(SHIFT), Key::Tab),
];

impl Command {
    pub fn all() -> impl Iterator<Item = Command> {
        Self::GROUPS.iter().flat_map(|(_, commands)| commands.iter().copied())
    }

    /// The commands that have this key. Who has the keyboard decides between them.
    pub fn for_key(key: Key, modifiers: Modifiers) -> impl Iterator<Item = Command> {
        let key = if key == Key::Equals { Key::Plus } else { key };
        // Whether these keys need Shift depends on the keyboard's layout.
        let is_digit = key.name().starts_with(|first: char| first.is_ascii_digit());
        let shift = modifiers.shift && key != Key::Plus && !is_digit;
        let held = Modifiers { shift, ..modifiers };
        let first = Self::all().filter_map(|command| {
            command.shortcut().map(|it| (command, it.modifiers, it.logical_key))
        });
        first
            .chain(SECOND_SHORTCUTS)
            .filter(move |(_, modifiers, its_key)| {
                *its_key == key && held.matches_exact(*modifiers)
            })
            .map(|(command, ..)| command)
    }

    /// Whether it acts on the rows or on the page that they lead to, and so must wait for those of
    /// the query as typed.
    pub fn needs_rows(self) -> bool {
        let groups =
            [Self::ITEM, Self::LIST, Self::PREVIEW, Self::TABS, Self::NUMBERED, Self::PAGE];
        groups.iter().any(|group| group.contains(&self))
    }

    /// Whether holding its key down does it again and again.
    pub fn repeats(self) -> bool {
        use Command::*;
        let scrolls = matches!(self, LineDown | LineUp | ScreenDown | ScreenUp);
        let steps = matches!(self, NextStop | PreviousStop | NextSection | PreviousSection);
        let others = matches!(self, PreviewDown | PreviewUp | FindNext | FindPrevious);
        Self::LIST.contains(&self) || scrolls || steps || others || matches!(self, ZoomIn | ZoomOut)
    }

    /// The shortcut as a person reads it; empty if there is none.
    pub fn keys(self) -> String {
        let Some(KeyboardShortcut { modifiers, logical_key }) = self.shortcut() else {
            return String::new();
        };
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
    RemoveBookmark(ItemId),
    SetQuery(String),
    SelectRow(usize),
    /// Selects a row, and sees to it that its docs are in sight.
    ReadRow(usize),
    PickTab(usize),
    OnlyCrate(Option<String>),
    OpenUrl(String),
    CopyText(String),
    /// Copies without a confirmation, as the code's own button gives one.
    CopyCode(String),
    Navigate(Navigation),
    /// As `Navigate`, but in a tab of its own.
    NavigateInNewTab(Navigation),
    Tab(TabAction),
    /// For the page that returned it.
    Page(PageAction),
    Tree(TreeAction),
    OpenInEditor(PathBuf, usize),
    /// A short message for the status bar.
    Confirm(String),
    AddDocs(PathBuf),
    RemoveDocs(PathBuf),
    SwitchDocs(PathBuf, bool),
    /// Switches on exactly these docs.
    UseOnly(Vec<PathBuf>),
    NameSet,
    SaveSet(String),
    RemoveSet(String),
    Build(Project),
    SwitchBuild(Project, BuildSwitch, bool),
    CancelBuild,
    CloseBuild,
    Fetch(FetchAction),
    ChangeSettings(Settings),
    ClearHistory,
    Dismiss(String),
    CloseDialog,
}

pub enum FetchAction {
    /// For a build, this first asks whether the crate's code may run.
    Start(Request),
    /// The user has said so.
    Confirmed(Request),
    /// Downloads all that this lock file names.
    LockFile(PathBuf),
    Cancel,
    Close,
}

pub enum TabAction {
    Show(TabId),
    /// Also gives its page the keyboard.
    Enter(TabId),
    Close(TabId),
    /// Puts a tab in the place of another.
    Move {
        tab: TabId,
        to: TabId,
    },
    /// One of [`Command::TABS`], for this tab rather than the active one.
    Run(TabId, Command),
    Page(TabId, PageAction),
}

/// A move to another page.
#[derive(Clone)]
pub enum Navigation {
    Link(Link),
    Item(Hit),
}

impl From<Navigation> for Action {
    fn from(navigation: Navigation) -> Self {
        Action::Navigate(navigation)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::window::keyboard::Focus;

    #[test]
    fn each_shortcut_runs_its_own_command_and_is_in_the_guide() {
        let guide = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/window.md");
        let guide = std::fs::read_to_string(guide).unwrap();
        for command in Command::all() {
            let Some(KeyboardShortcut { modifiers, logical_key: key }) = command.shortcut() else {
                continue;
            };
            let press = egui::Event::Key {
                key,
                physical_key: None,
                pressed: true,
                repeat: false,
                modifiers,
            };
            let is_for_reader = Command::READER.contains(&command);
            let focus = if is_for_reader { Focus::Docs } else { Focus::SearchBox };
            assert_eq!(focus.command_of(&press), Some(command));
            let keys = format!("`{}`", command.keys());
            let is_told = guide.contains(&keys) || Command::NUMBERED.contains(&command);
            assert!(cfg!(target_os = "macos") || is_told, "{keys}");
        }
    }
}
