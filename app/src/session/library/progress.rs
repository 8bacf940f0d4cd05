//! How far a load on another thread has come.

use std::sync::{Arc, Mutex, PoisonError};

use ferrodex_core::{Loader, Progress};

#[derive(Clone, Default)]
pub struct SharedProgress(Arc<Mutex<Option<Progress>>>);

impl SharedProgress {
    /// A loader that reports here.
    pub(super) fn attach(&self, loader: &Loader) -> Loader {
        let shared = self.0.clone();
        loader.clone().on_progress(move |progress| {
            *shared.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
        })
    }

    /// The stage, and the part of it that is done where that is known.
    pub fn get(&self) -> Option<(&'static str, Option<f32>)> {
        let progress = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let Progress { stage, done, total, .. } = *progress.as_ref()?;
        Some((stage, (total > 0).then(|| done as f32 / total as f32)))
    }
}
