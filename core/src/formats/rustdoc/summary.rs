//! The one form of a summary, whether it comes from a page or from JSON.

use crate::base::text::summary;

/// In bytes. Longer than rustdoc's 60, since the words of a summary are searched.
const LONGEST: usize = 400;

pub(super) fn shortened(whole: String) -> String {
    summary::shortened(whole, LONGEST)
}
