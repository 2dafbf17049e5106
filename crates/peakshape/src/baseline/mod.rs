//! The curve under the peaks, whatever their shape.

mod bins;
mod dips;
mod estimate;
mod ground;
mod sharp;
mod trace;
mod width;
mod wings;

pub(crate) use estimate::Estimate;
use peakkit_core::Kind;

use crate::noise::Noise;
use crate::series::{Series, difference};
use crate::{Error, Options, Stiffness};

/// The baseline of a series, and the series without it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Baseline {
    kind: Kind,
    lambda: f64,
    df: f64,
    noise: f64,
    values: Vec<f64>,
    corrected: Vec<f64>,
}

impl Baseline {
    /// The baseline at each sample.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The data less the baseline. Dips stay dips.
    pub fn corrected(&self) -> &[f64] {
        &self.corrected
    }

    /// Whether the signal was taken to be peaks above the baseline or dips below it.
    pub const fn kind(&self) -> Kind {
        self.kind
    }

    /// The stiffness. As [`Stiffness::Lambda`] it repeats an automatic choice.
    pub const fn lambda(&self) -> f64 {
        self.lambda
    }

    /// The degrees of freedom: 2 for a straight line, and more the more the baseline bends.
    pub const fn df(&self) -> f64 {
        self.df
    }

    /// The standard deviation of one sample's noise on the baseline.
    pub const fn noise(&self) -> f64 {
        self.noise
    }
}

impl Options<'_> {
    /// Finds the curve under the peaks of `y`, or over its dips.
    ///
    /// # Errors
    /// [`Error::Input`] if x has the wrong length or does not increase, a value is not finite, or x
    /// is above 1e90 or y above 1e150 in magnitude. Otherwise [`Error::InvalidOption`] or
    /// [`Error::Unrepresentable`].
    pub fn baseline(&self, y: &[f64]) -> Result<Baseline, Error> {
        let series = Series::new(self.x.as_deref(), y, self.kind)?;
        let lambda_unit = series.x_unit.range.powi(3);
        let invalid =
            |option, value, expected| Err(Error::InvalidOption { option, value, expected });
        let stiffness = match self.stiffness {
            Stiffness::Lambda(lambda) if !(lambda.is_finite() && lambda > 0.0) => {
                return invalid("lambda", lambda, "finite and positive");
            }
            Stiffness::Df(df) if !(2.0..=y.len() as f64).contains(&df) => {
                return invalid("df", df, "from 2 to the number of samples");
            }
            Stiffness::Lambda(lambda) => {
                Stiffness::Lambda((lambda / lambda_unit).clamp(1e-30, 1e60))
            }
            other => other,
        };

        let (values, lambda, df, noise) = if y.len() < 2 {
            (y.to_vec(), 1.0, y.len() as f64, 0.0)
        } else {
            let estimate = Estimate::new(&series, &Noise::learn(&series.y)?, stiffness)?;
            (series.levels(&estimate.curve), estimate.lambda, estimate.df, estimate.noise)
        };
        Ok(Baseline {
            kind: series.kind(),
            lambda: match self.stiffness {
                Stiffness::Lambda(lambda) => lambda,
                _ => lambda * lambda_unit,
            },
            df,
            noise: noise * series.y_unit.range.abs(),
            corrected: difference(y, &values),
            values,
        })
    }
}
