//! The records of re-exports, type aliases and impls, each sorted for look-up.

use foldhash::HashMap;

use super::nodes::NodeWriter;
use super::scopes::Scopes;
use super::types::Types;
use crate::base::text::last_segment;
use crate::index::{
    CrateIdx, Idx, ImplIdx, ImplRecord, MembersRecord, ReexportRecord, Run, TableView,
    TypeAliasRecord, TypeIdentity, TypeIdx, TypeRecord, numbered,
};
use crate::model::{Alias, Docs, ImplSort, Kind, StrId, Type};

/// Rustc, and rustdoc's own signatures, call an item that is public only under another name by the
/// name that it was defined with. That becomes an alias of it.
pub(super) fn add_defining_names_as_aliases(docs: &mut Docs) {
    let mut renamed = HashMap::<(StrId, StrId), Vec<StrId>>::default();
    for reexport in docs.reexports.iter().filter(|it| !it.is_public && !it.name.is_empty()) {
        let Some((module, name)) = docs.strings[reexport.target].rsplit_once("::") else {
            continue;
        };
        if name != last_segment(&docs.strings[reexport.name])
            && let (Some(module), Some(name)) = (docs.strings.find(module), docs.strings.find(name))
        {
            renamed.entry((module, name)).or_default().push(reexport.name);
        }
    }
    if renamed.is_empty() {
        return;
    }
    for (item, at) in docs.items.iter().zip(0..).filter(|(it, _)| it.rust.parent.is_none()) {
        let mut names = renamed.remove(&(item.scope, item.name)).unwrap_or_default();
        names.sort_unstable();
        names.dedup();
        docs.aliases.extend(names.into_iter().map(|text| Alias { text, item: at }));
    }
}

pub(super) fn reexports(docs: &Docs) -> Vec<ReexportRecord> {
    let mut records: Vec<ReexportRecord> =
        docs.reexports.iter().map(|it| ReexportRecord::new(it, &docs.strings)).collect();
    records.sort_by_key(|record| record.key);
    records
}

pub(super) fn members(
    scopes: &Scopes,
    types: TableView<'_, TypeIdx, TypeRecord>,
) -> Vec<MembersRecord> {
    let mut records = Vec::new();
    for (scope, record) in numbered(&scopes.records) {
        if let Some(parent) = record.parent.get() {
            records.push(MembersRecord { owner: types[parent].identity, scope, padding: 0 });
        }
    }
    records.sort_unstable();
    records
}

pub(super) fn type_aliases(
    docs: &Docs,
    types: &Types,
    nodes: &mut NodeWriter<'_>,
) -> Vec<TypeAliasRecord> {
    let mut records = Vec::with_capacity(docs.type_aliases.len());
    for alias in &docs.type_aliases {
        let target = nodes.add_types(&[&alias.target]);
        records.push(TypeAliasRecord { alias: types.identity(alias.alias), target, padding: 0 });
    }
    records.sort_unstable();
    records
}

/// The impls by their type, and their positions by their trait.
pub(super) fn impls(
    docs: &Docs,
    types: &Types,
    nodes: &mut NodeWriter<'_>,
) -> (Vec<ImplRecord>, Vec<ImplIdx>) {
    let mut records = Vec::with_capacity(docs.impls.len());
    for block in &docs.impls {
        let Some(implemented) = block.implemented.named() else { continue };
        let conditions = &block.conditions[..block.conditions.len().min(u16::MAX.into())];
        let mut parts = vec![&block.implementor, &block.implemented];
        parts.extend(conditions.iter().flat_map(|it| [&it.subject, &it.bound]));
        let implementor = referent(docs, &block.implementor).named();
        records.push(ImplRecord {
            implementor: implementor.map_or(TypeIdentity::ANY, |id| types.identity(id)),
            implemented: types.identity(implemented),
            first_node: nodes.add_types(&parts),
            header: block.header,
            krate: CrateIdx::new(block.krate as usize),
            condition_count: conditions.len() as u16,
            sort: block.sort as u32,
        });
    }
    // By header last, so that the order does not depend on the format that was read.
    records.sort_by_key(|it| (it.implementor, it.implemented, &docs.strings[it.header]));
    // A type that several crates show has its impls listed by each.
    records.dedup_by_key(|it| (it.implementor, it.implemented, it.header));
    let mut by_trait: Vec<ImplIdx> = Run::first(records.len()).collect();
    by_trait.sort_by_key(|at| records[at.get()].implemented);
    (records, by_trait)
}

pub(super) fn supertraits(impls: &[ImplRecord]) -> Vec<ImplIdx> {
    let records = numbered(impls).filter(|(_, record)| record.sort() == ImplSort::Supertrait);
    records.map(|(at, _)| at).collect()
}

/// As [`crate::index::Index::referent`].
fn referent<'a>(docs: &Docs, ty: &'a Type) -> &'a Type {
    let is_reference = ty.named().is_some_and(|id| {
        docs.types[id].kind == Kind::Primitive && &docs.strings[docs.types[id].name] == "reference"
    });
    match ty.arguments.last() {
        Some(inner) if is_reference && inner.named().is_some() => referent(docs, inner),
        _ => ty,
    }
}
