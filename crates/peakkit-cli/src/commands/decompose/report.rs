//! The table of `decompose`.

use peakshape::{Component, Decomposition};

use super::outcome::Decomposed;
use crate::{
    console::{Console, counted},
    hints::decompose::DOUBTS,
    input::{Builder, Data},
    output::{Columns, Report, Value, number},
};

pub(super) struct Row<'a> {
    data: &'a Data<'a>,
    component: &'a Component,
}

pub(super) fn rows<'a>(fits: &'a [Decomposed<'a>]) -> Vec<Row<'a>> {
    let of = |fit: &'a Decomposed<'a>| {
        fit.result.components().iter().map(|component| Row { data: fit.data, component })
    };
    fits.iter().flat_map(of).collect()
}

fn facts(result: &Decomposition) -> [(&'static str, Value); 6] {
    [
        ("shape", result.shape().to_string().into()),
        ("kind", result.kind().into()),
        ("sse", result.sse().into()),
        ("noise", result.noise().into()),
        ("converged", result.converged().into()),
        ("leaves_structure", result.leaves_structure().into()),
    ]
}

/// What goes before a line about one of several series.
fn whose(fits: &[Decomposed<'_>], data: &Data<'_>) -> String {
    if fits.len() > 1 { format!("{}: ", data.name()) } else { String::new() }
}

pub(super) fn report<'a>(fits: &[Decomposed<'_>], rows: &'a [Row<'a>]) -> Report<'a> {
    let several = fits.len() > 1;
    let columns = Columns::of(rows)
        .when(several, |columns| columns.column("column", |row| row.data.name()))
        .column("position", |row| row.data.x_value(row.component.position()))
        .column("position_error", |row| row.component.position_error())
        .column("height", |row| row.component.height())
        .detail("height_error", |row| row.component.height_error())
        .column("fwhm", |row| row.component.fwhm())
        .detail("fwhm_error", |row| row.component.fwhm_error())
        .column("area", |row| row.component.area())
        .column("area_error", |row| row.component.area_error())
        .detail("mix", |row| row.component.mix())
        .column("unresolved", |row| row.component.unresolved())
        .when(!rows.iter().any(|row| row.component.unresolved()), |columns| {
            columns.hide("unresolved")
        });

    let mut report = Report::default();
    for (key, value) in facts(&fits[0].result) {
        report = report.fact(key, (!several).then_some(value));
    }
    let series = fits.iter().map(|Decomposed { data, result }| {
        let names = [("column", data.name().into()), ("count", result.components().len().into())];
        Value::Object(names.into_iter().chain(facts(result)).collect())
    });
    report = report.when(several, |report| report.fact("series", Value::list(series)));
    for Decomposed { data, result } in fits {
        let count = counted(result.components().len(), "component");
        let family = format!(", {} {}s", result.shape(), result.kind());
        let family = if result.components().is_empty() { "" } else { &family };
        let (sse, noise) = (number(result.sse()), number(result.noise()));
        report = report.say(format!(
            "{}{count}{family}; sum of squared errors {sse}; noise {noise}",
            whose(fits, data)
        ));
    }
    let unit = fits[0].data.ruler.scale.unit().filter(|_| !rows.is_empty());
    report
        .maybe(unit, |report, unit| report.say(format!("widths are in {unit}")))
        .list("components", columns)
}

/// Says where a fit should not be trusted. Series with the same doubt share one line.
pub(super) fn warn(fits: &[Decomposed<'_>], console: &Console) {
    for doubt in DOUBTS {
        let mut concerned = fits.iter().filter(|fit| (doubt.applies_to)(&fit.result));
        let Some(first) = concerned.next() else { continue };
        let line = match concerned.count() {
            0 => format!("{}{}", whose(fits, first.data), doubt.message),
            more => format!("{} and {more} more: {}", first.data.name(), doubt.message),
        };
        if doubt.is_grave { console.warn(line) } else { console.note(line) }
    }
}
