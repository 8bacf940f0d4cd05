//! What the library's tree needs of the rest of the window.

use super::App;
use crate::window::tree::TreeAction;

impl App {
    pub(super) fn poll_tree(&mut self) {
        let polled = self.tree.poll(&self.session.docs, &self.settings, self.tabs.active().hit());
        if let Err(panic) = polled {
            self.session.messages.report(panic);
        }
    }

    pub(super) fn apply_to_tree(&mut self, action: TreeAction, frame: &eframe::Frame) {
        if let Some(left) = self.tree.apply(action) {
            self.apply(left, frame);
        }
        // The next key of this frame must meet the rows as they are now.
        self.poll_tree();
    }

    pub(super) fn reveal_in_tree(&mut self) {
        if !self.tree.reveal(&self.session.docs) {
            self.session.messages.confirm("No item of the library is being read");
            return;
        }
        self.focus_library();
    }
}
