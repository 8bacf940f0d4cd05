//! What the window starts from. Opening it takes longer than loading cached docs, so that begins first.

use std::sync::mpsc::Receiver;

use crate::platform::home::Home;
use crate::platform::instance::Request;
use crate::platform::task::Waker;
use crate::session::Session;
use crate::store::{Settings, Snapshot, Store};
use crate::window::desktop::Summons;

pub struct Startup {
    pub(super) home: Home,
    pub(super) request: Request,
    pub(super) summons: Receiver<Summons>,
    pub settings: Snapshot<Settings>,
    pub(super) session: Session,
    pub(super) waker: Waker,
}

impl Startup {
    pub fn read(home: &Home, request: Request, summons: Receiver<Summons>, waker: Waker) -> Self {
        let mut session = Session::in_background(home, &waker);
        session.docs.start_loading();
        let settings = Store::of(home).read();
        Self { home: home.clone(), request, summons, settings, session, waker }
    }
}
