//! The default smoothness of residual segment filtering.

use crate::samples::Samples;

/// About the stiffness of both examples in the thesis.
pub(crate) fn baseline(samples: &Samples) -> f64 {
    samples.lambda_near_df(12.0_f64.min(2.0 + samples.distinct() as f64 / 8.0))
}
