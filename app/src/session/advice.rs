//! What an answer cannot say for itself: that the docs which its query is about are not loaded, and
//! what to do about that. Every front end shows it. What is said of a project is in `project/advice.rs`.

#[cfg(test)]
mod tests;
mod unloaded;

use ferrodex_core::{Answer, Project};

use super::Session;
use super::fetch::{Request, Route, Wanted};

#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// A sentence, with code between backticks.
    pub text: String,
    pub remedy: Option<Remedy>,
    /// A command that changes the project, which is left to the user.
    pub line_to_copy: Option<String>,
}

/// Something that the user can ask for. Nothing is done unless they do.
#[derive(Clone, Debug, PartialEq)]
pub enum Remedy {
    GetDocs(Wanted),
    /// With the command that does so.
    BuildDocs(Project, String),
}

impl Remedy {
    /// For a button.
    pub fn label(&self) -> String {
        match self {
            Self::GetDocs(wanted) => format!("Get docs for {wanted}"),
            Self::BuildDocs(..) => "Build docs".to_owned(),
        }
    }

    /// What does the same in a shell.
    pub fn command(&self) -> String {
        match self {
            Self::GetDocs(wanted) => Request::new(wanted.clone(), Route::Download).command(),
            Self::BuildDocs(_, command) => command.clone(),
        }
    }
}

impl Advice {
    /// The sentence and the command to run, for a front end without buttons.
    pub fn in_words(&self) -> String {
        let mut words = self.text.clone();
        words.extend(self.line_to_copy.iter().map(|line| format!(" To enable it: `{line}`.")));
        words.extend(self.remedy.iter().map(|it| format!(" {}: `{}`", it.label(), it.command())));
        words
    }
}

impl Session {
    /// In a background session, cheap enough to ask at every keystroke.
    pub fn advice(&self, answer: &Answer) -> Vec<Advice> {
        let mut advice = Vec::new();
        // What is missing now may be there in a moment.
        if self.docs.is_loading() {
            return advice;
        }
        let only_crate = self.filters.only_crate.as_deref();
        let absent = unloaded::advice(answer, only_crate, self.library());
        advice.extend(absent.map(|absent| self.advice_on_package(&absent).unwrap_or(absent)));
        advice.extend(self.advice_on_features(answer));
        advice
    }
}
