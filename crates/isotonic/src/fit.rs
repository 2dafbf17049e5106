//! The result of a regression.

use std::ops::RangeInclusive;

use peakkit_core::Direction;

/// The best monotonic fit to a series.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Fit {
    pub(crate) direction: Direction,
    pub(crate) fitted: Vec<f64>,
    pub(crate) sse: f64,
}

impl Fit {
    /// The fitted value of each sample.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// The fitted values, without a copy.
    pub fn into_fitted(self) -> Vec<f64> {
        self.fitted
    }

    /// The weighted sum of squared errors.
    pub const fn sse(&self) -> f64 {
        self.sse
    }

    /// The way the fit goes.
    pub const fn direction(&self) -> Direction {
        self.direction
    }

    /// The runs of equal fitted values, in order.
    pub fn blocks(&self) -> impl Iterator<Item = Block> + '_ {
        self.fitted.chunk_by(|a, b| a == b).scan(0, |next, run| {
            let first = std::mem::replace(next, *next + run.len());
            Some(Block { first, last: *next - 1, value: run[0] })
        })
    }
}

/// Neighbouring samples with one fitted value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    first: usize,
    last: usize,
    value: f64,
}

impl Block {
    /// The indices of the block's samples.
    pub const fn samples(&self) -> RangeInclusive<usize> {
        self.first..=self.last
    }

    /// Their fitted value.
    pub const fn value(&self) -> f64 {
        self.value
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Stored {
    direction: Direction,
    fitted: Vec<f64>,
    sse: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Fit {
    type Error = String;

    fn try_from(Stored { direction, fitted, sse }: Stored) -> Result<Self, String> {
        peakkit_core::check::finite(peakkit_core::Column::Y, &fitted)
            .map_err(|error| error.to_string())?;
        if !fitted.is_sorted_by_key(|value| value * direction.sign()) {
            return Err(format!("the fitted values are not {direction}"));
        }
        if !(0.0..f64::INFINITY).contains(&sse) {
            return Err(format!("sse is {sse}"));
        }
        Ok(Self { direction, fitted, sse })
    }
}
