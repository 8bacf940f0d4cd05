//! How slow work reports itself.

/// How far a load has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as `Unpacking`.
    pub stage: &'static str,
    /// The part of `total` that is finished.
    pub done: u64,
    /// The size of the stage, or 0 if that is unknown.
    pub total: u64,
}

pub(crate) type OnProgress<'a> = &'a (dyn Fn(Progress) + Sync);
