//! The fuzz target for a Cargo project's files.

use std::fs;

use ferrodex_core::preview::{Content, Document, FeaturesOff, plain_text};
use ferrodex_core::{DocsStatus, Library, Loader, Project, SearchOptions};

use super::{SEPARATOR, copy_fixture};

const FILES: [&str; 6] = [
    "Cargo.toml",
    "Cargo.lock",
    "vendor/specimen/Cargo.toml",
    "vendor/specimen/src/lib.rs",
    "vendor/specimen/src/shelf.rs",
    "vendor/specimen/README.md",
];

/// A project's manifest and lock file, then a dependency's manifest, sources and README.
pub fn project(input: &[u8]) {
    let (folder, text) = (tempfile::tempdir().unwrap(), String::from_utf8_lossy(input));
    let root = folder.path();
    fs::create_dir_all(root.join("vendor/specimen/src")).unwrap();
    for (file, content) in FILES.into_iter().zip(text.split(SEPARATOR)) {
        fs::write(root.join(file), content).unwrap();
    }
    copy_fixture("html-1.96.0", &root.join("target/doc"));
    let project = Project::around(root).unwrap();
    let library =
        Library::in_project(Loader::new().open(root.join("target/doc")).unwrap(), &project);
    let status = DocsStatus::read(&project);
    let mut said = [status.undocumented_dependencies(), status.cargo_arguments()].concat();
    for query in ["specimen", "specimen lids", "Jar::seal", "specimen::shelf::stack"] {
        let answer = library.search(query, &SearchOptions::default());
        if let Some(off) = FeaturesOff::of_answer(&answer, &library) {
            let command = off.command().unwrap_or_default();
            assert!(!command.contains([';', '&', '|', '$', '`', '\n']), "{command:?}");
            said.push(off.notice());
        }
        let Some(hit) = answer.best() else { continue };
        let mut document = Document::default();
        document.add_package_facts(&hit, &library);
        for block in &document.blocks {
            if let Content::Paragraph(text) | Content::Code { text, .. } = &block.content {
                said.push(plain_text(text));
            }
        }
    }
    assert!(!said.concat().contains(|it: char| it.is_control() && it != '\n'), "{said:?}");
}
