//! Tells what is done to the rows that the user may not expect.

use peakkit_io::{Column, Order, Series};

use crate::console::{Console, counted};

/// Of thousands of series, only so many get a note of their own.
const MOST_NAMED: usize = 5;

pub(super) fn tell_of_rows(
    all: &[Series<'_>],
    columns: &[Column],
    averages: bool,
    console: &Console,
) {
    let gaps: Vec<_> = all.iter().zip(columns).filter(|(series, _)| series.missing() > 0).collect();
    for (series, column) in gaps.iter().take(MOST_NAMED) {
        let whose = if all.len() > 1 { format!("{}: ", name(column)) } else { String::new() };
        console.note(format_args!(
            "{whose}skipped {} with a missing value",
            counted(series.missing(), "row")
        ));
    }
    if gaps.len() > MOST_NAMED {
        console.note(format_args!(
            "skipped missing values in {} more series",
            gaps.len() - MOST_NAMED
        ));
    }
    // Without -y, the column that was x would be taken as y.
    let unsorted = format!("--no-x -y {}", columns[0].number());
    if all.iter().any(|series| series.order() == Order::Unsorted) {
        console.note(format_args!(
            "x is not in order: sorted the rows by it ({unsorted} keeps their order)"
        ));
    }
    if let Some(repeated) =
        all.iter().map(Series::repeated).max().filter(|&rows| averages && rows > 0)
    {
        let rows = counted(repeated, "row");
        console.note(format_args!(
            "x repeats in {rows}: averaged the rows of equal x ({unsorted} keeps each)"
        ));
    }
}

/// A column's name, or else its number.
pub(super) fn name(column: &Column) -> String {
    column.name().map_or_else(|| column.number().to_string(), str::to_owned)
}
