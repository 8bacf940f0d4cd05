//! The window's size, kept in step with the settings.

use std::time::{Duration, Instant};

use crate::store::{LiveFile, Settings};

pub const SMALLEST: [u16; 2] = [560, 360];
const LARGEST: u16 = 8000;
/// How long a size must hold to be saved, so that a drag is not written at every step.
const SETTLING_TIME: Duration = Duration::from_millis(300);

/// The saved size, brought within reason.
pub fn saved(settings: &Settings) -> [f32; 2] {
    [0, 1].map(|axis| settings.window_size[axis].clamp(SMALLEST[axis], LARGEST).into())
}

/// Saves the window's size once it has stopped changing.
#[derive(Default)]
pub struct SizeKeeper {
    seen: Option<([u16; 2], bool)>,
    unsaved_since: Option<Instant>,
}

impl SizeKeeper {
    pub fn poll(&mut self, ctx: &egui::Context, settings: &mut LiveFile<Settings>) {
        // X11 takes this only for a window that is on screen, and forgets it of one that hides.
        if self.seen.is_none() && settings.maximized {
            ctx.send_viewport_cmd(egui::ViewportCommand::Maximized(true));
        }
        let size = (ctx.viewport_rect().size() * ctx.zoom_factor()).round();
        let is_maximized = ctx.input(|input| input.viewport().maximized == Some(true));
        let now = ([size.x as u16, size.y as u16], is_maximized);
        if self.seen.replace(now).is_some_and(|before| before != now) {
            self.unsaved_since = Some(Instant::now());
        }
        match self.unsaved_since.map(|since| SETTLING_TIME.checked_sub(since.elapsed())) {
            Some(Some(left)) => ctx.request_repaint_after(left),
            Some(None) => self.save(settings),
            None => {}
        }
    }

    /// Takes the place of `poll` while the window is hidden.
    pub fn pause(&mut self, settings: &mut LiveFile<Settings>) {
        self.save(settings);
        self.seen = None;
    }

    pub fn save(&mut self, settings: &mut LiveFile<Settings>) {
        let (Some(_), Some((size, is_maximized))) = (self.unsaved_since.take(), self.seen) else {
            return;
        };
        settings.edit(move |settings| {
            settings.maximized = is_maximized;
            if !is_maximized {
                settings.window_size = size;
            }
        });
    }
}
