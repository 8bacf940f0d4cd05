//! Listings of the fixture crates, as HTML and as JSON, from the real rustdoc.

use std::collections::HashSet;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use ferrodex_core::preview::{
    Content, Document, Group, Listing, Member, Note, SectionKind, Span, Target, plain_text,
};
use ferrodex_core::{Hit, Kind, Library, Loader, SearchOptions};
use tempfile::TempDir;

const JSON: &[&str] = &["-Zunstable-options", "--output-format=json"];
const CRATES: [&str; 4] = ["pantry", "larder", "aviary", "zoo"];
/// Re-exports of std's items, an alias for one of its types, and an auto trait, whose impls in
/// another crate only that crate's HTML has.
const NOT_IN_JSON: [&str; 5] = ["BuildHasher", "drill", "Tagged", "Outcome", "Airtight"];

/// Each crate is a bundle of its own.
struct TestDocs {
    folder: TempDir,
    library: Library,
}

static BOTH: LazyLock<[TestDocs; 2]> =
    LazyLock::new(|| [TestDocs::of(&CRATES, &[]), TestDocs::of(&CRATES, JSON)]);

fn run(tool: &str, name: &str, folder: &Path, flags: &[&str]) {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/crates/{name}.rs"));
    let mut command = Command::new(tool);
    command.env("RUSTC_BOOTSTRAP", "1").current_dir(folder).arg(source).args(flags);
    assert!(command.args(["--edition=2021", "--cap-lints=allow"]).status().unwrap().success());
}

impl TestDocs {
    fn of(crates: &[&str], format: &[&str]) -> Self {
        let root = "--extern-html-root-url=pantry=https://docs.rs/pantry/1.0.0/";
        Self::with_links(crates, format, &["-Zunstable-options", root])
    }

    fn with_links(crates: &[&str], format: &[&str], links: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        run("rustc", "pantry", folder.path(), &["--crate-type=lib", "--emit=metadata"]);
        let mut bundles = Vec::new();
        for name in crates {
            let flags = [format, &["-o", name, "--extern=pantry=libpantry.rmeta"], links].concat();
            run("rustdoc", name, folder.path(), &flags);
            bundles.extend(Loader::new().open(folder.path().join(name)).unwrap());
        }
        Self { folder, library: Library::new(bundles) }
    }

    fn hit(&self, query: &str) -> Hit {
        self.library.search(query, &SearchOptions::default()).best().expect(query)
    }

    fn listing_of(&self, hit: &Hit) -> Listing {
        Listing::read(hit, &Document::read(hit, &self.library), &self.library)
    }

    fn listing(&self, query: &str) -> Listing {
        self.listing_of(&self.hit(query))
    }

    /// A line for each header and signature in the sections of this kind.
    fn lines(&self, query: &str, kind: SectionKind) -> Vec<String> {
        let mut lines = Vec::new();
        for group in groups(&self.listing(query), kind) {
            let origin = group.origin().map(|name| format!(" // {name}")).unwrap_or_default();
            lines.extend((!group.header().is_empty()).then(|| text(group.header()) + &origin));
            lines.extend(group.members().iter().map(|member| text(member.signature())));
        }
        lines
    }
}

fn groups(listing: &Listing, kind: SectionKind) -> impl Iterator<Item = &Group> {
    listing.sections.iter().filter(move |it| it.kind == kind).flat_map(|it| &it.groups)
}

fn members(listing: &Listing) -> impl Iterator<Item = &Member> {
    listing.sections.iter().flat_map(|it| &it.groups).flat_map(Group::members)
}

fn member<'a>(listing: &'a Listing, name: &str) -> &'a Member {
    members(listing).find(|member| member.name() == name).expect(name)
}

fn item(member: &Member) -> Hit {
    match member.target() {
        Some(Target::Item(hit)) => hit,
        other => panic!("{} leads to {other:?}", member.name()),
    }
}

/// On one line.
fn text(spans: &[Span]) -> String {
    let line = Vec::from_iter(plain_text(spans).split_whitespace()).join(" ");
    line.replace("( ", "(").replace(", )", ")")
}

fn notes(notes: &[Note]) -> Vec<String> {
    notes.iter().map(|note| text(&note.text)).collect()
}

#[test]
fn members_stand_in_the_authors_order_under_their_impls() {
    for docs in &*BOTH {
        let wanted = [
            "impl<T> Tin<T> where T: Copy",
            "pub fn seal(content: T) -> Option<Self>",
            "pub async unsafe fn pierce(&mut self, with: &Cask)",
            "impl Tin<u8>",
            "pub fn weigh(&self) -> u8",
            "impl Tin<u16>",
            "pub fn weigh(&self) -> u16",
            "pub fn stack(&self)",
        ];
        assert_eq!(docs.lines("struct:Tin", SectionKind::Inherent), wanted);
        let listing = docs.listing("struct:Tin");
        assert_eq!(groups(&listing, SectionKind::Inherent).next().unwrap().docs().len(), 2);
        let (seal, pierce) = (member(&listing, "seal"), member(&listing, "pierce"));
        assert_eq!((text(seal.summary()).as_str(), seal.docs().len()), ("Seals it.", 5));
        assert!(seal.marks().is_constructor && !seal.marks().is_deprecated);
        let marks = pierce.marks();
        assert!(marks.is_async && marks.is_unsafe && marks.takes_mut_self && marks.is_deprecated);
        assert_eq!(notes(pierce.notes())[0], "Deprecated since 0.1.0: it spills");
        let cask = pierce.signature().iter().find(|span| span.text == "Cask").unwrap();
        let linked = cask.link.as_ref().unwrap().resolve(&docs.library, &docs.hit("struct:Tin"));
        assert_eq!(linked.unwrap().full_path(), "pantry::cellar::Cask");
    }
}

#[test]
fn a_type_lists_its_trait_impls_and_those_that_other_docs_have() {
    for docs in &*BOTH {
        let lines = docs.lines("struct:Tin", SectionKind::TraitImpls);
        assert_eq!(lines[..2], ["impl<T> Deref for Tin<T>", "type Target = Cask"]);
        assert_eq!(lines.last().unwrap(), "impl<T> !Sync for Tin<T>");
        let listing = docs.listing("struct:Tin");
        let names = |kind| -> Vec<&str> {
            groups(&listing, kind).map(|it| it.trait_name().unwrap().text.as_str()).collect()
        };
        assert_eq!(names(SectionKind::TraitImpls), ["Deref", "From", "From", "!Sync"]);
        assert!(names(SectionKind::AutoTraits).contains(&"Send"));
        assert!(names(SectionKind::BlanketImpls).contains(&"Into"));
        let lines = docs.lines("enum:Food", SectionKind::TraitImpls);
        assert_eq!(lines.last().unwrap(), "impl Store for Food // larder");
        let food = docs.listing("enum:Food");
        assert_eq!(item(member(&food, "sniff")).full_path(), "pantry::Perish::sniff");
        let expiry = member(&food, "expiry");
        assert_eq!((text(expiry.summary()).as_str(), expiry.docs()), ("Tells when.", &[][..]));
    }
}

#[test]
fn a_trait_lists_its_members_apart_and_each_implementor_once() {
    for docs in &*BOTH {
        let listing = docs.listing("trait:pantry::Perish");
        let mut titles: Vec<&str> = listing.sections.iter().map(|it| &*it.title).collect();
        titles.retain(|title| title.contains("Methods"));
        assert_eq!(titles, ["Required Methods", "Provided Methods"]);
        let headers = |listing: &Listing| -> Vec<(String, Option<String>)> {
            let all = groups(listing, SectionKind::Implementors);
            all.map(|it| (text(it.header()), it.origin().map(str::to_owned))).collect()
        };
        let wanted = [
            ("impl Perish for Food".to_owned(), None),
            ("impl Perish for u8".to_owned(), None),
            ("impl<T: Clone> Perish for Cheese<T>".to_owned(), Some("larder".to_owned())),
        ];
        assert_eq!(headers(&listing), wanted);
        let copy = docs.library.find("larder", "Perish", Kind::Trait).unwrap();
        assert_eq!(headers(&docs.listing_of(&copy)).len(), wanted.len());
        let header = groups(&listing, SectionKind::Implementors).last().unwrap().header();
        let link = header.iter().find(|span| span.text == "Cheese").unwrap().link.as_ref();
        let cheese = link.unwrap().resolve(&docs.library, &docs.hit("trait:pantry::Perish"));
        assert_eq!(cheese.unwrap().full_path(), "larder::Cheese");
    }
}

#[test]
fn the_copy_of_a_trait_in_docs_without_links_repeats_no_implementor() {
    let docs = TestDocs::with_links(&["pantry", "larder"], &[], &[]);
    for module in ["pantry", "larder"] {
        let listing = docs.listing_of(&docs.library.find(module, "Perish", Kind::Trait).unwrap());
        assert_eq!(groups(&listing, SectionKind::Implementors).count(), 3, "{module}");
    }
}

#[test]
fn implementors_of_one_name_in_two_crates_are_both_listed() {
    let lines = BOTH[0].lines("trait:pantry::Airtight", SectionKind::Implementors);
    let casks: Vec<&String> = lines.iter().filter(|line| line.contains("for Cask")).collect();
    assert_eq!(casks, ["impl Airtight for Cask", "impl Airtight for Cask // larder"]);
}

#[test]
fn a_trait_says_that_it_is_not_dyn_compatible() {
    for docs in &*BOTH {
        let listing = docs.listing("trait:pantry::Perish");
        let remarks = listing.sections.iter().find(|it| it.kind == SectionKind::Remarks).unwrap();
        let Content::Paragraph(words) = &remarks.blocks[0].content else { panic!("{remarks:?}") };
        assert_eq!(text(words), "This trait is not dyn compatible.");
    }
}

#[test]
fn variants_are_followed_by_their_fields() {
    for docs in &*BOTH {
        let wanted = ["Bread(u8)", "Soup", "heat: u8", "salt: bool", "Water"];
        assert_eq!(docs.lines("enum:Food", SectionKind::Members), wanted);
        let listing = docs.listing("enum:Food");
        let (soup, heat) = (member(&listing, "Soup"), member(&listing, "heat"));
        assert_eq!([text(soup.summary()), text(heat.summary())], ["Cooked.", "In degrees."]);
        assert!(member(&listing, "salt").docs().is_empty());
        assert!(heat.is_nested() && !soup.is_nested());
        assert_eq!(item(heat).anchor().unwrap(), heat.anchor());
        assert_eq!(docs.lines("Food::Soup", SectionKind::Members), wanted[2..4]);
        assert_eq!(docs.lines("struct:Tin", SectionKind::Members), ["0: T"]);
    }
}

#[test]
fn deref_gives_the_methods_that_can_be_called_also_from_other_docs() {
    for docs in &*BOTH {
        for query in ["struct:Tin", "struct:larder::Shelf", "type:pantry::Bytes"] {
            assert_eq!(docs.lines(query, SectionKind::Deref), ["pub fn tap(&self)"], "{query}");
            let tap = item(member(&docs.listing(query), "tap"));
            assert_eq!(tap.full_path(), "pantry::cellar::Cask::tap");
        }
    }
}

#[test]
fn an_alias_has_the_members_that_fit_its_arguments() {
    for docs in &*BOTH {
        let listing = docs.listing("type:pantry::Bytes");
        let own = groups(&listing, SectionKind::Inherent).flat_map(Group::members);
        assert_eq!(own.map(Member::name).collect::<Vec<_>>(), ["seal", "pierce", "weigh"]);
        assert_eq!(item(member(&listing, "weigh")).description(), "Of bytes.");
    }
}

#[test]
fn a_module_lists_its_reexports_and_its_items_with_their_badges() {
    for docs in &*BOTH {
        let wanted = ["pub use cellar::Cask", "pub use cellar::*"];
        assert_eq!(docs.lines("pantry", SectionKind::Members), wanted);
        let listing = docs.listing("pantry");
        assert_eq!(item(member(&listing, "Cask")).kind(), Kind::Struct);
        let cellar = member(&listing, "cellar");
        assert_eq!(notes(cellar.notes()), ["Available on crate feature cellar only."]);
        assert!(cellar.summary().iter().any(|span| span.style.code && span.text == "cool"));
        let inside = docs.listing_of(&item(cellar));
        let uncork = member(&inside, "uncork");
        assert!(uncork.marks().is_unsafe && uncork.marks().is_deprecated);
        assert_eq!(notes(uncork.notes()), ["Deprecated"]);
    }
}

#[test]
fn conditions_are_inherited_from_the_impl_the_type_and_the_module() {
    for docs in &*BOTH {
        let of = |query| notes(&Document::read(&docs.hit(query), &docs.library).notes);
        let cellar = "Available on crate feature cellar only.";
        assert_eq!(of("Cask::tap"), ["Available on Unix only.", cellar]);
        assert_eq!(of("Cask::count"), [cellar]);
        assert_eq!(of("Tin::seal"), ["Available on crate feature tins only."]);
        assert_eq!(of("Tin::stack"), [""; 0]);
        let cask = docs.listing("struct:cellar::Cask");
        assert_eq!(notes(member(&cask, "tap").notes()), ["Available on Unix only."]);
    }
}

#[test]
fn each_namesake_leads_to_its_own_docs() {
    for docs in &*BOTH {
        let listing = docs.listing("struct:Tin");
        let own = members(&listing).filter(|it| ["weigh", "from"].contains(&it.name()));
        let found: Vec<String> = own.take(4).map(|it| item(it).description().to_owned()).collect();
        assert_eq!(found, ["Of bytes.", "Of words.", "From a letter.", "From a byte."]);
        let smell = item(member(&docs.listing("enum:Food"), "Smell"));
        assert_eq!(smell.full_path(), "pantry::Perish::Smell");
    }
}

#[test]
fn the_functions_that_give_and_take_a_type_come_before_its_trait_impls() {
    for docs in &*BOTH {
        assert_eq!(
            docs.lines("enum:Food", SectionKind::Producers),
            ["pantry::cook(&Tin<u8>) -> Food"]
        );
        assert_eq!(docs.lines("enum:Food", SectionKind::Consumers), ["pantry::eat(Food)"]);
        let listing = docs.listing("enum:Food");
        let titles: Vec<&str> = listing.sections.iter().map(|it| &*it.title).collect();
        assert_eq!(
            titles[..4],
            ["Variants", "Get one from", "Pass it to", "Trait Implementations"]
        );
        assert_eq!(item(member(&listing, "pantry::eat")).kind(), Kind::Function);
    }
}

#[test]
fn an_impl_lists_its_members() {
    for docs in &*BOTH {
        let lines = docs.lines("impl From<char> for Tin", SectionKind::Members);
        assert_eq!(lines, ["fn from(letter: char) -> Self"]);
    }
}

#[test]
fn repeated_headings_have_anchors_of_their_own() {
    for docs in &*BOTH {
        let blocks = Document::read(&docs.hit("Tin::seal"), &docs.library).blocks;
        let anchors = blocks.iter().filter_map(|block| match &block.content {
            Content::Heading { anchor, .. } => Some(anchor.as_str()),
            _ => None,
        });
        assert_eq!(anchors.collect::<Vec<_>>(), ["examples", "examples-1"]);
    }
}

#[test]
fn without_its_page_an_item_lists_what_the_index_knows() {
    let docs = TestDocs::of(&["pantry"], &[]);
    std::fs::remove_file(docs.folder.path().join("pantry/pantry/enum.Food.html")).unwrap();
    assert_eq!(item(member(&docs.listing("enum:Food"), "Soup")).description(), "Cooked.");
    assert_eq!(docs.lines("enum:Food", SectionKind::TraitImpls), ["impl Perish for Food"]);
}

/// All that both formats tell of a listing. JSON has nothing of std's items: neither their docs and
/// stability, nor the provided members of its traits. `in_json` has the names of the members.
fn outline(listing: &Listing, of: Kind, in_json: &HashSet<&str>) -> Vec<String> {
    let mut lines = Vec::new();
    for section in &listing.sections {
        let is_searched = matches!(section.kind, SectionKind::Producers | SectionKind::Consumers);
        // Only a page has an alias's arguments put into the declaration and fields of its type.
        let is_declared = matches!(section.kind, SectionKind::Remarks | SectionKind::Members);
        if is_searched || (of == Kind::TypeAlias && is_declared) {
            continue;
        }
        let mut groups: Vec<_> = section.groups.iter().map(|it| described(it, in_json)).collect();
        if section.kind != SectionKind::Inherent {
            groups.sort();
        }
        lines.push(format!("# {}", section.title.trim_end_matches(" (Non-exhaustive)")));
        lines.extend(groups.concat());
    }
    lines
}

fn described(group: &Group, in_json: &HashSet<&str>) -> Vec<String> {
    let trait_page = group.trait_name().and_then(|name| name.link.as_ref()?.page());
    let is_of_std = trait_page.is_some_and(|page| !CRATES.iter().any(|it| page.starts_with(it)));
    let mut lines = Vec::new();
    for member in group.members().iter().filter(|it| !is_of_std || in_json.contains(it.name())) {
        let (name, kind, mut marks) = (member.name(), member.kind(), member.marks());
        marks.is_unstable &= !is_of_std;
        let has_summary = !is_of_std && kind != Kind::Import && !NOT_IN_JSON.contains(&name);
        let summary = if has_summary { text(member.summary()) } else { String::new() };
        lines.push(format!(
            "  {kind} {name} | {} | {summary} | {marks:?}",
            text(member.signature())
        ));
    }
    // A page moves the constants and types of an impl to its top.
    lines.sort_by_key(|line| {
        (!line.starts_with("  associated"), !line.starts_with("  associatedc"))
    });
    [vec![text(group.header())], lines].concat()
}

fn assert_anchors_differ(listing: &Listing) {
    let groups = listing.sections.iter().flat_map(|section| &section.groups);
    let anchors = groups.map(Group::anchor).chain(members(listing).map(Member::anchor));
    let mut seen = HashSet::new();
    for anchor in anchors.filter(|anchor| !anchor.is_empty()) {
        assert!(seen.insert(anchor), "{anchor}");
    }
}

#[test]
fn json_gives_the_same_as_html() {
    let [html, json] = &*BOTH;
    let mut waiting = Vec::from(["pantry", "aviary", "zoo"].map(|name| html.hit(name)));
    let (mut compared, mut faults) = (0, Vec::new());
    while let Some(hit) = waiting.pop() {
        let from_html = html.listing_of(&hit);
        let items = groups(&from_html, SectionKind::Items).flat_map(Group::members).map(item);
        waiting.extend(items.filter(|it| !NOT_IN_JSON.contains(&it.name())));
        let twin = json.library.find(hit.path(), hit.name(), hit.kind()).unwrap();
        let from_json = json.listing_of(&twin);
        let names: HashSet<&str> = members(&from_json).map(Member::name).collect();
        let [ours, theirs] =
            [&from_json, &from_html].map(|listing| outline(listing, hit.kind(), &names));
        let differs = |&at: &usize| ours.get(at) != theirs.get(at);
        if let Some(at) = (0..ours.len().max(theirs.len())).find(differs) {
            faults.push(format!("{hit:?}\n  JSON {:?}\n  HTML {:?}", ours.get(at), theirs.get(at)));
        }
        assert_anchors_differ(&from_html);
        assert_anchors_differ(&from_json);
        compared += 1;
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(compared > 100, "{compared}");
}
