//! Prints the hints of `find`.

use peakshape::Baseline;

use super::found::Found;
use crate::{
    console::Console,
    hints::{
        Spelling,
        find::{Request, Search},
    },
};

/// Of many series, only so many get their hints.
const MOST_SERIES: usize = 3;

pub(super) fn tell(request: Request, found: &[Found<'_>], console: &Console) {
    let mut hinted = found
        .iter()
        .map(|found| (found.data, hints(request, found)))
        .filter(|(_, hints)| !hints.is_empty());
    for (data, hints) in hinted.by_ref().take(MOST_SERIES) {
        let whose = if found.len() > 1 { format!("{}: ", data.name()) } else { String::new() };
        hints.iter().for_each(|hint| console.note(format_args!("{whose}{hint}")));
    }
    if hinted.next().is_some() {
        console.note("more series have such notes; run one alone to see them");
    }
}

fn hints(request: Request, Found { data, peaks, baseline }: &Found<'_>) -> Vec<String> {
    let y = baseline.as_ref().map_or(data.y(), Baseline::corrected);
    let place = |sample: usize| format!("at x = {}", data.table.x_scale().format(data.x()[sample]));
    Search { request, x: data.own_x(), y, peaks }.hints(Spelling::Flags, place)
}
