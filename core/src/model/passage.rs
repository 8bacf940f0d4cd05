//! The whole text of an entry's docs, as the text index takes it.

/// What stands under one heading of an entry's docs, or before the first. It is plain text, which
/// the index cleans and cuts to its limits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Passage {
    /// Empty for the start of the docs, whose heading is the entry's name.
    pub heading: String,
    /// The heading's anchor on the entry's page. Empty where the entry's own will do.
    pub anchor: String,
    /// A line for each paragraph, list item or row of a table. Inline code is part of it.
    pub prose: String,
    /// The examples, one after the other.
    pub code: String,
}

/// Where in an entry a term of the text index stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextField {
    Name,
    /// Its aliases, and its name as one word.
    Alias,
    /// The type or trait that it is a member of, and the types that dereference to that.
    Owner,
    /// Its crate and modules, or its book and chapter.
    Scope,
    /// The types that it takes and returns.
    Signature,
    /// The names of its counterparts in other languages, which say in other words what it does.
    Counterparts,
    Summary,
    Heading,
    Prose,
    Code,
}

impl TextField {
    pub const COUNT: usize = 10;
    pub const ALL: [Self; Self::COUNT] = {
        use TextField::*;
        [Name, Alias, Owner, Scope, Signature, Counterparts, Summary, Heading, Prose, Code]
    };

    /// Whether its lines are part of a [`Passage`], and so can be shown as what matched.
    #[inline]
    pub fn is_shown(self) -> bool {
        matches!(self, Self::Heading | Self::Prose | Self::Code)
    }
}
