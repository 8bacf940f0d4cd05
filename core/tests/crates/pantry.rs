//! Has each thing that a page can list. `larder` depends on it.
#![feature(auto_traits, doc_cfg, negative_impls)]

pub use cellar::Cask;
pub use cellar::*;

/// Kept `cool`.
#[doc(cfg(feature = "cellar"))]
pub mod cellar {
    /// Holds wine.
    pub struct Cask;

    impl Cask {
        /// Has no receiver.
        pub fn count() -> usize {
            0
        }

        /// Draws a glass.
        #[doc(cfg(unix))]
        pub fn tap(&self) {}

        pub fn refill(&mut self) {}
    }

    #[deprecated]
    pub unsafe fn uncork() {}
}

/// A tin.
pub struct Tin<T>(
    /// What is in it.
    pub T,
    u8,
);

/// For what can be copied.
///
/// And only that.
#[doc(cfg(feature = "tins"))]
impl<T> Tin<T>
where
    T: Copy,
{
    /// Seals it.
    ///
    /// # Examples
    ///
    /// None.
    ///
    /// # Examples
    ///
    /// Still none.
    pub fn seal(content: T) -> Option<Self> {
        None
    }

    #[deprecated(since = "0.1.0", note = "it spills")]
    pub async unsafe fn pierce(&mut self, with: &cellar::Cask) {}
}

impl Tin<u8> {
    /// Of bytes.
    pub fn weigh(&self) -> u8 {
        0
    }
}

impl Tin<u16> {
    /// Of words.
    pub fn weigh(&self) -> u16 {
        0
    }

    pub fn stack(&self) {}
}

impl<T> !Sync for Tin<T> {}

impl<T> std::ops::Deref for Tin<T> {
    type Target = cellar::Cask;

    fn deref(&self) -> &cellar::Cask {
        &cellar::Cask
    }
}

impl From<u8> for Tin<u8> {
    /// From a byte.
    fn from(byte: u8) -> Self {
        Tin(byte, 0)
    }
}

impl From<char> for Tin<u8> {
    /// From a letter.
    fn from(letter: char) -> Self {
        Tin(0, 0)
    }
}

pub type Bytes = Tin<u8>;

pub enum Food {
    /// Baked.
    Bread(u8),
    /// Cooked.
    Soup {
        /// In degrees.
        heat: u8,
        salt: bool,
    },
    Water,
}

/// Goes off.
pub trait Perish {
    type Smell;

    const DAYS: u8 = 1;

    /// Tells when.
    ///
    /// At length.
    fn expiry(&self) -> u8;

    fn sniff<N: Copy>(&self, nose: N) {}
}

impl Perish for Food {
    type Smell = char;

    fn expiry(&self) -> u8 {
        0
    }
}

impl Perish for u8 {
    type Smell = ();

    /// Never.
    fn expiry(&self) -> u8 {
        0
    }
}

pub fn cook(tin: &Tin<u8>) -> Food {
    Food::Water
}

pub fn eat(food: Food) {}

pub auto trait Airtight {}
