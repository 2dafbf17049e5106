//! Compares three kinds of step between the numbers of a table: along a line, across from its end
//! to the start of the next, and down a column.

use crate::model::steps::{mean, steps};

pub(super) struct Joins {
    /// Whether the numbers are far smoother in reading order than down the columns.
    pub(super) flow_on: bool,
    /// Whether reading order is about as smooth as any: the columns have no levels of their own.
    pub(super) are_alike: bool,
}

impl Joins {
    /// The first `skip` numbers of each row are left out.
    pub(super) fn of(values: &[f64], width: usize, skip: usize) -> Self {
        let rows: Vec<_> = values.chunks(width).map(|row| &row[skip..]).collect();
        let sizes = |power: i32| {
            let size = |step: f64| step.abs().powi(power);
            let down =
                |pair: &[&[f64]]| mean(pair[0].iter().zip(pair[1]).map(|(a, b)| size(a - b)));
            [
                mean(rows.iter().flat_map(|row| steps(row).map(size))),
                mean(rows.windows(2).map(|pair| size(pair[1][0] - pair[0][width - skip - 1]))),
                mean(rows.windows(2).map(down)),
            ]
            .map(|size| size.powf(1.0 / f64::from(power)))
        };
        let flows = |[along, across, down]: [f64; 3]| along.max(across) < 0.6 * down;
        let [along, across, down] = sizes(1);
        let are_alike = along < 1.3 * down && across < 2.0 * down;
        // Squares let a few narrow peaks outweigh a long stretch of noise.
        Self { flow_on: flows([along, across, down]) || are_alike && flows(sizes(2)), are_alike }
    }
}
