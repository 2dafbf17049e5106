//! `peakkit read`: how a file is understood.

use clap::Args;
use peakkit_io::Order;
use serde_json::json;

use crate::{
    console::{Console, with_flags},
    failure::Result,
    input::{Data, Input, Ties},
    output::{Output, Picture, Report, Value, curve, exactly, numbered},
};

/// Show how a file is understood
#[derive(Debug, Args)]
#[command(mut_arg("from", |from| from.requires("plot")), mut_arg("to", |to| to.requires("plot")))]
#[command(after_help = "\
Examples:
  peakkit read export.txt --plot -
  peakkit read export.txt -x 4 -y 'Dark Subtracted' --missing -1
  peakkit read spectra.csv --each-row
  peakkit read spectrum.jdx --curve plain.csv")]
pub(crate) struct Read {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Read {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.read(console)?;
        let columns = Data::all(&self.input, &table, Ties::Keep, console)?;
        let curves = || {
            columns.iter().enumerate().skip(1).fold(
                curve(&columns[0]),
                |curve, (position, data)| {
                    curve.column(&numbered("y", position), |row| data.rows[row].into())
                },
            )
        };
        outputs.deliver(&report(&columns[0]), curves, || {
            let pictures = columns.iter().map(Picture::of);
            pictures.map(|picture| picture.axes().layer(picture.plain())).collect()
        })
    }
}

fn report<'a>(data: &Data<'_>) -> Report<'a> {
    let (table, series) = (data.table, data.series());
    let [first, last] =
        [0, table.len() - 1].map(|row| [data.x_value(table.x()[row]), data.rows[row].into()]);
    let order = match series.order() {
        Order::Rising => "rising",
        Order::Falling => "falling",
        _ => "unsorted",
    };
    let mut report = Report::default()
        .fact("rows", table.len())
        .fact("missing", series.missing())
        .fact("first", Value::pair(["x", "y"], first.clone()))
        .fact("last", Value::pair(["x", "y"], last.clone()))
        .fact("order", Value::Word(order))
        .fact("repeated", series.repeated());
    let mut account = json!(table.account());
    account["notes"] = table.account().notes().iter().map(|note| with_flags(note)).collect();
    for (key, fact) in account.as_object().into_iter().flatten() {
        // A column is an object, which CSV leaves out, so it must be left out when null too.
        let fact = if key.ends_with("_column") { Value::Json(fact.clone()) } else { fact.into() };
        report = report.fact(key, fact);
    }

    let pair = |[x, y]: &[Value; 2]| format!("x {}, y {}", exactly(x), exactly(y));
    let repeats = match series.repeated() {
        0 => String::new(),
        count => format!(", {count} repeated"),
    };
    (table.account().to_string().lines().fold(report, Report::say))
        .say(format!("rows        {}", table.len()))
        .say(format!("missing     {}", series.missing()))
        .say(format!("order of x  {order}{repeats}"))
        .say(format!("first       {}", pair(&first)))
        .say(format!("last        {}", pair(&last)))
}
