//! Which pages are open: tabs on one side or on two, and the active one, which follows the list.
//! What happens within a page is in `page`.

mod arranging;
mod page_tab;
mod signature;
mod trail;

use std::time::Duration;

use ferrodex_core::preview::Link;
use ferrodex_core::{Hit, Library};

pub use self::arranging::MOST_TABS;
use self::page_tab::{Elsewhere, FollowedLink};
pub use self::page_tab::{PageTab, TabId};
pub use self::trail::Hold;
use self::trail::{Stop, Trail};
use super::results::SearchSpot;
use crate::platform::task::Waker;
use crate::session::library::LiveLibrary;
use crate::session::messages::Messages;
use crate::store::{Place, SavedSide, SavedTabs};

/// How long a row's page must be shown to become a stop for Back.
const DWELL: Duration = Duration::from_secs(2);

pub struct Tabs {
    /// One or two, from the left.
    sides: Vec<Side>,
    active_side: usize,
    /// The latest last.
    closed: Vec<PageTab>,
    tabs_made: u64,
    library: Library,
    library_revision: Option<u64>,
    waker: Waker,
    pub dwell: Duration,
}

pub struct Side {
    /// Never empty.
    pub tabs: Vec<PageTab>,
    shown: usize,
}

impl Side {
    pub fn shown(&self) -> &PageTab {
        &self.tabs[self.shown]
    }
}

impl Tabs {
    /// Each tab waits for its docs to be loaded.
    pub fn restore(saved: &SavedTabs, waker: &Waker) -> Self {
        let mut tabs = Self {
            sides: Vec::new(),
            active_side: 0,
            closed: Vec::new(),
            tabs_made: 0,
            library: Library::default(),
            library_revision: None,
            waker: waker.clone(),
            dwell: DWELL,
        };
        for side in [&saved.left, &saved.right] {
            let mut restored = Vec::new();
            for tab in side.tabs.iter().take(MOST_TABS) {
                let stop = Stop::kept(tab.id.clone(), tab.place.clone(), SearchSpot::default());
                restored.push(tabs.tab_at(stop));
            }
            if let Some(last) = restored.len().checked_sub(1) {
                tabs.sides.push(Side { tabs: restored, shown: side.shown.min(last) });
            }
        }
        tabs.tidy();
        tabs.active_side = usize::from(saved.is_right_active && tabs.is_split());
        tabs
    }

    pub fn saved(&self) -> SavedTabs {
        let mut sides = self.sides.iter().map(|side| SavedSide {
            tabs: side.tabs.iter().filter_map(PageTab::saved).collect(),
            shown: side.tabs[..side.shown].iter().filter(|tab| !tab.is_empty()).count(),
        });
        SavedTabs {
            left: sides.next().unwrap_or_default(),
            right: sides.next().unwrap_or_default(),
            is_right_active: self.active_side == 1,
        }
    }

    pub fn sides(&self) -> &[Side] {
        &self.sides
    }

    pub fn is_split(&self) -> bool {
        self.sides.len() > 1
    }

    /// From the left.
    pub fn all(&self) -> impl Iterator<Item = &PageTab> {
        self.sides.iter().flat_map(|side| &side.tabs)
    }

    /// Whether there is just one tab, and nothing in it.
    pub fn is_blank(&self) -> bool {
        self.all().count() == 1 && self.active().is_empty()
    }

    pub fn active(&self) -> &PageTab {
        self.sides[self.active_side].shown()
    }

    pub fn active_mut(&mut self) -> &mut PageTab {
        self.active_with_library().0
    }

    pub fn get_mut(&mut self, id: TabId) -> Option<&mut PageTab> {
        let (side, index) = self.position(id)?;
        Some(&mut self.sides[side].tabs[index])
    }

    /// Shows the list's selected row in the active tab.
    pub fn preview(&mut self, hit: Option<Hit>, search: SearchSpot, hold: Hold) {
        let dwell = self.dwell;
        match search.id.clone() {
            Some(id) => self.active_mut().preview(id, hit, search, hold, dwell),
            None => self.preview_nothing(search),
        }
    }

    /// Gives up a page that was only passed by.
    pub fn preview_nothing(&mut self, search: SearchSpot) {
        let dwell = self.dwell;
        let (tab, library) = self.active_with_library();
        tab.preview_nothing(search, dwell, library);
    }

    pub fn visit(&mut self, hit: &Hit, search: SearchSpot) {
        let (tab, library) = self.active_with_library();
        if tab.is_at(&hit.id()) {
            tab.keep();
        } else {
            tab.visit(Stop::kept(hit.id(), Place::default(), search), library);
        }
    }

    /// The new tab stays behind the active one, unless that is empty and so takes the page itself.
    pub fn visit_in_new_tab(&mut self, hit: &Hit, search: SearchSpot) {
        if self.active().is_empty() {
            self.visit(hit, search);
        } else {
            let tab = self.tab_at(Stop::kept(hit.id(), Place::default(), search));
            self.sides[self.active_side].tabs.push(tab);
        }
    }

    /// Returns the address of a link that is known at once to be for the browser.
    pub fn follow(&mut self, link: Link, search: SearchSpot, in_new_tab: bool) -> Option<String> {
        let (tab, library) = self.active_with_library();
        tab.follow(FollowedLink { link, search, in_new_tab }, library)
    }

    /// Returns the search that was shown at that stop.
    pub fn back(&mut self) -> Option<SearchSpot> {
        let (tab, library) = self.active_with_library();
        tab.retrace(Trail::back, library)
    }

    pub fn forward(&mut self) -> Option<SearchSpot> {
        let (tab, library) = self.active_with_library();
        tab.retrace(Trail::forward, library)
    }

    /// Cheap when the docs have not changed.
    pub fn follow_library(&mut self, docs: &LiveLibrary) {
        if self.library_revision.replace(docs.revision()) == Some(docs.revision()) {
            return;
        }
        self.library = docs.library().clone();
        for tab in self.sides.iter_mut().flat_map(|side| &mut side.tabs) {
            tab.take_changed(&self.library);
        }
    }

    /// Takes in what has been read, and asks for the pages that are to be shown. Returns the
    /// addresses of links that turned out to lead out of the loaded docs.
    pub fn poll(&mut self, messages: &mut Messages) -> Vec<String> {
        let mut arrivals = Vec::new();
        for side in &mut self.sides {
            for tab in &mut side.tabs {
                match tab.poll(&self.library) {
                    Ok(elsewhere) => arrivals.extend(elsewhere),
                    Err(panic) => messages.report(panic),
                }
            }
            side.tabs[side.shown].start_reading(&self.library);
        }
        let mut for_browser = Vec::new();
        for arrival in arrivals {
            match arrival {
                Elsewhere::Browser(url) => for_browser.push(url),
                Elsewhere::NewTab(docs, followed) => {
                    let mut tab = self.empty_tab();
                    tab.arrive_by(followed, *docs, &self.library);
                    self.sides[self.active_side].tabs.push(tab);
                }
            }
        }
        for_browser
    }

    fn active_with_library(&mut self) -> (&mut PageTab, &Library) {
        let side = &mut self.sides[self.active_side];
        (&mut side.tabs[side.shown], &self.library)
    }

    fn empty_tab(&mut self) -> PageTab {
        self.tabs_made += 1;
        PageTab::new(TabId(self.tabs_made), &self.waker)
    }

    fn tab_at(&mut self, stop: Stop) -> PageTab {
        let mut tab = self.empty_tab();
        tab.visit(stop, &self.library);
        tab
    }
}
