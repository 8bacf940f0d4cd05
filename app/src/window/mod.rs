//! The window on a session. `app` holds the state and applies actions; `views` and `page` draw it
//! and return actions. Once the window is open, its thread never waits for a disk, a dialog, a
//! browser or a search.

mod app;
mod appearance;
mod command;
mod desktop;
mod keyboard;
mod page;
mod presence;
mod results;
mod tabs;
#[cfg(test)]
mod tests;
mod theme;
mod tree;
mod views;
mod window_size;

use std::sync::Arc;

use self::app::{App, Startup};
use self::desktop::{DisplayServer, Summoner, Summons, SystemDesktop};
use crate::platform::browser::Browser;
use crate::platform::home::Home;
use crate::platform::instance::{self, Claim};
use crate::platform::launch::Launch;
use crate::platform::task;
use crate::store::Settings;

const TITLE: &str = "Ferrodex";
const NO_DISPLAY: &str =
    "cannot open a window: there is no display to connect to (see DISPLAY and WAYLAND_DISPLAY)";

/// Opens the window and returns when it closes, or hands `launch` to the one that is open.
pub fn run(launch: Launch) -> anyhow::Result<()> {
    let home = Home::from_env()?;
    let request = launch.into_request();
    let mut instance = match instance::claim(&home, &request)? {
        Some(Claim::HandedOver) => return Ok(()),
        Some(Claim::First(instance)) => Some(instance),
        None => None,
    };
    // The token is good for one use, so the programs that the window starts should not inherit it.
    #[cfg(target_os = "linux")]
    winit::platform::startup_notify::reset_activation_token_env();
    let (summoner, summons) = Summoner::new();
    #[cfg(target_os = "macos")]
    let _listener = desktop::apple_events::listen(summoner.clone());
    // The settings are read before there is a window, which needs its saved size.
    let startup = Startup::read(&home, request, summons, summoner.waker());
    let display_server = DisplayServer::detect(startup.settings.value.native_wayland);
    let options = native_options(&startup.settings.value, display_server);
    let create = |creation: &eframe::CreationContext| {
        let ctx = &creation.egui_ctx;
        summoner.wake_with(ctx);
        ctx.add_font_provider(Arc::new(egui_system_font_provider::SystemFontProvider::new()));

        let browser = Browser::new(home.runtime_folder());
        let desktop = SystemDesktop::new(creation, display_server, browser, summoner.clone());
        let mut app = App::new(ctx, startup, Box::new(desktop));
        match &mut instance {
            Some(instance) => {
                instance.serve(move |request| summoner.send(Summons::Launch(request)))
            }
            None => app.report(format!(
                "{}: cannot hold a socket, so running ferrodex again opens another window",
                home.runtime_folder().display()
            )),
        }
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    // winit panics where a library that it loads at run time, such as xkbcommon, is missing.
    let outcome =
        task::guard("running the window", || eframe::run_native(TITLE, options, Box::new(create)));
    let cause = match outcome {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_))) => {
            NO_DISPLAY.to_owned()
        }
        Ok(Err(_)) => "cannot open a window: OpenGL 2 or later is not available".to_owned(),
        Err(panic) => panic,
    };
    anyhow::bail!(
        "{cause}\n`ferrodex search QUERY` and `ferrodex show QUERY` work in any terminal."
    )
}

/// Shows a message where there is no window to show it in.
pub fn alert(message: &str) {
    let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error).set_title(TITLE);
    dialog.set_description(message).show();
}

fn native_options(settings: &Settings, display_server: DisplayServer) -> eframe::NativeOptions {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("ferrodex")
        .with_title(TITLE)
        .with_icon(theme::icon())
        .with_inner_size(window_size::saved(settings))
        .with_min_inner_size(window_size::SMALLEST.map(f32::from))
        .with_maximized(settings.maximized);
    let event_loop_builder =
        (display_server != DisplayServer::Wayland).then(|| Box::new(prefer_x11) as _);
    eframe::NativeOptions { viewport, event_loop_builder, dithering: false, ..Default::default() }
}

#[cfg(all(unix, not(target_os = "macos")))]
fn prefer_x11<Event>(builder: &mut winit::event_loop::EventLoopBuilder<Event>) {
    winit::platform::x11::EventLoopBuilderExtX11::with_x11(builder);
}

#[cfg(not(all(unix, not(target_os = "macos"))))]
fn prefer_x11<Event>(_: &mut winit::event_loop::EventLoopBuilder<Event>) {}
