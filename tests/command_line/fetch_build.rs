//! `fetch --build` with the real cargo, whose registry is replaced by a folder of our own packages.

use std::fs;

use super::fetch::stand_in::closed_port;
use super::*;

const TEA: &str = r#"
    /// Always there.
    pub fn pour(cup: cup::Cup) {}
    #[cfg(feature = "green")]
    /// Steeps briefly.
    pub fn sencha() {}
    #[cfg(feature = "black")]
    pub fn assam() {}"#;
const FEATURES: &str = "[features]\ngreen = []\nblack = []\n";

impl User {
    fn with_registry() -> Self {
        let user = Self::with_docs(&[]);
        fs::create_dir(user.path("cargo")).unwrap();
        let config = "source.crates-io.replace-with = 'ours'\nsource.ours.directory = 'packages'\nnet.offline = true";
        fs::write(user.path("cargo/config.toml"), config).unwrap();
        for version in ["1.0.0", "2.0.0"] {
            let source = format!("/// A cup of {version}.\npub struct Cup;");
            user.publish("tea-cup", version, "[lib]\nname = 'cup'\n[features]\nlid = []", &source);
        }
        user
    }

    fn publish(&self, name: &str, version: &str, manifest: &str, source: &str) -> PathBuf {
        let folder = self.path(&format!("packages/{name}-{version}"));
        fs::create_dir_all(folder.join("src")).unwrap();
        let package =
            format!("[package]\nname = '{name}'\nversion = '{version}'\nedition = '2021'\n");
        fs::write(folder.join("Cargo.toml"), package + manifest).unwrap();
        fs::write(folder.join("src/lib.rs"), source).unwrap();
        fs::write(folder.join(".cargo-checksum.json"), r#"{"files": {}}"#).unwrap();
        folder
    }

    /// Cargo needs the real environment to find its compiler and linker.
    fn build(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ferrodex"));
        command.args(["fetch", "--build"]).args(arguments).current_dir(self.home.path());
        command.env("CARGO_HOME", self.path("cargo")).env("FERRODEX_HOME", self.path("ferrodex"));
        command.env("FERRODEX_DOCS_RS", closed_port());
        command
    }

    fn has(&self, name: &str) -> bool {
        self.run(&["search", &format!("fn:\"{name}\"")]).get_output().status.success()
    }
}

#[test]
fn a_build_has_the_features_that_docs_rs_is_asked_for_and_marks_what_needs_them() {
    let user = User::with_registry();
    let manifest = |table: &str| format!("{table}\n[dependencies]\ntea-cup = '1'\n{FEATURES}");
    user.publish(
        "tea",
        "1.0.0",
        &manifest("[package.metadata.docs.rs]\nfeatures = ['green', 'tea-cup/lid']"),
        TEA,
    );
    let asking = format!("#![cfg_attr(docsrs, feature(doc_cfg))]{TEA}");
    user.publish(
        "tea",
        "1.1.0",
        &manifest("[package.metadata.'docs.rs']\nall-features = true"),
        &asking,
    );

    let run = user.build(&["tea@1.0.0"]).assert().success();
    assert_has(out(&run), &["Built tea 1.0.0"]);
    assert_has(err(&run), &["Documenting tea v1.0.0"]);
    assert_has(out(&user.run(&["show", "tea::sencha"]).success()), &["Steeps briefly.", "green"]);
    assert!(!user.has("assam"));
    let page = fs::read_to_string(user.path("ferrodex/fetched/rustdoc-tea-1.0.0/tea/fn.pour.html"))
        .unwrap();
    assert_has(&page, &["https://docs.rs/tea-cup/1.0.0/cup/struct.Cup.html"]);

    assert!(!err(&user.build(&["tea"]).assert().success()).contains("error"));
    user.build(&["tea_cup@1"]).assert().success();
    assert_has(out(&user.run(&["show", "tea::assam"]).success()), &["black"]);
    assert_eq!(user.shelf(), ["rustdoc-tea-1.0.0", "rustdoc-tea-1.1.0", "rustdoc-tea-cup-1.0.0"]);

    user.publish("tea-cup", "1.1.0", "[lib]\nname = 'cup'", "pub fn rinse() {}");
    let mut update = user.command(&["fetch", "--update", "tea-cup"]);
    assert_has(
        err(&update.env("FERRODEX_DOCS_RS", closed_port()).assert().success()),
        &["only with --build"],
    );
    user.build(&["--update", "tea-cup"]).assert().success();
    assert!(user.has("rinse") && !user.shelf().contains(&"rustdoc-tea-cup-1.0.0".to_owned()));
}

#[test]
fn what_only_a_nightly_toolchain_or_another_system_can_build_is_done_without() {
    let user = User::with_registry();
    let outdated =
        "#![cfg_attr(docsrs, feature(no_such_thing))] #[cfg(feature = \"green\")] pub fn one() {}";
    user.publish(
        "old",
        "1.0.0",
        &format!("metadata.docs.rs.all-features = true\n{FEATURES}"),
        outdated,
    );
    assert!(!err(&user.build(&["old"]).assert().success()).contains("warning: The docs"));
    assert_has(out(&user.run(&["show", "old::one"]).success()), &["green"]);

    let clashing = "#[cfg(feature = \"black\")] compile_error!(\"too strong\"); pub fn two() {}";
    user.publish(
        "odd",
        "1.0.0",
        &format!("metadata.docs.rs.all-features = true\n{FEATURES}"),
        clashing,
    );
    assert_has(
        err(&user.build(&["odd"]).assert().success()),
        &["only its default features", "too strong"],
    );
    assert!(user.has("two"));
}

#[test]
fn a_failed_build_says_why_and_leaves_nothing() {
    let user = User::with_registry();
    user.publish("bad", "1.0.0", "", "pub fn f(_: Absent) {}");
    assert_has(
        err(&user.build(&["bad"]).assert().code(2)),
        &["The build of bad 1.0.0 failed: ", "Absent"],
    );
    assert_has(err(&user.build(&["coffee"]).assert().code(2)), &["cargo knows no crate `coffee`"]);
    assert_has(
        err(&user.build(&["bad@1.0.1"]).assert().code(2)),
        &["Cargo could not get bad@1.0.1"],
    );
    assert_eq!(user.shelf(), [""; 0]);
}

#[cfg(unix)]
#[test]
fn an_interrupted_build_ends_its_scripts_and_leaves_nothing() {
    use super::fetch::wait_until;
    let user = User::with_registry();
    let held = user.path("held");
    let script = format!(
        "fn main() {{
            let file = std::fs::File::create({held:?}).unwrap();
            file.lock().unwrap();
            file.set_len(1).unwrap();
            std::thread::sleep(std::time::Duration::from_secs(300));
        }}"
    );
    fs::write(user.publish("slow", "1.0.0", "", "").join("build.rs"), script).unwrap();
    let mut running = user.build(&["slow"]).stderr(std::process::Stdio::null()).spawn().unwrap();
    wait_until(|| held.metadata().is_ok_and(|about| about.len() == 1));
    running.kill().unwrap();
    running.wait().unwrap();
    wait_until(|| fs::File::open(&held).unwrap().try_lock().is_ok() && user.shelf().is_empty());
}
