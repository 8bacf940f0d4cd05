//! Functions that return and take one type, in the ways that should and should not count.

use std::future::Future;

pub struct Parcel;
impl Parcel {
    pub fn wrap() -> Parcel { Parcel }
    pub fn shake(&self) {}
}

pub mod abroad {
    pub struct Parcel;
    pub fn import() -> Parcel { Parcel }
}

pub struct Depot {
    pub last: Parcel,
}
impl Depot {
    /// Hands one out.
    pub fn fetch(&self) -> Option<Parcel> { None }
    pub fn try_fetch(&self) -> Option<Parcel> { None }
}
impl From<Parcel> for Depot {
    fn from(last: Parcel) -> Depot { Depot { last } }
}
impl PartialEq<Parcel> for Depot {
    fn eq(&self, _: &Parcel) -> bool { true }
}

pub struct Queue;
impl Iterator for Queue {
    type Item = Parcel;
    fn next(&mut self) -> Option<Parcel> { None }
}

pub trait Scale {
    /// Tells the weight.
    fn weigh(&self, parcel: &Parcel) -> u8;
}
impl Scale for Depot {
    fn weigh(&self, _: &Parcel) -> u8 { 0 }
}
pub fn any_scale() -> impl Scale { Depot { last: Parcel } }
pub fn calibrate<S: Scale>(scale: S) -> S { scale }

pub fn order() -> std::io::Result<Parcel> { Ok(Parcel) }
pub fn await_one() -> impl Future<Output = Parcel> { async { Parcel } }
pub fn split() -> (u8, Parcel) { (0, Parcel) }
pub fn rewrap(parcel: Parcel) -> Parcel { parcel }
pub fn refuse() -> Result<u8, Parcel> { Ok(0) }
#[deprecated]
pub fn telegraph() -> Parcel { Parcel }
pub fn send(_: impl Into<Parcel>) {}
pub fn on_arrival(_: impl Fn(Parcel)) {}

pub struct Tube<T>(T);
pub type Express = Tube<u8>;
pub fn hurry() -> Express { Tube(0) }
pub type Pipe<T = u16> = Tube<T>;
pub fn lay() -> Tube<u16> { Tube(0) }
