//! Rustdoc's page markup, from Rust 1.63 on. No class name, element id or tag pattern of rustdoc's
//! stands outside this folder: other code hands in a page's text and asks a question.
//!
//! | Module | Tells |
//! | --- | --- |
//! | [`anchors`] | What the ids of members and impl blocks are, and what they say |
//! | [`badges`] | Which platforms and features an item and its members need |
//! | [`head`] | What a page is about, and the versions of rustdoc and of the crate |
//! | [`sections`] | Which part of a page each member has, and in which impl block |
//! | [`doc_blocks`] | Whose docs a page holds, with their paragraphs, links and examples |
//! | [`opening`] | What the first prose of some docs is |
//! | [`passages`] | What some docs say under each heading, as plain text |
//! | [`example`] | Which words an example uses |
//! | [`module_page`] | Which items a module lists |
//! | [`reexports`] | Which `pub use` lines a module has, and where a redirect leads |
//! | [`declarations`] | Where an item, the impls of a trait and constants are declared |
//! | [`impl_script`] | Which impls of a trait the other crates have |
//! | [`linked_text`] | What a declaration says, and which items it names |
//! | [`source_page`] | What a source file says |
//! | [`static_links`] | Which style sheets and scripts a page from docs.rs names |
//! | [`fragment`] | What a summary's HTML says |
//! | [`item`] | One item's whole docs, for the preview |
//! | [`listing`] | Where each section, impl and member after those docs lies |
//! | [`headings`] | What those sections are called |
//! | [`row`] | What one such member or impl says |
//!
//! Only `item` and `row` tokenise HTML. The others search for bytes and give slices of the page, as every
//! page of a bundle may pass through them. Nothing here opens a file.

pub(super) mod anchors;
pub(super) mod badges;
pub(super) mod declarations;
mod dialect;
pub(super) mod doc_blocks;
pub(super) mod example;
pub(super) mod fragment;
pub(super) mod head;
pub(super) mod headings;
pub(super) mod impl_script;
pub(super) mod item;
pub(super) mod linked_text;
pub(super) mod listing;
pub(super) mod module_page;
pub(super) mod opening;
pub(super) mod passages;
pub(super) mod reexports;
pub(super) mod row;
mod search;
pub(super) mod sections;
pub(super) mod source_page;
pub(super) mod static_links;

pub(super) use self::dialect::page_context;

/// The id of the element that holds all but the sidebar.
const MAIN_CONTENT: &str = "main-content";
/// The class of the declaration of the item that a page is about.
const ITEM_DECLARATION: &str = "item-decl";
/// The class of an item's docs, and the end of the tag that opens them.
const DOC_BLOCK: &str = "docblock";
const DOC_BLOCK_START: &str = "class=\"docblock\">";
/// Ends an impl's id and begins its class. `<div class="impl-items">` has no id, so cannot match.
const IMPL_CLASS: &str = "\" class=\"impl";
/// The class of a `pre` that holds Rust.
const RUST_CODE: &str = "rust";
const ID_START: &str = " id=\"";

/// Whether the page was written to its end.
pub(super) fn is_whole(page: &str) -> bool {
    page.trim_end().ends_with("</html>")
}
