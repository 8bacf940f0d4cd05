//! Sentences with code between backticks, which is how rustc, clippy and panics say what they are
//! about. The words next to each piece of code tell what part it plays.

use super::{MOST_READINGS, queries_for};
use crate::query::tokens::{is_name, spell, tokenize, without_comment_marks};
use crate::query::type_syntax::{is_primitive, is_type_parameter, owner_name, plain_types};

/// A piece of code, and the words before and after it.
struct Quote<'a> {
    before: Vec<&'a str>,
    code: &'a str,
    after: Option<&'a str>,
}

/// From what a message is likeliest about to what it is least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Member,
    Trait,
    Macro,
    Item,
    /// A name that is likelier one of the pasted program's variables than anything in the docs.
    Variable,
}

pub(super) fn subjects(text: &str) -> Option<Vec<String>> {
    let mut quotes = quotes(text)?;
    // "How do I sort a `Vec`?" is about sorting, which only the words tell.
    let is_how_to = text.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("how "));
    if is_how_to && quotes.iter().all(Quote::is_bare_type) {
        return None;
    }
    let mut queries = Vec::from_iter(conversion(&quotes));
    quotes.sort_by_key(Quote::part);
    if quotes.first().is_some_and(|quote| quote.part() != Part::Variable) {
        quotes.retain(|quote| quote.part() != Part::Variable);
    }
    for quote in &quotes {
        for query in quote.queries(&quotes) {
            if !queries.contains(&query) && queries.len() < MOST_READINGS {
                queries.push(query);
            }
        }
    }
    Some(queries)
}

/// `None` unless the text has both code and words around it.
fn quotes(text: &str) -> Option<Vec<Quote<'_>>> {
    if !text.contains('`') {
        return None;
    }
    let text = without_comment_marks(text);
    let text = text.split_once(" // ").map_or(text, |(code, _comment)| code);
    let parts: Vec<&str> = text.split('`').collect();
    if parts.len() < 2 || parts.iter().step_by(2).all(|prose| words(prose).next().is_none()) {
        return None;
    }
    let mut quotes = Vec::new();
    for at in (1..parts.len()).step_by(2) {
        if parts[at].contains(unicode_ident::is_xid_continue) {
            let after = parts.get(at + 1).and_then(|prose| words(prose).next());
            quotes.push(Quote {
                before: words(parts[at - 1]).collect(),
                code: parts[at].trim(),
                after,
            });
        }
    }
    Some(quotes)
}

fn words(prose: &str) -> impl Iterator<Item = &str> {
    prose.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// For "expected `A`, found `B`", what makes an `A` of a `B`.
fn conversion(quotes: &[Quote<'_>]) -> Option<String> {
    let type_after = |word: &str| {
        let is_next_to_it =
            |quote: &&Quote<'_>| quote.before.iter().rev().take(3).any(|it| *it == word);
        let quote = quotes.iter().find(is_next_to_it).filter(|quote| quote.part() == Part::Item)?;
        Some(spell(&plain_types(&tokenize(quote.code))))
    };
    Some(format!("{} -> {}", type_after("found")?, type_after("expected")?))
}

impl Quote<'_> {
    fn part(&self) -> Part {
        let is_variable = is_name(self.code)
            && !self.code.starts_with(char::is_uppercase)
            && !is_primitive(self.code);
        match self.before[..] {
            [.., "method" | "function" | "item" | "field" | "variant" | "constant" | "named"] => {
                Part::Member
            }
            [.., "trait" | "implement" | "implements" | "bound" | "bounds"] => Part::Trait,
            [.., "macro" | "attribute"] => Part::Macro,
            [.., "crate" | "module" | "import"] => Part::Item,
            _ if self.after == Some("trait") => Part::Trait,
            _ if is_variable || is_type_parameter(self.code) => Part::Variable,
            _ => Part::Item,
        }
    }

    fn is_bare_type(&self) -> bool {
        self.part() == Part::Item && !self.code.contains("::")
    }

    /// The path of the type or trait that the code is, without references and arguments.
    fn path(&self) -> String {
        spell(owner_name(&tokenize(self.code)))
    }

    fn queries(&self, all: &[Quote<'_>]) -> Vec<String> {
        match self.part() {
            Part::Member if is_name(self.code) => {
                let owners = all.iter().filter(|it| matches!(it.part(), Part::Trait | Part::Item));
                let in_owner = owners.take(1).map(|it| format!("\"{}::{}\"", it.path(), self.code));
                in_owner.chain([format!("\"{}\"", self.code)]).collect()
            }
            Part::Trait if !self.code.contains(": ") => vec![format!("trait:\"{}\"", self.path())],
            Part::Macro if self.before.contains(&"derive") => {
                vec![format!("derive:{}", self.path())]
            }
            Part::Macro if self.before.ends_with(&["attribute"]) => {
                vec![format!("attr:{}", self.path())]
            }
            Part::Macro => vec![format!("macro:{}", self.path())],
            Part::Variable => vec![format!("\"{}\"", self.code)],
            _ if self.code.starts_with(['&', '[', '*']) && !self.code.contains(": ") => {
                vec![self.path()]
            }
            _ => queries_for(self.code),
        }
    }
}
