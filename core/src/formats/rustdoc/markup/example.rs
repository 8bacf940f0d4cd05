//! A highlighted example of Rust code.

use super::RUST_CODE;

/// From within its opening tag to its end.
#[derive(Clone, Copy)]
pub(crate) struct Example<'a>(pub(super) &'a str);

impl<'a> Example<'a> {
    pub fn has_string_literal(self) -> bool {
        memchr::memmem::find(self.0.as_bytes(), b"\"string\">\"").is_some()
    }

    /// Each word outside tags, comments and strings, with all the text before and after it.
    pub fn identifiers(self) -> impl Iterator<Item = (&'a str, &'a str, &'a str)> {
        let code = self.0;
        let bytes = code.as_bytes();
        let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let past = move |from: usize, byte: u8| {
            memchr::memchr(byte, &bytes[from..]).map_or(bytes.len(), |at| from + at + 1)
        };
        let mut at = past(0, b'>');
        std::iter::from_fn(move || {
            loop {
                match bytes.get(at)? {
                    b'<' => {
                        let class = bytes[at..].strip_prefix(b"<span class=\"").unwrap_or_default();
                        let is_prose = [b"comm", b"stri", b"docc"]
                            .iter()
                            .any(|start| class.starts_with(*start));
                        at = past(at, b'>');
                        if is_prose {
                            at = past(at, b'>');
                        }
                    }
                    byte if in_word(byte) => {
                        let start = at;
                        at += bytes[at..].iter().take_while(|byte| in_word(byte)).count();
                        return Some((&code[..start], &code[start..at], &code[at..]));
                    }
                    _ => at += 1,
                }
            }
        })
    }
}

/// The tag that opens an example with these flags, such as `should_panic`.
pub(crate) fn opening_tag<'a>(flags: impl Iterator<Item = &'a str>) -> String {
    let classes: Vec<&str> = [RUST_CODE].into_iter().chain(flags).collect();
    format!("<pre class=\"{}\">", classes.join(" "))
}

/// The tag that opens code in another language.
pub(crate) fn opening_tag_for(language: &str) -> String {
    format!("<pre class=\"language-{language}\">")
}
