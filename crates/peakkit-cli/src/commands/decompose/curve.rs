//! The columns that `decompose` adds to a curve.

use std::cell::RefCell;
use std::rc::Rc;

use super::outcome::Decomposed;
use crate::output::{Listing, Value, numbered};

/// The rows computed at a time. Whole columns of thousands of components would not fit in memory.
const BATCH: usize = 512;

pub(super) fn columns<'a>(
    listing: Listing<'a>,
    position: usize,
    Decomposed { data, result }: &'a Decomposed<'a>,
) -> Listing<'a> {
    let mut listing = listing
        .fitted(&numbered("baseline", position), data, result.baseline())
        .fitted(&numbered("fit", position), data, result.fitted());
    let x = Rc::new(data.by_row(data.x()));
    for (rank, component) in result.components().iter().enumerate() {
        let (x, batch) = (Rc::clone(&x), RefCell::new((usize::MAX, Vec::new())));
        let cell = move |row: usize| {
            let (first, mut batch) = (row - row % BATCH, batch.borrow_mut());
            if batch.0 != first {
                *batch = (first, result.curve(component, &x[first..x.len().min(first + BATCH)]));
            }
            Value::from((!x[row].is_nan()).then(|| batch.1[row - first]))
        };
        listing = listing.column(&numbered(&format!("component_{}", rank + 1), position), cell);
    }
    listing
}
