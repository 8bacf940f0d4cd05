//! Implements a trait of `pantry`, and one of its own for a type of that crate.

pub use pantry::Perish;

pub struct Cheese<T>(T);

impl<T: Clone> Perish for Cheese<T> {
    type Smell = u8;

    fn expiry(&self) -> u8 {
        0
    }
}

pub trait Store {}

impl Store for pantry::Food {}

pub struct Shelf;

impl std::ops::Deref for Shelf {
    type Target = pantry::Cask;

    fn deref(&self) -> &pantry::Cask {
        &pantry::Cask
    }
}

pub struct Cask;
