//! The scan for local extrema, beside SciPy.

use peakkit_benches::{Check, Contest, Data, Input, Peer, Result, Signal, Suite, data};
use peakkit_core::{Scan, scan};

const N: usize = 1_000_000;

fn scanned(data: &Data) -> Scan<'_> {
    scan(&data.y).expect("the data are finite")
}

fn numbers(indices: Vec<usize>, _: &Data) -> Vec<f64> {
    indices.into_iter().map(|index| index as f64).collect()
}

fn peak_indices(input: Input) -> Contest {
    Contest::new("indices of peaks", input, |data| scanned(data).peaks().indices(), numbers)
        .peer(Peer::driver("SciPy find_peaks", "peakkit_core.py", "scipy_peaks", Check::Equal))
}

fn main() -> Result<()> {
    let mut suite = Suite::new("peakkit-core");
    let noise = || Input::signal(Signal::Noise, N);
    let peaks = |scan: Scan<'_>, data: &Data| numbers(scan.peaks().indices(), data);
    suite.contest(Contest::new("marks of all extrema", noise(), scanned, peaks).growth());
    suite.contest(peak_indices(noise()).growth());
    suite.contest(peak_indices(Input::signal(Signal::RandomWalk, N)));
    suite.contest(peak_indices(Input::signal(Signal::RisingZigzag, N)).growth());
    let ecg = || data::column(data::shared("clean/ecg_mitdb_100.csv")?, "mlii");
    suite.contest(peak_indices(Input::series("ECG", ecg)));
    suite.main()
}
