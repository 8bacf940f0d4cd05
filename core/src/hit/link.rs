//! Where rustdoc puts an item's page, and the item on it.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::index::{Index, ItemKey};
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
    url.push_str(root);
    write_page(bundle, item, &mut |piece| url.extend(utf8_percent_encode(piece, IN_PATH)));
    url.push('#');
    write_anchor(index, item, &mut |piece| url.extend(utf8_percent_encode(piece, IN_ANCHOR)));
    if url.ends_with('#') {
        url.pop();
    }
}

pub(super) fn write_page(bundle: &Bundle, item: u32, write: &mut impl FnMut(&str)) {
    let index = bundle.index();
    let (key, name) = (index.key(item), index.name(item));
    let module = index.text(index.scope(item).module);
    let is_loaded_crate =
        || module.is_empty() || bundle.crates().iter().any(|krate| krate.name() == name);
    let (module, file): (&str, &[&str]) = match (index.parent(item), key.kind()) {
        (Some(parent), _) if parent.kind() == Kind::Variant => {
            let (module, name) = module.rsplit_once("::").unwrap_or(("", module));
            (module, &["enum.", name, ".html"])
        }
        (Some(parent), _) => {
            (module, &[parent.kind().word(), ".", index.text(parent.name), ".html"])
        }
        (None, Kind::Crate) if is_loaded_crate() => (name, &["index.html"]),
        (None, Kind::Crate | Kind::Import) => (module, &["index.html"]),
        (None, Kind::Module) => (module, &[name, "/index.html"]),
        (None, _) if key.has(ItemKey::ON_MACRO_PAGE) => (module, &["macro.", name, ".html"]),
        (None, kind) => (module, &[kind.word(), ".", name, ".html"]),
    };
    for folder in module.split(':').filter(|folder| !folder.is_empty()) {
        write(folder);
        write("/");
    }
    file.iter().for_each(|piece| write(piece));
}

pub(super) fn write_anchor(index: &Index, item: u32, write: &mut impl FnMut(&str)) {
    let (kind, name) = (index.key(item).kind(), index.name(item));
    let pieces: &[&str] = match index.parent(item) {
        Some(parent) if parent.kind() == Kind::Variant => {
            &["variant.", index.text(parent.name), ".field.", name]
        }
        Some(_) => match index.text(index.extra(item).disambiguator) {
            "" => &[kind.word(), ".", name],
            disambiguator => &[disambiguator, "/", kind.word(), ".", name],
        },
        None if kind == Kind::Import => &["reexport.", name],
        None => &[],
    };
    pieces.iter().for_each(|piece| write(piece));
}
