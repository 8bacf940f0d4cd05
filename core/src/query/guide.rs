//! What a text may ask of books: a term that they define, a heading, or a compiler's message.

use super::pasted::{without_severity, words_of_sentence};
use super::tokens::{
    Tokens, is_name, is_word, leading_path, spell, split_at_each, split_bracket, tokenize,
};
use crate::base::text::guide_keys::{self, without_particulars};
use crate::model::guide::Sort;

/// The attributes, and the compiler's flags, that set the level of a lint.
const LEVEL_ATTRIBUTES: &[&str] = &["allow", "expect", "warn", "deny", "forbid"];
const LEVEL_FLAGS: &[&str] = &["-A", "-W", "-D", "-F", "--allow", "--warn", "--deny", "--forbid"];
const LINT_TOOLS: &[&str] = &["clippy::", "rustdoc::"];
/// The programs that have a book of their name.
const COMMANDS: &[&str] = &["cargo", "rustc", "rustdoc"];
const MOST_LOOKUPS: usize = 8;
/// In words.
const LONGEST_HEADING: usize = 5;

#[derive(Debug, Default)]
pub(crate) struct GuideQuery {
    /// The likeliest first.
    pub lookups: Vec<Lookup>,
    /// The key that terms may start with, or differ from by a typo.
    pub unfinished: Option<String>,
    /// Words that a heading may have.
    pub heading: Option<String>,
    pub message: Option<Message>,
}

#[derive(Debug)]
pub(crate) struct Lookup {
    pub typed: String,
    pub key: String,
    pub certainty: Certainty,
    pub within: Within,
}

/// How sure it is that a part of a book is meant, and no Rust item. The surest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    /// No item is written so.
    Sure,
    /// Unless it is the name of a macro that is used as an attribute.
    Attribute,
    /// Unless it is the name of a type, as `!` and `()` are.
    Symbol,
    /// It has hyphens or dots: unless it is the name of a package.
    Punctuated,
    /// Unless it is the name of any item.
    Plain,
    /// Unless an item has all of its words.
    MostOfHeading,
    /// It is listed, but behind the items.
    Weak,
}

/// Which of the entries with a term are meant.
#[derive(Debug, PartialEq)]
pub(crate) enum Within {
    All,
    Sorts(&'static [Sort]),
    /// Those on a page that defines this key too.
    PageOf(String),
    /// Those in the book, or under the chapter, with this name.
    Command(String),
}

#[derive(Debug)]
pub(crate) struct Message {
    /// Without its particulars. The second is the part before a colon, where labels follow.
    pub texts: Vec<String>,
    /// Whether it starts with `error:` or `warning:`.
    pub has_severity: bool,
    /// Whether it quotes code, or is longer than a heading.
    pub is_sentence: bool,
}

pub(crate) fn parse(typed: &str) -> GuideQuery {
    let is_code_span = typed.matches('`').count() == 2 && typed.starts_with('`');
    let text = typed.strip_suffix('`').filter(|_| is_code_span).map_or(typed, |it| it[1..].trim());
    let mut query = GuideQuery::default();
    if text.is_empty() {
        return query;
    }
    query.add_error_code(text);
    if is_name(text) {
        query.add_name(text);
    } else if !text.contains(char::is_alphanumeric) {
        query.add(text, Certainty::Symbol, Within::All);
        query.add_shape(text);
    } else if text.starts_with("#[") || text.starts_with("#![") {
        query.add_attribute(&tokenize(text));
    } else if let Some(name) = text.strip_prefix('\'').filter(|it| is_name(it) && it.len() > 1) {
        query.heading = Some(format!("{name} lifetime"));
        query.add_key(text, guide_keys::shape(text), Certainty::Weak, Within::All);
    } else {
        query.add_lints_named_in(text);
        query.add_flags(text);
        query.add_setting(text);
        query.add_words(text);
        query.add_shape(text);
    }
    query
}

impl GuideQuery {
    fn add(&mut self, term: &str, certainty: Certainty, within: Within) {
        self.add_key(term, guide_keys::key(term), certainty, within);
    }

    fn add_key(&mut self, typed: &str, key: String, certainty: Certainty, within: Within) {
        let is_known = self.lookups.iter().any(|it| it.key == key && it.within == within);
        if !is_known && self.lookups.len() < MOST_LOOKUPS {
            self.lookups.push(Lookup { typed: typed.to_owned(), key, certainty, within });
        }
    }

    /// `E0502` anywhere, or `e502` where that is all.
    fn add_error_code(&mut self, text: &str) {
        let words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        let is_alone = matches!(words[..], [_] | ["error" | "Error", _]);
        for word in &words {
            let Some(digits) = word.strip_prefix(['E', 'e']) else { continue };
            let fits = digits.len() == 4 || (is_alone && (1..4).contains(&digits.len()));
            if fits && digits.bytes().all(|digit| digit.is_ascii_digit()) {
                let certainty = if is_name(text) { Certainty::Plain } else { Certainty::Sure };
                self.add(&format!("E{digits:0>4}"), certainty, Within::Sorts(&[Sort::Error]));
            }
        }
    }

    fn add_name(&mut self, name: &str) {
        self.add(name, Certainty::Plain, Within::All);
        if !name.contains(char::is_lowercase) {
            // `CARGO_FEATURE_` stands for every variable that starts so.
            for (at, _) in name.rmatch_indices('_') {
                self.add(&name[..=at], Certainty::Plain, Within::Sorts(&[Sort::Variable]));
            }
        }
        self.unfinished = Some(guide_keys::key(name));
        self.heading = Some(name.to_owned());
    }

    fn add_attribute(&mut self, tokens: Tokens<'_>) {
        let Some(open) = tokens.iter().position(|&token| token == "[") else { return };
        let mut inside = split_bracket(tokens, open).0;
        if let ["unsafe", "(", ..] = inside {
            inside = split_bracket(inside, 1).0;
        }
        let path = leading_path(inside);
        let (name, attribute) = (spell(path), format!("#[{}]", spell(path)));
        let has_arguments = inside.get(path.len()) == Some(&"(");
        let arguments = if has_arguments { split_bracket(inside, path.len()).0 } else { &[] };
        for argument in split_at_each(arguments, ",") {
            let argument = spell(leading_path(argument));
            if LEVEL_ATTRIBUTES.contains(&&*name) {
                self.add_lint(&argument);
            } else if name == "feature" {
                self.add(&argument, Certainty::Sure, Within::Sorts(&[Sort::Feature]));
            } else if name != "derive" {
                self.add(
                    &argument,
                    Certainty::Attribute,
                    Within::PageOf(guide_keys::key(&attribute)),
                );
                self.add(&format!("{name}({argument})"), Certainty::Attribute, Within::All);
            }
        }
        self.add(&attribute, Certainty::Attribute, Within::All);
        self.unfinished = (!tokens.contains(&"]")).then(|| guide_keys::key(&format!("#[{name}")));
    }

    fn add_lint(&mut self, name: &str) {
        self.add(name, Certainty::Sure, Within::Sorts(&[Sort::Lint, Sort::LintGroup]));
    }

    /// As a compiler's note, a command line or the address of Clippy's page names them.
    fn add_lints_named_in(&mut self, text: &str) {
        let pieces = text.split([' ', '`', '(', ')', '[', ']', ',', '=', '"']);
        let pieces: Vec<&str> = pieces.filter(|piece| !piece.is_empty()).collect();
        for (at, piece) in pieces.iter().enumerate() {
            let before = at.checked_sub(1).map_or("", |at| pieces[at]);
            let is_in_attribute =
                LEVEL_ATTRIBUTES.contains(&before) && text.contains(&format!("{before}({piece}"));
            if is_in_attribute
                || LEVEL_FLAGS.contains(&before)
                || LINT_TOOLS.iter().any(|tool| piece.starts_with(tool))
            {
                self.add_lint(piece);
            } else if LEVEL_FLAGS[..4].iter().any(|flag| piece.len() > 2 && piece.starts_with(flag))
            {
                self.add_lint(&piece[2..]);
            } else if let Some((_, name)) = piece.split_once("/rust-clippy/") {
                self.add_lint(&format!(
                    "clippy::{}",
                    name.rsplit(['#', '/']).next().unwrap_or(name)
                ));
            }
        }
    }

    /// `--release`, `cargo build --release`, or `-C lto`.
    fn add_flags(&mut self, text: &str) {
        let words: Vec<&str> = text.split_whitespace().collect();
        let is_flag = |word: &str| word.trim_start_matches('-').starts_with(char::is_alphabetic);
        let first_flag = words.iter().position(|word| word.starts_with('-') && is_flag(word));
        let command = &words[..first_flag.unwrap_or(words.len())];
        if command.first().is_some_and(|program| !COMMANDS.contains(program)) {
            return;
        }
        let command = command[..command.len().min(2)].join(" ");
        for (at, word) in words.iter().enumerate().filter(|(_, word)| word.starts_with('-')) {
            let next = words.get(at + 1).copied().unwrap_or_default();
            let within = match &*command {
                "" => Within::All,
                command => Within::Command(command.to_owned()),
            };
            if let Some(joined) = word.strip_prefix("-C").or(word.strip_prefix("-Z")) {
                let option = without_value(if joined.is_empty() { next } else { joined });
                let book = if word.starts_with("-C") { "rustc" } else { "unstable_book" };
                self.add(option, Certainty::Sure, Within::Command(book.to_owned()));
                self.add(option, Certainty::Sure, Within::Command("cargo".to_owned()));
            }
            if is_flag(word) {
                self.add(without_value(word), Certainty::Sure, within);
            }
        }
        if first_flag.is_some() && command.contains(' ') {
            self.heading = Some(command);
        }
    }

    /// A table or a key of a TOML file, a directive of a build script, or any other single term.
    fn add_setting(&mut self, text: &str) {
        if text.starts_with('[') && text.ends_with(']') {
            return self.add_table(text);
        }
        let value = text.split_once('=').map_or("=", |(_, value)| value);
        let is_assignment = !value.starts_with(['=', '>']) && !text.starts_with(['=', '-']);
        let key = if is_assignment { without_value(text).trim_end() } else { text };
        let key =
            key.strip_prefix('$').filter(|it| !it.contains(char::is_lowercase)).unwrap_or(key);
        if key.contains(' ') {
            return;
        }
        let certainty =
            if key.contains(['-', '.']) { Certainty::Punctuated } else { Certainty::Plain };
        if is_assignment {
            self.add(key, Certainty::Sure, Within::Command("cargo".to_owned()));
        }
        self.add(key, certainty, Within::All);
        if let Some(directive) = key.strip_prefix("cargo:") {
            self.add(
                &format!("cargo::{}", directive.trim_start_matches(':')),
                certainty,
                Within::All,
            );
        } else if let Some((table, last)) = key.rsplit_once('.') {
            let table = format!("[{}]", table.split('.').next().unwrap_or(table));
            self.add(last, Certainty::Plain, Within::PageOf(guide_keys::key(&table)));
        }
        if key == text {
            self.unfinished = Some(guide_keys::key(key));
        }
    }

    /// The whole name, its last part on the page of its first, and then less and less of it.
    fn add_table(&mut self, text: &str) {
        let name = text.trim_matches(['[', ']']);
        // `[T]` and `[u8]` are slices.
        if name.len() < 3 || !name.starts_with(char::is_lowercase) {
            return;
        }
        self.add(text, Certainty::Sure, Within::All);
        let parts: Vec<&str> = name.split('.').collect();
        if let [first, .., last] = parts[..] {
            self.add(last, Certainty::Sure, Within::PageOf(guide_keys::key(&format!("[{first}]"))));
        }
        for length in (1..=parts.len().min(3)).rev() {
            self.add(&format!("[{}]", parts[..length].join(".")), Certainty::Sure, Within::All);
        }
    }

    fn add_words(&mut self, text: &str) {
        let is_in_words = |letter: char| letter.is_alphanumeric() || " -_'.,?!/`".contains(letter);
        let is_code = !text.contains([' ', '-']) && !text.ends_with('!');
        if self.heading.is_none() && !is_code && text.chars().all(is_in_words) {
            // "Where clauses" is no question.
            let is_question = text.split(' ').count() > 2;
            self.heading =
                Some(if is_question { words_of_sentence(text) } else { text.to_owned() });
        }
        let is_signature = text.contains("->") && !text.contains('`');
        if is_signature || !text.contains(' ') {
            return;
        }
        let message = without_severity(text);
        let whole = without_particulars(message);
        let start = whole.split_once(": ").map(|(start, _)| start.to_owned());
        self.message = Some(Message {
            texts: [whole].into_iter().chain(start).collect(),
            has_severity: message != text && text.starts_with(['e', 'w']),
            is_sentence: text.contains('`') || text.split(' ').count() > LONGEST_HEADING,
        });
    }

    /// Paths, calls and types are what items are asked for with, so their shapes are passed over.
    fn add_shape(&mut self, text: &str) {
        let shape = guide_keys::shape(text);
        let is_everyday = shape.chars().all(|letter| " .:<>&()[],!-\"".contains(letter));
        let is_wordless = !tokenize(text).iter().any(|token| is_word(token));
        let is_phrase =
            text.chars().all(|letter| letter.is_alphanumeric() || " _".contains(letter));
        if is_phrase || (is_everyday && !is_wordless && !shape.ends_with("::<>") && shape != " ..")
        {
            return;
        }
        let is_unlike_items = shape.contains(['#', '$', '\'', '"']) || shape.contains("raw");
        let certainty =
            if is_unlike_items && !is_everyday { Certainty::Sure } else { Certainty::Plain };
        // People leave out the block that follows.
        let with_block = format!("{shape}{{}}");
        self.add_key(text, shape, certainty, Within::All);
        self.add_key(text, with_block, certainty, Within::All);
    }
}

fn without_value(setting: &str) -> &str {
    setting.split('=').next().unwrap_or(setting)
}
