//! Where, how wide and how high a coming peak will be.

use ladpeak::{Error, NoiseModel, Options};
use peakkit_cli::hints::{Spelling, forecast::warnings};
use pyo3::PyResult;

use super::track;
use crate::fault::{Fault, Result};
use crate::keywords::{Keywords, Set};
use crate::table::{Table, name_of};
use crate::{method::Method, model::Function, report::Report, samples::Samples, threads::Stop};

pub(super) struct Forecast {
    options: Options,
    level: f64,
    until: f64,
    tracks: bool,
    stop: Stop,
}

impl Forecast {
    pub(super) fn new(keywords: &Keywords<'_>, stop: Stop) -> PyResult<Self> {
        let tracking = ["region_window", "entry_tolerance", "exit_tolerance", "settle_tolerance"];
        keywords.needed_by("track", &tracking)?;
        let (options, level) = (options(keywords)?, level(keywords)?);
        let until = keywords.number("until")?.unwrap_or(f64::INFINITY);
        Ok(Self { options, level, until, tracks: keywords.flag("track")?, stop })
    }
}

pub(crate) fn level(keywords: &Keywords<'_>) -> PyResult<f64> {
    Ok(keywords.number("level")?.unwrap_or(0.9))
}

/// All the options but the interval.
pub(crate) fn options(keywords: &Keywords<'_>) -> PyResult<Options> {
    let models =
        [("additive", NoiseModel::Additive), ("multiplicative", NoiseModel::Multiplicative)];
    Ok(Options::new()
        .set(Options::horizon, keywords.number("horizon")?)
        .set(Options::noise_model, keywords.choice("noise", &models)?)
        .set(Options::seed, keywords.count("seed")?.map(|seed| seed as u64))
        .switch(Options::background, keywords.flag("background")?)
        .switch(Options::skewed, keywords.flag("skewed")?)
        .switch(Options::trust_model, keywords.flag("trust_model")?)
        .switch(Options::skip_non_positive, keywords.flag("skip_non_positive")?)
        .switch(Options::continuous, keywords.flag("continuous")?)
        .set(Options::region_window, keywords.count("region_window")?)
        .set(Options::entry_tolerance, keywords.number("entry_tolerance")?)
        .set(Options::exit_tolerance, keywords.number("exit_tolerance")?)
        .set(Options::settle_tolerance, keywords.number("settle_tolerance")?))
}

impl Method for Forecast {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let positions = (0..samples.y.len()).map(|sample| samples.x_at(sample));
        let x: Vec<f64> = positions.take_while(|&x| x <= self.until).collect();
        let y = &samples.y[..x.len()];
        let forecast =
            self.options.clone().interval(self.level).forecast(&x, y).map_err(reworded)?;
        let fit = (0..samples.rows.y.len()).map(|row| forecast.predict(samples.rows.x(row)));
        let fit = fit.collect();
        let report = report(forecast, x.len()).curve("fit", fit);
        if !self.tracks {
            return Ok(report);
        }
        let mut tracker = self.options.tracker()?;
        for (&x, &y) in x.iter().zip(y).take_while(|_| !self.stop.is_set()) {
            tracker.push(x, y)?;
        }
        Ok(track::add(report, samples, tracker.track()))
    }
}

fn reworded(error: Error) -> Fault {
    match (error.clone(), Fault::from(error)) {
        // Its numbers would mean nothing where x holds dates.
        (Error::HorizonBeforeData { .. }, _) => Fault::in_data("the horizon lies before the data"),
        (Error::NotPositive { .. }, fault) => {
            Fault { message: fault.message + "; skip_non_positive=True leaves it out", ..fault }
        }
        (_, fault) => fault,
    }
}

pub(crate) fn report(forecast: ladpeak::Forecast, samples: usize) -> Report {
    let (interval, outlook) = (forecast.interval(), forecast.outlook());
    let ends = Table::default().column("start", interval, |interval| interval.start());
    Report::default()
        .fact("location", forecast.location())
        .fact("width", forecast.width())
        .fact("amplitude", forecast.amplitude())
        .fact("loss", forecast.loss())
        .fact("level", interval.map(|interval| interval.level()))
        .fact("horizon", forecast.horizon())
        .fact("at_horizon", forecast.at_horizon())
        .fact("in_sight", outlook.is_in_sight())
        .fact("outlook", name_of(outlook))
        .fact("samples", samples)
        .fact("misfit", name_of(forecast.misfit()))
        .fact("background", forecast.background())
        .fact("skew", forecast.skew())
        .table("location_interval", ends.column("end", interval, |interval| interval.end()))
        .hints(warnings(&forecast, Spelling::Keywords))
        .model(Function::Forecast(forecast.into()))
}
