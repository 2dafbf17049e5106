//! The smoothing spline against R, csaps and SciPy, and the figures of Chen's thesis.

mod defaults;
mod noisy;
mod sine;
mod studies;

use anyhow::ensure;
use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Signal, Suite};
use smoothspline::{Options, Smoothness, Spline};

/// Light enough that the peers keep their accuracy, so that the answers can be compared.
const LAMBDA: f64 = 1e4;

fn options(data: &Data, smoothness: Smoothness) -> Options<'_> {
    Options::new().x(&data.x).smoothness(smoothness)
}

fn fit(data: &Data, smoothness: Smoothness) -> Spline {
    options(data, smoothness).fit(&data.y).expect("the benchmark's data are valid")
}

fn sine(n: usize) -> Input {
    Input::signal(Signal::SINE, n).uneven_x()
}

fn python(name: &str, task: &'static str, check: Check) -> Peer {
    Peer::driver(name, "smoothspline.py", task, check)
}

fn r(task: &'static str, check: Check) -> Peer {
    Peer::driver("R smooth.spline", "smoothspline.R", task, check)
}

fn fixed_lambda(input: Input) -> Contest {
    let run = |data| fit(data, Smoothness::Lambda(LAMBDA));
    Contest::new("fixed lambda", input, run, |spline, _| spline.fitted().to_vec())
        .parameter("lambda", LAMBDA)
        .peer(r("r_fixed", Check::Close(1e-4)))
        .peer(python("csaps", "csaps_fixed", Check::Close(1e-8)))
}

fn gcv(input: Input) -> Contest {
    let run = |data| fit(data, Smoothness::Gcv);
    Contest::new("GCV", input, run, |spline, _| spline.gcv().into_iter().collect())
        .peer(r("r_gcv", Check::NoWorse(1e-4)))
}

/// The default runs GCV and then checks it, so GCV alone is the yardstick.
fn automatic() -> Contest {
    let df = |spline: Spline, _: &Data| vec![spline.df()];
    Contest::new("default", sine(100_000), |data| fit(data, Smoothness::Auto), df).peer(Peer::rust(
        "our GCV",
        |data| fit(data, Smoothness::Gcv),
        df,
        Check::Yardstick,
    ))
}

fn heavy_smoothing() -> Contest {
    const HEAVY: f64 = 1e16;
    let input = Input::generated("slow sine", sine::LEN, |n| sine::samples(n, HEAVY)).even_x();
    let run = |data| fit(data, Smoothness::Lambda(HEAVY));
    let errors = Check::Custom(|ours, theirs| {
        ensure!(ours[0] < 1e-9, "our error is {:e}", ours[0]);
        Ok(format!("our error {:.0e}, the peer's {:.0e}", ours[0], theirs[0]))
    });
    Contest::new("lambda 1e16", input, run, |spline, data| vec![sine::error(&spline, &data.y)])
        .parameter("lambda", HEAVY)
        .parameter("gain", sine::gain(HEAVY))
        .peer(python("csaps", "csaps_sine_error", errors))
}

fn sorted_queries() -> Contest {
    let prepare = |data: &'static Data| {
        let spline = fit(data, Smoothness::Lambda(LAMBDA));
        let midpoints: Vec<f64> = data.x.windows(2).map(|x| x[0].midpoint(x[1])).collect();
        move || spline.predict_many(&midpoints)
    };
    Contest::prepared("sorted queries", sine(1_000_000), prepare, |values, _| values)
        .parameter("lambda", LAMBDA)
        .peer(python("SciPy PPoly", "scipy_predict", Check::Close(1e-8)))
}

/// No peer filters residual segments, so the spline alone is the yardstick.
fn keep_peaks() -> Contest {
    let run = |data| options(data, Smoothness::Auto).keep_peaks(&data.y).expect("valid data");
    let spline_alone = |data| fit(data, Smoothness::Lambda(LAMBDA));
    let input = Input::generated("peaks on a drift", 1_000_000, defaults::long_recording);
    Contest::new("keep peaks", input.uneven_x(), run, |filtered, _| filtered.fitted().to_vec())
        .peer(Peer::rust("one fit", spline_alone, |fit, _| fit.fitted().to_vec(), Check::Yardstick))
}

fn main() -> Result<()> {
    let mut suite = Suite::new("smoothspline");
    suite.contest(fixed_lambda(sine(1_000_000)).growth().headline("fit a smoothing spline"));
    // SciPy takes too long at a million samples.
    let scipy = python("SciPy make_smoothing_spline", "scipy_fixed", Check::Close(1e-8));
    suite.contest(fixed_lambda(sine(10_000)).peer(scipy));
    suite.contest(heavy_smoothing());
    suite.contest(gcv(sine(100_000)).growth_up_to(1_000_000));
    suite.contest(gcv(Input::signal(Signal::RandomWalk, 100_000).uneven_x()));
    suite.contest(automatic());
    suite.contest(sorted_queries());
    suite.contest(keep_peaks());

    suite.study("Accuracy under heavy smoothing", studies::exact_sine);
    suite.study("The default smoothness on correlated noise", noisy::correlated_noise);
    suite.study("Keeping generated peaks on a drifting baseline", studies::generated_peaks);
    suite.study("Keeping the peaks of skin conductance recordings", studies::eda_responses);
    suite.study("Chen's \"kangaroo tail\" in Apple's share price", studies::kangaroo_tail);
    suite.study("Chen's Table 1: filtering against nonlinear diffusion", studies::table_1);
    suite.study("Chen's Figure 12: the effect of the threshold", studies::figure_12);
    suite.main()
}
