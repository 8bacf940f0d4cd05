//! Paths in the forms in which people paste them and desktops pass them.

use std::path::{Path, PathBuf};

use url::Url;

/// Makes an argument absolute. File managers pass `file:` URLs.
pub fn passed(path: &Path) -> PathBuf {
    let url = path.to_str().and_then(|text| Url::parse(text).ok());
    let from_url = url.filter(|url| url.scheme() == "file").and_then(|url| url.to_file_path().ok());
    from_url.or_else(|| std::path::absolute(path).ok()).unwrap_or_else(|| path.to_owned())
}

/// Also does what a shell would have done with quotes and `~`.
pub fn typed(text: &str) -> PathBuf {
    let unquoted =
        ['"', '\''].iter().find_map(|quote| text.strip_prefix(*quote)?.strip_suffix(*quote));
    let path = Path::new(unquoted.unwrap_or(text));
    let from_home = || Some(std::env::home_dir()?.join(path.strip_prefix("~").ok()?));
    from_home().unwrap_or_else(|| passed(path))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn pasted_paths_are_understood() {
        for text in ["/a b/#c", "\"/a b/#c\"", "'/a b/#c'", "file:///a%20b/%23c#method.push"] {
            assert_eq!(typed(text), PathBuf::from("/a b/#c"), "{text}");
        }
        assert_eq!(typed("~/docs"), std::env::home_dir().unwrap().join("docs"));
        assert_eq!(typed("~docs"), std::path::absolute("~docs").unwrap());
    }
}
