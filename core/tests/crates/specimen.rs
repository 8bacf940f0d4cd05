//! One of everything that an index can hold.
//!
//! It has to compile with Rust 1.50, as `scripts/make-format-fixtures` documents it with each
//! release that changed a format.
#![no_std]

pub use store::Drawer;

/// The most `items` in a jar & <b>no</b> more.
pub const LIMIT: u32 = 9;

/// Rings the bell.
#[macro_export]
macro_rules! ring {
    () => {};
}

/// Things on shelves.
pub mod shelf {
    /// A jar that's labelled `C:\größe`.
    #[doc(alias = "pot")]
    pub struct Jar<T> {
        /// How full it is.
        pub level: u8,
        content: T,
    }

    impl<T> Jar<T> {
        /// Opens it.
        pub fn open(self, force: u32) -> Option<T> {
            loop {}
        }

        #[deprecated(since = "0.2.0", note = "use open")]
        pub fn smash(&mut self) {}
    }

    /// How something is closed.
    pub enum Lid {
        /// With a thread.
        Screw {
            /// Turns to open it.
            turns: u8,
        },
    }

    impl From<u8> for Lid {
        fn from(turns: u8) -> Lid {
            loop {}
        }
    }

    impl From<char> for Lid {
        fn from(mark: char) -> Lid {
            loop {}
        }
    }

    /// Can be weighed.
    pub trait Weigh {
        /// Reads the scale.
        fn grams(&self) -> u32;
    }

    /// Seals a row of jars.
    pub fn seal<I>(lids: I) -> bool
    where
        I: Iterator<Item = Lid>,
    {
        loop {}
    }
}

mod store {
    /// Slides out.
    pub struct Drawer;
}
