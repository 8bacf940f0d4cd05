//! Which hit of an answer is shown alone, and what must be said if the query did not name it.

use ferrodex_core::{Answer, Hit};

/// An item of the very name may be obscure, and then stands a few rows down.
pub const ROWS_TO_CHOOSE_FROM: usize = 20;

pub struct Choice {
    pub hit: Hit,
    /// `None` if the query names the hit.
    pub caveat: Option<String>,
}

impl Choice {
    pub fn named(hit: Hit) -> Self {
        Self { hit, caveat: None }
    }

    pub fn best_of(answer: &Answer) -> Option<Self> {
        let (hit, query) = (answer.best()?, answer.query().trim());
        let shown = hit.full_path();
        let caveat = match answer.named() {
            Some(named) if named.id() == hit.id() => None,
            Some(named) => Some(format!(
                "`{query}` names `{}`, but the best match is `{shown}`.",
                named.full_path()
            )),
            None => Some(format!("{} The closest match is `{shown}`.", nothing_is_named(answer))),
        };
        Some(Self { hit, caveat })
    }
}

pub fn nothing_is_named(answer: &Answer) -> String {
    format!("No loaded item is named `{}`.", answer.query().trim())
}
