//! Turns the program's arguments into a request for the window.

use std::path::{Path, PathBuf};

use super::{dash_url, given_path};
use crate::platform::instance::Request;

/// What `ferrodex [PATH...] [--query TEXT]` was given. Every launch shows the window.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    /// Docs to add, and what editors' Dash and Zeal plug-ins pass.
    pub paths: Vec<PathBuf>,
    pub query: Option<String>,
}

impl Launch {
    /// For Zeal, whatever is no URL is a query.
    pub fn of_zeal(arguments: Vec<PathBuf>, query: Option<String>) -> Self {
        let (paths, others): (Vec<_>, Vec<_>) = arguments.into_iter().partition(|it| it.exists());
        let text = |argument: &PathBuf| {
            let text = argument.to_string_lossy();
            dash_url::query(&text).unwrap_or_else(|| dash_url::decoded(&text))
        };
        let words = Vec::from_iter(others.iter().map(text)).join(" ");
        Self { paths, query: query.or((!others.is_empty()).then_some(words)) }
    }

    pub fn into_request(self) -> Request {
        let folder = std::env::current_dir().ok().map(PathBuf::into_os_string);
        let activation_token = std::env::var("XDG_ACTIVATION_TOKEN").ok();
        let mut request =
            Request { paths: Vec::new(), query: self.query, folder, activation_token };
        for path in self.paths {
            match query_in(&path) {
                Some(query) => request.query = request.query.or(Some(query)),
                None => request.paths.push(given_path::passed(&path).into()),
            }
        }
        request
    }
}

/// A Dash URL, `rust:HashMap` or `Vec::push`, unless a file has that name.
fn query_in(argument: &Path) -> Option<String> {
    let text = argument.to_str().filter(|_| !argument.exists())?;
    let has_keywords = || {
        let (keywords, rest) = text.split_once(':')?;
        let is_keyword = |letter: char| letter.is_alphanumeric() || "_-+,".contains(letter);
        // What is left out here is a URL, or starts with a Windows drive.
        Some(keywords.chars().all(is_keyword) && !rest.starts_with(['/', '\\']))
    };
    dash_url::query(text).or_else(|| has_keywords()?.then(|| dash_url::decoded(text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn request(arguments: &[&str]) -> Request {
        Launch { paths: arguments.iter().map(PathBuf::from).collect(), query: None }.into_request()
    }

    #[test]
    fn other_arguments_become_absolute_paths() {
        let dropped = std::path::absolute("my docs").unwrap();
        let url = url::Url::from_file_path(&dropped).unwrap();
        let request = request(&["dashboard/doc", "dash://len", url.as_str()]);
        assert_eq!(request.paths, [std::path::absolute("dashboard/doc").unwrap(), dropped]);
        assert_eq!(request.query.as_deref(), Some("len"));
    }

    #[test]
    fn keywords_before_a_colon_make_a_query() {
        for query in ["rust:HashMap", "rust,cargo:Vec::push", "Vec::push", "c:printf"] {
            let request = request(&[query]);
            assert_eq!((request.query.as_deref(), request.paths.len()), (Some(query), 0));
        }
        for path in [r"C:\docs", "docs/a:b"] {
            assert_eq!(request(&[path]).query, None);
        }
    }

    #[cfg(unix)]
    #[test]
    fn for_zeal_all_is_a_query_but_an_existing_path() {
        let folder = tempfile::TempDir::with_prefix("rust:").unwrap();
        let launch =
            Launch::of_zeal(vec!["remove".into(), folder.path().into(), "%26str".into()], None);
        assert_eq!(launch.query.as_deref(), Some("remove &str"));
        assert_eq!(launch.into_request().paths, [folder.path()]);
    }
}
