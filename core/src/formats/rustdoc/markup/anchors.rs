//! The ids of members and impl blocks, such as `method.push` and `impl-Clone-for-Vec%3CT%3E`. A
//! link may join the two with a `/`.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::base::text::clean;
use crate::formats::LinkedMember;
use crate::model::Kind;

/// An impl's id is this, then any trait with [`IMPL_FOR`], then the type, all through [`encode`].
pub(crate) const IMPL_START: &str = "impl-";
pub(crate) const IMPL_FOR: &str = "-for-";

/// What rustdoc percent-encodes in an id. It writes a space as `+`.
#[rustfmt::skip]
const ENCODED_IN_ID: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b' ').remove(b'-').remove(b'.').remove(b'_').remove(b',').remove(b'~').remove(b'!')
    .remove(b'\'').remove(b'(').remove(b')').remove(b'*').remove(b'/').remove(b';').remove(b':')
    .remove(b'?').remove(b'=').remove(b'@').remove(b'$');

pub(crate) fn encode(id: &str) -> String {
    utf8_percent_encode(id, ENCODED_IN_ID).to_string().replace(' ', "+")
}

/// The id of the impl with a title such as `From<u8> for Escape`. That of a negative one has no `!`.
pub(crate) fn impl_id(title: &str) -> String {
    let title = title.trim_start_matches('!').replacen(" for ", IMPL_FOR, 1);
    encode(&format!("{IMPL_START}{title}"))
}

/// The reverse of [`impl_id`], which also takes the id of an inherent impl.
pub(crate) fn impl_title(id: &str) -> Option<String> {
    let spaced = id.strip_prefix(IMPL_START)?.replacen(IMPL_FOR, " for ", 1).replace('+', " ");
    let title = percent_encoding::percent_decode_str(&spaced).decode_utf8().ok()?;
    Some(clean::one_line(&title).into_owned())
}

/// Appends the id of an item, or nothing for one that has its page to itself.
#[inline]
pub(crate) fn write(kind: Kind, name: &str, parent: Option<(Kind, &str)>, out: &mut String) {
    match parent {
        Some((Kind::Variant, variant)) if kind == Kind::Variant => {
            out.extend(["variant.", variant])
        }
        Some((Kind::Variant, variant)) => out.extend(["variant.", variant, ".field.", name]),
        Some(_) => out.extend([kind.word(), ".", name]),
        None if kind == Kind::Import => out.extend(["reexport.", name]),
        None => {}
    }
}

/// The member that an anchor names.
pub(crate) fn parse(anchor: &str) -> Option<LinkedMember<'_>> {
    let (impl_key, id) = match anchor.rsplit_once('/') {
        Some((impl_key, id)) => (Some(impl_key), id),
        None => (None, anchor),
    };
    let mut parts = id.rsplit('.');
    let name = without_repeat(parts.next()?);
    let (kind, variant) = match (parts.next()?, parts.next()) {
        ("field", Some(variant)) => (Kind::Field, Some(variant)),
        (word, _) => (Kind::from_word(word)?, None),
    };
    Some(LinkedMember { kind, name, variant, impl_key })
}

/// Rustdoc adds `-1`, `-2` and so on to a member's id that it has used already.
pub(crate) fn without_repeat(id: &str) -> &str {
    id.split_once('-').map_or(id, |(first, _)| first)
}

/// Whether an impl's id on a page is this one, or a repeat of it.
pub(crate) fn is_same_id(on_page: &str, id: &str) -> bool {
    on_page.strip_prefix(id).is_some_and(|rest| rest.is_empty() || rest.parse::<i32>().is_ok())
}

/// The name that an impl's id starts with: the trait's, or the type's if there is no trait.
pub(crate) fn first_name_in_impl(id: &str) -> Option<&str> {
    let words = id.split(|letter| !unicode_ident::is_xid_continue(letter));
    words.filter(|word| !word.is_empty()).nth(1)
}

/// The trait in an id such as `impl-From%3Cu8%3E-for-Escape`.
pub(crate) fn trait_in_impl(id: &str) -> Option<String> {
    let (implemented, _) = id.strip_prefix(IMPL_START)?.split_once(IMPL_FOR)?;
    let decoded = percent_encoding::percent_decode_str(implemented).decode_utf8().ok()?;
    let name = decoded.split(['<', '(']).next()?;
    (clean::name(name) == name).then(|| name.to_owned())
}
