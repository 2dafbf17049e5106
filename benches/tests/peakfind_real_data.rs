//! `peakfind` with no parameters on real measurements.

#[expect(dead_code, reason = "the table is for the benchmarks")]
#[path = "../benches/peakfind/real.rs"]
mod real;

use peakfind::Options;
use peakkit_benches::data;

#[test]
fn the_yearly_sunspots_have_28_cycles() {
    let y = data::column(data::sample("sunspots_yearly.csv").unwrap(), "sunspots").unwrap();
    let years: Vec<usize> =
        peakfind::find(&y).unwrap().iter().map(|peak| 1700 + peak.index()).collect();
    assert_eq!((years.len(), years[0], years[27]), (28, 1705, 2000));
    assert!(years.windows(2).all(|pair| (7..=17).contains(&(pair[1] - pair[0]))));
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_daily_sunspots_have_the_peaks_of_table_i() {
    let file = data::shared("clean/sunspots_daily_v1.csv").unwrap();
    let peaks = peakfind::find(&data::column(file, "sunspots").unwrap()).unwrap();
    let rows = [300, 3604, 7208, 11074, 15154, 19065, 22656, 26622, 31593];
    assert_eq!(peaks.indices(), rows.map(|row| row - 1));
}

#[test]
#[ignore = "needs ../shared/data"]
fn polystyrene_has_its_reference_bands() {
    assert_eq!(real::polystyrene().unwrap().found, 11);
}

#[test]
#[ignore = "needs ../shared/data"]
fn chromatograms_agree_with_their_instruments() {
    let (named, area_error) = real::hplc().unwrap();
    assert_eq!(named.found, 4);
    assert!(area_error < 0.02, "{area_error}");
    let tallest = real::gc(30).unwrap();
    assert!(tallest.found == tallest.expected && tallest.found >= 30);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_major_peaks_of_an_ecg_are_its_beats() {
    for record in [100, 105, 119] {
        let f1 = real::ecg(record, Options::new().major()).unwrap().f1();
        assert!(f1 >= 0.99, "record {record}: {f1}");
    }
}
