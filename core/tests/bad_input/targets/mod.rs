//! What the fuzzer does with an input, for each parser. The tests replay the kept inputs with it.
//!
//! Inputs go through the public API, as files, so whatever a reader accepts is also indexed,
//! searched, previewed and exported.

pub mod docset_files;
mod project;
pub mod table;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use ferrodex_core::preview::{Document, Listing, SourceCode, plain_text};
use ferrodex_core::{Hit, Library, Loader, SearchOptions};
use tempfile::tempdir;

pub use self::project::project;

const QUERIES: [&str; 7] =
    ["a", "jar::open", "jar", "specimen::", "T -> T", "&Jar<T>, u32 -> Option<T>", "row of jars"];
/// Parts an input into the several files or columns that it stands for.
const SEPARATOR: &str = "\n====\n";

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../core/tests/formats").join(name)
}

/// Returns the paths of the fixture's files from its root.
pub fn copy_fixture(name: &str, to: &Path) -> Vec<PathBuf> {
    let (mut files, mut folders) = (Vec::new(), vec![PathBuf::new()]);
    while let Some(folder) = folders.pop() {
        fs::create_dir_all(to.join(&folder)).unwrap();
        for entry in fixture(name).join(&folder).read_dir().unwrap().map(Result::unwrap) {
            let path = folder.join(entry.file_name());
            if entry.path().is_dir() {
                folders.push(path);
            } else {
                // `fs::copy` fails when the fuzzer's timer interrupts it.
                fs::write(to.join(&path), fs::read(entry.path()).unwrap()).unwrap();
                files.push(path);
            }
        }
    }
    files
}

pub fn query(input: &[u8]) {
    static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
        let names = ["html-1.63.0", "html-1.96.0", "json-57.json.gz"];
        let names = names.into_iter().chain(["../books/shelf"]);
        let open = |name| open(&Loader::new(), &fixture(name)).unwrap().bundles().to_vec();
        Library::new(names.flat_map(open))
    });
    let answer = LIBRARY.search(&String::from_utf8_lossy(input), &SearchOptions::default());
    if let Some(error) = answer.error() {
        assert!(answer.query().get(error.span()).is_some(), "the error lies outside the query");
    }
    for hit in answer.tabs().iter().flat_map(|tab| tab.hits().take(3)) {
        check_hit(&hit);
    }
}

/// The index, then a shard of descriptions.
pub fn index_script(input: &[u8]) {
    let (folder, text) = (tempdir().unwrap(), String::from_utf8_lossy(input));
    let (index, shard) = text.split_once(SEPARATOR).unwrap_or((&text, ""));
    fs::create_dir_all(folder.path().join("search.desc/specimen")).unwrap();
    fs::write(folder.path().join("search.desc/specimen/specimen-desc-0-.js"), shard).unwrap();
    fs::write(folder.path().join("search-index.js"), index).unwrap();
    use_docs(folder.path());
}

/// The cells of each column, then if they are given the root file and the bucket of names.
pub fn index_table(input: &[u8]) {
    let (folder, text) = (tempdir().unwrap(), String::from_utf8_lossy(input));
    let mut parts = text.split(SEPARATOR);
    table::write(folder.path(), std::array::from_fn(|_| parts.next().unwrap_or_default()));
    for (file, content) in ["root.js", "name/000000000000.js"].into_iter().zip(parts) {
        fs::write(folder.path().join("search.index").join(file), content).unwrap();
    }
    use_docs(folder.path());
}

/// One crate's file, or two.
pub fn json(input: &[u8]) {
    let (folder, text) = (tempdir().unwrap(), String::from_utf8_lossy(input));
    for (file, content) in ["tangle.json", "specimen.json"].into_iter().zip(text.split(SEPARATOR)) {
        fs::write(folder.path().join(file), content).unwrap();
    }
    use_docs(&folder.path().join("tangle.json"));
}

/// A zip or tar file, or JSON, each perhaps compressed.
pub fn archive(input: &[u8]) {
    let folder = tempdir().unwrap();
    for name in ["docs.tar.gz", "docs.json.zst"] {
        fs::write(folder.path().join(name), input).unwrap();
        open(&Loader::new().unpack_folder(folder.path().join("a/b/c")), &folder.path().join(name));
    }
    for outside in ["a", "a/b"] {
        for entry in folder.path().join(outside).read_dir().into_iter().flatten() {
            let name = entry.unwrap().file_name();
            assert!(["b", "c", "c.lock"].iter().any(|own| name == *own), "{name:?} escaped");
        }
    }
}

/// The page of a crate, of a struct and of its source, beside an index of each family.
pub fn page(input: &[u8]) {
    for index in ["html-1.76.0", "html-1.96.0"] {
        let folder = tempdir().unwrap();
        copy_fixture(index, folder.path());
        fs::create_dir_all(folder.path().join("specimen/shelf")).unwrap();
        fs::create_dir_all(folder.path().join("src/specimen")).unwrap();
        let source = "src/specimen/specimen.rs.html";
        for page in ["specimen/index.html", "specimen/shelf/struct.Jar.html", source] {
            // Only a page with this end is believed where it contradicts the index.
            fs::write(folder.path().join(page), [input, b"</html>"].concat()).unwrap();
        }
        let library = open(&Loader::new(), folder.path()).unwrap();
        let queries = ["specimen", "struct:jar", "jar::open", "jar::level"];
        for hit in queries.into_iter().filter_map(|query| best(&library, query)) {
            preview(&hit, &library);
            check_source(&hit, &library);
        }
    }
}

/// Each sort of file that tells of re-exports, type aliases, impls or constants.
pub fn relations(input: &[u8]) {
    const INDEX: &str = r#"[["k", {
        "n": ["Jar", "Pot", "Weigh", "EMPTY"], "t": "FIKT", "q": [[0, "k"]], "i": [0, 0, 0, 1],
        "p": [[5, "Jar", 0]], "f": [0, 0, 0, 0], "d": ["", "", "", ""], "doc": ""
    }]]"#;
    const FILES: [&str; 7] = [
        "k/index.html",
        "k/struct.Jar.html",
        "k/type.Pot.html",
        "k/trait.Weigh.html",
        "k/store/index.html",
        "k/store/struct.Crock.html",
        "trait.impl/k/trait.Weigh.js",
    ];
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("search-index.js"), INDEX).unwrap();
    for file in FILES.map(|file| folder.path().join(file)) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, input).unwrap();
    }
    let library = open(&Loader::new(), folder.path()).expect("no page keeps docs from loading");
    let queries = [
        "k::Urn::EMPTY",
        "k::store::Crock",
        "Pot::EMPTY",
        "-> Pot",
        "impl Weigh for",
        "impl _ for Jar",
    ];
    for query in queries {
        for tab in library.search(query, &SearchOptions::default()).tabs() {
            tab.hits().take(40).for_each(|hit| check_hit(&hit));
        }
    }
    for query in ["struct:Jar", "type:Pot", "trait:Weigh", "impl Weigh for"] {
        best(&library, query).inspect(|hit| preview(hit, &library));
    }
}

/// A table of contents, then the page of each chapter that is of a special sort.
pub fn book(input: &[u8]) {
    let (folder, text) = (tempdir().unwrap(), String::from_utf8_lossy(input));
    let (contents, page) = text.split_once(SEPARATOR).unwrap_or((&text, &text));
    let book = folder.path().join("unstable-book");
    for inner in [folder.path().join("std"), book.join("lints")] {
        fs::create_dir_all(inner).unwrap();
    }
    fs::write(book.join("toc.html"), contents).unwrap();
    for file in ["print.html", "index.html", "a.html", "lints.html", "lints/groups.html"] {
        fs::write(book.join(file), page).unwrap();
    }
    let Some(library) = open(&Loader::new(), folder.path()) else { return };
    let mut waiting = library.roots(&library.bundles()[0]);
    for _ in 0..100 {
        let Some(hit) = waiting.pop() else { break };
        check_hit(&hit);
        Document::read(&hit, &library);
        assert!(library.get(&hit.id()).is_some(), "{} is lost", hit.id());
        for query in [hit.name(), hit.description()] {
            best(&library, query).iter().for_each(check_hit);
        }
        waiting.extend(library.children(&hit));
    }
}

/// A docset's rows, its one page, its property list and its `meta.json`. Or else its database.
pub fn docset(input: &[u8]) {
    let (folder, text) = (tempdir().unwrap(), String::from_utf8_lossy(input));
    let is_database = input.starts_with(b"SQLite");
    let mut parts = text.split(SEPARATOR).filter(|_| !is_database);
    let [rows, page] = [(); 2].map(|()| parts.next().unwrap_or_default());
    let root = docset_files::write(folder.path(), "Any", rows, &[("a.html", page)]);
    if is_database {
        fs::write(root.join(docset_files::DATABASE), input).unwrap();
    }
    for (file, content) in [docset_files::PROPERTY_LIST, "meta.json"].into_iter().zip(parts) {
        fs::write(root.join(file), content).unwrap();
    }
    let Some(library) = open(&Loader::new(), &root) else { return };
    let groups = library.roots(&library.bundles()[0]);
    let entries: Vec<Hit> = groups.iter().flat_map(|group| library.children(group)).collect();
    assert_eq!(entries.len(), library.item_count(), "the tree has lost an entry");
    for hit in groups.iter().take(3).chain(entries.iter().take(40)) {
        check_hit(hit);
        preview(hit, &library);
        assert!(library.get(&hit.id()).is_some(), "{} is lost", hit.id());
        for query in [&hit.full_path(), hit.description()] {
            best(&library, query).iter().for_each(check_hit);
        }
    }
}

/// An item's docs, both as HTML and as Markdown, and then a query. The answer from the text index
/// must be the same once that comes from the cache.
pub fn text(input: &[u8]) {
    const INDEX: &str = r#"[["k", {
        "n": ["Jar"], "t": "F", "q": [[0, "k"]], "i": [0], "p": [], "f": [0], "d": ["A jar."], "doc": ""
    }]]"#;
    let (folder, text) = (tempdir().unwrap(), String::from_utf8_lossy(input));
    let (docs, query) = text.split_once(SEPARATOR).unwrap_or((&text, "\"a jar\""));
    let path = |name: &str| folder.path().join(name);
    fs::create_dir_all(path("html/k")).unwrap();
    fs::write(path("html/search-index.js"), INDEX).unwrap();
    let page = format!(r#"<details class="toggle top-doc"><div class="docblock">{docs}</html>"#);
    for file in ["html/k/index.html", "html/k/struct.Jar.html"] {
        fs::write(path(file), &page).unwrap();
    }
    let root = serde_json::json!({
        "crate_id": 0, "name": "k", "visibility": "public", "attrs": [], "docs": docs,
        "inner": {"module": {"items": []}},
    });
    let json = serde_json::json!({
        "root": 0, "crate_version": null, "index": {"0": root}, "paths": {}, "external_crates": {},
        "format_version": 57,
    });
    fs::write(path("k.json"), json.to_string()).unwrap();
    let loader = Loader::new().cache_folder(path("cache"));
    for docs in ["html", "k.json"] {
        let [built, cached] = [(); 2].map(|()| {
            let hit =
                best(&open(&loader, &path(docs)).expect("no text keeps docs from loading"), query)?;
            check_hit(&hit);
            Some((hit.explain(), hit.snippet().map(|snippet| snippet.text().to_owned())))
        });
        assert_eq!(built, cached);
    }
}

/// Edits of the cache files, three bytes each. The last bytes matter most, so places count from
/// there.
pub fn cache(input: &[u8]) {
    let (folder, docs) = (tempdir().unwrap(), fixture("html-1.76.0"));
    let loader = Loader::new().cache_folder(folder.path());
    drop(open(&loader, &docs));
    for file in folder.path().read_dir().unwrap() {
        edit(&file.unwrap().path(), input);
    }
    let library = open(&loader, &docs).unwrap();
    for query in ["Jar, u32 -> Option", "\"opens it\""] {
        let hit = best(&library, query).unwrap();
        assert_eq!(
            (&*hit.full_path(), hit.description()),
            ("specimen::shelf::Jar::open", "Opens it.")
        );
    }
}

fn edit(file: &Path, input: &[u8]) {
    let mut bytes = fs::read(file).unwrap();
    for &[low, high, value] in input.as_chunks().0 {
        let Some(at) = bytes.len().checked_sub(1 + usize::from(u16::from_le_bytes([low, high])))
        else {
            continue;
        };
        if value == 0 {
            bytes.drain(..at);
        } else {
            bytes[at] ^= value;
        }
    }
    fs::write(file, bytes).unwrap();
}

fn best(library: &Library, query: &str) -> Option<Hit> {
    library.search(query, &SearchOptions::default()).tabs().first()?.hit(0)
}

fn open(loader: &Loader, path: &Path) -> Option<Library> {
    let opened = loader
        .open(path)
        .inspect_err(|error| assert!(!error.cause().contains(char::is_control), "{error:?}"));
    let bundles = opened.ok()?;
    for bundle in &bundles {
        loader.load_text(bundle);
    }
    Some(Library::new(bundles))
}

/// Does all that a user would with docs, if they load.
pub fn use_docs(path: &Path) {
    let Some(library) = open(&Loader::new(), path) else { return };
    for query in QUERIES {
        for tab in library.search(query, &SearchOptions::default()).tabs() {
            for hit in tab.hits().take(40) {
                check_hit(&hit);
            }
            for hit in tab.hits().take(2) {
                preview(&hit, &library);
                check_source(&hit, &library);
            }
        }
    }
    let sources: Vec<_> = library.bundles().iter().map(|bundle| bundle.source().clone()).collect();
    let out = tempdir().unwrap();
    ferrodex_core::export(&sources, out.path()).unwrap();
    let exported = Library::new(Loader::new().open(out.path()).unwrap());
    assert!(exported.item_count() >= library.item_count());
}

/// Reads the docs of a hit with every row of their listing.
fn preview(hit: &Hit, library: &Library) {
    let listing = Listing::read(hit, &Document::read(hit, library), library);
    let mut text = String::new();
    for section in &listing.sections {
        text.extend([&*section.title, &section.anchor]);
        for group in &section.groups {
            _ = (group.notes(), group.docs());
            text.extend([&plain_text(group.header()), group.anchor()]);
            text.extend(group.origin().into_iter().chain(group.trait_name().map(|it| &*it.text)));
            for member in group.members() {
                _ = (member.notes(), member.docs(), member.target());
                text.extend([member.signature(), member.summary()].map(plain_text));
                text.extend([member.name(), member.anchor(), member.since().unwrap_or_default()]);
            }
        }
    }
    assert!(!text.contains(|letter: char| letter.is_control() && letter != '\n'), "{text:?}");
}

fn check_source(hit: &Hit, library: &Library) {
    let text = match SourceCode::read(hit, library) {
        Ok(source) => {
            assert!(source.lines.get(source.item_lines).is_some());
            assert!(source.file.is_none_or(|file| file.extension().is_some_and(|it| it == "rs")));
            source.name + &plain_text(&source.lines.concat())
        }
        Err(problem) => problem,
    };
    assert!(!text.contains(char::is_control), "{text:?}");
}

fn check_hit(hit: &Hit) {
    let snippet = hit.snippet();
    let texts = [
        hit.name(),
        hit.path(),
        hit.description(),
        hit.signature().unwrap_or(""),
        hit.url().unwrap_or(""),
        snippet.as_ref().map_or("", |snippet| snippet.text()),
    ];
    assert!(!texts.concat().contains(char::is_control), "{texts:?}");
    let page = hit.page();
    let is_inside = page.split(['/', '\\']).all(|segment| !matches!(segment, "" | "." | ".."));
    // An entry of a docset may have no page at all.
    assert!(is_inside || (page.is_empty() && hit.other_language().is_some()), "{page}");
    assert!(hit.url().is_none_or(|url| {
        ["file:", "http:", "https:"].iter().any(|scheme| url.starts_with(scheme))
    }));
    for (text, marks) in [
        (texts[0], &hit.name_marks()[..]),
        (texts[2], &hit.code_spans()),
        (texts[3], hit.signature_marks()),
        (texts[5], snippet.as_ref().map_or(&[], |snippet| snippet.marks())),
    ] {
        assert!(marks.iter().all(|mark| text.get(mark.clone()).is_some()), "{text:?} {marks:?}");
    }
}
