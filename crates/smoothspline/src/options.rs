//! What the caller can choose.

use std::borrow::Cow;

use peakkit_core::Kind;

use crate::filter::{self, Rule};
use crate::samples::Samples;
use crate::{Deviation, Error, Filtered, Spline, search, solve};

/// How smooth the spline is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Smoothness {
    /// For [`fit`](Options::fit), [`Gcv`](Self::Gcv), or a stiffer spline where GCV would follow
    /// the noise, as it does when the noise is correlated. For
    /// [`keep_peaks`](Options::keep_peaks), a spline that follows the baseline and is too stiff to
    /// follow the peaks.
    ///
    /// Neither depends on units. To repeat the choice, pass [`Spline::lambda`] to
    /// [`Lambda`](Self::Lambda).
    #[default]
    Auto,
    /// The least [generalised cross-validation score](Spline::gcv) from interpolation to the
    /// straight line. It suits independent noise: it takes correlated noise for signal.
    Gcv,
    /// The λ of the objective, as in SciPy's `make_smoothing_spline`. Zero interpolates. Its unit
    /// is that of the weights times that of x³.
    Lambda(f64),
    /// The `lambda` of R's `smooth.spline`: λ divided by the cube of the range of x and by the mean
    /// positive weight.
    RLambda(f64),
    /// The degrees of freedom: from 2, the least squares line, to the number of different x that
    /// have weight, interpolation.
    Df(f64),
}

/// The options of [`fit`](Self::fit) and [`keep_peaks`](Self::keep_peaks), checked when these run.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options<'a> {
    x: Option<Cow<'a, [f64]>>,
    weights: Option<Cow<'a, [f64]>>,
    smoothness: Smoothness,
    threshold: f64,
    only: Option<Kind>,
    deviation: Deviation,
    flatten_ends: bool,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Options<'a> {
    /// The defaults, which the [crate's table](crate) lists.
    pub const fn new() -> Self {
        Self {
            x: None,
            weights: None,
            smoothness: Smoothness::Auto,
            threshold: 2.0,
            only: None,
            deviation: Deviation::Standard,
            flatten_ends: false,
        }
    }

    /// The position of each sample, in any order and with ties. Results keep the order given.
    #[must_use]
    pub fn x(mut self, x: &'a [f64]) -> Self {
        self.x = Some(x.into());
        self
    }

    /// The weight of each sample's squared error. A sample of weight zero counts as absent, but
    /// still gets a fitted value.
    #[must_use]
    pub fn weights(mut self, weights: &'a [f64]) -> Self {
        self.weights = Some(weights.into());
        self
    }

    /// How smooth the spline is.
    #[must_use]
    pub fn smoothness(mut self, smoothness: Smoothness) -> Self {
        self.smoothness = smoothness;
        self
    }

    /// Keeps the segments that stray more than this many deviations from the spline (Chen's h).
    #[must_use]
    pub fn threshold(mut self, deviations: f64) -> Self {
        self.threshold = deviations;
        self
    }

    /// Keeps only the peaks, or only the valleys.
    #[must_use]
    pub fn only(mut self, kind: Kind) -> Self {
        self.only = Some(kind);
        self
    }

    /// How the deviation of the residuals is measured.
    #[must_use]
    pub fn deviation(mut self, deviation: Deviation) -> Self {
        self.deviation = deviation;
        self
    }

    /// Never keeps a segment that reaches an end of the data, as in the R listing of the thesis.
    #[must_use]
    pub fn flatten_ends(mut self) -> Self {
        self.flatten_ends = true;
        self
    }

    /// Fits the smoothing spline to `y`.
    ///
    /// # Errors
    /// [`Error::Input`] if a slice has the wrong length or a value that is not finite, x is above
    /// 1e100 or y above 1e150 in magnitude, a weight is negative, all are zero, or there are
    /// fewer than two samples. Otherwise [`Error::AllXEqual`], [`Error::Lambda`],
    /// [`Error::Df`] or [`Error::Unrepresentable`].
    pub fn fit(&self, y: &[f64]) -> Result<Spline, Error> {
        self.spline(y, search::denoise)
    }

    /// Smooths `y` but leaves its large peaks and valleys as they are: residual segment filtering.
    ///
    /// # Errors
    /// Those of [`fit`](Self::fit), and [`Error::Threshold`].
    pub fn keep_peaks(&self, y: &[f64]) -> Result<Filtered, Error> {
        let Self { threshold, only, deviation, flatten_ends, .. } = *self;
        filter::check_threshold(threshold)?;
        let rule = Rule { threshold, only, deviation, flatten_ends };
        let spline = self.spline(y, search::baseline)?;
        Ok(Filtered::new(spline, y.to_vec(), self.weights.as_deref().map(Vec::from), rule))
    }

    fn spline(&self, y: &[f64], automatic: fn(&Samples) -> f64) -> Result<Spline, Error> {
        let samples = Samples::new(self.x.as_deref(), y, self.weights.as_deref())?;
        let lambda = match self.smoothness {
            Smoothness::Auto => samples.caller_lambda(automatic(&samples))?,
            Smoothness::Gcv => samples.caller_lambda(search::least_gcv(&samples))?,
            Smoothness::Df(df) => samples.caller_lambda(search::with_df(&samples, df)?)?,
            Smoothness::Lambda(lambda) => checked(lambda)?,
            Smoothness::RLambda(lambda) => {
                samples.caller_lambda(checked(lambda)? * samples.r_unit())?
            }
        };
        solve::spline(samples, lambda)
    }
}

fn checked(lambda: f64) -> Result<f64, Error> {
    if lambda.is_finite() && lambda >= 0.0 {
        Ok(lambda.abs())
    } else {
        Err(Error::Lambda { value: lambda })
    }
}
