//! What commands and clicks do to a page.

use egui::text_selection::LabelSelectionState;
use ferrodex_core::preview::plain_text;

use super::Page;
use super::column::Motion;
use super::content::{Owner, Part, Row};
use super::find::Finder;
use super::source::Wish;
use super::stops::Stop;
use crate::window::command::{Action, Command, Navigation};

/// How far an arrow key scrolls.
pub const LINE_STEP: f32 = 56.0;

/// Something that the user did within a page.
#[derive(Clone)]
pub enum PageAction {
    /// Folds or unfolds a head or a code box.
    Flip(Row),
    GoTo(Row),
    StepMatch(isize),
    CloseFind,
    /// The first member that the filter lets through.
    UnfoldFirst,
}

impl From<PageAction> for Action {
    fn from(action: PageAction) -> Self {
        Action::Page(action)
    }
}

impl Page {
    /// Runs one of [`Command::PAGE`] or [`Command::READER`]. Returns what is left for the app to do.
    pub fn run(&mut self, command: Command, ctx: &egui::Context) -> Option<Action> {
        use Command::*;
        let sheet = self.sheet_mut();
        match command {
            LineDown => sheet.column.scroll(Motion::Points(LINE_STEP)),
            LineUp => sheet.column.scroll(Motion::Points(-LINE_STEP)),
            ScreenDown | PreviewDown => sheet.column.scroll(Motion::Pages(1.0)),
            ScreenUp | PreviewUp => sheet.column.scroll(Motion::Pages(-1.0)),
            Top => sheet.column.go_to(Owner::ITEM.head(), 0.0),
            Bottom => sheet.column.scroll(Motion::End),
            NextSection | PreviousSection => sheet.step_section(command == NextSection),
            NextStop | PreviousStop => sheet.step_stop(command == NextStop),
            Unfold | Fold => sheet.fold_at_stop(command == Unfold),
            UnfoldAll => sheet.flip_members(),
            Follow => return sheet.follow(Action::Navigate),
            FollowInNewTab => return sheet.follow(Action::NavigateInNewTab),
            CopyExample => {
                let Some(code) = sheet.example() else {
                    return confirm("This page shows no example");
                };
                ctx.copy_text(plain_text(code));
                return confirm("Copied the example");
            }
            Find => self.open_find(ctx),
            FindNext | FindPrevious if self.finder.is_none() => self.open_find(ctx),
            FindNext => self.apply(PageAction::StepMatch(1)),
            FindPrevious => self.apply(PageAction::StepMatch(-1)),
            FilterMembers => {
                self.show_source(false);
                self.filter.take_keyboard(ctx);
            }
            Parent => {
                let Some(parent) = self.item.document.parent.clone() else {
                    return confirm("This is the top");
                };
                return Some(Navigation::Item(parent).into());
            }
            ToggleSource => self.show_source(!self.source.is_wanted),
            OpenInEditor => return self.source.ask(Wish::Editor, &self.item.hit),
            _ => {}
        }
        None
    }

    pub fn apply(&mut self, action: PageAction) {
        let sheet = self.sheet_mut();
        match action {
            PageAction::Flip(row) => {
                sheet.set_open(&[row], !sheet.is_open(row));
                sheet.stop = sheet.stop.and(Some(Stop { row, link: None }));
            }
            PageAction::GoTo(row) => {
                if row.part == Part::Head {
                    sheet.set_open(&[row], true);
                }
                sheet.column.go_to(row, 0.0);
            }
            PageAction::UnfoldFirst => {
                let first =
                    sheet.column.rows().iter().copied().find(|row| row.owner.member.is_some());
                sheet.set_open(first.as_slice(), true);
            }
            PageAction::StepMatch(steps) => {
                if let Some(finder) = &mut self.finder {
                    finder.step(steps);
                }
            }
            PageAction::CloseFind => self.close_find(),
        }
    }

    /// Closes what the page has open, such as its find bar. Returns false if that was nothing.
    pub fn escape(&mut self, ctx: &egui::Context) -> bool {
        if self.finder.is_some() {
            self.close_find();
            self.find.give_up_keyboard(ctx);
        } else if self.source.is_wanted {
            self.show_source(false);
        } else if self.filter.is_in_use(ctx) {
            self.filter.text.clear();
            self.filter.give_up_keyboard(ctx);
        } else {
            ctx.plugin::<LabelSelectionState>().lock().clear_selection();
            return false;
        }
        true
    }

    /// Find is for the whole page, so it ends the filter.
    fn open_find(&mut self, ctx: &egui::Context) {
        self.clear_filter();
        if self.finder.is_none() {
            self.restart_find();
        }
        self.find.take_keyboard(ctx);
    }

    pub(super) fn restart_find(&mut self) {
        let sheet = self.sheet();
        self.finder = Some(Finder::new(&sheet.content, sheet.hidden, &self.waker));
    }

    /// What was unfolded for the last match stays so, and Tab goes on from there.
    pub(super) fn close_find(&mut self) {
        let last = self.finder.take().and_then(|finder| finder.current());
        let sheet = self.sheet_mut();
        sheet.keep_folds();
        sheet.stop = last.map(|last| Stop { row: last.row, link: None }).or(sheet.stop);
    }

    pub(super) fn clear_filter(&mut self) {
        self.filter.text.clear();
        self.docs.set_filter(None);
    }

    pub(super) fn show_source(&mut self, is_wanted: bool) {
        self.close_find();
        self.source.is_wanted = is_wanted;
        if is_wanted {
            self.source.ask(Wish::Reading, &self.item.hit);
        }
    }
}

fn confirm(message: &str) -> Option<Action> {
    Some(Action::Confirm(message.to_owned()))
}
