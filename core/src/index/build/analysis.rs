//! All that is known of the items before they are put in order. Positions are those of the model.

use super::census::Census;
use super::identity::Identities;
use super::importance::Judge;
use super::namesakes::Namesakes;
use super::traces::Traces;
use super::types::Types;
use super::{flags, guides, other_languages};
use crate::index::{ItemFlags, Signals};
use crate::model::Docs;

pub(super) struct Analysis {
    pub types: Types,
    pub identities: Identities,
    pub namesakes: Namesakes,
    pub traces: Traces,
    pub signals: Vec<Signals>,
    pub flags: Vec<ItemFlags>,
}

impl Analysis {
    pub fn new(docs: &Docs, types: Types) -> Self {
        let identities = Identities::new(docs, &types);
        let traces = Traces::new(docs, &types, &identities);
        let census = Census::take(docs, &types, &identities, &traces);
        let judge = Judge {
            docs,
            types: &types,
            identities: &identities,
            traces: &traces,
            census: &census,
        };
        let signals = match &docs.guide {
            Some(guide) => guides::signals(docs, guide),
            None if !docs.language.is_about_rust() => other_languages::signals(docs),
            None => judge.signals_of_items(),
        };
        let namesakes = Namesakes::new(docs, &types, &identities);
        let flags = flags::of_items(docs, &identities, &namesakes, &traces, &census);
        Self { types, identities, namesakes, traces, signals, flags }
    }
}
