//! Gives egui's own widgets our fonts, sizes and colours.

use egui::{CornerRadius, FontId, Margin, Shadow, Stroke, TextStyle, vec2};

use super::{Theme, font, size};

/// Takes effect in the next frame.
pub fn install(ctx: &egui::Context) {
    ctx.set_fonts(font::definitions());
    ctx.all_styles_mut(apply_sizes);
    ctx.style_mut_of(egui::Theme::Light, |style| apply_colors(&Theme::LIGHT, &mut style.visuals));
    ctx.style_mut_of(egui::Theme::Dark, |style| apply_colors(&Theme::DARK, &mut style.visuals));
}

fn apply_colors(theme: &Theme, visuals: &mut egui::Visuals) {
    visuals.panel_fill = theme.background;
    visuals.window_fill = theme.raised;
    visuals.window_stroke = theme.hairline();
    visuals.window_corner_radius = CornerRadius::same(2 * size::RADIUS);
    visuals.menu_corner_radius = CornerRadius::same(size::RADIUS + 2);
    visuals.window_shadow = Shadow { offset: [0, 8], blur: 32, spread: 0, color: theme.shadow };
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 14, spread: 0, color: theme.shadow };
    visuals.faint_bg_color = theme.panel;
    visuals.extreme_bg_color = theme.code_background;
    visuals.text_edit_bg_color = Some(theme.background);
    visuals.code.bg_color = theme.code_background;
    visuals.weak_text_color = Some(theme.weak_text);
    visuals.hyperlink_color = theme.link;
    visuals.warn_fg_color = theme.warning.text;
    visuals.error_fg_color = theme.error.text;
    visuals.selection.bg_fill = theme.selected_text;
    visuals.selection.stroke = Stroke::new(1.0, theme.strong_text);
    visuals.text_cursor.stroke = Stroke::new(2.0, theme.accent);
    // A blinking cursor would redraw an idle window twice a second.
    visuals.text_cursor.blink = false;

    let widgets = &mut visuals.widgets;
    for (state, fill, border, text) in [
        (&mut widgets.noninteractive, theme.background, theme.border, theme.text),
        (&mut widgets.inactive, theme.code_background, theme.border, theme.text),
        (&mut widgets.hovered, theme.hover, theme.border, theme.strong_text),
        (&mut widgets.active, theme.hover, theme.accent, theme.strong_text),
        (&mut widgets.open, theme.hover, theme.border, theme.strong_text),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = Stroke::new(1.0, border);
        state.fg_stroke = Stroke::new(1.5, text);
        state.corner_radius = CornerRadius::same(size::RADIUS);
        state.expansion = 0.0;
    }
}

fn apply_sizes(style: &mut egui::Style) {
    let text_styles: [(TextStyle, FontId); 5] = [
        (TextStyle::Small, font::regular(size::SMALL)),
        (TextStyle::Body, font::regular(size::BODY)),
        (TextStyle::Button, font::regular(size::CODE)),
        (TextStyle::Monospace, font::mono(size::CODE)),
        (TextStyle::Heading, font::bold(size::HEADING)),
    ];
    style.text_styles.extend(text_styles);
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(size::GAP, 6.0);
    spacing.button_padding = vec2(10.0, 5.0);
    spacing.menu_margin = Margin::same(6);
    spacing.scroll.bar_width = 8.0;
    spacing.scroll.floating_width = 4.0;
    spacing.scroll.dormant_handle_opacity = 0.2;
    spacing.scroll.active_handle_opacity = 0.3;
    spacing.scroll.interact_handle_opacity = 0.5;
    spacing.scroll.active_background_opacity = 0.0;
    spacing.scroll.handle_min_length = 32.0;
}
