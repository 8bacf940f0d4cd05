//! Tests of whole searches.

mod cases;
mod glossary;
mod properties;
mod uses;
