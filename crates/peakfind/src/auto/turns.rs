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

use super::band::{Band, OVERLAP, Window};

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

/// Peaks and valleys in turn, within the first `len` samples. The first and the last are only known
/// to turn on their inner side.
pub(super) fn turns(band: &Band, len: usize) -> Vec<Turn> {
    let mut turns = longest_chain(band, len);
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

/// The state of the one pass.
struct Search<'a> {
    band: &'a Band,
    best: Chain,
    /// The chains that others go on from.
    links: Vec<Chain>,
    /// For each power of two, the best chains before its last few multiples, where windows start.
    recent: [[Chain; 2 * OVERLAP]; usize::BITS as usize],
}

impl Search<'_> {
    const fn slot(index: usize, power: u32) -> usize {
        (index >> power) % (2 * OVERLAP)
    }

    /// Adds `window` to the best chain before it, and keeps the result if that is the best so far.
    #[inline(always)]
    fn consider(&mut self, window: Window) {
        let Self { band, best, links, recent } = self;
        if !band.may_change(window, best.kind(), best.reach) {
            return;
        }
        let power = window.octave.saturating_sub(OVERLAP.ilog2());
        let chain = &recent[power as usize][Self::slot(window.start, power)];
        let (mean, margin) = (chain.kind().sign() * band.mean(window), band.margin(window));
        // A step that began before the turn before last has been counted.
        let is_new = |from: Window| chain.turns < 2 || links[chain.rest].window.end() <= from.start;
        let turns =
            chain.reach > mean + margin || step(band, window, chain.kind()).is_some_and(is_new);
        let next = if turns {
            Chain { turns: chain.turns + 1, reach: -mean - margin, window, rest: links.len() }
        } else {
            Chain { reach: mean - margin, window, ..*chain }
        };
        if next.turns > best.turns || next.turns == best.turns && next.reach > best.reach {
            *best = next;
            if turns {
                links.push(*chain);
            }
        }
    }
}

fn longest_chain(band: &Band, len: usize) -> Vec<Turn> {
    // Any window rises from the empty chain.
    let best =
        Chain { turns: 0, reach: f64::INFINITY, window: Window { start: 0, octave: 0 }, rest: 0 };
    let mut search = Search {
        band,
        best,
        links: vec![best],
        recent: [[best; 2 * OVERLAP]; usize::BITS as usize],
    };
    for end in 1..len + 1 {
        // The three shortest windows end at every sample. Spelt out, each gets code of its own.
        let shortest = if end < 4 { 0 } else { 3 };
        if shortest > 0 {
            search.consider(Window { start: end - 1, octave: 0 });
            search.consider(Window { start: end - 2, octave: 1 });
            search.consider(Window { start: end - 4, octave: 2 });
        }
        for octave in shortest..Window::octaves_ending_at(end) {
            search.consider(Window { start: end - (1 << octave), octave });
        }
        for power in 0..end.trailing_zeros() + 1 {
            search.recent[power as usize][Search::slot(end, power)] = search.best;
        }
    }

    let links = std::iter::successors(Some(&search.best), |chain| Some(&search.links[chain.rest]));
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

#[cfg(test)]
mod tests {
    use peaknoise::NoiseModel;
    use rand::{Rng, SeedableRng};

    use super::*;

    /// The longest chain that rises and falls in turn, by trying every pair of windows.
    fn longest_by_all_pairs(band: &Band) -> usize {
        let windows: Vec<Window> = Window::within(0..band.len()).collect();
        // For each window, the longest chain that ends with it as a peak and as a valley.
        let mut lengths: Vec<[usize; 2]> = Vec::new();
        for &window in &windows {
            let mut own = [1, 1];
            for (&earlier, theirs) in
                windows.iter().zip(&lengths).filter(|pair| pair.0.end() <= window.start)
            {
                own[0] = own[0].max(usize::from(band.is_above(window, earlier)) * (theirs[1] + 1));
                own[1] = own[1].max(usize::from(band.is_above(earlier, window)) * (theirs[0] + 1));
            }
            lengths.push(own);
        }
        lengths.into_iter().flatten().max().unwrap_or(0)
    }

    #[test]
    fn one_pass_finds_the_longest_chain() {
        let mut rng = rand_pcg::Pcg64::seed_from_u64(1);
        for _ in 0..400 {
            let (len, levels) = (rng.random_range(1..90), rng.random_range(2..20));
            let y: Vec<f64> = (0..len)
                .map(|_| f64::from(rng.random_range(0..levels)) / f64::from(levels))
                .collect();
            let mut band =
                Band::new(&y, &NoiseModel::white(rng.random_range(0.0..0.2)), 1e-12, false);
            band.narrow(0.02, 1.0, 1.0);
            assert_eq!(turns(&band, len).len(), longest_by_all_pairs(&band), "{y:?}");
        }
    }
}
