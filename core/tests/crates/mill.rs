//! A crate that `bakery.rs` depends on.

pub use works::Millstone;

mod works {
    pub struct Millstone;

    impl Millstone {
        pub fn grind(&self) {}
    }
}

pub mod grain {
    /// Ground grain.
    pub struct Flour;
    /// Flour that is being sifted.
    pub struct Sift;

    impl Flour {
        /// Shakes the lumps out. See [`Flour::sift`].
        pub fn sift(self) -> Sift { Sift }
    }
}
