//! Chooses the turns at a given rate of false alarms.

use peakkit_core::unit::Unit;
use peaknoise::{FEWEST_SAMPLES, NoiseModel, Rule, Rules, SHORT};

use super::band::{Band, Window};
use super::ends;
use super::turns::{Turn, turns};

/// The peaks of a cycle are counted in this many samples.
const COUNTED: usize = 1 << 15;

/// In a short series, a maximum with this share of the greatest prominence needs less evidence.
const LIKE: f64 = 1.0 / 3.0;

/// What a peak must stand out of, and by how much.
#[derive(Clone, Copy, Debug)]
pub(super) struct Criterion<'a> {
    /// The noise of the data as `unit` maps them.
    pub(super) model: &'a NoiseModel,
    pub(super) unit: Unit,
    pub(super) rate: f64,
}

/// Data from 0 to 1, with their band and their turns.
#[derive(Debug)]
pub(super) struct Selection {
    pub(super) y: Vec<f64>,
    pub(super) band: Band,
    pub(super) turns: Vec<Turn>,
}

impl Criterion<'_> {
    pub(super) fn select(self, y: Vec<f64>, rules: &mut Rules<'_>) -> Selection {
        let mut band = Band::new(&y, self.model, self.unit.rounding(), rules.allow(Rule::Step));
        let peaks =
            if self.model.rules.contains(&Rule::Cycle) { self.cycles(&mut band) } else { 1.0 };
        band.narrow(self.rate, peaks, 1.0);
        let mut turns = with_ends(&band, rules);
        if let Some(share) =
            self.model.rules.contains(&Rule::Short).then(|| leniency(&band, &turns)).flatten()
        {
            band.narrow(self.rate, peaks, share);
            turns = with_ends(&band, rules);
        }
        Selection { y, band, turns }
    }

    /// About how many peaks a series with a cycle has. Each of them may bring the rate of false
    /// alarms, as in Benjamini and Hochberg's procedure, so one of hundreds needs less evidence.
    fn cycles(self, band: &mut Band) -> f64 {
        let counted = band.len().min(COUNTED);
        let mut peaks = 1.0;
        loop {
            band.narrow(self.rate, peaks, 1.0);
            let found = (turns(band, counted).len().saturating_sub(1) / 2) as f64;
            let found = found * band.len() as f64 / counted as f64;
            if found <= 1.5 * peaks {
                // A false peak needs a valley on each side, so few places in a cycle can hold one.
                return if peaks > 1.0 { 3.0 * peaks } else { peaks };
            }
            peaks = found;
        }
    }
}

fn with_ends(band: &Band, rules: &mut Rules<'_>) -> Vec<Turn> {
    let mut turns = turns(band, band.len());
    if turns.windows(2).any(|pair| !band.are_apart(pair[0].kind, pair[0].window, pair[1].window)) {
        rules.note(Rule::Step);
    }
    rules.run(Rule::End, || ends::complete(band, &mut turns).then_some(()));
    turns
}

/// The factor on the margins that admits maxima with [`LIKE`] times the greatest prominence. It
/// nears 1 as the series gets longer.
fn leniency(band: &Band, turns: &[Turn]) -> Option<f64> {
    let level = |turn: &Turn| band.mean(turn.window);
    let prominences =
        turns.windows(3).map(|trio| level(&trio[1]) - level(&trio[0]).max(level(&trio[2])));
    let greatest = prominences.filter(|&prominence| prominence > 0.0).reduce(f64::max)?;
    let like = LIKE * greatest / (2.0 * band.margin(Window { start: 0, octave: 0 }));
    let length = band.len().saturating_sub(FEWEST_SAMPLES) as f64 / (SHORT - FEWEST_SAMPLES) as f64;
    Some(like.max(length * length)).filter(|&share| share < 1.0)
}
