//! The table of `extrema`.

use mms::Detection;

use crate::{input::Point, output::Columns};

pub(super) fn columns<'a, T>(
    items: &'a [T],
    point: impl Fn(&T) -> Point + Copy + 'a,
    detection: fn(&T) -> &Detection,
) -> Columns<'a, T> {
    Columns::of(items)
        .point(point)
        .column("sharpness", move |item| detection(item).sharpness())
        .column("low_high", move |item| detection(item).low_high())
}
