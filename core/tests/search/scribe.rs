//! A function that is made for two types, and a better known one that fits them by a bound.

pub trait Legible {}
pub struct Scroll;
impl Legible for Scroll {}
pub struct Text;

/// See [`transcribe`], and [`transcribe`] again.
pub fn transcribe<T: Legible>(_: &T) -> Text { Text }

pub mod cellar {
    pub mod shelf {
        pub unsafe fn unroll_unchecked(_: super::super::Scroll) -> super::super::Text { loop {} }
    }
}

pub struct Title;
pub trait Named {
    /// See [`Named::title`].
    fn title(&self) -> Title { Title }
}
impl Named for Scroll {}
#[deprecated]
pub fn label(_: Scroll) -> Title { Title }
