//! Where the path of an entry leads.

use crate::base::limits;
use crate::base::text::clean;
use crate::document::link::decode;
use crate::formats::builder::is_within_bundle;

const TAG_START: &str = "<dash_entry_";

#[derive(Debug, PartialEq)]
pub(super) enum Target {
    /// Both are as the index writes them, which may be with escapes or without.
    Page {
        page: String,
        anchor: String,
    },
    Online(String),
    /// The path is empty, or an address that only Dash can open.
    Nowhere,
    Outside,
}

impl Target {
    /// `anchor` is for a path that has none of its own.
    pub fn parse(path: &str, anchor: &str) -> Target {
        let (page, anchor) = path.split_once('#').unwrap_or((path, anchor));
        if page.contains("://") {
            let whole =
                if anchor.is_empty() { page.to_owned() } else { format!("{page}#{anchor}") };
            let address = clean::web_address(&whole).filter(|it| it.len() <= limits::LINE_LENGTH);
            return address.map_or(Target::Nowhere, Target::Online);
        }
        let mut parts = Vec::new();
        for part in page.split(['/', '\\']) {
            match part {
                "" | "." => {}
                ".." if parts.pop().is_some() => {}
                _ => parts.push(part),
            }
            if parts.first() == Some(&"..") {
                return Target::Outside;
            }
        }
        let page = parts.join("/");
        if page.is_empty() {
            Target::Nowhere
        } else if is_within_bundle(&page) && is_within_bundle(&unescaped(&page)) {
            Target::Page { page, anchor: anchor.to_owned() }
        } else {
            Target::Outside
        }
    }

    pub fn page(&self) -> Option<&str> {
        match self {
            Target::Page { page, .. } => Some(page),
            _ => None,
        }
    }
}

/// Without percent escapes, and without the control characters that these can hide.
pub(super) fn unescaped(text: &str) -> String {
    let mut plain = if text.contains('%') { decode(text) } else { text.to_owned() };
    plain.retain(|letter| !clean::is_active(letter));
    plain
}

/// What the `<dash_entry_KEY=VALUE>` tags in a path say.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Tags {
    pub original_name: String,
    pub description: String,
}

pub(super) fn without_tags(mut path: &str) -> (String, Tags) {
    let (mut plain, mut tags) = (String::new(), Tags::default());
    while let Some((before, tagged)) = path.split_once(TAG_START) {
        plain.push_str(before);
        let (tag, after) = split_at_end_of_tag(tagged);
        match tag.split_once('=') {
            Some(("originalName", value)) => tags.original_name = unescaped(value),
            Some(("menuDescription", value)) => {
                tags.description = unescaped(value).replace('&', "&amp;").replace('<', "&lt;");
            }
            _ => {}
        }
        path = after;
    }
    (plain + path, tags)
}

/// A value that is not escaped may have brackets of its own: `Map<K>.get`, `operator>`.
fn split_at_end_of_tag(tagged: &str) -> (&str, &str) {
    let own = &tagged[..tagged.find(TAG_START).unwrap_or(tagged.len())];
    let mut depth = 0_usize;
    let closes = |&(at, letter): &(usize, char)| {
        let is_last = letter == '>' && depth == 0 && !own[at + 1..].starts_with('>');
        depth = (depth + usize::from(letter == '<')).saturating_sub(usize::from(letter == '>'));
        is_last
    };
    let end = own.char_indices().find(closes).map(|(at, _)| at).or(own.rfind('>'));
    end.map_or((own, &tagged[own.len()..]), |end| (&tagged[..end], &tagged[end + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_are_taken_out_wherever_they_stand() {
        for tagged in [
            "<dash_entry_name=b><dash_entry_language=x>a.html#b",
            "a.html<dash_entry_name=Map<K>.get>#b",
            "a.html#<dash_entry_name=operator>>b",
            "a.html#b<dash_entry_name=%23c><dash_entry_name=#d>",
            "<dash_entry_name=operator<>a.html#b",
            "a.html#b<dash_entry_name=never closed",
        ] {
            assert_eq!(without_tags(tagged).0, "a.html#b", "{tagged}");
        }
        let (_, tags) =
            without_tags("<dash_entry_originalName=a.b%20c><dash_entry_menuDescription=%3Cd>e");
        assert_eq!((&*tags.original_name, &*tags.description), ("a.b c", "&lt;d"));
    }

    #[test]
    fn no_path_leads_out() {
        for path in ["a/b.html#c", "./a//b.html#c", "/a/b.html#c", "a\\x\\..\\b.html#c"] {
            let wanted = Target::Page { page: "a/b.html".into(), anchor: "c".into() };
            assert_eq!(Target::parse(path, "unused"), wanted);
        }
        for path in ["../a.html", "a/../../b", "../../a", "%2e%2e/a", "a%2f..%2f..%2fb", "c:/a"] {
            assert_eq!(Target::parse(path, ""), Target::Outside, "{path}");
        }
        for path in ["", "#a", "file:///etc/passwd", "dash-apple-api://load?key=a"] {
            assert_eq!(Target::parse(path, ""), Target::Nowhere, "{path}");
        }
    }
}
