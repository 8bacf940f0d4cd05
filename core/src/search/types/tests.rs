//! Rustdoc's matching rules written the plain way, with no posting lists, sketches, shared pool or
//! early stop. The tuned search must find exactly what this does.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;

use super::plan::{Plan, TermRole};
use super::resolve;
use crate::index::{Identity, ItemIdx, NodeIdx, Side, SignatureRecord};
use crate::query;
use crate::search::SearchOptions;
use crate::search::view::BundleView;
use crate::testing::{any_type_query, seeded, zoo};

/// Which of the signature's type parameters each of the query's stands for.
type Pairs = BTreeMap<usize, u32>;

struct Plain<'a> {
    plan: &'a Plan<'a>,
    record: &'a SignatureRecord,
}

impl Plain<'_> {
    fn fits(&self) -> bool {
        let side = |side: Side, pairs: Pairs| {
            let pieces: Vec<usize> = self.plan.sides[side as usize].clone().collect();
            self.bag(&pieces, &self.record.side(side).collect::<Vec<_>>(), 0, pairs)
        };
        let mut all =
            side(Side::Input, Pairs::new()).into_iter().flat_map(|pairs| side(Side::Output, pairs));
        all.any(|pairs| pairs.values().collect::<BTreeSet<_>>().len() == pairs.len())
    }

    fn bag(&self, pieces: &[usize], nodes: &[NodeIdx], depth: usize, pairs: Pairs) -> Vec<Pairs> {
        let Some((&piece, others)) = pieces.split_last() else { return vec![pairs] };
        let mut solutions = Vec::new();
        for (at, &node) in nodes.iter().enumerate() {
            let left = [&nodes[..at], &nodes[at + 1..]].concat();
            solutions.extend(
                self.one(piece, node, depth, pairs.clone())
                    .into_iter()
                    .flat_map(|pairs| self.bag(others, &left, depth, pairs)),
            );
            if let Some(contents) = self.contents(node, depth) {
                solutions.extend(self.bag(
                    pieces,
                    &[left, contents].concat(),
                    depth + 1,
                    pairs.clone(),
                ));
            }
        }
        solutions
    }

    fn sequence(
        &self,
        pieces: &[usize],
        nodes: &[NodeIdx],
        depth: usize,
        pairs: Pairs,
    ) -> Vec<Pairs> {
        let (&[piece, ..], &[node, ..]) = (pieces, nodes) else {
            return if pieces.is_empty() { vec![pairs] } else { vec![] };
        };
        let mut firsts = self.one(piece, node, depth, pairs.clone());
        firsts.extend(match self.contents(node, depth) {
            Some(bounds) if self.plan.index.nodes()[node].parameter().is_some() => {
                self.bag(&[piece], &bounds, depth + 1, pairs)
            }
            Some(contents) => self.sequence(&[piece], &contents, depth + 1, pairs),
            None => Vec::new(),
        });
        firsts
            .into_iter()
            .flat_map(|pairs| self.sequence(&pieces[1..], &nodes[1..], depth, pairs))
            .collect()
    }

    fn one(&self, piece: usize, node: NodeIdx, depth: usize, mut pairs: Pairs) -> Vec<Pairs> {
        let nodes = self.plan.index.nodes();
        let (wanted, have) = (&self.plan.pieces[piece], nodes[node]);
        if let TermRole::Parameter(own) = wanted.role {
            let agrees = have
                .parameter()
                .is_some_and(|parameter| *pairs.entry(own).or_insert(parameter) == parameter);
            return if agrees { vec![pairs] } else { vec![] };
        }
        let mut solutions =
            if have.named().is_some_and(|ty| wanted.stands_for(ty)) { vec![pairs] } else { vec![] };
        let mut unasked: Vec<_> = have.bindings().map(|at| nodes[at]).collect();
        for binding in wanted.bindings.clone().map(|at| &self.plan.pieces[at]) {
            let Some(same) = unasked
                .iter()
                .position(|node| node.named().is_some_and(|name| binding.stands_for(name)))
            else {
                return vec![];
            };
            let (pieces, values): (Vec<_>, Vec<_>) =
                (binding.arguments.clone().collect(), unasked.remove(same).arguments().collect());
            solutions = solutions
                .into_iter()
                .flat_map(|pairs| self.bag(&pieces, &values, depth, pairs))
                .collect();
        }
        let arguments: Vec<NodeIdx> = unasked
            .iter()
            .flat_map(|binding| binding.arguments())
            .chain(have.arguments())
            .collect();
        let pieces: Vec<usize> = wanted.arguments.clone().collect();
        solutions
            .into_iter()
            .flat_map(|pairs| self.sequence(&pieces, &arguments, depth, pairs))
            .collect()
    }

    fn contents(&self, node: NodeIdx, depth: usize) -> Option<Vec<NodeIdx>> {
        let nodes = self.plan.index.nodes();
        let holder = match nodes[node] {
            _ if depth == 4 => return None,
            node if node.is_transparent() => node,
            node => nodes[self.record.bounds_of(node.parameter()?)?],
        };
        Some(
            holder
                .bindings()
                .flat_map(|at| nodes[at].arguments())
                .chain(holder.arguments())
                .collect(),
        )
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_tuned_search_finds_what_the_plain_one_does(text in any_type_query()) {
        let options = SearchOptions { limit: usize::MAX, ..SearchOptions::default() };
        let views = BundleView::all(zoo(), &options, &Default::default(), crate::search::view::Side::Rust);
        let (index, parsed) = (views[0].index, query::parse(&text));
        let pattern = resolve(&views, &parsed.readings[0].pattern).pattern.unwrap();
        let plan = Plan::new(index, &pattern, None);
        // Whether an impl's member gives way to its declaration is not a matter of matching.
        let stands_alone = |&item: &ItemIdx| index.key(item).declaration.get().is_none();
        let fits = |&item: &ItemIdx| {
            // An associated constant is a near hit however well it fits.
            index.key(item).kind() != crate::model::Kind::AssociatedConstant
                && index.signature_of(item).is_some_and(|record| Plain { plan: &plan, record }.fits())
        };
        let identity = |item: ItemIdx| index.key(item).identity;
        let items = index.keys().positions();
        let plain: BTreeSet<Identity> = items.filter(stands_alone).filter(fits).map(identity).collect();

        let answer = zoo().search(&text, &options);
        let rows = &answer.tabs()[0].rows;
        let strict = rows.iter().filter(|row| row.near.is_none()).map(|row| row.item);
        prop_assert_eq!(strict.filter(stands_alone).map(identity).collect::<BTreeSet<_>>(), plain);
    }
}
