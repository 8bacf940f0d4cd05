//! Programs may move and share every public type between threads, so none may lose that.

use ferrodex_core::preview::*;
use ferrodex_core::*;

/// A type that is not fails the build.
fn name_of<T: Send + Sync>() -> &'static str {
    std::any::type_name::<T>().rsplit("::").next().unwrap()
}

macro_rules! names_of {
    ($($ty:ty)*) => { [$(name_of::<$ty>()),*] };
}

#[test]
fn every_public_type_is_send_and_sync() {
    let checked = names_of! {
        Answer Bundle Category CrateInfo Error ErrorKind Format History Hit ItemId Kind Library
        Loader Progress Project QueryError SearchOptions Snippet Source Tab TabKind
        DocsStatus FeaturesOff
        Aside Block Content Document Link MemberGroup Note NoteKind Span Style Token
        Group Image Listing Marks Member Section SectionKind SourceCode Target
        LockedPackage StaticFile
    };
    let fronts = [include_str!("../../src/lib.rs"), include_str!("../../src/preview/mod.rs")];
    let after = |start| fronts.into_iter().flat_map(move |source| source.split(start).skip(1));
    let exports = after("\npub use ").map(|rest| rest.split(';').next().unwrap());
    let defined = after("\npub struct ").map(|rest| rest.split(' ').next().unwrap());
    let exported: Vec<&str> = (exports.chain(defined))
        .flat_map(|names| names.split(|c: char| !c.is_alphanumeric()))
        .filter(|word| word.starts_with(char::is_uppercase) && *word != "Result")
        .collect();
    assert_eq!(exported.len(), checked.len(), "{exported:?}");
    for name in exported {
        assert!(checked.contains(&name), "`{name}` is public, so list it here");
    }
}
