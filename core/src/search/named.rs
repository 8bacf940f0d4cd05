//! Tells a hit that the query names from one that is only like it.

use super::helper_attributes::attribute_name;
use super::other_languages::names_entry;
use super::{Answer, TabKind, parse_for};
use crate::base::text::{fold, helper_alias, identifiers};
use crate::library::Hit;
use crate::library::matched::{How, Match, Reason};
use crate::query::{Query, Reading, Term};

impl Answer {
    /// The best hit that the query names: by its path, its whole name or an alias, in any letter
    /// case, or as a book's term or heading. `None` where all hits are only like the query, or
    /// were found by words or types.
    pub fn named(&self) -> Option<Hit> {
        let tab = self.tab(TabKind::Names)?;
        let query = parse_for(&tab.library, &self.query);
        tab.rows.iter().zip(tab.hits()).find(|(row, hit)| names(&query, row, hit)).map(|it| it.1)
    }
}

fn names(query: &Query, row: &Match, hit: &Hit) -> bool {
    match row.how {
        How::Lookup | How::Path | How::Impl | How::Message => true,
        How::Term | How::Heading => row.near.is_none_or(|reason| reason == Reason::Syntax),
        How::ExactName | How::FoldedName | How::Alias if hit.other_language().is_some() => {
            names_entry(&query.text, hit)
        }
        How::ExactName | How::FoldedName | How::Alias => {
            let name = fold(hit.alias().unwrap_or(hit.name()));
            let is_it = |term: &Term| fold(&term.name) == name && is_on_path(term, row, hit);
            let terms = query.readings.iter().filter_map(Reading::name_term);
            let helper = attribute_name(&query.text).map(helper_alias);
            fold(helper.as_ref().unwrap_or(&query.text)) == name
                || terms.map(Term::referent).any(is_it)
        }
        _ => false,
    }
}

/// Whether the segments before the name are the hit's, in their order, with none mistyped.
fn is_on_path(term: &Term, row: &Match, hit: &Hit) -> bool {
    use Reason::*;
    let mut own = identifiers(hit.path()).map(fold);
    matches!(row.near, Some(DerefMethod | TraitMethod | OtherPath | TypeAlias))
        || term.path.iter().map(|typed| fold(typed)).all(|typed| own.any(|it| it == typed))
}
