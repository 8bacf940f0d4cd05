//! The script that lists the impls of one trait in the crates that do not define it.
//!
//! Its wrapping changes with the release, so only its strings and what follows each are looked at:
//!
//! | Release | A crate and an automatic impl |
//! | --- | --- |
//! | 1.63 | `implementors["a"] = [{"text":"impl …","synthetic":true,"types":["a::B"]}]` |
//! | up to 1.81 | `"a":[["impl …",1,["a::B"]]]` |
//! | later | `["a",[["impl …",1,["a::B"]]]]`, by 1.95 with another flag before the `1` |

/// The folders that hold these scripts, under the defining path of each trait. The second is older.
pub(crate) const FOLDERS: [&str; 2] = ["trait.impl", "implementors"];

const AFTER_CRATE: [&str; 3] = [",[[", ":[[", "] = "];
const AFTER_AUTOMATIC: [&str; 3] = [",0,1,[", ",1,[", ",\"synthetic\":true"];

pub(crate) enum Piece<'a> {
    /// The impls that follow are written in the crate of this name.
    Crate(&'a str),
    Impl {
        header: &'a str,
        is_automatic: bool,
    },
}

pub(crate) struct ImplScript<'a> {
    rest: &'a str,
    /// The last string that was read, without its escapes.
    string: String,
}

impl<'a> ImplScript<'a> {
    pub fn new(script: &'a str) -> Self {
        Self { rest: script, string: String::new() }
    }

    pub fn next_piece(&mut self) -> Option<Piece<'_>> {
        loop {
            self.read_string()?;
            let is_before = |texts: [&str; 3]| texts.iter().any(|it| self.rest.starts_with(it));
            let start = self.string.trim_start_matches("unsafe ");
            if start.starts_with("impl ") || start.starts_with("impl&") {
                let is_automatic = is_before(AFTER_AUTOMATIC);
                return Some(Piece::Impl { header: &self.string, is_automatic });
            } else if is_before(AFTER_CRATE) {
                return Some(Piece::Crate(&self.string));
            }
        }
    }

    fn read_string(&mut self) -> Option<()> {
        self.string.clear();
        let mut rest = &self.rest[memchr::memchr(b'"', self.rest.as_bytes())? + 1..];
        loop {
            let at = memchr::memchr2(b'"', b'\\', rest.as_bytes())?;
            self.string.push_str(&rest[..at]);
            if rest.as_bytes()[at] == b'"' {
                self.rest = &rest[at + 1..];
                return Some(());
            }
            let mut after = rest[at + 1..].chars();
            let escaped = after.next()?;
            self.string.push(if matches!(escaped, 'n' | 'r' | 't') { ' ' } else { escaped });
            rest = after.as_str();
        }
    }
}
