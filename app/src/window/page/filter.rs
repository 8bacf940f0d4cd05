//! What the box above a long list of members lets through.

use ferrodex_core::preview::{Group, Listing, Member, plain_text};

/// Has the texts that a filter reads worked out, which takes several frames' time on a long page.
pub fn prepare(listing: &Listing) {
    for group in listing.sections.iter().flat_map(|section| &section.groups) {
        group.header();
        for member in group.members() {
            member.signature();
        }
    }
}

/// Words, all of which must fit.
#[derive(Clone, PartialEq)]
pub struct Filter {
    /// Each as typed and in lower case.
    words: Vec<(String, String)>,
}

impl Filter {
    /// `None` if `text` has no word.
    pub fn of(text: &str) -> Option<Self> {
        let words = text.split_whitespace().map(|word| (word.to_owned(), word.to_lowercase()));
        Some(Self { words: words.collect() }).filter(|filter| !filter.words.is_empty())
    }

    /// A word fits anywhere in the name. In the signature it must start a word and keep its case,
    /// so that `Option` and `&mut self` work while `iter` does not bring every `Iterator`.
    pub fn admits_member(&self, member: &Member) -> bool {
        let (name, signature) = (member.name().to_lowercase(), plain_text(member.signature()));
        let starts_word = |word: &str| {
            let in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
            let is_start = |at| !word.starts_with(in_word) || !signature[..at].ends_with(in_word);
            signature.match_indices(word).any(|(at, _)| is_start(at))
        };
        self.words.iter().all(|(typed, lower)| name.contains(lower) || starts_word(typed))
    }

    /// The conditions are left out, or `Send` would bring whatever needs it.
    pub fn admits_impl(&self, group: &Group) -> bool {
        let header = plain_text(group.header()).to_lowercase();
        let title = header.split_whitespace().take_while(|word| *word != "where");
        let title: Vec<&str> = title.chain(group.origin()).collect();
        self.words.iter().all(|(_, lower)| title.iter().any(|word| word.contains(lower)))
    }
}
