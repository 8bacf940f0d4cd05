use super::Gates;

const FILES: [(&str, &str); 6] = [
    (
        "lib.rs",
        r#"#![no_std]
        macro_rules! with_sails {
            ($($item:item)*) => { $( #[doc = "x"] #[cfg(feature = "sails")] $item )* };
        }
        pub struct Boat<T> { pub keel: T, #[cfg(feature = "radio")] pub aerial: u8 }
        pub enum Wind { Calm, #[cfg(feature = "storms")] Gale(u8) }
        #[cfg(feature = "oars")] mod rowing;
        #[cfg(feature = "engine")] #[path = "below/motor.rs"] pub mod engine;
        pub mod deck;
        with_sails! { pub use deck::{rope::Knot, Mast as Pole}; }
        gated! { #![all(feature = "radio", feature = "on")] pub const fn call() {} }
        cfg_if::cfg_if! {
            if #[cfg(feature = "steam")] { pub fn whistle() {} } else { pub fn shout() {} }
        }
        #[cfg(feature = "maps")] pub extern crate atlas as charts;
        #[cfg(test)] mod tests { pub fn row() {} }
        #[cfg(feature = "secret")] pub(crate) fn hide() {}
        #[cfg(feature = "flags")] impl<F: Fn() -> u8> fmt::Show<u8> for crate::Boat<F> where F: Copy {
            fn show(&self) {}
        }
        pub fn start() {}"#,
    ),
    ("rowing.rs", "impl<'a, T> crate::Boat<&'a T> { pub async fn row() { pub fn inner() {} } }"),
    ("below/motor.rs", r#"pub fn start() {} #[cfg(feature = "turbo")] pub mod boost;"#),
    ("below/boost.rs", "pub static mut LEVEL: u8 = 0;"),
    ("deck/mod.rs", "pub mod rope; mod itself;"),
    ("deck/rope.rs", r#"#![cfg(feature = "ropes")] pub trait Tie { fn tie(&self); }"#),
];

fn gates() -> Gates {
    let read = |name: &str| FILES.iter().find(|file| file.0 == name).map(|file| file.1.to_owned());
    Gates::scan("lib.rs", &read)
}

#[test]
fn each_way_to_gate_an_item_is_seen() {
    let gates = gates();
    for (path, wanted) in [
        ("Boat::row", Some("oars")),
        ("Boat::show", Some("flags")),
        ("Boat::aerial", Some("radio")),
        ("Wind::Gale", Some("storms")),
        ("engine", Some("engine")),
        ("engine::start", Some("engine")),
        ("start", Some("")),
        ("engine::boost::LEVEL", Some("engine turbo")),
        ("deck::rope::Tie::tie", Some("ropes")),
        ("Knot", Some("sails")),
        ("Pole", Some("sails")),
        ("call", Some("radio")),
        ("whistle", Some("steam")),
        ("shout", Some("")),
        ("charts", Some("maps")),
        ("Wind::row", None),
        ("tests::row", None),
        ("hide", None),
        ("inner", None),
    ] {
        let segments: Vec<&str> = path.split("::").collect();
        let found = gates.of_path(&segments, &|name| name == "on");
        let best = found.first().filter(|it| it.is_sure).map(|it| it.lacking.join(" "));
        assert_eq!(best.as_deref(), wanted, "{path}");
    }
}

#[test]
fn modules_that_include_themselves_come_to_an_end() {
    let code = r#"pub fn f() {} mod a; mod b; #[path = "./x.rs"] mod c;"#;
    let gates = Gates::scan("lib.rs", &|_| Some(code.to_owned()));
    let found = gates.of_path(&["f"], &|_| false).len();
    assert!((2..=crate::base::limits::GATE_FILES).contains(&found), "{found}");
}
