//! Whether the window is on screen: showing it, hiding it, and the hotkey that does both. It hides
//! only while a hotkey can bring it back.

use std::time::{Duration, Instant};

use egui::{Event, ViewportCommand};
use global_hotkey::hotkey::{HotKey, Modifiers};

use super::desktop::{Desktop, DisplayServer};

/// winit ignores a request for focus until the window is mapped, so it is repeated.
const FOCUS_TRIES: u8 = 20;
const FOCUS_INTERVAL: Duration = Duration::from_millis(50);

/// The most that keys are ignored for, should a desktop never say that the window has the keyboard.
const LONGEST_RETURN: Duration = Duration::from_millis(500);

const HOTKEY_PRESS: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(
    not(any(test, target_os = "linux")),
    expect(dead_code, reason = "only Linux has portals")
)]
pub enum HotkeyState {
    #[default]
    Off,
    Active,
    /// The desktop's portal has yet to answer.
    Asking,
    /// The portal holds a key for us, which it describes so.
    Granted(String),
    /// The desktop lets no program take a global key.
    Unavailable,
    Refused(String),
}

#[derive(Default)]
pub struct Presence {
    /// Kept here because egui reports a hidden window as visible.
    is_hidden: bool,
    /// When the window came out of hiding, until it has been given the keyboard.
    returning_since: Option<Instant>,
    focus_tries: u8,
    focus_lost_at: Option<Instant>,
    hotkey_text: Option<String>,
    hotkey: HotkeyState,
}

impl Presence {
    pub fn hotkey(&self) -> &HotkeyState {
        &self.hotkey
    }

    pub fn is_hidden(&self) -> bool {
        self.is_hidden
    }

    /// Whether the user is working in the window. On X11 the press of a global hotkey itself takes
    /// the keyboard away for a moment.
    pub fn is_in_front(&self) -> bool {
        !self.is_hidden && self.focus_lost_at.is_none_or(|at| at.elapsed() < HOTKEY_PRESS)
    }

    /// Returns true when the window has just been given the keyboard back.
    pub fn track_focus(&mut self, ctx: &egui::Context) -> bool {
        if ctx.input(|input| input.viewport().focused == Some(false)) {
            self.focus_lost_at.get_or_insert_with(Instant::now);
            return false;
        }
        self.focus_lost_at.take().is_some()
    }

    /// While the window returns from hiding, how many of this frame's events are from before it hid.
    /// A summons takes another way than keys do and can overtake them.
    pub fn overtaken_events(&mut self, ctx: &egui::Context) -> Option<usize> {
        self.returning_since.take_if(|since| since.elapsed() > LONGEST_RETURN);
        self.returning_since?;
        ctx.input(|input| {
            let focus = input.events.iter().position(|it| *it == Event::WindowFocused(true));
            self.returning_since.take_if(|_| focus.is_some());
            Some(focus.unwrap_or(input.events.len()))
        })
    }

    /// Registers the hotkey that the settings name, if that has changed.
    pub fn set_hotkey(&mut self, ctx: &egui::Context, text: &str, desktop: &mut dyn Desktop) {
        if self.hotkey_text.as_deref() == Some(text) {
            return;
        }
        self.hotkey_text = Some(text.to_owned());
        let state = match parse_hotkey(text) {
            Ok(key) => desktop.set_hotkey(key),
            Err(cause) => {
                desktop.set_hotkey(None);
                HotkeyState::Refused(cause)
            }
        };
        self.note_hotkey(ctx, state, desktop);
    }

    pub fn note_hotkey(&mut self, ctx: &egui::Context, state: HotkeyState, desktop: &dyn Desktop) {
        self.hotkey = state;
        if self.is_hidden && !self.can_hide(desktop) {
            self.show(ctx, desktop, None);
        }
    }

    /// `token` is a Wayland desktop's leave to take the keyboard.
    pub fn show(&mut self, ctx: &egui::Context, desktop: &dyn Desktop, token: Option<&str>) {
        if std::mem::take(&mut self.is_hidden) {
            self.returning_since = Some(Instant::now());
        }
        ctx.send_viewport_cmd(ViewportCommand::Visible(true));
        ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
        ctx.send_viewport_cmd(ViewportCommand::Focus);
        if desktop.display_server() != DisplayServer::Wayland {
            self.focus_tries = FOCUS_TRIES;
        } else if !token.is_some_and(|token| desktop.activate(token)) {
            let attention = egui::UserAttentionType::Informational;
            ctx.send_viewport_cmd(ViewportCommand::RequestUserAttention(attention));
        }
        ctx.request_repaint();
    }

    pub fn can_hide(&self, desktop: &dyn Desktop) -> bool {
        matches!(self.hotkey, HotkeyState::Active | HotkeyState::Granted(_))
            && desktop.display_server() != DisplayServer::Wayland
    }

    pub fn hide_if_summonable(&mut self, ctx: &egui::Context, desktop: &dyn Desktop) {
        if self.can_hide(desktop) {
            self.is_hidden = true;
            self.focus_tries = 0;
            desktop.keep_place();
            ctx.send_viewport_cmd(ViewportCommand::Visible(false));
        }
    }

    /// Goes on asking for the keyboard until the window has it.
    pub fn poll(&mut self, ctx: &egui::Context, desktop: &dyn Desktop) {
        if self.focus_tries == 0 {
            return;
        }
        // On the first try, egui may still report the focus from before the window was hidden.
        let has_focus = ctx.input(|input| input.viewport().focused == Some(true));
        self.focus_tries =
            if has_focus && self.focus_tries < FOCUS_TRIES { 0 } else { self.focus_tries - 1 };
        if self.focus_tries > 0 {
            desktop.raise();
            ctx.send_viewport_cmd(ViewportCommand::Focus);
            ctx.request_repaint_after(FOCUS_INTERVAL);
        }
    }
}

/// Reads a key such as `Ctrl+Alt+R`. Empty text is no key.
pub fn parse_hotkey(text: &str) -> Result<Option<HotKey>, String> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    let key: HotKey = text
        .parse()
        .map_err(|_| format!("“{text}” is not a key. Write it like Ctrl+Alt+R or Super+F9."))?;
    let is_function_key =
        key.key.to_string().strip_prefix('F').is_some_and(|n| n.parse::<u8>().is_ok());
    if (key.mods - Modifiers::SHIFT).is_empty() && !is_function_key {
        return Err("Add Ctrl, Alt or Super, or no other program could use this key.".to_owned());
    }
    Ok(Some(key))
}
