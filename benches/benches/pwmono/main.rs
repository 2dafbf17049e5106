//! `pwmono` beside the paper's recurrence, and measured in SciPy isotonic fits.

mod recurrence;
mod tones;

use std::f64::consts::TAU;
use std::sync::LazyLock;

use peakkit_benches::{
    Check, Contest, Data, Input, Peer, Result, Signal, Suite, Table, data, noise,
};
use pwmono::{Fit, Options, Sections};

const N: usize = 1_000_000;

static NOISE: LazyLock<Vec<f64>> = LazyLock::new(|| Signal::Noise.generate(N));

fn sunspots() -> Result<Vec<f64>> {
    data::column(data::shared("clean/sunspots_daily_v1.csv")?, "sunspots")
}

/// A peak every 200 samples, in noise.
fn many_peaks(n: usize) -> Vec<f64> {
    noise(n, 3)
        .into_iter()
        .enumerate()
        .map(|(i, noise)| 0.3 * noise - (TAU * i as f64 / 200.0).cos())
        .collect()
}

fn fit(task: &str, input: Input, sections: Sections) -> Contest {
    let run = move |data: &Data| Options::new().sections(sections).fit(&data.y);
    Contest::new(task, input, run, error)
}

fn error(fit: Result<Fit, pwmono::Error>, _: &Data) -> Vec<f64> {
    vec![fit.expect("the data are finite").sse()]
}

/// Each tone at its slowest task, beside noise, which is the solver's usual case. Two lengths show
/// how the time grows, and the penalty shows a single sweep.
fn tones_against_noise(suite: &mut Suite) {
    for (suffix, n) in [(", short", N / 10), ("", N)] {
        for (task, sections, input) in [
            ("3 sections", Sections::Count(3), tones::fading_zigzag(n)),
            ("18 sections", Sections::Count(18), tones::swelling_and_fading(n)),
            ("5 sections", Sections::Count(5), tones::dropping_zigzag(n)),
            ("penalty 3", Sections::Penalty(3.0), tones::dropping_zigzag(n)),
        ] {
            let run = move |_| Options::new().sections(sections).fit(&NOISE[..n]);
            let on_noise = Peer::rust("the same on noise", run, error, Check::Yardstick);
            suite.contest(fit(&format!("{task}{suffix}"), input, sections).peer(on_noise));
        }
    }
}

fn main() -> Result<()> {
    let mut suite = Suite::new("pwmono");
    let recurrence = || {
        let run = |data: &Data| recurrence::least_error(&data.y, 18);
        Peer::rust("the paper's recurrence", run, |sse, _| vec![sse], Check::Close(1e-9))
    };
    let scipy = || {
        Peer::driver(
            "one SciPy `isotonic_regression`",
            "isotonic.py",
            "scipy_fit",
            Check::Yardstick,
        )
    };
    let eighteen = |input| fit("18 sections", input, Sections::Count(18));

    let on_sunspots = eighteen(Input::series("daily sunspots", sunspots)).peer(recurrence());
    suite.contest(on_sunspots.headline("the best curve that rises and falls nine times"));
    for signal in Signal::NOISY {
        suite.contest(
            fit("18 sections, short", Input::signal(signal, 5000), Sections::Count(18))
                .peer(recurrence()),
        );
    }
    for signal in Signal::NOISY.into_iter().chain(Signal::ZIGZAGS) {
        suite.contest(eighteen(Input::signal(signal, N)).peer(scipy()).growth());
    }
    for signal in Signal::NOISY {
        suite.contest(fit("1,000 sections", Input::signal(signal, N), Sections::Count(1000)));
    }
    let peaks = || Input::generated("5,000 noisy peaks", N, many_peaks);
    suite.contest(eighteen(peaks()).peer(scipy()));
    suite.contest(fit("automatic", peaks(), Sections::Auto).peer(scipy()));
    tones_against_noise(&mut suite);

    suite.study("the turning points of the daily sunspots (Table I of Demetriou)", table_1);
    suite.main()
}

fn table_1() -> Result<Table> {
    let published = [
        300, 2259, 3604, 6076, 7208, 9632, 11074, 13473, 15154, 17651, 19065, 21485, 22656, 25217,
        26622, 29821, 31593,
    ];
    let fit = Options::new().sections(Sections::FTest(0.001)).fit(&sunspots()?)?;
    let mut table = Table::new(&["Kind", "Published", "Ours", "Sunspots"]);
    for (published, turn) in published.iter().zip(fit.turning_points()) {
        table.row(&[&turn.kind(), published, &(turn.first() + 1), &turn.value()]);
    }
    table.note(format!(
        "Each turning point is given by its day, counted from 1; for a flat run that is its first \
         day. The F test at 0.1% chooses {} sections, and the paper has 18. Our sum of squared \
         errors is {:.3}, against 23833168.073 for the published turning points.",
        fit.sections().len(),
        fit.sse()
    ));
    Ok(table)
}
