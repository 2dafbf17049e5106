use mms::Kind::{Peak, Valley};
use mms::{FlatTops, Kind, Options, find, outlier, ratios};

/// The window; MMSmax, MMSmax|mid, MMSmin and MMSmin|mid; the extremum; the outlier.
type Row = ([f64; 3], [f64; 4], Kind, Option<Kind>);

const TABLE_1: [Row; 10] = [
    ([0.0, 100.0, 0.0], [1.0, 1.0, 0.5, 0.0], Peak, Some(Peak)),
    ([0.0, 1.001, 0.0], [1.0, 1.0, 0.5, 0.0], Peak, Some(Peak)),
    ([0.0, 100.0, 40.0], [0.714, 0.714, 0.625, 0.0], Peak, Some(Peak)),
    ([0.0, 100.0, 90.0], [0.526, 0.526, 0.909, 0.0], Peak, Some(Valley)),
    ([100.0, -20.0, 100.0], [0.5, 0.0, 1.0, 1.0], Valley, Some(Valley)),
    ([-2.0, -2.2, -2.0], [0.5, 0.0, 1.0, 1.0], Valley, Some(Valley)),
    ([100.0, 0.0, 70.0], [0.588, 0.0, 0.769, 0.769], Valley, Some(Valley)),
    ([100.0, 0.0, 25.0], [0.8, 0.0, 0.571, 0.571], Valley, Some(Peak)),
    ([0.0, 100.0, 50.0], [0.667, 0.667, 0.667, 0.0], Peak, None),
    ([0.0, -100.0, -50.0], [0.667, 0.0, 0.667, 0.667], Valley, None),
];

#[test]
fn table_1() {
    for (window, published, kind, apart) in TABLE_1 {
        let found = ratios(&window).unwrap().unwrap();
        let four = [found.max(), found.max_mid(), found.min(), found.min_mid()];
        assert_eq!(four.map(|ratio| (1000.0 * ratio).round() / 1000.0), published);
        assert_eq!(found.kind(), Some(kind));
        assert_eq!(find(&window, 3).unwrap()[0].kind(), kind);
        assert_eq!(outlier(&window, 0.0).unwrap().map(|outlier| outlier.kind()), apart);
    }
}

#[test]
fn a_constant_window_has_no_ratios_and_a_slope_no_extremum() {
    assert_eq!((ratios(&[2.0; 5]), outlier(&[2.0; 4], 0.0)), (Ok(None), Ok(None)));
    assert_eq!(outlier(&[], 0.0), Ok(None));
    // The ratios for the middle and the maximum round to the same number here.
    let slope = ratios(&[-1e20, 1.0, 2.0]).unwrap().unwrap();
    assert_eq!((slope.max_mid(), slope.kind()), (slope.max(), None));
}

#[test]
fn a_straight_line_has_no_outlier() {
    for n in 2..200 {
        for origin in [0.0, 0.3, 1e9] {
            let line: Vec<f64> = (0..n).map(|i| origin + 0.1 * f64::from(i)).collect();
            assert_eq!(outlier(&line, 0.0), Ok(None), "{n} from {origin}");
        }
    }
}

#[test]
fn the_weight_raises_the_bar_for_an_outlier() {
    // MMSmax is 0.8, and 2 / n is 0.667.
    assert_eq!(outlier(&[100.0, 0.0, 25.0], 0.13).unwrap().unwrap().index(), 0);
    assert_eq!(outlier(&[100.0, 0.0, 25.0], 0.14), Ok(None));
}

#[test]
fn figures_5_and_6_a_perfect_extremum_has_sharpness_6() {
    for spike in [100.0, 1.5, -100.0] {
        let found = find(&[1.0, 1.0, 1.0, spike, 1.0, 1.0, 1.0], 7).unwrap();
        assert_eq!(found[0].sharpness(), 6.0);
    }
}

#[test]
fn equations_20_and_24() {
    assert_eq!(find(&[4.0, 1.0, 6.0], 3).unwrap()[0].low_high(), 3.0 / (11.0 + (1.0 - 1.0) * 3.0));
    assert_eq!(find(&[4.0, 9.0, 6.0], 3).unwrap()[0].low_high(), 3.0 / ((9.0 + 1.0) * 3.0 - 19.0));
}

#[test]
fn section_3_1_flat_tops_and_steps() {
    let papers_way = |y: &[f64]| -> Vec<_> {
        let found = Options::new().flat_tops(FlatTops::EverySample).find(y).unwrap();
        found.iter().map(|detection| (detection.index(), detection.kind())).collect()
    };
    assert_eq!(papers_way(&[1.0, 2.0, 2.0, 1.0]), [(1, Peak), (2, Peak)]);
    assert_eq!(papers_way(&[1.0, 2.0, 2.0, 3.0]), [(1, Peak), (2, Valley)]);
    assert_eq!(papers_way(&[3.0, 2.0, 2.0, 1.0]), [(1, Valley), (2, Peak)]);
}
