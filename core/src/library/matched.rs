//! What a search records of a match: enough to rank it, and to build its [`crate::library::Hit`] later.

use crate::base::text::glossary::ForeignIdx;
use crate::index::{BundleIdx, Identity, Idx, ImplIdx, ItemIdx, LineAt, SignatureIdx};
use crate::model::StrId;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Match {
    /// Matches with the same identity share a row.
    pub identity: Identity,
    /// The matched nodes of the signature: see [`crate::index::SignatureRecord::mark_of`].
    pub marks: u64,
    pub bundle: BundleIdx,
    pub item: ItemIdx,
    pub part: Part,
    pub score: Score,
    pub how: How,
    /// Set if rustdoc's rules would not give this row.
    pub near: Option<Reason>,
}

/// What the row is about, besides its item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Item,
    /// The other name that matched.
    Alias(StrId),
    /// The signature that matched: the item's own, or that with its type aliases written out.
    Signature(SignatureIdx),
    /// The module of the `pub use` under which the item is shown.
    ReexportedIn(BundleText),
    /// The row is this impl, which stands on the item's page.
    Impl(ImplIdx),
    /// The line of the item's docs that matched, in its bundle's text index.
    Line(LineAt),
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
    Path,
    Impl,
    ExactName,
    FoldedName,
    Prefix,
    Typo,
    Substring,
    Alias,
    Initials,
    Words,
    Glossary,
    Signature,
    Term,
    Heading,
    Message,
    Feature,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// A method of the type that the named one dereferences to.
    DerefMethod,
    /// A method of a trait that the named type implements.
    TraitMethod,
    SkippedModules,
    /// The query has a path that a re-export or a private module gives the item.
    OtherPath,
    /// The query or the signature names a type by an alias.
    TypeAlias,
    /// The type is an argument of another, which rustdoc would not look into.
    Wrapped,
    /// The input's elements can be gathered into the result.
    Iterated,
    /// An associated constant, which rustdoc does not find by its type.
    ConstantOfType,
    /// A member of a trait impl, listed as well as the trait's declaration of it.
    Implementation,
    /// An alias of an item that the kind filter or the quotes rule out.
    StrayAlias,
    Initials,
    WordsInName,
    WordsInSummary,
    WordsInText,
    /// The query is this name of another language.
    Counterpart(ForeignIdx),
    WordsInHeading,
    /// The query reads like what the compiler prints for an error or a lint.
    Message,
    /// The query is code of a form that a book's index lists.
    Syntax,
    /// A term of a book starts with the query, or is that but for a typo.
    SimilarTerm,
    /// The query is a cargo feature that the item needs.
    NeedsFeature,
    HelperAttribute,
    /// The crate has the feature at this position in its list. `None` where all were asked for.
    CargoFeature(Option<u16>),
    PastedRust,
    NamePattern,
    /// The name is an item's, and a type of a similar name was tried as well.
    SimilarType,
    /// An input was replaced by this type, which it dereferences to.
    DerefInput(BundleText),
    /// The result is this borrowed form of the type that was asked for.
    BorrowedOutput(BundleText),
    FitsBound,
    FitsParameter,
    IgnoresReference,
    LooseFit,
}

/// A text of one of the library's bundles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BundleText {
    pub bundle: BundleIdx,
    pub text: StrId,
}

impl Match {
    pub fn plain(bundle: BundleIdx, item: ItemIdx) -> Self {
        Self {
            identity: Identity::default(),
            marks: 0,
            bundle,
            item,
            part: Part::Item,
            score: Score::default(),
            how: How::Lookup,
            near: None,
        }
    }

    #[inline]
    pub fn rank(&self) -> Rank {
        // One page holds many impls.
        let item = if let Part::Impl(at) = self.part { ItemIdx::new(at.get()) } else { self.item };
        Rank::new(self.score.total(), self.bundle, item)
    }
}

/// A row's place in its tab: less for a better row, and never equal for two items.
///
/// It orders as `(Reverse(score), bundle, item)` would, so ties go to the earlier bundle and then
/// by name. The three are packed into one integer because selecting the best rows compares little
/// else. A score of 1569 (`0x621`) for item `0x2a` of bundle 1 is:
///
/// ```text
///   score, negated    bundle     item
///   bits 44 and up    28 to 43   0 to 27
///   -0x621 << 44    + 1 << 28  + 0x2a
/// ```
///
/// One point outweighs any bundle, and one bundle any item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(i64);

impl Rank {
    const ITEM_BITS: u32 = 28;
    const BUNDLE_BITS: u32 = 16;

    #[inline]
    fn new(score: i32, bundle: BundleIdx, item: ItemIdx) -> Self {
        let score = -i64::from(score) << (Self::BUNDLE_BITS + Self::ITEM_BITS);
        Self(score + ((bundle.get() as i64) << Self::ITEM_BITS) + item.get() as i64)
    }
}

impl How {
    pub fn label(self) -> &'static str {
        match self {
            How::Lookup => "look-up",
            How::Path => "exact path",
            How::Impl => "impl",
            How::ExactName => "exact name",
            How::FoldedName => "name but for underscores",
            How::Prefix => "start of name",
            How::Typo => "name with a typo",
            How::Substring => "part of name",
            How::Alias => "alias",
            How::Initials => "initials",
            How::Words => "words",
            How::Glossary => "glossary",
            How::Signature => "signature",
            How::Term => "term",
            How::Heading => "heading",
            How::Message => "message",
            How::Feature => "feature",
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;

    use proptest::prelude::*;

    use super::*;
    use crate::base::limits;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn a_rank_orders_as_its_three_parts_do(
            rows in prop::array::uniform2((-2..2, prop_oneof![0..2_usize, Just(65_535)], 0..limits::ITEMS)),
        ) {
            let packed = rows.map(|(score, bundle, item)| {
                Rank::new(score, BundleIdx::new(bundle), ItemIdx::new(item))
            });
            let plain = rows.map(|(score, bundle, item)| (Reverse(score), bundle, item));
            prop_assert_eq!(packed[0].cmp(&packed[1]), plain[0].cmp(&plain[1]));
        }
    }
}
