//! Why a query finds less in a project's docs than it might: a feature is off, or a package has
//! no docs.

use ferrodex_core::preview::FeaturesOff;
use ferrodex_core::{Answer, Library};

use crate::platform::task::Waker;
use crate::session::Session;
use crate::session::advice::{Advice, Remedy};
use crate::session::fetch::Wanted;
use crate::session::worker::Worker;

/// Reads a crate's sources on a thread, so that no keystroke waits for that.
pub struct FeatureAdviser {
    worker: Worker<Option<Advice>>,
    /// The query, the id of its best hit and the library's revision.
    asked: Option<(String, Option<String>, u64)>,
    advice: Option<Advice>,
}

impl FeatureAdviser {
    pub fn new(waker: &Waker) -> Self {
        Self { worker: Worker::new(waker), asked: None, advice: None }
    }
}

impl Session {
    /// Has a background session work out its advice on features for the answer that is shown.
    pub fn follow_answer(&mut self, answer: Option<&Answer>) {
        let Some(adviser) = &mut self.adviser else { return };
        let best = answer.and_then(Answer::best).map(|hit| hit.id().to_string());
        let asked = answer.map(|answer| (answer.query().to_owned(), best, self.docs.revision()));
        if asked == adviser.asked {
            if let Some(reply) = adviser.worker.poll() {
                // A panic costs only the advice.
                adviser.advice = reply.unwrap_or_default();
            }
            return;
        }
        (adviser.asked, adviser.advice) = (asked, None);
        adviser.worker.cancel();
        if let Some(answer) = answer.cloned() {
            let (doing, library) = ("looking for features".to_owned(), self.docs.library().clone());
            adviser.worker.submit(doing, move |turn| turn.reply(on_features(&answer, &library)));
        }
    }

    #[cfg(test)]
    pub fn is_advising(&self) -> bool {
        self.adviser.as_ref().is_some_and(|adviser| adviser.worker.is_waiting())
    }

    pub(in crate::session) fn advice_on_features(&self, answer: &Answer) -> Option<Advice> {
        match &self.adviser {
            Some(adviser) => adviser.advice.clone(),
            None => on_features(answer, self.library()),
        }
    }

    /// In place of the advice to fetch a crate that the project has and only lacks the docs of.
    pub(in crate::session) fn advice_on_package(&self, absent: &Advice) -> Option<Advice> {
        let Some(Remedy::GetDocs(wanted)) = &absent.remedy else { return None };
        let (entry, status) = self.current_project()?;
        let dependencies = status.undocumented().iter().map(|name| (name, "dependency"));
        let members = status.undocumented_members().iter().map(|name| (name, "member"));
        let (name, role) = members
            .chain(dependencies)
            .find(|(name, _)| Wanted::is_same_name(name, wanted.name()))?;
        let mut text = format!("`{name}` is a {role} of {}, and has no docs yet.", entry.title);
        let remedy = if status.leaves_out(name) {
            text += &format!(" `cargo doc -p {name}` builds them.");
            None
        } else {
            Some(Remedy::BuildDocs(entry.project.clone()?, status.cargo_command()))
        };
        Some(Advice { text, remedy, line_to_copy: None })
    }
}

fn on_features(answer: &Answer, library: &Library) -> Option<Advice> {
    let off = FeaturesOff::of_answer(answer, library)?;
    let wanted = off.fuller_docs().and_then(|(package, version)| Wanted::exactly(package, version));
    Some(Advice {
        text: off.notice(),
        remedy: wanted.map(Remedy::GetDocs),
        line_to_copy: off.command().map(str::to_owned),
    })
}
