//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

/// Property tests run the same cases every time, so a failure is never a matter of luck.
pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x00fe_44de),
        failure_persistence: None,
        ..Config::default()
    }
}
