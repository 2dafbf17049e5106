//! Tests of the public interface.

mod cases;
mod oracle;
#[cfg(feature = "serde")]
mod stored;
