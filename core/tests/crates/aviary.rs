//! Birds, documented with everything that Markdown and rustdoc allow.
//!
//! Start with [`Parrot`], or read about [its diet](Parrot#diet).
#![crate_name = "aviary"]
#![crate_type = "lib"]

/// A **loud** bird with a *long* memory and ~~no~~ manners.
///
/// It learns words from a [`Tutor`], sits on a [`zoo::Perch`] and is kept in an [`Option`].
/// See the [field guide](https://example.com/guide), not [this](javascript:alert(1)).
///
/// # Diet
///
/// 1. Seeds
///    - millet
///    - hemp
/// 2. Fruit, up to 2<sup>3</sup> pieces[^weight]
///
/// | Food | Share |
/// | --- | --- |
/// | `nuts` | a third |
///
/// > Never avocado.
///
/// <div class="warning">It bites.</div>
///
/// ## Examples
///
/// ```should_panic
/// # use aviary::Parrot;
/// let polly = Parrot::hatch("Polly"); // "hello"
/// ```
///
/// ```text
/// o<  <b id="method.talk">
/// ```
///
/// [^weight]: By weight.
///
/// [`zoo::Perch`]: https://docs.rs/zoo/latest/zoo/animals/struct.Otter.html#method.juggle
#[derive(Clone)]
pub struct Parrot {
    pub age: u8,
    /// What it answers to.
    pub name: String,
}

impl Parrot {
    /// Breaks the shell. Then see [`Parrot::talk`].
    pub fn hatch(name: &str) -> Parrot { todo!() }
    pub fn preen(&self) {}
    /// Drops its feathers.
    pub fn moult(&mut self) {}
    /// Repeats some words.
    ///
    /// # Panics
    ///
    /// When startled. <div>
    pub fn talk<W>(&self, words: W) -> String where W: Iterator<Item = char> { todo!() }
    /// Screams.
    #[deprecated(since = "0.2.0", note = "use `talk`")]
    pub fn squawk(&self) {}
}

impl From<u8> for Parrot {
    /// From an age.
    fn from(age: u8) -> Self { todo!() }
}

impl From<char> for Parrot {
    /// From an initial.
    fn from(initial: char) -> Self { todo!() }
}

/// Teaches birds.
pub trait Tutor {
    /// Gives one lesson.
    fn teach(&self, pupil: &mut Parrot);
}

/// How a bird feels.
#[non_exhaustive]
pub enum Mood {
    Calm,
    /// Looking for food.
    Hungry {
        /// Since the last meal.
        hours: u8,
    },
}

#[doc = "Mimics \u{1b}[2J a \u{9b}31m \u{202e} terminal &#27;]0;title&#7; well."]
pub fn mimic() {}

/// Where birds are kept.
pub mod cage {
    /// A parrot that [talks](https://docs.rs/aviary/latest/aviary/cage/struct.Caged.html#method.talk).
    pub struct Caged(crate::Parrot);

    impl std::ops::Deref for Caged {
        type Target = crate::Parrot;
        fn deref(&self) -> &crate::Parrot { &self.0 }
    }

    impl Caged {
        /// Hides the parrot's own.
        pub fn preen(&self) {}
    }

    /// Two steps away from the parrot.
    pub struct Travelling(Caged);

    impl std::ops::Deref for Travelling {
        type Target = Caged;
        fn deref(&self) -> &Caged { &self.0 }
    }

    /// A parrot that can be changed.
    pub struct Free(crate::Parrot);

    impl std::ops::Deref for Free {
        type Target = crate::Parrot;
        fn deref(&self) -> &crate::Parrot { &self.0 }
    }

    impl std::ops::DerefMut for Free {
        fn deref_mut(&mut self) -> &mut crate::Parrot { &mut self.0 }
    }

    #[doc(inline)]
    pub use std::hash::BuildHasher;

    /// The same again.
    pub mod annex {
        #[doc(inline)]
        pub use std::hash::BuildHasher;
    }
}
