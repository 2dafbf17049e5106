//! What `baseline` and `decompose` share: both treat each of several series alike.

use clap::Args;
use peakkit_core::Kind;
use rayon::prelude::*;

use crate::{
    console::Console,
    failure::{Fault, Result},
    input::Data,
    output::{Listing, curve, numbered},
};

#[derive(Debug, Args)]
pub(super) struct Direction {
    /// The signal points up from the baseline [default: the data decide]
    #[arg(long, conflicts_with = "valleys")]
    peaks: bool,
    /// The signal points down, as in a transmittance spectrum
    #[arg(long)]
    valleys: bool,
}

impl Direction {
    pub(super) fn kind(&self) -> Option<Kind> {
        self.peaks.then_some(Kind::Peak).or(self.valleys.then_some(Kind::Valley))
    }
}

/// The result for one series.
pub(super) struct Outcome<'a, T> {
    pub(super) data: &'a Data<'a>,
    pub(super) result: T,
}

/// Solves all series on several threads. A failure is that of the first series that has one.
pub(super) fn solve<'a, T: Send, E: Fault>(
    columns: &'a [Data<'a>],
    doing: &'static str,
    console: &Console,
    solve: impl Fn(&'a Data<'a>) -> std::result::Result<T, E> + Sync,
) -> Result<Vec<Outcome<'a, T>>> {
    match columns.len() {
        1 => console.stage(doing),
        count => console.counted_stage(doing, count as u64),
    }
    let outcome = |data: &'a Data<'a>| {
        let result = solve(data).map_err(|error| data.failure(error))?;
        console.step();
        Ok(Outcome { data, result })
    };
    columns.par_iter().map(outcome).collect::<Vec<_>>().into_iter().collect()
}

/// x, and for each series its y and the columns that `add` gives it.
pub(super) fn curves<'a, T>(
    outcomes: &'a [Outcome<'a, T>],
    add: impl Fn(Listing<'a>, usize, &'a Outcome<'a, T>) -> Listing<'a>,
) -> Listing<'a> {
    let mut listing = curve(outcomes[0].data);
    for (position, outcome) in outcomes.iter().enumerate() {
        if position > 0 {
            listing = listing.column(&numbered("y", position), |row| outcome.data.rows[row].into());
        }
        listing = add(listing, position, outcome);
    }
    listing
}
