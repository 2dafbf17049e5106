//! The table and the curves of `find`.

use peakfind::{Peak, Peaks};

use super::found::Found;
use crate::{
    console::counted,
    hints::find::Request,
    input::{Builder, Point},
    output::{Columns, Listing, Report, Value, curve, number, numbered},
};

/// A row of the table.
pub(super) struct Row<'a> {
    found: &'a Found<'a>,
    peak: &'a Peak,
    /// The distance from the peak before.
    interval: Option<f64>,
}

pub(super) fn rows<'a>(found: &'a [Found<'a>]) -> Vec<Row<'a>> {
    let rows = |found: &'a Found<'a>| {
        found.peaks.iter().enumerate().map(move |(number, peak)| {
            let before = number.checked_sub(1).map(|before| found.peaks[before].position());
            Row { found, peak, interval: before.map(|before| peak.position() - before) }
        })
    };
    found.iter().flat_map(rows).collect()
}

pub(super) fn report<'a>(request: Request, found: &[Found<'_>], rows: &'a [Row<'a>]) -> Report<'a> {
    let only = Some(&found[0].peaks).filter(|_| found.len() == 1);
    let facts = |peaks: Option<&Peaks>| {
        let rules = |peaks: &Peaks| {
            Value::list(peaks.rules().iter().map(|rule| Value::from(rule.to_string())))
        };
        let mut facts = vec![
            ("noise", peaks.and_then(Peaks::noise).into()),
            ("rules", peaks.map(rules).into()),
        ];
        facts.extend(request.beats.then(|| ("period", peaks.and_then(Peaks::period).into())));
        facts
    };
    let series = found.iter().map(|Found { data, peaks, .. }| {
        let whose = [("column", data.name().into()), ("count", peaks.len().into())];
        Value::Object(whose.into_iter().chain(facts(Some(peaks))).collect())
    });
    let mut report = (facts(only).into_iter())
        .fold(Report::default(), |report, (key, value)| report.fact(key, value))
        .when(only.is_none(), |report| report.fact("series", Value::list(series)))
        .list("peaks", columns(request, rows, only.is_none()));
    for Found { data, peaks, .. } in found {
        let whose = if only.is_none() { format!("{}: ", data.name()) } else { String::new() };
        report = report.say(whose + &summary(request, peaks));
    }
    let unit = found[0].data.ruler.scale.unit().filter(|_| !rows.is_empty());
    report.maybe(unit, |report, unit| report.say(format!("widths are in {unit}")))
}

fn summary(request: Request, peaks: &Peaks) -> String {
    let count = if request.beats {
        counted(peaks.len(), "beat")
    } else {
        counted(peaks.len(), request.kind)
    };
    let rules: Vec<String> = peaks.rules().iter().map(ToString::to_string).collect();
    let parts = [
        Some(count),
        peaks.period().map(|period| format!("period {}", number(period))),
        peaks.noise().map(|noise| format!("noise {}", number(noise))),
        (!rules.is_empty()).then(|| format!("rules: {}", rules.join(", "))),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

/// Add columns only at the end, since a script may pick those of the CSV by number.
fn columns<'a>(request: Request, rows: &'a [Row<'a>], are_several: bool) -> Columns<'a, Row<'a>> {
    let x = |row: &Row<'_>, x: f64| row.found.data.x_value(x);
    let level = |row: &Row<'_>, y: f64, sample: usize| {
        Value::Y(y + row.found.subtracted(sample), row.found.data.ruler)
    };
    Columns::of(rows)
        .when(are_several, |columns| columns.column("column", |row| row.found.data.name()))
        .point(Row::point)
        .when(rows.iter().all(|row| row.peak.kind() == request.kind), |columns| {
            columns.hide("kind")
        })
        .column("position", move |row| x(row, row.peak.position()))
        .column("prominence", |row| row.peak.prominence())
        .column("width", |row| row.peak.width())
        .column("start", move |row| x(row, row.peak.start()))
        .column("end", move |row| x(row, row.peak.end()))
        .column("area", |row| row.peak.area())
        .column("significance", |row| row.peak.significance())
        .when(rows.iter().all(|row| row.peak.significance().is_none()), |columns| {
            columns.hide("significance")
        })
        .detail("left_base", |row| row.found.data.row(row.peak.left_base()))
        .detail("right_base", |row| row.found.data.row(row.peak.right_base()))
        .detail("width_height", move |row| level(row, row.peak.width_height(), row.peak.index()))
        .detail("left_crossing", move |row| x(row, row.peak.left_crossing()))
        .detail("right_crossing", move |row| x(row, row.peak.right_crossing()))
        .detail("start_baseline", move |row| {
            level(row, row.peak.start_baseline(), *row.peak.samples().start())
        })
        .detail("end_baseline", move |row| {
            level(row, row.peak.end_baseline(), *row.peak.samples().end())
        })
        .column("height", |row| row.peak.height())
        .column("fwhm", |row| row.peak.fwhm())
        .when(request.beats, |columns| columns.column("interval", |row| row.interval))
}

impl Row<'_> {
    fn point(&self) -> Point {
        let (data, peak) = (self.found.data, self.peak);
        let point = Point { y: data.y()[peak.index()], ..data.point(peak.extremum()) };
        // A top across the seam of periodic data has its first sample after its last.
        if peak.first() > peak.last() {
            Point { first: data.row(peak.first()), last: data.row(peak.last()), ..point }
        } else {
            point
        }
    }
}

pub(super) fn curves<'a>(found: &'a [Found<'a>]) -> Listing<'a> {
    let mut listing = curve(found[0].data);
    for (position, found @ Found { data, baseline, .. }) in found.iter().enumerate() {
        if position > 0 {
            listing = listing.column(&numbered("y", position), |row| data.rows[row].into());
        }
        if let Some(fit) = found.fit() {
            listing = listing.fitted(&numbered("fit", position), data, &fit);
        }
        if let Some(baseline) = baseline {
            listing = listing.fitted(&numbered("baseline", position), data, baseline.values());
        }
    }
    listing
}
