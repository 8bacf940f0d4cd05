//! The distinct modules and types that items belong to, with their paths as shown and as matched.

use foldhash::HashMap;

use super::analysis::Analysis;
use crate::Kind;
use crate::index::{NONE, Scope};
use crate::model::{Docs, Item, Text};
use crate::text::join_path;

pub(super) struct Scopes {
    pub rows: Vec<Scope>,
    pub of_item: Vec<u32>,
}

impl Scopes {
    pub fn new(docs: &mut Docs, analysis: &Analysis) -> Self {
        let mut rows = Vec::new();
        let mut known = HashMap::default();
        let Docs { items, types, strings, .. } = docs;
        let mut scope_of = |item: &Item| {
            *known.entry((item.module, item.parent, item.kind.is_built_in())).or_insert_with(|| {
                let parent = item.parent.map(|parent| types[parent]);
                let module = &strings[item.module];
                let whole = parent
                    .map_or_else(|| module.to_owned(), |def| join_path(module, &strings[def.name]));
                let shown = match parent {
                    Some(def) if def.kind == Kind::Primitive => def.name,
                    None if item.kind.is_built_in() => Text::EMPTY,
                    _ => strings.intern(&whole),
                };
                rows.push(Scope {
                    module: item.module.0,
                    parent: item.parent.map_or(NONE, |parent| analysis.types.position(parent)),
                    shown: shown.0,
                    segments: strings.intern(&whole.to_lowercase().replace("::", ":")).0,
                });
                rows.len() as u32 - 1
            })
        };
        let of_item = items.iter().map(&mut scope_of).collect();
        Self { rows, of_item }
    }
}
