//! A stored document as text: JSON whose first field is the format version.

use serde::{Deserialize, Serialize};

use super::StoredFile;

/// Raise this whenever a stored file gains a field or changes one, and keep reading the old form.
const VERSION: u64 = 1;

pub fn print(document: &impl StoredFile) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Versioned<'a, D> {
        version: u64,
        #[serde(flatten)]
        document: &'a D,
    }
    Ok(serde_json::to_string_pretty(&Versioned { version: VERSION, document })? + "\n")
}

/// The error completes a sentence that starts with the file's name.
pub fn parse<D: StoredFile>(bytes: &[u8]) -> Result<D, String> {
    let damaged = |error: serde_json::Error| format!("is damaged ({error})");
    let text = decode(bytes).ok_or("is damaged (it is not UTF-8 or UTF-16 text)")?;
    let mut fields: serde_json::Map<_, _> = serde_json::from_str(&text).map_err(damaged)?;
    match fields.remove("version").and_then(|version| version.as_u64()) {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => {
            return Err(format!("is from a newer Ferrodex (format {newer}, not {VERSION})"));
        }
        _ => return Err(format!("is damaged (it lacks `\"version\": {VERSION}`)")),
    }
    let read = |fields| <D as Deserialize>::deserialize(serde_json::Value::Object(fields));
    read(fields.clone()).map_err(|error| {
        // Every field is optional, so the one at fault also fails on its own.
        let mut alone = fields.into_iter().map(|field| (field.0.clone(), [field]));
        match alone.find_map(|(name, field)| read(field.into_iter().collect()).err().map(|_| name))
        {
            Some(name) => format!("is damaged (in `{name}`: {error})"),
            None => damaged(error),
        }
    })
}

/// Windows editors add a byte-order mark, and PowerShell writes UTF-16.
fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, []) = bytes.as_chunks() else { return None };
        char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).collect()
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8(rest.to_vec()).ok(),
    }
}
