//! Opening, closing, choosing and moving tabs.

use super::trail::Stop;
use super::{PageTab, Side, TabId, Tabs};
use crate::window::results::SearchSpot;

/// Tabs that can be open at once.
pub const MOST_TABS: usize = 200;
/// Closed tabs that can be reopened.
const MOST_CLOSED: usize = 20;

impl Tabs {
    pub fn is_full(&self) -> bool {
        self.all().count() >= MOST_TABS
    }

    /// Brings a tab to the front of its side, and makes it the active one.
    pub fn show(&mut self, id: TabId) {
        let Some((side, index)) = self.position(id) else { return };
        if id != self.active().id {
            self.active_mut().keep();
        }
        self.active_side = side;
        self.sides[side].shown = index;
    }

    /// Counts from 0, through both sides.
    pub fn show_number(&mut self, number: usize) {
        let id = self.all().nth(number).map(|tab| tab.id);
        if let Some(id) = id {
            self.show(id);
        }
    }

    pub fn show_last(&mut self) {
        self.show_number(self.all().count() - 1);
    }

    /// Goes `step` tabs on, around the ends.
    pub fn step(&mut self, step: isize) {
        let active = self.all().position(|tab| tab.id == self.active().id).unwrap_or_default();
        let count = self.all().count().cast_signed();
        self.show_number((active.cast_signed() + step).rem_euclid(count).cast_unsigned());
    }

    pub fn show_other_side(&mut self) {
        self.show(self.sides[self.sides.len() - 1 - self.active_side].shown().id);
    }

    pub fn open_empty(&mut self) {
        let tab = self.empty_tab();
        self.append(tab, self.active_side);
    }

    pub fn close(&mut self, id: TabId) {
        let Some(mut tab) = self.take(id) else { return };
        self.tidy();
        if !tab.is_empty() {
            tab.keep();
            tab.put_page_away();
            self.closed.push(tab);
            self.closed.drain(..self.closed.len().saturating_sub(MOST_CLOSED));
        }
    }

    pub fn close_all_but(&mut self, kept: TabId) {
        let others: Vec<_> = self.all().map(|tab| tab.id).filter(|id| *id != kept).collect();
        for id in others {
            self.close(id);
        }
    }

    /// Returns false if no tab has been closed.
    pub fn reopen(&mut self) -> bool {
        let Some(mut tab) = self.closed.pop() else { return false };
        tab.take_changed(&self.library);
        let blank = self.is_blank().then(|| self.active().id);
        self.append(tab, self.active_side);
        if let Some(blank) = blank {
            self.close(blank);
        }
        true
    }

    /// Puts a tab where `target` is, which may be on the other side.
    pub fn move_to(&mut self, id: TabId, target: TabId) {
        let Some((side, index)) = self.position(target) else { return };
        let Some(tab) = self.take(id) else { return };
        self.sides[side].tabs.insert(index, tab);
        self.active_side = side;
        self.sides[side].shown = index;
        self.tidy();
    }

    /// Moves the active tab across. The only tab stays, and its page is opened there too.
    pub fn move_to_other_side(&mut self, search: SearchSpot) {
        let tab = if self.all().count() > 1 {
            self.take(self.active().id)
        } else {
            self.active_mut().keep();
            self.active().saved().map(|it| self.tab_at(Stop::kept(it.id, it.place, search)))
        };
        let Some(tab) = tab else { return };
        if !self.is_split() {
            self.sides.push(Side { tabs: Vec::new(), shown: 0 });
        }
        let other = &mut self.sides[1 - self.active_side];
        other.shown = other.tabs.len();
        other.tabs.push(tab);
        self.active_side = 1 - self.active_side;
        self.tidy();
    }

    /// Puts all tabs on one side. The active one stays in front.
    pub fn join_sides(&mut self) {
        let active = self.active().id;
        let right: Vec<_> = self.sides.drain(1..).flat_map(|side| side.tabs).collect();
        self.sides[0].tabs.extend(right);
        self.active_side = 0;
        self.show(active);
    }

    pub(super) fn position(&self, id: TabId) -> Option<(usize, usize)> {
        self.sides.iter().enumerate().find_map(|(number, side)| {
            Some((number, side.tabs.iter().position(|tab| tab.id == id)?))
        })
    }

    fn append(&mut self, tab: PageTab, side: usize) {
        let id = tab.id;
        self.sides[side].tabs.push(tab);
        self.show(id);
    }

    /// May leave a side empty, for [`Self::tidy`] to mend.
    fn take(&mut self, id: TabId) -> Option<PageTab> {
        let (side, index) = self.position(id)?;
        let side = &mut self.sides[side];
        let tab = side.tabs.remove(index);
        if index < side.shown || side.shown == side.tabs.len() {
            side.shown = side.shown.saturating_sub(1);
        }
        Some(tab)
    }

    /// Drops a side that has no tabs, and sees to it that one tab is left.
    pub(super) fn tidy(&mut self) {
        self.sides.retain(|side| !side.tabs.is_empty());
        if self.sides.is_empty() {
            let tab = self.empty_tab();
            self.sides.push(Side { tabs: vec![tab], shown: 0 });
        }
        self.active_side = self.active_side.min(self.sides.len() - 1);
    }
}
