//! Answers a query: parses it, runs each of its readings through the name, word and type searches,
//! and keeps the best rows of each tab. Nothing here touches a file.

mod adjustment;
mod answer;
mod best;
mod cargo_features;
mod facts;
mod foreign;
mod gates;
mod guides;
mod helper_attributes;
mod history;
mod impls;
mod named;
mod names;
mod options;
mod other_languages;
mod pages;
mod paths;
mod prose;
mod qualified;
mod receivers;
mod resolved;
mod tally;
#[cfg(test)]
mod tests;
mod text;
mod types;
mod unmatched;
mod uses;
mod view;
mod words;

use std::sync::Arc;

use self::adjustment::Adjustment;
pub use self::answer::{Answer, Tab, TabKind};
use self::best::Best;
pub use self::history::History;
use self::names::NameSearch;
pub use self::options::SearchOptions;
use self::other_languages::OtherLanguages;
use self::paths::{PathMatcher, Strictness};
use self::types::{Budget, Resolved, TypeQuery};
use self::view::{BundleView, Side};
use self::words::Wording;
use crate::base::text::fold;
use crate::base::text::prose::Sought;
use crate::library::Library;
use crate::library::matched::{How, Reason};
use crate::query::{Form, Pattern, Query, Reading, Term, is_phrase};
use crate::{query, weights};

/// With more name matches than this, the words within the name are not looked for as well.
/// Tabs keep at least this many rows until the end, so that a low limit changes nothing else.
const ENOUGH_NAME_MATCHES: usize = 20;

impl Library {
    /// Searches all bundles. Any text is accepted; one that cannot be read gives an answer with an
    /// error.
    pub fn search(&self, text: &str, options: &SearchOptions) -> Answer {
        let mut query = parse_for(self, text);
        let views = BundleView::all(self, options, &query, Side::Rust);
        let kept = options.limit.max(ENOUGH_NAME_MATCHES + 1).max(options.history.rows_needed());
        let others = OtherLanguages::by_name(self, options, text, &query, &views, kept);
        if let Some(others) = &others {
            others.drop_rust_readings(&mut query);
        }
        let mut search = Search {
            others,
            views: &views,
            query: &query,
            options,
            budget: Budget::new(options),
            type_notice: None,
            sought_in_text: None,
            tabs: std::array::from_fn(|_| Best::new(kept)),
            answer: Answer { query: text.to_owned(), ..Answer::default() },
        };
        if let Some(address) = &query.address {
            pages::search(self, &views, address, &mut search.tabs[0]);
        }
        search.run();
        search.add_guides();
        search.by_unknown_word();
        search.add_cargo_features();
        search.add_other_languages();
        search.finish(self)
    }
}

struct Search<'a> {
    views: &'a [BundleView<'a>],
    /// What has been found in the docs of other languages, if any are searched.
    others: Option<OtherLanguages<'a>>,
    query: &'a Query,
    options: &'a SearchOptions,
    budget: Budget<'a>,
    tabs: [Best; 3],
    /// A notice that concerns only the second and third tab.
    type_notice: Option<String>,
    sought_in_text: Option<Sought>,
    answer: Answer,
}

impl Search<'_> {
    fn run(&mut self) {
        let query = self.query;
        if !query.text.is_empty() && !query.text.chars().all(unicode_ident::is_xid_continue) {
            names::by_whole_alias(self.views, &query.text, &mut self.tabs[0]);
        }
        gates::search(self.views, &query.text, &mut self.tabs[0]);
        helper_attributes::search(self.views, &query.text, &mut self.tabs[0]);
        foreign::search(self.views, &query.text, &mut self.tabs[0]);
        if let Some(pattern) = &query.name_pattern {
            names::by_pattern(self.views, pattern, &mut self.tabs[0]);
        }
        if let Some(impls) = &query.impls {
            impls::search(self.views, impls, &mut self.tabs[0]);
        }
        let first_turn = i32::from(query.name_pattern.is_some());
        for (turn, reading) in (first_turn..).zip(&query.readings) {
            if self.options.is_cancelled() {
                return;
            }
            let base = Adjustment {
                points: turn * weights::row::LATER_READING + head_start(query, turn),
                near: reading.near.then_some(Reason::PastedRust),
            };
            let top_before = self.tabs[0].top_score();
            let resolved = match reading.name_term() {
                Some(term) => self.by_name_and_type(reading, term, base),
                None => self.by_signature(reading, base),
            };
            // The notices are those of the reading that gave the first row.
            if self.tabs[0].top_score() > top_before || (turn == 0 && top_before.is_none()) {
                let read_as =
                    reading.rewritten.iter().map(|text| format!("Read as `{}`.", text.trim()));
                self.answer.notices = read_as.chain(resolved.notices).collect();
                self.answer.correction = resolved.correction;
            }
        }
        if let Some(name) = query.qualifying_trait() {
            qualified::lift_impl_of(name, self.views, &mut self.tabs[0]);
        }
        self.by_prose();
    }

    /// This comes last, as a book's rows give way to an item that the query names.
    fn add_guides(&mut self) {
        // A heading that is only like a quoted phrase is no answer to it.
        if self.query.phrases.is_empty()
            && guides::search(self.views, self.query, &mut self.tabs[0])
        {
            // They tell how the query was read for items.
            self.answer.drop_notices();
        }
    }

    fn by_signature(&mut self, reading: &Reading, base: Adjustment) -> Resolved {
        let resolved = types::resolve(self.views, &reading.pattern);
        for (pattern, base) in resolved.patterns(base) {
            let query =
                TypeQuery { pattern, name: reading.name.as_deref(), kind: reading.kind, base };
            types::search(self.views, &query, &mut self.budget, &mut self.tabs[0]);
        }
        resolved
    }

    fn by_name(&mut self, term: &Term, exact: bool, base: Adjustment) {
        let (strictness, for_path) =
            match (exact || term.form != Form::Named, is_phrase(&self.query.text)) {
                (true, _) => (Strictness::Exact, 0),
                (false, true) => (Strictness::Phrase, weights::path::IN_PHRASE),
                (false, false) => (Strictness::Fuzzy, 0),
            };
        if strictness == Strictness::Phrase && paths::is_sentence(self.views, &term.path) {
            return;
        }
        let path = PathMatcher::new(self.views, &term.path, &term.name, strictness);
        let base = Adjustment { points: base.points + for_path, ..base };
        let exact = strictness == Strictness::Exact;
        NameSearch::new(self.views, term, exact, path, base, &mut self.tabs[0]).run();
    }

    fn by_name_and_type(&mut self, reading: &Reading, term: &Term, base: Adjustment) -> Resolved {
        let (exact, in_phrase) = (reading.pattern.is_exact(), is_phrase(&self.query.text));
        self.by_name(term, exact, base);
        if let Some(named) = term.named_within() {
            let base = Adjustment {
                points: base.points + weights::row::REFERENT,
                near: Some(Reason::PastedRust),
            };
            self.by_name(named, true, base);
        }
        let [names, parameters, returns] = &mut self.tabs;
        let has = |how: How| names.rows().iter().any(|row| row.how == how);
        let (is_whole, is_unfinished) = (has(How::ExactName), has(How::Prefix));
        let is_plain_name = !exact && term.path.is_empty() && term.form == Form::Named;
        if is_plain_name && !is_whole && names.len() <= ENOUGH_NAME_MATCHES {
            words::search(self.views, &term.name, Wording::Name, term.kind, names);
        }

        let mut resolved = types::resolve(self.views, &reading.pattern);
        if resolved.pattern.is_none() {
            return Resolved::default();
        }
        let is_found = (is_whole || is_unfinished || in_phrase) && term.arguments.is_empty();
        let is_guess = is_found && resolved.correction.is_some();
        let base =
            Adjustment { near: base.near.or(is_guess.then_some(Reason::SimilarType)), ..base };
        for (taken, base) in resolved.patterns(base) {
            let returned = Pattern { outputs: taken.inputs.clone(), ..Pattern::default() };
            for (pattern, tab) in [(taken, &mut *parameters), (&returned, &mut *returns)] {
                let query = TypeQuery { pattern, name: None, kind: None, base };
                types::search(self.views, &query, &mut self.budget, tab);
            }
        }
        // Somebody who gets items by name need not hear that it is no type.
        if (names.len() > 0 || self.query.prose.is_some()) && !resolved.notices.is_empty() {
            let notices = std::mem::take(&mut resolved.notices);
            self.type_notice.get_or_insert_with(|| notices.join(" "));
        }
        resolved
    }

    fn finish(self, library: &Library) -> Answer {
        let Self { views, query, options, budget, tabs, type_notice, sought_in_text, .. } = self;
        let mut answer = self.answer;
        let sought_in_text = sought_in_text.map(Arc::new);
        let (mut kinds, mut sought) = (tab_kinds(query, &tabs[0]), sought_words(query));
        if let Some(others) = &self.others {
            others.amend(&mut kinds, &mut sought);
        }
        let tab = |(kind, best): (TabKind, Best)| {
            let (mut rows, complete) = best.finish();
            options.history.lift(&mut rows, library);
            let complete = complete && rows.len() <= options.limit;
            rows.truncate(options.limit);
            let notice = type_notice.clone().filter(|_| kind != kinds[0]);
            Tab {
                kind,
                notice,
                rows,
                complete,
                library: library.clone(),
                sought: Arc::clone(&sought),
                sought_in_text: sought_in_text.clone(),
            }
        };
        answer.tabs = kinds.iter().copied().zip(tabs).map(tab).collect();
        answer.error = query.error.clone().filter(|_| answer.tabs.is_empty());
        answer.cancelled = options.is_cancelled();
        answer.budget_exhausted = budget.exhausted;
        if !views.is_empty() && !views.iter().any(BundleView::is_searched) {
            // How the query was read is beside the point where there was nothing to search.
            answer.notices.clear();
        }
        if query.address.is_some() && answer.best().is_none() {
            answer.notices = vec!["No loaded item has this page.".to_owned()];
        }
        let unknown =
            query.crates.iter().chain(&options.only_crate).filter(|name| !has_crate(library, name));
        answer.notices.extend(unknown.map(|name| format!("No crate named `{name}` is loaded.")));
        if !query.keywords.unknown.is_empty() {
            let list = query.keywords.unknown.join("` or `");
            answer
                .notices
                .push(format!("No loaded docs have the keyword `{list}`, so all are searched."));
        }
        if budget.exhausted {
            answer.notices.push(
                "The query is too complex to try in full, so some results may be missing."
                    .to_owned(),
            );
        }
        answer
    }
}

/// The exact name that a paste is about stays ahead of the paths that it holds besides, as `Send`
/// does in "the trait `Send` is not implemented for `std::rc::Rc<T>`".
fn head_start(query: &Query, turn: i32) -> i32 {
    let [first, _, ..] = &query.readings[..] else { return 0 };
    let is_bare_name = first.name_term().is_some_and(|term| term.path.is_empty());
    if turn == 0 && first.pattern.quoted && is_bare_name { weights::path::RESOLVED } else { 0 }
}

/// Which words limit a search depends on the docs that are loaded.
fn parse_for(library: &Library, text: &str) -> Query {
    // All crates of a bundle have the same keywords.
    let crates = || library.bundles().iter().filter_map(|bundle| bundle.crates().first());
    query::parse_with_keywords(text, &|word| crates().any(|krate| krate.has_keyword(word)))
}

fn has_crate(library: &Library, name: &str) -> bool {
    let mut crates = library.bundles().iter().flat_map(|bundle| bundle.crates());
    crates.any(|krate| view::names_crate(name, krate))
}

fn tab_kinds(query: &Query, best: &Best) -> Vec<TabKind> {
    let is_search_for_names =
        query.prose.is_some() || query.name_pattern.is_some() || query.address.is_some();
    let is_by_words = |how| {
        matches!(
            how,
            How::Words | How::Glossary | How::Term | How::Heading | How::Message | How::Feature
        )
    };
    let has_only_words = best.len() > 0 && best.rows().iter().all(|row| is_by_words(row.how));
    let is_name = |reading: &Reading| reading.name_term().is_some();
    let first = match query.readings.first() {
        None if best.len() > 0 || is_search_for_names => return vec![TabKind::Names],
        None => return Vec::new(),
        Some(reading) if is_name(reading) || has_only_words => TabKind::Names,
        Some(reading) if reading.pattern.outputs.is_empty() => TabKind::Parameters,
        Some(reading) if reading.pattern.inputs.is_empty() => TabKind::Returns,
        Some(_) => TabKind::Signatures,
    };
    let has_type_tabs = query.readings.iter().any(|reading| {
        is_name(reading) && (first == TabKind::Names || reading.rewritten.is_none())
    });
    if has_type_tabs { vec![first, TabKind::Parameters, TabKind::Returns] } else { vec![first] }
}

/// What to highlight in the names of the hits.
fn sought_words(query: &Query) -> Arc<[String]> {
    if let Some(prose) = &query.prose {
        return prose.split(' ').map(fold).filter(|word| word.len() > 1).collect();
    }
    if let Some(pattern) = &query.name_pattern {
        return pattern
            .pieces()
            .iter()
            .map(|piece| fold(piece))
            .filter(|it| !it.is_empty())
            .collect();
    }
    query
        .readings
        .iter()
        .filter_map(Reading::name_term)
        .map(|term| fold(&term.referent().name))
        .collect()
}
