//! The `dash://` and `dash-plugin://` URLs that editors' Dash and Zeal plug-ins pass.

use percent_encoding::percent_decode_str;

const FIELDS: [&str; 3] = ["keys=", "query=", "prevent_activation="];

/// The query, after any keywords and a colon. `None` for any other text.
pub fn query(url: &str) -> Option<String> {
    let Some((scheme, rest)) = url.split_once(':') else {
        return Some(decoded(url)).filter(|plain| plain.contains(':')).and_then(|it| query(&it));
    };
    let rest = rest.trim_start_matches('/');
    match (scheme.to_ascii_lowercase().as_str(), rest.strip_prefix('?')) {
        ("dash", None) => Some(decoded(rest.trim_end_matches('/'))),
        ("dash" | "dash-plugin", fields) => Some(of_fields(fields.unwrap_or(rest))),
        _ => None,
    }
}

pub fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().trim().to_owned()
}

/// Some plug-ins encode the `=` and `&` too, and some not even the query's own `&`. So a value ends
/// only where a known field begins.
fn of_fields(fields: &str) -> String {
    let is_wholly_encoded = !fields.contains('=');
    let fields = if is_wholly_encoded { decoded(fields) } else { fields.to_owned() };
    let fields = format!("&{fields}");
    let value = |name: &str| {
        let (_, rest) = fields.split_once(&format!("&{name}")).unwrap_or_default();
        let end = FIELDS.iter().filter_map(|next| rest.find(&format!("&{next}"))).min();
        decoded(&rest[..end.unwrap_or(rest.len())])
    };
    match (value("keys="), value("query=")) {
        (keys, query) if keys.is_empty() || query.is_empty() => query,
        (keys, query) => format!("{keys}:{query}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dash_urls_give_their_query() {
        for (url, wanted) in [
            ("dash://push", "push"),
            ("dash:push", "push"),
            ("DASH://push/", "push"),
            ("dash://Vec::push", "Vec::push"),
            ("dash://rust:Vec::push", "rust:Vec::push"),
            ("dash://rust,cargo%3AVec%3Cu8%3E%20-%3E%20String", "rust,cargo:Vec<u8> -> String"),
            ("dash://macro:vec", "macro:vec"),
            ("dash://?query=rust:len", "rust:len"),
            ("dash-plugin://keys=rust,cargo&query=Vec%3A%3Apush", "rust,cargo:Vec::push"),
            ("dash-plugin:query=%26str&keys=rust&prevent_activation=true", "rust:&str"),
            ("dash-plugin://query=&str&keys=", "&str"),
            ("dash-plugin://keys%3Drust%26query%3DHashMap", "rust:HashMap"),
            ("dash-plugin%3A%2F%2Fquery%3DHashMap", "HashMap"),
            ("dash-plugin://?keys=rust", ""),
        ] {
            assert_eq!(query(url).as_deref(), Some(wanted), "{url}");
        }
        assert_eq!(query("dashboard%20docs"), None);
    }
}
