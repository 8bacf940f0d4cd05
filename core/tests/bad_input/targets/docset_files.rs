//! Writes small docsets.

use std::fs;
use std::path::{Path, PathBuf};

use rusqlite::Connection;

pub const DATABASE: &str = "Contents/Resources/docSet.dsidx";
pub const DOCUMENTS: &str = "Contents/Resources/Documents";
pub const PROPERTY_LIST: &str = "Contents/Info.plist";

/// `rows` has a line for each entry, with ` | ` between its name, its type and its path.
pub fn write(folder: &Path, title: &str, rows: &str, pages: &[(&str, &str)]) -> PathBuf {
    let root = folder.join(format!("{title}.docset"));
    fs::create_dir_all(root.join(DOCUMENTS)).unwrap();
    let keys = [("CFBundleName", title), ("DocSetPlatformFamily", &title.to_lowercase())];
    write_property_list(&root, &keys);
    for (page, html) in pages {
        let file = root.join(DOCUMENTS).join(page);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, html).unwrap();
    }
    let database = Connection::open(root.join(DATABASE)).unwrap();
    let table = "CREATE TABLE searchIndex(id INTEGER PRIMARY KEY, name TEXT, type TEXT, path TEXT)";
    database.execute_batch(&format!("PRAGMA synchronous = OFF; BEGIN; {table}")).unwrap();
    for row in rows.lines() {
        let mut cells = row.splitn(3, " | ").map(str::trim);
        let cells = [cells.next(), cells.next(), cells.next()];
        database.execute("INSERT INTO searchIndex VALUES (NULL, ?, ?, ?)", cells).unwrap();
    }
    database.execute_batch("COMMIT").unwrap();
    root
}

pub fn write_property_list(root: &Path, keys: &[(&str, &str)]) {
    let pairs = keys.iter().map(|(key, value)| format!("<key>{key}</key><string>{value}</string>"));
    let pairs: String = pairs.collect();
    let list =
        format!("<?xml version=\"1.0\"?><plist version=\"1.0\"><dict>{pairs}</dict></plist>");
    fs::write(root.join(PROPERTY_LIST), list).unwrap();
}
