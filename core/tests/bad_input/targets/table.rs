//! Writes a `search.index/` with any cells, for tests that need more than damage to a real one.

use std::fs;
use std::path::Path;

pub const COLUMNS: [&str; 7] = ["name", "entry", "path", "function", "type", "desc", "alias"];

/// Each of [`COLUMNS`] has a line for each row. The checksums are all wrong, so none is believed.
pub fn write(root: &Path, columns: [&str; 7]) {
    use base64::Engine;
    let mut layouts = Vec::new();
    for (name, lines) in COLUMNS.into_iter().zip(columns) {
        let (mut bucket, mut count, mut empty_rows) =
            (String::new(), 0, roaring::RoaringBitmap::new());
        for (cell, row) in lines.split('\n').zip(0..) {
            if cell.is_empty() {
                empty_rows.insert(row);
            } else {
                bucket += &(vlq(cell.len()) + cell);
                count += 1;
            }
        }
        let mut bitmap = Vec::new();
        empty_rows.serialize_into(&mut bitmap).unwrap();
        let [bucket, bitmap] = [bucket.into_bytes(), bitmap]
            .map(|bytes| base64::prelude::BASE64_STANDARD.encode(bytes));
        let folder = root.join("search.index").join(name);
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("000000000000.js"), format!("rb_(\"{bucket}\")")).unwrap();
        layouts.push(format!(r#""{name}":{{"N":"{}","H":"AAAAAAAA","E":"{bitmap}"}}"#, vlq(count)));
    }
    fs::write(root.join("search.index/root.js"), format!("rr_('{{{}}}')", layouts.join(",")))
        .unwrap();
}

fn vlq(number: usize) -> String {
    let digit =
        |place: usize| (number >> (4 * place) & 0xf) as u8 | if place == 0 { 0x60 } else { 0x40 };
    (0..8).rev().map(|place| char::from(digit(place))).collect()
}
