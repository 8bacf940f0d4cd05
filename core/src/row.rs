//! What a search records of a match: enough to rank it, and to build its [`crate::Hit`] later.

use crate::index::NONE;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    /// Rows with the same identity are merged.
    pub identity: u64,
    /// The matched nodes of the signature, counted from its first.
    pub marks: u64,
    pub bundle: u32,
    pub item: u32,
    /// The text of the alias that matched, or [`NONE`].
    pub alias: u32,
    pub score: Score,
    pub how: How,
    /// Set if rustdoc's rules would not give this row.
    pub near: Option<Reason>,
}

/// Rows are ranked by the sum of these points.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Score {
    /// How well the item fits the query.
    pub fit: i16,
    /// How likely the item is to be wanted at all.
    pub importance: i16,
    /// For having been opened before.
    pub history: i16,
}

impl Score {
    #[inline]
    pub fn total(self) -> i32 {
        i32::from(self.fit) + i32::from(self.importance) + i32::from(self.history)
    }
}

/// What of the item matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum How {
    Lookup,
    ExactName,
    FoldedName,
    Prefix,
    Typo,
    Substring,
    Alias,
    Initials,
    Words,
    Signature,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// A method of the type that the named one dereferences to.
    DerefMethod,
    /// A method of a trait that the named type implements.
    TraitMethod,
    SkippedModules,
    /// A member of a trait impl, listed as well as the trait's declaration of it.
    Implementation,
    /// An alias of an item that the kind filter or the quotes rule out.
    StrayAlias,
    Initials,
    WordsInName,
    WordsInSummary,
    PastedRust,
    /// The name is an item's, and a type of a similar name was tried as well.
    SimilarType,
    /// An input was replaced by this type, which it dereferences to.
    DerefInput(TypeName),
    /// The result is this borrowed form of the type that was asked for.
    BorrowedOutput(TypeName),
    FitsBound,
    FitsParameter,
    IgnoresReference,
    LooseFit,
}

/// The name of a type, as a text of one of the library's bundles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TypeName {
    pub bundle: u32,
    pub text: u32,
}

impl Row {
    pub fn plain(bundle: usize, item: u32) -> Self {
        let score = Score::default();
        Self {
            identity: 0,
            marks: 0,
            bundle: bundle as u32,
            item,
            alias: NONE,
            score,
            how: How::Lookup,
            near: None,
        }
    }

    /// Greater for a better row, and never equal for two items. Ties go to the earlier bundle, then
    /// by name.
    #[inline]
    pub fn rank(&self) -> i64 {
        (i64::from(self.score.total()) << 44)
            - (i64::from(self.bundle) << 28)
            - i64::from(self.item)
    }
}

impl How {
    pub fn label(self) -> &'static str {
        match self {
            How::Lookup => "look-up",
            How::ExactName => "exact name",
            How::FoldedName => "name but for underscores",
            How::Prefix => "start of name",
            How::Typo => "name with a typo",
            How::Substring => "part of name",
            How::Alias => "alias",
            How::Initials => "initials",
            How::Words => "words",
            How::Signature => "signature",
        }
    }
}
