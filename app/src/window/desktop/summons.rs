//! Calls for the window from outside it, which may come before it is open.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, OnceLock};

use crate::platform::instance::Request;
use crate::platform::task::Waker;
use crate::window::presence::HotkeyState;

pub enum Summons {
    /// With an activation token, if the desktop gives one.
    Hotkey(Option<String>),
    #[cfg_attr(
        not(any(test, target_os = "linux")),
        expect(dead_code, reason = "only portals answer late")
    )]
    HotkeyAnswer(HotkeyState),
    Launch(Request),
}

#[derive(Clone)]
pub struct Summoner {
    sender: Sender<Summons>,
    window: Arc<OnceLock<egui::Context>>,
    hurry: Arc<OnceLock<Waker>>,
}

impl Summoner {
    pub fn new() -> (Self, Receiver<Summons>) {
        let (sender, receiver) = mpsc::channel();
        (Self { sender, window: Arc::default(), hurry: Arc::default() }, receiver)
    }

    pub fn wake_with(&self, ctx: &egui::Context) {
        _ = self.window.set(ctx.clone());
    }

    /// Adds a quicker way to wake the window, which is for summons alone.
    #[cfg(target_os = "linux")]
    pub fn hurry_with(&self, waker: Waker) {
        _ = self.hurry.set(waker);
    }

    pub fn send(&self, summons: Summons) {
        _ = self.sender.send(summons);
        self.waker().wake();
        self.hurry.get().into_iter().for_each(Waker::wake);
    }

    /// Wakes the window, once there is one.
    pub fn waker(&self) -> Waker {
        let window = Arc::clone(&self.window);
        Waker::new(move || window.get().into_iter().for_each(|it| it.request_repaint()))
    }
}
