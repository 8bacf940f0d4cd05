//! All that is known of the items before they are put in order. Positions are those of the model.

use super::identity::Identities;
use super::importance;
use super::relations::Relations;
use super::types::Types;
use crate::index::Signals;
use crate::model::Docs;

pub(super) struct Analysis {
    pub types: Types,
    pub identities: Identities,
    pub relations: Relations,
    pub signals: Vec<Signals>,
    /// The `ItemKey` flags of each item.
    pub flags: Vec<u8>,
}

impl Analysis {
    pub fn new(docs: &Docs, types: Types) -> Self {
        let identities = Identities::new(docs, &types);
        let relations = Relations::new(docs, &types, &identities);
        let (signals, flags) = importance::weigh(docs, &types, &identities, &relations);
        Self { types, identities, relations, signals, flags }
    }
}
