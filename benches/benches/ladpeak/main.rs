//! `ladpeak` against differential evolution, the slides' studies, and how often its intervals hold.

mod baselines;
mod honesty;
mod slides;
mod wave;

use ladpeak::Options;
use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Suite, noise};

use wave::Wave;

const PEER: &str = "SciPy differential_evolution";

/// A wave of `n` samples that stop a tenth short of its peak.
fn rising(n: usize) -> Data {
    let (location, width) = (1.1 * n as f64, 0.5 * n as f64);
    Wave { location, width, snr: 50.0 }.observe(n, &mut wave::random(0))
}

/// The forecast on the grid and off it, with the default horizon for days 1 to `n`.
fn contests(
    suite: &mut Suite,
    n: usize,
    input: impl Fn() -> Input,
    largest: Option<usize>,
    headline: Option<&'static str>,
) {
    let contest = |task: &str, options: Options| {
        let forecast = move |data: &Data| options.forecast(&data.x, &data.y).expect("valid data");
        let contest = Contest::new(task, input(), forecast, |forecast, _| vec![forecast.loss()])
            .parameter("horizon", (3 * n - 2) as f64);
        if let Some(n) = largest { contest.growth_up_to(n) } else { contest }
    };
    let free = |check| Peer::driver(PEER, "ladpeak.py", "continuous", check);
    let no_worse = Check::NoWorse(1e-9);
    let whole = Peer::driver(format!("{PEER}, whole locations"), "ladpeak.py", "on_grid", no_worse);
    // The peer is usually quicker with a free location, so that is timed against the grid too.
    suite.contest(contest("forecast", Options::new()).peer(free(Check::Yardstick)).peer(whole));
    let continuous =
        contest("continuous forecast", Options::new().continuous()).peer(free(no_worse));
    suite.contest(headline.into_iter().fold(continuous, Contest::headline));
    if largest.is_none() {
        // The peer finds a bell and no more, so it does another task than these.
        for (task, options) in [
            ("forecast with its interval", Options::new().interval(0.9)),
            ("forecast of a trusted bell", Options::new().trust_model()),
        ] {
            suite.contest(contest(task, options).peer(free(Check::Yardstick)));
        }
        let flexible = Options::new().continuous().background().skewed();
        let peer = Peer::driver(PEER, "ladpeak.py", "flexible", Check::NoWorse(1e-6));
        suite.contest(contest("forecast with background and skew", flexible).peer(peer));
    }
}

fn weighted_noise(n: usize) -> Data {
    let weights = noise(n, 2).iter().map(|weight| weight.abs()).collect();
    Data { y: noise(n, 1), weights, ..Data::default() }
}

fn main() -> Result<()> {
    let mut suite = Suite::new("ladpeak");
    let short = || Input::generated("rising wave", 60, rising);
    contests(&mut suite, 60, short, None, Some("forecast a peak from its rising side"));
    contests(
        &mut suite,
        60,
        || Input::series("COVID-19 in China", || slides::covid("china")),
        None,
        None,
    );
    let long = || Input::generated("rising wave", 10_000, rising);
    contests(&mut suite, 10_000, long, Some(100_000), None);

    let median =
        |data: &Data| ladpeak::weighted_median(&data.y, &data.weights).expect("valid data");
    let input = Input::generated("weighted noise", 1_000_000, weighted_noise);
    suite.contest(
        Contest::new("weighted median", input, median, |median, _| vec![median])
            .peer(Peer::driver("NumPy quantile", "ladpeak.py", "weighted_median", Check::Equal))
            .growth(),
    );

    suite.study("forecasts of real epidemics", honesty::real_waves);
    suite.study("forecasts of simulated waves", honesty::coverage);
    suite.study("false forecasts on series without a peak", honesty::false_sightings);
    suite.study("days needed for an exact forecast, by width", slides::width_effect);
    suite.study("days needed for an exact forecast, by noise", slides::snr_effect);
    suite.study("the three algorithms of the slides", baselines::comparison);
    suite.study("the COVID-19 examples of the slides", slides::covid_waves);
    suite.main()
}
