//! Quick lookup: the hotkey, Escape, and requests from a second run.

use super::command::Command::*;
use super::*;

#[test]
fn escape_clears_then_hides_and_the_hotkey_shows_and_hides() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("otter");
    window.run(Escape);
    assert_eq!((window.query().as_str(), window.is_visible), ("", true));
    window.run(Escape);
    assert!(!window.is_visible);
    window.summon(Summons::Hotkey(None));
    assert!(window.is_visible);

    window.type_text("otter");
    window.summon(Summons::Hotkey(None));
    assert!(!window.is_visible);
    window.summon(Summons::Hotkey(None));
    window.type_text("tapir");
    assert_eq!(window.query(), "tapir");
}

#[test]
fn keys_that_a_summons_overtakes_do_not_undo_it() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    let handed = || Summons::Launch(request(&[], Some("otter")));
    for (summons, late, query) in [
        (Summons::Hotkey(None), shortcut(Escape), ""),
        (handed(), shortcut(Escape), "otter"),
        (handed(), typed("x"), "otter"),
    ] {
        window.summon(Summons::Hotkey(None));
        assert!(!window.is_visible);
        window.summoner.send(summons);
        window.send([late]);
        assert_eq!((window.query().as_str(), window.is_visible), (query, true));
    }
}

#[test]
fn a_returning_window_takes_the_keys_that_follow_its_focus_and_later_any() {
    let world = World::new();
    world.outside().is_silent_about_focus = true;
    let mut window = world.open(&[]);
    window.run(Escape);
    window.summoner.send(Summons::Hotkey(None));
    window.send([typed("late"), egui::Event::WindowFocused(true), typed("nap")]);
    assert_eq!(window.query(), "nap");

    window.summon(Summons::Hotkey(None));
    window.summon(Summons::Hotkey(None));
    let deadline = Instant::now() + PATIENCE;
    while window.query() != "x" {
        assert!(Instant::now() < deadline, "the keyboard stays dead");
        window.type_text("x");
    }
}

#[test]
fn typing_after_a_summons_searches_whatever_dialog_was_open() {
    let world = World::new();
    let mut window = world.open(&[]);
    for dialog in [Settings, Help, Palette, GetDocs] {
        let by_hotkey = vec![Summons::Hotkey(None), Summons::Hotkey(None)];
        for (all, text) in
            [(by_hotkey, "otter"), (vec![Summons::Launch(request(&[], None))], "nap")]
        {
            window.run(dialog);
            all.into_iter().for_each(|summons| window.summon(summons));
            window.type_text(text);
            assert_eq!(window.query(), text, "{dialog:?}");
        }
    }
}

#[test]
fn the_window_never_hides_where_no_key_brings_it_back() {
    for (display_server, is_hotkey_taken, advice) in [
        (DisplayServer::Full, true, "It is taken."),
        (DisplayServer::XWayland, false, "ferrodex --show"),
        (DisplayServer::Wayland, false, "ferrodex --show"),
    ] {
        let world = World::new();
        *world.outside() =
            Outside { display_server: Some(display_server), is_hotkey_taken, ..Outside::default() };
        let mut window = world.open(&[]);
        if display_server != DisplayServer::Full {
            window.run(Escape);
            assert!(window.is_visible, "the portal has not answered yet");
            window.summon(Summons::HotkeyAnswer(HotkeyState::Unavailable));
        }
        assert_eq!(window.shows("Drop a project"), display_server != DisplayServer::Wayland);
        window.run(Escape);
        assert!(window.is_visible);
        window.run(Settings);
        assert!(window.shows(advice), "{display_server:?}");
    }
}

#[test]
fn the_hotkey_can_be_changed_but_not_to_a_plain_letter() {
    let world = World::new();
    let mut window = world.open(&[]);
    window.run(Settings);
    window.click("Global hotkey");
    for (text, held, advice) in [
        ("Shift+R", "Ctrl+Alt+R", "Add Ctrl, Alt or Super"),
        ("Ctrl+Banana", "Ctrl+Alt+R", "is not a key"),
        ("super + f9", "Super+F9", "Shows and hides"),
    ] {
        window.send([key(Modifiers::COMMAND, Key::A), typed(text), shortcut(Open)]);
        assert_eq!(world.outside().hotkey, held.parse().ok());
        assert!(window.shows(advice), "{text}");
    }
}

#[test]
fn a_second_run_raises_the_window_with_its_query_selected() {
    let world = World::new();
    let mut window = world.open(&[]);
    window.send([shortcut(Escape), shortcut(Help)]);
    window.summon(Summons::Launch(request(&[&world.zoo()], Some("juggle"))));
    assert!(window.is_visible && window.rows()[0].contains("Otter::juggle"));
    window.type_text("nap");
    assert_eq!(window.query(), "nap");
}

#[test]
fn a_portals_key_hides_the_window_only_until_the_desktop_takes_it_back() {
    let world = World::new();
    world.outside().display_server = Some(DisplayServer::XWayland);
    let mut window = world.open(&[]);
    window.summon(Summons::HotkeyAnswer(HotkeyState::Granted("Meta+D".to_owned())));
    window.summon(Summons::Hotkey(None));
    assert!(!window.is_visible);
    window.summon(Summons::HotkeyAnswer(HotkeyState::Refused("Gone.".to_owned())));
    assert!(window.is_visible);
}

#[test]
fn on_wayland_the_hotkey_and_a_second_run_raise_the_window_by_their_tokens() {
    let world = World::new();
    world.outside().display_server = Some(DisplayServer::Wayland);
    let mut window = world.open(&[]);
    window.summon(Summons::HotkeyAnswer(HotkeyState::Granted("Meta+D".to_owned())));
    window.summon(Summons::Hotkey(Some("by key".to_owned())));
    let activation_token = Some("by run".to_owned());
    window.summon(Summons::Launch(Request { activation_token, ..Request::default() }));
    window.run(Escape);
    assert!(window.is_visible);
    assert_eq!(world.outside().tokens, ["by key", "by run"]);
    window.run(Settings);
    assert!(window.shows("Meta+D"));
}
