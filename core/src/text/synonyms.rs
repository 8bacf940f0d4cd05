//! Words that programmers use for one another. A word that merely shortens another, as `dir`
//! does `directory`, needs no entry unless it should count in full.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::words::stem;

const GROUPS: &[&str] = &[
    "remove delete erase unlink discard",
    "directory dir folder",
    "create make new construct",
    "length len size",
    "string str text",
    "vector vec slice array",
    "map dictionary dict",
    "integer int",
    "number num numeric",
    "character char letter",
    "boolean bool",
    "argument arg parameter",
    "environment env",
    "variable var",
    "temporary temp tmp",
    "absolute abs",
    "maximum max largest biggest greatest",
    "minimum min smallest least",
    "power pow exponent",
    "compare cmp comparison",
    "equal eq same",
    "format fmt",
    "error err failure",
    "pointer ptr",
    "reference ref",
    "memory mem",
    "buffer buf",
    "iterator iter",
    "function fn func",
    "initialize init",
    "allocate alloc",
    "address addr",
    "message msg",
    "receive recv",
    "configuration config settings",
    "source src",
    "destination dst dest",
    "previous prev",
    "index idx position",
    "second sec",
    "millisecond milli",
    "nanosecond nano",
    "duplicate dedup repeated",
    "reverse rev backwards",
    "concatenate concat join",
    "append push",
    "find search locate lookup",
    "contains has includes",
    "run execute exec spawn launch",
    "exit quit terminate",
    "sleep pause delay",
    "trim strip",
    "copy clone",
    "rename move",
    "swap exchange",
    "start begin",
    "end finish",
    "stdout output",
    "stderr error",
    "stdin input",
    "file fs path",
    "random rand rng",
    "lock mutex",
    "current now",
    "convert to into",
    "multiply mul product",
    "divide div",
    "subtract sub",
    "remainder rem modulo",
];

/// The stems of the words that can stand for the word with this stem.
pub(crate) fn synonyms(of: &str) -> &'static [String] {
    static TABLE: LazyLock<HashMap<String, Vec<String>>> = LazyLock::new(|| {
        let mut table = HashMap::<String, Vec<String>>::default();
        for group in GROUPS {
            let stems: Vec<String> = group.split(' ').map(stem).collect();
            for word in &stems {
                table
                    .entry(word.clone())
                    .or_default()
                    .extend(stems.iter().filter(|&other| other != word).cloned());
            }
        }
        table
    });
    TABLE.get(of).map_or(&[], Vec::as_slice)
}
