//! The best that SciPy's `find_peaks` can do on a set, for someone who knows the answers.
//!
//! It runs through `peakfind`'s selection by hand, which the tests show equal to SciPy's.

use peakfind::{Options, Outline};
use peakkit_core::order::quantile_of;
use rayon::prelude::*;

use crate::set::Record;
use crate::{Set, Tally};

/// The least distances and widths that are tried, in samples.
const DISTANCES: [f64; 12] = [1., 3., 6., 12., 24., 40., 64., 96., 144., 220., 400., 700.];
const WIDTHS: [f64; 6] = [0.0, 1.5, 3.0, 6.0, 12.0, 24.0];

/// The least prominences fall from the range of the data in so many steps, eight to a decade.
const RUNGS: i32 = 56;

impl Set {
    /// The best F1 of any one setting of `distance`, `width` and `prominence` for all the records.
    /// The prominence is a fixed number, a fixed share of each record's range, or a fixed multiple
    /// of its usual step from sample to sample.
    pub fn best_of_scipy(&self) -> f64 {
        let ranges: Vec<f64> = self.records.iter().map(range).collect();
        let widest = vec![ranges.iter().copied().fold(0.0, f64::max); ranges.len()];
        let steps: Vec<f64> = self.records.iter().map(|record| 1e5 * usual_step(record)).collect();
        let best_at = |&distance: &f64| {
            let peaks: Vec<_> =
                self.records.iter().map(|record| by_prominence(record, distance)).collect();
            let f1 = |units: &[f64], width: f64, rung: i32| {
                let share = 10_f64.powf(-f64::from(rung) / 8.0);
                let each = self.records.iter().zip(&peaks).zip(units);
                each.map(|((record, peaks), unit)| tally(record, peaks, share * unit, width))
                    .sum::<Tally>()
                    .f1()
            };
            let settings =
                WIDTHS.into_iter().flat_map(|width| (0..RUNGS).map(move |rung| (width, rung)));
            settings
                .map(|(width, rung)| {
                    [&ranges, &widest, &steps]
                        .map(|units| f1(units, width, rung))
                        .into_iter()
                        .fold(0.0, f64::max)
                })
                .fold(0.0, f64::max)
        };
        DISTANCES.par_iter().map(best_at).reduce(|| 0.0, f64::max)
    }
}

fn range(record: &Record) -> f64 {
    let values = || record.y.iter().copied();
    values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
}

fn usual_step(record: &Record) -> f64 {
    let steps = record.y.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    quantile_of(steps.filter(|&step| step > 0.0), 0.5)
}

fn by_prominence(record: &Record, distance: f64) -> Vec<Outline> {
    let options = Options::new().distance(distance).prominence(0.0..).width(0.0..);
    let mut peaks = options.outlines(&record.y).expect("a record is valid input");
    peaks.sort_by(|a, b| b.prominence().total_cmp(&a.prominence()));
    peaks
}

fn tally(record: &Record, peaks: &[Outline], prominence: f64, width: f64) -> Tally {
    let prominent = &peaks[..peaks.partition_point(|peak| peak.prominence() >= prominence)];
    let indices = prominent.iter().filter(|peak| peak.width() >= width).map(Outline::index);
    let place = |index: usize| record.x.as_ref().map_or(index as f64, |x| x[index]);
    // A setting with yet more extras is hopeless, and counting them all would take minutes.
    record.truth.tally(indices.take(3 * record.truth.peaks.len() + 500).map(place))
}
