//! Which items each cargo feature brings.

use foldhash::HashMap;

use super::analysis::Analysis;
use super::order::Order;
use crate::index::{GateRecord, ItemFlags};
use crate::model::{Docs, StrId, gate};

pub(super) fn records(docs: &mut Docs, analysis: &Analysis, order: &Order) -> Vec<GateRecord> {
    let gated = || docs.items.iter().enumerate().filter(|(_, item)| !item.rust.gate.is_empty());
    let of_holders: HashMap<(StrId, StrId), StrId> = gated()
        .filter(|(_, item)| item.rust.parent.is_none())
        .map(|(_, item)| ((item.scope, item.name), item.rust.gate))
        .collect();
    let mut found = Vec::new();
    for (at, item) in gated().filter(|&(at, _)| !analysis.flags[at].contains(ItemFlags::BLANKET)) {
        let holder = of_holders.get(&(item.scope, docs.parent_name(item)));
        let inherited = holder.map_or("", |&gate| &docs.strings[gate]);
        for feature in gate::features(&docs.strings[item.rust.gate]) {
            if gate::features(inherited).all(|known| known != feature) {
                found.push((feature.to_owned(), order.position(at as u32)));
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    let record =
        |(feature, item): (String, _)| GateRecord { feature: docs.strings.intern(&feature), item };
    found.into_iter().map(record).collect()
}
