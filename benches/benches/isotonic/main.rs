//! `isotonic` beside SciPy.

use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Signal, Suite, noise};

const N: usize = 1_000_000;

fn fit(input: Input) -> Contest {
    let run = |data: &Data| match &data.weights[..] {
        [] => isotonic::fit(&data.y),
        weights => isotonic::Options::new().weights(weights).fit(&data.y),
    };
    Contest::new("fit", input, run, |fit, _| fit.expect("the data are finite").into_fitted()).peer(
        Peer::driver("SciPy `isotonic_regression`", "isotonic.py", "scipy_fit", Check::Close(1e-9)),
    )
}

fn main() -> Result<()> {
    let mut suite = Suite::new("isotonic");
    for signal in Signal::NOISY {
        let contest = fit(Input::signal(signal, N)).growth();
        suite.contest(match signal {
            Signal::SINE => contest.headline("the best curve that only rises"),
            _ => contest,
        });
    }
    suite.contest(fit(Input::generated("noise, weighted", N, |n| Data {
        weights: noise(n, 2).into_iter().map(f64::exp).collect(),
        ..Signal::Noise.generate(n).into()
    })));
    suite.main()
}
