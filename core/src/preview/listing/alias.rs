//! Which impls of a type are also those of an alias for it: `impl Row<u16>` is none of `Row<u8>`.

use unicode_ident::is_xid_continue;

use crate::base::limits;
use crate::base::text::{impl_header, last_segment};

/// `declaration` is the alias's, such as `pub type Bytes<A> = Row<u8, A>;`.
pub(super) fn may_apply(header: &str, declaration: &str) -> bool {
    let after_name = &declaration[declaration.find(['<', '=']).unwrap_or(0)..];
    let mut outermost = impl_header::brackets(after_name).filter(|&(_, _, depth)| depth == 0);
    let parameters_end = outermost.nth(1).filter(|_| after_name.starts_with('<'));
    let Some((_, value)) = after_name[parameters_end.map_or(0, |it| it.0)..].split_once('=') else {
        return true;
    };
    let value = value.trim().trim_end_matches(';');
    let of_impl = header.split_once("impl").map_or("", |(_, rest)| rest);
    let parameters = [parameters(after_name), parameters(of_impl)].concat();
    let (name, title) = (head(value), impl_header::title(header));
    let is_whole = |&at: &usize| {
        !title[..at].ends_with(is_xid_continue)
            && !title[at + name.len()..].starts_with(is_xid_continue)
    };
    let uses = title.match_indices(name).map(|(at, _)| at).filter(is_whole);
    let mut uses = uses.take(limits::NAMESAKES).peekable();
    uses.peek().is_none() || uses.any(|at| may_equal(value, &title[at..], &parameters, 0))
}

/// The names between the angle brackets that `code` starts with.
fn parameters(code: &str) -> Vec<&str> {
    let list = if code.starts_with('<') { arguments(code) } else { Vec::new() };
    let names = list.into_iter().map(|it| it.trim_start_matches("const ").split([':', ' ']).next());
    names.flatten().collect()
}

fn head(spelt: &str) -> &str {
    last_segment(spelt.split(['<', ',', '>', ' ']).next().unwrap_or(spelt))
}

/// Those of the type that `spelt` starts with.
fn arguments(spelt: &str) -> Vec<&str> {
    let mut outermost = impl_header::brackets(spelt).filter(|&(_, _, depth)| depth == 0);
    match (outermost.next(), outermost.next()) {
        (Some((start, b'<', _)), Some((end, ..))) if !spelt[..start].contains(' ') => {
            impl_header::list(&spelt[start + 1..end]).collect()
        }
        _ => Vec::new(),
    }
}

fn may_equal(a: &str, b: &str, parameters: &[&str], depth: usize) -> bool {
    // Only plain names are told apart. Anything else may stand for the other.
    let is_named = |spelt: &str| {
        let first = spelt.split([':', '<', ' ']).next().unwrap_or(spelt);
        spelt.starts_with(char::is_alphanumeric) && !parameters.contains(&first)
    };
    let is_open = |spelt: &str| {
        spelt.starts_with(['\'', '<', '_', '{'])
            || (spelt.starts_with(char::is_alphanumeric) && !is_named(spelt))
    };
    if is_open(a) || is_open(b) || depth > limits::IMPL_DEPTH {
        return true;
    }
    if !is_named(a) || !is_named(b) {
        return a.chars().next() == b.chars().next();
    }
    let mut pairs = arguments(a).into_iter().zip(arguments(b));
    head(a) == head(b) && pairs.all(|(a, b)| may_equal(a, b, parameters, depth + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_impls_that_fit_the_arguments_apply() {
        let declaration = "pub type Answer<T = ()> = core::Result<T, Fault<u8>>;";
        for (header, wanted) in [
            ("impl<T, E> Result<T, E>", true),
            ("impl<T, E: Copy> Result<Option<T>, E> where T: Eq", true),
            ("impl<'a, T> Sum for &'a Result<T, Fault<u8>>", true),
            ("impl<T> Result<T, Fault<u16>>", false),
            ("impl<T, E> Result<T, &E>", false),
            ("impl<T> From<Result<T, Other>> for MyResult<T>", false),
            ("impl<T> From<Result<T, Other>> for Result<T, T::Fault>", true),
            ("impl<T> Any for T", true),
        ] {
            assert_eq!(may_apply(header, declaration), wanted, "{header}");
        }
    }
}
