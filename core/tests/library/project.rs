//! What a Cargo project's files add to its docs, on a workspace that the real cargo has documented.

use std::fs;
use std::time::{Duration, SystemTime};

use ferrodex_core::preview::{Content, Document, FeaturesOff, NoteKind, plain_text};
use ferrodex_core::{DocsStatus, Project};

use super::*;
use crate::projects::{cargo, replace_in, was_run_apart, write_marina};

struct Marina {
    workshop: Workshop,
    root: PathBuf,
}

impl Marina {
    fn documented_by(arguments: &[&str]) -> Self {
        let workshop = Workshop::new();
        write_marina(&workshop.path("marina"));
        let root = dunce::canonicalize(workshop.path("marina")).unwrap();
        cargo(&root, arguments);
        Self { workshop, root }
    }

    fn project(&self) -> Project {
        Project::around(&self.root).unwrap()
    }

    fn library_with(&self, others: &[&Path]) -> Library {
        let own = self.root.join("target/doc");
        let paths = others.iter().copied().chain([own.as_path()]);
        Library::in_project(paths.flat_map(|it| Loader::new().open(it).unwrap()), &self.project())
    }

    /// The docs of `boat` with these features, and with no badges.
    fn boat_docs(&self, version: &str, features: &[&str]) -> PathBuf {
        let out = self.workshop.path(version);
        let mut rustdoc = Command::new("rustdoc");
        rustdoc.args(["--edition=2021", "--crate-name=boat", "--crate-version", version, "-o"]);
        rustdoc.arg(&out).arg(self.root.join("vendor/boat/src/lib.rs"));
        rustdoc.args(features.iter().map(|feature| format!("--cfg=feature=\"{feature}\"")));
        assert!(rustdoc.status().unwrap().success());
        out
    }

    fn newer_file(&self) -> Option<String> {
        DocsStatus::read(&self.project()).newer_file().map(|(file, _)| file.replace('\\', "/"))
    }

    fn set_time(&self, file: &str, time: SystemTime) {
        let file = fs::File::options().append(true).open(self.root.join(file)).unwrap();
        file.set_modified(time).unwrap();
    }
}

/// The notes and blocks of the best hit, a line each, with `|` between the cells of a table's row.
fn page(library: &Library, query: &str) -> Vec<String> {
    let hit = hits(library, query).remove(0);
    let mut document = Document::read(&hit, library);
    document.add_package_facts(&hit, library);
    let notes = document.notes.iter().filter(|note| note.kind == NoteKind::Project);
    let mut lines: Vec<String> = notes.map(|note| plain_text(&note.text)).collect();
    for block in &document.blocks {
        match &block.content {
            Content::Paragraph(text) | Content::Code { text, .. } => lines.push(plain_text(text)),
            Content::Heading { text, level, .. } => {
                lines.push(format!("{} {}", "#".repeat((*level).into()), plain_text(text)));
            }
            Content::Table { rows, .. } => {
                let cells =
                    |row: &Vec<Vec<_>>| row.iter().map(|it| plain_text(it)).collect::<Vec<_>>();
                lines.extend(rows.iter().map(|row| cells(row).join("|")));
            }
            _ => {}
        }
    }
    lines
}

fn ticked(library: &Library, krate: &str) -> Vec<String> {
    let rows = page(library, &format!("{krate} features"));
    let names = rows.iter().filter_map(|row| row.strip_prefix("✓|")?.split(['|', ' ']).next());
    let mut names: Vec<String> = names.map(str::to_owned).collect();
    names.sort();
    names
}

fn features_off(library: &Library, query: &str) -> Option<FeaturesOff> {
    FeaturesOff::of_answer(&library.search(query, &SearchOptions::default()), library)
}

#[test]
fn a_crates_page_has_its_package_and_the_features_that_cargo_enables() {
    if was_run_apart() {
        return;
    }
    let marina = Marina::documented_by(&["doc"]);
    let library = marina.library_with(&[]);
    let wanted = [
        "Small craft for calm water",
        "boat 1.2.3 · MIT · https://example.com/boat · README",
        "Cargo features: 4 of 10 on ✓ default, hull, oars, rowlocks",
        "All about boats.",
        "# Cargo features",
        "Those that marina enables are ticked.",
        "On|Feature|Enables",
        "✓|default|hull",
        "✓|hull (default)|knots?/whipping",
        "✓|oars|rowlocks",
        "✓|rowlocks|",
        "|anchor|",
        "|engine|",
        "|knots|dep:knots",
        "|mast|",
        "|radio|",
        "|sail-rig|mast, knots/splice",
        "# README",
        "## Boats",
        "Never stand up in one. See the tides.",
        "# a comment for the shell",
    ];
    assert_eq!(page(&library, "crate:boat"), wanted);
    assert_eq!(page(&library, "marina")[..2], ["Keeps boats dry", "marina 0.1.0"]);

    // Each edit is held against cargo, and shows without a new build of the docs.
    for (old, new) in [
        ("\"oars\"", "\"oars\""),
        ("\"oars\"", "\"knots\""),
        ("\"knots\"", "\"sail-rig\""),
        ("boat = \"1\"", "boat = { version = \"1\", default-features = false }"),
        ("night = []", "default = [\"boat/anchor\", \"rig-ging/joins\"]"),
        ("[workspace]", "[workspace]\nresolver = \"1\""),
    ] {
        replace_in(&marina.root.join("Cargo.toml"), old, new);
        let tree =
            cargo(&marina.root, &["tree", "--edges=normal", "--prefix=none", "--format={lib} {f}"]);
        let library = Library::in_project(library.bundles().to_vec(), &marina.project());
        for krate in ["boat", "knots", "rigging"] {
            let of_cargo = tree.lines().find_map(|line| line.strip_prefix(krate)).unwrap();
            let of_cargo = of_cargo.trim_end_matches("(*)").trim();
            assert_eq!(ticked(&library, krate).join(","), of_cargo, "{krate} with {new}");
        }
    }
}

#[test]
fn features_are_found_and_named_where_they_keep_an_item_away() {
    if was_run_apart() {
        return;
    }
    let marina = Marina::documented_by(&["doc"]);
    let library = marina.library_with(&[]);
    for (query, krate, feature) in [
        ("boat sail-rig", "boat", "sail-rig"),
        ("boat/radio", "boat", "radio"),
        ("sail-rig", "boat", "sail-rig"),
        ("in:boat anchor", "boat", "anchor"),
        ("feature = \"whipping\"", "knots", "whipping"),
        ("rig-ging joins", "rigging", "joins"),
        ("rowlocks", "boat", "rowlocks"),
    ] {
        let best = hits(&library, query).remove(0);
        assert_eq!((best.name(), best.cargo_feature()), (krate, Some(feature)), "{query}");
    }
    assert_eq!(paths(&hits(&library, "boat hull"))[..2], ["boat::hull", "boat"]);
    assert_eq!(
        page(&library, "boat radio")[..2],
        ["The feature radio is off in marina.", "cargo add boat --features radio -p marina"]
    );

    for (query, start, added) in [
        ("Boat::tack", "`Boat::tack` needs feature `sail-rig` of boat", "boat --features sail-rig"),
        (
            "boat::Boat::tack()",
            "`boat::Boat::tack` needs feature `sail-rig`",
            "boat --features sail-rig",
        ),
        (
            "boat::engine::Motor::clone",
            "`boat::engine::Motor` needs feature `engine`",
            "boat --features engine",
        ),
        (
            "rigging::Rope::join",
            "`rigging::Rope::join` needs feature `splice` of knots",
            "rig-ging --features joins",
        ),
    ] {
        let off = features_off(&library, query).expect(query);
        assert!(off.notice().starts_with(start), "{}", off.notice());
        assert_eq!(off.command(), Some(&*format!("cargo add {added} -p marina")));
    }
    let unknown = features_off(&library, "Boat::call_by_radio").unwrap();
    assert!(unknown.notice().contains("that are off: `radio`, `engine`, `mast`"), "{unknown:?}");
    assert_eq!((unknown.command(), unknown.fuller_docs()), (None, Some(("boat", "1.2.3"))));
    for query in ["Boat::row", "Boat::flo", "boat", "tack", "Nothing::tack", "boat sail-rig"] {
        assert!(features_off(&library, query).is_none(), "{query}");
    }

    // The first has its package at hand, and the second only its source pages.
    for version in ["1.2.3", "1.9.0"] {
        let full = marina.boat_docs(version, &["oars", "mast", "sail-rig", "engine"]);
        let library = marina.library_with(&[&full]);
        let marked = page(&library, "Boat::tack");
        assert!(marked[0].starts_with("This item needs feature"), "{marked:?}");
        assert!(marked[0].contains("sail-rig of boat, which this project does not enable"));
        assert!(
            marked[1].starts_with("cargo add boat --features") && marked[1].contains("sail-rig")
        );
        assert!(page(&library, "boat::engine::Motor")[0].contains("needs feature engine"));
        assert!(features_off(&library, "Boat::tack").is_some_and(|it| it.fuller_docs().is_none()));
        for usable in ["Boat::row", "Boat::float"] {
            for hit in hits(&library, usable) {
                let mut document = Document::read(&hit, &library);
                document.add_package_facts(&hit, &library);
                assert!(document.notes.is_empty(), "{hit:?}");
            }
        }
        let alone = super::library(&[&full]);
        assert_eq!(page(&alone, "Boat::tack"), ["Turns through the wind."]);
        assert!(
            page(&alone, "crate:boat")
                .concat()
                .contains("names these: engine, mast, oars, sail-rig.")
        );
    }
}

#[test]
fn a_project_without_the_crate_is_told_how_to_add_it_by_the_items_badge() {
    let workshop = Workshop::new();
    let source = "#![feature(doc_cfg)] #[doc(cfg(feature = \"test-util\"))] pub fn pause() {}";
    let docs = workshop.document("docs", "clock", "1.0.0", source);
    fs::create_dir(workshop.path("empty")).unwrap();
    fs::write(workshop.path("empty/Cargo.toml"), "package.name = 'empty'").unwrap();
    let project = Project::around(&workshop.path("empty")).unwrap();
    let library = Library::in_project(Loader::new().open(docs).unwrap(), &project);
    let mark = "This item needs feature test-util of clock, which this project does not depend on.";
    assert_eq!(page(&library, "pause"), [mark, "cargo add clock --features test-util"]);
}

#[test]
fn a_members_damaged_manifest_is_named_and_watched_unless_it_is_excluded() {
    if was_run_apart() {
        return;
    }
    let marina = Marina::documented_by(&["doc", "--workspace", "--no-deps"]);
    let member = marina.root.join("berths").join("kept");
    fs::write(member.join("Cargo.toml"), "[package]\nname = {{name}}\n").unwrap();
    let status = DocsStatus::read(&marina.project());
    let damage = status.damage().unwrap().to_string();
    let file = Path::new("kept").join("Cargo.toml");
    assert!(damage.contains(&format!("{}: damaged in line 2", file.display())), "{damage}");
    assert!(status.watch_paths().any(|folder| folder.ends_with("berths/kept")));

    let root = "[workspace]\nmembers = ['berths/*']\nexclude = ['berths/kept']\n";
    fs::write(marina.root.join("Cargo.toml"), root).unwrap();
    assert!(DocsStatus::read(&marina.project()).damage().is_none());
}

#[test]
fn docs_are_stale_by_what_they_are_made_of_and_know_what_they_lack() {
    if was_run_apart() {
        return;
    }
    let marina = Marina::documented_by(&["doc", "--workspace", "--no-deps"]);
    let status = DocsStatus::read(&marina.project());
    assert_eq!(status.undocumented_dependencies(), ["boat", "rig-ging"]);
    assert_eq!(status.cargo_arguments(), ["--workspace"]);
    assert!(status.watch_paths().any(|folder| folder == marina.root.join("berths/kept/src")));

    let later = SystemTime::now() + Duration::from_secs(60);
    fs::create_dir_all(marina.root.join("tests")).unwrap();
    fs::create_dir_all(marina.root.join("src/deep")).unwrap();
    for file in ["tests/a.rs", "notes.md", "src/.lib.rs.swp", "src/deep/er.rs"] {
        fs::write(marina.root.join(file), "").unwrap();
        marina.set_time(file, if file.ends_with("er.rs") { SystemTime::UNIX_EPOCH } else { later });
    }
    assert_eq!(marina.newer_file(), None);
    for file in ["src/deep/er.rs", "berths/kept/src/lib.rs", "berths/kept/Cargo.toml", "Cargo.lock"]
    {
        marina.set_time(file, later);
        assert_eq!(marina.newer_file().as_deref(), Some(file));
        marina.set_time(file, SystemTime::UNIX_EPOCH);
    }
    // Cargo may find nothing to do about a change.
    marina.set_time("Cargo.lock", later);
    DocsStatus::read(&marina.project()).note_build(SystemTime::now()).unwrap();
    assert_eq!(marina.newer_file(), None);

    fs::remove_dir_all(marina.root.join("berths/gone")).unwrap();
    cargo(&marina.root, &["doc"]);
    assert!(DocsStatus::read(&marina.project()).undocumented_dependencies().is_empty());
    let has_left = || {
        let library = marina.library_with(&[]);
        let crates = library.bundles()[0].crates().iter().filter(|it| it.has_left_project());
        (crates.map(|it| it.name().to_owned()).collect::<Vec<_>>(), library)
    };
    let (left, library) = has_left();
    assert_eq!(left, ["gone"]);
    assert!(page(&library, "leaving")[0].starts_with("gone has left the project."));
    fs::remove_dir_all(marina.root.join("target/doc/gone")).unwrap();
    let (left, library) = has_left();
    assert_eq!(left, ["gone"]);
    assert!(hits(&library, "leaving").iter().all(|hit| hit.url().is_none()));
}

#[test]
fn the_current_projects_crates_rank_above_another_projects() {
    if was_run_apart() {
        return;
    }
    let workshop = Workshop::new();
    let mut bundles = Vec::new();
    for (name, dependency) in [("here", "deep"), ("there", "shallow")] {
        let docs = format!("{name}/target/doc");
        workshop.document(&docs, name, "1.0.0", "/// Starts.\npub fn launch() {}");
        workshop.document(&docs, dependency, "2.0.0", "/// Starts.\npub fn launch() {}");
        let lock = format!(
            "package = [{{ name = '{name}', version = '1.0.0' }}, {{ name = '{dependency}', version = '2.0.0', source = 'x' }}]"
        );
        fs::write(workshop.path(name).join("Cargo.lock"), lock).unwrap();
        fs::write(workshop.path(name).join("Cargo.toml"), format!("package.name = '{name}'"))
            .unwrap();
        bundles.extend(Loader::new().open(workshop.path(&docs)).unwrap());
    }
    let crates = |library: Library| -> Vec<String> {
        hits(&library, "launch").iter().map(|hit| hit.crate_name().to_owned()).collect()
    };
    let from = |name| {
        Library::in_project(bundles.clone(), &Project::around(&workshop.path(name)).unwrap())
    };
    assert_eq!(crates(Library::new(bundles.clone())), ["here", "there", "deep", "shallow"]);
    assert_eq!(crates(from("here")), ["here", "deep", "there", "shallow"]);
    assert_eq!(crates(from("there")), ["there", "shallow", "here", "deep"]);
}
