//! Summaries say what the page says, and JSON gives what HTML gives.

use ferrodex_core::preview::{Content, Document, plain_text};
use ferrodex_core::{Hit, Library};

use crate::{Workshop, hits, library, paths};

/// The crate `kitchen` from its HTML and from its JSON.
fn both_formats(workshop: &Workshop, source: &str) -> [Library; 2] {
    let html = workshop.document("pages", "kitchen", "1.0.0", source);
    let as_json = ["-o", "data", "-Zunstable-options", "--output-format=json"];
    workshop.run("rustdoc", "kitchen", source, &as_json);
    [library(&[&html]), library(&[&workshop.path("data")])]
}

/// The rows of one item and its namesakes.
fn rows(library: &Library, path: &str) -> Vec<Hit> {
    let name = path.rsplit(':').next().unwrap();
    let mut rows = hits(library, &format!("\"{name}\""));
    rows.retain(|hit| hit.full_path() == path);
    rows
}

fn first_paragraph(hit: &Hit, library: &Library) -> String {
    let document = Document::read(hit, library);
    assert!(document.notes.is_empty(), "{:?}", document.notes);
    let Content::Paragraph(text) = &document.blocks[0].content else { panic!("no paragraph") };
    plain_text(text)
}

const SUMMARIES: &str = r#"
//! # Kitchen
//!
//! [![Build][Badge]](https://example.invalid) ![](https://example.invalid/logo.svg)
//!
//! Tools for kitchens.
//!
//! [badge]: https://example.invalid/b.svg

/// ![A shelf](https://example.invalid/shelf.png)
///
/// Keeps things.
pub mod larder {}
/// Holds up to 2<sup>16</sup> entries.
pub const LIMIT: u32 = 65536;
/// # A big pot
///
/// Holds soup.
pub type Cauldron = u8;
/// # Panics
///
/// When the pot is empty.
pub fn boil() {}
/// # Examples
///
/// ```
/// let eggs = 2;
/// ```
pub fn whisk() {}
/// Salts the soup[^why], but no [^a-z].
///
/// [^why]: It tastes better.
pub fn salt() {}
/// <div class="warning">Hot!</div>
///
/// Fries things.
pub fn fry() {}
/// Stirs the soup slowly with a [`struct@Spoon`] until it is thick, which takes a good while if the
/// pot is large, and longer still if the fire is low or somebody keeps on adding cold water[^1].
///
/// [^1]: Do not.
pub fn stir() {}
pub struct Spoon {
    /// Grams of CO<sub>2</sub>.
    pub fizz: u8,
    /// At most 2<sup>n + 1</sup>.
    pub depth: u8,
}
/// The docs of an impl are not those of its type.
impl Spoon {
    /// The least (&minus;2<sup>31</sup>).
    pub const MIN: i32 = i32::MIN;
    /// # Safety
    ///
    /// It must be cold.
    pub unsafe fn lick(&self) {}
}
impl Drop for Spoon {
    /// # Panics
    ///
    /// If it is dirty.
    fn drop(&mut self) {}
}
pub enum Heat {
    /// Below 10<sup>2</sup> degrees.
    Low {
        /// In m<sup>3</sup>.
        gas: u8,
    },
    /// Above 10<sup>2</sup> degrees.
    High {
        /// In cm<sup>3</sup>.
        gas: u8,
    },
}
"#;

#[test]
fn a_summary_is_the_first_prose_with_its_meaning() {
    let workshop = Workshop::new();
    let stir = "Stirs the soup slowly with a Spoon until it is thick, which takes a good while if \
        the pot is large, and longer still if the fire is low or somebody keeps on adding cold \
        water.";
    for library in both_formats(&workshop, SUMMARIES) {
        for (path, wanted) in [
            ("kitchen", "Tools for kitchens."),
            ("kitchen::larder", "Keeps things."),
            ("kitchen::LIMIT", "Holds up to 2^16 entries."),
            ("kitchen::Cauldron", "Holds soup."),
            ("kitchen::boil", "When the pot is empty."),
            ("kitchen::whisk", ""),
            ("kitchen::salt", "Salts the soup, but no [^a-z]."),
            ("kitchen::fry", "Fries things."),
            ("kitchen::stir", stir),
            ("kitchen::Spoon", ""),
            ("kitchen::Spoon::fizz", "Grams of CO_2."),
            ("kitchen::Spoon::depth", "At most 2^(n + 1)."),
            ("kitchen::Spoon::MIN", "The least (−2^31)."),
            ("kitchen::Spoon::lick", "It must be cold."),
            ("kitchen::Spoon::drop", "If it is dirty."),
            ("kitchen::Heat::High", "Above 10^2 degrees."),
            ("kitchen::Heat::Low::gas", "In m^3."),
            ("kitchen::Heat::High::gas", "In cm^3."),
        ] {
            let rows = rows(&library, path);
            assert_eq!(Vec::from_iter(rows.iter().map(Hit::description)), [wanted], "{path}");
        }
    }
}

const NAMESAKES: &str = "
pub struct Temp<U>(U);
pub struct Celsius;
pub struct Kelvin;
impl Temp<Celsius> { pub fn freeze() {} }
impl Temp<Celsius> {
    /// Returns the temperature that this sensor measured most recently, in degrees Celsius.
    pub fn read(&self) -> f32 { 0.0 }
}
impl Temp<Kelvin> {
    /// Returns the temperature that this sensor measured most recently, in Kelvin.
    pub fn read(&self) -> f64 { 0.0 }
}
pub trait Animal {}
impl dyn Animal { /** Plain. */ pub fn species(&self) {} }
impl dyn Animal + Send { /** Sendable. */ pub fn species(&self) {} }
";

#[test]
fn namesakes_each_have_their_own_summary_link_and_preview() {
    let workshop = Workshop::new();
    let [html, json] = both_formats(&workshop, NAMESAKES);
    let read = [
        ("impl-Temp%3CCelsius%3E/method.read", "in degrees Celsius."),
        ("impl-Temp%3CKelvin%3E/method.read", "in Kelvin."),
    ];
    let species = [
        ("impl-dyn+Animal+%2B+Send/method.species", "Sendable."),
        ("impl-dyn+Animal/method.species", "Plain."),
    ];
    // JSON holds no impls on `dyn Trait`.
    for (library, path, wanted) in [
        (&html, "kitchen::Temp::read", read),
        (&json, "kitchen::Temp::read", read),
        (&html, "kitchen::Animal::species", species),
    ] {
        let mut rows = rows(library, path);
        rows.sort_by_key(Hit::anchor);
        assert_eq!(rows.len(), wanted.len(), "{path}");
        for (hit, (anchor, end)) in rows.iter().zip(wanted) {
            assert_eq!(hit.anchor().unwrap(), anchor);
            assert!(hit.description().ends_with(end), "{anchor}: {}", hit.description());
            assert_eq!(first_paragraph(hit, library), hit.description());
        }
    }
}

const TYPES: &str = "
#![feature(rustdoc_internals)]
pub trait Family { type Member<T>; }
pub fn adopt(_: impl Family<Member<u8> = char>) -> bool { true }
pub fn foster(_: impl Family<Member<u16>: Copy + Send>) -> i8 { 0 }
#[doc(search_unbox)]
pub struct Basket<T>(T);
pub struct Sack<T>(T);
pub struct Apple;
pub fn harvest() -> Basket<Apple> { todo!() }
pub fn hoard() -> Sack<Apple> { todo!() }
";

#[test]
fn generic_associated_types_and_unboxed_types_are_found_in_both_formats() {
    let workshop = Workshop::new();
    for library in both_formats(&workshop, TYPES) {
        let exact =
            |query| Vec::from_iter(hits(&library, query).into_iter().filter(|hit| !hit.is_near()));
        for (query, signature) in [
            ("Family<Member<u8>=char> -> bool", "impl Family<Member<u8> = char> -> bool"),
            ("Family -> i8", "impl Family<Member<u16> = Copy + Send> -> i8"),
        ] {
            assert_eq!(Vec::from_iter(exact(query).iter().map(Hit::signature)), [Some(signature)]);
        }
        assert_eq!(paths(&exact("-> Apple")), ["kitchen::harvest"]);
    }
}

const ALIASES: &str = "
pub struct Row<T>(Vec<T>);
impl<T> Row<T> { pub fn mirror(&mut self) {} }
impl Row<char> { pub fn spell(&self) {} }
pub type Pixels = Row<u8>;
pub type Line<T> = Row<T>;
impl Pixels {
    /// Makes every byte brighter.
    pub fn brighten(&mut self, by: u64) {}
}
pub trait Fade { fn fade(&self, by: u64); }
impl Fade for Pixels { fn fade(&self, by: u64) {} }
";

#[test]
fn members_of_an_impl_on_an_alias_stand_under_the_alias_and_its_type() {
    let workshop = Workshop::new();
    let [html, json] = both_formats(&workshop, ALIASES);
    let taking_u64 = |library: &Library| {
        let found = hits(library, "u64 -> ()").into_iter().filter(|hit| !hit.is_near());
        let mut rows = Vec::from_iter(
            found.map(|hit| format!("{} {}", hit.full_path(), hit.signature().unwrap())),
        );
        rows.sort();
        rows
    };
    assert_eq!(taking_u64(&json), taking_u64(&html));
    for library in [&html, &json] {
        let first = &hits(library, "Pixels::brighten")[0];
        assert_eq!(first.full_path(), "kitchen::Pixels::brighten");
        assert_eq!(first.description(), "Makes every byte brighter.");
        for path in ["kitchen::Pixels::spell", "kitchen::Line::mirror"] {
            assert!(rows(library, path).is_empty(), "{path}");
        }
    }
}
