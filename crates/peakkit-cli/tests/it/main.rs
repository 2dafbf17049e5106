//! End-to-end tests: each runs the `peakkit` binary as a user would.

mod support;

mod advice;
mod commands;
mod failures;
mod files;
mod find;
mod fixtures;
mod forecast;
mod many;
mod pipes;
mod real_data;
mod rows;
mod shapes;
#[cfg(target_os = "linux")]
mod terminal;
