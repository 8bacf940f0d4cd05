//! All that knows mdBook's tags and classes.
//!
//! | File | The question that it answers |
//! | --- | --- |
//! | `pieces` | Where are the tags, and what is the text between them? |
//! | `toc` | What is the book called, and which chapters has it? |
//! | `outline` | Which headings has a page? |
//! | `findings` | What does one section define, list, quote and link to? |
//! | `passage` | What is its whole text? |
//! | `dialect` | What do the classes mean to a reader? |

pub(super) mod dialect;
pub(super) mod findings;
pub(super) mod outline;
pub(super) mod passage;
mod pieces;
pub(super) mod toc;
