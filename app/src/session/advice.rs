//! What an answer cannot say for itself: that the docs which its query is about are not loaded, and
//! what to do about that. Every front end shows it, and none of it takes any I/O.

#[cfg(test)]
mod tests;
mod unloaded;

use ferrodex_core::Answer;

use super::Session;
use super::fetch::{Request, Route, Wanted};

#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// A sentence, with code between backticks.
    pub text: String,
    pub remedy: Option<Remedy>,
}

/// Something that the user can ask for. Nothing is done unless they do.
#[derive(Clone, Debug, PartialEq)]
pub enum Remedy {
    GetDocs(Wanted),
}

impl Remedy {
    /// For a button.
    pub fn label(&self) -> String {
        match self {
            Self::GetDocs(wanted) => format!("Get docs for {wanted}"),
        }
    }

    /// What does the same in a shell.
    pub fn command(&self) -> String {
        match self {
            Self::GetDocs(wanted) => Request::new(wanted.clone(), Route::Download).command(),
        }
    }
}

impl Advice {
    /// The sentence and the command to run, for a front end without buttons.
    pub fn in_words(&self) -> String {
        match &self.remedy {
            Some(remedy) => format!("{} {}: `{}`", self.text, remedy.label(), remedy.command()),
            None => self.text.clone(),
        }
    }
}

impl Session {
    /// Cheap enough to ask at every keystroke.
    pub fn advice(&self, answer: &Answer) -> Vec<Advice> {
        let mut advice = Vec::new();
        // What is missing now may be there in a moment.
        if self.docs.is_loading() {
            return advice;
        }
        let only_crate = self.filters.only_crate.as_deref();
        advice.extend(unloaded::advice(answer, only_crate, self.library()));
        advice
    }
}
