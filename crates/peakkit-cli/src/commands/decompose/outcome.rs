//! One series with its decomposition.

use peakshape::Decomposition;

use crate::commands::each::Outcome;

pub(super) type Decomposed<'a> = Outcome<'a, Decomposition>;
