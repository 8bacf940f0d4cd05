//! The importance of the entries of another language. Their docs have no signatures to count, so
//! it comes from their links.

use foldhash::HashMap;

use crate::index::Signals;
use crate::model::{Docs, Entry};
use crate::weights::importance::*;
use crate::weights::other_language::for_category;

pub(super) fn signals(docs: &Docs) -> Vec<Signals> {
    let (strings, language) = (&docs.strings, &docs.language);
    let mut at_path = HashMap::<String, u16>::default();
    for entry in &docs.items {
        let path = language.join(&strings[entry.scope], &strings[entry.name]);
        let mentions = at_path.entry(path).or_default();
        *mentions = entry.mentions.max(*mentions);
    }
    let points = |step: f32, quarters: u16| step * (1.0 + f32::from(quarters) / 4.0).log2();
    let signals_of = |entry: &Entry| {
        let scope = &strings[entry.scope];
        let depth = scope.matches(&*language.separator).count().min(DEEPEST);
        let penalties = [
            (DEPRECATED, entry.deprecated),
            (LEADING_UNDERSCORE, strings[entry.name].starts_with('_')),
            (UNDOCUMENTED, entry.summary.is_empty()),
        ];
        let status: f32 = penalties.iter().map(|&(it, applies)| it * f32::from(applies)).sum();
        Signals {
            kind: for_category(entry.category()) as i8,
            usage: points(PARENT_MENTIONS_STEP, at_path.get(scope).copied().unwrap_or(0)) as i8,
            mentions: points(MENTIONS_STEP, entry.mentions) as i8,
            path: (DEPTH * depth as f32) as i8,
            status: status as i8,
            ..Signals::default()
        }
    };
    docs.items.iter().map(signals_of).collect()
}
