//! Follows a Linux desktop's choice of light or dark, which winit does not report. The settings
//! portal gives it, and signals each change. Without a portal, egui's own default stays.

use zbus::zvariant::{OwnedValue, Value};

use super::portal;

const SETTING: (&str, &str) = ("org.freedesktop.appearance", "color-scheme");
/// The other values mean light, and no preference, which desktops show as light.
const PREFER_DARK: u32 = 1;

pub fn follow(ctx: &egui::Context) {
    let ctx = ctx.clone();
    let apply = move |value: &Value| {
        ctx.options_mut(|options| options.fallback_theme = theme_of(value));
        ctx.request_repaint();
    };
    std::thread::spawn(move || pollster::block_on(listen(apply)));
}

async fn listen(apply: impl Fn(&Value)) -> zbus::Result<()> {
    let bus = zbus::Connection::session().await?;
    let settings = portal::proxy(&bus, portal::ROOT, "org.freedesktop.portal.Settings").await?;
    let filter = [(0, SETTING.0), (1, SETTING.1)];
    let mut changes = settings.receive_signal_with_args("SettingChanged", &filter).await?;
    let current: OwnedValue = settings.call("Read", &SETTING).await?;
    apply(&current);
    while let Some(signal) = portal::next(&mut changes).await {
        let (_, _, changed): (String, String, OwnedValue) = signal.body().deserialize()?;
        apply(&changed);
    }
    Ok(())
}

fn theme_of(value: &Value) -> egui::Theme {
    match value {
        // `Read` wraps its answer once more than the signal does.
        Value::Value(inner) => theme_of(inner),
        Value::U32(PREFER_DARK) => egui::Theme::Dark,
        _ => egui::Theme::Light,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_preference_for_dark_gives_dark() {
        for (number, theme) in
            [(0, egui::Theme::Light), (1, egui::Theme::Dark), (2, egui::Theme::Light)]
        {
            assert_eq!(theme_of(&Value::U32(number)), theme);
            assert_eq!(theme_of(&Value::Value(Box::new(Value::U32(number)))), theme);
        }
    }
}
