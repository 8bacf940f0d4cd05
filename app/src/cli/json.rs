//! Answers and bundles as JSON. Outside programs rely on these fields: add to them, never rename.

use std::borrow::Cow;
use std::io::{self, Write};
use std::time::Instant;

use ferrodex_core::{Answer, Bundle, Hit, Library, SearchOptions};
use serde::Serialize;

use super::line::is_active;

#[derive(Serialize)]
struct Reply<'a> {
    query: &'a str,
    error: Option<&'a str>,
    correction: Option<&'a str>,
    notices: &'a [String],
    micros: u128,
    others: Vec<Row<'a>>,
    in_args: Vec<Row<'a>>,
    returned: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    path: &'a str,
    name: &'a str,
    kind: &'static str,
    #[serde(rename = "crate")]
    crate_name: &'a str,
    version: Option<&'a str>,
    alias: Option<&'a str>,
    near: bool,
    reason: Option<&'a str>,
    deprecated: bool,
    unstable: bool,
    desc: &'a str,
    signature: Option<&'a str>,
    url: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explain: Option<String>,
}

impl<'a> Row<'a> {
    fn new(hit: &'a Hit, explain: bool) -> Self {
        Self {
            path: hit.path(),
            name: hit.name(),
            kind: hit.kind().word(),
            crate_name: hit.crate_name(),
            version: hit.crate_version(),
            alias: hit.alias(),
            near: hit.is_near(),
            reason: hit.reason(),
            deprecated: hit.is_deprecated(),
            unstable: hit.is_unstable(),
            desc: hit.description(),
            signature: hit.signature(),
            url: hit.url(),
            explain: explain.then(|| hit.explain()),
        }
    }
}

/// Searches and prints the answer. The search is made here because `micros` has to cover it
/// together with producing every field of every hit.
pub fn search_and_print(
    library: &Library,
    query: &str,
    options: &SearchOptions,
    explain: bool,
) -> io::Result<Answer> {
    let start = Instant::now();
    let answer = library.search(query, options);
    let hits: [Vec<Hit>; 3] = std::array::from_fn(|at| {
        answer.tabs().get(at).map(|tab| tab.hits().collect()).unwrap_or_default()
    });
    let [others, in_args, returned] =
        hits.each_ref().map(|hits| hits.iter().map(|hit| Row::new(hit, explain)).collect());
    let micros = start.elapsed().as_micros();
    print(&Reply {
        query,
        error: answer.error().map(|error| error.message()),
        correction: answer.correction(),
        notices: answer.notices(),
        micros,
        others,
        in_args,
        returned,
    })?;
    Ok(answer)
}

#[derive(Serialize)]
struct Info<'a> {
    items: usize,
    bundles: Vec<BundleInfo<'a>>,
}

#[derive(Serialize)]
struct BundleInfo<'a> {
    path: Cow<'a, str>,
    format: String,
    rustdoc_version: Option<&'a str>,
    items: usize,
    crates: Vec<CrateInfo<'a>>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct CrateInfo<'a> {
    name: &'a str,
    version: Option<&'a str>,
    items: usize,
}

impl<'a> BundleInfo<'a> {
    fn new(bundle: &'a Bundle) -> Self {
        let crates = bundle.crates().iter().map(|info| CrateInfo {
            name: info.name(),
            version: info.version(),
            items: info.item_count(),
        });
        Self {
            path: bundle.source().path().to_string_lossy(),
            format: bundle.source().format().to_string(),
            rustdoc_version: bundle.rustdoc_version(),
            items: bundle.item_count(),
            crates: crates.collect(),
            warnings: bundle.warnings(),
        }
    }
}

pub fn print_info(library: &Library) -> io::Result<()> {
    let bundles = library.bundles().iter().map(BundleInfo::new).collect();
    print(&Info { items: library.item_count(), bundles })
}

fn print(value: &impl Serialize) -> io::Result<()> {
    let mut line = escape_active(serde_json::to_string(value)?);
    line.push('\n');
    let mut out = io::stdout().lock();
    out.write_all(line.as_bytes())?;
    out.flush()
}

/// JSON itself escapes only the first 32 control characters, and a query or a path may hold others.
fn escape_active(json: String) -> String {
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
