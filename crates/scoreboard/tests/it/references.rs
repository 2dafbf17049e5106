//! `peakfind` on real measurements that have a table of their peaks.

use peakfind::{Kind, Options};
use scoreboard::{Tally, Truth, references};

#[test]
fn the_yearly_sunspots_have_28_cycles() {
    let tally = references::yearly_sunspots(&Options::new()).unwrap();
    assert_eq!(tally, Tally { hits: 28, misses: 0, extras: 0 });
}

/// The table's first and last peak are cut short by the ends, and only `pwmono` keeps them.
#[test]
#[ignore = "needs ../shared/data"]
fn the_daily_sunspots_have_the_whole_peaks_of_table_i() {
    let peaks =
        peakfind::find(&references::column("sunspots_daily_v1", "sunspots").unwrap()).unwrap();
    let rows = [3604, 7208, 11074, 15154, 19065, 22656, 26622];
    assert_eq!(peaks.indices(), rows.map(|row| row - 1));
}

#[test]
#[ignore = "needs ../shared/data"]
fn polystyrene_has_its_reference_bands() {
    assert_eq!(references::polystyrene(&Options::new()).unwrap().hits, 11);
}

#[test]
#[ignore = "needs ../shared/data"]
fn chromatograms_agree_with_their_instruments() {
    let (named, area_error) = references::hplc(&Options::new()).unwrap();
    assert_eq!(named.hits, 4);
    assert!(area_error < 0.01, "{area_error}");
    assert_eq!(references::gc(&Options::new()).unwrap().hits, 83);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_major_peaks_of_an_upright_ecg_are_its_beats() {
    for record in [100, 105, 119] {
        let y = references::column(&format!("ecg_mitdb_{record}"), "mlii").unwrap();
        let beats = references::column(&format!("ecg_mitdb_{record}_beats"), "sample").unwrap();
        let peaks = Options::new().major().find(&y).unwrap();
        let f1 = Truth::around(&beats, 54.0).tally(peaks.iter().map(|peak| peak.position())).f1();
        assert!(f1 >= 0.99, "record {record}: {f1}");
        assert_ne!(peaks.orientation(), Some(Kind::Valley));
    }
}
