//! A type with members of one name from several places.

/// Goes one way.
pub trait Outward {
    /// Leaves.
    fn cross(&self) -> u8;
}

/// Goes the other way.
pub trait Homeward {
    /// Returns.
    fn cross(&self) -> u16;
}

/// Goes both ways.
pub struct Ferry;
impl Ferry {
    /// Goes wherever it is not.
    pub fn cross(&self) -> u32 { 0 }
}
impl Outward for Ferry {
    fn cross(&self) -> u8 { 0 }
}
impl Homeward for Ferry {
    fn cross(&self) -> u16 { 0 }
}
