//! Turns the program's arguments into a request for the window, reading the `dash://` and
//! `dash-plugin://` URLs that editors' Dash and Zeal plug-ins pass.

use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use super::given_path;
use crate::platform::instance::Request;

/// What `ferrodex [PATH...] [--query TEXT]` was given. Every launch shows the window.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    /// Docs to add, and Dash URLs.
    pub paths: Vec<PathBuf>,
    pub query: Option<String>,
}

impl Launch {
    pub fn into_request(self) -> Request {
        let folder = std::env::current_dir().ok().map(PathBuf::into_os_string);
        let mut request = Request { paths: Vec::new(), query: self.query, folder };
        for path in self.paths {
            match path.to_str().and_then(dash_query) {
                Some(query) => request.query = request.query.or(Some(query)),
                None => request.paths.push(given_path::passed(&path).into()),
            }
        }
        request
    }
}

/// The query in a Dash URL. Its docset keywords name languages, so they are dropped.
fn dash_query(url: &str) -> Option<String> {
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().trim().to_owned();
    let (scheme, rest) = url.split_once(':')?;
    let rest = rest.trim_start_matches('/');
    match scheme.to_ascii_lowercase().as_str() {
        "dash" => Some(without_docsets(&decode(rest.trim_end_matches('/'))).to_owned()),
        "dash-plugin" => {
            let mut fields = rest.trim_start_matches('?').split('&');
            Some(
                fields
                    .find_map(|field| field.strip_prefix("query="))
                    .map(decode)
                    .unwrap_or_default(),
            )
        }
        _ => None,
    }
}

/// Strips the `rust,cargo:` of `rust,cargo:Vec::push`, but not a filter of ours such as `fn:`.
fn without_docsets(query: &str) -> &str {
    let Some((keywords, rest)) = query.split_once(':') else { return query };
    let is_keywords = keywords.chars().all(|c| c.is_alphanumeric() || "_-+,".contains(c));
    let is_filter =
        ferrodex_core::Kind::from_word(keywords).is_some() || matches!(keywords, "in" | "name");
    if is_keywords && !is_filter && !rest.starts_with(':') { rest } else { query }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dash_urls_give_their_query() {
        for (url, query) in [
            ("dash://push", "push"),
            ("dash:push", "push"),
            ("DASH://push/", "push"),
            ("dash://Vec::push", "Vec::push"),
            ("dash://rust:Vec::push", "Vec::push"),
            ("dash://rust,cargo%3AVec%3Cu8%3E%20-%3E%20String", "Vec<u8> -> String"),
            ("dash://macro:vec", "macro:vec"),
            ("dash-plugin://keys=rust,cargo&query=Vec%3A%3Apush", "Vec::push"),
            ("dash-plugin:query=%26str&keys=rust&prevent_activation=true", "&str"),
            ("dash-plugin://?keys=rust", ""),
        ] {
            assert_eq!(dash_query(url).as_deref(), Some(query), "{url}");
        }
    }

    #[test]
    fn other_arguments_become_absolute_paths() {
        let dropped = std::path::absolute("my docs").unwrap();
        let url = url::Url::from_file_path(&dropped).unwrap();
        let paths = vec!["dashboard/doc".into(), "dash://len".into(), url.as_str().into()];
        let request = Launch { paths, query: None }.into_request();
        assert_eq!(request.paths, [std::path::absolute("dashboard/doc").unwrap(), dropped]);
        assert_eq!(request.query.as_deref(), Some("len"));
    }
}
