//! Decomposition beside lmfit and hplc-py, and the baseline beside pybaselines.

mod accuracy;

use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Suite};
use peakshape::{Background, Component, Decomposition, Options, Shape};
use spectra::{SHAPES, Spectrum};

/// It has 10 lines.
const N: usize = 2000;
/// This seed's baseline is an exponential plus 20.
const DECAY: u64 = 1;

/// The lines on an exponential baseline, which lmfit can fit too. `x` holds the starting positions,
/// each a tenth of a width off.
fn lines(shape: Shape) -> Input {
    Input::generated(format!("10 {shape} lines"), N, move |n| {
        let spectrum = Spectrum::generate(shape, DECAY, n, None);
        let x = spectrum.lines.iter().map(|line| line.position + 0.1 * line.fwhm).collect();
        Data { x, y: spectrum.y.iter().map(|y| y - 20.0).collect(), ..Data::default() }
    })
}

fn areas(fit: Decomposition, _: &Data) -> Vec<f64> {
    fit.components().iter().map(Component::area).collect()
}

/// lmfit gives each Voigt or tailed line a mix of its own, and ours ties them as far as the data allow.
fn lmfit(shape: Shape, tolerance: f64) -> Peer {
    let task = match shape {
        Shape::Gauss => "gauss",
        Shape::Lorentz => "lorentz",
        Shape::Voigt => "voigt",
        _ => "tailed",
    };
    Peer::driver("lmfit", "peakshape_lmfit.py", task, Check::Close(tolerance))
}

fn automatic(data: &Data) -> Decomposition {
    peakshape::decompose(&data.y).expect("the data are finite")
}

fn main() -> Result<()> {
    let mut suite = Suite::new("peakshape");
    for shape in SHAPES {
        let given = move |data: &Data| {
            let options = Options::new().shape(shape).background(Background::Exponential);
            options.equal_weights().at(&data.x).decompose(&data.y).expect("the data are finite")
        };
        let tolerance = if matches!(shape, Shape::Gauss | Shape::Lorentz) { 1e-5 } else { 0.03 };
        suite.contest(
            Contest::new("given model", lines(shape), given, areas).peer(lmfit(shape, tolerance)),
        );
        let contest =
            Contest::new("no options", lines(shape), automatic, areas).peer(lmfit(shape, 0.03));
        suite.contest(match shape {
            Shape::Voigt => {
                contest.headline("separate peaks with no options; the peer is given the model")
            }
            _ => contest,
        });
    }
    for shape in [Shape::Gauss, Shape::Voigt] {
        let make = move |n| Spectrum::generate(shape, 0, n, Some([1.0; 2])).y;
        let input = || Input::generated(format!("{shape} lines with shoulders"), N, make);
        suite.contest(Contest::new("decompose", input(), automatic, areas).growth_up_to(1_000_000));
        if shape == Shape::Gauss {
            let baseline = |data: &Data| peakshape::baseline(&data.y).expect("the data are finite");
            let contest =
                Contest::new("baseline", input(), baseline, |found, _| found.values().to_vec());
            suite.contest(contest.growth_up_to(1_000_000));
        }
    }
    suite.study("components of generated spectra", accuracy::components);
    suite.study("baselines of generated spectra", accuracy::baselines);
    suite.main()
}
