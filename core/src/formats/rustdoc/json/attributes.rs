//! What an item's attributes say. Rustdoc JSON has most of them only as text: Rust source, or from
//! 1.87 for some the compiler's debug output.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::conditions;
use super::schema::items::Common;
use crate::formats::rustdoc::encoding::values::Str;

#[derive(Default)]
pub(super) struct Attributes {
    pub aliases: Vec<String>,
    /// `#[doc(inline)]` or `#[doc(no_inline)]`.
    pub inline: Option<bool>,
    /// `#[doc(search_unbox)]`, which lets a query skip the type.
    pub is_transparent: bool,
    pub stability: Option<Stability>,
    pub html_root_url: Option<String>,
    /// Those that belong above a declaration, as lines of source.
    pub shown: String,
    /// From `#[doc(cfg)]`, and from `#[cfg]`, in words.
    stated_conditions: Vec<String>,
    compiled_conditions: Vec<String>,
}

pub(super) enum Stability {
    Stable { since: Option<String> },
    Unstable { feature: String },
}

/// From version 54, an attribute without a form of its own is `{"other": text}`.
#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
struct Tagged<'a> {
    other: Option<Str<'a>>,
    repr: Option<Repr>,
}

#[derive(Deserialize)]
struct Repr {
    kind: String,
    int: Option<String>,
    align: Option<u64>,
    packed: Option<u64>,
}

impl Repr {
    fn source(self) -> String {
        let kind = (self.kind != "rust")
            .then(|| if self.kind == "c" { "C".to_owned() } else { self.kind });
        let align = self.align.map(|bytes| format!("align({bytes})"));
        let packed = self.packed.map(|bytes| format!("packed({bytes})"));
        let parts: Vec<_> = [kind, self.int, align, packed].into_iter().flatten().collect();
        format!("#[repr({})]", parts.join(", "))
    }
}

/// `since` lies beside `level` in versions 58 to 60, and inside it from 61.
#[derive(Deserialize)]
struct StabilityField {
    feature: String,
    level: serde_json::Value,
    since: Option<String>,
}

impl Attributes {
    pub fn of(item: &Common) -> Attributes {
        let mut attributes = Attributes::default();
        let list =
            item.attrs.and_then(|json| serde_json::from_str::<Vec<&RawValue>>(json.get()).ok());
        for json in list.unwrap_or_default().into_iter().map(RawValue::get) {
            let text = match json.starts_with('"') {
                true => {
                    serde_json::from_str(json).map(|text| Tagged { other: Some(text), repr: None })
                }
                false => serde_json::from_str(json),
            };
            match text {
                Ok(Tagged { other: Some(text), .. }) => attributes.read(&text),
                Ok(Tagged { repr: Some(repr), .. }) => attributes.read(&repr.source()),
                _ => {}
            }
        }
        if let Some(field) =
            item.stability.and_then(|json| serde_json::from_str::<StabilityField>(json.get()).ok())
        {
            let inner_since = field.level["stable"]["since"].as_str().map(str::to_owned);
            attributes.stability = Some(match field.level.as_str() {
                Some("unstable") => Stability::Unstable { feature: field.feature },
                _ => Stability::Stable { since: field.since.or(inner_since) },
            });
        }
        attributes
    }

    pub fn is_unstable(&self) -> bool {
        matches!(self.stability, Some(Stability::Unstable { .. }))
    }

    /// The platforms and crate features that the item needs, in words.
    pub fn condition(&self) -> Option<String> {
        let mut lists = [&self.stated_conditions, &self.compiled_conditions].into_iter();
        lists.find(|list| !list.is_empty()).map(|list| list.join(", and "))
    }

    fn read(&mut self, text: &str) {
        if conditions::is_mentioned(text) {
            self.stated_conditions.extend(conditions::stated(text));
            self.compiled_conditions.extend(conditions::compiled(text));
        }
        let mut tokens = tokens(text);
        match tokens.next() {
            Some(Token::Word("doc")) => self.read_doc(tokens),
            Some(Token::Word("non_exhaustive")) => self.shown += "#[non_exhaustive]\n",
            Some(Token::Word("repr")) if tokens.next().is_some() => {
                self.shown.extend([text.trim(), "\n"])
            }
            Some(Token::Word("attr")) if tokens.next() == Some(Token::Word("Stability")) => {
                self.read_stability(tokens)
            }
            Some(level @ Token::Word("stable" | "unstable")) => {
                self.read_stability([level].into_iter().chain(tokens))
            }
            _ => {}
        }
    }

    fn read_doc<'a>(&mut self, tokens: impl Iterator<Item = Token<'a>>) {
        let mut key = "";
        for token in tokens {
            match token {
                Token::Word(word @ ("inline" | "no_inline")) => {
                    self.inline = Some(word == "inline")
                }
                Token::Word("search_unbox") => self.is_transparent = true,
                Token::Word(word) => key = word,
                Token::Quoted(value) if key == "alias" => self.aliases.push(unescape(value)),
                Token::Quoted(value) if key == "html_root_url" => {
                    self.html_root_url = Some(unescape(value))
                }
                Token::Quoted(_) => {}
            }
        }
    }

    fn read_stability<'a>(&mut self, tokens: impl Iterator<Item = Token<'a>>) {
        let mut key = "";
        let mut is_unstable = false;
        let mut feature = "";
        let mut since = Vec::new();
        for token in tokens {
            match (key, token) {
                ("feature", Token::Quoted(value)) => feature = value,
                ("since", Token::Quoted(part))
                | ("major" | "minor" | "patch", Token::Word(part)) => since.push(part),
                (_, Token::Word("unstable" | "Unstable")) => is_unstable = true,
                _ => {}
            }
            key = if let Token::Word(word) = token { word } else { "" };
        }
        self.stability = Some(match is_unstable {
            true => Stability::Unstable { feature: feature.to_owned() },
            false => Stability::Stable { since: (!since.is_empty()).then(|| since.join(".")) },
        });
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Word(&'a str),
    /// The inside of a string, with its escapes.
    Quoted(&'a str),
}

/// The words and strings of an attribute; its punctuation tells nothing more.
fn tokens(mut text: &str) -> impl Iterator<Item = Token<'_>> {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    std::iter::from_fn(move || {
        text = &text[text.bytes().position(|byte| byte == b'"' || is_word(byte))?..];
        if let Some(rest) = text.strip_prefix('"') {
            let mut is_escaped = false;
            let end = rest.bytes().position(|byte| {
                let ends = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                ends
            })?;
            text = &rest[end + 1..];
            return Some(Token::Quoted(&rest[..end]));
        }
        let word;
        (word, text) =
            text.split_at(text.bytes().position(|byte| !is_word(byte)).unwrap_or(text.len()));
        Some(Token::Word(word))
    })
}

fn unescape(quoted: &str) -> String {
    serde_json::from_str(&format!("\"{quoted}\"")).unwrap_or_else(|_| quoted.to_owned())
}
