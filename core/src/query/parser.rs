//! Rustdoc's query grammar, by recursive descent. Whatever is merely unfinished at the end of the
//! text is read as if it were complete, so results keep coming while somebody types.

use super::QueryError;
use super::term::{Form, Pattern, Term};
use super::tokens::word_length;
use crate::base::limits;
use crate::model::Kind;

type Parsed<T> = Result<T, QueryError>;

pub(super) fn parse(text: &str) -> Parsed<Pattern> {
    let mut parser = Parser { text: text.trim_end(), at: 0, depth: 0, terms: 0, quote: None };
    let inputs = parser.list(None)?;
    let has_arrow = parser.eat_arrow();
    let outputs = if has_arrow { parser.list(None)? } else { Vec::new() };
    if parser.peek().is_some() {
        return Err(parser.unexpected());
    }
    match parser.quote {
        Some(span) if inputs.len() + outputs.len() > 1 => {
            Err(QueryError::new(span, "A quoted name must be the only term of the query"))
        }
        quote => Ok(Pattern { inputs, outputs, has_arrow, quoted: quote.is_some() }),
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    terms: usize,
    quote: Option<std::ops::Range<usize>>,
}

/// What stands between a pair of brackets.
#[derive(Default)]
struct Bracketed {
    terms: Vec<Term>,
    bindings: Vec<(String, Vec<Term>)>,
    has_comma: bool,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek();
        let found = self.rest().starts_with(token);
        if found {
            self.at += token.len();
        }
        found
    }

    fn at_arrow(&mut self) -> bool {
        self.peek() == Some('-') && (self.rest().starts_with("->") || self.rest() == "-")
    }

    fn eat_arrow(&mut self) -> bool {
        self.at_arrow() && (self.eat("->") || self.eat("-"))
    }

    fn word(&mut self) -> Option<&'a str> {
        self.peek();
        let rest = self.rest();
        let length = word_length(rest);
        self.at += length;
        (length > 0).then(|| &rest[..length])
    }

    fn eat_word(&mut self, wanted: &str) -> bool {
        let start = self.at;
        let found = self.word() == Some(wanted);
        if !found {
            self.at = start;
        }
        found
    }

    fn fail<T>(&self, start: usize, message: impl Into<String>) -> Parsed<T> {
        Err(QueryError::new(start..self.at.max(start), message))
    }

    fn unexpected(&mut self) -> QueryError {
        let letter = self.peek().unwrap_or(' ');
        let (length, message) = match letter {
            _ if self.at_arrow() => {
                (self.rest().len().min(2), "Only one `->` may stand here".to_owned())
            }
            '-' => (1, "Unexpected `-`; an arrow is written `->`".to_owned()),
            ')' | ']' | '>' => (1, format!("This `{letter}` closes nothing")),
            '<' => (1, "A name must come before `<`".to_owned()),
            '=' => (1, "A binding such as `Item=u8` belongs between `<` and `>`".to_owned()),
            ':' if self.rest().starts_with("::") => (2, "A name must come before `::`".to_owned()),
            ':' => (1, "A kind such as `struct` must come before `:`".to_owned()),
            _ if starts_term(letter) => {
                (letter.len_utf8(), "A comma is missing before this".to_owned())
            }
            _ => (letter.len_utf8(), format!("Unexpected `{}`", letter.escape_debug())),
        };
        QueryError::new(self.at..self.text.len().min(self.at + length), message)
    }

    /// Terms up to an arrow, a closing bracket or the end. Bindings are allowed where there is a
    /// place for them.
    fn list(&mut self, mut bindings: Option<&mut Vec<(String, Vec<Term>)>>) -> Parsed<Vec<Term>> {
        let mut terms = Vec::new();
        loop {
            while self.eat(",") {}
            if !self.peek().is_some_and(starts_term) {
                return Ok(terms);
            }
            let start = self.at;
            let term = self.term()?;
            match bindings.as_deref_mut() {
                Some(bindings) if self.peek() == Some('=') => {
                    bindings.extend(self.binding(start, term)?)
                }
                _ => terms.push(term),
            }
            if self.peek() != Some(',') {
                return Ok(terms);
            }
        }
    }

    fn binding(&mut self, start: usize, name: Term) -> Parsed<Option<(String, Vec<Term>)>> {
        if name.form != Form::Named || name.kind.is_some() || !name.path.is_empty() {
            return self.fail(start, "Only an associated type's own name may come before `=`");
        }
        let sign = self.at;
        self.eat("=");
        match self.peek() {
            None => Ok(None),
            Some(letter) if starts_term(letter) => {
                let mut values = vec![self.term()?];
                values.extend(name.arguments);
                Ok(Some((name.name, values)))
            }
            Some(_) => self.fail(sign, "A type must follow `=`"),
        }
    }

    fn term(&mut self) -> Parsed<Term> {
        self.peek();
        let start = self.at;
        self.terms += 1;
        if self.depth >= limits::TYPE_DEPTH || self.terms > limits::QUERY_TERMS {
            let (terms, depth) = (limits::QUERY_TERMS, limits::TYPE_DEPTH);
            return self.fail(
                start,
                format!("A query may hold {terms} terms, nested {depth} deep, at most"),
            );
        }
        let kind = self.kind()?;
        self.depth += 1;
        let term = self.bare_term(kind);
        self.depth -= 1;
        self.with_kind(start, term?, kind)
    }

    fn kind(&mut self) -> Parsed<Option<Kind>> {
        let start = self.at;
        if let Some(word) = self.word()
            && self.peek() == Some(':')
            && !self.rest().starts_with("::")
        {
            if let Some(kind) = kind_named(word) {
                self.at += 1;
                return Ok(Some(kind));
            }
            // `Vec:` is on its way to `Vec::`.
            if self.rest() != ":" {
                let message =
                    format!("`{word}` is not a kind such as `fn`, `struct`, `trait` or `macro`");
                return Err(QueryError::new(start..start + word.len(), message));
            }
        }
        self.at = start;
        Ok(None)
    }

    fn with_kind(&self, start: usize, term: Term, kind: Option<Kind>) -> Parsed<Term> {
        match (kind, term.kind) {
            (None, _) => Ok(term),
            (Some(given), Some(own)) if given != own => {
                self.fail(start, format!("This is a {own}, so `{given}:` cannot apply"))
            }
            (Some(Kind::Generic), _) if term.children().next().is_some() => {
                self.fail(start, "A type parameter takes no arguments")
            }
            _ => Ok(Term { kind, ..term }),
        }
    }

    fn bare_term(&mut self, kind: Option<Kind>) -> Parsed<Term> {
        if self.eat("&") {
            self.indirection("reference")
        } else if self.eat("*") {
            self.eat_word("const");
            self.indirection("pointer")
        } else if self.eat("[") {
            Ok(Term::built_in(Form::Slice, "slice", self.bracketed(']')?.terms))
        } else if self.eat("(") {
            let mut inside = self.bracketed(')')?;
            let is_group = |only: &Term| only.form == Form::Callable || kind.is_none();
            match &inside.terms[..] {
                [only] if !inside.has_comma && is_group(only) => Ok(inside.terms.remove(0)),
                _ => Ok(Term::built_in(Form::Tuple, "tuple", inside.terms)),
            }
        } else {
            self.named()
        }
    }

    fn indirection(&mut self, name: &str) -> Parsed<Term> {
        let mut arguments = Vec::new();
        if self.eat_word("mut") {
            arguments.push(Term::built_in(Form::Symbol, "mut", Vec::new()));
        }
        if self.peek().is_some_and(starts_term) {
            arguments.push(self.term()?);
        }
        Ok(Term::built_in(Form::Symbol, name, arguments))
    }

    /// Everything up to and including `closer`. With an arrow in it, that is one callable.
    fn bracketed(&mut self, closer: char) -> Parsed<Bracketed> {
        let mut inside = Bracketed::default();
        let leading_comma = self.peek() == Some(',');
        inside.terms = self.list((closer == '>').then_some(&mut inside.bindings))?;
        inside.has_comma = leading_comma || self.text[..self.at].trim_end().ends_with(',');
        let arrow = self.at;
        if self.eat_arrow() {
            if !inside.bindings.is_empty() {
                return self.fail(arrow, "A binding cannot stand beside `->`");
            }
            let mut callable = Term::built_in(Form::Callable, "fn", inside.terms);
            callable.bindings.push((OUTPUT.to_owned(), self.list(None)?));
            inside = Bracketed { terms: vec![callable], ..Bracketed::default() };
        }
        match self.peek() {
            None => {}
            Some(letter) if letter == closer => self.at += 1,
            Some(letter @ (')' | ']' | '>')) => {
                return Err(QueryError::new(
                    self.at..self.at + 1,
                    format!("Expected `{closer}` before this `{letter}`"),
                ));
            }
            Some(_) => return Err(self.unexpected()),
        }
        Ok(inside)
    }

    fn named(&mut self) -> Parsed<Term> {
        let start = self.at;
        let mut term = if self.eat("\"") { self.quoted_path()? } else { self.path()? };
        if self.eat("<") {
            let inside = self.bracketed('>')?;
            (term.arguments, term.bindings) = (inside.terms, inside.bindings);
        } else if self.eat("(") {
            term.arguments = self.bracketed(')')?.terms;
            if self.eat_arrow() {
                let output = if self.peek().is_some_and(starts_term) {
                    vec![self.term()?]
                } else {
                    Vec::new()
                };
                term.bindings.push((OUTPUT.to_owned(), output));
            }
        }
        if term.form == Form::Symbol && term.children().next().is_some() {
            return self.fail(start, "The never type takes no arguments");
        }
        Ok(term)
    }

    fn quoted_path(&mut self) -> Parsed<Term> {
        let start = self.at - 1;
        if self.depth > 1 {
            return self.fail(start, "Quotes cannot stand within another type");
        }
        if self.eat("\"") {
            return self.fail(start, "There is nothing between the quotes");
        }
        let term = self.path()?;
        if self.peek().is_some() && !self.eat("\"") {
            let span = self.unexpected().span;
            return Err(QueryError::new(span, "Only a name or a path may stand between quotes"));
        }
        self.quote = Some(start..self.at);
        Ok(term)
    }

    fn path(&mut self) -> Parsed<Term> {
        let mut segments = Vec::new();
        if self.eat("!") {
            if !self.rest().starts_with("::") {
                return Ok(Term::built_in(Form::Symbol, "never", Vec::new()));
            }
            segments.push("never");
        }
        loop {
            let separated =
                !segments.is_empty() && (self.eat("::") || (self.rest() == ":" && self.eat(":")));
            match self.word() {
                Some(word) => segments.push(word),
                None if separated && self.peek() == Some('!') => return Err(self.stray_bang()),
                None if separated => break segments.push(""),
                None if segments.is_empty() && self.peek().is_some() => {
                    return Err(self.unexpected());
                }
                None => break,
            }
        }
        let is_macro = segments.last().is_some_and(|name| !name.is_empty()) && self.eat("!");
        if is_macro
            && self.peek().is_some_and(|next| {
                matches!(next, '!' | ':') || unicode_ident::is_xid_continue(next)
            })
        {
            return Err(self.stray_bang());
        }
        let name = Term::named(segments.pop().unwrap_or_default());
        Ok(Term {
            kind: is_macro.then_some(Kind::Macro),
            path: segments.into_iter().map(str::to_owned).collect(),
            ..name
        })
    }

    fn stray_bang(&mut self) -> QueryError {
        QueryError::new(
            self.unexpected().span,
            "A `!` ends a macro's name or stands alone for the never type",
        )
    }
}

/// The associated type that an arrow binds.
const OUTPUT: &str = "Output";

fn starts_term(letter: char) -> bool {
    matches!(letter, '&' | '*' | '[' | '(' | '"' | '!') || unicode_ident::is_xid_continue(letter)
}

pub(super) fn kind_named(word: &str) -> Option<Kind> {
    match word.to_lowercase().as_str() {
        "const" => Some(Kind::Constant),
        "function" => Some(Kind::Function),
        "module" => Some(Kind::Module),
        "field" => Some(Kind::Field),
        "crate" => Some(Kind::Crate),
        word => Kind::from_word(word),
    }
}
