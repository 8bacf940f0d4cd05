//! Every way in which items relate: re-exports, type aliases and impls. It depends on `specimen`.

pub extern crate specimen;
pub extern crate specimen as sample;

mod detail {
    pub struct RawLine;
    pub struct Plug;
}

pub use detail::{Plug, RawLine as Line};
#[doc(no_inline)]
pub use specimen::{Drawer, ring, shelf::*};
#[doc(no_inline)]
pub use std::{option::Option::Some as Present, time::Duration};
pub use u8 as Byte;
pub use Tide::{High as Top, *};

pub mod shore {
    pub use super::*;
    pub use crate as root;
    pub use crate::Float as _;
    pub use crate::Row as Rank;

    pub trait Twin {}

    #[allow(non_snake_case)]
    pub fn Twin() {}
}

pub use shore::Twin;

#[derive(Clone, Copy)]
pub enum Tide {
    High,
    Low,
}

pub struct Row<T, const N: usize = 3>(T);

pub struct Tether(*const u8);

pub type Outcome<'a, T, E = Tide> = Result<&'a mut [T], E>;
pub type Bytes = Row<u8, 5>;
pub type Forms<T> = ([T; 4], *const T, *mut Plug, (), (Drawer,), &'static (dyn Float + Send));
pub type Calls<T> = (unsafe extern "C" fn(T, count: u8) -> !, fn(), Box<dyn Fn(u8) -> u8>);
pub type Next<I> = Option<<I as Iterator>::Item>;

/// Has the type that the aliases and constants also name.
pub fn forms(_: &mut [u8], _: *const Drawer, _: (Plug, ())) -> Option<Tide> {
    None
}

pub trait Float {
    fn depth() -> u8
    where
        Self: Sized;
}

pub trait Sink<X>: Clone + PartialEq<X> + 'static
where
    Self: Send,
    X: Copy,
{
}

impl<T: Copy> Float for T {
    fn depth() -> u8 {
        0
    }
}

impl Float for Plug {
    fn depth() -> u8 {
        1
    }
}

impl shore::Twin for specimen::Drawer {}

impl<'a, T: ?Sized> shore::Twin for &'a T {}

impl<T: Iterator<Item = U>, U> specimen::shelf::Weigh for Row<(T, U)>
where
    for<'a> &'a T: Send + Sync,
    T::Item: Copy,
{
    fn grams(&self) -> u32 {
        0
    }
}

impl From<u8> for Tide {
    fn from(_: u8) -> Self {
        Tide::Low
    }
}

impl From<Tide> for u8 {
    fn from(_: Tide) -> Self {
        0
    }
}

impl AsRef<Self> for Tide {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Tide {
    pub const USUAL: Self = Tide::Low;
}

impl<U, T: Into<u8>> Row<(U, T)> {
    pub const NOTHING: Option<T> = None;
}

impl Row<u8> {
    pub const FULL: Self = Row(u8::MAX);
}

impl Row<char> {
    pub const FULL: Self = Row(char::MAX);
}
