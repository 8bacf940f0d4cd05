//! An entry's page, anchor and address: as they are stored, or as its family derives them.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::formats::Located;
use crate::index::ItemIdx;
use crate::library::Bundle;
use crate::library::matched::{Match, Part};
use crate::model::{Kind, Location};

const IN_ANCHOR: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'`').add(b'#').add(b'\\');
const IN_PATH: &AsciiSet = &IN_ANCHOR.add(b'?').add(b'%');

/// Appends the item's address under `root`, or nothing if it has none.
pub(super) fn write_url(bundle: &Bundle, row: &Match, root: Option<&str>, url: &mut String) {
    let (index, item) = (bundle.index(), row.item);
    if let Location::Elsewhere(address) = index.extra(item).location() {
        bundle.reader().write_elsewhere(index.text(address), url);
        return;
    }
    let Some(root) = root else { return };
    let entry = located(bundle, item);
    url.push_str(root);
    push_encoded(url, IN_PATH, |url| write_page(bundle, &entry, url));
    url.push('#');
    push_encoded(url, IN_ANCHOR, |url| match heading_anchor(bundle, row) {
        Some(anchor) => url.push_str(anchor),
        None => write_anchor(bundle, &entry, row, url),
    });
    if url.ends_with('#') {
        url.pop();
    }
}

pub(in crate::library) fn file_of(bundle: &Bundle, item: ItemIdx) -> String {
    let mut file = String::new();
    write_page(bundle, &located(bundle, item), &mut file);
    file
}

pub(in crate::library) fn anchor_of(bundle: &Bundle, row: &Match) -> String {
    let mut anchor = String::new();
    write_anchor(bundle, &located(bundle, row.item), row, &mut anchor);
    anchor
}

/// That of the heading under which the row's words were found.
#[inline]
fn heading_anchor<'a>(bundle: &'a Bundle, row: &Match) -> Option<&'a str> {
    let Part::Line(at) = row.part else { return None };
    Some(bundle.text()?.heading_over(at)?.1).filter(|anchor| !anchor.is_empty())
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

#[inline]
fn located(bundle: &Bundle, item: ItemIdx) -> Located<'_> {
    let index = bundle.index();
    let extra = index.extra(item);
    let kind = index.key(item).kind();
    let name = index.name(item);
    let scope = index.text(index.scope(item).module);
    Located {
        location: extra.location(),
        kind,
        name,
        scope,
        parent: index.parent(item).map(|parent| (parent.kind(), index.text(parent.name))),
        impl_key: index.text(extra.impl_key),
        is_absent_crate: kind == Kind::Crate
            && !scope.is_empty()
            && bundle.crate_named(name).is_none(),
    }
}

#[inline]
fn write_page(bundle: &Bundle, entry: &Located, out: &mut String) {
    match entry.location {
        Location::Stored { page, .. } => out.push_str(bundle.index().text(page)),
        _ => bundle.reader().write_page(entry, out),
    }
}

#[inline]
fn write_anchor(bundle: &Bundle, entry: &Located, row: &Match, out: &mut String) {
    if let Some(title) = super::impls::title(bundle.index(), row.part) {
        return bundle.reader().write_impl_anchor(title, out);
    }
    match entry.location {
        Location::Stored { anchor, .. } => out.push_str(bundle.index().text(anchor)),
        _ => bundle.reader().write_anchor(entry, out),
    }
}
