//! What the first index adds to an item's text: the fields that are not its docs, and its prior.

use foldhash::{HashMap, HashSet};

use super::TextBuilder;
use crate::base::limits;
use crate::base::text::prose::identifiers;
use crate::base::text::{glossary, stable_hash};
use crate::index::{Idx, Index, ItemFlags, ItemIdx, Side, TypeIdentity};
use crate::model::{Kind, Role, StrId, TextField};
use crate::weights::text::prior;

/// Of each type in a signature, so many names count: its own, and those of its arguments.
const NAMES_OF_A_TYPE: usize = 4;

pub(super) struct Heads<'a> {
    index: &'a Index,
    aliases: HashMap<ItemIdx, Vec<StrId>>,
    /// For each type, the names of those that dereference to it.
    dereferencing: HashMap<TypeIdentity, Vec<StrId>>,
    /// The distinct segments of the foreign names that each item stands for.
    counterparts: HashMap<ItemIdx, Vec<&'static str>>,
    twins: HashSet<ItemIdx>,
}

impl<'a> Heads<'a> {
    pub fn new(index: &'a Index) -> Self {
        let mut aliases = HashMap::<ItemIdx, Vec<StrId>>::default();
        for alias in index.aliases() {
            aliases.entry(index.original(alias.item)).or_default().push(alias.text);
        }
        let mut dereferencing = HashMap::<TypeIdentity, Vec<StrId>>::default();
        for deref in index.derefs() {
            let type_at = |node| index.type_at(index.referent(node));
            if let (Some(source), Some(target)) = (type_at(deref.source), type_at(deref.target)) {
                let names = dereferencing.entry(target.identity).or_default();
                if names.len() < limits::DEREFERENCING_TYPES && !names.contains(&source.name) {
                    names.push(source.name);
                }
            }
        }
        Self {
            index,
            aliases,
            dereferencing,
            counterparts: counterparts(index),
            twins: twins(index),
        }
    }

    /// The name comes first.
    pub fn lines(&self, item: ItemIdx) -> Vec<(TextField, &'a str)> {
        let index = self.index;
        let mut lines = vec![(TextField::Name, index.name(item))];
        let mut add = |field, text: StrId| lines.push((field, index.text(text)));
        for &alias in self.aliases.get(&item).into_iter().flatten() {
            add(TextField::Alias, alias);
        }
        if let Some(parent) = index.parent(item) {
            add(TextField::Owner, parent.name);
            for &name in self.dereferencing.get(&parent.identity).into_iter().flatten() {
                add(TextField::Owner, name);
            }
        }
        add(TextField::Scope, index.scope(item).module);
        add(TextField::Summary, index.item_texts()[item].summary);
        let sides = index
            .signature_of(item)
            .into_iter()
            .flat_map(|it| Side::BOTH.map(|side| it.side(side)));
        for node in sides.flatten().map(|node| index.referent(node)) {
            let arguments = index.nodes()[node].arguments().map(|inner| index.referent(inner));
            let types = [node].into_iter().chain(arguments).filter_map(|it| index.type_at(it));
            for ty in types.take(NAMES_OF_A_TYPE) {
                add(TextField::Signature, ty.name);
            }
        }
        let counterparts = self.counterparts.get(&item).into_iter().flatten();
        lines.extend(counterparts.map(|&name| (TextField::Counterparts, name)));
        lines
    }

    pub fn is_twin(&self, item: ItemIdx) -> bool {
        self.twins.contains(&item)
    }

    /// `lengths` are the numbers of terms in the fields of its text.
    pub fn prior(&self, item: ItemIdx, lengths: &[u32; TextField::COUNT]) -> i16 {
        use Kind::*;
        let (key, signals) = (self.index.key(item), self.index.extra(item).signals);
        let length = |field: TextField| lengths[field as usize];
        let role = self.index.catalog.crates[key.krate.get()].0.role;
        let is_minor = matches!(
            key.kind(),
            Variant | Constant | AssociatedConstant | Field | AssociatedType | Static
        );
        let terms = [
            (prior::MENTIONS, f32::from(signals.mentions)),
            (prior::STATUS, f32::from(signals.status)),
            (prior::PATH, f32::from(signals.path)),
            (prior::OWN_CRATE, f32::from(role == Role::Own)),
            (prior::HAS_EXAMPLE, f32::from(length(TextField::Code) > 0)),
            (prior::HAS_COUNTERPARTS, f32::from(length(TextField::Counterparts) > 0)),
            (prior::FREE_FUNCTION, f32::from(matches!(key.kind(), Function | Macro))),
            (prior::MINOR_KIND, f32::from(is_minor)),
            (prior::IMPL_MEMBER, f32::from(key.has(ItemFlags::IMPLEMENTATION))),
            (prior::ADAPTER, f32::from(key.has(ItemFlags::ADAPTER))),
        ];
        terms.into_iter().map(|(weight, value)| weight * value).sum::<f32>() as i16
    }
}

fn counterparts(index: &Index) -> HashMap<ItemIdx, Vec<&'static str>> {
    let mut counterparts = HashMap::<ItemIdx, Vec<&str>>::default();
    for (_, foreign) in glossary::all() {
        for item in foreign.targets().filter_map(|target| index.counterpart(&target)) {
            let known = counterparts.entry(item).or_default();
            for segment in glossary::segments(foreign.name) {
                if !known.iter().any(|known| known.eq_ignore_ascii_case(segment)) {
                    known.push(segment);
                }
            }
        }
    }
    counterparts
}

/// See [`super::TextRecord`]. Items of one name follow one another, the most important first.
fn twins(index: &Index) -> HashSet<ItemIdx> {
    let mut seen = HashSet::default();
    let is_repeat = |&item: &ItemIdx| {
        let summary = index.text(index.item_texts()[item].summary);
        let words =
            identifiers(summary).filter(|word| !word.contains(|c: char| c.is_ascii_digit()));
        !seen.insert(words.fold(stable_hash(0, index.name(item)), stable_hash))
    };
    TextBuilder::documented(index).filter(is_repeat).collect()
}
