//! The desktop portal, through which a Linux desktop serves programs on the session's bus.

use std::pin::Pin;
use std::task::Poll;

use zbus::export::futures_core::Stream;
use zbus::proxy::SignalStream;
use zbus::{Connection, Message, Proxy};

pub const ROOT: &str = "/org/freedesktop/portal/desktop";

pub async fn proxy(
    bus: &Connection,
    path: &str,
    interface: &'static str,
) -> zbus::Result<Proxy<'static>> {
    Proxy::new(bus, "org.freedesktop.portal.Desktop", path.to_owned(), interface).await
}

/// `None` once the connection has closed.
pub async fn next(signals: &mut SignalStream<'_>) -> Option<Message> {
    std::future::poll_fn(|cx| Pin::new(&mut *signals).poll_next(cx)).await
}

/// Waits until one of the two has something, or has ended.
pub async fn either(one: &mut (impl Stream + Unpin), other: &mut (impl Stream + Unpin)) {
    std::future::poll_fn(|cx| {
        let is_ready = Pin::new(&mut *one).poll_next(cx).is_ready()
            || Pin::new(&mut *other).poll_next(cx).is_ready();
        if is_ready { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}
