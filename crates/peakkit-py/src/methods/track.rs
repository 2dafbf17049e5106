//! The forecasts after each observation.

use ladpeak::{Crossing, Estimate, Track};

use crate::table::{Table, name_of};
use crate::{report::Report, samples::Samples};

/// What may be absent is a table of one row or none.
pub(crate) fn add(report: Report, samples: &Samples<'_>, track: &Track) -> Report {
    let estimates = track.estimates();
    let history = Table::default()
        .column("index", estimates, |estimate| samples.row(estimate.index()))
        .column("x", estimates, Estimate::x)
        .column("location", estimates, Estimate::location)
        .column("width", estimates, Estimate::width)
        .column("amplitude", estimates, Estimate::amplitude)
        .column("loss", estimates, Estimate::loss)
        .column("outlook", estimates, |estimate| name_of(estimate.outlook()));
    let crossing = |crossing: Option<Crossing>| {
        Table::default()
            .column("from", &crossing, Crossing::from)
            .column("confirmed_at", &crossing, Crossing::confirmed_at)
            .column("location", &crossing, Crossing::location)
    };
    let settled = Table::default()
        .column("location", track.settled(), |after| after.location())
        .column("width", track.settled(), |after| after.width())
        .column("amplitude", track.settled(), |after| after.amplitude());
    (report.table("track", history))
        .table("entry", crossing(track.entry()))
        .table("exit", crossing(track.exit()))
        .table("settled", settled)
}
