//! What to try when the result is probably not what was wanted.

use peakfind::{Kind, Options, Rule};

use super::{Find, Found};
use crate::{
    console::{Console, counted},
    input::Builder,
    output::number,
};

/// Of many series, only so many get their hints.
const MOST_SERIES: usize = 3;

impl Find {
    pub(super) fn hint(&self, found: &[Found<'_>], console: &Console) {
        let mut hinted = found
            .iter()
            .map(|found| (found, self.hints(found)))
            .filter(|(_, hints)| !hints.is_empty());
        for (Found { data, .. }, hints) in hinted.by_ref().take(MOST_SERIES) {
            let whose = if found.len() > 1 { format!("{}: ", data.name()) } else { String::new() };
            hints.iter().for_each(|hint| console.note(format_args!("{whose}{hint}")));
        }
        if hinted.next().is_some() {
            console.note("more series have such notes; run one alone to see them");
        }
    }

    fn hints(&self, found: &Found<'_>) -> Vec<String> {
        let peaks = &found.peaks;
        let wanted = self.top.map_or(1, usize::from);
        let hum = "a small, steady cycle was taken for hum; `--all` lists its every crest";
        let direction = match self.kind() {
            Kind::Peak => "the largest features point down; `--valleys` finds them",
            Kind::Valley => "the largest features point up; leave out `--valleys` to find them",
        };
        let hints = [
            (peaks.len() < wanted).then(|| self.why_so_few(found)).flatten(),
            (peaks.orientation() == Some(self.kind().opposite())).then(|| direction.to_owned()),
            peaks.rules().contains(&Rule::Hum).then(|| hum.to_owned()),
        ];
        hints.into_iter().flatten().collect()
    }

    /// What was taken for noise, the best candidate that was left out, and what to try.
    fn why_so_few(&self, Found { data, peaks, baseline }: &Found<'_>) -> Option<String> {
        if self.beats {
            return Some(
                "the data show no cycles; without `--beats`, their peaks are found".to_owned(),
            );
        }
        let options = Options::new().maybe(data.own_x(), Options::x).kind(self.kind()).by_hand();
        let y = baseline.as_ref().map_or(data.y(), peakshape::Baseline::corrected);
        let candidates = options.top(peaks.len() + 1).outlines(y).ok()?;
        let is_left_out = |index: usize| !peaks.iter().any(|peak| peak.samples().contains(&index));
        let left_out = candidates.iter().filter(|candidate| is_left_out(candidate.index()));
        let Some(best) = left_out.max_by(|a, b| a.prominence().total_cmp(&b.prominence())) else {
            let extremum = if self.valleys { "minimum" } else { "maximum" };
            return peaks.is_empty().then(|| {
                format!("the data have no local {extremum}; `--edges` lets an end be one, and `--baseline` finds one on a slope")
            });
        };
        let x = data.table.x_scale().format(data.x()[best.index()]);
        let best = format!(
            "the best candidate left out is at x = {x}, with prominence {}",
            number(best.prominence())
        );
        let Some(model) = peaks.noise_model() else {
            return peaks.is_empty().then(|| format!("nothing is within the limits; {best}"));
        };
        let is_correlated = 64.0 * model.variance_of_mean(64) > 2.0;
        let noise = format!(
            "swings with a deviation of {} were taken for {} noise",
            number(model.deviation_at(y[y.len() / 2], y.len() / 2, y.len())),
            if is_correlated { "correlated" } else { "white" },
        );
        let count = self.top.map_or(5, usize::from);
        let most = counted(count, format_args!("most prominent {}", self.kind()));
        Some(format!(
            "{noise}; {best}. Try a higher `--sensitivity`, such as 0.3, or `--all --top {count}` for the {most}"
        ))
    }
}
