//! The types that docsets give their entries. Any word may be one.

use crate::model::Category;

/// What an entry without a type is.
pub(super) const UNTYPED: &str = "entry";
const LONGEST_TYPE: usize = 40;

/// The plain word for the codes of Apple's tools, and for the titles of Doxygen's lists.
const CODES: &[(&str, &[&str])] = &[
    ("category", &["cat"]),
    ("class", &["cl", "tmplt", "specialization", "classes", "data structures"]),
    ("constant", &["econst", "data", "clconst", "enumelt", "enumdata", "constants"]),
    ("constructor", &["instctr", "intfctr", "structctr", "enumctr"]),
    ("enum", &["tag", "enumeration", "enumerations"]),
    ("field", &["data fields", "public attributes", "protected attributes"]),
    ("function", &["func", "ffunc", "functions"]),
    ("guide", &["doc"]),
    ("macro", &["macros"]),
    ("method", &["clm", "instm", "intfm", "intfcm", "structm", "structcm", "enumm", "enumcm"]),
    ("method", &["public member functions", "protected member functions"]),
    ("method", &["static public member functions", "private member functions"]),
    ("namespace", &["ns", "namespaces"]),
    ("property", &["instp", "intfp", "structp", "enump", "properties"]),
    ("protocol", &["intf"]),
    ("subscript", &["instsub", "intfsub", "structsub", "enumsub"]),
    ("type", &["tdef", "typedefs", "public types", "protected types"]),
    ("variable", &["var", "variables"]),
];

/// Whatever is not listed is prose.
#[rustfmt::skip]
const CATEGORIES: &[(Category, &[&str])] = &[
    (Category::Type, &[
        "alias", "class", "component", "data type", "element", "enum", "error", "exception",
        "model", "object", "record", "resource", "struct", "structure", "table", "type", "typedef",
        "union",
    ]),
    (Category::Trait, &["category", "concept", "extension", "interface", "mixin", "protocol", "trait"]),
    (Category::Callable, &[
        "builtin", "callback", "command", "constructor", "delegate", "filter", "function", "hook",
        "instruction", "method", "operator", "procedure", "query", "statement", "subroutine",
        "subscript",
    ]),
    (Category::Macro, &["annotation", "decorator", "define", "directive", "macro", "modifier"]),
    (Category::Value, &[
        "attribute", "binding", "constant", "environment", "event", "field", "flag", "global",
        "instance", "literal", "member", "option", "parameter", "property", "setting", "value",
        "variable", "variant",
    ]),
    (Category::Module, &["framework", "library", "module", "namespace", "package", "plugin"]),
];

/// In lower case.
pub(super) fn word_for(sort: &str) -> String {
    let word = sort[..sort.floor_char_boundary(LONGEST_TYPE)].trim().to_lowercase();
    if let Some((plain, _)) = CODES.iter().find(|(_, codes)| codes.contains(&&*word)) {
        return (*plain).to_owned();
    }
    let mut known = CATEGORIES.iter().flat_map(|(_, words)| words.iter().copied());
    match known.find(|singular| plural(singular) == word) {
        Some(singular) => singular.to_owned(),
        None if word.is_empty() => UNTYPED.to_owned(),
        None => word,
    }
}

pub(super) fn category_of(word: &str) -> Category {
    let last = word.rsplit(' ').next().unwrap_or(word);
    let listed =
        CATEGORIES.iter().find(|(_, words)| words.contains(&word) || words.contains(&last));
    listed.map_or(Category::Document, |&(category, _)| category)
}

/// The title of the list of all entries of a type.
pub(super) fn title_for(word: &str) -> String {
    let plural = plural(word);
    let mut letters = plural.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn plural(word: &str) -> String {
    let ends_in = |endings: &[&str]| endings.iter().any(|ending| word.ends_with(ending));
    match word.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ends_in(&["ss", "ias", "us", "x", "ch", "sh"]) => format!("{word}es"),
        _ if ends_in(&["s"]) => word.to_owned(),
        _ => format!("{word}s"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_type_has_a_word_a_title_and_a_category() {
        for (sort, wanted) in [
            ("Class", "class Classes Type"),
            ("instm", "method Methods Callable"),
            ("Libraries", "library Libraries Module"),
            ("Commands", "command Commands Callable"),
            ("Template Filter", "template filter Template filters Callable"),
            ("Key", "key Keys Document"),
            ("Recipes", "recipes Recipes Document"),
            ("", "entry Entries Document"),
        ] {
            let word = word_for(sort);
            assert_eq!(format!("{word} {} {:?}", title_for(&word), category_of(&word)), wanted);
        }
    }
}
