//! Which queries are taken to name a crate that is not loaded.

use std::process::Command;

use ferrodex_core::Loader;

use super::*;
use crate::platform::home::Home;

const SOURCE: &str = "
    #![feature(doc_cfg)]
    /// Sent whenever somebody is thirsty.
    pub struct Request;
    pub struct String;
    pub struct HashMap;
    impl HashMap { pub fn insert() {} }
    pub fn random() {}
    pub fn log() {}
    #[doc(cfg(feature = \"test-util\"))] pub fn pause() {}
    pub mod time { pub struct Duration; }
    pub mod io { pub trait Read {} }";

#[test]
fn a_crate_is_offered_where_a_query_names_one_and_not_for_typos_or_words() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("kit.rs"), SOURCE).unwrap();
    let docs = folder.path().join("rustdoc-tool-kit-1.2.3");
    let mut rustdoc = Command::new("rustdoc");
    rustdoc.current_dir(folder.path()).args(["kit.rs", "--crate-version=1.2.3", "-o"]).arg(&docs);
    assert!(rustdoc.env("RUSTC_BOOTSTRAP", "1").status().unwrap().success());
    let mut session = Session::blocking(&Home::at(folder.path()), Loader::new(), &[docs]);
    session.docs.load_now();
    let offered = |session: &Session, query: &str| {
        let advice = session.advice(&session.search(query).run(20));
        Vec::from_iter(advice.iter().filter_map(|it| Some(it.remedy.as_ref()?.command()))).join(" ")
    };

    for (query, wanted) in [
        ("reqwest", "reqwest"),
        ("rekuest", "rekuest"),
        ("quokka-core", "quokka-core"),
        ("rand", "rand"),
        ("reqwest::Client", "reqwest"),
        ("quokka::Request", "quokka"),
        ("rust:quokka::Request", "quokka"),
        ("rust,cargo:reqwest", "reqwest"),
        ("quokka::get(url).await?", "quokka"),
        ("#[quokka::main]", "quokka"),
        ("fn:quokka::get", "quokka"),
        ("Vec<quokka_json::Value> -> io::Read", "quokka_json"),
        ("time::OffsetDateTime", "time"),
        ("log::info!", "log"),
        ("use quokka::get;", "quokka"),
        ("pub use quokka::{io::Read, time};", "quokka"),
        ("extern crate quokka;", "quokka"),
        ("in:quokka", "quokka"),
        ("insert in:kit,quokka", "quokka"),
        ("reqwest@0.12", "reqwest@0.12"),
        ("kit@2", "tool-kit@2"),
        ("https://docs.rs/md-5/0.10.6/md5/type.Md5.html", "md-5@0.10.6"),
        ("docs.rs/crate/quokka/latest", "quokka"),
        ("https://docs.rs/tool-kit/0.9.0/kit/struct.Request.html", "tool-kit@0.9.0"),
    ] {
        assert_eq!(offered(&session, query), format!("ferrodex fetch {wanted}"), "{query}");
    }
    for query in [
        "",
        "xy",
        "request",
        "req",
        "reqeust",
        "stirng",
        "hashmp",
        "strinng",
        "log",
        "thirsty",
        "test-util",
        "Quokka",
        "kit",
        "tool-kit",
        "kit@1",
        "tool-kit@1.2.3",
        "kit::Nothing",
        "in:ki",
        "in:tool-kit",
        "in:guides",
        "io::Nothing",
        "hashmap::insert",
        "hashmpa::insert",
        "time::Duration",
        "kit::{quokka::A}",
        "std::quokka::A",
        "super::Quokka",
        "clippy::ptr_arg",
        "use self::a;",
        "use after free",
        "how do I quokka",
        "https://docs.rs/tool-kit/latest/kit/",
        "https://docs.rs/about",
        "https://notdocs.rs/quokka",
    ] {
        assert_eq!(offered(&session, query), "", "{query}");
    }
    session.filters.only_crate = Some("quokka".to_owned());
    assert_eq!(offered(&session, "insert"), "ferrodex fetch quokka");
}
