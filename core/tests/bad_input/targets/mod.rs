//! What the fuzzer does with an input, for each parser. The tests replay the kept inputs with it.
//!
//! Inputs go through the public API, as files, so whatever a reader accepts is also indexed,
//! searched, previewed and exported.

pub mod table;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use ferrodex_core::preview::Document;
use ferrodex_core::{Hit, Library, Loader, SearchOptions};
use tempfile::tempdir;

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
        Library::new(names.into_iter().flat_map(|name| Loader::new().open(fixture(name)).unwrap()))
    });
    let answer = LIBRARY.search(&String::from_utf8_lossy(input), &SearchOptions::default());
    if let Some(error) = answer.error() {
        assert!(answer.query().get(error.span()).is_some(), "the error lies outside the query");
    }
    answer.tabs().iter().flat_map(|tab| tab.hits().take(3)).for_each(|hit| check_hit(&hit));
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
        assert!(
            folder.path().join(outside).read_dir().map_or(0, Iterator::count) <= 1,
            "an entry escaped"
        );
    }
}

/// The page of a crate and of a struct, beside an index of each family.
pub fn page(input: &[u8]) {
    for index in ["html-1.76.0", "html-1.96.0"] {
        let folder = tempdir().unwrap();
        copy_fixture(index, folder.path());
        fs::create_dir_all(folder.path().join("specimen/shelf")).unwrap();
        for page in ["specimen/index.html", "specimen/shelf/struct.Jar.html"] {
            // Only a page with this end is believed where it contradicts the index.
            fs::write(folder.path().join(page), [input, b"</html>"].concat()).unwrap();
        }
        let library = open(&Loader::new(), folder.path()).unwrap();
        let queries = ["specimen", "struct:jar", "jar::open", "jar::level"];
        for hit in queries.into_iter().filter_map(|query| best(&library, query)) {
            Document::read(&hit, &library);
        }
    }
}

/// Edits of a cache file, three bytes each. The last bytes matter most, so places count from there.
pub fn cache(input: &[u8]) {
    let (folder, docs) = (tempdir().unwrap(), fixture("html-1.76.0"));
    let loader = Loader::new().cache_folder(folder.path());
    drop(open(&loader, &docs));
    let file = folder.path().read_dir().unwrap().next().unwrap().unwrap().path();
    let mut bytes = fs::read(&file).unwrap();
    for &[low, high, value] in input.as_chunks().0 {
        let Some(at) = bytes.len().checked_sub(1 + usize::from(u16::from_le_bytes([low, high])))
        else {
            continue;
        };
        if value == 0 { bytes.drain(..at).for_each(drop) } else { bytes[at] ^= value }
    }
    fs::write(&file, bytes).unwrap();
    let hit = best(&open(&loader, &docs).unwrap(), "Jar, u32 -> Option").unwrap();
    assert_eq!((&*hit.full_path(), hit.description()), ("specimen::shelf::Jar::open", "Opens it."));
}

fn best(library: &Library, query: &str) -> Option<Hit> {
    library.search(query, &SearchOptions::default()).tabs().first()?.hit(0)
}

fn open(loader: &Loader, path: &Path) -> Option<Library> {
    let opened = loader
        .open(path)
        .inspect_err(|error| assert!(!error.cause().contains(char::is_control), "{error:?}"));
    opened.ok().map(Library::new)
}

/// Does all that a user would with docs, if they load.
pub fn use_docs(path: &Path) {
    let Some(library) = open(&Loader::new(), path) else { return };
    for query in QUERIES {
        for tab in library.search(query, &SearchOptions::default()).tabs() {
            tab.hits().take(40).for_each(|hit| check_hit(&hit));
            tab.hits().take(2).for_each(|hit| drop(Document::read(&hit, &library)));
        }
    }
    let sources: Vec<_> = library.bundles().iter().map(|bundle| bundle.source().clone()).collect();
    let out = tempdir().unwrap();
    ferrodex_core::export(&sources, out.path()).unwrap();
    let exported = Library::new(Loader::new().open(out.path()).unwrap());
    assert!(exported.item_count() >= library.item_count());
}

fn check_hit(hit: &Hit) {
    let texts = [
        hit.name(),
        hit.path(),
        hit.description(),
        hit.signature().unwrap_or(""),
        hit.url().unwrap_or(""),
    ];
    assert!(!texts.concat().contains(char::is_control), "{texts:?}");
    let page = hit.page();
    assert!(page.split(['/', '\\']).all(|segment| !matches!(segment, "" | "." | "..")), "{page}");
    assert!(hit.url().is_none_or(|url| {
        ["file:", "http:", "https:"].iter().any(|scheme| url.starts_with(scheme))
    }));
    for (text, marks) in [
        (texts[0], &hit.name_marks()[..]),
        (texts[2], &hit.code_spans()),
        (texts[3], hit.signature_marks()),
    ] {
        assert!(marks.iter().all(|mark| text.get(mark.clone()).is_some()), "{text:?} {marks:?}");
    }
}
