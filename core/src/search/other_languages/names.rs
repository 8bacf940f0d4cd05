//! Finds the entries of other languages by name. A path has the separator of each entry's own
//! language, and a name may hold any sign.

use std::slice;

use crate::base::text::{equal_ignoring_case, fold, identifiers};
use crate::library::Hit;
use crate::library::matched::How;
use crate::model::Language;
use crate::query::{NamePattern, Query, Term, is_phrase};
use crate::search::ENOUGH_NAME_MATCHES;
use crate::search::adjustment::Adjustment;
use crate::search::best::Best;
use crate::search::names::{self, NameSearch};
use crate::search::paths::{PathMatcher, Strictness};
use crate::search::view::{BundleView, searched};
use crate::search::words::{self, Wording};
use crate::weights::{self, other_language as points};

/// The query, as far as it can mean something outside Rust.
pub(super) struct Asked<'a> {
    /// What may be a whole name: the query as typed, and without its filters and quotes.
    spellings: [&'a str; 2],
    /// The second of these, without the punctuation and the arguments of a call.
    pub code: &'a str,
    pattern: Option<&'a NamePattern>,
    is_quoted: bool,
    /// Whether it asks for a Rust item by its kind, its types or its address.
    is_for_rust: bool,
    is_alone: bool,
}

impl<'a> Asked<'a> {
    pub fn new(typed: &'a str, query: &'a Query, is_alone: bool) -> Self {
        let unquoted = query.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let text = unquoted.unwrap_or(&query.text);
        let has_rust_filter = query.readings.first().is_some_and(|reading| {
            let has_kind = reading.name_term().is_some_and(|term| term.kind.is_some());
            // A pasted call is read as a function's name, but may be of any language.
            let is_typed = reading.rewritten.is_none();
            reading.pattern.has_arrow || reading.name.is_some() || (has_kind && is_typed)
        });
        Self {
            spellings: [typed.trim(), text],
            code: without_call(text),
            pattern: query.name_pattern.as_ref(),
            is_quoted: unquoted.is_some(),
            is_for_rust: !is_alone && (has_rust_filter || query.address.is_some()),
            is_alone,
        }
    }
}

fn without_call(text: &str) -> &str {
    let call = text.trim_end_matches(';').strip_suffix(')').and_then(|it| it.split_once('('));
    let called = call.map_or(text, |(called, _)| called.trim_end());
    match called.strip_prefix('.').unwrap_or(called) {
        "" => text,
        name => name,
    }
}

/// For an entry whose own name has matched: whether all else that was typed is on its path, in order.
pub(in crate::search) fn names_entry(text: &str, hit: &Hit) -> bool {
    let is_keyword = |word: &&str| hit.bundle().crates().iter().any(|it| it.has_keyword(word));
    let mut typed = identifiers(without_call(text.trim_matches('"'))).skip_while(is_keyword);
    let own = [hit.path(), hit.alias().unwrap_or(hit.name())];
    let mut own = own.into_iter().flat_map(identifiers).map(fold);
    typed.all(|typed| own.any(|it| it == fold(typed)))
}

pub(super) fn search(views: &[BundleView<'_>], asked: &Asked, best: &mut Best) {
    for view in searched(views) {
        for spelling in asked.spellings.into_iter().filter(|it| !it.is_empty()) {
            by_full_name(view, spelling, points::FULL_NAME, How::Path, best);
        }
    }
    // Only a query that is limited to these docs lists all of them.
    if asked.is_for_rust || (asked.code.is_empty() && !asked.is_alone) {
        return;
    }
    if let Some(pattern) = asked.pattern {
        return names::by_pattern(views, pattern, best);
    }
    names::by_whole_alias(views, asked.code, best);
    for view in searched(views) {
        let code = without_keyword(view, asked.code);
        if !code.is_empty() {
            by_full_name(view, code, points::CALLED, How::ExactName, best);
        }
        let readings = readings(&view.index.catalog.language, code, asked);
        for (turn, (term, strictness)) in (0..).zip(readings) {
            by_term(view, &term, strictness, turn * points::LATER_READING, best);
        }
    }
    let is_whole = best.rows().iter().any(|row| matches!(row.how, How::Path | How::ExactName));
    let is_plain = asked.code.chars().all(unicode_ident::is_xid_continue) && !asked.is_quoted;
    if is_plain && !is_whole && best.len() <= ENOUGH_NAME_MATCHES {
        words::search(views, asked.code, Wording::Name, None, best);
    }
    // In `names.append`, the first part is somebody's variable.
    if best.len() == 0 && asked.is_alone {
        for view in searched(views) {
            let (_, name) = view.index.catalog.language.split(asked.code);
            if !name.is_empty() {
                by_term(view, &Term::named(name), Strictness::Exact, 0, best);
            }
        }
    }
}

/// `python zip` asks Python's docs for `zip`.
fn without_keyword<'a>(view: &BundleView<'_>, code: &'a str) -> &'a str {
    let crates = view.library.bundle(view.bundle).crates();
    match code.split_once(' ') {
        Some((word, rest)) if crates.iter().any(|krate| krate.has_keyword(word)) => rest.trim(),
        _ => code,
    }
}

fn by_full_name(view: &BundleView<'_>, full_name: &str, fit: i32, how: How, best: &mut Best) {
    let index = view.index;
    for (path, name) in index.catalog.language.splits(full_name) {
        // `.join` is not the name `join` under the empty path.
        if path.is_empty() && name.len() < full_name.len() {
            continue;
        }
        for item in index.items_named(&fold(name)) {
            let is_it = index.name(item) == name && index.path(item) == path;
            if is_it && view.admits(&view.keys[item]) {
                best.offer(view.matched(item, fit, how));
            }
        }
    }
}

/// The ways to cut the text into a path and a name, the likeliest first.
fn readings(language: &Language, code: &str, asked: &Asked) -> Vec<(Term, Strictness)> {
    let separator = &*language.separator;
    let strictness = if asked.is_quoted { Strictness::Exact } else { Strictness::Fuzzy };
    let qualified = |text: &str| {
        let (path, name) = language.split(text);
        let path = path.split(separator).filter(|it| !it.is_empty()).map(str::to_owned).collect();
        Some(Term { path, ..Term::named(name) }).filter(|term| !term.path.is_empty())
    };
    let mut readings = Vec::new();
    readings.extend(qualified(code).map(|term| (term, strictness)));
    if readings.is_empty() && asked.is_alone {
        // Fingers that are used to another language's separator.
        let own = code.replace("::", ".").replace('.', separator);
        readings.extend(qualified(&own).map(|term| (term, strictness)));
    }
    readings.push((Term::named(code), strictness));
    if is_phrase(code) && !asked.is_quoted {
        let mut path: Vec<String> = code.split_whitespace().map(str::to_owned).collect();
        let name = path.pop().unwrap_or_default();
        readings.push((Term { path, ..Term::named(&name) }, Strictness::Phrase));
    }
    readings
}

fn by_term(view: &BundleView<'_>, term: &Term, strictness: Strictness, base: i32, best: &mut Best) {
    let views = slice::from_ref(view);
    let mut path = PathMatcher::by_spelling(views, &term.path, strictness);
    by_name_with_brackets(view, &term.name, &mut path, base, best);
    let base = Adjustment { points: base, near: None };
    NameSearch::new(views, term, strictness == Strictness::Exact, path, base, best).run();
}

/// Some docs put arguments or a remark after a name: `exit()`, `debug (C++ only)`.
fn by_name_with_brackets(
    view: &BundleView<'_>,
    name: &str,
    path: &mut PathMatcher,
    base: i32,
    best: &mut Best,
) {
    let index = view.index;
    for opening in ["(", " ("].into_iter().filter(|_| !name.is_empty()) {
        for longer in index.names().sorted.starting_with(&(fold(name) + opening)) {
            for item in index.items_with_name(longer).filter(|&it| view.admits(&view.keys[it])) {
                let own = index.name(item).split(opening).next().unwrap_or_default();
                let Some(of_path) = path.fit(view, view.keys[item].scope) else { continue };
                if equal_ignoring_case(own, name) {
                    let for_case = if own == name { 0 } else { weights::name::CAPITALS_NOT_TYPED };
                    let fit = points::WITH_BRACKETS + for_case + of_path.points + base;
                    best.offer(view.matched(item, fit, How::ExactName));
                }
            }
        }
    }
}
