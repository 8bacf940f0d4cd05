//! The distinct modules and types that items belong to, with their paths as shown and as matched.

use foldhash::HashMap;

use super::analysis::Analysis;
use crate::base::text::join_path;
use crate::index::{Idx, Scope, ScopeIdx};
use crate::model::{Docs, Entry, Kind, StrId};

pub(super) struct Scopes {
    pub records: Vec<Scope>,
    pub of_item: Vec<ScopeIdx>,
}

impl Scopes {
    pub fn new(docs: &mut Docs, analysis: &Analysis) -> Self {
        let Docs { items, types, strings, language, .. } = docs;
        let mut scope_of = |item: &Entry| {
            let parent = item.rust.parent.map(|parent| types[parent]);
            let whole = match parent {
                Some(parent) => join_path(&strings[item.scope], &strings[parent.name]),
                None => strings[item.scope].to_owned(),
            };
            let shown = match parent {
                Some(parent) if parent.kind == Kind::Primitive => parent.name,
                None if item.kind.is_built_in() => StrId::EMPTY,
                _ => strings.intern(&whole),
            };
            Scope {
                module: item.scope,
                parent: item.rust.parent.map(|parent| analysis.types.position(parent)).into(),
                shown,
                segments: strings.intern(&whole.replace(&*language.separator, ":").to_lowercase()),
            }
        };
        let mut scopes = Self { records: Vec::new(), of_item: Vec::with_capacity(items.len()) };
        let mut known = HashMap::default();
        for item in &*items {
            let key = (item.scope, item.rust.parent, item.kind.is_built_in());
            let scope = known.entry(key).or_insert_with(|| {
                scopes.records.push(scope_of(item));
                ScopeIdx::new(scopes.records.len() - 1)
            });
            scopes.of_item.push(*scope);
        }
        scopes
    }

    pub fn by_path(&self, docs: &Docs) -> Vec<ScopeIdx> {
        let mut scopes: Vec<ScopeIdx> = (0..self.records.len()).map(ScopeIdx::new).collect();
        scopes.sort_by_key(|scope| &docs.strings[self.records[scope.get()].shown]);
        scopes
    }
}
