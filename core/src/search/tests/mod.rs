//! Tests of whole searches.

mod cases;
mod properties;
