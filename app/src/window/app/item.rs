//! What is done with one item: previewing, opening, copying and bookmarking it.

use ferrodex_core::Hit;

use super::App;
use crate::store::ItemRef;
use crate::window::command::Command;
use crate::window::results::item_ref;
use crate::window::task::Task;

impl App {
    /// The pane follows even while it is folded away, as it is what finds an item's source.
    pub(super) fn follow_selection(&mut self) {
        if !self.results.is_current() {
            return;
        }
        if self.previewed_query != self.search_box.text() {
            self.previewed_query = self.search_box.text().to_owned();
            self.return_preview();
        }
        let hit = self.results.selected_hit();
        self.previewed_row = hit.as_ref().map(item_ref);
        self.preview.follow(hit.as_ref(), self.shelf.library());
    }

    /// Brings the preview back to the selected row from wherever its links have led.
    pub(super) fn return_preview(&mut self) {
        let followed = self.results.selected_hit().as_ref().map(item_ref);
        if self.previewed_row == followed && self.preview.current().map(item_ref) != followed {
            self.preview.follow(None, self.shelf.library());
        }
    }

    /// Acts on what the user is looking at: the preview's item, which links may have moved on from
    /// the selected row.
    pub(super) fn run_on_selection(&mut self, command: Command) {
        self.follow_selection();
        let previewed = self.preview.current().filter(|_| self.layout.shows_preview()).cloned();
        let selected = self.results.selected_hit();
        // Docs that are still loading may well hold something better than a near hit.
        let is_poor = self.results.selected() == 0 && selected.as_ref().is_none_or(Hit::is_near);
        if command == Command::Open && is_poor && self.shelf.is_loading() {
            self.messages.confirm("Opening when the docs have loaded…");
            return self.open_when_loaded = Some(self.search_box.text().to_owned());
        }
        match (selected.map(|hit| previewed.unwrap_or(hit)), self.results.selected_item(), command)
        {
            (Some(hit), ..) => self.run_on(command, &hit),
            (None, Some(item), Command::Bookmark) => self.set_bookmarked(item, false),
            (None, Some(item), _) => {
                self.messages.confirm(format!("The docs of {} are not loaded", item.full_path()));
            }

            (None, None, _) => {}
        }
    }

    /// Does what was asked for before its docs were there.
    pub(super) fn open_if_waiting(&mut self) {
        if let Some(hit) = self.source_when_read.take_if(|_| !self.preview.is_reading())
            && self.preview.current().map(item_ref) == Some(item_ref(&hit))
        {
            self.run_on(Command::OpenSource, &hit);
        }
        self.open_when_loaded.take_if(|query| query != self.search_box.text());
        let is_ready = self.results.is_current() && !self.shelf.is_loading();
        if self.open_when_loaded.take_if(|_| is_ready).is_some() {
            self.run_on_selection(Command::Open);
        }
    }

    pub(super) fn run_on(&mut self, command: Command, hit: &Hit) {
        let (found, lacking) = match command {
            Command::Bookmark => {
                let item = item_ref(hit);
                let is_bookmarked = self.visits.bookmarks().contains(&item);
                return self.set_bookmarked(item, !is_bookmarked);
            }
            Command::OpenOnline => (hit.online_url(), "known online page"),
            Command::OpenSource if self.preview.is_reading() => {
                return self.source_when_read = Some(hit.clone());
            }
            Command::OpenSource => (self.preview.source_url(), "link to its source"),
            Command::CopyPath => (Some(hit.full_path()), "path"),
            Command::CopyUse => {
                (hit.use_path().map(|path| format!("use {path};")), "path to import")
            }
            _ => (hit.url().map(str::to_owned), "page, on disk or online"),
        };
        let Some(found) = found else {
            return self.messages.confirm(format!("{} has no {lacking}", hit.full_path()));
        };
        match command {
            Command::CopyPath | Command::CopyUse | Command::CopyLink => self.copy(found),
            _ => self.open_url(found),
        }
        if self.settings.use_history {
            let item = item_ref(hit);
            self.visits.edit(move |visits| visits.record_opening(&item));
        }
    }

    pub(super) fn set_bookmarked(&mut self, item: ItemRef, bookmarked: bool) {
        let done = if bookmarked { "Bookmarked" } else { "Removed the bookmark of" };
        self.messages.confirm(format!("{done} {}", item.full_path()));
        self.visits.edit(move |visits| visits.set_bookmarked(&item, bookmarked));
    }

    pub(super) fn copy(&mut self, text: String) {
        self.messages.confirm(format!("Copied {text}"));
        self.ctx.copy_text(text);
    }

    pub(super) fn open_url(&mut self, url: String) {
        let job = self.desktop.open(url, self.shelf.library().clone());
        self.openings.push(Task::spawn(&self.ctx, "opening the browser", job));
    }
}
