//! The filters that may stand anywhere in a query: `in:CRATE,...` and `name:TEXT`.

pub(super) struct Filtered {
    /// With spaces in place of the filters, so that positions in it are positions in the query.
    pub text: String,
    pub crates: Vec<String>,
    pub name: Option<String>,
}

pub(super) fn extract(typed: &str) -> Filtered {
    let mut filtered =
        Filtered { text: String::with_capacity(typed.len()), crates: Vec::new(), name: None };
    let mut depth = 0_usize;
    for piece in typed.split_inclusive(char::is_whitespace) {
        let word = piece.trim_end();
        // Within brackets, `name:` is a parameter of a pasted declaration.
        if let Some(crates) = value(word, "in:").filter(|_| depth == 0) {
            filtered
                .crates
                .extend(crates.split(',').filter(|name| !name.is_empty()).map(str::to_owned));
        } else if let Some(name) = value(word, "name:").filter(|_| depth == 0) {
            filtered.name =
                Some(name.trim_end_matches(',').to_owned()).filter(|name| !name.is_empty());
        } else {
            depth = (depth + word.matches('(').count()).saturating_sub(word.matches(')').count());
            filtered.text.push_str(piece);
            continue;
        }
        filtered.text.extend(std::iter::repeat_n(' ', piece.len()));
    }
    filtered
}

fn value<'a>(word: &'a str, label: &str) -> Option<&'a str> {
    let is_plain =
        |letter: char| unicode_ident::is_xid_continue(letter) || matches!(letter, ',' | '-');
    word.strip_prefix(label).filter(|rest| rest.chars().all(is_plain))
}
