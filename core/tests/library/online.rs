//! Where an item is online, and which loaded version a link to there leads to.

use std::fs;

use ferrodex_core::preview::Document;

use super::*;

const JSON: [&str; 2] = ["-Zunstable-options", "--output-format=json"];

fn online(docs: &Path, query: &str) -> Option<String> {
    hits(&library(&[docs]), query)[0].online_url()
}

#[test]
fn a_download_links_to_its_package_and_target() {
    let workshop = Workshop::new();
    let source = "#![doc(html_root_url = \"https://docs.rs/md-5/0.9.0\")] pub fn digest() {}";
    let root = "https://docs.rs/md-5/0.10.6";
    let unpacked = workshop.document("rustdoc-md-5-0.10.6", "md5", "0.10.6", source);
    assert_eq!(online(&unpacked, "digest").unwrap(), format!("{root}/md5/fn.digest.html"));
    let other = workshop.document("rustdoc-md-5-0.10.6/wasm32-wasip1", "md5", "0.10.6", source);
    let with_target = format!("{root}/wasm32-wasip1/md5/fn.digest.html");
    assert_eq!(online(&other, "digest").unwrap(), with_target);

    workshop.run("rustdoc", "md5", source, &[JSON[0], JSON[1], "-o.", "--crate-version=0.10.6"]);
    let json = workshop.path("md-5_0.10.6_wasm32-wasip1_57.json");
    fs::rename(workshop.path("md5.json"), &json).unwrap();
    assert_eq!(online(&json, "digest").unwrap(), with_target);
}

#[test]
fn a_projects_links_follow_its_lock_file_and_unpublished_crates_have_none() {
    let workshop = Workshop::new();
    let out = "target/wasm32-wasip1/doc";
    for name in ["shop", "md5", "forked", "private"] {
        workshop.document(out, name, "1.0.0", &format!("pub fn in_{name}() {{}}"));
    }
    workshop.write("Cargo.toml", "");
    workshop.write(".cargo/config.toml", "resolver.lockfile-path = 'locks/Cargo.lock'");
    workshop.write(
        "locks/Cargo.lock",
        "package = [{ name = 'shop', version = '1.0.0' },
            { name = 'md-5', version = '1.0.0', source = 'registry+r/rust-lang/r' },
            { name = 'forked', version = '1.0.0', source = 'git+r/rust-lang/r#0' },
            { name = 'private', version = '1.0.0', source = 'sparse+r/ours' }]",
    );
    let docs = workshop.path(out);
    let wanted = "https://docs.rs/md-5/1.0.0/wasm32-wasip1/md5/fn.in_md5.html";
    assert_eq!(online(&docs, "in_md5").as_deref(), Some(wanted));
    ferrodex_core::export(&Loader::new().locate(&docs).unwrap(), &workshop.path("pack")).unwrap();
    for name in ["in_shop", "in_forked", "in_private"] {
        assert_eq!(
            (online(&docs, name), online(&workshop.path("pack"), name)),
            (None, None),
            "{name}"
        );
    }
}

#[test]
fn a_target_folder_outside_its_project_still_tells_the_packages() {
    let workshop = Workshop::new();
    let package =
        |name: &str, rest: &str| format!("[package]\nname = '{name}'\nversion = '1.0.0'\n{rest}");
    workshop.write("packages/p/Cargo.toml", &package("unlike-2", "[lib]\nname = 'hash'"));
    workshop.write("packages/p/src/lib.rs", "pub fn digest() {}");
    workshop.write("packages/p/.cargo-checksum.json", r#"{"files": {}}"#);
    workshop.write(
        "cargo/config.toml",
        "source.crates-io.replace-with = 'ours'\nsource.ours.directory = 'packages'",
    );
    workshop
        .write("shop/Cargo.toml", &package("shop", "[dependencies]\nunlike-2 = '1'\n[workspace]"));
    workshop.write("shop/src/lib.rs", "pub fn sell() {}");
    let mut cargo = Command::new(crate::projects::cargo_program());
    cargo.args(["doc", "--offline", "--quiet"]).current_dir(workshop.path("shop"));
    cargo.env("CARGO_HOME", workshop.path("cargo")).env("CARGO_TARGET_DIR", workshop.path("out"));
    assert!(cargo.status().unwrap().success());

    let docs = workshop.path("out/doc");
    assert_eq!(
        online(&docs, "digest").unwrap(),
        "https://docs.rs/unlike-2/1.0.0/hash/fn.digest.html"
    );
    assert_eq!(online(&docs, "sell"), None);
}

#[test]
fn a_link_leads_to_the_version_that_its_crate_was_built_with() {
    let workshop = Workshop::new();
    let [newest, newer, same] = ["1.0.0", "0.2.9", "0.2.1"]
        .map(|version| workshop.document(version, "cup", version, "pub struct Cup;"));
    workshop.compile("cup", "pub struct Cup;");
    let links = [
        "--extern=cup=libcup.rmeta",
        "--extern-html-root-url=cup=https://docs.rs/cup/0.2.1/wasm32-wasip1/",
    ];
    for (out, format) in [("html", &JSON[..1]), ("json", &JSON[..])] {
        workshop.run(
            "rustdoc",
            "tea",
            "pub fn pour(_: cup::Cup) {}",
            &[&links[..], format, &["-o", out]].concat(),
        );
        let tea = workshop.path(out);
        let followed = |folders: &[&Path]| {
            let library = library(folders);
            let from = hits(&library, "pour").remove(0);
            let declaration = Document::read(&from, &library).declaration;
            let link =
                declaration.iter().find(|span| span.text == "Cup").unwrap().link.clone().unwrap();
            assert_eq!(link.url(), "https://docs.rs/cup/0.2.1/wasm32-wasip1/cup/struct.Cup.html");
            Some(link.resolve(&library, &from)?.crate_version()?.to_owned())
        };
        assert_eq!(followed(&[&newest, &newer, &same, &tea]).as_deref(), Some("0.2.1"), "{out}");
        assert_eq!(followed(&[&newest, &newer, &tea]).as_deref(), Some("0.2.9"), "{out}");
        assert_eq!(followed(&[&newest, &tea]), None, "{out}");
    }
    let pasted = hits(&library(&[&newest, &same]), "https://docs.rs/cup/0.2.1/cup/struct.Cup.html");
    assert_eq!(pasted[0].crate_version(), Some("0.2.1"));
}
