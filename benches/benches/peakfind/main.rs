//! `peakfind` beside SciPy's `find_peaks`, by hand and automatic.

use peakfind::{Options, Outline, Peak, Peaks};
use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Signal, Suite, data};

const N: usize = 1_000_000;

/// SciPy's time is quadratic on a trend, and this length takes it about as long as `N` of noise.
const N_QUADRATIC: usize = 30_000;

fn scipy(task: &'static str, check: Check) -> Peer {
    Peer::driver("SciPy", "peakfind.py", task, check)
}

fn table(peaks: Peaks, _: &Data) -> Vec<f64> {
    let columns = [|peak: &Peak| peak.index() as f64, Peak::prominence, Peak::width];
    columns.iter().flat_map(|column| peaks.iter().map(column)).collect()
}

fn numbers(indices: Vec<usize>, _: &Data) -> Vec<f64> {
    indices.into_iter().map(|index| index as f64).collect()
}

fn with_limits(contest: Contest, prominence: f64, width: f64) -> Contest {
    let peer = scipy("scipy_table", Check::Close(1e-12));
    contest.parameter("prominence", prominence).parameter("width", width).peer(peer)
}

/// The whole table, with the positions, extents and areas that SciPy does not give.
fn whole(task: &'static str, input: Input, prominence: f64, width: f64) -> Contest {
    let options = Options::new().prominence(prominence..).width(width..);
    with_limits(
        Contest::new(task, input, move |data| options.find(&data.y).unwrap(), table),
        prominence,
        width,
    )
}

/// Just what SciPy gives, for every local maximum.
fn outlined(input: Input) -> Contest {
    let options = Options::new().prominence(0.0..).width(0.0..);
    let table = |outlines: Vec<Outline>, _: &Data| {
        let columns =
            [|outline: &Outline| outline.index() as f64, Outline::prominence, Outline::width];
        columns.iter().flat_map(|column| outlines.iter().map(column)).collect()
    };
    let run = move |data: &Data| options.outlines(&data.y).unwrap();
    with_limits(Contest::new("prominence and width, every maximum", input, run, table), 0.0, 0.0)
}

fn located(task: &'static str, input: Input, options: Options<'static>) -> Contest {
    Contest::new(task, input, move |data| options.indices(&data.y).unwrap(), numbers)
        .peer(scipy("scipy_indices", Check::Equal))
}

fn by_hand(suite: &mut Suite) {
    let input = |signal| Input::signal(signal, N);
    for (signal, prominence) in
        [(Signal::Noise, 4.0), (Signal::SINE, 0.4), (Signal::RandomWalk, 4.0)]
    {
        let contest = outlined(input(signal));
        suite.contest(match signal {
            Signal::Noise => contest.headline("prominence and width of every maximum"),
            _ => contest,
        });
        suite.contest(whole("whole table, prominent peaks", input(signal), prominence, 1.0));
        suite.contest(whole("whole table, every maximum", input(signal), 0.0, 0.0));
    }
    suite.contest(outlined(Input::signal(Signal::RisingZigzag, N_QUADRATIC)).growth());

    let noise = || input(Signal::Noise);
    suite.contest(
        located("indices by height", noise(), Options::new().height(1.0..))
            .parameter("height", 1.0),
    );
    suite.contest(
        located("indices by distance", noise(), Options::new().distance(20.0))
            .parameter("distance", 20.0),
    );
}

fn automatic(suite: &mut Suite) {
    let ecg = || {
        let ecg = || {
            let y = data::column(data::shared("clean/ecg_mitdb_105.csv")?, "mlii")?;
            Ok(y.into_iter().cycle().take(N).collect::<Vec<_>>())
        };
        Input::series("ECG, repeated", ecg)
    };
    let inputs = [
        Input::signal(Signal::SINE, N),
        Input::signal(Signal::NoisySine { cycles: 5000 }, N),
        ecg(),
    ];
    for (number, input) in inputs.into_iter().enumerate() {
        let contest =
            Contest::new("automatic", input, |data| peakfind::find(&data.y).unwrap(), table)
                .parameter("prominence", 0.0)
                .parameter("width", 0.0)
                .peer(scipy("scipy_table", Check::Yardstick));
        suite.contest(match number {
            0 => contest.growth().headline("find and measure peaks with no tuning"),
            _ => contest,
        });
    }
    suite.contest(
        Contest::new("beats", ecg(), |data| Options::new().beats().find(&data.y).unwrap(), table)
            .parameter("rate", 360.0)
            .peer(Peer::driver("sleepecg", "peakfind.py", "sleepecg_beats", Check::Yardstick))
            .headline("mark the heartbeats of an ECG"),
    );

    let many = |data: &Data| Options::new().find_many(&data.y.chunks(2000).collect::<Vec<_>>());
    let counts = |all: Vec<Result<Peaks, _>>, _: &Data| {
        all.into_iter().map(|peaks| peaks.unwrap().len() as f64).collect()
    };
    let input = Input::signal(Signal::NoisySine { cycles: 5000 }, N);
    suite.contest(Contest::new("automatic, 500 series", input, many, counts).threaded());
}

fn main() -> Result<()> {
    let mut suite = Suite::new("peakfind");
    by_hand(&mut suite);
    automatic(&mut suite);
    suite.main()
}
