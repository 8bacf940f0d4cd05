//! Rustdoc's matching rules written the plain way, with no posting lists, sketches, shared pool or
//! early stop. The tuned search must find exactly what this does.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;

use super::plan::{Plan, Role};
use super::resolve;
use crate::index::{NONE, Side, SignatureRow};
use crate::search::shelf::Shelf;
use crate::testing::{any_type_query, seeded, zoo};
use crate::{SearchOptions, query};

/// Which of the signature's type parameters each of the query's stands for.
type Pairs = BTreeMap<usize, u32>;

struct Plain<'a> {
    plan: &'a Plan<'a>,
    row: &'a SignatureRow,
}

impl Plain<'_> {
    fn fits(&self) -> bool {
        let side = |side: Side, pairs: Pairs| {
            let pieces: Vec<usize> = self.plan.sides[side as usize].clone().collect();
            self.bag(&pieces, &self.row.side(side).collect::<Vec<_>>(), 0, pairs)
        };
        let mut all =
            side(Side::Input, Pairs::new()).into_iter().flat_map(|pairs| side(Side::Output, pairs));
        all.any(|pairs| pairs.values().collect::<BTreeSet<_>>().len() == pairs.len())
    }

    fn bag(&self, pieces: &[usize], nodes: &[u32], depth: usize, pairs: Pairs) -> Vec<Pairs> {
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

    fn sequence(&self, pieces: &[usize], nodes: &[u32], depth: usize, pairs: Pairs) -> Vec<Pairs> {
        let (&[piece, ..], &[node, ..]) = (pieces, nodes) else {
            return if pieces.is_empty() { vec![pairs] } else { vec![] };
        };
        let mut firsts = self.one(piece, node, depth, pairs.clone());
        firsts.extend(match self.contents(node, depth) {
            Some(bounds) if self.plan.index.nodes()[node as usize].parameter().is_some() => {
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

    fn one(&self, piece: usize, node: u32, depth: usize, mut pairs: Pairs) -> Vec<Pairs> {
        let nodes = self.plan.index.nodes();
        let (wanted, have) = (&self.plan.pieces[piece], nodes[node as usize]);
        if let Role::Parameter(own) = wanted.role {
            let agrees = have
                .parameter()
                .is_some_and(|parameter| *pairs.entry(own).or_insert(parameter) == parameter);
            return if agrees { vec![pairs] } else { vec![] };
        }
        let mut solutions =
            if have.named().is_some_and(|ty| wanted.stands_for(ty)) { vec![pairs] } else { vec![] };
        let mut unasked: Vec<_> = have.bindings().map(|at| nodes[at as usize]).collect();
        for binding in wanted.bindings.clone().map(|at| &self.plan.pieces[at]) {
            let Some(same) = unasked.iter().position(|node| binding.stands_for(node.head)) else {
                return vec![];
            };
            let (pieces, values): (Vec<_>, Vec<_>) =
                (binding.arguments.clone().collect(), unasked.remove(same).arguments().collect());
            solutions = solutions
                .into_iter()
                .flat_map(|pairs| self.bag(&pieces, &values, depth, pairs))
                .collect();
        }
        let arguments: Vec<u32> = unasked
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

    fn contents(&self, node: u32, depth: usize) -> Option<Vec<u32>> {
        let nodes = self.plan.index.nodes();
        let holder = match nodes[node as usize] {
            _ if depth == 4 => return None,
            node if node.is_transparent() => node,
            node => nodes[self.row.bounds_of(node.parameter()?)? as usize],
        };
        Some(
            holder
                .bindings()
                .flat_map(|at| nodes[at as usize].arguments())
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
        let shelves = Shelf::all(zoo(), &options, &[]);
        let (index, parsed) = (shelves[0].index, query::parse(&text));
        let pattern = resolve(&shelves, &parsed.readings[0].pattern).pattern.unwrap();
        let plan = Plan::new(index, &pattern, None);
        // Whether an impl's member gives way to its declaration is not a matter of matching.
        let stands_alone = |&item: &u32| index.key(item).declaration == NONE;
        let fits = |&item: &u32| {
            let row = index.signatures().get(index.item_texts()[item as usize].signature as usize);
            row.is_some_and(|row| Plain { plan: &plan, row }.fits())
        };
        let identity = |item: u32| index.key(item).identity;
        let items = 0..index.keys().len() as u32;
        let plain: BTreeSet<u64> = items.filter(stands_alone).filter(fits).map(identity).collect();

        let answer = zoo().search(&text, &options);
        let rows = &answer.tabs()[0].rows;
        let strict = rows.iter().filter(|row| row.near.is_none()).map(|row| row.item);
        prop_assert_eq!(strict.filter(stands_alone).map(identity).collect::<BTreeSet<_>>(), plain);
    }
}
