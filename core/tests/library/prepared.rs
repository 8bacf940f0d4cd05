//! A library of many bundles answers the same before and after it is prepared.

use std::collections::BTreeSet;
use std::path::PathBuf;

use ferrodex_core::{Library, SearchOptions};

use super::{Workshop, ZOO, hits, library};

/// Crates that have names in common, and that name and extend the zoo's types.
fn visitor(number: usize) -> String {
    format!(
        "extern crate zoo;
        /// Feeds the otters at gate {number}.
        #[doc(alias = \"caretaker{number}\", alias = \"warden\")]
        pub struct Visitor{number};
        pub struct Keeper;
        pub type Pass{number} = Result<Visitor{number}, zoo::Ticket>;
        pub trait Admire{number} {{ fn admire(&self) -> u32 {{ 0 }} }}
        pub trait Adore{number}: Admire{number} {{ fn adore(&self) {{}} }}
        impl Admire{number} for zoo::Ticket {{}}
        impl From<zoo::Ticket> for Visitor{number} {{ fn from(_: zoo::Ticket) -> Self {{ Self }} }}
        impl std::ops::Deref for Visitor{number} {{
            type Target = zoo::Ticket;
            fn deref(&self) -> &zoo::Ticket {{ loop {{}} }}
        }}
        pub fn walk_past_gate{number}(_: impl Admire{number}, _: u8) -> Pass{number} {{ loop {{}} }}
        pub fn enter(_: impl Into<Visitor{number}>, _: &str) -> Option<Keeper> {{ None }}
        /// Is a name here, and only an alias in the others.
        pub fn caretaker{}() {{}}",
        number + 1
    )
}

/// Every name, in the ways that people mistype, shorten and combine names.
fn queries(library: &Library) -> BTreeSet<String> {
    let mut queries = BTreeSet::new();
    for hit in ["visitor3", "zoo"].iter().flat_map(|it| hits(library, &format!("{it}::"))) {
        let letters: Vec<char> = hit.name().chars().collect();
        let (front, back) = letters.split_at(letters.len() / 2);
        let (front, back, name) = (String::from_iter(front), String::from_iter(back), hit.name());
        let initials: String = name.split('_').filter_map(|word| word.chars().next()).collect();
        queries.extend([
            hit.full_path(),
            hit.description().to_owned(),
            format!("{front}x{back}"),
            format!("{back}_{front}"),
            format!("{front}*"),
            format!("{name}::"),
            format!("{name}::admire"),
            format!("{name}, u8 -> Result"),
            format!("{name}, &str -> Option<Keper>"),
            format!("-> {name}"),
            format!("impl {name}"),
            name.to_owned(),
            initials,
            front,
            back,
        ]);
    }
    queries.extend(["warden", "caretaker4", "retaker4", "Pass3 -> u8"].map(String::from));
    let in_docset = ["snake:juggle", "Otter.plunge", "gates.unlach", "snake:swing", "dry run"];
    queries.extend(in_docset.map(String::from));
    queries
}

fn answer(library: &Library, query: &str, options: &SearchOptions) -> Vec<String> {
    let answer = library.search(query, options);
    let rows = answer.tabs().iter().flat_map(|tab| tab.hits());
    let rows = rows.map(|hit| format!("{} {:?} {}", hit.id(), hit.reason(), hit.explain()));
    rows.chain(answer.notices().iter().cloned()).collect()
}

#[test]
fn preparing_changes_no_answer() {
    let workshop = Workshop::new();
    workshop.compile("zoo", ZOO);
    let mut folders = vec![workshop.document("zoo", "zoo", "1.0.0", ZOO)];
    for number in 0..13 {
        let name = format!("visitor{number}");
        folders.push(workshop.document(&name, &name, "1.0.0", &visitor(number)));
    }
    folders.insert(5, super::docsets::snake(workshop.0.path()));
    let plain = library(&folders.iter().map(PathBuf::as_path).collect::<Vec<_>>());
    let prepared = Library::new(plain.bundles().iter().cloned());
    prepared.prepare();
    assert!(format!("{prepared:?}").contains("Directory of"), "too few bundles for a directory");

    let mut few_rows = SearchOptions::default();
    few_rows.limit = 3;
    let mut one_crate = SearchOptions::default();
    one_crate.only_crate = Some("visitor3".to_owned());
    let mut answered = 0;
    for query in queries(&plain) {
        for options in [&SearchOptions::default(), &few_rows, &one_crate] {
            let expected = answer(&plain, &query, options);
            answered += usize::from(expected.len() > 1);
            assert_eq!(answer(&prepared, &query, options), expected, "{query}");
        }
    }
    assert!(answered > 300, "only {answered} queries have answers");
}
