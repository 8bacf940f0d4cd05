//! Re-exports, aliases and impls of every sort. Start with an [`oven::Oven`].

use std::borrow::Borrow;

#[doc(no_inline)]
pub use mill;
#[doc(no_inline)]
pub use mill::grain as supplies;
#[doc(no_inline)]
pub use mill::Millstone;
pub use oven::Oven as Stove;
pub use back_room::{Ledger, RawTill as Till};
pub use Dough::*;
pub use self::Fresh as _;

pub mod oven {
    /// Bakes.
    #[doc(alias = "range")]
    pub struct Oven;
    pub struct OvenDoor;
    pub struct Preheat;
    pub const PREHEAT: u8 = 0;
    /// Warms an [`Oven`] up.
    pub fn preheat(_: &Oven) {}

    impl Oven {
        /// Opens it. Everybody calls [`Oven::open`].
        pub fn open(&self) {}
    }
    impl OvenDoor {
        pub fn open(&self) {}
    }

    pub use knead::knead;
    pub mod knead {
        /// Works the dough.
        pub fn knead() {}
    }

    pub use deep::down::stoke;
    pub mod deep {
        pub mod down {
            pub fn stoke() {}
        }
    }
}

pub mod day {
    pub use super::night::*;
    pub fn open_up() {}
}
pub mod night {
    pub use super::day::*;
    pub use crate::night as again;
    pub fn lock_up() {}
}

mod back_room {
    pub struct Ledger(*const u8);
    pub struct RawTill;

    impl Ledger {
        pub fn audit(&self) -> crate::Outcome<crate::Receipt> { todo!() }
    }
    impl RawTill {
        pub fn ring(&self) {}
    }
}

pub enum Dough { Rye, Spelt }
pub enum Pricing { Range }
pub struct Receipt;
pub type Outcome<T> = Result<T, Dough>;

pub struct Roll;
pub struct Tray<T>(T);
pub type Rolls = Tray<Roll>;
pub type Cooker = oven::Oven;
pub struct Shop;

impl<T> Tray<T> {
    /// A tray with nothing on it. Use [`Tray::empty`] first.
    pub fn empty() -> Tray<T> { todo!() }
    pub fn turn(&mut self) {}
}
impl Rolls {
    pub fn glaze(&mut self) {}
}
impl std::ops::Deref for Shop {
    type Target = Cooker;
    fn deref(&self) -> &Cooker { todo!() }
}
pub fn with_alias() -> Rolls { todo!() }
pub fn without_alias() -> Tray<Roll> { todo!() }

pub trait Baked {
    fn crumble(&self);
    fn cool(&self) {}
    fn shaped_from(_: Dough) -> Self where Self: Sized { todo!() }
}
pub fn anything_baked(_: Dough) -> Box<dyn Baked> { todo!() }
pub trait Crusty: Baked {}
pub trait Slicing {
    fn slice_thinly(&self) {}
}
impl<B: Baked> Slicing for B {}
impl Baked for Roll {
    fn crumble(&self) {}
}
impl<T> Baked for Tray<T> where T: Baked {
    fn crumble(&self) {}
}

/// A marker.
pub trait Fresh {}
impl Fresh for Roll {}

pub trait Shown {}
pub trait Showing {
    fn display_all(&self) {}
}
impl Shown for mill::grain::Flour {}
impl Shown for &mill::grain::Flour {}
impl<S> Showing for S where for<'a> &'a S: Shown {}

pub struct Price(u16);
pub struct Sticker;
pub fn sell<B: Baked>(_: B) -> Price { todo!() }
pub fn label<F: Fresh>(_: F) -> Sticker { todo!() }

impl Price {
    /// Nothing to pay.
    pub const FREE: Price = Price(0);
}
impl From<u8> for Price {
    fn from(_: u8) -> Price { todo!() }
}
impl From<u16> for Price {
    fn from(_: u16) -> Price { todo!() }
}

pub struct Sign<S>(S);
pub struct Lit;
pub struct Dark;
impl Sign<Lit> {
    /// Switches it off.
    pub fn toggle(self) -> Sign<Dark> { todo!() }
}
impl Sign<Dark> {
    /// Switches it on.
    pub fn toggle(self) -> Sign<Lit> { todo!() }
}

/// A best before date.
pub struct Bbd;
pub fn best_date() {}

pub struct Coupon;
pub fn in_bulk() -> Tray<Coupon> { todo!() }
pub fn boxed_up() -> Vec<Coupon> { todo!() }
pub fn one_by_one() -> impl Iterator<Item = Coupon> { std::iter::empty() }

pub struct Shelf<K, V>(K, V);
impl<K, V> Shelf<K, V> {
    pub fn find<Q: ?Sized>(&self, _: &Q) -> Option<&V> where K: Borrow<Q> { None }
}

pub struct Recipe;
pub type Grams = u16;
pub type Minutes = u16;
pub fn weight_of(_: Recipe) -> Grams { 0 }
pub fn time_for(_: Recipe) -> Minutes { 0 }
pub fn steps_in(_: Recipe) -> u16 { 0 }
