//! The global hotkey on Windows and macOS.

use global_hotkey::hotkey::HotKey;
use global_hotkey::{Error, GlobalHotKeyEvent, GlobalHotKeyManager, HotKeyState};

use super::TAKEN;

/// There can be only one, and it must be made on the main thread.
pub struct Grabber {
    manager: GlobalHotKeyManager,
    held: Option<HotKey>,
}

impl Grabber {
    pub fn new(on_press: impl Fn() + Send + Sync + 'static) -> Result<Self, String> {
        let manager = GlobalHotKeyManager::new().map_err(|error| error.to_string())?;
        GlobalHotKeyEvent::set_event_handler(Some(move |event: GlobalHotKeyEvent| {
            if event.state == HotKeyState::Pressed {
                on_press();
            }
        }));
        Ok(Self { manager, held: None })
    }

    pub fn release(&mut self) {
        if let Some(held) = self.held.take() {
            _ = self.manager.unregister(held);
        }
    }

    pub fn grab(&mut self, hotkey: HotKey) -> Result<(), String> {
        self.manager.register(hotkey).map_err(|error| match error {
            Error::AlreadyRegistered(_) => TAKEN.to_owned(),
            error => error.to_string(),
        })?;
        self.held = Some(hotkey);
        Ok(())
    }
}
