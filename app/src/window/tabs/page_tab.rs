//! One tab: its trail, and the page of the stop that it is at.
//!
//! The trail moves at once. Docs are read, and links followed, on a thread, and the page on screen
//! stays there until its successor has been read.

use std::time::Duration;

use ferrodex_core::preview::Link;
use ferrodex_core::{Hit, ItemId, Library, Snippet};

use super::signature::signature_of;
use super::trail::{Hold, Stop, Trail};
use crate::platform::task::Waker;
use crate::present::item_name::ItemName;
use crate::session::reader::{ItemDocs, Reader};
use crate::store::{Place, SavedTab};
use crate::window::page::Page;
use crate::window::results::SearchSpot;

/// Names a tab wherever it is moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TabId(pub(super) u64);

pub struct PageTab {
    pub id: TabId,
    trail: Trail,
    /// The item of the current stop, if its docs are loaded.
    hit: Option<Hit>,
    page: Option<Page>,
    freshness: Freshness,
    /// That of the page's item, if it is a function.
    signature: Option<String>,
    /// What matched in the docs of the row that was last previewed, and that row's item while its
    /// page is still to be opened there.
    passage: Option<Snippet>,
    passage_due_in: Option<ItemId>,
    waker: Waker,
    /// Its thread is started by the first request.
    reader: Option<Reader>,
    request: Option<Request>,
}

/// How the page stands to the current stop.
#[derive(Clone, Copy, PartialEq)]
enum Freshness {
    Fresh,
    /// It is the stop's, but was read before the library last changed.
    Stale,
    /// It is of an earlier stop, or there is none.
    Behind,
}

enum Request {
    Docs,
    Link(FollowedLink),
}

pub struct FollowedLink {
    pub link: Link,
    pub search: SearchSpot,
    pub in_new_tab: bool,
}

/// What a link has turned out to lead to, if that is not for this tab.
pub(super) enum Elsewhere {
    Browser(String),
    NewTab(Box<ItemDocs>, FollowedLink),
}

impl PageTab {
    pub(super) fn new(id: TabId, waker: &Waker) -> Self {
        Self {
            id,
            trail: Trail::default(),
            hit: None,
            page: None,
            freshness: Freshness::Behind,
            signature: None,
            passage: None,
            passage_due_in: None,
            waker: waker.clone(),
            reader: None,
            request: None,
        }
    }

    /// The item that commands such as "copy the path" act on. Its page may be on its way.
    pub fn hit(&self) -> Option<&Hit> {
        self.hit.as_ref()
    }

    /// Also while the item's docs are not loaded. `None` for an empty tab.
    pub fn name(&self) -> Option<ItemName<'_>> {
        match &self.hit {
            Some(hit) => Some(ItemName::of_hit(hit)),
            None => Some(ItemName::of_id(&self.trail.current.as_ref()?.id)),
        }
    }

    pub(super) fn is_at(&self, id: &ItemId) -> bool {
        self.trail.current.as_ref().is_some_and(|stop| stop.id == *id)
            || self.hit.as_ref().is_some_and(|hit| hit.id() == *id)
    }

    pub fn is_empty(&self) -> bool {
        self.trail.current.is_none()
    }

    /// What is on screen.
    pub fn page(&self) -> Option<&Page> {
        self.page.as_ref()
    }

    pub fn page_mut(&mut self) -> Option<&mut Page> {
        self.page.as_mut()
    }

    /// The signature of [`Self::hit`], once its docs have been read.
    pub fn signature(&self) -> Option<&str> {
        self.signature.as_deref().filter(|_| self.freshness != Freshness::Behind)
    }

    /// Whether a page is still to come.
    pub fn is_reading(&self) -> bool {
        self.request.is_some() || self.hit.is_some() && self.freshness != Freshness::Fresh
    }

    pub fn can_go_back(&self) -> bool {
        self.trail.can_go_back()
    }

    pub fn can_go_forward(&self) -> bool {
        self.trail.can_go_forward()
    }

    /// Makes what is shown a stop that Back returns to.
    pub fn keep(&mut self) {
        self.trail.keep();
    }

    pub(super) fn saved(&self) -> Option<SavedTab> {
        let stop = self.trail.current.as_ref()?;
        let place = match &self.page {
            Some(page) if self.freshness != Freshness::Behind => page.place(),
            _ => stop.place.clone(),
        };
        Some(SavedTab { id: stop.id.clone(), place })
    }

    /// Goes on to a stop that was asked for.
    pub(super) fn visit(&mut self, stop: Stop, library: &Library) {
        self.note_place();
        self.trail.push(stop);
        self.look_up(library);
    }

    /// Shows the list's selected row, in place of one that was only passed by. A bookmark whose docs
    /// are not loaded has no hit.
    pub(super) fn preview(
        &mut self,
        id: ItemId,
        hit: Option<Hit>,
        search: SearchSpot,
        hold: Hold,
        dwell: Duration,
    ) {
        self.note_place();
        let passage = hit.as_ref().and_then(Hit::snippet);
        let is_other_item = self.trail.current.as_ref().is_none_or(|stop| stop.id != id);
        if passage != self.passage || (is_other_item && passage.is_some()) {
            (self.passage, self.passage_due_in) = (passage, Some(id.clone()));
            self.show_passage();
        }
        let is_there = |trail: &Trail| {
            trail.current.as_ref().is_some_and(|stop| stop.id == id && stop.search == search)
        };
        if is_there(&self.trail) {
            return;
        }
        let same_item = self.trail.current.as_ref().filter(|stop| stop.id == id);
        let place = same_item.map(|stop| stop.place.clone()).unwrap_or_default();
        self.drop_if_passing(&search, dwell);
        if !is_there(&self.trail) {
            self.trail.push(Stop { id, place, search, hold });
        }
        self.turn_to(hit);
    }

    /// The list has no row to show, so the last page that was worth a stop takes over.
    pub(super) fn preview_nothing(
        &mut self,
        search: SearchSpot,
        dwell: Duration,
        library: &Library,
    ) {
        self.note_place();
        self.drop_if_passing(&search, dwell);
        if let Some(last) = self.trail.current.clone().filter(|last| last.search != search) {
            self.trail.push(Stop { search, hold: Hold::Leftover, ..last });
        }
        self.look_up(library);
    }

    fn drop_if_passing(&mut self, next: &SearchSpot, dwell: Duration) {
        if self.trail.current.as_ref().is_some_and(|stop| !stop.outlasts(next, dwell)) {
            self.trail.drop_current();
        }
    }

    /// Goes back or forward, and returns the search that was shown there.
    pub(super) fn retrace(
        &mut self,
        step: fn(&mut Trail) -> Option<&Stop>,
        library: &Library,
    ) -> Option<SearchSpot> {
        self.note_place();
        let search = step(&mut self.trail)?.search.clone();
        self.look_up(library);
        Some(search)
    }

    /// Returns the address of a link that is known at once to be for the browser.
    pub(super) fn follow(&mut self, followed: FollowedLink, library: &Library) -> Option<String> {
        let link = &followed.link;
        let Some(linked_page) = link.page() else { return Some(link.url().to_owned()) };
        self.keep();
        self.note_place();
        let page = self.page.as_mut()?;
        let from = page.hit().clone();
        // A method's page is that of its whole type, so the page alone does not say whether the
        // anchor is among these docs.
        let may_be_here = !followed.in_new_tab
            && self.freshness != Freshness::Behind
            && linked_page == from.page();
        if may_be_here && link.anchor().is_some_and(|anchor| page.scroll_to(anchor)) {
            self.trail.push(Stop::kept(from.id(), page.place(), followed.search));
            self.cancel_request();
        } else {
            self.reader().follow(link.clone(), from, library.clone());
            self.request = Some(Request::Link(followed));
        }
        None
    }

    /// Lists of impls come from all loaded docs, so any change of the library outdates a page.
    pub(super) fn take_changed(&mut self, library: &Library) {
        let current = self.trail.current.as_ref().and_then(|stop| library.get(&stop.id));
        self.hit = current.map(|hit| hit.for_features_as(self.hit.as_ref()));
        if self.hit.is_none() {
            self.put_page_away();
            return;
        }
        if self.freshness == Freshness::Fresh {
            self.freshness = Freshness::Stale;
        }
        if matches!(self.request, Some(Request::Docs)) {
            self.cancel_request();
        }
    }

    /// Keeps the trail alone.
    pub(super) fn put_page_away(&mut self) {
        self.note_place();
        self.cancel_request();
        self.reader = None;
        self.page = None;
        self.freshness = Freshness::Behind;
    }

    /// Asks for the current stop's docs, if they are needed.
    pub(super) fn start_reading(&mut self, library: &Library) {
        let is_due = self.request.is_none() && self.freshness != Freshness::Fresh;
        if let Some(hit) = self.hit.clone().filter(|_| is_due) {
            self.reader().read(hit, library.clone());
            self.request = Some(Request::Docs);
        }
    }

    /// Takes in what has been read. The error is that of a panic, after which there is no page.
    pub(super) fn poll(&mut self, library: &Library) -> Result<Option<Elsewhere>, String> {
        let Some(reply) = self.reader.as_mut().and_then(Reader::poll) else { return Ok(None) };
        let request = self.request.take();
        let docs = reply.inspect_err(|_| {
            self.hit = None;
            self.put_page_away();
        })?;
        match (request, docs) {
            (Some(Request::Link(followed)), None) => {
                return Ok(Some(Elsewhere::Browser(followed.link.url().to_owned())));
            }
            (Some(Request::Link(followed)), Some(docs)) if followed.in_new_tab => {
                return Ok(Some(Elsewhere::NewTab(Box::new(docs), followed)));
            }
            (Some(Request::Link(followed)), Some(docs)) => self.arrive_by(followed, docs, library),
            (Some(Request::Docs), Some(docs)) => {
                self.note_place();
                self.show(docs, library);
                self.return_to_place();
                self.show_passage();
            }
            _ => {}
        }
        Ok(None)
    }

    pub(super) fn arrive_by(&mut self, followed: FollowedLink, docs: ItemDocs, library: &Library) {
        let (id, anchor) = (docs.hit.id(), followed.link.anchor());
        if anchor.is_none() && self.is_at(&id) {
            return;
        }
        self.note_place();
        self.trail.push(Stop::kept(id, Place::default(), followed.search));
        self.hit = Some(docs.hit.clone());
        let page = self.show(docs, library);
        if let Some(anchor) = anchor {
            page.scroll_to(anchor);
        }
    }

    fn show(&mut self, docs: ItemDocs, library: &Library) -> &mut Page {
        self.signature = signature_of(&docs);
        self.freshness = Freshness::Fresh;
        self.page.insert(Page::new(docs, library, &self.waker))
    }

    /// Without a passage, this takes away the highlights of the last one.
    fn show_passage(&mut self) {
        if let Some(page) = &mut self.page
            && self.passage_due_in.take_if(|id| *id == page.hit().id()).is_some()
        {
            let passage = self.passage.as_ref();
            let (paragraph, words) =
                passage.map(|it| (it.paragraph(), it.words())).unwrap_or_default();
            page.show_passage(paragraph, words);
        }
    }

    /// Must come before the trail moves.
    fn note_place(&mut self) {
        if let (Some(saved), Some(stop)) = (self.saved(), &mut self.trail.current) {
            stop.place = saved.place;
        }
    }

    fn return_to_place(&mut self) {
        if let (Some(page), Some(stop)) = (&mut self.page, &self.trail.current)
            && page.place() != stop.place
        {
            page.go_to(&stop.place);
        }
    }

    fn look_up(&mut self, library: &Library) {
        self.turn_to(self.trail.current.as_ref().and_then(|stop| library.get(&stop.id)));
    }

    /// Must come after the trail has moved, to a stop whose item is `hit`.
    fn turn_to(&mut self, hit: Option<Hit>) {
        self.cancel_request();
        let is_same_page = self.freshness != Freshness::Behind
            && self.hit.as_ref().map(page_key) == hit.as_ref().map(page_key);
        self.hit = hit;
        if is_same_page {
            self.return_to_place();
            return;
        }
        self.freshness = Freshness::Behind;
        if self.hit.is_none() {
            self.page = None;
        }
    }

    fn cancel_request(&mut self) {
        if let (Some(_), Some(reader)) = (self.request.take(), &mut self.reader) {
            reader.cancel();
        }
    }

    fn reader(&mut self) -> &mut Reader {
        self.reader.get_or_insert_with(|| Reader::new(&self.waker))
    }
}

/// Equal for hits that have one page. A crate's leads with the feature that it was found by.
fn page_key(hit: &Hit) -> (ItemId, bool, Option<&str>) {
    (hit.id(), hit.is_for_cargo_features(), hit.cargo_feature())
}
