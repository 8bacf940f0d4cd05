//! Answers and bundles as data. Outside programs rely on these fields: add to them, never rename.

use std::borrow::Cow;
use std::time::Instant;

use ferrodex_core::{Answer, Bundle, Hit, ItemId, Library, TabKind};
use serde::Serialize;

/// An answer's hits, which the wire rows borrow their text from.
pub struct AnswerHits {
    others: Vec<Hit>,
    in_args: Vec<Hit>,
    returned: Vec<Hit>,
}

impl AnswerHits {
    pub fn of(answer: &Answer) -> Self {
        // The first tab fills `others`, whichever kind of tab that is.
        let of_later_tab = |kind| match answer.tabs().iter().skip(1).find(|it| it.kind() == kind) {
            Some(tab) => tab.hits().collect(),
            None => Vec::new(),
        };
        Self {
            others: answer.tabs().first().map(|tab| tab.hits().collect()).unwrap_or_default(),
            in_args: of_later_tab(TabKind::Parameters),
            returned: of_later_tab(TabKind::Returns),
        }
    }
}

#[derive(Serialize)]
pub struct WireAnswer<'a> {
    query: &'a str,
    error: Option<&'a str>,
    correction: Option<&'a str>,
    pub notices: Vec<String>,
    micros: u128,
    others: Vec<WireHit<'a>>,
    in_args: Vec<WireHit<'a>>,
    returned: Vec<WireHit<'a>>,
}

impl<'a> WireAnswer<'a> {
    /// `started` is when the search began: `micros` covers it and producing every hit's fields.
    pub fn new(answer: &'a Answer, hits: &'a AnswerHits, explain: bool, started: Instant) -> Self {
        let rows = |hits: &'a [Hit]| hits.iter().map(|hit| WireHit::new(hit, explain)).collect();
        Self {
            query: answer.query(),
            error: answer.error().map(|error| error.message()),
            correction: answer.correction(),
            notices: answer.notices().to_vec(),
            others: rows(&hits.others),
            in_args: rows(&hits.in_args),
            returned: rows(&hits.returned),
            // Last, so that the rows above are counted.
            micros: started.elapsed().as_micros(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct WireHit<'a> {
    id: ItemId,
    path: &'a str,
    name: &'a str,
    kind: &'a str,
    language: &'a str,
    /// Between `path` and `name`, for an entry of another language.
    #[serde(skip_serializing_if = "Option::is_none")]
    separator: Option<&'a str>,
    guide: Option<&'a str>,
    #[serde(rename = "crate")]
    crate_name: &'a str,
    version: Option<&'a str>,
    alias: Option<&'a str>,
    #[serde(rename = "impl")]
    impl_header: Option<String>,
    near: bool,
    reason: Option<&'a str>,
    deprecated: bool,
    unstable: bool,
    features: Vec<&'a str>,
    left_project: bool,
    desc: &'a str,
    snippet: Option<String>,
    signature: Option<&'a str>,
    url: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explain: Option<String>,
}

impl<'a> WireHit<'a> {
    pub(super) fn new(hit: &'a Hit, explain: bool) -> Self {
        Self {
            id: hit.id(),
            path: hit.path(),
            name: hit.name(),
            kind: hit.label(),
            language: hit.language(),
            separator: hit.other_language().map(|_| hit.separator()),
            guide: hit.guide(),
            crate_name: hit.crate_name(),
            version: hit.crate_version(),
            alias: hit.alias(),
            impl_header: hit.impl_header(),
            near: hit.is_near(),
            reason: hit.reason(),
            deprecated: hit.is_deprecated(),
            unstable: hit.is_unstable(),
            features: hit.features(),
            left_project: hit.has_left_project(),
            desc: hit.description(),
            snippet: hit.snippet().map(|snippet| snippet.text().to_owned()),
            signature: hit.signature(),
            url: hit.url(),
            explain: explain.then(|| hit.explain()),
        }
    }
}

#[derive(Serialize)]
pub struct WireLibrary<'a> {
    items: usize,
    bundles: Vec<WireBundle<'a>>,
}

#[derive(Serialize)]
struct WireBundle<'a> {
    path: Cow<'a, str>,
    format: String,
    rustdoc_version: Option<&'a str>,
    items: usize,
    crates: Vec<WireCrate<'a>>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct WireCrate<'a> {
    name: &'a str,
    version: Option<&'a str>,
    items: usize,
}

impl<'a> WireBundle<'a> {
    fn new(bundle: &'a Bundle) -> Self {
        let crates = bundle.crates().iter().map(|info| WireCrate {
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

impl<'a> WireLibrary<'a> {
    pub fn new(library: &'a Library) -> Self {
        let bundles = library.bundles().iter().map(WireBundle::new).collect();
        Self { items: library.item_count(), bundles }
    }
}
