//! Where Tab stops in a page, and what Enter and the arrows do there.

use ferrodex_core::preview::{Link, Member, Target, plain_text};

use super::PageAction;
use super::column::Motion;
use super::content::{Part, Piece, Row};
use super::sheet::Sheet;
use crate::window::command::{Action, Navigation};

#[derive(Clone, Copy, PartialEq)]
pub struct Stop {
    pub row: Row,
    /// Which of the row's links, or else the row itself.
    pub link: Option<usize>,
}

pub fn way_to(member: &Member) -> Option<Navigation> {
    match member.target()? {
        Target::Item(hit) => Some(Navigation::Item(hit)),
        Target::Link(link) => Some(Navigation::Link(link)),
        _ => None,
    }
}

impl Sheet {
    /// The links of a folded member are passed over, or a list would take five keys a line.
    fn stops_in(&self, row: Row) -> Vec<Stop> {
        let piece = self.content.piece(row);
        let mut stops = Vec::new();
        if row.part == Part::Head || piece.code().is_some() {
            stops.push(Stop { row, link: None });
        }
        if !matches!(piece, Piece::Member(_)) || self.is_open(row) {
            stops.extend((0..piece.links().len()).map(|link| Stop { row, link: Some(link) }));
        }
        stops
    }

    /// From a stop that has been scrolled out of sight, it starts anew with what is in sight.
    pub fn step_stop(&mut self, forwards: bool) {
        let in_sight = self.column.rows_in_sight();
        let current = self.stop.filter(|stop| in_sight.contains(&stop.row));
        let edge = if forwards { in_sight.first() } else { in_sight.last() };
        let start = current.map(|stop| stop.row).or(edge.copied());
        let Some(mut at) = start.and_then(|row| self.column.position(row)) else { return };
        while let Some(&row) = self.column.rows().get(at) {
            let mut stops = self.stops_in(row);
            if !forwards {
                stops.reverse();
            }
            let passed = stops.iter().position(|&stop| Some(stop) == current);
            if let Some(&next) = stops.get(passed.map_or(0, |passed| passed + 1)) {
                self.stop_at(next);
                return;
            }
            at = if forwards { at + 1 } else { at.wrapping_sub(1) };
        }
    }

    pub fn stop_at(&mut self, stop: Stop) {
        self.stop = Some(stop);
        self.column.scroll(Motion::Reveal(stop.row));
    }

    /// What Enter does. `go` says in which tab.
    pub fn follow(&self, go: fn(Navigation) -> Action) -> Option<Action> {
        let Stop { row, link } = self.stop?;
        let piece = self.content.piece(row);
        if let Some(nth) = link {
            let link: Link = piece.links().into_iter().nth(nth)?;
            return Some(go(Navigation::Link(link)));
        }
        match (&piece, piece.code()) {
            (Piece::Member(member), _) => way_to(member).map(go),
            (_, Some(code)) => Some(Action::CopyCode(plain_text(code))),
            _ => Some(PageAction::Flip(row).into()),
        }
    }

    /// Folding within a member's docs folds the member, and folding that again its impl.
    pub fn fold_at_stop(&mut self, open: bool) {
        let Some(Stop { mut row, .. }) = self.stop else { return };
        if !open && !self.is_open(row) {
            let own = std::iter::successors(Some(row.owner), |owner| owner.parent());
            let mut heads =
                own.map(|owner| owner.head()).filter(|head| head.owner.section.is_some());
            row = heads
                .find(|&head| head != row && self.column.position(head).is_some())
                .unwrap_or(row);
        }
        self.set_open(&[row], open);
        self.stop_at(Stop { row, link: None });
    }
}
