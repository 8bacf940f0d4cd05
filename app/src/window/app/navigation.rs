//! Which page is shown: following the list and links, going back, and the commands for tabs and
//! for the active page.

use std::time::Instant;

use ferrodex_core::Hit;

use super::App;
use super::panes::Front;
use crate::window::command::{Action, Command, Navigation, TabAction};
use crate::window::results::SearchSpot;
use crate::window::tabs::{Hold, MOST_TABS, Tabs};

impl App {
    /// The active tab follows even while the docs are out of sight, as it is what finds an item's
    /// source and signature.
    pub(super) fn follow_selection(&mut self) {
        if !self.searcher.is_current() {
            return;
        }
        let query = self.search_box.text();
        if let Some(wanted) = self.returning_to.take().filter(|wanted| wanted.query == query) {
            self.results.return_to(&wanted);
            self.followed = self.results.spot(query);
        }
        let was_picked = self.results.take_picked();
        let spot = self.results.spot(query);
        let before = std::mem::replace(&mut self.followed, spot.clone());
        let is_searching = self.results.answer().is_some();
        let is_new_query = spot.query != before.query;
        // Other docs or filters bring other rows. A page that links have led to stays.
        let is_new_row = is_searching
            && spot.id != before.id
            && (before.id.is_none() || before.id == self.tabs.active().hit().map(Hit::id));
        if is_new_query && !self.rests_in_docs {
            self.panes.front = Front::List;
        }
        if was_picked {
            self.tabs.preview(self.results.selected_hit(), spot, Hold::Picked(Instant::now()));
        } else if is_new_query && !is_searching {
            self.tabs.preview_nothing(spot);
        } else if is_new_query || is_new_row {
            self.tabs.preview(self.results.selected_hit(), spot, Hold::Typed(Instant::now()));
        }
    }

    /// The first bookmark or recent item is marked, but is not read until it is asked for.
    pub(super) fn fill_empty_tab(&mut self) {
        if self.tabs.active().is_empty() {
            self.results.select(self.results.selected());
        }
        self.follow_selection();
    }

    /// Whether the list's selected row is other than the page in sight.
    pub(super) fn has_left_selection(&self) -> bool {
        let shown = self.tabs.active().hit().filter(|_| self.panes.shows_docs);
        shown.is_some_and(|hit| Some(hit.id()) != self.results.selected_id())
    }

    pub(super) fn step_selection(&mut self, rows: isize) {
        // Beside a page, bookmarks and recent items start out with no row marked.
        let is_unmarked = self.results.answer().is_none() && self.has_left_selection();
        let is_first_step = is_unmarked && !self.results.is_picked();
        self.results.step_selection(if is_first_step && rows.abs() == 1 { 0 } else { rows });
    }

    pub(super) fn navigate(&mut self, navigation: Navigation, in_new_tab: bool) {
        if in_new_tab && !self.has_room_for_tab() {
            return;
        }
        let search = self.followed.clone();
        match navigation {
            Navigation::Link(link) => {
                if let Some(url) = self.tabs.follow(link, search, in_new_tab) {
                    self.open_url(url);
                }
            }
            Navigation::Item(hit) if in_new_tab => {
                self.tabs.visit_in_new_tab(&hit, search);
                if !self.panes.shows_docs {
                    self.session.messages.confirm(format!("Opened {} in a tab", hit.full_path()));
                }
            }
            Navigation::Item(hit) => {
                self.tabs.visit(&hit, search);
                self.reveal_docs();
            }
        }
    }

    /// Goes back or forward, and brings back the search that was shown there.
    pub(super) fn retrace(&mut self, step: fn(&mut Tabs) -> Option<SearchSpot>) {
        let Some(search) = step(&mut self.tabs) else { return };
        if search.query != self.search_box.text() {
            self.search_box.set_text(search.query.clone());
        }
        self.followed = search.clone();
        self.returning_to = Some(search);
    }

    /// Whether the page that was last asked for has been read.
    pub(super) fn is_page_ready(&self) -> bool {
        self.searcher.is_current() && !self.tabs.active().is_reading()
    }

    /// Runs one of [`Command::PAGE`] or [`Command::READER`], once the page is read and in sight.
    pub(super) fn run_in_page(&mut self, command: Command) -> Option<Action> {
        self.fill_empty_tab();
        if self.is_page_ready() && self.tabs.active().page().is_none() {
            return None;
        }
        let opens_field = matches!(command, Command::Find | Command::FilterMembers);
        if opens_field || Command::READER.contains(&command) {
            self.focus_docs();
        } else if !self.panes.shows_docs {
            self.reveal_docs();
        }
        if !self.is_page_ready() || !self.panes.shows_docs {
            self.waiting_for_page = Some(Action::Run(command));
            return None;
        }
        if opens_field {
            self.keyboard.pause();
        }
        let tab = self.tabs.active_mut();
        tab.keep();
        // With no link to follow, Enter does what it does in the list.
        let for_item = match command {
            Command::Follow => Some(Command::Open),
            Command::FollowInNewTab => Some(Command::OpenInNewTab),
            _ => None,
        };
        tab.page_mut()?.run(command, &self.ctx).or(for_item.map(Action::Run))
    }

    /// Runs one of [`Command::TABS`] or [`Command::NUMBERED`].
    pub(super) fn run_on_tabs(&mut self, command: Command) {
        use Command::*;
        match command {
            NewTab | ReopenTab if !self.has_room_for_tab() => {}
            NewTab => {
                if !self.tabs.active().is_empty() {
                    self.tabs.open_empty();
                }
                self.set_query(String::new());
                return;
            }
            CloseTab => return self.tabs.close(self.tabs.active().id),
            CloseOtherTabs => self.tabs.close_all_but(self.tabs.active().id),
            ReopenTab => {
                if !self.tabs.reopen() {
                    return self.session.messages.confirm("No tab has been closed");
                }
            }
            NextPage => self.tabs.step(1),
            PreviousPage => self.tabs.step(-1),
            SideBySide if self.tabs.is_split() => self.tabs.join_sides(),
            SideBySide | MoveToOtherSide => self.tabs.move_to_other_side(self.followed.clone()),
            OtherSide => self.tabs.show_other_side(),
            LastPage => self.tabs.show_last(),
            _ => {
                let number = Command::NUMBERED.iter().position(|numbered| *numbered == command);
                self.tabs.show_number(number.unwrap_or_default());
            }
        }
        if !self.panes.shows_docs {
            self.reveal_docs();
        }
    }

    pub(super) fn apply_to_tab(&mut self, action: TabAction) {
        match action {
            TabAction::Show(id) => self.tabs.show(id),
            TabAction::Enter(id) => {
                self.tabs.show(id);
                self.focus_docs();
            }
            TabAction::Close(id) => self.tabs.close(id),
            TabAction::Move { tab, to } => self.tabs.move_to(tab, to),
            TabAction::Run(id, command) => {
                self.tabs.show(id);
                self.run_on_tabs(command);
            }
            TabAction::Page(id, action) => {
                if let Some(page) = self.tabs.get_mut(id).and_then(|tab| tab.page_mut()) {
                    page.apply(action);
                }
            }
        }
    }

    fn has_room_for_tab(&mut self) -> bool {
        if self.tabs.is_full() {
            self.session.messages.confirm(format!("At most {MOST_TABS} tabs can be open"));
        }
        !self.tabs.is_full()
    }
}
