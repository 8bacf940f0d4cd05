//! The global hotkey on X11. The `global-hotkey` crate, which serves the other systems, wakes
//! twenty times a second there; this thread sleeps until the key is pressed.

use std::sync::Arc;

use global_hotkey::hotkey::{Code, HotKey, Modifiers};
use x11rb::connection::Connection;
use x11rb::errors::ReplyError;
use x11rb::protocol::xproto::{ConnectionExt, Grab, GrabMode, Keycode, Keysym, ModMask, Window};
use x11rb::protocol::{ErrorKind, Event};
use x11rb::rust_connection::RustConnection;

use super::TAKEN;

pub struct Grabber {
    connection: Arc<RustConnection>,
    root: Window,
}

impl Grabber {
    pub fn new(on_press: impl Fn() + Send + Sync + 'static) -> Result<Self, String> {
        let (connection, screen) =
            RustConnection::connect(None).map_err(|error| error.to_string())?;
        let root = connection.setup().roots[screen].root;
        let connection = Arc::new(connection);
        let events = connection.clone();
        std::thread::spawn(move || {
            // A held key repeats as a release and a press that have the same time.
            let mut released_at = None;
            while let Ok(event) = events.wait_for_event() {
                match event {
                    Event::KeyRelease(release) => released_at = Some(release.time),
                    Event::KeyPress(press) if released_at != Some(press.time) => on_press(),
                    _ => {}
                }
            }
        });
        Ok(Self { connection, root })
    }

    pub fn release(&mut self) {
        _ = self.connection.ungrab_key(Grab::ANY, self.root, ModMask::ANY);
        _ = self.connection.flush();
    }

    pub fn grab(&mut self, hotkey: HotKey) -> Result<(), String> {
        let keycode = keysym(hotkey.key).and_then(|keysym| self.keycode(keysym));
        let keycode =
            keycode.ok_or("Use a letter, a digit, an F key or Space that this keyboard has.")?;
        let masks = [
            (Modifiers::SHIFT, ModMask::SHIFT),
            (Modifiers::CONTROL, ModMask::CONTROL),
            (Modifiers::ALT, ModMask::M1),
            (Modifiers::META, ModMask::M4),
        ];
        let held = masks.into_iter().filter(|(modifier, _)| hotkey.mods.contains(*modifier));
        let held = held.fold(ModMask::default(), |all, (_, mask)| all | mask);
        // To X11, a key with Caps Lock or Num Lock on is another key.
        let locks = [ModMask::default(), ModMask::LOCK, ModMask::M2, ModMask::LOCK | ModMask::M2];
        let grabbed = locks.into_iter().try_for_each(|lock| {
            let mode = GrabMode::ASYNC;
            self.connection.grab_key(false, self.root, held | lock, keycode, mode, mode)?.check()
        });
        grabbed.map_err(|error| {
            self.release();
            match error {
                ReplyError::X11Error(error) if error.error_kind == ErrorKind::Access => {
                    TAKEN.to_owned()
                }
                error => error.to_string(),
            }
        })
    }

    fn keycode(&self, keysym: Keysym) -> Option<Keycode> {
        let (first, last) =
            (self.connection.setup().min_keycode, self.connection.setup().max_keycode);
        let map =
            self.connection.get_keyboard_mapping(first, last - first + 1).ok()?.reply().ok()?;
        let keys = map.keysyms.chunks(usize::from(map.keysyms_per_keycode).max(1));
        (first..=last)
            .zip(keys)
            .find(|(_, symbols)| symbols.contains(&keysym))
            .map(|(code, _)| code)
    }
}

/// X11's number for a key. That of a printable character is its code in ASCII.
fn keysym(key: Code) -> Option<Keysym> {
    const BEFORE_F1: Keysym = 0xFFBD;
    let name = key.to_string();
    let character = match key {
        Code::Space => ' ',
        Code::Backquote => '`',
        Code::Backslash => '\\',
        Code::BracketLeft => '[',
        Code::BracketRight => ']',
        Code::Comma => ',',
        Code::Equal => '=',
        Code::Minus => '-',
        Code::Period => '.',
        Code::Quote => '\'',
        Code::Semicolon => ';',
        Code::Slash => '/',
        _ => match name.strip_prefix("Key").or(name.strip_prefix("Digit")) {
            Some(character) => character.parse::<char>().ok()?.to_ascii_lowercase(),
            None => return Some(BEFORE_F1 + name.strip_prefix('F')?.parse::<Keysym>().ok()?),
        },
    };
    Some(character.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_have_the_numbers_of_keysymdef() {
        let keys =
            [Code::KeyR, Code::Digit7, Code::Space, Code::F1, Code::F12, Code::Fn, Code::Enter];
        let numbers = [Some(0x72), Some(0x37), Some(0x20), Some(0xFFBE), Some(0xFFC9), None, None];
        assert_eq!(keys.map(keysym), numbers);
    }
}
