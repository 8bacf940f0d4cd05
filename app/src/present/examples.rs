//! The query syntax, as examples.

use self::ShortList::{Start, Usage};

/// The pages that have room for only some of the examples.
#[derive(Clone, Copy, PartialEq)]
pub enum ShortList {
    /// The window's empty search box.
    Start,
    /// `--help` and the manual page.
    Usage,
}

pub struct Example {
    pub query: &'static str,
    /// In lower case, to follow the query.
    pub meaning: &'static str,
    lists: &'static [ShortList],
}

const fn example(
    query: &'static str,
    meaning: &'static str,
    lists: &'static [ShortList],
) -> Example {
    Example { query, meaning, lists }
}

/// Every example, under its heading.
pub const GROUPS: &[(&str, &[Example])] = &[
    (
        "By name",
        &[
            example("hashmap", "a name, a part of it or a near miss", &[Start]),
            example("Vec::sort", "whatever can be called on a type", &[Start]),
            example("vec::push", "a name, with any part of its path", &[Usage]),
            example("macro:print", "one kind of item", &[Usage]),
            example("struct:Entry", "kinds: fn, struct, enum, trait, mod, type, constant…", &[]),
            example("\"read\"", "this exact name", &[Usage]),
        ],
    ),
    (
        "By type",
        &[
            example("Vec<u8> -> String", "a signature", &[Start, Usage]),
            example("Option<T>, (T -> U) -> Option<U>", "generics and closures", &[Start]),
            example("-> Duration", "a return type", &[Usage]),
            example("&str, usize ->", "parameters, in any order", &[]),
            example("&mut [T] -> ()", "references, slices, tuples and !", &[]),
            example("Iterator<Item=T> -> Option<T>", "traits and their associated types", &[]),
        ],
    ),
    (
        "In plain words",
        &[
            example("priority queue", "plain words", &[Start, Usage]),
            example("read file to string", "what you want to do", &[Start]),
            example("\"spurious wakeups\"", "these very words, anywhere in the docs", &[]),
            example("indexOf", "a name from Python, JavaScript, C++, Java or Go", &[]),
        ],
    ),
    (
        "In the books",
        &[
            example("E0502", "an error, by its code or its message", &[Start, Usage]),
            example("clippy::ptr_arg", "a lint", &[]),
            example("#[repr(C)]", "an attribute, an operator or a key of Cargo's", &[]),
            example("in:guides lifetimes", "books alone; no:guides leaves them out", &[]),
        ],
    ),
    (
        "Pasted Rust",
        &[
            example("Instant::now()", "pasted Rust", &[Usage]),
            example(".collect::<Vec<_>>()", "a call, as it stands in your code", &[Start]),
            example("fn(&str) -> Result<i32, _>", "a function's type or declaration", &[Start]),
            example("use std::io::Read;", "an import", &[]),
            example("#[derive(Debug)]", "an attribute", &[]),
        ],
    ),
    (
        "Narrowed down",
        &[
            example("name:utf8 Vec<u8> -> String", "a name and a signature", &[Usage]),
            example("in:tokio spawn", "within some crates", &[Usage]),
            example("in:std,tokio sleep", "several crates, with commas between", &[]),
        ],
    ),
];

pub fn examples_for(list: ShortList) -> impl Iterator<Item = &'static Example> {
    let all = GROUPS.iter().flat_map(|(_, examples)| *examples);
    all.filter(move |example| example.lists.contains(&list))
}

#[cfg(test)]
mod tests {
    use ferrodex_core::Library;

    #[test]
    fn every_example_is_a_valid_query() {
        for example in super::GROUPS.iter().flat_map(|(_, examples)| *examples) {
            let answer = Library::default().search(example.query, &Default::default());
            assert!(answer.error().is_none(), "{}", example.query);
        }
    }
}
