//! Answers a query: parses it, runs each of its readings through the name, word and type searches,
//! and keeps the best rows of each tab. Nothing here touches a file.

mod answer;
mod best;
#[cfg(test)]
mod cases;
mod facts;
mod names;
mod options;
mod paths;
mod points;
#[cfg(test)]
mod properties;
mod shelf;
mod types;
mod words;

use std::sync::Arc;

pub use self::answer::{Answer, Tab, TabKind};
use self::best::Best;
use self::names::NameSearch;
pub use self::options::{History, SearchOptions};
use self::paths::{PathFit, PathMatcher, Strictness};
use self::shelf::Shelf;
use self::types::{Budget, Resolved, TypeQuery};
use self::words::Wording;
use crate::Library;
use crate::query::{self, Form, Pattern, Query, Reading, Term};
use crate::row::{How, Reason};
use crate::text::fold;

/// With more name matches than this, the words within the name are not looked for as well.
const ENOUGH_NAME_MATCHES: usize = 20;

impl Library {
    /// Searches all bundles. Any text is accepted; one that cannot be read gives an answer with an error.
    pub fn search(&self, text: &str, options: &SearchOptions) -> Answer {
        let query = query::parse(text);
        let shelves = Shelf::all(self, options, &query.crates);
        let mut search = Search {
            shelves: &shelves,
            query: &query,
            options,
            budget: Budget::new(options),
            type_notice: None,
            tabs: std::array::from_fn(|_| Best::new(options.limit)),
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
            let base = PathFit {
                points: turn * points::LATER_READING,
                near: reading.near.then_some(Reason::PastedRust),
            };
            let resolved = match reading.pattern.lone_term().filter(|_| reading.name.is_none()) {
                Some(term) => self.by_name_and_type(reading, term, base),
                None => self.by_signature(reading, base),
            };
            if turn == 0 {
                (self.answer.correction, self.answer.notices) =
                    (resolved.correction, resolved.notices);
            }
        }
    }

    fn by_signature(&mut self, reading: &Reading, base: PathFit) -> Resolved {
        let resolved = types::resolve(self.shelves, &reading.pattern);
        if let Some(pattern) = &resolved.pattern {
            let query = TypeQuery { pattern, name: reading.name.as_deref(), base };
            types::search(self.shelves, &query, &mut self.budget, &mut self.tabs[0]);
        }
        resolved
    }

    fn by_name_and_type(&mut self, reading: &Reading, term: &Term, base: PathFit) -> Resolved {
        let (exact, in_phrase) = (reading.pattern.is_exact(), is_phrase(&self.query.text));
        let strictness = match (exact, in_phrase) {
            (true, _) => Strictness::Exact,
            (false, true) => Strictness::Phrase,
            (false, false) => Strictness::Fuzzy,
        };
        let [names, parameters, returns] = &mut self.tabs;
        let path = PathMatcher::new(self.shelves, &term.path, strictness);
        let for_names = PathFit {
            points: base.points + if in_phrase { points::PATH_IN_PHRASE } else { 0 },
            ..base
        };
        NameSearch::new(term, exact || term.form != Form::Named, path, for_names)
            .run(self.shelves, names);
        let has = |how: How| names.rows().iter().any(|row| row.how == how);
        let (is_whole, is_unfinished) = (has(How::ExactName), has(How::Prefix));
        if !exact
            && !is_whole
            && term.path.is_empty()
            && term.form == Form::Named
            && names.len() <= ENOUGH_NAME_MATCHES
        {
            words::search(self.shelves, &term.name, Wording::Name, term.kind, names);
        }

        let mut resolved = types::resolve(self.shelves, &reading.pattern);
        let Some(taken) = &resolved.pattern else { return Resolved::default() };
        // Somebody who gets the name that they typed need not hear that it is no type.
        let is_found = (is_whole || is_unfinished || in_phrase) && term.arguments.is_empty();
        let is_guess = is_found && resolved.correction.is_some();
        let base = PathFit { near: base.near.or(is_guess.then_some(Reason::SimilarType)), ..base };
        let returned = Pattern { outputs: taken.inputs.clone(), ..Pattern::default() };
        for (pattern, tab) in [(taken, parameters), (&returned, returns)] {
            types::search(
                self.shelves,
                &TypeQuery { pattern, name: None, base },
                &mut self.budget,
                tab,
            );
        }
        if is_found {
            self.type_notice = self.type_notice.take().or(resolved.notices.drain(..).next());
        }
        resolved
    }

    fn finish(self, library: &Library) -> Answer {
        let Self { query, options, budget, tabs, type_notice, mut answer, .. } = self;
        let kinds = tab_kinds(query, tabs[0].len() > 0);
        let sought = sought_words(query);
        let tab = |(kind, best): (TabKind, Best)| {
            let (mut rows, complete) = best.finish();
            options.history.lift(&mut rows, library);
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
        if let Some(rewritten) =
            query.readings.first().and_then(|reading| reading.rewritten.as_ref())
        {
            answer.notices.insert(0, format!("Read as `{}`.", rewritten.trim()));
        }
        let is_loaded = |name: &&String| {
            library
                .bundles()
                .iter()
                .flat_map(|bundle| bundle.crates())
                .any(|krate| shelf::names_crate(name, krate.name()))
        };
        let unknown =
            query.crates.iter().chain(&options.only_crate).filter(|name| !is_loaded(name));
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
    let is_name =
        |reading: &Reading| reading.pattern.lone_term().is_some() && reading.name.is_none();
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
        .filter_map(|reading| reading.pattern.lone_term())
        .map(|term| fold(&term.name))
        .collect()
}
