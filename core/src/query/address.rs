//! The address of a page of docs: a URL, or a path to a file.

use url::Url;

use super::pasted::link_destination;
use crate::document::link::decode;
use crate::formats::{Reader, Release, readers};

#[derive(Debug)]
pub(crate) struct Address {
    /// What the page may be, relative to a bundle's root, the likeliest first.
    pub pages: Vec<String>,
    pub anchor: Option<String>,
    pub release: Option<Release>,
    /// What `?search=` asks for, with any `filter-crate` as a filter.
    pub(super) search: Option<String>,
}

/// The folders that cargo and rustup put docs in.
const DOC_FOLDERS: [&str; 2] = ["doc", "html"];
/// No item lies deeper than this below the root of its docs.
const DEEPEST_PAGE: usize = 16;

impl Address {
    pub(super) fn parse(text: &str) -> Option<Self> {
        if !text.contains('/') && !text.contains(".html") {
            return None;
        }
        let url = url_in(text)?;
        let pages = match readers().find_map(|reader| reader.online_page(&url)) {
            Some(page) => vec![page],
            None => pages_below_unknown_root(&decode(url.path())),
        };
        let (anchor, release) = (url.fragment().map(str::to_owned), Release::at(url.as_str()));
        Some(Self { pages, anchor, release, search: search_in(&url) })
    }

    /// The item by its path, for a page that the loaded docs have elsewhere or under another kind.
    /// The member that the anchor names comes before the page's own item.
    pub(super) fn queries(&self) -> Vec<String> {
        let by_reader = |reader: &dyn Reader| {
            let item = reader.parse_page(self.pages.first()?)?;
            let kind = *item.kinds.first()?;
            let path = if kind.is_built_in() || item.scope.is_empty() {
                item.name.to_owned()
            } else {
                format!("{}::{}", item.scope, item.name)
            };
            let mut queries = Vec::new();
            if let Some(member) = self.anchor.as_ref().and_then(|it| reader.parse_anchor(it)) {
                queries.push(format!("\"{path}::{}\"", decode(member.name)));
            }
            queries.push(format!("{kind}:\"{path}\""));
            Some(queries)
        };
        readers().find_map(by_reader).unwrap_or_default()
    }
}

/// The text as a URL, if it is one or is the path of a page.
fn url_in(text: &str) -> Option<Url> {
    let text = link_destination(text).unwrap_or(text);
    let text = text.trim_end_matches(['.', ',', ';']).trim_matches(['<', '>', '`', '"']);
    if ["https://", "http://", "file:/"].iter().any(|scheme| text.starts_with(scheme)) {
        return Url::parse(text).ok();
    }
    let path = text.split(['#', '?']).next()?;
    if path.contains(char::is_whitespace) && !path.starts_with('/') && !path.contains(":\\") {
        return None;
    }
    // Browsers hide the scheme.
    if let Ok(url) = Url::parse(&format!("https://{text}"))
        && readers().any(|reader| reader.online_page(&url).is_some())
    {
        return Some(url);
    }
    // `page.html` alone is a field or a method.
    let is_page = path.ends_with(".html") && (path.contains(['/', '\\']) || is_page_of_item(path));
    if is_page { Url::parse(&format!("file:///{text}")).ok() } else { None }
}

fn is_page_of_item(file: &str) -> bool {
    readers().any(|reader| reader.parse_page(&format!("/{file}")).is_some())
}

/// Each end of the path may be the page, and the likeliest starts below a folder of docs.
fn pages_below_unknown_root(path: &str) -> Vec<String> {
    let parts: Vec<&str> = path.trim_start_matches('/').split('/').collect();
    if let [file] = parts[..] {
        // Without a slash, it would be taken for a crate's folder.
        return vec![format!("/{file}")];
    }
    let mut starts: Vec<usize> = (parts.len().saturating_sub(DEEPEST_PAGE)..parts.len()).collect();
    starts.sort_by_key(|&start| start == 0 || !DOC_FOLDERS.contains(&parts[start - 1]));
    starts.into_iter().map(|start| parts[start..].join("/")).collect()
}

fn search_in(url: &Url) -> Option<String> {
    let value = |wanted: &str| {
        let (_, value) =
            url.query_pairs().find(|(key, value)| key == wanted && !value.is_empty())?;
        Some(value.into_owned())
    };
    let search = value("search")?;
    Some(match value("filter-crate") {
        Some(name) => format!("in:{name} {search}"),
        None => search,
    })
}
