//! The papers' methods on real measurements, one module a crate.

mod ladpeak;
mod mms;
mod pwmono;
mod scalelabel;
mod smoothspline;
