//! A stored file as text: a JSON object whose first field is the format version.

use std::io;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::StoredFile;

/// A file's fields, less `version`.
pub type Fields = serde_json::Map<String, Value>;

/// Rewrites the fields of one format as those of the next.
pub type Migration = fn(Fields) -> serde_json::Result<Fields>;

/// Why a file gave no value. Each text completes a sentence that starts with the file's name.
pub enum Unusable {
    Unreadable(io::Error),
    Newer(String),
    Damaged(String),
}

/// What was understood of a file, and what was not.
#[derive(Default)]
pub struct Parsed<D> {
    pub value: D,
    /// These are written back as they came, so that a typing mistake can still be mended.
    rejected: Vec<RejectedField>,
}

struct RejectedField {
    name: String,
    value: Value,
    cause: serde_json::Error,
}

pub fn parse<D: StoredFile>(bytes: &[u8]) -> Result<Parsed<D>, Unusable> {
    let text = decode(bytes).ok_or_else(|| damaged("it is not UTF-8 or UTF-16 text"))?;
    let mut fields: Fields = serde_json::from_str(&text).map_err(damaged)?;
    let current = version_of::<D>();
    let version = match fields.remove("version").as_ref().and_then(whole_number) {
        Some(newer) if newer > current => {
            let cause = format!("is from a newer Ferrodex (format {newer}, not {current})");
            return Err(Unusable::Newer(cause));
        }
        Some(version @ 1..) => version,
        _ => return Err(damaged("it lacks a format `version`, a whole number from 1 up")),
    };
    for migrate in D::MIGRATIONS.iter().skip(version as usize - 1) {
        fields = migrate(fields).map_err(damaged)?;
    }
    if let Ok(value) = read(&fields) {
        return Ok(Parsed { value, rejected: Vec::new() });
    }
    let rejected = take_rejected::<D>(&mut fields);
    match rejected.first() {
        Some(field) if !D::HAS_INDEPENDENT_FIELDS => {
            Err(damaged(format!("in `{}`: {}", field.name, field.cause)))
        }
        _ => Ok(Parsed { value: read(&fields).map_err(damaged)?, rejected }),
    }
}

impl<D: StoredFile> Parsed<D> {
    /// A rejected field is given up only when `value` sets that very field anew.
    pub fn set_value(&mut self, value: D) -> serde_json::Result<()> {
        let (old, new) = (fields_of(&self.value)?, fields_of(&value)?);
        self.rejected.retain(|field| old.get(&field.name) == new.get(&field.name));
        self.value = value;
        Ok(())
    }

    pub fn to_text(&self) -> serde_json::Result<String> {
        if self.rejected.is_empty() {
            return with_version(version_of::<D>(), &self.value);
        }
        let mut fields = fields_of(&self.value)?;
        for field in &self.rejected {
            fields.insert(field.name.clone(), field.value.clone());
        }
        with_version(version_of::<D>(), &fields)
    }

    /// Names the rejected fields, if there are any.
    pub fn complaint(&self) -> Option<String> {
        let describe = |field: &RejectedField| {
            // Serde's words for an unknown field go on to list every known one.
            let cause = field.cause.to_string();
            let cause = if cause.starts_with("unknown field") { "no such key" } else { &cause };
            format!("`{}` is ignored ({cause})", field.name)
        };
        let parts: Vec<String> = self.rejected.iter().map(describe).collect();
        (!parts.is_empty()).then(|| parts.join("; "))
    }
}

pub fn fields_of(value: &impl Serialize) -> serde_json::Result<Fields> {
    serde_json::from_value(serde_json::to_value(value)?)
}

fn version_of<D: StoredFile>() -> u64 {
    D::MIGRATIONS.len() as u64 + 1
}

/// Tools that rewrite JSON may turn `1` into `1.0` or `"1"`, which must not cost the whole file.
fn whole_number(value: &Value) -> Option<u64> {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok())?;
    (number.fract() == 0.0).then_some(number as u64)
}

fn damaged(cause: impl std::fmt::Display) -> Unusable {
    Unusable::Damaged(format!("is damaged ({cause})"))
}

fn read<D: StoredFile>(fields: &Fields) -> serde_json::Result<D> {
    <D as Deserialize>::deserialize(fields)
}

/// Every field has a default, so one that is at fault also fails when it is read alone.
fn take_rejected<D: StoredFile>(fields: &mut Fields) -> Vec<RejectedField> {
    let mut rejected = Vec::new();
    for (name, value) in std::mem::take(fields) {
        match read::<D>(&Fields::from_iter([(name.clone(), value.clone())])) {
            Ok(_) => _ = fields.insert(name, value),
            Err(cause) => rejected.push(RejectedField { name, value, cause }),
        }
    }
    rejected
}

fn with_version(version: u64, contents: &impl Serialize) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Versioned<'a, D> {
        version: u64,
        #[serde(flatten)]
        contents: &'a D,
    }
    Ok(serde_json::to_string_pretty(&Versioned { version, contents })? + "\n")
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
