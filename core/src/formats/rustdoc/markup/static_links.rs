//! Where a page from docs.rs names rustdoc's style sheets, scripts and pictures by an address on that
//! site, which leads nowhere from a disk.

use std::collections::BTreeSet;

use crate::formats::rustdoc::sites::STATIC_ROOT;

/// Text never holds these, as rustdoc escapes each `<` in it. Up to Rust 1.69 the variables that
/// scripts read are on a `div`.
const TAGS: [&str; 5] = ["link ", "script ", "meta ", "img ", "div id=\"rustdoc-vars\""];
/// Older builds have their files at the site's root.
const OLD_ROOT: &str = "/";
const ENDINGS: [&str; 7] = [".css", ".js", ".svg", ".png", ".ico", ".woff2", ".woff"];

/// The page with those addresses led into `folder`. The files' paths on the site go into `files`.
pub(crate) fn lead_into(page: &str, folder: &str, files: &mut BTreeSet<String>) -> String {
    let mut out = String::with_capacity(page.len());
    let mut rest = page;
    while let Some(start) = rest.find('<') {
        let (before, after) = rest.split_at(start + 1);
        out.push_str(before);
        rest = after;
        if TAGS.iter().any(|tag| rest.starts_with(tag)) {
            let (tag, after) = rest.split_at(rest.find(['<', '>']).unwrap_or(rest.len()));
            write_tag(tag, folder, files, &mut out);
            rest = after;
        }
    }
    out + rest
}

fn write_tag(tag: &str, folder: &str, files: &mut BTreeSet<String>, out: &mut String) {
    let mut stated_root = None;
    let mut attribute = "";
    for (position, piece) in tag.split('"').enumerate() {
        if position > 0 {
            out.push('"');
        }
        if position % 2 == 0 {
            attribute = piece;
            out.push_str(piece);
            continue;
        }
        let is_root = attribute.ends_with("data-static-root-path=");
        let root = [STATIC_ROOT, OLD_ROOT].into_iter().find(|root| {
            let is_own = |name: &str| *root == STATIC_ROOT || is_root || is_file_name(name);
            piece.strip_prefix(root).is_some_and(is_own)
        });
        match root {
            Some(root) => {
                let name = &piece[root.len()..];
                out.extend([folder, name]);
                files.extend(is_file_name(name).then(|| piece.to_owned()));
                stated_root = stated_root.or(is_root.then_some(root));
            }
            None => {
                out.push_str(piece);
                // Scripts and themes that are loaded later are named without that root.
                if let Some(root) = stated_root.filter(|_| is_file_name(piece)) {
                    files.insert(format!("{root}{piece}"));
                }
            }
        }
    }
}

/// The files beside it that a style sheet names.
pub(crate) fn named_in_style_sheet(sheet: &str) -> impl Iterator<Item = &str> {
    let addresses = sheet.split("url(").skip(1).filter_map(|rest| rest.split(')').next());
    addresses.map(|it| it.trim_matches(['"', '\'', ' '])).filter(|name| is_file_name(name))
}

fn is_file_name(name: &str) -> bool {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_.".contains(letter);
    name.len() <= 200
        && name.starts_with(char::is_alphanumeric)
        && name.chars().all(is_plain)
        && ENDINGS.iter().any(|ending| name.ends_with(ending))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_of_static_files_are_led_into_the_folder_and_nothing_else_changes() {
        for (page, wanted, named) in [
            (
                r#"<link rel="stylesheet" href="/-/rustdoc.static/a-1.css"><script defer src="../crates-2.js">"#,
                r#"<link rel="stylesheet" href="../s/a-1.css"><script defer src="../crates-2.js">"#,
                "/-/rustdoc.static/a-1.css",
            ),
            (
                r#"<meta name="rustdoc-vars" data-static-root-path="/-/rustdoc.static/" data-search-js="s-1.js" >"#,
                r#"<meta name="rustdoc-vars" data-static-root-path="../s/" data-search-js="s-1.js" >"#,
                "/-/rustdoc.static/s-1.js",
            ),
            (
                r#"<div id="rustdoc-vars" data-search-js="/s-2021.js"></div><script src="/m-2021.js">"#,
                r#"<div id="rustdoc-vars" data-search-js="../s/s-2021.js"></div><script src="../s/m-2021.js">"#,
                "/m-2021.js /s-2021.js",
            ),
            (
                r#"`<link as="font"href="/-/rustdoc.static/${f}">`"#,
                r#"`<link as="font"href="../s/${f}">`"#,
                "",
            ),
            (
                r#"<link href="/-/rustdoc.static/../../x.css">"#,
                r#"<link href="../s/../../x.css">"#,
                "",
            ),
        ] {
            let mut files = BTreeSet::new();
            assert_eq!(lead_into(page, "../s/", &mut files), wanted);
            assert_eq!(Vec::from_iter(files).join(" "), named);
        }
        let foreign = r#"<code>&lt;link href="/a.css"&gt;</code><img src="//b.org/c.png"><a href="/d.js"><img "#;
        assert_eq!(lead_into(foreign, "../s/", &mut BTreeSet::new()), foreign);
    }

    #[test]
    fn a_style_sheet_names_only_files_beside_it() {
        let sheet = r#"a{src:url("F-1.woff2")}b{c:url(w.svg);d:url('data:image/svg+xml,x.svg');e:url(../u.png)}"#;
        assert_eq!(Vec::from_iter(named_in_style_sheet(sheet)), ["F-1.woff2", "w.svg"]);
    }
}
