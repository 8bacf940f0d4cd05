//! A harbour, with something for every way of finding more than rustdoc does.
//!
//! Most work starts with a [`Fleet`](ships::Fleet), and with [`dock::moor`].

/// What nearly every program needs.
pub mod prelude {
    pub use crate::cargo::Barrel;
    #[doc(no_inline)]
    pub use crate::cove::Tide::Ebb;
}

/// Ships, and rows of them.
pub mod ships {
    use std::ops::Deref;

    /// A growable row of ships.
    pub struct Fleet<T>(Convoy<T>);
    impl<T> Fleet<T> {
        /// Adds one at the back.
        pub fn enlist(&mut self, _: T) {}
        /// Tells how many there are.
        pub fn headcount(&self) -> usize { 0 }
        /// Keeps only the first few.
        pub fn shorten(&mut self, _: u8) {}
        /// Goes through them.
        pub fn walk_past(&self) -> WalkPast { WalkPast }
    }
    impl<T> Deref for Fleet<T> {
        type Target = Convoy<T>;
        fn deref(&self) -> &Convoy<T> { &self.0 }
    }

    /// A view of a row of ships.
    pub struct Convoy<T>(T);
    impl<T> Convoy<T> {
        /// The one in front.
        pub fn flagship(&self) -> Option<&T> { None }
    }

    /// What [`Fleet::walk_past`] returns.
    pub struct WalkPast;
    impl crate::Sail for WalkPast {
        fn steer(&self) {}
    }

    /// A boat that nothing else needs.
    pub struct Dinghy;
    impl Dinghy {
        /// Takes one more aboard.
        pub fn enlist(&mut self) {}
        /// The one in front.
        pub fn flagship(&self) {}
    }
}

/// Can be steered.
pub trait Sail {
    /// Holds the course.
    fn steer(&self);
    /// Turns through the wind.
    fn tack(&self) -> u16 { 0 }
}
/// More for all that can be steered.
pub trait SailExt: Sail {
    /// Turns away from the wind.
    fn gybe(&self) {}
}

/// What ships carry.
pub mod cargo {
    /// Holds liquids.
    pub struct Barrel;
    /// Holds wool.
    pub struct Bale;
    /// A list of goods.
    pub struct Manifest;
    impl Manifest {
        /// Reads the one that is pinned to a berth.
        pub fn fetch<B: AsRef<crate::dock::Berth>>(_: B) -> Option<Manifest> { None }
        /// Lists whatever it is shown.
        pub fn of_anything(_: &dyn std::any::Any) -> Manifest { Manifest }
        /// Checks the bytes and reads them.
        pub fn from_morse(_: Vec<u8>) -> Option<Manifest> { None }
        /// Reads the bytes without a check.
        pub fn from_morse_unchecked(_: Vec<u8>) -> Manifest { Manifest }
        /// Reads the bytes of flags.
        pub fn from_flags(_: Vec<u8>) -> Manifest { Manifest }
    }
    /// A priority queue of goods that wait for the crane, in which the heaviest always come first,
    /// whatever the weather.
    pub struct Backlog;
    /// Reads goods a few at a time.
    pub struct BufLoader;
    /// Weighs goods and stamps them.
    pub fn weigh_stamp() {}
    /// Takes a crate off the list for good.
    pub fn remove_crate() {}
    /// Sends goods to market.
    pub fn haul_to_market() {}
}

/// Where ships lie.
pub mod dock {
    use crate::ships::Fleet;

    /// A place at the quay.
    pub struct Berth;
    /// A name on a board.
    pub struct Sign;
    impl AsRef<Berth> for Sign {
        fn as_ref(&self) -> &Berth { &Berth }
    }
    /// A floating marker.
    pub struct Buoy;
    impl AsRef<Sign> for Buoy {
        fn as_ref(&self) -> &Sign { &Sign }
    }
    /// Ties up a fleet.
    pub fn moor<T>(_: Fleet<T>) {}
    /// Tells how deep a berth is.
    pub fn sound(_: Berth) -> f32 { 0.0 }
    /// Shows the ships at a berth.
    pub fn moored_at(_: &Berth) -> &crate::ships::Convoy<u8> { todo!() }
    /// Lowers the anchor.
    pub fn anchor() {}
    /// The tallest mast that fits.
    pub const CLEARANCE: u8 = 30;
    /// A light for the night.
    pub struct Lantern;
    /// About lights.
    pub mod lantern {}
}

/// The cove next door.
pub mod cove {
    /// How the water runs.
    pub enum Tide {
        /// Out.
        Ebb,
    }
    /// Holds rum.
    pub struct Barrel;
    /// Ties up a boat.
    pub fn moor() {}
    /// Lowers the anchor.
    #[deprecated]
    pub fn anchor() {}
    /// The tallest mast that fits. Use [`crate::dock::CLEARANCE`] instead.
    pub const CLEARANCE: u8 = 30;
    /// Deep inside.
    pub mod cave {
        /// Lowers the anchor.
        pub fn anchor() {}
    }
}

/// For one system only.
pub mod os {
    /// Lowers the anchor.
    pub fn anchor() {}
}
