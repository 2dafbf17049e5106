//! Where the peak may lie, given that the wave may not be what was fitted.
//!
//! Several models each give a distribution for the location, and each counts by its prior
//! probability times its evidence: how well it predicts the data (Bayesian model averaging).

mod belief;
mod lead;
mod models;
mod posterior;
mod samples;
mod walk;
mod wander;

use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::SeedableRng;

use crate::wave::{Scale, Wave};
use crate::{Misfit, NoiseModel, Options};
use belief::Belief;
use models::Poll;
use posterior::Form;
pub(crate) use samples::Samples;

/// Noise may also grow with the level, from this share of the highest sample on.
const KNEE: f64 = 0.1;
/// The outlook goes by the interval of this level, whatever level was asked for.
const SIGHT_LEVEL: f64 = 0.9;
/// The fitted form fits badly if its probability is below this.
const MISFIT: f64 = 0.1;
/// The fitted model, with its noise, is ruled out if its probability is below this.
const RULED_OUT: f64 = 0.05;

pub(crate) struct Doubt {
    samples: Samples,
    fitted: Form,
    poll: Poll,
    belief: Belief,
}

impl Doubt {
    /// Weighs all the models, or only the fitted one if the options trust it. There is no answer
    /// if the samples are too few to judge the noise by.
    pub(crate) fn weigh(options: &Options, samples: Samples) -> Option<Self> {
        if samples.x.len() <= options.parameters() {
            return None;
        }
        let fitted = Form { background: options.background, skewed: options.skewed };
        let mut scales = vec![samples.on(options.noise_model.scale())];
        let poll = if options.trust_model {
            models::trusting(&samples, &scales[0], fitted)?
        } else {
            if options.noise_model == NoiseModel::Additive {
                scales.push(samples.on(Scale::Knee(KNEE)));
            }
            models::all(&samples, &scales, fitted, &mut Pcg64Mcg::seed_from_u64(options.seed))?
        };
        let mut belief = Belief::default();
        poll.votes.iter().for_each(|vote| belief.mix(&vote.belief, vote.chance));
        (belief.total() > 0.0).then_some(Self { samples, fitted, poll, belief })
    }

    /// The central interval that holds this share of the probability.
    pub(crate) fn interval(&self, level: f64) -> [f64; 2] {
        [-level, level].map(|side| self.samples.place(self.belief.quantile(0.5 + side / 2.0)))
    }

    /// Whether the interval holds the wave's location, and the peak is more likely than not within
    /// half a width of it. Nothing finer than a sampling `step` is asked.
    pub(crate) fn bears_out(&self, wave: &Wave, step: f64) -> bool {
        let before = |x: f64| self.belief.before(self.samples.share(x)) / self.belief.total();
        let (location, tail) = (wave.location(), (1.0 - SIGHT_LEVEL) / 2.0);
        let near = step.max(wave.width() / 2.0);
        before(location + step) >= tail
            && before(location - step) <= 1.0 - tail
            && before(location + near) - before(location - near) >= 0.5
    }

    pub(crate) fn rules_out_the_model(&self) -> bool {
        self.poll.as_fitted < RULED_OUT
    }

    pub(crate) fn misfit(&self) -> Option<Misfit> {
        let votes = || self.poll.votes.iter();
        let chance = |form: Option<Form>| -> f64 {
            votes().filter(|vote| vote.form == form).map(|vote| vote.chance).sum()
        };
        if chance(Some(self.fitted)) >= MISFIT {
            return None;
        }
        let forms = votes().map(|vote| vote.form);
        Some(match forms.max_by(|a, b| chance(*a).total_cmp(&chance(*b)))? {
            None => Misfit::Irregular,
            Some(form) if form.skewed == self.fitted.skewed => Misfit::Background,
            Some(form) if form.background == self.fitted.background => Misfit::Skew,
            Some(_) => Misfit::BackgroundAndSkew,
        })
    }
}
