//! What a path, or a reading of the query, adds to a row.

use crate::library::matched::Reason;
use crate::weights;

/// Points, and perhaps a reason for the row to be near.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Adjustment {
    pub points: i32,
    pub near: Option<Reason>,
}

impl Adjustment {
    /// The adjustment for where the named type's own members lead: what it only gets through
    /// `Deref` or a trait falls behind them.
    pub fn behind_own_members(self) -> Self {
        match self.near {
            Some(Reason::DerefMethod | Reason::TraitMethod) => {
                Self { points: self.points + weights::path::SHADOWED, ..self }
            }
            _ => self,
        }
    }
}
