//! Bad input gets an error that names it, and odd input a result.

use peakfind::{Error, Noise, Options};
use proptest::prelude::*;

use crate::naive::config;

#[test]
fn each_fault_is_named() {
    let y = [0.0, 2.0, 1.0];
    let new = Options::new;
    for (options, message) in [
        (new().x(&[0.0, 1.0]), "x has 2 values, but y has 3"),
        (new().x(&[0.0, 1.0, 1.0]), "x[2] is 1 after 1, but x must increase"),
        (new().distance(-1.0), "distance is -1, but must be finite and not negative"),
        (
            new().relative_height(f64::NAN),
            "relative height is NaN, but must be finite and not negative",
        ),
        (new().wlen(1), "wlen is 1, but must be at least 2"),
        (new().width(3.0..=2.0), "no width is at least 3 and at most 2"),
        (new().height(f64::NAN..), "no height is at least NaN and at most inf"),
        (new().plateau_size(2..2), "no plateau size is at least 2 and at most 1"),
        (new().noise(Noise::White(-1.0)), "noise is -1, but must be finite and not negative"),
    ] {
        assert_eq!(options.find(&y).unwrap_err().to_string(), message);
        assert_eq!(options.indices(&y).unwrap_err().to_string(), message);
    }
    let infinite = new().skip_missing().find(&[f64::NAN, 0.0, f64::INFINITY]).unwrap_err();
    assert_eq!(infinite.to_string(), "y[2] is inf");
}

#[test]
fn overflow_is_an_error() {
    assert_eq!(peakfind::find(&[-1e308, 1e308, 0.0]).unwrap_err().index(), Some(0));
    let area = Options::new().x(&[0.0, 1e200, 2e200]).find(&[0.0, 1e200, 0.0]).unwrap_err();
    assert_eq!(area.to_string(), "y[1] is 1e200, so large that the computation would overflow");
}

#[test]
fn an_index_must_be_on_a_peak() {
    let y = [3.0, 1.0, 0.0, 2.0, 0.0];
    let index = usize::MAX;
    assert_eq!(peakfind::measure(&y, &[index]), Err(Error::OutOfRange { index, len: 5 }));
    assert_eq!(peakfind::measure(&y, &[1]), Err(Error::NoPeak { index: 1 }));
    assert_eq!(peakfind::measure(&[1.0; 4], &[1]), Err(Error::NoPeak { index: 1 }));
    assert_eq!(Options::new().edges().measure(&y, &[1]).unwrap().indices(), [0]);
}

#[test]
fn one_bad_series_leaves_the_others_alone() {
    let series = [vec![0.0, 1.0, 0.0], vec![f64::INFINITY], vec![0.0, 0.0, 2.0, 1.0]];
    assert_eq!(Options::new().find_many(&series), series.map(|y| peakfind::find(&y)));
}

fn odd_series() -> impl Strategy<Value = Vec<f64>> {
    let odd =
        prop::sample::select(&[0.0, -0.0, 5e-324, 1e-308, 1.0, -1e9, 1e150, 1e305, f64::NAN][..]);
    let ordinary = prop_oneof![(0..4).prop_map(f64::from), -1.0..1.0];
    let scale = prop::sample::select(&[1.0, 1e-310, 1e-150, 1e300][..]);
    (
        prop::collection::vec(ordinary, 0..300),
        scale,
        prop::collection::vec((any::<usize>(), odd), 0..4),
    )
        .prop_map(|(mut y, scale, odd)| {
            let mut level = 0.0;
            for value in &mut y {
                level = f64::from(odd.len() % 2 == 0) * level + *value;
                *value = level * scale;
            }
            odd.into_iter().for_each(|(place, value)| y.insert(place % (y.len() + 1), value));
            y
        })
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn every_table_is_finite_and_in_order(y in odd_series(), flags in 0..128_u32) {
        let setters = [
            Options::edges,
            Options::wrap,
            Options::by_hand,
            Options::major,
            |options: Options<'static>| options.kind(peakfind::Kind::Valley),
            |options: Options<'static>| options.noise(Noise::White(0.3)),
            |options: Options<'static>| options.top(usize::MAX),
        ];
        let chosen = setters.into_iter().enumerate().filter(|(bit, _)| flags >> bit & 1 == 1);
        let options = chosen.fold(Options::new().skip_missing(), |options, (_, set)| set(options));
        let peaks = options.find(&y).unwrap();

        for p in &peaks {
            let measures = [p.position(), p.width(), p.start_baseline(), p.end_baseline(), p.area(), p.height(), p.fwhm(), p.significance().unwrap_or(0.0)];
            prop_assert!(measures.iter().all(|value| value.is_finite()), "{p:?}");
            prop_assert!(p.prominence() > 0.0 && p.width() >= 0.0 && p.fwhm() >= 0.0 && p.value() == y[p.index()], "{p:?}");
            prop_assert!(p.start() <= p.position() && p.position() <= p.end(), "{p:?}");
        }
        prop_assert!(peaks.is_sorted_by(|a, b| a.index() < b.index() && a.end() <= b.start()));
        prop_assert!(peaks.fitted().is_none_or(|f| f.len() == y.len() && f.iter().all(|v| v.is_finite())));
        prop_assert_eq!(options.indices(&y).unwrap(), peaks.indices());
        let outlines = options.outlines(&y).unwrap();
        let short = outlines.iter().map(|o| (o.index(), o.left_base(), o.right_base(), [o.prominence(), o.width(), o.width_height(), o.left_crossing(), o.right_crossing()]));
        let long = peaks.iter().map(|p| (p.index(), p.left_base(), p.right_base(), [p.prominence(), p.width(), p.width_height(), p.left_crossing(), p.right_crossing()]));
        prop_assert!(short.eq(long));
        if let Some(model) = peaks.noise_model() {
            prop_assert_eq!(&options.noise(Noise::Model(model.clone())).find(&y).unwrap(), &peaks);
        }
    }
}
