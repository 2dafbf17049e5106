//! The window finder beside Bottleneck, and Table 1 of Adikaram et al.

use mms::{Detection, Detector, FlatTops, Options};
use peakkit_benches::{
    Check, Contest, Data, Input, Peer, Result, Signal, Suite, Table, data, noise,
};

const N: usize = 1_000_000;
/// The samples that a sound card or a file reader might deliver at once.
const SLICE: usize = 4096;

/// Each window with its MMSmax, MMSmax|mid, MMSmin and MMSmin|mid, and the verdict.
const TABLE_1: [([f64; 3], &str); 10] = [
    ([0.0, 100.0, 0.0], "1 1 0.5 0 peak"),
    ([0.0, 1.001, 0.0], "1 1 0.5 0 peak"),
    ([0.0, 100.0, 40.0], "0.714 0.714 0.625 0 peak"),
    ([0.0, 100.0, 90.0], "0.526 0.526 0.909 0 peak"),
    ([100.0, -20.0, 100.0], "0.5 0 1 1 valley"),
    ([-2.0, -2.2, -2.0], "0.5 0 1 1 valley"),
    ([100.0, 0.0, 70.0], "0.588 0 0.769 0.769 valley"),
    ([100.0, 0.0, 25.0], "0.8 0 0.571 0.571 valley"),
    ([0.0, 100.0, 50.0], "0.667 0.667 0.667 0 peak"),
    ([0.0, -100.0, -50.0], "0.667 0 0.667 0.667 valley"),
];

fn against_bottleneck(
    task: &str,
    input: Input,
    window: usize,
    run: fn(&[f64], usize) -> Result<Vec<Detection>, mms::Error>,
) -> Contest {
    let run = move |data: &Data| run(&data.y, window).expect("the data are finite");
    let indices =
        |found: Vec<Detection>, _: &Data| found.iter().map(|d| d.index() as f64).collect();
    Contest::new(format!("{task}, window {window}"), input, run, indices)
        .parameter("window", window as f64)
        .peer(Peer::driver("Bottleneck", "mms.py", "bottleneck_bounds", Check::Equal))
}

fn streamed(y: &[f64], window: usize) -> Result<Vec<Detection>, mms::Error> {
    let (mut detector, mut found) = (Detector::new(window)?, Vec::new());
    for &value in y {
        found.extend_from_slice(detector.push(value)?);
    }
    found.extend(detector.finish());
    Ok(found)
}

fn streamed_in_slices(y: &[f64], window: usize) -> Result<Vec<Detection>, mms::Error> {
    let (mut detector, mut found) = (Detector::new(window)?, Vec::new());
    for slice in y.chunks(SLICE) {
        found.extend_from_slice(detector.push_slice(slice)?);
    }
    found.extend(detector.finish());
    Ok(found)
}

/// On data with ties, this is what moving bounds can be compared with.
fn every_sample(y: &[f64], window: usize) -> Result<Vec<Detection>, mms::Error> {
    Options::new().window(window).flat_tops(FlatTops::EverySample).find(y)
}

fn table_1() -> Result<Table> {
    let mut table = Table::new(&["Window", "Published", "Ours"]);
    for (window, published) in TABLE_1 {
        let found = mms::ratios(&window)?.expect("the window is not constant");
        let ratios = [found.max(), found.max_mid(), found.min(), found.min_mid()];
        let ratios = ratios.map(|ratio| ((1000.0 * ratio).round() / 1000.0).to_string()).join(" ");
        let verdict = found.kind().map_or("neither".into(), |kind| kind.to_string());
        table.row(&[&format!("{window:?}"), &published, &format!("{ratios} {verdict}")]);
    }
    table.note(
        "For each window of three samples, the paper gives four ratios (MMSmax, MMSmax|mid, MMSmin \
         and MMSmin|mid) and says whether the middle sample is a peak or a valley.",
    );
    Ok(table)
}

/// The sharpness of the last extremum of a long stream, against that of its window alone.
fn drift() -> Result<Table> {
    const SAMPLES: usize = 100_000_000;
    let period: Vec<f64> = noise(N, 1).iter().map(|value| 1e9 + value).collect();
    let mut table = Table::new(&["Window", "Streamed", "From the ratios", "Relative difference"]);
    for window in [5, 1001] {
        let (mut detector, mut last) = (Detector::new(window)?, None);
        for &value in period.iter().cycle().take(SAMPLES) {
            last = detector.push(value)?.last().copied().or(last);
        }
        let last = last.expect("noise has extrema");
        let alone = mms::ratios(&period[last.index() % N - window / 2..][..window])?;
        let alone = alone.expect("the window is not constant");
        let expected = (alone.max() / alone.min()).powf(last.kind().sign());
        let difference = format!("{:.0e}", (last.sharpness() / expected - 1.0).abs());
        table.row(&[&window, &last.sharpness(), &expected, &difference]);
    }
    table.note(
        "A detector is fed 1e8 samples of unit noise around 1e9, on which a running sum would \
         drift. The sharpness of its last extremum is compared with that of the same window alone.",
    );
    Ok(table)
}

fn main() -> Result<()> {
    let mut suite = Suite::new("mms");
    let find =
        |signal, window| against_bottleneck("find", Input::signal(signal, N), window, mms::find);
    suite.contest(find(Signal::Noise, 5).growth());
    suite.contest(find(Signal::Noise, 101).growth().headline("the extrema of a sliding window"));
    for window in [5, 101] {
        suite.contest(find(Signal::RandomWalk, window));
    }
    for window in [15, 10_001] {
        suite.contest(find(Signal::Noise, window));
    }
    // In a longer window a zigzag has no extremum, and so nothing to measure.
    for signal in Signal::ZIGZAGS {
        suite.contest(find(signal, 3).growth());
    }
    let ecg = || data::column(data::shared("clean/ecg_mitdb_100.csv")?, "mlii");
    suite.contest(against_bottleneck("every sample", Input::series("ECG", ecg), 101, every_sample));
    let noise = || Input::signal(Signal::Noise, N);
    for window in [5, 101] {
        suite.contest(against_bottleneck("stream", noise(), window, streamed));
    }
    let task = format!("stream in slices of {SLICE}");
    let in_slices = |window| against_bottleneck(&task, noise(), window, streamed_in_slices);
    suite.contest(in_slices(5));
    suite.contest(in_slices(101).headline("the extrema of a stream that arrives in slices"));
    suite.study("the ratios in Table 1 of Adikaram et al.", table_1);
    suite.study("sharpness at the end of a long stream", drift);
    suite.main()
}
