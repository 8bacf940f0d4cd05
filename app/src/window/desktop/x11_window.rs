//! What a window that is summoned must ask of X11 beyond what winit does.

use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use x11rb::connection::Connection;
use x11rb::errors::ReplyError;
use x11rb::properties::{WmSizeHints, WmSizeHintsSpecification};
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ClientMessageEvent, ConnectionExt, EXPOSE_EVENT, EventMask, ExposeEvent, Window,
};
use x11rb::rust_connection::RustConnection;

/// Marks a request as the user's own. A program's may be refused as stealing the keyboard.
const FROM_USER: u32 = 2;
const ALL_DESKTOPS: u32 = u32::MAX;

x11rb::atom_manager! {
    Atoms: AtomsCookie { _NET_ACTIVE_WINDOW, _NET_CURRENT_DESKTOP, _NET_WM_DESKTOP, }
}

pub struct X11Window {
    connection: RustConnection,
    atoms: Atoms,
    root: Window,
    window: Window,
}

impl X11Window {
    /// `None` on Wayland itself.
    pub fn of(creation: &eframe::CreationContext) -> Option<Self> {
        let RawWindowHandle::Xlib(handle) = creation.window_handle().ok()?.as_raw() else {
            return None;
        };
        let (connection, screen) = RustConnection::connect(None).ok()?;
        let atoms = Atoms::new(&connection).ok()?.reply().ok()?;
        let root = connection.setup().roots[screen].root;
        Some(Self { connection, atoms, root, window: Window::try_from(handle.window).ok()? })
    }

    /// Brings about a frame at once. For a window out of sight, eframe puts off a repaint by a tenth
    /// of a second, in which the first letters would go to another program.
    pub fn expose(&self) -> Result<(), ReplyError> {
        let event =
            ExposeEvent { response_type: EXPOSE_EVENT, window: self.window, ..Default::default() };
        self.connection.send_event(false, self.window, EventMask::EXPOSURE, event)?.check()
    }

    /// A window that has been hidden is placed as a new one, unless its place counts as the user's.
    pub fn keep_place(&self) -> Result<(), ReplyError> {
        let hints = WmSizeHints::get_normal_hints(&self.connection, self.window)?.reply()?;
        // The window's own position is used, not these numbers.
        let position = Some((WmSizeHintsSpecification::UserSpecified, 0, 0));
        let hints = WmSizeHints { position, ..hints.unwrap_or_default() };
        hints.set_normal_hints(&self.connection, self.window)?.check()
    }

    /// Fetches the window to the virtual desktop in sight, and gives it the keyboard.
    pub fn raise(&self) -> Result<(), ReplyError> {
        let own = self.number(self.window, self.atoms._NET_WM_DESKTOP)?;
        let current = self.number(self.root, self.atoms._NET_CURRENT_DESKTOP)?;
        if let Some((own, current)) = own.zip(current)
            && own != current
            && own != ALL_DESKTOPS
        {
            self.ask(self.atoms._NET_WM_DESKTOP, [current, FROM_USER])?;
        }
        self.ask(self.atoms._NET_ACTIVE_WINDOW, [FROM_USER, x11rb::CURRENT_TIME])
    }

    fn number(&self, holder: Window, name: Atom) -> Result<Option<u32>, ReplyError> {
        let property =
            self.connection.get_property(false, holder, name, AtomEnum::CARDINAL, 0, 1)?;
        Ok(property.reply()?.value32().and_then(|mut numbers| numbers.next()))
    }

    fn ask(&self, request: Atom, [first, second]: [u32; 2]) -> Result<(), ReplyError> {
        let event = ClientMessageEvent::new(32, self.window, request, [first, second, 0, 0, 0]);
        let to_window_manager = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
        self.connection.send_event(false, self.root, to_window_manager, event)?.check()
    }
}
