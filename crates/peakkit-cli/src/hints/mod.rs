//! What to try when a result is probably not what was wanted.
//!
//! The command prints these hints as notes and warnings, and the Python package raises them as
//! warnings. They differ only in the [`Spelling`] of the options that they name.

pub mod decompose;
pub mod find;
pub mod forecast;
pub mod smooth;
mod spelling;

pub use spelling::Spelling;
