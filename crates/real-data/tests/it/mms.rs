//! The window finder on a real ECG, whose coarse rounding makes many flat tops.

use mms::{Detection, Kind, Options};
use real_data::data;

fn column(file: &str, name: &str) -> Vec<f64> {
    data::column(data::shared(file).unwrap(), name).unwrap()
}

#[test]
#[ignore = "needs ../shared/data"]
fn sharp_high_peaks_are_the_beats_in_a_slice_and_in_a_stream() {
    let y = column("clean/ecg_mitdb_100.csv", "mlii");
    // At 360 Hz: 0.4 s around a peak that is at least 0.5 mV above their mean.
    let options = Options::new().window(145).sharp(1.0).unit(0.5).high(0.5);
    let found = options.find(&y).unwrap();

    let peaks: Vec<&Detection> = found.iter().filter(|d| d.kind() == Kind::Peak).collect();
    let beats = column("clean/ecg_mitdb_100_beats.csv", "sample");
    assert_eq!(peaks.len(), beats.len());
    assert!(peaks.iter().zip(beats).all(|(peak, beat)| (peak.index() as f64 - beat).abs() <= 5.0));

    let mut detector = options.detector().unwrap();
    let streamed: Vec<_> =
        y.iter().flat_map(|&value| detector.push(value).unwrap().to_vec()).collect();
    assert_eq!([streamed, detector.finish()].concat(), found);
}
