//! All that is known of the HTML in docsets, which any generator may have written.
//!
//! | File | Answers |
//! | --- | --- |
//! | `roles` | What is an element for? |
//! | `scanner`, `survey`, `opening` | Quickly and without a tree: which anchors and links has a page, and how do the docs at an anchor start? |
//! | `page` | From the parsed page: which nodes are the section at an anchor? |
//! | `blocks`, `passages` | What do those say, to a reader and to the text index? |

pub(super) mod blocks;
pub(super) mod opening;
pub(super) mod page;
pub(super) mod passages;
mod roles;
mod scanner;
pub(super) mod survey;
