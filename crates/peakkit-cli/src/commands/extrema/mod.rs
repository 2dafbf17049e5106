//! `peakkit extrema`: the samples that are the highest or lowest of their window.

mod flags;
mod follow;
mod history;
mod report;

pub(super) use flags::Extrema;
use mms::{Detection, Options};
use report::columns;

use super::kinds::tally;
use crate::{
    console::Console,
    failure::Result,
    input::{Builder, Data, Ties},
    output::{Picture, Report, Spot, curve},
};

impl Extrema {
    pub(super) fn run(&self, console: &Console) -> Result {
        let input = self.input.single()?;
        if self.follow {
            return follow::run(self, console);
        }
        let outputs = self.output.check(input, console)?;
        let table = input.read(console)?;
        let data = &Data::new(input, &table, Ties::Average, console)?;

        console.stage("finding extrema");
        let options = self.options().when(self.alternate, Options::alternate);
        let mut found = options.find(data.y()).map_err(|error| data.failure(error))?;
        found.retain(|detection| self.wants(detection));

        let point = |detection: &Detection| data.point(detection.extremum());
        let report = Report::default()
            .fact("window", self.window)
            .list("extrema", columns(&found, point, |detection| detection))
            .say(tally(found.iter().map(Detection::kind)));

        outputs.deliver(
            &report,
            || curve(data),
            || {
                let picture = Picture::of(data);
                // The odds of the low/high ratio are the distance from the window's mean.
                let spot = |each: &Detection| Spot::at(&point(each), 1.0 / each.low_high() - 1.0);
                let spots = found.iter().map(spot).collect();
                vec![picture.marked(picture.axes().layer(picture.plain()), spots)]
            },
        )
    }
}
