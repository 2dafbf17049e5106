//! Small inputs with known answers, extreme ones, and bad ones.

use pwmono::{Direction, Error, First, Kind, Options, Sections};

#[test]
fn the_papers_example_does_not_peak_at_its_largest_value() {
    let fit = pwmono::fit(&[2.0, 2.0, -7.0, 3.0, -5.0], 2).unwrap();
    assert_eq!((fit.fitted(), fit.sse()), (&[2.0, 2.0, -2.0, -2.0, -5.0][..], 50.0));
    assert_eq!(fit.multipliers(), [0.0, 0.0, 10.0, 0.0]);
    assert_eq!((fit.first_direction(), fit.turning_points().len()), (Direction::Falling, 0));
}

#[test]
fn a_flat_top_is_one_peak_and_a_flat_step_is_none() {
    let fit = Options::new().fit(&[1.0, 2.0, 3.0, 3.0, 2.0, 1.0]).unwrap();
    let [peak] = fit.turning_points() else { panic!("{fit:?}") };
    assert_eq!((peak.kind(), peak.first(), peak.last(), peak.index()), (Kind::Peak, 2, 3, 2));
    assert_eq!(fit.sections().map(|section| section.samples()).collect::<Vec<_>>(), [0..=2, 2..=5]);
    assert!(pwmono::fit(&[1.0, 2.0, 2.0, 3.0], 4).unwrap().turning_points().is_empty());
}

#[test]
fn the_leftmost_of_equal_peaks_wins() {
    let fit = pwmono::fit(&[0.0, 4.0, 0.0, 4.0, 0.0], 2).unwrap();
    assert_eq!(fit.turning_points()[0].index(), 1);
}

#[test]
fn a_weightless_spike_is_no_peak() {
    let options = Options::new().weights(&[1.0, 0.0, 1.0, 1.0, 1.0]).sections(Sections::Count(2));
    let fit = options.fit(&[0.0, 99.0, 1.0, 5.0, 0.0]).unwrap();
    assert_eq!(fit.fitted(), [0.0, 1.0, 1.0, 5.0, 0.0]);
}

#[test]
fn trivial_series_have_trivial_fits() {
    for y in [&[][..], &[7.0], &[0.0; 10], &[1.0, 2.0, 3.0], &[1e-310, 2e-310]] {
        for sections in [
            Sections::Auto,
            Sections::Count(usize::MAX),
            Sections::Penalty(f64::MAX),
            Sections::FTest(0.5),
        ] {
            let fit = Options::new().sections(sections).fit(y).unwrap();
            assert!(fit.penalty().is_none_or(f64::is_finite));
            assert_eq!((fit.fitted(), fit.sse(), fit.sections().len()), (y, 0.0, y.len().min(1)));
        }
        assert_eq!(Options::new().first(First::Best).table(y, usize::MAX).unwrap().rows().len(), 1);
    }
}

#[test]
fn a_penalty_beyond_all_numbers_is_the_largest() {
    let options = Options::new().sections(Sections::FTest(1e-308)).first(First::Best);
    let y: Vec<f64> = (0..20).map(|i| 1e150 * f64::from(i * i * i).sin()).collect();
    assert_eq!(options.fit(&y).unwrap().penalty(), Some(f64::MAX));
}

#[test]
fn a_giant_peak_does_not_blur_a_small_one() {
    let small = [0.0, 3.0, 2.0, 4.0, 1.0, 1.5, 0.0];
    let y = [&[0.0, 1e12][..], &small].concat();
    assert_eq!(
        pwmono::fit(&y, 4).unwrap().fitted()[2..],
        *pwmono::fit(&small, 2).unwrap().fitted()
    );
}

#[test]
fn bad_input_is_named() {
    let message = |options: Options<'_>, y: &[f64]| options.fit(y).unwrap_err().to_string();
    let plain = Options::new;
    assert_eq!(message(plain(), &[1.0, f64::NAN]), "y[1] is NaN");
    assert_eq!(message(plain(), &[f64::NEG_INFINITY]), "y[0] is -inf");
    assert!(message(plain(), &[0.0, 1e160, 0.0]).starts_with("y[1] is 1e160, so large"));
    assert!(message(plain().weights(&[1.0, -2.0]), &[1.0, 2.0]).starts_with("weights[1] is -2"));
    assert!(message(plain().weights(&[1.0]), &[1.0, 2.0]).starts_with("weights has 1"));
    assert!(
        message(plain().sections(Sections::Penalty(-1.0)), &[1.0]).starts_with("the penalty is -1")
    );
    assert!(
        message(plain().sections(Sections::FTest(f64::NAN)), &[1.0])
            .starts_with("the level of the F test is NaN")
    );
    assert_eq!(pwmono::fit(&[1.0], 0), Err(Error::NoSections));
    assert_eq!(plain().table(&[1.0], 0), Err(Error::NoSections));
    let zigzag = [0.0, 1.0].repeat(2000);
    assert_eq!(
        plain().table(&zigzag, usize::MAX),
        Err(Error::TableTooLarge { rows: 3999, limit: 2000 })
    );
}
