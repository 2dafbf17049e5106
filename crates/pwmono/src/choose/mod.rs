//! Choosing the number of sections from the data.

mod automatic;
mod choice;
mod ends;
mod f_test;
mod local;
mod noise;

pub(crate) use automatic::automatic;
pub(crate) use choice::Choice;
pub(crate) use f_test::f_test;
