//! From the caller's data to the search and back: the checks, and the change of units.

use peakkit_core::unit::power_of_two_below;
use peakkit_core::{Column, InputError, check};

use crate::bell::Bell;
use crate::grid::LARGEST_X;
use crate::objective::Trial;
use crate::wave::{BACKGROUND, HEIGHT, SKEW, Wave};
use crate::{Error, Horizon, NoiseModel, Options};

/// In spans of x after the last sample.
const DEFAULT_LEAD: f64 = 2.0;
const LONGEST_LEAD: f64 = 1e15;

/// The samples in use, in units of about 1.
pub(crate) struct Problem {
    pub(crate) x: Vec<f64>,
    pub(crate) y: Vec<f64>,
    model: NoiseModel,
    /// In the caller's unit.
    pub(crate) horizon: f64,
    /// A power of two, so that locations convert exactly.
    pub(crate) x_unit: f64,
    y_unit: f64,
}

/// Whether the fit uses the sample `y[index] = value`.
pub(crate) fn is_used(options: &Options, index: usize, value: f64) -> Result<bool, Error> {
    let usable = options.noise_model == NoiseModel::Additive || value > 0.0;
    if usable || options.skip_non_positive {
        Ok(usable)
    } else {
        Err(Error::NotPositive { index, value })
    }
}

impl Problem {
    pub(crate) fn new(options: &Options, all_x: &[f64], all_y: &[f64]) -> Result<Self, Error> {
        check::increasing(all_x, all_y.len())?;
        check::within(Column::X, all_x, LARGEST_X)?;
        check::finite(Column::Y, all_y)?;
        let (mut x, mut y) = (Vec::with_capacity(all_x.len()), Vec::with_capacity(all_y.len()));
        for (index, (&position, &value)) in all_x.iter().zip(all_y).enumerate() {
            if is_used(options, index, value)? {
                x.push(position);
                y.push(value);
            }
        }
        if x.len() < options.parameters() {
            return Err(InputError::TooFew { needed: options.parameters(), found: x.len() }.into());
        }

        let (start, end) = (x[0], x[x.len() - 1]);
        let horizon = resolve(options.horizon, start, end)?;
        let x_unit = power_of_two_below(end - start);
        let largest = y.iter().fold(0.0, |largest, y| y.abs().max(largest));
        let y_unit = if largest > 0.0 { largest } else { 1.0 };
        // Adding zero turns -0 into 0, so that equal locations have equal bits.
        x.iter_mut().for_each(|x| *x = *x / x_unit + 0.0);
        y.iter_mut().for_each(|y| match options.noise_model {
            NoiseModel::Additive => *y /= y_unit,
            NoiseModel::Multiplicative if (*y / y_unit).is_normal() => *y = (*y / y_unit).ln(),
            NoiseModel::Multiplicative => *y = y.ln() - y_unit.ln(),
        });
        Ok(Self { x, y, model: options.noise_model, horizon, x_unit, y_unit })
    }

    pub(crate) fn bell(&self, trial: &Trial) -> Bell {
        let height = match self.model {
            NoiseModel::Additive => trial.height * self.y_unit,
            NoiseModel::Multiplicative => {
                let root = (trial.height / 2.0).exp();
                self.y_unit * root * root
            }
        };
        let width = self.x_unit / trial.decay.sqrt();
        self.placed(trial.site.location, width, trial.site.anchor, height)
    }

    pub(crate) fn wave(&self, options: &Options, wave: &Wave) -> Bell {
        let in_y = |parameter: usize| wave.parameters[parameter] * self.y_unit;
        Bell {
            skew: options.skewed.then_some(wave.parameters[SKEW]),
            background: options.background.then(|| in_y(BACKGROUND).clamp(f64::MIN, f64::MAX)),
            ..self.placed(wave.location(), wave.width() * self.x_unit, wave.anchor, in_y(HEIGHT))
        }
    }

    /// The width and the height are in the caller's units already.
    fn placed(&self, location: f64, width: f64, anchor: f64, height: f64) -> Bell {
        Bell {
            // A horizon very near zero in spans of x can round upwards in the change of units.
            location: (location * self.x_unit).min(self.horizon),
            width: width.max(0.0_f64.next_up()),
            anchor: anchor * self.x_unit,
            height: height.clamp(f64::MIN, f64::MAX),
            skew: None,
            background: None,
        }
    }

    /// From a sum of errors to their mean.
    pub(crate) fn loss(&self, sum: f64) -> f64 {
        let mean = sum / self.x.len() as f64;
        if self.model == NoiseModel::Additive { mean.min(1.0) * self.y_unit } else { mean }
    }
}

fn resolve(horizon: Horizon, start: f64, end: f64) -> Result<f64, Error> {
    let limit = end + LONGEST_LEAD * (end - start);
    match horizon {
        Horizon::Auto => Ok(end + DEFAULT_LEAD * (end - start)),
        Horizon::At(horizon) if horizon < start => Err(Error::HorizonBeforeData { horizon, start }),
        Horizon::At(horizon) if horizon > limit => Err(Error::HorizonTooFar { horizon, limit }),
        Horizon::At(horizon) => Ok(horizon),
    }
}
