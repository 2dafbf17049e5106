//! The automatic selection.
//!
//! `peaknoise` describes the noise. The mean of every window, of every length, then bounds the true
//! curve to within that mean's noise ([`band`]). The peaks are the fewest that a curve within all
//! those bounds can have ([`turns`]), and they are measured on such a curve ([`shape`]).

mod band;
mod ends;
mod fit;
mod selection;
mod shape;
mod strays;
mod turns;

use peakkit_core::unit::Unit;
use peaknoise::{NoiseModel, Rules};

use crate::view::View;
use crate::{Error, Noise, Options, Peaks};

/// The default rate of false alarms.
const SENSITIVITY: f64 = 0.02;

pub(crate) fn find(view: &View<'_>, options: &Options<'_>) -> Result<Peaks, Error> {
    let unit = Unit::of(&view.y);
    let y = unit.apply(&view.y);
    let callers_unit = unit.signed(view.kind.sign());
    let reported = match &options.noise {
        Noise::Auto => {
            let step = options.rounding_step / unit.range;
            peaknoise::estimate_rounded(&y, unit.rounding(), step, &options.without)
                .out_of(callers_unit)
        }
        Noise::White(deviation) => NoiseModel::white(*deviation),
        Noise::Model(model) => model.clone(),
    };
    // Starting from the model as reported makes passing it back exact.
    let model = &reported.clone().into_unit(callers_unit);
    let mut rules = Rules::without(&options.without);
    rules.applied.clone_from(&model.rules);

    let rate = options.sensitivity.unwrap_or(SENSITIVITY);
    let criterion = selection::Criterion { model, unit, rate };
    let (data, selection) = strays::select(&view.y, y, criterion, &mut rules);
    let (peaks, fitted) = shape::measure(view, &data, &selection, criterion, options.ties)?;
    let (noise_model, fitted) = (Some(reported), Some(fitted));
    Ok(Peaks { peaks, noise_model, fitted, rules: rules.applied, period: None })
}
