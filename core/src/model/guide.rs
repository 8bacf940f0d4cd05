//! What a book knows of its entries, beyond their names: what they are, and what they define.

use super::{Category, StrId};

#[derive(Clone, Debug, Default)]
pub(crate) struct Guide {
    /// One for each item.
    pub sorts: Vec<Sort>,
    pub terms: Vec<GuideTerm>,
    pub phrases: Vec<Phrase>,
    /// The [`crate::base::text::guide_keys::place`] of each page and anchor, and the item that it is in.
    pub places: Vec<(u32, u32)>,
}

/// What an entry of a book is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Book,
    Chapter,
    Section,
    Error,
    Lint,
    LintGroup,
    /// Of the nightly compiler or its library.
    Feature,
    /// Of a command.
    Option,
    /// Of the environment.
    Variable,
}

impl Sort {
    /// Every sort, at the position that `as` gives it.
    pub const ALL: &[Sort] = {
        use Sort::*;
        &[Book, Chapter, Section, Error, Lint, LintGroup, Feature, Option, Variable]
    };

    pub fn label(self) -> (&'static str, Category) {
        match self {
            Sort::Book => ("book", Category::Document),
            Sort::Chapter => ("chapter", Category::Document),
            Sort::Section => ("section", Category::Document),
            Sort::Error => ("error", Category::Document),
            Sort::Lint => ("lint", Category::Document),
            Sort::LintGroup => ("lint group", Category::Document),
            Sort::Feature => ("feature", Category::Document),
            Sort::Option => ("option", Category::Value),
            Sort::Variable => ("variable", Category::Value),
        }
    }
}

/// Something that people type as it is written, such as `..=`, `opt-level` or `#[inline]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GuideTerm {
    pub text: StrId,
    pub item: u32,
    pub claim: Claim,
    /// How many other entries an index names for the term before this one.
    pub turn: u8,
}

/// Why an entry is taken to explain a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    /// An index of the book leads from the term to the entry.
    Listed,
    /// Its heading is about nothing else.
    Defined,
    /// The term is the bare form of one of those: `patch` of `[patch]`.
    Bare,
    /// Its heading has the term among other things.
    Mentioned,
    /// The term is a form of syntax with placeholders, and stands for all code of its shape.
    Shape,
    /// A link to the entry has the term as its text.
    Linked,
}

impl Claim {
    /// Every claim, at the position that `as` gives it.
    pub const ALL: &[Claim] = &[
        Claim::Listed,
        Claim::Defined,
        Claim::Bare,
        Claim::Mentioned,
        Claim::Shape,
        Claim::Linked,
    ];
}

/// Words that stand for an entry as a whole.
#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub text: String,
    pub item: u32,
    pub wording: Wording,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wording {
    Heading,
    /// What the compiler prints for an error or a lint.
    Output,
    /// A comment in an example that quotes that, perhaps from memory.
    Comment,
    /// How the explanation of an error or a lint starts.
    Summary,
    /// The text of a link to the entry.
    LinkText,
}

impl Wording {
    /// Every wording, at the position that `as` gives it.
    pub const ALL: &[Wording] =
        &[Wording::Heading, Wording::Output, Wording::Comment, Wording::Summary, Wording::LinkText];
}
