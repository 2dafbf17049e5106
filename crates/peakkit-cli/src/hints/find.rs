//! Hints for when `find` gives too few peaks, or the wrong kind.

use peakfind::{Kind, Options, Peaks, Rule};

use super::spelling::Spelling;
use crate::{console::counted, input::Builder, output::number};

/// What the user asked for.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub kind: Kind,
    pub top: Option<usize>,
    pub beats: bool,
}

/// A request with the samples that were searched and the peaks that were found.
#[derive(Debug)]
pub struct Search<'a> {
    pub request: Request,
    pub x: Option<&'a [f64]>,
    pub y: &'a [f64],
    pub peaks: &'a Peaks,
}

impl Search<'_> {
    /// `place` says where a sample is, in the user's terms.
    pub fn hints(&self, spelling: Spelling, place: impl Fn(usize) -> String) -> Vec<String> {
        let Self { request, y, peaks, .. } = *self;
        let mut hints = Vec::new();
        if peaks.len() < request.top.unwrap_or(1) && !y.is_empty() {
            hints.extend(self.why_so_few(spelling, place));
        }
        if peaks.orientation() == Some(request.kind.opposite()) {
            let valleys = spelling.on("valleys");
            hints.push(match request.kind {
                Kind::Peak => format!("the largest features point down; `{valleys}` finds them"),
                Kind::Valley => {
                    format!("the largest features point up; leave out `{valleys}` to find them")
                }
            });
        }
        if peaks.rules().contains(&Rule::Hum) {
            let all = spelling.on("all");
            hints.push(format!("a small, steady cycle was taken for hum; `{all}` lists its peaks"));
        }
        hints
    }

    /// What was taken for noise, the best candidate that was left out, and what to try.
    fn why_so_few(&self, spelling: Spelling, place: impl Fn(usize) -> String) -> Option<String> {
        let Self { request: Request { kind, top, beats }, x, y, peaks } = *self;
        if beats {
            let beats = spelling.on("beats");
            return Some(format!(
                "the data show no cycles; leave out `{beats}` to find their peaks"
            ));
        }
        let options = Options::new().maybe(x, Options::x).kind(kind).by_hand();
        let candidates = options.top(peaks.len() + 1).outlines(y).ok()?;
        let is_left_out = |index: usize| !peaks.iter().any(|peak| peak.samples().contains(&index));
        let left_out = candidates.iter().filter(|candidate| is_left_out(candidate.index()));
        let Some(best) = left_out.max_by(|a, b| a.prominence().total_cmp(&b.prominence())) else {
            return peaks.is_empty().then(|| no_extremum(kind, spelling));
        };
        let (place, prominence) = (place(best.index()), number(best.prominence()));
        let best = format!("the best candidate left out is {place}, with prominence {prominence}");
        let Some(model) = peaks.noise_model() else {
            return peaks.is_empty().then(|| format!("nothing is within the limits; {best}"));
        };
        // White noise would give 1.
        let is_correlated = 64.0 * model.variance_of_mean(64) > 2.0;
        let noise = format!(
            "variations with a standard deviation of {} were taken for {} noise",
            number(model.deviation_at(y[y.len() / 2], y.len() / 2, y.len())),
            if is_correlated { "correlated" } else { "white" },
        );
        let count = top.unwrap_or(5);
        Some(format!(
            "{noise}; {best}. Try a higher `{}`, such as 0.3, or `{}` for the {}",
            spelling.name("sensitivity"),
            spelling.both(&spelling.on("all"), &spelling.set("top", count)),
            counted(count, format_args!("most prominent {kind}")),
        ))
    }
}

fn no_extremum(kind: Kind, spelling: Spelling) -> String {
    let extremum = if kind == Kind::Peak { "maximum" } else { "minimum" };
    let (edges, baseline) = (spelling.on("edges"), spelling.on("baseline"));
    format!(
        "the data have no local {extremum}; `{edges}` lets the first or last sample be one, and \
         `{baseline}` finds one on a slope"
    )
}
