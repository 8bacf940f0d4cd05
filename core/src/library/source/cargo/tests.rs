//! Projects are read as cargo reads them.

use std::path::Path;

use super::CrateFinder;
use super::project::project_with;
use crate::formats::rustdoc::tests::read_path;
use crate::library::source::tests::{Disk, PACKAGE};
use crate::model::Role;

#[test]
fn a_crates_folder_is_found_wherever_cargo_keeps_it() {
    let disk = Disk::new();
    let package = |folder: &str, name: &str, version: &str, rest: &str| {
        let manifest = format!("[package]\nname = '{name}'\nversion = '{version}'\n{rest}");
        disk.file(&format!("{folder}/Cargo.toml"), manifest);
    };
    disk.file("app/Cargo.toml", "[workspace]\nmembers = ['crates/*']");
    package("app/crates/a", "my-shop", "1.0.0", "[target.x.dependencies]\nb.path = '../../../b'");
    disk.file("app/crates/a/src/bin/till-roll.rs", "");
    package("b", "b", "1.0.0", "[lib]\npath = 'code/b.rs'\n[dependencies]\na.path = '../app'");
    for version in ["1.0.0", "2.0.0"] {
        package(
            &format!("home/registry/src/r/md-5-{version}"),
            "md-5",
            version,
            "[lib]\nname = 'md5'",
        );
    }
    for revision in ["abc1234", "def5678"] {
        package(&format!("home/git/checkouts/g-00/{revision}/deep/g"), "g", "0.1.0", "");
    }
    package("app/vendor/v", "v", "3.0.0", "");
    disk.file(
        "app/Cargo.lock",
        "[[package]]\nname = 'g'\nversion = '0.1.0'\nsource = 'git+x#def567890'",
    );
    disk.file("lib/rustlib/src/rust/library/alloc/src/lib.rs", "");
    let finder = CrateFinder {
        docs: &disk.root.join("share/doc/rust/html"),
        project: Some(disk.root.join("app")),
        cargo_home: Some(disk.root.join("home")),
    };
    for (name, version, wanted) in [
        ("my_shop", "1.0.0", Some("app/crates/a/src")),
        ("till_roll", "1.0.0", Some("app/crates/a/src/bin")),
        ("b", "1.0.0", Some("b/code")),
        ("md5", "2.0.0", Some("home/registry/src/r/md-5-2.0.0/src")),
        ("md5", "3.0.0", None),
        ("g", "0.1.0", Some("home/git/checkouts/g-00/def5678/deep/g/src")),
        ("v", "3.0.0", Some("app/vendor/v/src")),
        ("v", "3.1.0", None),
        ("alloc", "1.95.0", Some("lib/rustlib/src/rust/library/alloc/src")),
    ] {
        let found = finder.folders_of(name, Some(version)).next().map(|folder| folder.root);
        assert_eq!(found, wanted.map(|folder| disk.root.join(folder)), "{name} {version}");
    }
}

#[test]
fn a_projects_docs_are_where_cargo_puts_them() {
    let disk = Disk::new();
    disk.file("Cargo.toml", "[workspace]\nmembers = [\"member\"]\nexclude = [\"apart\"]");
    disk.file("member/Cargo.toml", PACKAGE)
        .file("apart/Cargo.toml", PACKAGE)
        .file("set/Cargo.toml", PACKAGE);
    disk.file(
        "set/.cargo/config.toml",
        "[build]\ntarget-dir = \"out\"\ntarget = [\"wasm32-wasip1\"]",
    );
    let doc_folder = |from: &str, target_dir: Option<&str>| {
        let variable = |name: &str| match name {
            "CARGO_TARGET_DIR" => target_dir.map(|folder| disk.root.join(folder)),
            "CARGO_HOME" => Some(disk.root.join("home")),
            _ => None,
        };
        project_with(&disk.root.join(from), &variable)
            .unwrap()
            .doc_folder()
            .strip_prefix(&disk.root)
            .unwrap()
            .to_owned()
    };
    assert_eq!(doc_folder("member/src", None), Path::new("target/doc"));
    assert_eq!(doc_folder("apart", None), Path::new("apart/target/doc"));
    assert_eq!(doc_folder("set", None), Path::new("set/out/wasm32-wasip1/doc"));
    assert_eq!(doc_folder("member", Some("shared")), Path::new("shared/doc"));

    disk.file("Cargo.toml", "[workspace]\n<<<<<<< HEAD").file("apart/Cargo.lock", "");
    assert_eq!(doc_folder("member/src", None), Path::new("target/doc"));
    assert_eq!(doc_folder("apart", None), Path::new("apart/target/doc"));

    let host = format!("target/{}-{}-darwin/doc", std::env::consts::ARCH, std::env::consts::OS);
    disk.file("home/config.toml", "build.target = \"host-tuple\"").docs(&host);
    assert_eq!(doc_folder("member", None), Path::new(&host));
}

#[test]
fn settings_count_from_the_current_folder_and_follow_includes() {
    let disk = Disk::new();
    disk.file("Cargo.toml", PACKAGE).file("near/.cargo/config.toml", "build.target-dir = 'own'");
    disk.file(".cargo/config.toml", "include = ['first.toml', { path = 'second.toml' }]");
    disk.file(
        ".cargo/first.toml",
        "include = ['config.toml']\nbuild = { target-dir = 'a', target = 'x' }",
    );
    disk.file(".cargo/second.toml", "build.target-dir = 'b'");
    let project = |from: &str, target_dir: Option<&str>| {
        let variable = |name: &str| match name {
            "CARGO_TARGET_DIR" => target_dir.map(Into::into),
            "CARGO_HOME" => Some(disk.root.join("home")),
            _ => None,
        };
        project_with(&disk.root.join(from), &variable).unwrap()
    };
    assert_eq!(project("src", None).doc_folder(), disk.root.join("b/x/doc"));
    assert_eq!(project("near", None).doc_folder(), disk.root.join("near/own/x/doc"));
    assert_eq!(project("src", Some("out")).doc_folder(), disk.root.join("src/out/x/doc"));
    assert_eq!(project("near", None).working_folder(), disk.root.join("near"));
    assert_eq!(project("b/x/doc", None).working_folder(), disk.root);
}

#[test]
fn the_lock_file_gives_each_crate_its_role_and_its_package() {
    let disk = Disk::new();
    disk.docs("target/doc").file("Cargo.toml", PACKAGE);
    disk.file("target/doc/specimen/index.html", "<span class=\"version\">0.3.0</span>");
    let foreign = |name: &str, version: &str| {
        format!(
            "[[package]]\nname = '{name}'\nversion = '{version}'\nsource = 'registry+x/rust-lang/y'\n"
        )
    };
    let own = |version: &str, dependency: &str| {
        format!(
            "[[package]]\nname = 'app'\nversion = '{version}'\ndependencies = ['{dependency}']\n"
        )
    };
    for (lock, role, package) in [
        (own("1.0.0", "specimen 0.3.0") + &foreign("specimen", "0.3.0"), Role::Direct, "specimen"),
        (own("0.3.0", "other") + &foreign("specimen", "0.3.0"), Role::Indirect, "specimen"),
        // A crate need not have the name of its package.
        (
            own("1.0.0", "speci-men-rs")
                + &foreign("speci-men-rs", "0.3.0")
                + &foreign("specimen", "2.0.0"),
            Role::Direct,
            "speci-men-rs",
        ),
        (own("0.3.0", "other") + &foreign("other", "0.3.0"), Role::Own, "app"),
        (own("1.0.0", "other") + &foreign("other", "0.3.0"), Role::Indirect, "specimen"),
    ] {
        disk.file("Cargo.lock", &lock);
        let krate = read_path(&disk.root.join("target/doc")).crates.remove(0);
        let online = (role != Role::Own).then(|| format!("https://docs.rs/{package}/0.3.0/"));
        assert_eq!((krate.role, krate.online_root), (role, online), "{lock}");
    }
}
