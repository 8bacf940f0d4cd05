//! A summary is one line of plain text in which [`CODE_MARK`] stands on both sides of code.

pub(crate) const CODE_MARK: char = '\u{1}';

/// Cuts a summary to `length` bytes, and closes any code span that this leaves open.
pub(crate) fn truncate(summary: &mut String, length: usize) {
    summary.truncate(length);
    if summary.matches(CODE_MARK).count() % 2 == 1 {
        summary.push(CODE_MARK);
    }
}

/// Cuts a summary that is longer than `longest` bytes, between words where it can.
pub(crate) fn shortened(mut whole: String, longest: usize) -> String {
    if whole.len() > longest {
        let room = whole.floor_char_boundary(longest);
        let end = whole[..room].rfind(' ').filter(|&space| space > longest / 2).unwrap_or(room);
        truncate(&mut whole, end);
        whole.push('…');
    }
    whole
}
