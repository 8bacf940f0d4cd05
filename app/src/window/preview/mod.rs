//! The preview pane: the docs of the selected hit, and of wherever its links lead.
//!
//! The pane keeps a trail of visits that starts at the selection. Docs are read on a thread of
//! their own, and what is on screen stays there until its successor has been read.

mod code;
mod header;
mod reader;
mod rows;
mod table;
mod target;
#[cfg(test)]
mod tests;
mod text;
mod view;

use egui::{PointerButton, Ui};
use ferrodex_core::preview::Link;
use ferrodex_core::{Hit, Library};

use super::theme::Theme;
use reader::Reader;
use view::View;

/// Visits that Back can return to.
const TRAIL_LENGTH: usize = 64;

/// What the user has clicked in the pane.
enum Click {
    Link(Link),
    Item(Hit),
    Address(String),
    Members,
    Back,
    Forward,
}

#[derive(Default)]
pub struct PreviewPane {
    library: Library,
    /// The window's selection, as last seen.
    selected: Option<Hit>,
    /// The item being read, which will take the place of `shown`.
    pending: Option<Pending>,
    shown: Option<View>,
    earlier: Vec<View>,
    later: Vec<View>,
    reader: Reader,
}

struct Pending {
    hit: Hit,
    arrival: Arrival,
}

enum Arrival {
    Selected,
    /// The shown item, whose bundle was rewritten. The reader's place is kept.
    Reloaded,
    Linked {
        anchor: Option<String>,
    },
}

impl PreviewPane {
    /// Tells the pane what is selected. Cheap when that has not changed.
    pub fn follow(&mut self, hit: Option<&Hit>, library: &Library) {
        self.library = library.clone();
        let arrival = match (&self.selected, hit) {
            (Some(old), Some(new)) if is_same_item(old, new) => {
                if old.bundle().stamp() == new.bundle().stamp() {
                    return;
                }
                Arrival::Reloaded
            }
            _ => Arrival::Selected,
        };
        self.selected = hit.cloned();
        self.earlier.clear();
        self.later.clear();
        match hit {
            Some(hit) => self.visit(hit.clone(), arrival),
            None => (self.pending, self.shown) = (None, None),
        }
    }

    /// Takes delivery of docs that have been read. After a panic in reading, the pane is empty.
    pub fn poll(&mut self, ctx: &egui::Context) -> Result<(), String> {
        let Some(document) = self.reader.finished(ctx) else { return Ok(()) };
        let Some(Pending { hit, arrival }) = self.pending.take() else { return Ok(()) };
        let old = self.shown.take();
        let mut view = View::new(hit, document?);
        match (arrival, old) {
            (Arrival::Reloaded, Some(old)) if is_same_item(old.hit(), view.hit()) => {
                view.take_place_of(&old);
            }
            (Arrival::Linked { anchor }, old) => {
                view.scroll_to(anchor.as_deref());
                self.earlier.extend(old);
                self.earlier.drain(..self.earlier.len().saturating_sub(TRAIL_LENGTH));
                self.later.clear();
            }
            _ => {}
        }
        self.shown = Some(view);
        Ok(())
    }

    /// The item that commands such as "copy the path" act on.
    pub fn current(&self) -> Option<&Hit> {
        self.pending.as_ref().map(|pending| &pending.hit).or(self.shown.as_ref().map(View::hit))
    }

    /// Whether the docs of [`Self::current`] are still being read.
    pub fn is_reading(&self) -> bool {
        self.pending.is_some()
    }

    /// The source page of [`Self::current`], once its docs have been read.
    pub fn source_url(&self) -> Option<String> {
        self.shown.as_ref().filter(|_| self.pending.is_none())?.source_url().map(str::to_owned)
    }

    pub fn back(&mut self) {
        if let Some(view) = self.earlier.pop() {
            self.later.extend(self.shown.replace(view.resumed()));
            self.pending = None;
        }
    }

    pub fn forward(&mut self) {
        if let Some(view) = self.later.pop() {
            self.earlier.extend(self.shown.replace(view.resumed()));
            self.pending = None;
        }
    }

    /// Scrolls the docs down by this many times the pane's height, or up if negative.
    pub fn scroll_pages(&mut self, pages: f32) {
        if let Some(view) = &mut self.shown {
            view.scroll_pages(pages);
        }
    }

    /// Fills `ui`, with margins of its own. Returns any address to open in the browser.
    pub fn ui(&mut self, ui: &mut Ui, theme: &Theme) -> Option<String> {
        let view = self.shown.as_mut()?;
        let trail =
            header::Trail { back: !self.earlier.is_empty(), forward: !self.later.is_empty() };
        let pressed = |button| ui.input(|input| input.pointer.button_pressed(button));
        let by_mouse =
            [(PointerButton::Extra1, Click::Back), (PointerButton::Extra2, Click::Forward)]
                .into_iter()
                .find_map(|(button, click)| pressed(button).then_some(click));
        let in_header = header::show(ui, theme, view, trail);
        let click = view.show(ui, theme).or(in_header).or(by_mouse)?;
        ui.ctx().request_repaint();
        self.act_on(click)
    }

    fn act_on(&mut self, click: Click) -> Option<String> {
        match click {
            Click::Members => self.shown.as_mut()?.scroll_to_members(),
            Click::Back => self.back(),
            Click::Forward => self.forward(),
            Click::Address(url) => return Some(url),
            Click::Item(hit) => self.visit(hit, Arrival::Linked { anchor: None }),
            Click::Link(link) => {
                let view = self.shown.as_mut()?;
                let anchor = link.anchor();
                // A heading of these very docs, although the page may be that of a whole type.
                if link.page() == Some(&view.hit().page()) && view.scroll_to(anchor) {
                    return None;
                }
                match link.resolve(&self.library, view.hit()) {
                    Some(hit) if is_same_item(&hit, view.hit()) && anchor.is_none() => {}
                    Some(hit) => {
                        self.visit(hit, Arrival::Linked { anchor: anchor.map(Into::into) })
                    }
                    None => return Some(link.url().to_owned()),
                }
            }
        }
        None
    }

    fn visit(&mut self, hit: Hit, arrival: Arrival) {
        self.reader.read(hit.clone(), self.library.clone());
        self.pending = Some(Pending { hit, arrival });
    }
}

fn is_same_item(a: &Hit, b: &Hit) -> bool {
    (a.name(), a.path(), a.kind()) == (b.name(), b.path(), b.kind())
        && a.bundle().source() == b.bundle().source()
        && a.anchor() == b.anchor()
}
