//! The global hotkey on Wayland, which the desktop holds for us through its GlobalShortcuts portal.
//! The desktop may ask the user first, and may give another key than the one that was asked for.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use global_hotkey::hotkey::{Code, HotKey, Modifiers};
use zbus::zvariant::{DynamicType, OwnedObjectPath, OwnedValue, Value};
use zbus::{Connection, Proxy};

use super::{Summoner, Summons, portal};
use crate::window::presence::HotkeyState;

const DECLINED: &str = "The desktop has not given Ferrodex a key.";
const ENDED: &str = "The desktop has taken the key back.";

type Options<'a> = HashMap<&'a str, Value<'a>>;
type Results = HashMap<String, OwnedValue>;

pub struct Binder {
    summoner: Summoner,
    link: Arc<Mutex<Link>>,
}

/// Each key has a connection of its own, whose closing frees the key and ends its thread.
enum Link {
    Opening,
    Open(Connection),
    GivenUp,
}

impl Binder {
    pub fn new(summoner: Summoner) -> Self {
        Self { summoner, link: Arc::new(Mutex::new(Link::GivenUp)) }
    }

    pub fn bind(&mut self, hotkey: Option<HotKey>) -> HotkeyState {
        if let Link::Open(bus) = std::mem::replace(&mut *locked(&self.link), Link::GivenUp) {
            std::thread::spawn(|| pollster::block_on(bus.close()));
        }
        let Some(hotkey) = hotkey else { return HotkeyState::Off };
        self.link = Arc::new(Mutex::new(Link::Opening));
        let (link, summoner) = (self.link.clone(), self.summoner.clone());
        std::thread::spawn(move || {
            let send = |summons| {
                if !matches!(*locked(&link), Link::GivenUp) {
                    summoner.send(summons);
                }
            };
            let end = pollster::block_on(hold(&trigger(hotkey), &link, &send));
            send(Summons::HotkeyAnswer(
                end.map_or(HotkeyState::Unavailable, |cause| {
                    HotkeyState::Refused(cause.to_owned())
                }),
            ));
        });
        HotkeyState::Asking
    }
}

fn locked(link: &Mutex<Link>) -> MutexGuard<'_, Link> {
    link.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Passes on each press for as long as the key is ours, and then says why it no longer is.
async fn hold(
    trigger: &str,
    link: &Mutex<Link>,
    send: &impl Fn(Summons),
) -> zbus::Result<&'static str> {
    let bus = Connection::session().await?;
    match &mut *locked(link) {
        Link::GivenUp => return Ok(ENDED),
        link => *link = Link::Open(bus.clone()),
    }
    // Newer portals keep keys by the name of the desktop entry. Older ones lack this call.
    let registry =
        portal::proxy(&bus, portal::ROOT, "org.freedesktop.host.portal.Registry").await?;
    _ = registry.call_method("Register", &("ferrodex", Options::new())).await;

    let shortcuts =
        portal::proxy(&bus, portal::ROOT, "org.freedesktop.portal.GlobalShortcuts").await?;
    let mut presses = shortcuts.receive_signal("Activated").await?;
    let session = OwnedObjectPath::try_from(own_path(&bus, "session", "hotkey"))?;
    let Some(key) = bind(&shortcuts, &session, trigger).await? else { return Ok(DECLINED) };
    send(Summons::HotkeyAnswer(HotkeyState::Granted(key)));

    let (closing, session) =
        (bus.clone(), portal::proxy(&bus, &session, "org.freedesktop.portal.Session").await?);
    let mut closings = session.receive_signal("Closed").await?;
    let mut new_portals = shortcuts.receive_owner_changed().await?;
    // A hidden window must learn that no key will bring it back.
    let end = async move {
        portal::either(&mut closings, &mut new_portals).await;
        _ = closing.close().await;
    };
    let _watch = bus.executor().spawn(end, "the end of the hotkey's session");
    while let Some(press) = portal::next(&mut presses).await {
        let (_, _, _, details): (OwnedObjectPath, String, u64, Results) =
            press.body().deserialize()?;
        send(Summons::Hotkey(text_in(&details, "activation_token")));
    }
    Ok(ENDED)
}

/// Gives the desktop's words for the key that it has bound.
async fn bind(
    shortcuts: &Proxy<'_>,
    session: &OwnedObjectPath,
    trigger: &str,
) -> zbus::Result<Option<String>> {
    let options = |method: &'static str| {
        Options::from([("handle_token", method.into()), ("session_handle_token", "hotkey".into())])
    };
    if request(shortcuts, "CreateSession", &(options("CreateSession"),)).await?.is_none() {
        return Ok(None);
    }
    let about = [("description", "Show Ferrodex".into()), ("preferred_trigger", trigger.into())];
    // A desktop keeps the key of an id that it knows, so another key needs another id.
    let wanted = vec![(format!("show {trigger}"), Options::from(about))];
    let body = (session, wanted, "", options("BindShortcuts"));
    let results = request(shortcuts, "BindShortcuts", &body).await?;
    let Some(bound) = results.and_then(|mut it| it.remove("shortcuts")) else { return Ok(None) };
    let bound = Vec::<(String, Results)>::try_from(bound)?;
    let key = bound.first().and_then(|(_, about)| text_in(about, "trigger_description"));
    Ok(key.filter(|key| !key.is_empty()))
}

/// A portal answers by a signal, at a path that ends in the call's `handle_token`. Here that is the
/// method's name. `None` if the user or the desktop has refused.
async fn request(
    portal: &Proxy<'_>,
    method: &str,
    body: &(impl serde::Serialize + DynamicType),
) -> zbus::Result<Option<Results>> {
    let bus = portal.connection();
    let request =
        portal::proxy(bus, &own_path(bus, "request", method), "org.freedesktop.portal.Request")
            .await?;
    let mut responses = request.receive_signal("Response").await?;
    portal.call_method(method, body).await?;
    let Some(response) = portal::next(&mut responses).await else { return Ok(None) };
    let (refusal, results): (u32, Results) = response.body().deserialize()?;
    Ok((refusal == 0).then_some(results))
}

fn own_path(bus: &Connection, sort: &str, token: &str) -> String {
    let name = bus.unique_name().map_or("", |name| name.trim_start_matches(':'));
    format!("{}/{sort}/{}/{token}", portal::ROOT, name.replace('.', "_"))
}

fn text_in(results: &Results, key: &str) -> Option<String> {
    results.get(key)?.downcast_ref::<String>().ok()
}

/// The key as the shortcuts specification writes it, with XKB's names.
fn trigger(hotkey: HotKey) -> String {
    let modifiers = [
        (Modifiers::CONTROL, "CTRL+"),
        (Modifiers::ALT, "ALT+"),
        (Modifiers::SHIFT, "SHIFT+"),
        (Modifiers::META, "LOGO+"),
    ];
    let held = modifiers.into_iter().filter(|(modifier, _)| hotkey.mods.contains(*modifier));
    let name = hotkey.key.to_string();
    let key = match hotkey.key {
        Code::Backquote => "grave".to_owned(),
        Code::Quote => "apostrophe".to_owned(),
        Code::Enter => "Return".to_owned(),
        _ if name.strip_prefix('F').is_some_and(|it| it.parse::<u8>().is_ok()) => name,
        _ => name.trim_start_matches("Key").trim_start_matches("Digit").to_lowercase(),
    };
    held.map(|(_, name)| name).chain([key.as_str()]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_named_as_xkb_names_them() {
        for (typed, wanted) in [
            ("Alt+Ctrl+R", "CTRL+ALT+r"),
            ("Super+F9", "LOGO+F9"),
            ("Ctrl+Shift+7", "CTRL+SHIFT+7"),
            ("Alt+Space", "ALT+space"),
            ("Ctrl+`", "CTRL+grave"),
            ("Ctrl+[", "CTRL+bracketleft"),
        ] {
            assert_eq!(trigger(typed.parse().unwrap()), wanted);
        }
    }
}
