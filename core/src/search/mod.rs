//! Answers a query: parses it, runs each of its readings through the name, word and type searches,
//! and keeps the best rows of each tab. Nothing here touches a file.

mod answer;
mod best;

mod facts;
mod names;
mod options;
mod paths;
mod points;
mod shelf;
#[cfg(test)]
mod tests;
mod types;
mod words;

use std::sync::Arc;

pub use self::answer::{Answer, Tab, TabKind};
use self::best::Best;
use self::names::NameSearch;
pub use self::options::{History, SearchOptions};
use self::paths::{PathMatcher, Strictness};
use self::points::Adjustment;
use self::shelf::Shelf;
use self::types::{Budget, Resolved, TypeQuery};
use self::words::Wording;
use crate::Library;
use crate::query::{self, Form, Pattern, Query, Reading, Term};
use crate::row::{How, Reason};
use crate::text::fold;

/// With more name matches than this, the words within the name are not looked for as well.
/// Tabs keep at least this many rows until the end, so that a low limit changes nothing else.
const ENOUGH_NAME_MATCHES: usize = 20;

impl Library {
    /// Searches all bundles. Any text is accepted; one that cannot be read gives an answer with an
    /// error.
    pub fn search(&self, text: &str, options: &SearchOptions) -> Answer {
        let query = query::parse(text);
        let shelves = Shelf::all(self, options, &query.crates);
        let mut search = Search {
            shelves: &shelves,
            query: &query,
            options,
            budget: Budget::new(options),
            type_notice: None,
            tabs: std::array::from_fn(|_| Best::new(options.limit.max(ENOUGH_NAME_MATCHES + 1))),
            answer: Answer { query: text.to_owned(), ..Answer::default() },
        };
        search.run();
        search.finish(self)
    }
}

struct Search<'a> {
    shelves: &'a [Shelf<'a>],
    query: &'a Query,
    options: &'a SearchOptions,
    budget: Budget<'a>,
    tabs: [Best; 3],
    /// A notice that concerns only the second and third tab.
    type_notice: Option<String>,
    answer: Answer,
}

impl Search<'_> {
    fn run(&mut self) {
        let query = self.query;
        if !query.text.is_empty() && !query.text.chars().all(unicode_ident::is_xid_continue) {
            names::by_whole_alias(self.shelves, &query.text, &mut self.tabs[0]);
        }
        if is_phrase(&query.text) {
            words::search(self.shelves, &query.text, Wording::Phrase, None, &mut self.tabs[0]);
        }
        for (turn, reading) in
            (0..).zip(&query.readings).take_while(|_| !self.options.is_cancelled())
        {
            let base = Adjustment {
                points: turn * points::LATER_READING,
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
    }

    fn by_signature(&mut self, reading: &Reading, base: Adjustment) -> Resolved {
        let resolved = types::resolve(self.shelves, &reading.pattern);
        for (pattern, base) in resolved.patterns(base) {
            let query = TypeQuery { pattern, name: reading.name.as_deref(), base };
            types::search(self.shelves, &query, &mut self.budget, &mut self.tabs[0]);
        }
        resolved
    }

    fn by_name(&mut self, term: &Term, exact: bool, base: Adjustment) {
        let (strictness, for_path) =
            match (exact || term.form != Form::Named, is_phrase(&self.query.text)) {
                (true, _) => (Strictness::Exact, 0),
                (false, true) => (Strictness::Phrase, points::PATH_IN_PHRASE),
                (false, false) => (Strictness::Fuzzy, 0),
            };
        let path = PathMatcher::new(self.shelves, &term.path, strictness);
        let base = Adjustment { points: base.points + for_path, ..base };
        NameSearch::new(term, strictness == Strictness::Exact, path, base)
            .run(self.shelves, &mut self.tabs[0]);
    }

    fn by_name_and_type(&mut self, reading: &Reading, term: &Term, base: Adjustment) -> Resolved {
        let (exact, in_phrase) = (reading.pattern.is_exact(), is_phrase(&self.query.text));
        self.by_name(term, exact, base);
        if term.is_reference() && !term.referent().is_reference() && term.referent().name != "mut" {
            let base = Adjustment {
                points: base.points + points::REFERENT,
                near: Some(Reason::PastedRust),
            };
            self.by_name(term.referent(), true, base);
        }
        let [names, parameters, returns] = &mut self.tabs;
        let has = |how: How| names.rows().iter().any(|row| row.how == how);
        let (is_whole, is_unfinished) = (has(How::ExactName), has(How::Prefix));
        let is_plain_name = !exact && term.path.is_empty() && term.form == Form::Named;
        if is_plain_name && !is_whole && names.len() <= ENOUGH_NAME_MATCHES {
            words::search(self.shelves, &term.name, Wording::Name, term.kind, names);
        }

        let mut resolved = types::resolve(self.shelves, &reading.pattern);
        if resolved.pattern.is_none() {
            return Resolved::default();
        }
        // Somebody who gets the name that they typed need not hear that it is no type.
        let is_found = (is_whole || is_unfinished || in_phrase) && term.arguments.is_empty();
        let is_guess = is_found && resolved.correction.is_some();
        let base =
            Adjustment { near: base.near.or(is_guess.then_some(Reason::SimilarType)), ..base };
        for (taken, base) in resolved.patterns(base) {
            let returned = Pattern { outputs: taken.inputs.clone(), ..Pattern::default() };
            for (pattern, tab) in [(taken, &mut *parameters), (&returned, &mut *returns)] {
                let query = TypeQuery { pattern, name: None, base };
                types::search(self.shelves, &query, &mut self.budget, tab);
            }
        }
        if is_found {
            self.type_notice = self.type_notice.take().or(resolved.notices.drain(..).next());
        }
        resolved
    }

    fn finish(self, library: &Library) -> Answer {
        let Self { shelves, query, options, budget, tabs, type_notice, mut answer } = self;
        let kinds = tab_kinds(query, tabs[0].len() > 0);
        let sought = sought_words(query);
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
            }
        };
        answer.tabs = kinds.iter().copied().zip(tabs).map(tab).collect();
        answer.error = query.error.clone().filter(|_| answer.tabs.is_empty());
        (answer.cancelled, answer.budget_exhausted) = (options.is_cancelled(), budget.exhausted);
        if !shelves.is_empty() && !shelves.iter().any(Shelf::is_searched) {
            // How the query was read is beside the point where there was nothing to search.
            answer.notices.clear();
        }
        let unknown =
            query.crates.iter().chain(&options.only_crate).filter(|name| !has_crate(library, name));
        answer.notices.extend(unknown.map(|name| format!("No crate named `{name}` is loaded.")));
        if budget.exhausted {
            answer.notices.push(
                "The query is too complex to try in full, so some results may be missing."
                    .to_owned(),
            );
        }
        answer
    }
}

fn has_crate(library: &Library, name: &str) -> bool {
    let mut crates = library.bundles().iter().flat_map(|bundle| bundle.crates());
    crates.any(|krate| shelf::names_crate(name, krate.name()))
}

/// Whether the text is nothing but words with spaces between them.
fn is_phrase(text: &str) -> bool {
    let is_prose = |letter: char| {
        unicode_ident::is_xid_continue(letter) || matches!(letter, ' ' | '-' | '\'' | '?' | '/')
    };
    text.contains(' ')
        && text.chars().all(is_prose)
        && !text.ends_with('-')
        && !text.contains(" - ")
}

fn tab_kinds(query: &Query, has_rows: bool) -> Vec<TabKind> {
    let is_name = |reading: &Reading| reading.name_term().is_some();
    let first = match query.readings.first() {
        None if has_rows => return vec![TabKind::Names],
        None => return Vec::new(),
        Some(reading) if is_name(reading) => TabKind::Names,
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
    if is_phrase(&query.text) {
        return query.text.split(' ').map(fold).filter(|word| word.len() > 1).collect();
    }
    query
        .readings
        .iter()
        .filter_map(Reading::name_term)
        .map(|term| fold(&term.referent().name))
        .collect()
}
