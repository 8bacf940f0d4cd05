//! HTML as a stream of tags and text.

use std::borrow::Cow;

use html5gum::{DefaultEmitter, StringReader, Token, Tokenizer};

use crate::base::text::clean::is_active;

const EMPTY_ELEMENTS: &[&str] = &["br", "col", "hr", "img", "input", "link", "meta", "wbr"];

pub(crate) enum Event {
    Open(Tag),
    Close(String),
    Text(String),
}

pub(crate) struct Tag {
    pub name: String,
    attributes: Vec<(String, String)>,
    self_closing: bool,
}

impl Tag {
    /// The start of an element that another parser has read.
    pub fn new<'a>(name: &str, attributes: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        let attributes = attributes.map(|(key, value)| (harmless(key), harmless(value))).collect();
        Self { name: harmless(name), attributes, self_closing: false }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.attributes.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.attribute("class").unwrap_or_default().split_ascii_whitespace()
    }

    pub fn has_class(&self, wanted: &str) -> bool {
        self.classes().any(|class| class == wanted)
    }

    pub fn has_content(&self) -> bool {
        !self.self_closing && !EMPTY_ELEMENTS.contains(&self.name.as_str())
    }
}

pub(crate) struct Events<'a> {
    tokens: Tokenizer<StringReader<'a>, DefaultEmitter>,
}

impl<'a> Events<'a> {
    pub fn new(html: &'a [u8]) -> Self {
        let mut emitter = DefaultEmitter::default();
        emitter.naively_switch_states(true);
        Self { tokens: Tokenizer::new_with_emitter(html, emitter) }
    }
}

impl Iterator for Events<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        self.tokens.by_ref().flatten().find_map(|token| match token {
            Token::StartTag(tag) => {
                let attributes = tag.attributes.iter();
                Some(Event::Open(Tag {
                    name: decode(&tag.name),
                    attributes: attributes.map(|(key, it)| (decode(key), decode(it))).collect(),
                    self_closing: tag.self_closing,
                }))
            }
            Token::EndTag(tag) => Some(Event::Close(decode(&tag.name))),
            Token::String(text) => Some(Event::Text(decode(&text))),
            _ => None,
        })
    }
}

/// The events up to the end of the element that `tag` has just opened.
///
/// Only tags of the same name are counted, as docs are full of stray ones such as `Vec<u8>`.
pub(crate) fn content_of<'a>(
    tag: &'a Tag,
    events: &'a mut dyn Iterator<Item = Event>,
) -> impl Iterator<Item = Event> + 'a {
    let mut depth = usize::from(tag.has_content());
    std::iter::from_fn(move || {
        let event = (depth > 0).then(|| events.next())??;
        match &event {
            Event::Open(inner) if inner.name == tag.name && inner.has_content() => depth += 1,
            Event::Close(name) if *name == tag.name => depth -= 1,
            _ => {}
        }
        (depth > 0).then_some(event)
    })
}

pub(crate) fn skip(tag: &Tag, events: &mut dyn Iterator<Item = Event>) {
    for _ in content_of(tag, events) {}
}

/// For text that a quicker scanner has cut out of a page.
pub(crate) fn without_entities(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'&', text.as_bytes()).is_none() {
        return text.into();
    }
    let texts = Events::new(text.as_bytes()).filter_map(|event| match event {
        Event::Text(text) => Some(text),
        _ => None,
    });
    texts.collect::<String>().into()
}

fn decode(bytes: &[u8]) -> String {
    harmless(&String::from_utf8_lossy(bytes))
}

/// Leaves out what could steer a terminal, or make code read otherwise than it runs.
pub(crate) fn harmless(text: &str) -> String {
    text.replace('\t', "    ").replace(|letter| letter != '\n' && is_active(letter), "")
}
