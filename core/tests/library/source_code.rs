//! An item's source text, and the file on disk that it is from.

use std::fs;

use ferrodex_core::preview::{SourceCode, Token, plain_text};

use super::*;

const JSON: [&str; 2] = ["-Zunstable-options", "--output-format=json"];
const ROOT: &str = "pub mod till;\npub mod inline {\n    pub struct Bag;\n}\n";
const TILL: &str = "//! Takes money.\r\n\r\npub struct Till;\r\n/* one\r\n   two */\r\n\
    impl Till {\r\n\tpub fn open(&self) -> &str {\r\n\t\t\"<&amp;>\u{1b}\"\t// €\r\n\t}\r\n}\r\n\
    impl Clone for Till {\r\n    fn clone(&self) -> Till { Till }\r\n}\r\n";

impl Workshop {
    pub(crate) fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    /// A workspace whose member `shop` is documented as cargo would do it. Another member has the
    /// same files.
    fn shop(flags: &[&str]) -> Self {
        let workshop = Self::new();
        workshop.write("Cargo.toml", "[workspace]\nmembers = ['crates/*']");
        for name in ["decoy", "shop"] {
            workshop
                .write(&format!("crates/{name}/Cargo.toml"), &format!("package.name = '{name}'"));
            workshop.write(&format!("crates/{name}/src/lib.rs"), ROOT);
            workshop.write(&format!("crates/{name}/src/till.rs"), TILL);
        }
        let mut rustdoc = Command::new("rustdoc");
        rustdoc.env("RUSTC_BOOTSTRAP", "1").current_dir(workshop.path("")).args(flags);
        rustdoc.args(["crates/shop/src/lib.rs", "--crate-name=shop", "-o", "target/doc"]);
        assert!(rustdoc.status().unwrap().success());
        workshop
    }

    fn source_of(&self, query: &str) -> Result<SourceCode, String> {
        source_in(&library(&[&self.path("target/doc")]), query)
    }
}

fn source_in(library: &Library, query: &str) -> Result<SourceCode, String> {
    SourceCode::read(&hits(library, query)[0], library)
}

fn item_text(source: &SourceCode) -> Vec<String> {
    source.lines[source.item_lines.clone()].iter().map(|line| plain_text(line)).collect()
}

#[test]
fn pages_and_json_give_the_same_lines_and_file() {
    for flags in [&[][..], &JSON] {
        let workshop = Workshop::shop(flags);
        let source = workshop.source_of("Till::open").unwrap();
        let wanted = ["    pub fn open(&self) -> &str {", "        \"<&amp;>\"   // €", "    }"];
        assert_eq!(item_text(&source), wanted);
        assert_eq!((&*source.name, source.lines.len()), ("shop/till.rs", 13));
        assert_eq!(source.lines[4][0].style.token, Some(Token::Comment));
        let file = dunce::canonicalize(workshop.path("crates/shop/src/till.rs")).unwrap();
        assert_eq!(source.file, Some(file));
        for (module, name, lines) in
            [("shop", "lib.rs", 0..0), ("mod:till", "till.rs", 0..0), ("inline", "lib.rs", 1..2)]
        {
            let source = workshop.source_of(module).unwrap();
            assert_eq!((source.name, source.item_lines), (format!("shop/{name}"), lines));
        }
    }
}

#[test]
fn a_field_a_variant_and_a_reexport_have_a_source_without_a_link_to_it() {
    let workshop = Workshop::new();
    let source = "pub mod a {\npub enum Lid {\n/// Screw is tight.\nCork,\nScrew {\nturns: u8 } }\n}\n\
        pub use a::Lid as Cap;";
    let library = library(&[&workshop.document("doc", "jar", "1.0.0", source)]);
    let cap = library.children(&hits(&library, "jar")[0]).pop().unwrap();
    assert_eq!(SourceCode::read(&cap, &library).unwrap().item_lines, 1..6);
    for (query, wanted) in [("Screw", "Screw {"), ("turns", "turns: u8 } }")] {
        assert_eq!(item_text(&source_in(&library, query).unwrap()), [wanted]);
    }
}

#[test]
fn an_impl_has_its_own_lines() {
    let source = Workshop::shop(&[]).source_of("impl Clone for Till").unwrap();
    assert_eq!(source.item_lines, 10..13);
}

#[test]
fn a_file_is_named_after_an_edit_but_not_once_it_is_another() {
    let workshop = Workshop::shop(&[]);
    workshop.write("crates/shop/src/till.rs", &format!("{TILL}pub fn close() {{}}"));
    assert!(workshop.source_of("Till").unwrap().file.is_some());
    workshop.write("crates/shop/src/till.rs", "pub struct Drawer;");
    let source = workshop.source_of("Till").unwrap();
    assert_eq!((item_text(&source), source.file), (vec!["pub struct Till;".into()], None));
}

#[test]
fn a_source_that_cannot_be_had_is_named_with_the_cause() {
    let workshop = Workshop::shop(&[]);
    let problem = |workshop: &Workshop| workshop.source_of("Till::open").unwrap_err();
    let page = |code: &str| {
        workshop.write("target/doc/src/shop/till.rs.html", &format!("<pre class=\"rust\">{code}"));
        problem(&workshop)
    };
    assert!(page("fn cut").ends_with("till.rs.html: holds no source code"));
    assert!(page(&("\n".repeat(1_000_001) + "</pre>")).contains("limit of 1000000 lines"));
    assert!(page(&("a".repeat(33 << 20) + "</pre>")).contains("limit of 32 MB"));

    let workshop = Workshop::shop(&JSON);
    workshop.write("crates/shop/src/till.rs", "pub struct Till;");
    assert!(problem(&workshop).ends_with("till.rs: has changed since the docs were built"));
    fs::remove_file(workshop.path("crates/shop/src/till.rs")).unwrap();
    assert!(problem(&workshop).ends_with("till.rs: this source file is not on this machine"));
}

#[cfg(unix)]
#[test]
fn docs_cannot_have_any_other_sort_of_file_read() {
    let workshop = Workshop::shop(&JSON);
    workshop.write("diary.txt", &"open\n".repeat(20));
    std::os::unix::fs::symlink(workshop.path("diary.txt"), workshop.path("link.rs")).unwrap();
    let json = fs::read_to_string(workshop.path("target/doc/shop.json")).unwrap();
    let whole = |file| workshop.path(file).display().to_string();
    for path in [whole("diary.txt"), whole("link.rs"), "diary.txt".into(), "link.rs".into()] {
        workshop.write("target/doc/shop.json", &json.replace("crates/shop/src/till.rs", &path));
        let problem = workshop.source_of("Till::open").unwrap_err();
        assert!(problem.starts_with(&path), "{problem}");
    }
    // On Unix this is the same file, so only the form of its path keeps it from being read.
    let share = format!("/{}", whole("crates/shop/src/till.rs"));
    workshop.write("target/doc/shop.json", &json.replace("crates/shop/src/till.rs", &share));
    assert!(workshop.source_of("Till::open").unwrap_err().contains("on the network"));
}

#[test]
fn the_source_page_may_lie_in_another_bundle() {
    let workshop = Workshop::new();
    let wheel = "#![doc(html_root_url = \"https://wheels.example/\")]\npub struct Wheel;";
    workshop.compile("wheel", wheel);
    let cart = "extern crate wheel;\n#[doc(inline)]\npub use wheel::Wheel;";
    let cart = workshop.document("cart", "cart", "1.0.0", cart);
    let moved = workshop.document("moved", "wheel", "2.0.0", "pub struct Wheel;\npub struct Hub;");
    let same = workshop.document("same", "wheel", "1.0.0", wheel);
    let in_cart = |folders: &[&Path]| {
        let library = library(folders);
        SourceCode::read(
            &library.find("cart", "Wheel", ferrodex_core::Kind::Struct).unwrap(),
            &library,
        )
    };
    let problem = in_cart(&[&cart, &moved]).unwrap_err();
    assert!(problem.starts_with("wheel/wheel.rs: ") && problem.contains("wheels.example"));
    assert_eq!(item_text(&in_cart(&[&cart, &moved, &same]).unwrap()), ["pub struct Wheel;"]);
}
