//! The turns that every curve within the band must make.
//!
//! If the curve must go higher in one window than it can stay in an earlier one, it rises between
//! them. The longest chain of separate windows that rise and fall in turn is thus the least number
//! of turns, and one pass finds it: of two chains that end by some sample, the longer is the better
//! start, and of two equally long, the one whose last window reaches further.

use peakkit_core::Kind;

use super::band::{Band, Window};

/// A peak or a valley, with the window that shows it best.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Turn {
    pub(super) kind: Kind,
    pub(super) window: Window,
}

/// A chain of windows, by its last.
#[derive(Clone, Copy)]
struct Chain {
    turns: usize,
    reach: f64,
    window: Window,
    /// The chain without its last window.
    rest: usize,
}

/// Chains start with a peak.
const fn last_kind(turns: usize) -> Kind {
    if turns % 2 == 1 { Kind::Peak } else { Kind::Valley }
}

/// Peaks and valleys in turn. The first and the last are only known to turn on their inner side.
pub(super) fn turns(band: &Band) -> Vec<Turn> {
    // Any window rises from the empty chain.
    let empty =
        Chain { turns: 0, reach: f64::INFINITY, window: Window { start: 0, octave: 0 }, rest: 0 };
    let mut chains = vec![empty];
    let mut best = empty;
    // For each index, the best chain among the samples before it.
    let mut best_before: Vec<usize> = Vec::with_capacity(band.len() + 1);
    best_before.push(0);
    for end in 1..band.len() + 1 {
        let mut improved = false;
        for window in Band::ending_at(end) {
            let before = best_before[window.start];
            let chain = &chains[before];
            let (mean, margin) =
                (last_kind(chain.turns).sign() * band.mean(window), band.margin(window));
            let steps = || {
                let Some(start) = window.start.checked_sub(window.len()) else { return false };
                last_kind(chain.turns).sign() * band.mean(Window { start, ..window }) - mean
                    > band.step_margin(window)
                    && (chain.turns < 2 || chains[chain.rest].window.samples().end <= start)
            };
            let next = if chain.reach > mean + margin || steps() {
                Chain { turns: chain.turns + 1, reach: -mean - margin, window, rest: before }
            } else {
                Chain { reach: mean - margin, window, ..*chain }
            };
            if next.turns > best.turns || next.turns == best.turns && next.reach > best.reach {
                (best, improved) = (next, true);
            }
        }
        if improved {
            chains.push(best);
        }
        best_before.push(chains.len() - 1);
    }

    let links = std::iter::successors(Some(&best), |chain| Some(&chains[chain.rest]));
    let links = links.take_while(|chain| chain.turns > 0);
    let mut turns: Vec<Turn> =
        links.map(|c| Turn { kind: last_kind(c.turns), window: c.window }).collect();
    turns.reverse();

    // The data may have risen to the first peak.
    if let Some(first) = turns.first().map(|turn| turn.window)
        && let Some(window) = band.furthest(Band::within(0..first.start), Kind::Valley)
        && band.reach(first, Kind::Peak) + band.reach(window, Kind::Valley) > 0.0
    {
        turns.insert(0, Turn { kind: Kind::Valley, window });
    }
    turns
}
