//! The zoom and the choice of theme, kept in step with the settings.

use crate::store::{Settings, ThemeChoice};

const ZOOM_STEPS: [u16; 11] = [70, 80, 90, 100, 110, 125, 150, 175, 200, 250, 300];

/// The zoom `steps` further in or out, within the limits.
pub fn step_zoom(percent: u16, steps: isize) -> u16 {
    let current = ZOOM_STEPS.partition_point(|step| *step < percent);
    ZOOM_STEPS[current.saturating_add_signed(steps).min(ZOOM_STEPS.len() - 1)]
}

pub fn apply(ctx: &egui::Context, settings: &Settings) {
    ctx.set_theme(match settings.theme {
        ThemeChoice::System => egui::ThemePreference::System,
        ThemeChoice::Light => egui::ThemePreference::Light,
        ThemeChoice::Dark => egui::ThemePreference::Dark,
    });
    let percent = settings.zoom_percent.clamp(ZOOM_STEPS[0], ZOOM_STEPS[ZOOM_STEPS.len() - 1]);
    ctx.set_zoom_factor(f32::from(percent) / 100.0);
}
