//! The colours and short words of each category of item.

use anstyle::AnsiColor;
use ferrodex_core::{Category, Kind};

pub struct CategoryStyle {
    pub terminal: AnsiColor,
    /// As `0xRRGGBB`: rustdoc's hue, with the lightness that a light background needs.
    pub on_light: u32,
    pub on_dark: u32,
    /// What a list says in place of those of rustdoc's words that are jargon.
    plain_words: &'static [(Kind, &'static str)],
}

const OTHER: CategoryStyle = CategoryStyle {
    terminal: AnsiColor::Blue,
    on_light: 0x2c66a3,
    on_dark: 0xdcaa42,
    plain_words: &[],
};

pub const STYLES: &[(Category, CategoryStyle)] = &[
    (
        Category::Type,
        CategoryStyle {
            terminal: AnsiColor::Cyan,
            on_light: 0xa8308a,
            on_dark: 0x3fc7bf,
            plain_words: &[
                (Kind::AssociatedType, "type"),
                (Kind::ForeignType, "type"),
                (Kind::Existential, "type"),
            ],
        },
    ),
    (
        Category::Trait,
        CategoryStyle {
            terminal: AnsiColor::Magenta,
            on_light: 0x6748c8,
            on_dark: 0xbb97f5,
            plain_words: &[(Kind::TraitAlias, "trait")],
        },
    ),
    (
        Category::Callable,
        CategoryStyle {
            terminal: AnsiColor::Yellow,
            on_light: 0x8a5a14,
            on_dark: 0x52c281,
            plain_words: &[(Kind::Function, "function"), (Kind::RequiredMethod, "method")],
        },
    ),
    (
        Category::Macro,
        CategoryStyle {
            terminal: AnsiColor::Green,
            on_light: 0x0a7506,
            on_dark: 0x7fcb4f,
            plain_words: &[(Kind::AttributeMacro, "attribute")],
        },
    ),
    (
        Category::Value,
        CategoryStyle {
            plain_words: &[(Kind::Field, "field"), (Kind::AssociatedConstant, "constant")],
            ..OTHER
        },
    ),
    (
        Category::Module,
        CategoryStyle {
            plain_words: &[
                (Kind::Module, "module"),
                (Kind::Crate, "crate"),
                (Kind::Import, "re-export"),
            ],
            ..OTHER
        },
    ),
    (Category::Document, OTHER),
];

pub fn style_of(category: Category) -> &'static CategoryStyle {
    STYLES.iter().find(|(listed, _)| *listed == category).map_or(&OTHER, |(_, style)| style)
}

/// A short word for an item that has this `Hit::label`.
pub fn plain_word(category: Category, label: &str) -> &str {
    let mut words = style_of(category).plain_words.iter();
    words.find(|(kind, _)| kind.word() == label).map_or(label, |(_, word)| word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_word_stands_under_the_category_of_its_kind() {
        for (_, style) in STYLES {
            for (kind, word) in style.plain_words {
                assert_eq!(plain_word(kind.category(), kind.word()), *word);
            }
        }
        assert_eq!(plain_word(Category::Document, "section"), "section");
    }
}
