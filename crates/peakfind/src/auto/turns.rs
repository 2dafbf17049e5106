//! The turns that every curve within the band must make.
//!
//! If the curve must go higher in one window than it can stay in an earlier one, it rises between
//! them. The longest chain of separate windows that rise and fall in turn is thus the least number
//! of turns, and one pass finds it: of two chains that end by some sample, the longer is the better
//! start, and of two equally long, the one whose last window reaches further.
//!
//! Slow noise widens the whole band, yet cannot make a sudden step. So a step between neighbouring
//! windows that is beyond its own margin is a rise or a fall too.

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

impl Chain {
    /// Chains start with a peak, so the empty one ends in a valley.
    const fn kind(&self) -> Kind {
        if self.turns % 2 == 1 { Kind::Peak } else { Kind::Valley }
    }
}

/// Peaks and valleys in turn. The first and the last are only known to turn on their inner side.
pub(super) fn turns(band: &Band) -> Vec<Turn> {
    let mut turns = longest_chain(band);
    // The data may have risen to the first peak.
    if let Some(&Turn { window: first, .. }) = turns.first() {
        let depth = |window: &Window| band.reach(*window, Kind::Valley);
        let lowest = Window::within(0..first.start).max_by(|a, b| depth(a).total_cmp(&depth(b)));
        let steps_up =
            || Window::within(0..first.end()).any(|w| step(band, w, Kind::Valley).is_some());
        if let Some(window) = lowest.filter(|&lowest| band.is_above(first, lowest) || steps_up()) {
            turns.insert(0, Turn { kind: Kind::Valley, window });
        }
    }
    turns
}

fn longest_chain(band: &Band) -> Vec<Turn> {
    // Any window rises from the empty chain.
    let mut best =
        Chain { turns: 0, reach: f64::INFINITY, window: Window { start: 0, octave: 0 }, rest: 0 };
    let mut chains = vec![best];
    // For each index, the best chain among the samples before it.
    let mut best_before: Vec<usize> = Vec::with_capacity(band.len() + 1);
    best_before.push(0);
    for end in 1..band.len() + 1 {
        let mut improved = false;
        for window in Window::ending_at(end) {
            let before = best_before[window.start];
            let chain = &chains[before];
            let (mean, margin) = (chain.kind().sign() * band.mean(window), band.margin(window));
            // A step that began before the turn before last has been counted.
            let is_new =
                |from: Window| chain.turns < 2 || chains[chain.rest].window.end() <= from.start;
            let next = if chain.reach > mean + margin
                || step(band, window, chain.kind()).is_some_and(is_new)
            {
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
        links.map(|chain| Turn { kind: chain.kind(), window: chain.window }).collect();
    turns.reverse();
    turns
}

/// The window before `window`, if the data step from there away from a turn of `kind`.
#[inline(always)]
fn step(band: &Band, window: Window, kind: Kind) -> Option<Window> {
    let from = window.previous()?;
    (kind.sign() * (band.mean(from) - band.mean(window)) > band.step_margin(window)).then_some(from)
}
