//! A block of docs as plain text, heading by heading.

use super::ID_START;
use super::search::up_to;
use crate::base::limits;
use crate::model::Passage;

const ENTITIES: [(&str, char); 7] = [
    ("&lt;", '<'),
    ("&gt;", '>'),
    ("&amp;", '&'),
    ("&quot;", '"'),
    ("&#39;", '\''),
    ("&#x27;", '\''),
    ("&nbsp;", ' '),
];
/// The signs of the links to headings and footnotes, and of the tooltips on examples.
const CONTROLS: [&str; 3] = ["§", "ⓘ", "↩"];

/// `html` starts within the block, and may run on past its end.
pub(crate) fn of_block(html: &str) -> Vec<Passage> {
    let mut reader = BlockReader::default();
    let mut rest = &html[..html.floor_char_boundary(limits::ITEM_DOCS_SIZE)];
    while let Some(at) = memchr::memchr2(b'<', b'&', rest.as_bytes()) {
        reader.write(&rest[..at]);
        rest = &rest[at..];
        let length = if rest.starts_with('&') {
            let known = ENTITIES.iter().find(|(entity, _)| rest.starts_with(entity));
            let (entity, letter) = known.unwrap_or(&("&", '&'));
            reader.write(letter.encode_utf8(&mut [0; 4]));
            entity.len()
        } else if let Some(end) = end_of_hidden(rest) {
            up_to(rest, end).len() + end.len()
        } else {
            let tag = up_to(rest, ">");
            if !reader.take_tag(&tag[1..]) {
                rest = "";
            }
            tag.len() + 1
        };
        rest = rest.get(length..).unwrap_or_default();
    }
    reader.write(rest);
    reader.done.push(reader.passage);
    reader.done
}

/// What ends the part that starts here, if that is nothing to read.
fn end_of_hidden(html: &str) -> Option<&'static str> {
    let hidden = [("<!--", "-->"), ("<script", "</script>"), ("<style", "</style>")];
    hidden.into_iter().find(|(start, _)| html.starts_with(start)).map(|(_, end)| end)
}

#[derive(Default)]
struct BlockReader {
    done: Vec<Passage>,
    passage: Passage,
    within: Within,
    open_divs: u32,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Within {
    #[default]
    Prose,
    Heading,
    Code,
}

impl BlockReader {
    fn write(&mut self, text: &str) {
        let out = match self.within {
            _ if CONTROLS.contains(&text) => return,
            Within::Code => return self.passage.code.push_str(text),
            Within::Heading => &mut self.passage.heading,
            Within::Prose => &mut self.passage.prose,
        };
        for (number, line) in text.split('\n').enumerate() {
            if number > 0 && !out.is_empty() && !out.ends_with([' ', '\n']) {
                out.push(' ');
            }
            out.push_str(line);
        }
    }

    /// Returns false at the end of the block.
    fn take_tag(&mut self, tag: &str) -> bool {
        let (is_end, name) = (tag.starts_with('/'), up_to(tag.trim_matches('/'), " "));
        match (name, is_end) {
            ("h1" | "h2" | "h3" | "h4" | "h5" | "h6", false) => {
                let id = tag.split_once(ID_START).map_or("", |(_, id)| up_to(id, "\""));
                let next = Passage { anchor: id.to_owned(), ..Passage::default() };
                self.done.push(std::mem::replace(&mut self.passage, next));
                self.within = Within::Heading;
            }
            ("h1" | "h2" | "h3" | "h4" | "h5" | "h6", true) => self.within = Within::Prose,
            ("pre", false) => self.within = Within::Code,
            ("pre", true) => {
                self.passage.code.push('\n');
                self.within = Within::Prose;
            }
            ("div", true) if self.open_divs == 0 => return false,
            ("div", true) => self.open_divs -= 1,
            ("div", false) => self.open_divs += 1,
            ("p" | "li" | "tr" | "dt" | "dd" | "summary", _) => self.passage.prose.push('\n'),
            ("td" | "th" | "br", _) => self.write("\n"),
            _ => {}
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn docs_are_parted_at_headings_and_end_with_their_block() {
        let passages = of_block(
            "<p>Feeds an\n<code>Otter&lt;T&gt;</code>.</p><!-- <p>no</p> --><ul><li>one</li></ul>\
             <h5 id=\"panics-2\"><a href=\"#panics-2\">§</a>Panics</h5><p>At night &c.</p>\
             <div><a>ⓘ</a><pre><code>feed();\n<span>rest</span>();</code></pre></div>\
             <table><tr><td>a</td><td>b</td></tr></table></div><h3>Next variant</h3>",
        );
        let lines = |text: &str| {
            text.lines().map(str::trim).filter(|it| !it.is_empty()).collect::<Vec<_>>().join("|")
        };
        let parts =
            |it: &Passage| [&it.heading, &it.anchor, &it.prose, &it.code].map(|it| lines(it));
        assert_eq!(
            passages.iter().map(parts).collect::<Vec<_>>(),
            [
                ["", "", "Feeds an Otter<T>.|one", ""],
                ["Panics", "panics-2", "At night &c.|a b", "feed();|rest();"]
            ]
        );
    }
}
