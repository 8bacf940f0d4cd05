//! The one `cargo doc` that may run at a time: started by a click, or by a save where the user has
//! asked for that.

use std::time::Duration;

use ferrodex_core::Project;

use super::App;
use crate::session::cargo_doc::{Build, BuildState};

/// How often to look whether a running build has ended.
const BUILD_POLL: Duration = Duration::from_millis(200);

impl App {
    pub(super) fn is_building(&self) -> bool {
        self.build.as_ref().is_some_and(Build::is_running)
    }

    pub(super) fn start_build(&mut self, project: Project) {
        match &mut self.build {
            Some(build) if build.is_running() => {
                build.is_on_save = false;
                self.session.messages.confirm("A build is running already");
            }
            _ => self.build = Some(self.session.projects.start_build(project)),
        }
    }

    pub(super) fn build_current_project(&mut self) {
        match self.session.docs.current_project().cloned() {
            Some(project) => self.start_build(project),
            None => self
                .session
                .messages
                .confirm("Choose “Run cargo doc” in a project's menu in the library"),
        }
    }

    pub(super) fn poll_build(&mut self) {
        if let Some(build) = &mut self.build
            && build.poll()
        {
            self.session.projects.note_end_of(build);
            self.session.docs.check_all();
            self.ctx.request_repaint();
            // One that nobody has clicked for is shown only if it fails.
            self.build.take_if(|build| build.is_on_save && build.state == BuildState::Succeeded);
        }
        if !self.is_building()
            && let Some(project) = self.session.projects.due_for_rebuild().cloned()
        {
            self.build.insert(self.session.projects.start_build(project)).is_on_save = true;
        }
        if self.is_building() {
            self.ctx.request_repaint_after(BUILD_POLL);
        }
    }
}
