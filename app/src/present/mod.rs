//! What every front end says about a hit or a document, free of how it is drawn or printed.

pub mod category;
pub mod examples;
pub mod item_name;
pub mod tags;
pub mod text;
pub mod wire;
