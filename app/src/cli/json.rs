//! A value as one line of JSON on standard output.

use std::io::{self, Write};

use serde::Serialize;

use super::line::is_active;

pub fn print(value: &impl Serialize) -> io::Result<()> {
    let mut line = escape_active(serde_json::to_string(value)?);
    line.push('\n');
    let mut out = io::stdout().lock();
    out.write_all(line.as_bytes())?;
    out.flush()
}

/// JSON itself escapes only the first 32 control characters, and a query or a path may hold others.
fn escape_active(json: String) -> String {
    // Unlike `all`, a fold has no early exit and so is vectorised.
    let is_plain = json.bytes().fold(true, |all, byte| all & (byte < 0x7f));
    if is_plain || !json.contains(is_active) {
        return json;
    }
    let escaped = |letter| match is_active(letter) {
        true => format!("\\u{:04x}", u32::from(letter)),
        false => letter.to_string(),
    };
    json.chars().map(escaped).collect()
}
