//! What `forecast` says of the latest forecast.

use ladpeak::{Forecast, Outlook};

use crate::{
    console::counted,
    hints::{Spelling, forecast::warnings},
    input::{Builder, Data},
    output::{Report, Value, label, number, show},
};

pub(super) fn report<'a>(data: &Data<'_>, used: usize, forecast: &Forecast) -> Report<'a> {
    let x = |x: f64| data.x_value(x);
    let interval = forecast.interval();
    let report = Report::default()
        .fact("location", x(forecast.location()))
        .fact("width", forecast.width())
        .fact("amplitude", forecast.amplitude())
        .fact("loss", forecast.loss())
        .fact(
            "location_interval",
            interval.map(|ends| Value::pair(["start", "end"], [ends.start(), ends.end()].map(x))),
        )
        .fact("level", interval.map(|interval| interval.level()))
        .fact("horizon", x(forecast.horizon()))
        .fact("at_horizon", forecast.at_horizon())
        .fact("in_sight", forecast.outlook().is_in_sight())
        .fact("outlook", outlook_name(forecast.outlook()))
        .fact("samples", used)
        .fact("misfit", serde_json::json!(forecast.misfit()).as_str().map(str::to_owned))
        .maybe(forecast.background(), |report, level| report.fact("background", level))
        .maybe(forecast.skew(), |report, skew| report.fact("skew", skew));

    let shown = |value: f64| show(&x(value));
    let lines = warnings(forecast, Spelling::Flags).chain(findings(data, forecast));
    lines
        .fold(report, Report::say)
        .say(format!("loss       {}", number(forecast.loss())))
        .say(format!("data       {}, up to {}", counted(used, "sample"), shown(data.x()[used - 1])))
        .say(format!("horizon    {}", shown(forecast.horizon())))
}

/// The lines about the peak. A peak that is not in sight gets only its interval.
fn findings(data: &Data<'_>, forecast: &Forecast) -> Vec<String> {
    let Some(interval) = forecast.interval() else { return Vec::new() };
    let doubt = interval.end() - interval.start();
    let rounded = |x: f64| label(x, data.ruler, doubt.max(data.ruler.step) / 10.0);
    let (start, end) = (rounded(interval.start()), rounded(interval.end()));
    let later = if interval.end() < forecast.horizon() { "" } else { " or later" };
    let within = format!("{} interval: {start} to {end}{later}", percent(interval.level()));
    if !forecast.outlook().is_in_sight() {
        // A level line or a spike gives no reason to expect a wave at all.
        let is_wave = !matches!(forecast.outlook(), Outlook::Flat | Outlook::Spike);
        return is_wave.then(|| format!("location   unknown ({within})")).into_iter().collect();
    }
    let unit = data.ruler.scale.unit().map(|unit| format!(" {unit}")).unwrap_or_default();
    let mut lines = vec![
        format!("location   {} ({within})", rounded(forecast.location())),
        format!("width      {}{unit}", number(forecast.width())),
        format!("amplitude  {}", number(forecast.amplitude())),
    ];
    lines.extend(forecast.background().map(|level| format!("background {}", number(level))));
    lines.extend(forecast.skew().map(|skew| format!("skew       {}", number(skew))));
    lines
}

/// The outlook's name in JSON and CSV.
pub(super) fn outlook_name(outlook: Outlook) -> Value {
    serde_json::json!(outlook).as_str().map(str::to_owned).into()
}

pub(super) fn percent(level: f64) -> String {
    format!("{}%", number((level * 1e4).round() / 100.0))
}
