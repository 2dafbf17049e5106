//! Whether the data determine the peak.

use std::fmt;

use crate::grid::Grid;
use crate::objective::Objective;
use crate::{NoiseModel, Options, line};

/// Whether the data determine the peak, and if not, why not. It displays as a plain phrase.
///
/// The best bell is compared with each rival below by their likelihood ratio under Laplace noise.
/// The first reason that applies is given. The last, `Uncertain`, allows for other shapes of wave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Outlook {
    /// The peak lies before the horizon, ahead or already passed, and no rival comes close.
    InSight,
    /// The best location is the last one allowed: the data show no turn before the horizon.
    AtHorizon,
    /// A constant fits about as well: the width is at or near its upper bound.
    Flat,
    /// A spike on one sample fits about as well: the width is at or near its lower bound.
    Spike,
    /// The best location is the first sample: any peak came before the data.
    AtStart,
    /// The best location is short of the horizon, but one at the horizon fits about as well.
    OpenEnded,
    /// A straight line fits better. The flank of a bell can mimic one, with its peak just ahead.
    Straight,
    /// No rival comes close if the fitted curve is right. But a background, a skew, correlated noise
    /// or a change in the growth rate could put the peak far from where that curve has it.
    Uncertain,
}

/// What the outlook needs to know of a fit. The losses are sums.
pub(crate) struct Findings {
    pub(crate) location: f64,
    pub(crate) amplitude: f64,
    pub(crate) loss: f64,
    pub(crate) loss_at_horizon: f64,
}

/// Twice the log likelihood ratio that rules out a rival: about the 95th percentile of χ² with one
/// degree of freedom for another location, and with two for another shape.
const OTHER_LOCATION: f64 = 4.0;
const OTHER_SHAPE: f64 = 6.0;

impl Outlook {
    /// Whether the location, width and amplitude can be taken as a forecast.
    pub const fn is_in_sight(self) -> bool {
        matches!(self, Self::InSight)
    }

    /// Whether the location comes from the data rather than from a bound of the search.
    pub(crate) const fn has_location(self) -> bool {
        matches!(self, Self::InSight | Self::OpenEnded | Self::Straight | Self::Uncertain)
    }

    /// The outlook if the fitted curve is the right one.
    pub(crate) fn judge(
        options: &Options,
        objective: &mut Objective,
        grid: Grid,
        best: &Findings,
    ) -> Self {
        let len = objective.len() as f64;
        // A location on the grid fits less of the noise than a free one does.
        let freedom = len - options.parameters() as f64 + f64::from(!grid.is_continuous());
        let rounding = objective.rounding().max(f64::MIN_POSITIVE);
        let evidence = |rival: f64| 2.0 * ((rival + rounding) / (best.loss + rounding)).ln();
        let beats = |rival: f64, needed: f64| freedom.max(1.0) * evidence(rival) > needed;
        let site = objective.site(best.location);
        let flat = objective.trial(site, 0.0);
        let additive = objective.model() == NoiseModel::Additive;
        let spike = if options.background {
            Some(flat.loss - objective.residual(&flat, site.sample).abs())
        } else {
            additive.then(|| objective.spike(site))
        };

        if best.location == grid.end() {
            Self::AtHorizon
        // The bell could choose among n locations, so it must beat the constant by more.
        } else if !beats(flat.loss, OTHER_SHAPE + 2.0 * len.ln()) {
            Self::Flat
        } else if spike.is_some_and(|spike| !beats(spike, OTHER_SHAPE)) {
            Self::Spike
        } else if best.location == grid.x()[0] {
            Self::AtStart
        } else if freedom == 0.0
            || !beats(best.loss_at_horizon, OTHER_LOCATION)
            || (best.amplitude.abs() == f64::MAX && best.location > grid.at_rank(len))
        {
            Self::OpenEnded
        } else if additive && !beats(line::loss(grid.x(), objective.y()), 0.0) {
            Self::Straight
        } else {
            Self::InSight
        }
    }
}

impl fmt::Display for Outlook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::InSight => "the peak is in sight",
            Self::AtHorizon => "the best location is at the horizon",
            Self::Flat => "a constant fits the data about as well",
            Self::Spike => "a spike on one sample fits the data about as well",
            Self::AtStart => "the best location is at the first sample",
            Self::OpenEnded => "a peak at the horizon fits the data about as well",
            Self::Straight => "a straight line fits the data better",
            Self::Uncertain => "a wave of another shape could peak far from the fitted one",
        })
    }
}
