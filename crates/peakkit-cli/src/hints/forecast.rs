//! The reasons not to trust a forecast.

use ladpeak::{Forecast, Misfit};

use super::spelling::Spelling;

pub fn warnings(forecast: &Forecast, spelling: Spelling) -> impl Iterator<Item = String> + use<> {
    let outlook = forecast.outlook();
    let unseen = (!outlook.is_in_sight()).then(|| format!("no peak in sight yet: {outlook}"));
    let misfit = forecast.misfit().map(|misfit| {
        let curve = if forecast.skew().is_some() { "skewed wave" } else { "bell" };
        let (background, skewed) = (spelling.on("background"), spelling.on("skewed"));
        let advice = match misfit {
            Misfit::Background => format!("; try {background}"),
            Misfit::Skew => format!("; try {skewed}"),
            Misfit::BackgroundAndSkew => format!("; try {}", spelling.both(&background, &skewed)),
            _ => String::new(),
        };
        format!("the {curve} fits badly: {misfit}{advice}")
    });
    unseen.into_iter().chain(misfit)
}
