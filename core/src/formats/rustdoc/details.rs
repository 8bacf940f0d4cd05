//! The full docs of an item that has no HTML page, kept as one string in [`crate::model::Entry::details`].

use serde::{Deserialize, Serialize};

/// Unlike other text in the model, `declaration` and `markdown` may hold line feeds and tabs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Details {
    /// Rust source without bodies, such as `pub fn push(&mut self, value: T)`.
    #[serde(rename = "d")]
    pub declaration: String,
    #[serde(rename = "m", skip_serializing_if = "String::is_empty")]
    pub markdown: String,
    /// A whole notice, such as `Deprecated since 0.2.0: take the west tour`.
    #[serde(rename = "x", skip_serializing_if = "Option::is_none")]
    pub deprecation: Option<String>,
    /// The feature that an unstable item needs.
    #[serde(rename = "u", skip_serializing_if = "Option::is_none")]
    pub unstable: Option<String>,
    /// The release that made the item stable.
    #[serde(rename = "v", skip_serializing_if = "Option::is_none")]
    pub since: Option<String>,
    /// Each link's target as the Markdown spells it, and its page relative to a bundle's root,
    /// with any `#anchor`.
    #[serde(rename = "l", skip_serializing_if = "Vec::is_empty")]
    pub links: Vec<(String, String)>,
    /// Where each name of an item starts in the declaration, and that item's page, in order.
    #[serde(rename = "n", skip_serializing_if = "Vec::is_empty")]
    pub names: Vec<(usize, String)>,
    /// A sentence for each platform or crate feature that it needs, with code between backticks.
    #[serde(rename = "c", skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<String>,
    /// The source file and line.
    #[serde(rename = "s", skip_serializing_if = "Option::is_none")]
    pub source: Option<(String, u32)>,
    /// The line in that file on which the item ends.
    #[serde(rename = "e")]
    pub last_line: u32,
}

impl Details {
    pub fn encode(&self) -> String {
        serde_json::to_string(self).expect("strings and numbers always serialise")
    }

    /// Gives `None` for the empty text of an item that has no details.
    pub fn decode(text: &str) -> Option<Details> {
        serde_json::from_str(text).ok()
    }
}
