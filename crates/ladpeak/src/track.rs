//! The history of a forecast.

#[cfg(feature = "serde")]
use crate::stored;
use crate::{Crossing, Estimate, Options};

/// For each parameter, the number of observations after which it has stayed at its latest value.
///
/// A number equal to that of all the observations means that it has not settled yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredSettled"))]
pub struct Settled {
    pub(crate) location: usize,
    pub(crate) width: usize,
    pub(crate) amplitude: usize,
}

impl Settled {
    /// For the location (T₂ in the slides), within half a sampling step.
    pub const fn location(&self) -> usize {
        self.location
    }

    /// For the width (T₃), within [`Options::settle_tolerance`].
    pub const fn width(&self) -> usize {
        self.width
    }

    /// For the amplitude (T₁), within [`Options::settle_tolerance`].
    pub const fn amplitude(&self) -> usize {
        self.amplitude
    }

    fn of(estimates: &[Estimate], tolerance: f64) -> Option<Self> {
        let latest = estimates.last().filter(|latest| latest.outlook.has_location())?;
        let since = |parameter: fn(&Estimate) -> f64, margin: f64| {
            let close = |other: &&Estimate| (parameter(other) - parameter(latest)).abs() <= margin;
            estimates.iter().rev().take_while(close).last().unwrap_or(latest).index + 1
        };
        Some(Self {
            location: since(Estimate::location, latest.step / 2.0),
            width: since(Estimate::width, tolerance * latest.width),
            amplitude: since(Estimate::amplitude, tolerance * latest.amplitude.abs()),
        })
    }
}

/// The forecast after each observation, and what their sequence shows.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredTrack"))]
pub struct Track {
    pub(crate) estimates: Vec<Estimate>,
    pub(crate) entry: Option<Crossing>,
    pub(crate) exit: Option<Crossing>,
    pub(crate) settled: Option<Settled>,
}

impl Track {
    /// One estimate for each observation used, from the third on.
    pub fn estimates(&self) -> &[Estimate] {
        &self.estimates
    }

    /// The entry into the region of the peak: the first [`Options::region_window`] forecasts in a
    /// row that agree within [`Options::entry_tolerance`]. Once found, it never changes.
    ///
    /// A forecast at a bound of the search does not count: one whose outlook is `AtHorizon`,
    /// `AtStart`, `Flat` or `Spike`. Nor does a run that begins over two widths after its location,
    /// since that peak is over.
    pub const fn entry(&self) -> Option<Crossing> {
        self.entry
    }

    /// The exit from that region: the first later run that agrees within
    /// [`Options::exit_tolerance`]. It may overlap the entry's. Once found, it never changes.
    pub const fn exit(&self) -> Option<Crossing> {
        self.exit
    }

    /// When the parameters settled, unless the latest forecast is at a bound of the search (see
    /// [`entry`](Self::entry)). Further observations may change it.
    pub const fn settled(&self) -> Option<Settled> {
        self.settled
    }

    pub(crate) fn record(&mut self, estimate: Estimate, options: &Options) {
        self.estimates.push(estimate);
        let run = |steps| Crossing::ending(&self.estimates, options.region_window, steps);
        if self.entry.is_none() {
            let first = &self.estimates[self.estimates.len().saturating_sub(options.region_window)];
            let is_over = first.x - first.location > 2.0 * first.width;
            self.entry = run(options.entry_tolerance).filter(|_| !is_over);
        } else if self.exit.is_none() {
            self.exit = run(options.exit_tolerance);
        }
        self.settled = Settled::of(&self.estimates, options.settle_tolerance);
    }
}

#[cfg(feature = "serde")]
stored::checked! {
    Settled from StoredSettled as "Settled" {
        location: usize,
        width: usize,
        amplitude: usize,
    }
    location.min(width).min(amplitude) > 0 => "nothing settles before the first observation",
}

#[cfg(feature = "serde")]
stored::checked! {
    Track from StoredTrack as "Track" {
        estimates: Vec<Estimate>,
        entry: Option<Crossing>,
        exit: Option<Crossing>,
        settled: Option<Settled>,
    }
    estimates.is_sorted_by(|a, b| a.index < b.index && a.x < b.x)
        => "the estimates must be in the order of their observations",
    entry.is_some() || exit.is_none() => "an exit needs an entry",
    entry.iter().chain(&exit).map(|run| run.last).max() <= estimates.last().map(|last| last.index)
        => "a run ends after the last estimate",
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Outlook;

    /// The `from` and `confirmed_at` of the entry and the exit, for locations from day `first` on.
    fn crossings(first: usize, locations: &[u8], options: &Options) -> [[f64; 2]; 2] {
        let mut track = Track::default();
        for (day, &location) in (first..).zip(locations) {
            let estimate = Estimate {
                index: day - 1,
                x: day as f64,
                location: location.into(),
                width: 10.0,
                amplitude: 1.0,
                loss: 0.0,
                step: 1.0,
                outlook: Outlook::InSight,
            };
            track.record(estimate, options);
        }
        [track.entry(), track.exit()]
            .map(Option::unwrap)
            .map(|run| [run.from(), run.confirmed_at()])
    }

    #[test]
    fn the_slides_sequence_for_france_enters_from_69_and_exits_at_81() {
        let locations = [
            90, 66, 52, 90, 56, 63, 75, 67, 63, 69, 73, 64, 72, 73, 78, 82, 78, 74, 78, 74, 74, 75,
            73, 67, 69, 69, 67, 69, 70, 70, 71, 71, 71, 71, 71, 71, 72, 72, 72, 72, 72,
        ];
        assert_eq!(crossings(50, &locations, &Options::new()), [[69.0, 72.0], [78.0, 81.0]]);
    }

    /// The slides give 22 for this exit, which is neither end of a run of three.
    #[test]
    fn the_slides_synthetic_sequence_enters_at_16() {
        let locations = [19, 15, 17, 21, 21, 20, 23, 24, 22, 22, 22, 22];
        let options = Options::new().region_window(3).exit_tolerance(0.0);
        assert_eq!(crossings(11, &locations, &options), [[14.0, 16.0], [19.0, 21.0]]);
    }
}
