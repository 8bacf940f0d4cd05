//! Where rustdoc puts an item's page, and the item on it.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::index::{Index, ItemKey};
use crate::model::Page;
use crate::{Bundle, Kind};

const IN_ANCHOR: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'`').add(b'#').add(b'\\');
const IN_PATH: &AsciiSet = &IN_ANCHOR.add(b'?').add(b'%');

/// Appends the item's address under `root`, or nothing if it has none.
pub(super) fn write_url(bundle: &Bundle, item: u32, root: Option<&str>, url: &mut String) {
    let index = bundle.index();
    if index.key(item).kind() == Kind::Crate && index.extra(item).external_url != 0 {
        url.extend([index.text(index.extra(item).external_url), "/index.html"]);
        return;
    }
    let Some(root) = root else { return };
    let page = page_of(bundle, item);
    url.push_str(root);
    push_encoded(url, IN_PATH, |url| page.write_file(&mut |piece| url.push_str(piece)));
    url.push('#');
    push_encoded(url, IN_ANCHOR, |url| write_anchor(index, item, &page, url));
    if url.ends_with('#') {
        url.pop();
    }
}

/// Nearly all names need no escapes, so what `write` appends is only checked, and seldom redone.
fn push_encoded(url: &mut String, escaped: &'static AsciiSet, write: impl FnOnce(&mut String)) {
    let start = url.len();
    write(url);
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() | matches!(byte, b'-'..=b'/' | b'_');
    if !url.as_bytes()[start..].iter().fold(true, |all, &byte| all & is_plain(byte)) {
        let written = url.split_off(start);
        url.extend(utf8_percent_encode(&written, escaped));
    }
}

pub(super) fn write_anchor(index: &Index, item: u32, page: &Page<'_>, anchor: &mut String) {
    let disambiguator = index.extra(item).disambiguator;
    if disambiguator != 0 {
        anchor.extend([index.text(disambiguator), "/"]);
    }
    if index.key(item).kind() != Kind::Crate {
        page.write_anchor(&mut |piece| anchor.push_str(piece));
    }
}

pub(super) fn page_of(bundle: &Bundle, item: u32) -> Page<'_> {
    let index = bundle.index();
    let (key, name, module) =
        (index.key(item), index.name(item), index.text(index.scope(item).module));
    let kind = match key.kind() {
        _ if key.has(ItemKey::ON_MACRO_PAGE) => Kind::Macro,
        // A `pub extern crate` whose docs are elsewhere is listed like any re-export.
        Kind::Crate
            if !module.is_empty() && bundle.crates().iter().all(|krate| krate.name() != name) =>
        {
            Kind::Import
        }
        kind => kind,
    };
    Page {
        kind,
        name,
        module,
        parent: index.parent(item).map(|parent| (parent.kind(), index.text(parent.name))),
    }
}
