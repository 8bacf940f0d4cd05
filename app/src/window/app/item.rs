//! What is done with one item: opening, copying and bookmarking it.

use ferrodex_core::{Hit, ItemId};

use super::App;
use crate::platform::task::Task;
use crate::present::item_name::ItemName;
use crate::window::command::{Action, Command, Navigation};

const PAGE: &str = "page, on disk or online";

impl App {
    /// What the user is looking at: the page in sight, which may be other than the selected row's.
    fn item_in_view(&mut self) -> Option<Hit> {
        self.follow_selection();
        let shown = self.tabs.active().hit().filter(|_| self.panes.shows_docs);
        shown.cloned().or_else(|| self.results.selected_hit())
    }

    /// Does `act` with `item`, or else with the item in view.
    pub(super) fn with_item(&mut self, item: Option<Hit>, act: fn(&mut Self, &Hit)) {
        if let Some(hit) = item.or_else(|| self.item_in_view()) {
            act(self, &hit);
        } else if let Some(id) = self.results.selected_id() {
            let path = ItemName::of_id(&id).full_path();
            self.session.messages.confirm(format!("The docs of {path} are not loaded"));
        }
    }

    pub(super) fn open_selection(&mut self) {
        // Docs that are still loading may well hold something better than a near hit.
        let is_poor = !self.rests_in_docs
            && self.results.selected() == 0
            && self.results.selected_hit().is_none_or(|hit| hit.is_near());
        if is_poor && self.session.docs.is_loading() {
            self.session.messages.confirm("Opening when the docs have loaded…");
            self.open_when_loaded = Some(self.search_box.text().to_owned());
        } else if self.rests_in_docs || self.results.answer().is_none() || self.results.len() > 0 {
            self.with_item(None, Self::open_page);
        }
    }

    /// Does what was asked for before its docs were there.
    pub(super) fn open_if_waiting(&mut self) {
        self.open_when_loaded.take_if(|query| query != self.search_box.text());
        let is_ready = self.searcher.is_current() && !self.session.docs.is_loading();
        if self.open_when_loaded.take_if(|_| is_ready).is_some() {
            self.open_selection();
        }
    }

    pub(super) fn open_page(&mut self, hit: &Hit) {
        self.use_text(hit, hit.url().map(str::to_owned), PAGE, Self::open_url);
    }

    pub(super) fn open_online_page(&mut self, hit: &Hit) {
        self.use_text(hit, hit.online_url(), "known online page", Self::open_url);
    }

    /// Only an item's page knows where its source is.
    pub(super) fn open_source(&mut self, hit: &Hit) {
        self.follow_selection();
        self.tabs.visit(hit, self.followed.clone());
        if self.is_page_ready() {
            let url = self.tabs.active().page().and_then(|page| page.source_url());
            self.use_text(hit, url.map(str::to_owned), "link to its source", Self::open_url);
        } else {
            self.waiting_for_page = Some(Action::RunOn(Command::OpenSource, hit.clone()));
        }
    }

    pub(super) fn open_in_new_tab(&mut self, hit: &Hit) {
        self.navigate(Navigation::Item(hit.clone()), true);
    }

    pub(super) fn copy_path(&mut self, hit: &Hit) {
        self.use_text(hit, Some(hit.full_path()), "path", Self::copy);
    }

    pub(super) fn copy_use_line(&mut self, hit: &Hit) {
        let paths = self.session.library().use_paths(hit);
        let lines: Vec<String> = paths.iter().map(|path| format!("use {path};")).collect();
        self.use_text(
            hit,
            Some(lines.join("\n")).filter(|text| !text.is_empty()),
            "path to import",
            Self::copy,
        );
    }

    pub(super) fn copy_link(&mut self, hit: &Hit) {
        self.use_text(hit, hit.url().map(str::to_owned), PAGE, Self::copy);
    }

    /// Opens or copies `text`, which makes `hit` a recent item, or says that `hit` has no `what`.
    fn use_text(
        &mut self,
        hit: &Hit,
        text: Option<String>,
        what: &str,
        act: fn(&mut Self, String),
    ) {
        match text {
            Some(text) => {
                act(self, text);
                self.tabs.active_mut().keep();
                self.session.record_opening(hit);
            }
            None => self.session.messages.confirm(format!("{} has no {what}", hit.full_path())),
        }
    }

    /// Also removes a selected bookmark whose docs are not loaded.
    pub(super) fn toggle_bookmark(&mut self, item: Option<Hit>) {
        let hit = item.or_else(|| self.item_in_view());
        let Some(id) = hit.as_ref().map(Hit::id).or_else(|| self.results.selected_id()) else {
            return;
        };
        if self.session.history().is_bookmarked(&id) {
            self.remove_bookmark(&id);
        } else if let Some(hit) = hit {
            self.session.messages.confirm(format!("Bookmarked {}", hit.full_path()));
            self.session.add_bookmark(id);
            self.tabs.active_mut().keep();
        }
    }

    pub(super) fn remove_bookmark(&mut self, id: &ItemId) {
        let path = match self.session.library().get(id) {
            Some(hit) => hit.full_path(),
            None => ItemName::of_id(id).full_path(),
        };
        self.session.messages.confirm(format!("Removed the bookmark of {path}"));
        self.session.remove_bookmark(id);
    }

    pub(super) fn copy(&mut self, text: String) {
        self.session.messages.confirm(format!("Copied {text}"));
        self.ctx.copy_text(text);
    }

    pub(super) fn open_url(&mut self, url: String) {
        let job = self.desktop.open(url, self.session.library().clone());
        self.openings.push(Task::spawn(&self.waker, "opening the browser", job));
    }
}
