//! The docs as a tree.

use std::collections::BTreeSet;

use ferrodex_core::Kind;

use super::*;

const SHED: &str = "
    pub mod tools {
        pub fn oil() {}
        pub struct Saw<T> { pub teeth: T }
        impl Saw<u8> { pub fn cut(&self) {} pub const WIDTH: u8 = 1; }
        impl Saw<u16> { pub fn cut(&self) {} }
        #[derive(Clone)]
        pub enum Axe { Felling { weight: u8 }, Hand }
        #[derive(Clone)]
        pub struct Nail;
        pub trait Sharp { fn hone(&self); fn blunt(&self) {} }
        pub mod empty {}
    }
    #[doc(inline)]
    pub use tools::Sharp;
    #[macro_export]
    macro_rules! tools { () => {} }";

fn in_both_formats(name: &str, source: &str) -> [Library; 2] {
    let workshop = Workshop::new();
    let json = ["-Zunstable-options", "--output-format=json", "-o", "json"];
    workshop.run("rustdoc", name, source, &json);
    [workshop.document("html", name, "1.0.0", source), workshop.path("json")]
        .map(|it| library(&[&it]))
}

fn drawn(library: &Library, hit: &Hit) -> String {
    let children: Vec<_> = library.children(hit).iter().map(|it| drawn(library, it)).collect();
    assert_eq!(library.has_children(hit), !children.is_empty(), "{hit:?}");
    match children.is_empty() {
        true => hit.name().to_owned(),
        false => format!("{}({})", hit.name(), children.join(" ")),
    }
}

#[test]
fn a_crate_unfolds_down_to_its_own_members() {
    for library in in_both_formats("shed", SHED) {
        let [root] = &library.roots(&library.bundles()[0])[..] else { panic!("not one root") };
        assert_eq!(
            drawn(&library, root),
            "shed(tools(empty Axe(Felling(weight) Hand) Nail Saw(teeth WIDTH cut) \
             Sharp(hone blunt) oil) Sharp(hone blunt) tools)"
        );
    }
}

#[test]
fn every_item_is_among_the_children_of_its_last_ancestor() {
    for library in in_both_formats("zoo", ZOO) {
        let mut options = SearchOptions::default();
        options.limit = usize::MAX;
        let mut kinds = BTreeSet::new();
        for hit in hits_with(&library, "zoo::", &options) {
            let mut level = library.roots(hit.bundle());
            for ancestor in library.ancestors(&hit) {
                assert!(level.iter().any(|it| it.id() == ancestor.id()), "{ancestor:?} of {hit:?}");
                level = library.children(&ancestor);
            }
            let is_listed = level.iter().any(|it| it.name() == hit.name());
            // Only members of trait impls are left out.
            assert!(is_listed || hit.anchor().is_some(), "{hit:?}");
            kinds.extend(is_listed.then_some(hit.kind()));
        }
        assert!(kinds.is_superset(&[Kind::Method, Kind::Field, Kind::Module].into()));
    }
}

#[test]
fn a_projects_own_crates_lead_and_its_indirect_dependencies_come_last() {
    let workshop = Workshop::new();
    for name in ["zebra", "middle", "acorn"] {
        workshop.document("target/doc", name, "1.0.0", "pub fn f() {}");
    }
    let lock = "package = [
        { name = 'zebra', version = '1.0.0', dependencies = ['middle'] },
        { name = 'middle', version = '1.0.0', source = 'r', dependencies = ['acorn'] },
        { name = 'acorn', version = '1.0.0', source = 'r' }]";
    std::fs::write(workshop.path("Cargo.lock"), lock).unwrap();
    std::fs::write(workshop.path("Cargo.toml"), "").unwrap();
    let library = library(&[&workshop.path("target/doc")]);
    let bundle = &library.bundles()[0];
    assert_eq!(paths(&library.roots(bundle)), ["zebra", "middle", "acorn"]);
    let indirect = bundle.crates().iter().filter(|krate| krate.is_indirect());
    assert_eq!(indirect.map(|krate| krate.name()).collect::<Vec<_>>(), ["acorn"]);
}
