pub mod hall {
    pub mod stalls {
        pub struct Scale;

        impl Scale {
            pub fn tare() {}
        }
    }
}

/// Sells the oldest goods first.
pub struct Ogf;

/// Sells the oldest goods first.
pub struct Bin;

pub fn stack() {}

pub fn xstack_up() {}
