//! What to try when the peaks found are probably not those that were wanted.

use peakfind::{Kind, Options, Peaks, Rule};

use crate::{keywords::Set, samples::Samples};

/// What the caller asked for.
pub(super) struct Request {
    pub(super) kind: Kind,
    pub(super) top: Option<usize>,
    pub(super) beats: bool,
}

impl Request {
    /// `y` holds the values that were searched.
    pub(super) fn hints(&self, samples: &Samples<'_>, y: &[f64], peaks: &Peaks) -> Vec<String> {
        let mut hints = Vec::new();
        if peaks.len() < self.top.unwrap_or(1) && !y.is_empty() {
            hints.extend(self.why_so_few(samples, y, peaks));
        }
        if peaks.orientation() == Some(self.kind.opposite()) {
            let (way, flag) =
                if self.kind == Kind::Peak { ("down", "True") } else { ("up", "False") };
            hints.push(format!("the largest features point {way}; valleys={flag} finds them"));
        }
        if peaks.rules().contains(&Rule::Hum) {
            hints.push("a small, steady cycle was taken for hum; all=True lists its crests".into());
        }
        hints
    }

    fn why_so_few(&self, samples: &Samples<'_>, y: &[f64], peaks: &Peaks) -> Option<String> {
        if self.beats {
            return Some("the data show no cycles; beats=False finds their peaks".into());
        }
        let every = Options::new().set(Options::x, samples.x.as_deref()).kind(self.kind).by_hand();
        let mut candidates = every.top(peaks.len() + 1).outlines(y).ok()?;
        candidates
            .retain(|other| !peaks.iter().any(|peak| peak.samples().contains(&other.index())));
        let Some(best) = candidates.iter().max_by(|a, b| a.prominence().total_cmp(&b.prominence()))
        else {
            let advice = "edges=True lets an end be one, and baseline=True finds one on a slope";
            return peaks.is_empty().then(|| format!("the data have no {}; {advice}", self.kind));
        };
        let (row, prominence) = (samples.row(best.index()), rounded(best.prominence()));
        let best = format!("the best candidate left out is y[{row}], with prominence {prominence}");
        let Some(model) = peaks.noise_model() else {
            return peaks.is_empty().then(|| format!("nothing is within the limits; {best}"));
        };
        let deviation = rounded(model.deviation_at(y[y.len() / 2], y.len() / 2, y.len()));
        Some(format!(
            "swings with a deviation of {deviation} were taken for noise; {best}. Try a higher \
             sensitivity, such as 0.3, or all=True, top={} for the most prominent",
            self.top.unwrap_or(5)
        ))
    }
}

/// Four significant digits.
fn rounded(value: f64) -> String {
    format!("{:?}", format!("{value:.3e}").parse().unwrap_or(value))
}
