//! What the user asks of fetching. Nothing is built until they have been told what that runs.

use super::App;
use crate::session::advice::{Advice, Remedy};
use crate::session::fetch::{Request, Route};
use crate::window::command::FetchAction;
use crate::window::views::Dialog;

impl App {
    pub(super) fn apply_to_fetches(&mut self, action: FetchAction) {
        match action {
            FetchAction::Start(request) if request.route == Route::Build => {
                self.set_dialog(Some(Dialog::ConfirmBuild(request)));
            }
            FetchAction::Start(request) | FetchAction::Confirmed(request) => self.fetch(request),
            FetchAction::LockFile(file) => {
                self.fetches.start_lock_file(file);
                self.set_dialog(None);
            }
            FetchAction::Cancel => self.fetches.cancel(),
            FetchAction::Close => _ = self.fetches.close(),
        }
    }

    fn fetch(&mut self, request: Request) {
        // `name@version` asks for docs and finds nothing in them, so it gives way to the name.
        if self
            .search_box
            .text()
            .trim()
            .split_once('@')
            .is_some_and(|(name, _)| name == request.wanted.name())
        {
            self.set_query(request.wanted.library_name());
        }
        self.fetches.start(request);
        self.set_dialog(None);
        self.focus_search();
    }

    /// About the answer that is shown.
    pub(super) fn advice(&self) -> Vec<Advice> {
        self.results.answer().map(|answer| self.session.advice(answer)).unwrap_or_default()
    }

    /// Opens the dialog on the crate that is advised, so that Enter takes the advice.
    pub(super) fn ask_for_crate(&mut self) {
        let advised = self.advice().into_iter().find_map(|advice| match advice.remedy {
            Some(Remedy::GetDocs(wanted)) => Some(wanted.to_string()),
            _ => None,
        });
        self.set_dialog(Some(Dialog::GetDocs(advised.unwrap_or_default())));
    }

    #[cfg(test)]
    pub fn fetcher(&mut self) -> &mut crate::session::fetch::Fetcher {
        &mut self.fetches.fetcher
    }
}
