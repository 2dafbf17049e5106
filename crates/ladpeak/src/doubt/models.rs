//! The models that are weighed, and how likely each is before and after the data.

use rand_pcg::Pcg64Mcg;

use super::belief::Belief;
use super::lead;
use super::posterior::{Form, Smooth};
use super::samples::{Samples, Scaled};
use super::walk::{self, Mode};
use super::wander::Wander;
use crate::options::BELL_PARAMETERS;
use crate::wave::Wave;

/// Each with its prior probability.
const FORMS: [(Form, f64); 4] = [
    (Form { background: false, skewed: false }, 0.5),
    (Form { background: true, skewed: false }, 0.15),
    (Form { background: false, skewed: true }, 0.3),
    (Form { background: true, skewed: true }, 0.05),
];
const CORRELATIONS: [(f64, f64); 3] = [(0.0, 0.75), (0.5, 0.125), (0.85, 0.125)];
/// How far back a wandering level remembers, in spans of x, and the prior weight of each choice.
const MEMORIES: [f64; 5] = [0.03, 0.05, 0.085, 0.14, 0.24];
const WANDER_PRIOR: f64 = 0.1;
/// A smooth wave whose log weight is this far below the best model's is left out.
const NEGLIGIBLE: f64 = 6.0;
/// At this ratio of the errors to the wave, the wandering level gets half of the weight.
const SCATTER: f64 = 0.1;
const PATHS: f64 = 400.0;

/// One model's distribution for the location, with its weight.
pub(super) struct Vote {
    /// `None` is a wandering level.
    pub(super) form: Option<Form>,
    pub(super) chance: f64,
    pub(super) belief: Belief,
}

pub(super) struct Poll {
    pub(super) votes: Vec<Vote>,
    /// The probability, by the evidence alone, of the fitted form in independent noise.
    pub(super) as_fitted: f64,
}

/// A smooth model at its mode, and the log of its prior probability.
struct Contender<'a> {
    model: Smooth<'a>,
    mode: Mode,
    prior: f64,
}

impl Contender<'_> {
    fn weight(&self) -> f64 {
        self.mode.evidence + self.prior
    }
}

/// The fitted form in independent noise, as the only model.
pub(super) fn trusting(samples: &Samples, scaled: &Scaled, form: Form) -> Option<Poll> {
    let model = Smooth { samples: scaled, form, correlation: 0.0 };
    let (belief, _) = walk::across(&model, &best_mode(&model, &[samples.fitted])?);
    Some(Poll { votes: vec![Vote { form: Some(form), chance: 1.0, belief }], as_fitted: 1.0 })
}

/// Every model that has at least the `fitted` form's freedom. The first scale is that of the fit.
pub(super) fn all(
    samples: &Samples,
    scales: &[Scaled],
    fitted: Form,
    random: &mut Pcg64Mcg,
) -> Option<Poll> {
    let contenders = contenders(samples, scales, fitted);
    let likeliest = contenders.iter().max_by(|a, b| a.weight().total_cmp(&b.weight()))?;
    let wanders: Vec<Wander> = (scales.iter())
        .flat_map(|scaled| MEMORIES.map(|memory| Wander::new(scaled, memory)))
        .filter(|wander| wander.evidence.is_finite())
        .collect();
    let wandering = WANDER_PRIOR.ln() + log_sum(wanders.iter().map(|wander| wander.evidence));

    let least = likeliest.weight().max(wandering) - NEGLIGIBLE;
    let walks: Vec<_> = (contenders.iter().filter(|contender| contender.weight() > least))
        .map(|contender| (contender, walk::across(&contender.model, &contender.mode)))
        .map(|(contender, (belief, evidence))| {
            (contender.model, belief, evidence + contender.prior)
        })
        .filter(|(.., weight)| weight.is_finite())
        .collect();
    let total = log_sum(walks.iter().map(|(.., weight)| *weight).chain([wandering]));

    let upset = upset(samples, &likeliest.mode.wave);
    let mut poll = Poll { votes: Vec::new(), as_fitted: 0.0 };
    for (model, belief, weight) in walks {
        let chance = (weight - total).exp();
        if (model.form, model.correlation, model.samples.scale) == (fitted, 0.0, scales[0].scale) {
            poll.as_fitted = chance;
        }
        poll.votes.push(Vote { form: Some(model.form), chance: (1.0 - upset) * chance, belief });
    }
    let all_wandering = upset + (1.0 - upset) * (wandering - total).exp();
    for wander in wanders {
        let chance = all_wandering * WANDER_PRIOR * (wander.evidence - wandering).exp();
        let belief = wander.belief((PATHS * chance).ceil() as usize, samples.is_current, random);
        poll.votes.push(Vote { form: None, chance, belief });
    }
    Some(poll)
}

fn contenders<'a>(samples: &Samples, scales: &'a [Scaled], fitted: Form) -> Vec<Contender<'a>> {
    let Samples { x, y, .. } = samples;
    let top = x[(0..y.len()).max_by(|&a, &b| y[a].total_cmp(&y[b])).unwrap_or(0)];
    let is_open = |(form, _): &(Form, f64)| {
        let parameters = BELL_PARAMETERS + usize::from(form.background) + usize::from(form.skewed);
        form.background >= fitted.background && form.skewed >= fitted.skewed && parameters < x.len()
    };
    let mut contenders = Vec::new();
    for (form, of_form) in FORMS.into_iter().filter(is_open) {
        for scaled in scales {
            let mut starts = vec![samples.fitted, Wave::bell(top, 0.4, top, 1.0)];
            for (correlation, of_noise) in CORRELATIONS {
                let model = Smooth { samples: scaled, form, correlation };
                if let Some(mode) = best_mode(&model, &starts) {
                    starts = vec![mode.wave];
                    contenders.push(Contender { model, mode, prior: (of_form * of_noise).ln() });
                }
            }
        }
    }
    contenders
}

fn best_mode(model: &Smooth, starts: &[Wave]) -> Option<Mode> {
    let modes = starts.iter().filter_map(|&start| Mode::near(model, start));
    modes.max_by(|a, b| a.evidence.total_cmp(&b.evidence))
}

/// The probability that the data will stop following a smooth wave, however well it fits so far.
///
/// Only data that keep close to a curve have tested its shape. Among widely scattered data the
/// evidence picks one shape by details of the noise. This does not apply once the wave is over.
fn upset(samples: &Samples, wave: &Wave) -> f64 {
    let curve = wave.curve();
    let (mut errors, mut squares) = (0.0, f64::MIN_POSITIVE);
    for (&x, y) in samples.x.iter().zip(&samples.y) {
        let (value, _) = curve(x);
        errors += ((y - value) * value).abs();
        squares += value * value;
    }
    let len = samples.x.len() as f64;
    let scatter = errors / squares * len / (len - BELL_PARAMETERS as f64);
    let still_up = lead::still_up(curve(1.0).0, curve(wave.location().min(1.0)).0);
    still_up * still_up / (1.0 + (SCATTER / scatter).powi(4))
}

/// The logarithm of a sum, from those of its terms.
fn log_sum(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = terms.clone().fold(f64::MIN, f64::max);
    largest + terms.map(|term| (term - largest).exp()).sum::<f64>().ln()
}
