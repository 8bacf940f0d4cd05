//! Re-exports and declarations of every sort.
#![feature(trait_alias, extern_types)]
#![doc(html_root_url = "https://example.org/tangle")]

pub use cellar::nested as annex;
pub use cellar::*;
pub use knots::Knot::{self, Reef};
pub use loops::*;
pub use specimen::shelf::{self, Jar as Pot};

/// Hides the one that the glob would bring.
pub fn lamp() -> u8 { todo!() }

mod cellar {
    /// Never shown.
    pub fn lamp() -> char { todo!() }
    /// Shares its name with a function, in another namespace.
    pub mod lamp {}
    /// Comes through the glob.
    pub struct Barrel;
    impl Barrel {
        /// See [`Knot::Reef`](crate::Knot::Reef), [`struct@Barrel`] and [`Barrel::tap`].
        pub fn tap(&self) {}
    }
    pub mod nested {
        /// Two levels down.
        pub struct Cask;
    }
}

mod loops {
    pub use self::left::*;
    mod left {
        pub use super::right::*;
        pub struct Left;
    }
    mod right {
        pub use super::left::*;
        pub struct Right;
    }
}

pub mod knots {
    use std::fmt::Debug;

    #[non_exhaustive]
    #[repr(u8)]
    pub enum Knot<'a, T: ?Sized + 'a = str, const N: usize = 2> {
        Reef = 1,
        Bend(&'a T, [u8; N]),
        Hitch { turns: u8 },
        #[doc(hidden)]
        Secret,
    }
    pub struct Pair<A>(pub A, u8) where A: Copy;
    pub struct Sealed { secret: u8 }
    pub union Bits { pub whole: u16, pub halves: (u8,) }
    pub unsafe trait Rope: Send + 'static {
        type Strand<'a>: Debug where Self: 'a;
        const PLY: u8 = 3;
        fn strand(&self) -> Self::Strand<'_>;
        fn coil(self: Box<Self>) {}
    }
    impl From<Sealed> for specimen::shelf::Jar<Sealed> {
        fn from(sealed: Sealed) -> Self { todo!() }
    }
    pub trait Cord<T> = Rope + From<T>;
    pub type Callback = for<'a> unsafe extern "C" fn(&'a u8, count: usize) -> !;
    pub static mut SPOOL: *const [u8] = &[];
    #[doc(alias = "a\\b", alias = "splice")]
    #[doc(alias("join"))]
    pub async fn tie<'a, I>(ends: I, test: &'a mut (dyn Debug + Send), with: impl Fn(u8) -> bool) -> <I as Iterator>::Item
    where
        I: Iterator<Item: Clone>,
        for<'b> &'b I: Copy,
    { todo!() }
    pub const fn fray<'a, T>(rope: &'a T) -> impl Sized + use<'a, T> {}
    unsafe extern "C" {
        pub type Opaque;
    }
}
