//! What a function's declaration tells at a glance.

use crate::base::text::{identifiers, impl_header};

/// What can be told of a [`Member`](crate::preview::Member) at a glance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Marks {
    /// It takes no `self` and returns its type, perhaps within a `Result` or the like.
    pub is_constructor: bool,
    /// It takes `&mut self`, pinned or not.
    pub takes_mut_self: bool,
    /// It is an `async fn`.
    pub is_async: bool,
    /// It is an `unsafe fn`.
    pub is_unsafe: bool,
    /// It is deprecated.
    pub is_deprecated: bool,
    /// It needs a nightly compiler.
    pub is_unstable: bool,
    /// It takes a plain `&self` or `&mut self`, so it can be called through `Deref`.
    pub(crate) borrows_self: bool,
}

impl Marks {
    /// Those of the function with this declaration. `own_name` is that of its impl's type.
    pub(crate) fn of_function(declaration: &str, own_name: Option<&str>) -> Self {
        let Some((keywords, rest)) = declaration.split_once("fn ") else { return Self::default() };
        let (inputs, after) = inputs_and_rest(rest);
        let first = inputs.split(',').next().unwrap_or_default().trim();
        let (pattern, spelt) = first.split_once(':').unwrap_or((first, first));
        let takes_self = identifiers(pattern).last() == Some("self");
        let reference = spelt.trim_start().trim_start_matches("Pin<");
        Self {
            // By convention, `this` stands for `self` in the methods of a smart pointer.
            is_constructor: !takes_self && pattern != "this" && gives(after, own_name),
            takes_mut_self: takes_self
                && reference.starts_with('&')
                && identifiers(reference).any(|word| word == "mut"),
            is_async: identifiers(keywords).any(|word| word == "async"),
            is_unsafe: keywords.contains("unsafe "),
            borrows_self: takes_self && spelt.trim_start().starts_with('&'),
            ..Self::default()
        }
    }
}

/// What is between the parentheses after a function's name and parameters, and what follows them.
fn inputs_and_rest(from_name: &str) -> (&str, &str) {
    let mut start = None;
    for (at, sign, depth) in impl_header::brackets(from_name) {
        match (sign, depth, start) {
            (b'(', 0, None) => start = Some(at + 1),
            (b')', 0, Some(start)) => return (&from_name[start..at], &from_name[at + 1..]),
            _ => {}
        }
    }
    ("", "")
}

/// Whether the output is the type itself or has it as its first argument, at any depth.
fn gives(after_inputs: &str, own_name: Option<&str>) -> bool {
    let Some(output) = after_inputs.trim_start().strip_prefix("->") else { return false };
    let output = output.split("where").next().unwrap_or(output);
    let output = output.split(',').next().unwrap_or(output);
    let is_projection = output.contains("Self::") || output.contains(" as ");
    !is_projection && identifiers(output).any(|word| word == "Self" || Some(word) == own_name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_declaration_tells_its_marks() {
        for (declaration, wanted) in [
            ("pub fn new() -> Self", "new"),
            ("pub fn open<P: Fn(u8) -> u8>(p: P) -> io::Result<Pen<T>> where P: Copy", "new"),
            ("pub async unsafe fn make(\n    a: u8,\n) -> Option<Self>", "new async unsafe"),
            ("pub fn unwrap(pen: Self) -> Result<T, Self>", ""),
            ("pub fn downgrade(this: &Self) -> Self", ""),
            ("fn zero() -> Self::Output", ""),
            ("pub fn count() -> usize where Self: Sized", ""),
            ("pub fn with(mut self, a: u8) -> Self", ""),
            ("pub fn len(&self, f: unsafe fn(&mut u8))", "borrows"),
            ("pub fn push<'a>(&'a mut self, a: T)", "mut borrows"),
            ("fn poll(self: Pin<&mut Self>, a: u8)", "mut"),
        ] {
            let marks = Marks::of_function(declaration, Some("Pen"));
            let named = [
                (marks.is_constructor, "new"),
                (marks.takes_mut_self, "mut"),
                (marks.borrows_self, "borrows"),
                (marks.is_async, "async"),
                (marks.is_unsafe, "unsafe"),
            ];
            let set: Vec<&str> = named.iter().filter(|it| it.0).map(|it| it.1).collect();
            assert_eq!(set.join(" "), wanted, "{declaration}");
        }
    }
}
