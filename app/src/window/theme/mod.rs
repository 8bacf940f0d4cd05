//! The window's look: colours named for their purpose, in a light and a dark value, the fonts and
//! the common sizes. No view has a colour of its own.

pub mod font;
mod style;

use egui::{Color32, Stroke};
use ferrodex_core::Category;

pub use self::style::install;
use crate::present::category::style_of;
use crate::present::tags::TagKind;

/// Font sizes and spacing, in points.
pub mod size {
    pub const SMALL: f32 = 12.0;
    pub const BODY: f32 = 14.0;
    pub const CODE: f32 = 13.0;
    pub const HEADING: f32 = 18.0;
    /// Between things that belong together.
    pub const GAP: f32 = 8.0;
    /// Between a panel's edge and its contents, and between groups.
    pub const PADDING: f32 = 16.0;
    pub const RADIUS: u8 = 6;
    /// The height of a button or a one-line field.
    pub const CONTROL: f32 = 28.0;
}

/// Every colour of the window.
pub struct Theme {
    /// Behind the results and the preview.
    pub background: Color32,
    /// Behind the library and the status bar.
    pub panel: Color32,
    /// Behind menus and dialogs.
    pub raised: Color32,
    /// Behind inline code, code blocks, table headers and buttons.
    pub code_background: Color32,
    pub hover: Color32,
    pub selected_row: Color32,
    pub selected_text: Color32,
    pub border: Color32,
    pub shadow: Color32,
    pub text: Color32,
    pub strong_text: Color32,
    pub weak_text: Color32,
    pub accent: Color32,
    /// Text on the accent colour.
    pub on_accent: Color32,
    pub link: Color32,
    /// Neutral notes, such as "since 1.0".
    pub info: Tone,
    /// Deprecation, and trouble that leaves things working.
    pub warning: Tone,
    pub unstable: Tone,
    pub error: Tone,
    pub constructor: Tone,
    /// Thinly over the text that find has matched.
    pub found: Color32,
    /// Behind pictures.
    pub paper: Color32,
    pub syntax: Syntax,
    is_dark: bool,
}

/// The colours of a note or a badge.
#[derive(Clone, Copy)]
pub struct Tone {
    pub text: Color32,
    pub fill: Color32,
}

/// The colours of highlighted code.
pub struct Syntax {
    pub keyword: Color32,
    pub string: Color32,
    pub number: Color32,
    pub comment: Color32,
    pub lifetime: Color32,
    pub attribute: Color32,
    pub macro_name: Color32,
    pub type_name: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

const fn tone(text: u32, fill: u32) -> Tone {
    Tone { text: rgb(text), fill: rgb(fill) }
}

impl Theme {
    pub const LIGHT: Theme = Theme {
        background: rgb(0xffffff),
        panel: rgb(0xf7f7f8),
        raised: rgb(0xffffff),
        code_background: rgb(0xf2f2f4),
        hover: rgb(0xededf0),
        selected_row: rgb(0xfcefe6),
        selected_text: rgb(0xf8d3b8),
        border: rgb(0xe0e0e5),
        shadow: Color32::from_black_alpha(40),
        text: rgb(0x2b2c31),
        strong_text: rgb(0x101114),
        weak_text: rgb(0x62646e),
        accent: rgb(0xb5440f),
        on_accent: rgb(0xffffff),
        link: rgb(0x2463a8),
        info: tone(0x235c9c, 0xe7f0fb),
        warning: tone(0x7d5200, 0xfdf0cf),
        unstable: tone(0x6540bd, 0xefe9fd),
        error: tone(0xb3261e, 0xfde9e7),
        constructor: tone(0x1c6b3a, 0xe3f5e9),
        found: rgb(0xf5b400),
        paper: rgb(0xffffff),
        syntax: Syntax {
            keyword: rgb(0x8040a8),
            string: rgb(0x456f0a),
            number: rgb(0xa8480c),
            comment: rgb(0x686a73),
            lifetime: rgb(0x975400),
            attribute: rgb(0xb52a2a),
            macro_name: rgb(0x0d7077),
            type_name: rgb(0x2463a8),
        },
        is_dark: false,
    };

    pub const DARK: Theme = Theme {
        background: rgb(0x1b1c20),
        panel: rgb(0x151619),
        raised: rgb(0x222328),
        code_background: rgb(0x27282e),
        hover: rgb(0x2d2e35),
        selected_row: rgb(0x352a25),
        selected_text: rgb(0x6b3d20),
        border: rgb(0x32333a),
        shadow: Color32::from_black_alpha(120),
        text: rgb(0xd6d7dc),
        strong_text: rgb(0xf6f6f8),
        weak_text: rgb(0x9b9da8),
        accent: rgb(0xf2925a),
        on_accent: rgb(0x1f1006),
        link: rgb(0x7db7f5),
        info: tone(0x94c2f7, 0x1e2c3f),
        warning: tone(0xeec36b, 0x3a3018),
        unstable: tone(0xc4adfa, 0x2f2848),
        error: tone(0xfa9a92, 0x412222),
        constructor: tone(0x86d6a2, 0x1d3326),
        found: rgb(0xffd84d),
        paper: rgb(0xf4f4f5),
        syntax: Syntax {
            keyword: rgb(0xc99bea),
            string: rgb(0xa3c96c),
            number: rgb(0xf0a36e),
            comment: rgb(0x94969f),
            lifetime: rgb(0xe5b05c),
            attribute: rgb(0xf08a8a),
            macro_name: rgb(0x5cc5cc),
            type_name: rgb(0x7db7f5),
        },
        is_dark: true,
    };

    /// The theme in use, which follows the system unless the settings fix it.
    pub fn of(ctx: &egui::Context) -> &'static Theme {
        match ctx.theme() {
            egui::Theme::Light => &Self::LIGHT,
            egui::Theme::Dark => &Self::DARK,
        }
    }

    pub fn category(&self, category: Category) -> Color32 {
        let style = style_of(category);
        rgb(if self.is_dark { style.on_dark } else { style.on_light })
    }

    pub fn tag(&self, kind: TagKind) -> Tone {
        match kind {
            TagKind::Language | TagKind::Version => self.plain_badge(),
            TagKind::Reason => self.info,
            TagKind::Deprecated => self.warning,
            TagKind::Unstable => self.unstable,
        }
    }

    pub fn plain_badge(&self) -> Tone {
        Tone { text: self.weak_text, fill: self.code_background }
    }

    pub fn hairline(&self) -> Stroke {
        Stroke::new(1.0, self.border)
    }
}

pub fn icon() -> egui::IconData {
    eframe::icon_data::from_png_bytes(ferrodex_assets::ICON_PNG)
        .expect("the built-in icon is a valid PNG")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::category::STYLES;

    /// The contrast ratio that WCAG defines.
    fn contrast(first: Color32, second: Color32) -> f32 {
        let [first, second] = [first, second].map(|color| {
            let linear = egui::Rgba::from(color);
            0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05
        });
        first.max(second) / first.min(second)
    }

    #[test]
    fn all_text_has_the_contrast_of_wcag_level_aa() {
        for theme in [Theme::LIGHT, Theme::DARK] {
            let Theme { background, panel, raised, code_background, hover, .. } = theme;
            let categories = STYLES.iter().map(|(category, _)| theme.category(*category));
            let mut pairs =
                vec![(theme.on_accent, theme.accent), (theme.strong_text, theme.selected_text)];
            let texts = [theme.text, theme.weak_text, theme.accent, theme.link];
            for text in texts.into_iter().chain(categories) {
                let fills = [background, panel, raised, code_background, hover, theme.selected_row];
                pairs.extend(fills.map(|fill| (text, fill)));
            }
            let Syntax { keyword, string, number, comment, lifetime, attribute, .. } = theme.syntax;
            let Syntax { macro_name, type_name, .. } = theme.syntax;
            let code =
                [keyword, string, number, comment, lifetime, attribute, macro_name, type_name];
            pairs.extend(code.map(|text| (text, code_background)));
            let tones = [theme.info, theme.warning, theme.unstable, theme.error, theme.constructor];
            pairs.extend(tones.map(|tone| (tone.text, tone.fill)));
            for (text, fill) in pairs {
                assert!(contrast(text, fill) >= 4.5, "{text:?} on {fill:?}");
            }
        }
    }
}
