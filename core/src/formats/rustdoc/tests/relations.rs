//! Pages and JSON tell the same re-exports, type aliases and impls.

use std::sync::LazyLock;

use tempfile::tempdir;

use super::listing::{self, signature, title};
use super::{AS_JSON, compile, fixture, item, read_path};
use crate::model::{Docs, Entry, ImplSort, Kind, Type};

/// `kin` and its dependency `specimen`, from HTML and from JSON.
static BOTH: LazyLock<[Docs; 2]> = LazyLock::new(|| {
    let folder = tempdir().unwrap();
    compile("rustc", "specimen", &["--emit=metadata"], folder.path());
    let dependency =
        format!("--extern=specimen={}", folder.path().join("libspecimen.rmeta").display());
    [("html", &[][..]), ("data", AS_JSON)].map(|(name, flags)| {
        let out = folder.path().join(name);
        compile("rustdoc", "specimen", flags, &out);
        compile("rustdoc", "kin", &[flags, &[&dependency]].concat(), &out);
        read_path(&out)
    })
});

fn sorted(mut lines: Vec<String>) -> Vec<String> {
    lines.sort();
    lines
}

#[track_caller]
fn assert_both(lines: impl Fn(&Docs) -> Vec<String>, expected: &[&str]) {
    for (docs, format) in BOTH.iter().zip(["HTML", "JSON"]) {
        assert_eq!(lines(docs), expected, "from {format}");
        assert_eq!(docs.warnings, [""; 0]);
    }
}

fn spelt(docs: &Docs, ty: &Type) -> String {
    listing::types(docs, std::slice::from_ref(ty))
}

pub(super) fn reexports(docs: &Docs) -> Vec<String> {
    let mut lines = Vec::new();
    for it in &docs.reexports {
        let [module, name, target] = [it.module, it.name, it.target].map(|id| &docs.strings[id]);
        let name = if name.is_empty() { "*" } else { name };
        let kind = it.kind.map_or("?", Kind::word);
        let privacy = if it.is_public { "" } else { " (private)" };
        lines.push(format!("{module}::{name} = {kind} {target}{privacy}"));
    }
    sorted(lines)
}

pub(super) fn type_aliases(docs: &Docs) -> Vec<String> {
    let mut lines = Vec::new();
    for alias in &docs.type_aliases {
        let default = |it: &Option<Type>| it.as_ref().map_or("-".to_owned(), |ty| spelt(docs, ty));
        let defaults: Vec<_> = alias.defaults.iter().map(default).collect();
        let name = listing::type_name(docs, alias.alias);
        lines.push(format!("{name}({}) = {}", defaults.join(", "), spelt(docs, &alias.target)));
    }
    sorted(lines)
}

/// Such as `kin Written: impl<T: Copy> Float for T | $0: Float | $0: Copy`.
pub(super) fn impls(docs: &Docs) -> Vec<String> {
    let mut lines = Vec::new();
    for it in &docs.impls {
        let (krate, header) = (&docs.crates[it.krate as usize].name, &docs.strings[it.header]);
        let mut line = format!("{krate} {:?}: {header}", it.sort).trim_end().to_owned();
        let conditions = it.conditions.iter().map(|it| (&it.subject, &it.bound));
        for (subject, bound) in [(&it.implementor, &it.implemented)].into_iter().chain(conditions) {
            line += &format!(" | {}: {}", spelt(docs, subject), spelt(docs, bound));
        }
        lines.push(line);
    }
    sorted(lines)
}

fn impls_with(docs: &Docs, texts: &[&str]) -> Vec<String> {
    let mut lines = impls(docs);
    lines.retain(|line| texts.iter().any(|text| line.contains(text)));
    lines
}

#[test]
fn every_form_of_reexport_names_its_target() {
    let expected = [
        "kin::* = enum kin::Tide",
        "kin::* = mod specimen::shelf",
        "kin::Byte = primitive u8",
        "kin::Drawer = struct specimen::store::Drawer",
        "kin::Duration = struct core::time::Duration",
        "kin::Present = variant core::option::Option::Some",
        "kin::Top = variant kin::Tide::High",
        "kin::Twin = fn kin::shore::Twin",
        "kin::Twin = trait kin::shore::Twin",
        "kin::detail::RawLine = struct kin::Line (private)",
        "kin::ring = macro specimen::ring",
        "kin::sample = externcrate specimen",
        "kin::shore::* = externcrate kin",
        "kin::shore::Rank = struct kin::Row",
        "kin::shore::_ = trait kin::Float",
        "kin::shore::root = externcrate kin",
        "kin::specimen = externcrate specimen",
    ];
    assert_both(reexports, &expected);
}

#[test]
fn aliases_have_their_targets_and_defaults() {
    let expected = [
        "Bytes() = Row<u8>",
        "Calls(-) = tuple<fn<$0, u8, Output=never>, fn<Output=unit>, Box<Fn>>",
        "Forms(-) = tuple<array<$0>, pointer<$0>, pointer<mut, Plug>, unit, tuple<Drawer>, \
         reference<Float>>",
        "Next(-) = Option<_>",
        "Outcome(-, Tide) = Result<reference<mut, slice<$0>>, $1>",
    ];
    assert_both(type_aliases, &expected);
}

#[test]
fn a_type_is_the_same_in_an_alias_and_in_a_signature() {
    fn named(docs: &Docs, ty: &Type, found: &mut Vec<String>) {
        if let Some(def) = ty.named().map(|id| docs.types[id]) {
            let (module, name) = (&docs.strings[def.defining_module], &docs.strings[def.name]);
            let skipped = if def.transparent { " (transparent)" } else { "" };
            found.push(format!("{} {module}::{name}{skipped}", def.kind));
        }
        ty.arguments.iter().for_each(|argument| named(docs, argument, found));
    }
    for docs in &*BOTH {
        let (mut in_aliases, mut in_signature) = (Vec::new(), Vec::new());
        for alias in &docs.type_aliases {
            for ty in alias.defaults.iter().flatten().chain([&alias.target]) {
                named(docs, ty, &mut in_aliases);
            }
        }
        let signature = docs.signature_of(item(docs, "fn kin::forms")).unwrap();
        for ty in signature.inputs.iter().chain(&signature.outputs) {
            named(docs, ty, &mut in_signature);
        }
        for expected in [
            "struct kin::detail::Plug",
            "struct specimen::store::Drawer",
            "enum core::option::Option (transparent)",
        ] {
            assert!(in_signature.iter().any(|it| it == expected), "{in_signature:#?}");
        }
        in_signature.retain(|it| !in_aliases.contains(it));
        assert_eq!(in_signature, [""; 0]);
    }
}

#[test]
fn written_impls_have_their_crate_arguments_and_conditions() {
    let expected = [
        "kin Written: impl AsRef<Tide> for Tide | Tide: AsRef<Tide>",
        "kin Written: impl Clone for Tide | Tide: Clone",
        "kin Written: impl Copy for Tide | Tide: Copy",
        "kin Written: impl Float for Plug | Plug: Float",
        "kin Written: impl From<Tide> for u8 | u8: From<Tide>",
        "kin Written: impl From<u8> for Tide | Tide: From<u8>",
        "kin Written: impl Twin for Drawer | Drawer: Twin",
        "kin Written: impl<'a, T: ?Sized> Twin for &'a T | reference<$0>: Twin",
        "kin Written: impl<T: Copy> Float for T | $0: Float | $0: Copy",
        "kin Written: impl<T: Iterator<Item = U>, U> Weigh for Row<(T, U)> \
         where for<'a> &'a T: Send + Sync, T::Item: Copy \
         | Row<tuple<$0, $1>>: Weigh | $0: Iterator<Item=$1> \
         | reference<$0>: Send | reference<$0>: Sync | _: Copy",
        "specimen Written: impl From<char> for Lid | Lid: From<char>",
        "specimen Written: impl From<u8> for Lid | Lid: From<u8>",
    ];
    assert_both(|docs| impls_with(docs, &["Written"]), &expected);
}

#[test]
fn automatic_and_negative_impls_are_told_apart() {
    let expected = [
        "kin Automatic: impl Send for Plug | Plug: Send",
        "kin Automatic: impl<T, const N: usize> Send for Row<T, N> where T: Send \
         | Row<$0>: Send | $0: Send",
        "kin Negative: impl !Send for Tether | Tether: Send",
    ];
    let wanted = ["Send for Plug", "Send for Row", "Send for Tether"];
    assert_both(|docs| impls_with(docs, &wanted), &expected);

    let [html, json] = BOTH.each_ref().map(impls);
    assert_eq!(html, json);
    assert!(BOTH[0].impls.iter().filter(|it| it.sort == ImplSort::Automatic).count() > 30);
}

#[test]
fn supertraits_include_the_bounds_on_self() {
    let expected = [
        "kin Supertrait: | Sink<$0>: Clone",
        "kin Supertrait: | Sink<$0>: PartialEq<$0>",
        "kin Supertrait: | Sink<$0>: Send",
    ];
    assert_both(|docs| impls_with(docs, &["Supertrait"]), &expected);
}

#[test]
fn members_of_blanket_impls_are_marked_beside_written_ones() {
    let members = |docs: &Docs| {
        let wanted = ["Tide::from", "Tide::into", "Tide::clone", "Tide::depth", "Plug::depth"];
        let mut lines = Vec::new();
        for item in &docs.items {
            let title = title(docs, item).replace("method kin::", "");
            if wanted.contains(&&*title) {
                lines.push(format!("{title}: {} {}", signature(docs, item), item.rust.is_blanket));
            }
        }
        sorted(lines)
    };
    let expected = [
        "Plug::depth: -> u8 false",
        "Tide::clone: reference<Tide> -> Tide false",
        "Tide::depth: -> u8 true",
        "Tide::from: $0 -> $0 true",
        "Tide::from: u8 -> Tide false",
        "Tide::into: -> $0 true",
    ];
    assert_both(members, &expected);
}

#[test]
fn each_associated_constant_has_its_own_type() {
    let constants = |docs: &Docs| {
        let all = docs.items.iter().filter(|item| item.kind == Kind::AssociatedConstant);
        let line = |it: &Entry| {
            let parts = [&docs.strings[it.name], &docs.strings[it.rust.impl_key]];
            format!("{} {}", parts.join(" ").trim_end(), signature(docs, it))
        };
        sorted(all.map(line).collect())
    };
    let expected = [
        "FULL impl-Row%3Cchar%3E -> Row<char>",
        "FULL impl-Row%3Cu8%3E -> Row<u8>",
        "NOTHING -> Option<$0> where $0: Into<u8>",
        "USUAL -> Tide",
    ];
    assert_both(constants, &expected);
}

#[test]
fn json_of_each_known_version_gives_the_impls() {
    let expected = [
        "specimen Automatic: impl Send for Lid | Lid: Send",
        "specimen Written: impl From<char> for Lid | Lid: From<char>",
        "specimen Written: impl From<u8> for Lid | Lid: From<u8>",
    ];
    let mut count = 0;
    for entry in fixture("").read_dir().unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let version = name.strip_prefix("json-").and_then(|rest| rest.split('.').next());
        if version.is_some_and(|version| version.parse::<u32>().unwrap() >= 24) {
            let docs = read_path(&entry.path());
            assert_eq!(impls_with(&docs, &["Written", "Send for Lid"]), expected, "{name}");
            count += 1;
        }
    }
    assert!(count > 1);
}
