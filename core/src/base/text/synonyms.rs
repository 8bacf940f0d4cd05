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
    "vector vec",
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
    "random rand rng",
    "lock mutex",
    "convert to into",
    "multiply mul product",
    "divide div",
    "subtract sub",
    "remainder rem modulo",
];

/// Words that are too far apart for a search in names, where one of them is much of the name.
/// Before a colon stands a general word, which the others do not stand for. Model-labelled.
const LOOSE_GROUPS: &[&str] = &[
    "integer: i32 u32 i64 u64 usize u8",
    "float: f64 f32",
    "number: integer float i32 u32 f64",
    "array: slice vec",
    "list: vec slice entries",
    "byte: u8",
    "element item entry",
    "divide division div quotient",
    "multiplication mul",
    "addition add sum plus",
    "subtraction sub minus",
    "modulus rem remainder mod",
    "sort order",
    "ascending increasing",
    "descending decreasing reverse",
    "split separate partition",
    "group chunk batch",
    "merge combine",
    "unique distinct",
    "filter retain keep",
    "match satisfy",
    "condition predicate",
    "change modify set update mutate replace",
    "add insert push",
    "clear reset",
    "stop cancel abort kill terminate",
    "finish complete done",
    "wait block",
    "count number",
    "substring pattern",
    "print display output",
    "parse deserialize decode",
    "serialize encode",
    "save write store",
    "load read",
    "callback closure function",
    "exception panic error",
    "null none",
    "missing absent",
    "exists present contains",
    "several multiple many",
    "every each all",
    "first front",
    "last back",
    "top peek",
    "limit bound maximum",
    "program process",
    "executable exe binary",
    "symlink symbolic",
    "timeout deadline",
    "concurrent parallel simultaneous",
    "asynchronous async",
    "synchronize sync",
    "global static",
    "constant const",
    "hexadecimal hex",
    "logarithm log ln",
    "statistics stats",
    "information info metadata",
    "option optional",
];

/// The stems of the words that can stand for the word with this stem.
pub(crate) fn synonyms(of: &str) -> &'static [String] {
    static TABLE: LazyLock<Table> = LazyLock::new(|| table_of(GROUPS));
    TABLE.get(of).map_or(&[], Vec::as_slice)
}

/// Further ones, for a search in the whole text.
pub(crate) fn loose_synonyms(of: &str) -> &'static [String] {
    static TABLE: LazyLock<Table> = LazyLock::new(|| table_of(LOOSE_GROUPS));
    TABLE.get(of).map_or(&[], Vec::as_slice)
}

type Table = HashMap<String, Vec<String>>;

fn table_of(groups: &[&str]) -> Table {
    let mut table = Table::default();
    for group in groups {
        let (words, others) = group.split_once(": ").unwrap_or((group, group));
        let others: Vec<String> = others.split(' ').map(stem).collect();
        for word in words.split(' ').map(stem) {
            let others = others.iter().filter(|&other| *other != word).cloned();
            table.entry(word.clone()).or_default().extend(others);
        }
    }
    table
}
