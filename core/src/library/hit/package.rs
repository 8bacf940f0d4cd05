//! What a hit tells of its crate's package.

use super::Hit;
use crate::library::matched::Reason;

impl Hit {
    /// For a crate that was found by one of its cargo features, that feature.
    pub fn cargo_feature(&self) -> Option<&str> {
        let Some(Reason::CargoFeature(position)) = self.matched.near else { return None };
        self.krate().features().nth(position?.into())
    }

    /// Whether it is a crate that was found by a query for one of its cargo features, or for all.
    pub fn is_for_cargo_features(&self) -> bool {
        matches!(self.matched.near, Some(Reason::CargoFeature(_)))
    }

    /// This crate as a query for the same cargo features as `earlier`'s would give it. An id, by which
    /// a hit is found again after a reload, does not tell those.
    #[must_use]
    pub fn for_features_as(mut self, earlier: Option<&Hit>) -> Self {
        if let Some(earlier) =
            earlier.filter(|it| it.is_for_cargo_features() && it.name() == self.name())
        {
            let position =
                self.krate().features().position(|it| Some(it) == earlier.cargo_feature());
            self.matched.near =
                Some(Reason::CargoFeature(position.and_then(|it| it.try_into().ok())));
        }
        self
    }

    /// Whether its crate is no longer part of the Cargo project among whose docs it lies.
    pub fn has_left_project(&self) -> bool {
        self.krate().has_left_project()
    }

    pub(crate) fn importance(&self) -> i16 {
        self.matched.score.importance
    }
}
