//! Tests of the public interface.

mod automatic;
mod awkward;
mod cases;
mod oracle;
#[cfg(feature = "serde")]
mod stored;
