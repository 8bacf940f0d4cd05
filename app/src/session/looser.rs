//! What to try when a query finds nothing: looser forms of it, of which only those that find
//! something are offered.

use ferrodex_core::Answer;

use super::Session;
use super::search::Filters;
use super::worker::Worker;
use crate::platform::task::Waker;

const MOST_TRIED: usize = 12;
const MOST_OFFERED: usize = 3;

pub struct LooserQueries {
    worker: Worker<Vec<String>>,
    /// The fruitless query, with the filters and the library's revision.
    asked: Option<(String, Filters, u64)>,
    queries: Vec<String>,
}

impl LooserQueries {
    pub fn new(waker: &Waker) -> Self {
        Self { worker: Worker::new(waker), asked: None, queries: Vec::new() }
    }

    /// Takes in what has been found for the answer that is shown, or starts looking.
    pub fn follow(&mut self, answer: Option<&Answer>, session: &Session) {
        let fruitless = answer.filter(|answer| answer.tabs().iter().all(|tab| tab.is_empty()));
        let asked = fruitless
            .map(|it| (it.query().to_owned(), session.filters.clone(), session.docs.revision()));
        if asked == self.asked {
            if let Some(found) = self.worker.poll() {
                // A panic costs only the offers.
                self.queries = found.unwrap_or_default();
            }
            return;
        }
        self.asked = asked;
        self.queries.clear();
        self.worker.cancel();
        let Some(answer) = fruitless else { return };
        let searches: Vec<_> = looser_forms(answer.query())
            .into_iter()
            .map(|form| (session.search(&form), form))
            .collect();
        self.worker.submit("trying looser queries".to_owned(), move |turn| {
            let fruitful = searches.into_iter().filter_map(|(search, form)| {
                search.cancelled_by(turn.cancel_flag()).run(1).best().map(|_| form)
            });
            turn.reply(fruitful.take(MOST_OFFERED).collect());
        });
    }

    /// The closest to the query first.
    pub fn queries(&self) -> &[String] {
        &self.queries
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.worker.is_waiting()
    }
}

fn looser_forms(query: &str) -> Vec<String> {
    let words: Vec<&str> = query.split_whitespace().map(without_filter).collect();
    let plain = words.join(" ").replace('"', "");
    let bare = without_arguments(&plain);
    let mut forms = vec![plain.clone(), bare.clone()];
    if let Some((inputs, output)) = bare.rsplit_once("->") {
        forms.extend([format!("-> {}", output.trim()), format!("{} ->", inputs.trim())]);
    }
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    // The last name of a path is the one that was looked for.
    let names: Vec<&str> = bare.rsplit(|letter| !is_in_name(letter)).collect();
    let starts = names.iter().flat_map(|name| {
        let shorter = name.rmatch_indices('_').map(|(end, _)| &name[..end]);
        std::iter::once(*name).chain(shorter)
    });
    let parts = names.iter().flat_map(|name| name.split('_'));
    let long_enough = starts.chain(parts).filter(|name| name.chars().count() > 2);
    forms.extend(long_enough.map(str::to_owned));

    let mut distinct: Vec<String> = Vec::new();
    for form in forms.iter().map(|form| form.trim()) {
        let is_new = form != query.trim() && !distinct.iter().any(|earlier| earlier == form);
        if is_new && form.contains(is_in_name) && distinct.len() < MOST_TRIED {
            distinct.push(form.to_owned());
        }
    }
    distinct
}

/// A word less a leading `fn:` or the like. Nothing is left of `in:tokio`.
fn without_filter(word: &str) -> &str {
    match word.split_once(':') {
        Some((_, rest)) if rest.starts_with(':') => word,
        Some(("in", _)) => "",
        Some((_, rest)) => rest,
        None => word,
    }
}

/// The text less all that stands in angle brackets.
fn without_arguments(text: &str) -> String {
    let mut bare = String::new();
    let mut depth = 0_usize;
    let mut previous = ' ';
    for letter in text.chars() {
        match letter {
            '<' => depth += 1,
            '>' if previous != '-' => depth = depth.saturating_sub(1),
            _ if depth == 0 => bare.push(letter),
            _ => {}
        }
        previous = letter;
    }
    bare
}

#[cfg(test)]
mod tests {
    use super::looser_forms;

    #[test]
    fn a_query_loses_its_filters_then_its_arguments_then_its_parts() {
        for (query, wanted) in [
            ("in:tokio fn:\"nap\"", &["nap"][..]),
            ("a::Tree::fell_it_all", &["fell_it_all", "fell_it", "fell", "Tree", "all"]),
            ("Vec<Box<u8>> -> Map<K>", &["Vec -> Map", "-> Map", "Vec ->", "Map", "Vec"]),
            ("nothing", &[]),
            ("-> <<", &[]),
        ] {
            assert_eq!(looser_forms(query), wanted, "{query}");
        }
    }
}
