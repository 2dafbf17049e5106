//! `peakkit fit`: the least squares piecewise monotonic fit.

use clap::{Args, ValueEnum};
use peakkit_io::Selector;
use pwmono::{Options, Sections};

use super::kinds::tally;
use crate::{
    console::{Console, counted},
    failure::Result,
    input::{Builder, Data, Input, Point, Ties},
    output::{Columns, Output, Picture, Report, Value, curve, number},
};

/// Fit the best curve of sections that rise and fall in turn, by least squares
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit fit sunspots.csv --plot -
  peakkit fit sunspots.csv --sections 18 --curve fit.csv
  peakkit fit dose.csv --sections 1 --weights patients"
)]
pub(crate) struct Fit {
    /// At most K sections; a peak takes two [default: chosen from the noise]
    #[arg(long, value_name = "K", group = "choice")]
    sections: Option<usize>,
    /// Charge this much squared error for each turning point
    #[arg(long, value_name = "P", group = "choice")]
    penalty: Option<f64>,
    /// Add two sections at a time while an F test at this level, such as 0.001, finds a gain
    #[arg(long, value_name = "LEVEL", group = "choice")]
    f_test: Option<f64>,
    /// The direction of the section at the lowest x [default: rising with --sections or --f-test,
    /// else best]
    #[arg(long, value_enum, value_name = "DIRECTION")]
    first: Option<First>,
    /// Column of weights
    #[arg(long, value_name = "COL")]
    weights: Option<Selector>,
    /// Also list the error and the turning points for each number of sections up to K
    #[arg(long, value_name = "K")]
    compare: Option<usize>,

    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum First {
    Rising,
    Falling,
    Best,
}

impl Fit {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.single()?.read_weighted(self.weights.as_ref(), console)?;
        let data = &Data::new(&self.input, &table, Ties::Average, console)?;

        console.stage("fitting");
        let options = self.options().maybe(data.weights(), Options::weights);
        let fit = options.fit(data.y()).map_err(|error| data.failure(error))?;
        let comparison = self.compare.map(|limit| options.table(data.y(), limit)).transpose();
        let comparison = comparison.map_err(|error| data.failure(error))?;

        let scatter = data.scatter();
        let (sections, sse) = (fit.sections().len(), fit.sse() + scatter);
        let turns: Vec<Point> = fit.turning_points().iter().map(|&turn| data.point(turn)).collect();
        let chosen = fit.noise().zip(fit.penalty());
        let report = Report::default()
            .fact("sections", sections)
            .fact("sse", sse)
            .fact("first", fit.first_direction())
            .fact("penalty", fit.penalty())
            .fact("noise", fit.noise())
            .list("turning_points", Columns::of(&turns).point(|turn| *turn))
            .maybe(comparison.as_ref(), |report, comparison| {
                let columns = Columns::of(comparison.rows())
                    .column("sections", |row| row.sections())
                    .column("sse", move |row| row.sse() + scatter)
                    .column("turning_points", |row| {
                        Value::list(row.turning_points().iter().map(|&turn| data.point(turn).index))
                    });
                report.list("comparison", columns)
            })
            .say(format!(
                "{} with {}; sum of squared errors {}",
                counted(sections, "section"),
                tally(turns.iter().map(|turn| turn.kind)),
                number(sse)
            ))
            .maybe(chosen, |report, (noise, penalty)| {
                let (noise, penalty) = (number(noise), number(penalty));
                report.say(format!("noise {noise}; penalty {penalty} for each turning point"))
            });

        outputs.deliver(
            &report,
            || curve(data).fitted("fit", data, fit.fitted()),
            || {
                let picture = Picture::of(data);
                let line = picture
                    .fit(fit.fitted())
                    .name(&format!("fit, {}", counted(sections, "section")));
                vec![
                    picture
                        .marked_turns(picture.axes().layer(picture.backdrop()).layer(line), &turns),
                ]
            },
        )
    }

    fn options<'a>(&self) -> Options<'a> {
        let first = self.first.map(|first| match first {
            First::Rising => pwmono::First::Rising,
            First::Falling => pwmono::First::Falling,
            First::Best => pwmono::First::Best,
        });
        Options::new()
            .maybe(self.sections.map(Sections::Count), Options::sections)
            .maybe(self.penalty.map(Sections::Penalty), Options::sections)
            .maybe(self.f_test.map(Sections::FTest), Options::sections)
            .maybe(first, Options::first)
    }
}
