//! An export reads back as what went in.

use std::fs;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use tempfile::tempdir;

use super::write;
use crate::base::{Error, ErrorKind};
use crate::formats::rustdoc::tests::listing::everything;
use crate::formats::rustdoc::tests::{
    AS_JSON, compile, copy_fixture, files_in, fixture, read_path,
};
use crate::formats::rustdoc::wire;
use crate::model::{
    Alias, Binding, Crate, Docs, Entry, Head, Kind, Role, Signature, SignatureId, Type, TypeDef,
    TypeId,
};
use crate::testing::seeded;

const TYPES: u32 = 5;
const SIGNATURES: u32 = 24;
const NAME: &str = "[abé]{1,2}";
const MODULE: &str = "k(::[mn]){0,2}";

fn round_trip(docs: &Docs) -> Docs {
    let out = tempdir().unwrap();
    write([Ok(docs.clone())].into_iter(), out.path()).unwrap();
    read_path(out.path())
}

fn type_ids() -> impl Strategy<Value = TypeId> {
    (0..TYPES).prop_map(TypeId)
}

fn types() -> impl Strategy<Value = Vec<Type>> {
    let head = || {
        prop_oneof![
            type_ids().prop_map(Head::Named),
            (0..3u32).prop_map(Head::Parameter),
            Just(Head::Nameless)
        ]
    };
    let leaf = head().prop_map(|head| Type { head, arguments: Vec::new(), bindings: Vec::new() });
    let nested = leaf.prop_recursive(3, 6, 2, move |inner| {
        let binding = (type_ids(), vec(inner.clone(), 0..2))
            .prop_map(|(name, values)| Binding { name, values });
        (head(), vec(inner, 0..3), vec(binding, 0..2))
            .prop_map(|(head, arguments, bindings)| Type { head, arguments, bindings })
    });
    vec(nested, 0..3)
}

fn any_docs() -> impl Strategy<Value = Docs> {
    let definition = (select(&wire::KINDS[..]), "[AÉ]{1,2}", MODULE, any::<bool>());
    let signature = (types(), types(), vec(types(), 0..3), vec("[TU]?", 0..3));
    let summary = "(x[<>&'\"\\\\ é]{0,3}(\u{1}&lt;\u{1})?x)?";
    let item = (
        (0..2u32, select(&wire::KINDS[..]), NAME, MODULE, MODULE),
        proptest::array::uniform2(proptest::option::of(type_ids())),
        proptest::option::of((0..SIGNATURES).prop_map(SignatureId)),
        (summary, "(impl-%3C)?", vec("[<'\\\\\"a]{1,2}", 0..2)),
        any::<([bool; 3], u16)>(),
    );
    let parts =
        (vec(definition, TYPES as usize), vec(signature, SIGNATURES as usize), vec(item, 0..60));
    parts.prop_map(|(definitions, signatures, items)| {
        let mut docs = Docs::default();
        let strings = &mut docs.strings;
        for (krate, version) in (0..).zip(["1.0.0", "2.0.0"]) {
            let online_root = Some(format!("https://example.org/{version}/"));
            docs.crates.push(Crate {
                other_language: None,
                name: "k".into(),
                version: Some(version.into()),
                online_root,
                role: Role::Direct,
                ..Crate::default()
            });
            docs.items.push(Entry::new(
                krate,
                Kind::Crate,
                strings.intern("k"),
                Default::default(),
            ));
            // The reader would supply any module that is missing.
            for outer in ["k", "k::m", "k::n"].map(|path| strings.intern(path)) {
                let names = ["m", "n"].map(|name| strings.intern(name));
                docs.items.extend(names.map(|name| Entry::new(krate, Kind::Module, name, outer)));
            }
        }
        for (kind, name, module, transparent) in definitions {
            let [name, module, defining_module] =
                [&*name, &*module, "k::n"].map(|text| strings.intern(text));
            docs.types.push(TypeDef { kind, name, module, defining_module, transparent });
        }
        for (inputs, outputs, bounds, names) in signatures {
            let parameter_names = names.iter().map(|name| strings.intern(name)).collect();
            docs.signatures.push(Signature { inputs, outputs, bounds, parameter_names });
        }
        for (place, links, signature, (summary, id, aliases), flags) in items {
            let (krate, kind, name, module, defining) = place;
            let mut item = Entry::new(krate, kind, strings.intern(&name), strings.intern(&module));
            item.rust.signature = signature;
            [item.rust.defining_module, item.summary, item.rust.impl_key] =
                [defining, summary, id].map(|text| strings.intern(&text));
            [item.rust.parent, item.rust.implements] = links;
            let ([deprecated, unstable, on_macro_page], mentions) = flags;
            item = Entry { deprecated, unstable, mentions, ..item };
            if on_macro_page {
                item.location = wire::ON_MACRO_PAGE;
            }
            let position = docs.items.len() as u32;
            docs.aliases.extend(
                aliases.iter().map(|text| Alias { text: strings.intern(text), item: position }),
            );
            docs.items.push(item);
        }
        docs
    })
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_docs_read_back_the_same(docs in any_docs()) {
        let back = round_trip(&docs);
        prop_assert_eq!(everything(&back), everything(&docs));
        prop_assert_eq!(back.warnings, Vec::<String>::new());
    }
}

#[test]
fn real_docs_read_back_the_same() {
    let folder = tempdir().unwrap();
    compile("rustdoc", "zoo", &[], &folder.path().join("html"));
    compile("rustdoc", "zoo", AS_JSON, &folder.path().join("json"));
    for path in [
        folder.path().join("html"),
        folder.path().join("json"),
        fixture("html-1.63.0"),
        fixture("html-1.90.0"),
    ] {
        let docs = read_path(&path);
        assert_eq!(everything(&round_trip(&docs)), everything(&docs), "{path:?}");
    }
}

#[test]
fn many_descriptions_are_split_into_shards() {
    let mut docs = read_path(&fixture("html-1.95.0"));
    for (number, item) in docs.items.iter_mut().enumerate() {
        item.summary = docs.strings.intern(&format!("{number}{}", "x".repeat(9000)));
    }
    let out = tempdir().unwrap();
    write([Ok(docs.clone())].into_iter(), out.path()).unwrap();
    assert!(out.path().join("search.desc/specimen/specimen-desc-1-.js").exists());
    assert_eq!(everything(&read_path(out.path())), everything(&docs));
}

#[test]
fn only_a_whole_export_replaces_an_earlier_one_and_nothing_else() {
    let out = tempdir().unwrap();
    let docs = |name| Ok(read_path(&fixture(name)));
    fs::write(out.path().join("notes.txt"), "mine").unwrap();
    write([docs("html-1.95.0")].into_iter(), out.path()).unwrap();
    let before = files_in(out.path());
    let failure = Error::new(ErrorKind::Damaged, "docs", "cut short");
    assert_eq!(
        write([docs("stale-1.90.0"), Err(failure.clone())].into_iter(), out.path()),
        Err(failure)
    );
    assert_eq!(files_in(out.path()), before);
    write([docs("stale-1.90.0")].into_iter(), out.path()).unwrap();
    assert_eq!(read_path(out.path()).crates[0].name, "pet");
    assert_eq!(files_in(out.path()).len(), 3);

    copy_fixture("html-1.90.0", out.path());
    let refusal = write([docs("html-1.95.0")].into_iter(), out.path()).unwrap_err();
    assert!(refusal.cause().contains("the index of other docs"));
}
