//! Standard output and standard error.

use std::fmt::{self, Write as _};
use std::io::{self, Write as _};

use anstyle::Style;

use super::line::{ERROR, Line, PLAIN, WARNING};

/// The columns of standard output, or `None` for a pipe or a file.
pub fn width() -> Option<usize> {
    terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0))
}

/// Writes to standard output, in colour where that is wanted.
pub fn print(lines: &[Line]) -> io::Result<()> {
    let mut text = String::new();
    for line in lines {
        let _ = writeln!(text, "{line}");
    }
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

pub fn print_text(text: &str) -> io::Result<()> {
    print(&Vec::from_iter(text.lines().map(|line| Line::new(PLAIN, line))))
}

/// Writes to standard error. There is nowhere left to report a failure of that.
pub fn tell(line: &Line) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

/// Writes over a line of `old_width` on standard error, and leaves the cursor at its start.
pub fn overwrite(text: &str, old_width: usize) {
    let _ = write!(io::stderr(), "{text:old_width$}\r");
}

pub fn warn(message: impl fmt::Display) {
    tell_labelled(WARNING.bold(), "warning: ", &message.to_string());
}

pub fn report(error: impl fmt::Display) {
    tell_labelled(ERROR, "error: ", &format!("{error:#}"));
}

fn tell_labelled(style: Style, label: &str, message: &str) {
    let mut start = Line::new(style, label);
    for line in message.lines() {
        tell(&std::mem::take(&mut start).padded(label.len()).with(PLAIN, line));
    }
}
