//! The tools as clients are told of them, and their arguments.

use std::num::NonZeroUsize;

use rmcp::model::{JsonObject, Tool, ToolAnnotations};
use serde::Deserialize;
use serde_json::{Value, json};

pub const USUAL_ROWS: usize = 10;
pub const MOST_ROWS: usize = 200;

pub struct Call {
    pub tool: ToolName,
    pub arguments: Arguments,
}

#[derive(Clone, Copy)]
pub enum ToolName {
    Search,
    Show,
    ListDocs,
}

/// Those of all tools. Each ignores the ones that it has no use for.
#[derive(Deserialize)]
pub struct Arguments {
    pub query: Option<String>,
    pub id: Option<String>,
    #[serde(rename = "crate")]
    pub only_crate: Option<String>,
    pub limit: Option<NonZeroUsize>,
    pub detail: Option<Detail>,
    pub page: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Detail {
    Brief,
    Docs,
    All,
    Source,
}

impl Call {
    /// `None` for an unknown tool. Bad arguments are the tool's own failure, which a model can mend.
    pub fn read(name: &str, arguments: JsonObject) -> Option<Result<Self, String>> {
        let tool = match name {
            "search" => ToolName::Search,
            "show" => ToolName::Show,
            "list_docs" => ToolName::ListDocs,
            _ => return None,
        };
        Some(match serde_json::from_value(Value::Object(arguments)) {
            Ok(arguments) => Ok(Self { tool, arguments }),
            Err(error) => Err(format!("The arguments cannot be read: {error}.")),
        })
    }
}

pub fn all() -> Vec<Tool> {
    let text = |description: &str| json!({"type": "string", "description": description});
    let only_crate = text("Only results from this crate.");
    let page =
        json!({"type": "integer", "minimum": 1, "description": "The page of a long answer."});
    let search = json!({
        "query": text("A name (`HashMap`), a path (`tokio::spawn`), a signature \
            (`Vec<u8> -> String`), `impl Trait for`, a question in plain words, an error code or \
            message, a lint, or a cargo feature."),
        "crate": only_crate,
        "limit": {"type": "integer", "minimum": 1, "maximum": MOST_ROWS, "default": USUAL_ROWS},
        "page": page,
    });
    let show = json!({
        "query": text("The item's path, such as `serde_json::Value::as_str`, or a crate's name."),
        "id": text("In place of a query: an id that `search` gave."),
        "crate": only_crate,
        "detail": {
            "type": "string",
            "enum": ["brief", "docs", "all", "source"],
            "default": "docs",
            "description": "brief: the declaration and first paragraph. docs: the whole docs, \
                with members and impls in short. all: with those in full. source: its code.",
        },
        "page": page,
    });
    vec![
        tool("search", "Finds items and sections of books, the best first.", search, &["query"]),
        tool("show", "Reads the docs or the source of one item, crate or section.", show, &[]),
        tool(
            "list_docs",
            "Lists the loaded crates and books with their versions.",
            json!({"page": page}),
            &[],
        ),
    ]
}

fn tool(name: &'static str, purpose: &'static str, properties: Value, required: &[&str]) -> Tool {
    let schema =
        [("type", json!("object")), ("properties", properties), ("required", json!(required))];
    let schema: JsonObject =
        schema.into_iter().map(|(key, value)| (key.to_owned(), value)).collect();
    let hints = ToolAnnotations::new().read_only(true).idempotent(true).open_world(false);
    Tool::new(name, purpose, schema).with_annotations(hints)
}
