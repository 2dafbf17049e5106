//! Real measurements, and the papers' experiments on them.
//!
//! This package's tests assert the results, and the benchmarks' studies print them.

#![expect(clippy::missing_errors_doc, reason = "an experiment fails only if its data is missing")]

pub mod backtest;
pub mod data;
pub mod thesis;
pub mod top_down;
