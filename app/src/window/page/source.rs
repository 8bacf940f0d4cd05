//! A page's source code, which is read on a thread when it is first asked for.

use std::sync::Arc;

use ferrodex_core::preview::SourceCode;
use ferrodex_core::{Hit, Library};

use super::column::Motion;
use super::content::{Content, Owner, Part};
use super::sheet::Sheet;
use crate::platform::task::{Task, Waker};
use crate::store::Place;
use crate::window::command::Action;

pub struct Source {
    /// Whether it is to be shown in place of the docs, now or once it is read.
    pub is_wanted: bool,
    pub sheet: Option<Sheet>,
    /// Where to start, rather than at the item's lines.
    pub start: Option<Place>,
    reading: Option<Task<Result<SourceCode, String>>>,
    is_editor_waiting: bool,
    library: Library,
    waker: Waker,
}

#[derive(PartialEq)]
pub enum Wish {
    Reading,
    Editor,
}

impl Source {
    pub fn new(library: &Library, waker: &Waker) -> Self {
        Self {
            is_wanted: false,
            sheet: None,
            start: None,
            reading: None,
            is_editor_waiting: false,
            library: library.clone(),
            waker: waker.clone(),
        }
    }

    pub fn code(&self) -> Option<&Arc<SourceCode>> {
        match &self.sheet.as_ref()?.content {
            Content::Source(code) => Some(code),
            Content::Docs(_) => None,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.reading.is_some()
    }

    /// Returns what the app is to do, unless that has to wait for [`Self::poll`].
    pub fn ask(&mut self, wish: Wish, hit: &Hit) -> Option<Action> {
        self.is_editor_waiting |= wish == Wish::Editor;
        if self.sheet.is_none() && self.reading.is_none() {
            let (hit, library) = (hit.clone(), self.library.clone());
            let read = move || SourceCode::read(&hit, &library);
            self.reading = Some(Task::spawn(&self.waker, "reading the source", read));
        }
        self.editor_action()
    }

    pub fn poll(&mut self) -> Option<Action> {
        let read = self.reading.as_mut()?.take()?.flatten();
        self.reading = None;
        let code = match read {
            Ok(code) => code,
            Err(why) => {
                (self.is_wanted, self.is_editor_waiting) = (false, false);
                return Some(Action::Confirm(why));
            }
        };
        let first = Owner::ITEM.row(Part::Line(code.item_lines.start));
        let sheet = self.sheet.insert(Sheet::new(Content::Source(Arc::new(code))));
        match self.start.take() {
            Some(place) => sheet.go_to(&place),
            None => sheet.column.scroll(Motion::ToNear(first)),
        }
        self.editor_action()
    }

    fn editor_action(&mut self) -> Option<Action> {
        let code = self.code()?.clone();
        std::mem::take(&mut self.is_editor_waiting).then(|| match &code.file {
            Some(file) => Action::OpenInEditor(file.clone(), code.item_lines.start + 1),
            None => Action::Confirm(format!("{} is not on this computer", code.name)),
        })
    }
}
