//! The ECG experiment of Lemire, Brooks and Yan (2005).

use real_data::{data, top_down};
use scalelabel::{label, omafe_of_segments};

fn column(file: &str, name: &str) -> Vec<f64> {
    data::column(data::shared(&format!("clean/{file}.csv")).unwrap(), name).unwrap()
}

fn ecg() -> Vec<f64> {
    column("ecg_mitdb_100", "mlii")[..4000].to_vec()
}

#[test]
fn the_baseline_finds_the_corners_of_straight_lines() {
    let y = [0.0, 1.0, 2.0, 3.0, 4.0, 2.0, 0.0, -2.0];
    assert_eq!(top_down::breakpoints(&y, 2), [0, 4, 7]);
    assert_eq!(top_down::breakpoints(&y, 99), [0, 4, 7]);
}

#[test]
#[ignore = "needs ../shared/data"]
fn more_accurate_than_the_top_down_spline() {
    let y = ecg();
    let errors = label(&y).unwrap().errors();
    let baseline = |segments| omafe_of_segments(&y, &top_down::breakpoints(&y, segments)).unwrap();
    assert!((1..=100).all(|segments| errors[segments - 1] <= baseline(segments)));
    assert!(errors[69] < baseline(70) / 2.0);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_error_levels_off_by_70_segments() {
    let errors = label(&ecg()).unwrap().errors();
    assert!(errors[69] - errors[99] < (errors[19] - errors[49]) / 10.0);
}

#[test]
#[ignore = "needs ../shared/data"]
fn every_beat_is_a_breakpoint() {
    let found = scalelabel::segment(&ecg(), 28).unwrap();
    let beats = column("ecg_mitdb_100_beats", "sample");
    for &beat in &beats[..14] {
        assert!(found.breakpoints().iter().any(|&i| (i as f64 - beat).abs() <= 5.0), "{beat}");
    }
}
