//! The paper's formulas, applied to a fresh copy of each window.

use mms::{Ends, Extremum, FlatTops, Kind};

use crate::Case;

#[derive(Debug)]
pub(crate) struct Expected {
    pub(crate) extremum: Extremum,
    pub(crate) sharpness: f64,
    pub(crate) low_high: f64,
}

pub(crate) fn find(case: &Case) -> Vec<Expected> {
    let y = &case.y;
    if y.len() < case.window {
        return Vec::new();
    }
    if case.flat_tops == FlatTops::EverySample {
        return (0..y.len()).filter_map(|i| judge(&window(case, i)?, i, i)).collect();
    }
    let mut found = Vec::new();
    let mut first: usize = 0;
    for run in y.chunk_by(|a, b| a == b) {
        let last = first + run.len() - 1;
        let beside: Vec<f64> =
            [first.wrapping_sub(1), last + 1].iter().filter_map(|&i| y.get(i).copied()).collect();
        let turns = match beside[..] {
            [before, after] => (before < run[0]) == (after < run[0]),
            [_] => case.ends == Ends::Pad,
            _ => false,
        };
        // The middle, then the samples from there towards the neighbour.
        let middle = (first + last) / 2;
        let mut centres: Box<dyn Iterator<Item = usize>> =
            if first == 0 { Box::new(middle..=last) } else { Box::new((first..=middle).rev()) };
        let varied = |window: &Vec<f64>| window.iter().any(|&value| value != run[0]);
        if turns && window(case, middle).is_some() {
            let window = centres.find_map(|i| window(case, i).filter(varied)).unwrap();
            found.extend(judge(&window, first, last));
        }
        first = last + 1;
    }
    found
}

fn window(case: &Case, centre: usize) -> Option<Vec<f64>> {
    let (half, end) = (case.window / 2, case.y.len() - 1);
    let fits = centre >= half && centre + half <= end;
    let sample = |i: usize| case.y[(centre + i).saturating_sub(half).min(end)];
    (fits || case.ends == Ends::Pad).then(|| (0..case.window).map(sample).collect())
}

fn judge(window: &[f64], first: usize, last: usize) -> Option<Expected> {
    let (n, mid) = (window.len() as f64, window[window.len() / 2]);
    let (max, min) = window.iter().fold((mid, mid), |(max, min), &v| (v.max(max), v.min(min)));
    // n max - S and S - n min, without the cancellation.
    let below_max: f64 = window.iter().map(|value| max - value).sum();
    let above_min: f64 = window.iter().map(|value| value - min).sum();
    let (kind, sharpness, low_high) = match (mid == max, mid == min) {
        (true, false) => (Kind::Peak, below_max / above_min, n / (n + below_max)),
        (false, true) => (Kind::Valley, above_min / below_max, n / (n + above_min)),
        _ => return None,
    };
    Some(Expected { extremum: Extremum::new(kind, first, last, mid), sharpness, low_high })
}
