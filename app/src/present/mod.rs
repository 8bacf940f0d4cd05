//! What every front end says about a hit or a document, free of how it is drawn or printed.

pub mod category;
pub mod choice;
pub mod examples;
pub mod extent;
pub mod item_name;
pub mod markdown;
pub mod tags;
pub mod text;
pub mod wire;
pub mod wire_docs;
