//! Raises the window on Wayland by an activation token. winit takes one only for a new window, so
//! this speaks the protocol itself, on winit's connection.

#![expect(unsafe_code, reason = "winit lends its connection and its surface only as pointers")]

use std::ffi::c_void;
use std::ptr::NonNull;

use wayland_backend::client::{Backend, ObjectId};
use wayland_client::globals::{GlobalListContents, registry_queue_init};
use wayland_client::protocol::wl_registry::{self, WlRegistry};
use wayland_client::protocol::wl_surface::WlSurface;
use wayland_client::{Connection, Dispatch, Proxy, QueueHandle, delegate_noop};
use wayland_protocols::xdg::activation::v1::client::xdg_activation_v1::XdgActivationV1;
use winit::raw_window_handle::{
    HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle,
};

/// It must be used only within the calls that eframe makes to the app, as the window is open then.
pub struct Surface {
    display: NonNull<c_void>,
    surface: NonNull<c_void>,
}

impl Surface {
    /// `None` on X11.
    pub fn of(window: &eframe::CreationContext) -> Option<Self> {
        match (window.display_handle().ok()?.as_raw(), window.window_handle().ok()?.as_raw()) {
            (RawDisplayHandle::Wayland(display), RawWindowHandle::Wayland(window)) => {
                Some(Self { display: display.display, surface: window.surface })
            }
            _ => None,
        }
    }

    pub fn activate(&self, token: &str) -> anyhow::Result<()> {
        // A message that does not fit Wayland's buffer, or that holds a NUL, would end the program.
        anyhow::ensure!(token.len() <= 1024 && !token.contains('\0'), "that is no token");
        // SAFETY: both pointers are those of the open window, and what is made of them ends here.
        let (backend, surface) = unsafe {
            let surface = ObjectId::from_ptr(WlSurface::interface(), self.surface.as_ptr().cast())?;
            (Backend::from_foreign_display(self.display.as_ptr().cast()), surface)
        };
        let connection = Connection::from_backend(backend);
        let (globals, queue) = registry_queue_init::<Deaf>(&connection)?;
        let activation: XdgActivationV1 = globals.bind(&queue.handle(), 1..=1, ())?;
        activation.activate(token.to_owned(), &WlSurface::from_id(&connection, surface)?);
        activation.destroy();
        Ok(connection.flush()?)
    }
}

/// No event is of interest.
struct Deaf;

delegate_noop!(Deaf: ignore XdgActivationV1);

impl Dispatch<WlRegistry, GlobalListContents> for Deaf {
    fn event(
        _: &mut Self,
        _: &WlRegistry,
        _: wl_registry::Event,
        _: &GlobalListContents,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}
