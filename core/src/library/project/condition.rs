//! What stands in a `cfg(…)`, and which cargo features would make it hold on this machine.

use std::env::consts;

use super::tokens::{Token, tokens};
use crate::base::limits;
use crate::library::source::cargo::is_host_triple;

/// Flags that are never set in the build of a dependency.
const UNSET: [&str; 6] = ["test", "doc", "docsrs", "doctest", "miri", "fuzzing"];

pub(super) type IsOn<'a> = &'a dyn Fn(&str) -> bool;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Condition {
    Feature(String),
    /// A fact about this machine.
    Known(bool),
    /// A flag that a build script or the user may set.
    Unknown,
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    pub fn parse(text: &str) -> Self {
        Self::of(&tokens(text), 0)
    }

    fn of(written: &[Token], depth: usize) -> Self {
        match *written.strip_suffix(&[Token::Sign(b',')]).unwrap_or(written) {
            [Token::Word("feature"), Token::Sign(b'='), Token::Text(name)] => {
                Self::Feature(name.to_owned())
            }
            [Token::Word(key), Token::Sign(b'='), Token::Text(value)] => {
                host_has(key, value).map_or(Self::Unknown, Self::Known)
            }
            [Token::Word(family @ ("unix" | "windows"))] => Self::Known(family == consts::FAMILY),
            [Token::Word(flag)] if flag == "false" || UNSET.contains(&flag) => Self::Known(false),
            [Token::Word(operator), Token::Group(_, inner)] if depth < limits::GATE_DEPTH => {
                let inner = tokens(inner);
                let parts = inner.split(|it| *it == Token::Sign(b',')).filter(|it| !it.is_empty());
                let parts = parts.map(|part| Self::of(part, depth + 1)).collect();
                match operator {
                    "all" => Self::All(parts),
                    "any" => Self::Any(parts),
                    "not" => Self::Not(Box::new(Self::All(parts))),
                    _ => Self::Unknown,
                }
            }
            _ => Self::Unknown,
        }
    }

    /// An unknown flag counts as unset.
    pub fn holds(&self, is_on: IsOn) -> bool {
        match self {
            Self::Feature(name) => is_on(name),
            Self::Known(holds) => *holds,
            Self::Unknown => false,
            Self::Not(inner) => !inner.holds(is_on),
            Self::All(parts) => parts.iter().all(|part| part.holds(is_on)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(is_on)),
        }
    }

    /// The fewest features to switch on; `None` if none would do. An unknown flag is taken to be
    /// set only where no feature can stand in for it.
    pub fn lacking(&self, is_on: IsOn) -> Option<Vec<&str>> {
        match self {
            Self::Feature(name) if !is_on(name) => Some(vec![name]),
            Self::Unknown => Some(Vec::new()),
            Self::All(parts) => {
                let each: Option<Vec<_>> = parts.iter().map(|part| part.lacking(is_on)).collect();
                Some(each?.concat())
            }
            Self::Any(parts) => {
                let ways = parts.iter().filter_map(|it| Some((it.lacking(is_on)?, it)));
                let best = ways.min_by_key(|(lacking, it)| (**it == Self::Unknown, lacking.len()));
                Some(best?.0)
            }
            _ => self.holds(is_on).then(Vec::new),
        }
    }

    pub fn features(&self) -> Vec<&str> {
        match self {
            Self::Feature(name) => vec![name],
            Self::Known(_) | Self::Unknown => Vec::new(),
            Self::Not(inner) => inner.features(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::features).collect(),
        }
    }
}

/// Whether a manifest's `[target.…]` table, which names a triple or a condition, is for this machine.
pub(super) fn is_for_host(target: &str) -> bool {
    match tokens(target)[..] {
        [Token::Word("cfg"), Token::Group(_, inner)] => Condition::parse(inner).holds(&|_| false),
        _ => is_host_triple(target),
    }
}

fn host_has(key: &str, value: &str) -> Option<bool> {
    Some(match key {
        "target_os" => value == consts::OS,
        "target_arch" => value == consts::ARCH,
        "target_family" => value == consts::FAMILY,
        "target_pointer_width" => value.parse() == Ok(usize::BITS),
        "target_endian" => (value == "little") == cfg!(target_endian = "little"),
        "target_has_atomic" => true,
        "target_vendor" if value == "apple" => cfg!(target_vendor = "apple"),
        "target_env" if value == "gnu" => cfg!(target_env = "gnu"),
        "target_env" if value == "msvc" => cfg!(target_env = "msvc"),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_condition_tells_the_fewest_features_that_it_lacks() {
        for (text, wanted) in [
            (r#"feature = "a""#, Some("a")),
            (r#"feature = "on""#, Some("")),
            (r#"all(feature = "a", feature = "on", feature = "b",)"#, Some("a b")),
            (r#"any(all(feature = "a", feature = "b"), feature = "c")"#, Some("c")),
            (r#"any(feature = "a", feature = "on")"#, Some("")),
            (r#"any(docsrs, custom, feature = "a")"#, Some("a")),
            (r#"all(custom, not(loom), feature = "a")"#, Some("a")),
            (r#"all(target_os = "none such", feature = "a")"#, None),
            (r#"not(feature = "on")"#, None),
            ("test", None),
        ] {
            let condition = Condition::parse(text);
            let lacking = condition.lacking(&|name| name == "on").map(|it| it.join(" "));
            assert_eq!(lacking.as_deref(), wanted, "{text}");
        }
    }
}
