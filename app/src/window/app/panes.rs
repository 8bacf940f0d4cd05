//! Which of the library, the list and the docs there is room for, and whose turn it is.

use super::App;

const NARROWEST_LIST: f32 = 300.0;
/// What one page, and each of two, should have before the library gets room too.
const ROOMY_PAGE: f32 = 560.0;
const ROOMY_HALF: f32 = 440.0;
/// Below this width the list and the docs take turns.
const TWO_PANES: f32 = 720.0;
const WITH_LIBRARY: f32 = 440.0;

/// What the user last turned to, which wins where not all fits.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Front {
    #[default]
    List,
    Docs,
    /// The docs have all the width, even where more would fit.
    DocsAlone,
}

#[derive(Default)]
pub(super) struct Panes {
    pub front: Front,
    /// Whether the library was asked for while there was no room for all three.
    prefers_library: bool,
    pub shows_library: bool,
    pub shows_list: bool,
    pub shows_docs: bool,
    /// Whether the list and the docs do not fit side by side.
    pub take_turns: bool,
    pub rows_in_view: usize,
}

impl Panes {
    pub fn bring_docs(&mut self) {
        if self.front == Front::List {
            self.front = Front::Docs;
        }
    }

    pub fn page_rows(&self) -> isize {
        self.rows_in_view.max(1).cast_signed()
    }
}

impl App {
    pub(super) fn choose_panes(&mut self, width: f32) {
        let panes = &mut self.panes;
        if self.tabs.is_blank() {
            panes.front = Front::List;
        }
        let docs_in_front = panes.front != Front::List;
        let has_docs = docs_in_front || self.settings.show_preview && !self.tabs.is_blank();
        let is_searching = self.results.answer().is_some();
        let library = self.settings.show_library && width >= WITH_LIBRARY;
        let docs_width = if self.tabs.is_split() { 2.0 * ROOMY_HALF } else { ROOMY_PAGE };
        let all_fit = width >= f32::from(self.settings.library_width) + NARROWEST_LIST + docs_width;
        // A search without rows counts, or the library would come and go while one types.
        let needs_room = has_docs || self.settings.show_preview && is_searching;
        panes.take_turns = width < TWO_PANES;
        panes.prefers_library &= !all_fit;

        (panes.shows_library, panes.shows_list, panes.shows_docs) =
            if panes.front == Front::DocsAlone || panes.take_turns && docs_in_front {
                (false, false, true)
            } else if panes.take_turns {
                (library && (panes.prefers_library || !is_searching), true, false)
            } else if all_fit || !needs_room {
                (library, true, has_docs)
            } else if library && panes.prefers_library {
                let docs = has_docs && (docs_in_front || !is_searching);
                (true, !docs, docs)
            } else {
                (false, true, has_docs)
            };
    }

    pub(super) fn toggle_library(&mut self) {
        let show = !self.panes.shows_library;
        self.panes.prefers_library = show;
        if show && !self.panes.shows_list {
            self.focus_search();
        }
        self.settings.edit(move |settings| settings.show_library = show);
    }

    pub(super) fn toggle_preview(&mut self) {
        if self.panes.take_turns {
            self.toggle_focus_in_docs();
            return;
        }
        let show = !self.panes.shows_docs && (!self.tabs.is_blank() || !self.settings.show_preview);
        self.panes.prefers_library = false;
        self.focus_search();
        self.settings.edit(move |settings| settings.show_preview = show);
    }

    pub(super) fn toggle_docs_alone(&mut self) {
        if self.panes.front == Front::DocsAlone {
            self.focus_search();
        } else {
            self.focus_docs();
            self.panes.front = Front::DocsAlone;
        }
    }

    /// Gives the docs their turn. If that hides the list, the keyboard comes along.
    pub(super) fn reveal_docs(&mut self) {
        if self.panes.take_turns {
            self.focus_docs();
        } else {
            self.panes.bring_docs();
        }
    }
}
